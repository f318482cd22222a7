"""Filtering, sorting and selecting in a list, and a list of several files."""

import base64
import random

import pytest

import feen
from feen._editor.state.listing import Item, Listing
from tests.editor.driver import Driver, state_of
from tests.helpers import read_file

FEN = "k7/8/1K6/8/8/8/8/7R w - - 0 {}"
ROWS = [(1900, "mate long"), (600, "mate short"), ("", "fork"), (1000, "quiet"), (600, "fork short")]
PUZZLES = "Id,FEN,Rating,Themes\n" + "".join(
    f"p{at},{FEN.format(at)},{rating},{themes}\n" for at, (rating, themes) in enumerate(ROWS, 1)
)
GAMES = """[White "Ann Lee"]\n[Black "Bob"]\n[Date "2020.01.??"]\n[ECO "A50"]\n\n1. d4 Nf6 2. c4 e6 3. g3 1-0

[White "Bob"]\n[Black "Cy"]\n\n1. e4 e5 *

[White "Cy"]\n[Black "Ann Lee"]\n[Result "0-1"]\n\n1. c4 e6 2. d4 Nf6 3. a3 0-1
"""


def opened(text, name="a.csv"):
    do = Driver()
    do.open(text, name)
    return do


def filtered(do, **fields):
    do("filter", **fields)
    while do.view["list"]["filter"]["progress"] < 1:
        do("go_on")
    return shown(do)


def rows(do):
    return do.ask("rows", start=0, count=40)["rows"]


def shown(do):
    return [row["index"] + 1 for row in rows(do)]


def file_of(name, text, encoding="utf-8"):
    return {"name": name, "data": base64.b64encode(text.encode(encoding)).decode()}


def saved(do, entries, format=""):
    download = do.ask("save", format=format, entries=entries)["download"]
    return download["name"], download["entries"], base64.b64decode(download["data"]).decode()


@pytest.mark.parametrize(
    ("text", "expected", "hint"),
    [
        ("MATE", [1, 2], ""),
        ("short fork", [5], ""),
        ('"mate s"', [2], ""),
        ("rating < 1400 mate", [2], ""),
        ('Rating>=600 Themes="mate long"', [1], ""),
        ("fork Rating<", [3, 5], '"Rating<" is no condition'),
        ("Ratng<5", [], 'No entry has the tag "Ratng"; there are "Id", "Rating" and "Themes".'),
        (" ", [1, 2, 3, 4, 5], ""),
    ],
)
def test_the_box_takes_words_and_conditions(text, expected, hint):
    do = opened(PUZZLES)
    assert filtered(do, text=text) == expected
    view = do.view["list"]["filter"]
    assert (view["rows"], view["hint"][: len(hint) or None], do.view["list"]["count"]) == (
        len(expected),
        hint,
        5,
    )


def test_sorting_and_stepping_follow_what_is_shown():
    do = opened(PUZZLES)
    assert do.view["list"]["filter"]["tags"] == ["Id", "Rating", "Themes"]
    assert filtered(do, sort="Rating") == [2, 5, 4, 1, 3]
    assert filtered(do, reverse=True) == [1, 4, 2, 5, 3]
    assert [do("choose", by=by)["list"]["index"] + 1 for by in (1, 1, -1, -1, -1)] == [4, 2, 4, 1, 1]
    assert "first clear the filter" in do("change_list", change="down")["message"]["text"]
    assert filtered(do, sort="") == [5, 4, 3, 2, 1]
    assert filtered(do, reverse=False, text="fork") == [3, 5]
    for by, expected in (1, 5), (-1, 3):
        assert do("choose", to=3)["list"]["filter"]["row"] == -1
        assert do("choose", by=by)["list"]["index"] + 1 == expected


def test_a_row_says_what_tells_it_apart():
    assert [row["detail"] for row in rows(opened(PUZZLES))][1:3] == ["600 · mate short", "fork"]
    do = opened(GAMES)
    assert [(row["name"], row["detail"]) for row in rows(do)][:2] == [
        ("Ann Lee – Bob", "1-0 · 2020.01"),
        ("Bob – Cy", "White to move"),
    ]
    filtered(do, sort="ECO")
    assert rows(do)[0]["detail"] == "ECO A50 · 1-0 · 2020.01"


def test_the_games_that_reach_a_position_open_at_it():
    do = opened(GAMES)
    do("ply", to=4)
    assert filtered(do, reaches=True) == [1, 3]
    assert (do("choose", by=1)["at"], shown(do)) == (4, [1, 3])
    assert filtered(do, text="Result=0-1") == [3]
    assert filtered(do, text="", reaches=False) == [1, 2, 3]


def test_edits_and_flips_are_filtered_as_they_now_are():
    do = opened(GAMES)
    do("tag", old="White", name="White", value="Dee")
    assert filtered(do, text="dee") == [1]
    assert filtered(do, text="White=Cy") == [3]
    do("flip_list", name="flip_colors")
    assert filtered(do) == [2]


def test_a_large_file_is_filtered_a_little_at_a_time_and_saved_whole():
    do = Driver()
    table = "FEN,N\n" + "".join(f"{FEN.format(1)},{n}\n" for n in range(20_000))
    do("open_file", file=file_of("a.csv", table))
    assert 0 < do("filter", text="N>=19990")["list"]["filter"]["progress"] < 1
    assert saved(do, "shown")[1] == "10 of the 20,000 entries"


def test_save_takes_all_or_says_how_many_under_another_name():
    do, lines = opened(PUZZLES), PUZZLES.splitlines(keepends=True)
    assert do.view["list"]["filter"]["subsets"] == []
    filtered(do, text="mate", sort="Rating")
    assert do.view["list"]["filter"]["subsets"] == [["all", "All 5"], ["shown", "The 2 shown"]]
    assert saved(do, "all") == ("a.csv", "all 5 entries", PUZZLES)
    assert saved(do, "shown") == ("a-chosen.csv", "2 of the 5 entries", lines[0] + lines[2] + lines[1])
    assert saved(do, "shown", "fen")[2].splitlines() == [FEN.format(2), FEN.format(1)]
    assert do.ask("save", format="", entries="selected") == {"refusal": "No entry is selected."}


def test_a_selection_outlasts_the_filter_and_is_printed_saved_and_deleted():
    do = opened(PUZZLES)
    filtered(do, text="fork")
    assert do.ask("sheet")["handout"][0].count("<figure") == 2
    do("select", on=True)
    filtered(do, text="mate")
    assert do("select", index=1, on=True)["list"]["filter"]["subsets"][0] == ["selected", "The 3 selected"]
    assert [row["isSelected"] for row in rows(do)] == [False, True]
    assert do.ask("sheet")["handout"][0].count("<figure") == 3
    assert [line[:2] for line in saved(do, "selected")[2].splitlines()] == ["Id", "p2", "p3", "p5"]
    view = do("change_list", change="delete")
    assert (view["message"]["text"], view["list"]["filter"]["selected"]) == ("3 entries were deleted.", 0)
    assert [line[:2] for line in saved(do, "all")[2].splitlines()] == ["Id", "p1", "p4"]
    do("undo")
    assert saved(do, "all")[2] == PUZZLES


def test_a_run_of_rows_is_selected_in_the_order_shown():
    do = opened(PUZZLES)
    filtered(do, sort="Rating")
    do("select", index=0, on=True)
    do("select", index=4, on=True, extend=True)
    assert [row["index"] + 1 for row in rows(do) if row["isSelected"]] == [5, 4, 1]
    assert do("select", index=3, on=False)["list"]["filter"]["selected"] == 2
    do("select", on=False)
    assert do("select", on=True)["list"]["filter"]["selected"] == 5
    assert "whole list" in do("change_list", change="delete")["message"]["text"]


@pytest.mark.parametrize(
    "action", [{"type": "undo"}, {"type": "change_list", "change": "up"}, {"type": "preset", "name": "shogi"}]
)
def test_a_selection_never_passes_to_other_entries(action):
    do = opened(PUZZLES)
    do("change_list", change="down")
    do("select", index=2, on=True)
    assert do(**action)["list"]["filter"]["selected"] == 0


def test_other_work_begins_with_no_filter():
    do = opened(PUZZLES)
    filtered(do, text="mate")
    assert (do.open(GAMES)["list"]["filter"]["text"], shown(do)) == ("", [1, 2, 3])


@pytest.mark.parametrize("seed", range(20))
def test_any_entries_can_be_taken_out(seed):
    rng, file = random.Random(seed), opened(PUZZLES).editor._history.current.file
    listing = Listing(file).spliced(rng.randrange(5), 1, Item(caption="a"), Item(caption="b"))
    gone = rng.sample(range(6), rng.randrange(1, 6))
    assert list(listing.without(gone).items()) == [
        item for at, item in enumerate(listing.items()) if at not in gone
    ]


def trees(do):
    return [str(each.tree.record) + str(len(each.tree.main_line())) for each in read_file(do.saved("pgn")[0])]


def test_files_are_added_to_a_list_which_comes_back_whole():
    do = opened(GAMES, "a.pgn")
    do("change_list", change="delete")
    do("flip_list", name="flip_colors")
    more = [file_of("b.csv", PUZZLES), file_of("c.kif", "1 ７六歩(77)\n", "cp932")]
    view = do("open_file", file={**more[0], "more": more[1:]}, add=True)
    assert (view["list"]["name"], view["list"]["count"], view["list"]["index"]) == ("a.pgn and 2 more", 8, 2)
    assert (view["message"]["text"], view["list"]["layout"]) == ("b.csv and c.kif are added to the list.", "")
    # Those that came after the flip do not have it.
    expected = [each.tree.flip_colors() for each in read_file(GAMES)[1:]]
    expected += [*(each.tree for each in read_file(PUZZLES)), feen.read("1 ７六歩(77)").tree]
    assert trees(do) == [str(tree.record) + str(len(tree.main_line())) for tree in expected]
    back = Driver()
    back("open", fragment="", saved=state_of(do.view), file={**do.file, "more": more})
    assert trees(back) == trees(do)
    assert do("undo")["list"]["count"] == 2


def test_a_file_is_added_to_a_list_that_had_none():
    do = Driver()
    do("change_list", change="add")
    assert do("open_file", file=file_of("a.pgn", GAMES), add=True)["list"]["count"] == 5


def test_each_file_is_asked_about_and_a_bad_one_adds_nothing():
    do, latin = opened(PUZZLES), file_of("b.pgn", '[White "Müller"]\n\n1. e4 *', "cp1252")
    message = do("open_file", file={**file_of("a.pgn", GAMES), "more": [latin]}, add=True)["message"]
    assert (message["file"], message["text"][:5]) == (1, "b.pgn")
    view = do("open_file", file={**file_of("a.pgn", GAMES), "more": [file_of("c.txt", "")]}, add=True)
    assert (view["message"]["text"], view["list"]["count"]) == ("c.txt holds no position.", 5)


def test_rules_are_opened_with_the_games_that_need_them():
    do, game = Driver(), file_of("a.pgn", '[Variant "camels"]\n\n1. Nc4 *')
    rules = file_of("variants.ini", "[camels:chess]\ncustomPiece1 = n:C")
    view = do("open_file", file={**game, "more": [rules]})
    assert (view["game"], view["plies"], view["list"]["count"]) == ("camels", 1, 1)


def test_delete_takes_no_entry_that_the_filter_hides():
    do = opened(PUZZLES)
    filtered(do, text="fork")
    assert (do("change_list", change="delete")["message"]["refused"], do.view["list"]["count"]) == (True, 5)
    do("choose", by=1)
    assert dict(do("change_list", change="delete")["tags"])["Id"] == "p5"
    assert do("change_list", change="add")["message"]["text"].endswith("the filter hides it.")


def test_words_find_a_caption_and_a_result():
    do = opened(GAMES)
    do("caption", text="Catalan")
    assert (filtered(do, text="catalan"), filtered(do, text="1-0")) == ([1], [1])
    assert filtered(do, text="bob", reverse=True) == [2, 1]


def test_a_selection_lasts_while_the_file_is_read():
    do = Driver()
    do("open_file", file=file_of("a.fen", f"{FEN.format(1)}\n" * 500))
    do("select", index=1, on=True)
    assert do("go_on")["list"]["filter"]["selected"] == 1
