import pytest
from playwright.sync_api import expect

import feen
from e2e.person import violations
from tests.files.samples import SAMPLES
from tests.helpers import CHESS_FEN, LARGEST, STARTS

FULL_HANDS = "k^8/9/9/9/9/9/9/9/9 2BGLNPRS/17p3g3l3n3sr J/j"


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_violation(editor, page, theme, tmp_path):
    page.emulate_media(color_scheme=theme)
    for summary in page.locator("summary").all():
        summary.click()
    assert violations(page) == []
    for text in (
        FULL_HANDS,
        str(feen.start_position("raumschach")),
        CHESS_FEN + "9",
        "8/7 / W/w",
        "40/" * 39 + "40 / W/w",
    ):
        editor.type(text)
        assert violations(page) == [], text
    editor.preset("fischerandom")
    editor.resize(2, 2, 1)
    assert violations(page) == []
    (tmp_path / "games.pgn").write_text(SAMPLES["pgn"] + "\n1. e5 *", encoding="utf-8")
    editor.open_file(tmp_path / "games.pgn")
    editor.says("1 cannot be read")
    page.get_by_role("combobox", name="Game").click()
    expect(page.get_by_role("listbox")).to_be_visible()
    assert violations(page) == []
    for dialog in ("Help", "Recent", "Save…"):
        page.keyboard.press("Escape")
        editor.button(dialog).click()
        expect(page.get_by_role("dialog")).to_be_visible()
        assert violations(page) == []


def test_a_phone_never_scrolls_sideways_and_the_board_takes_its_width(editor, page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.get_by_text("Use in a notebook").click()
    for text in [*(str(feen.start_position(name)) for name in STARTS), FULL_HANDS, "x" * 500, LARGEST]:
        editor.type(text)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, text
        width = page.get_by_role("grid").bounding_box()["width"]
        assert width > (200 if "//" in text else 300), text
        assert width <= 360 or text == LARGEST


GAMES = ["chess", "shogi", "xiangqi", "capablanca", "raumschach", "crazyhouse"]


def test_the_first_screen_of_a_laptop_has_all_that_matters(editor, page):
    page.set_viewport_size({"width": 1280, "height": 720})
    for name in GAMES:
        editor.preset(name)
        parts = [
            *(page.get_by_role("region", name=part) for part in ("Board and hands", "Palette")),
            *(page.get_by_text(words) for words in ("any board game", "Valid FEEN", "Ready")),
            *(editor.button(button) for button in ("Copy FEEN", "Share", "Open", "Save…")),
            *(editor.button(button) for button in ("Start position", "Clear", "Flip colours", "Mirror")),
            *(
                *(page.get_by_role("radio", name=mode, exact=True) for mode in ("Set up", "Play")),
                page.get_by_role("radiogroup", name="Side to move"),
                page.get_by_role("combobox", name="Game"),
                editor.box,
                editor.own,
            ),
        ]
        if name != "raumschach":
            parts += [page.get_by_role("link", name="Analyse on"), page.get_by_label("Move", exact=True)]
        for part in parts:
            expect(part).to_be_in_viewport(ratio=0.99)
        assert page.evaluate("scrollY") == 0


@pytest.mark.parametrize(
    ("width", "height"), [(360, 740), (640, 360), (800, 600)], ids=["phone", "200%", "small"]
)
def test_a_small_screen_has_board_palette_undo_and_copy_together(editor, page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    for name in GAMES:
        editor.preset(name)
        editor.laid_out()
        copy = page.locator("[data-part=copy]")
        for part in (
            page.get_by_role("grid"),
            page.get_by_role("region", name="Palette"),
            editor.button("Undo"),
            copy,
        ):
            expect(part).to_be_in_viewport(ratio=0.99)
        assert page.evaluate("[scrollY, document.documentElement.scrollWidth]") == [0, width]
