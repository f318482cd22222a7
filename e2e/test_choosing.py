"""Choosing from a list, in the page."""

import re

import pytest
from playwright.sync_api import expect

from e2e.person import WAYS, Person
from tests.editor.test_choosing import FEN, GAMES, PUZZLES


@pytest.fixture(
    params=[pytest.param(way, marks=pytest.mark.browser_context_args(**WAYS[way])) for way in WAYS]
)
def person(request, page, site):
    return Person(page, request.param).open(site)


def lists(page, *numbers):
    rows = page.get_by_role("region", name="List of positions").get_by_role("listitem")
    expect(rows).to_have_text([re.compile(rf"^{number}\. ") for number in numbers])


def choose_files(person, folder, **files):
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    with person.page.expect_file_chooser() as chooser:
        person.button("Open").click()
    chooser.value.set_files([folder / name for name in files])


def test_a_coach_picks_puzzles_from_two_files(person, page, tmp_path):
    expect(page.get_by_role("searchbox", name="Filter")).to_be_hidden()
    choose_files(person, tmp_path, **{"puzzles.csv": PUZZLES})
    lists(page, 1, 2, 3, 4, 5)
    person.write("Filter", "rating<1500")
    page.get_by_label("Sort by").select_option("Rating")
    person.use("Reverse the order")
    lists(page, 4, 2, 5)
    person.says("3 of 5 shown.")
    for number in 4, 5:
        person.use(page.get_by_role("checkbox", name=f"Select {number}"), "Space")
    person.says("2 selected.")
    person.look("choosing")

    page.evaluate("window.print = () => {}")
    person.use("Print 2")
    expect(page.locator("#sheet figure")).to_have_count(2)
    person.use("Save…")
    person.says("puzzles-chosen.csv holds 2 of the 5 entries. It loses nothing.")
    page.get_by_label("Entries").select_option("all")
    person.says("puzzles.csv holds all 5 entries.")
    person.look("choosing-save")
    person.use("Cancel")
    person.use("Delete 2")
    lists(page, 2)

    choose_files(person, tmp_path, **{"a.pgn": GAMES, "b.fen": FEN.format(9)})
    person.look("choosing-add")
    person.use("Add to this list")
    person.says("1 of 7 shown.")
    person.write("Filter", "ann")
    lists(page, 4, 6)
    person.has_stored("-")
    page.reload()
    person.ready()
    person.says("puzzles.csv and 2 more")
    assert person.save("fen")[1].decode().splitlines()[-1] == FEN.format(9)


def test_the_games_that_reach_the_position_on_the_board(editor, page, tmp_path):
    choose_files(editor, tmp_path, **{"a.pgn": GAMES})
    editor.button("Previous move").click()
    page.get_by_label("Games with this position").check()
    lists(page, 1, 3)
    editor.button("Next position").click()
    editor.shows(re.compile("^rnbqkb1r/pppp1ppp/4pn2/8/2PP4/8/PP2PPPP/RNBQKBNR w"))


def test_a_long_filter_shows_progress_and_lets_typing_through(editor, page, tmp_path):
    table = "FEN,N\n" + "".join(f"{FEN.format(1)},{number}\n" for number in range(100_000))
    choose_files(editor, tmp_path, **{"many.csv": table})
    page.get_by_role("searchbox", name="Filter").fill("N>99997")
    editor.says("Looking…")
    editor.own.fill(FEN.format(77))
    editor.holds("k^7/8/1K^6/8/8/8/8/7R / W/w")
    expect(page.get_by_role("spinbutton", name="Move", exact=True, include_hidden=True)).to_have_value("77")
    editor.says("Looking…")
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.get_by_text("2 of 100,000 shown.")).to_be_visible(timeout=120_000)
    lists(page, 99999, 100000)
