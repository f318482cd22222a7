from pathlib import Path

import pytest
from playwright.sync_api import expect

import feen
from tests.helpers import CHESS_FEN, LARGEST, STARTS

AXE = Path(__file__).parents[1] / "node_modules/axe-core/axe.min.js"
FULL_HANDS = "k^8/9/9/9/9/9/9/9/9 2BGLNPRS/17p3g3l3n3sr J/j"


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_violation(editor, page, theme):
    def violations():
        found = page.evaluate("axe.run()")["violations"]
        return [(each["id"], [node["html"][:120] for node in each["nodes"]]) for each in found]

    page.emulate_media(color_scheme=theme)
    page.evaluate(AXE.read_text() + ";0")
    page.get_by_text("Use in a notebook").click()
    assert violations() == []
    for text in (
        FULL_HANDS,
        str(feen.start_position("raumschach")),
        CHESS_FEN + "9",
        "8/7 / W/w",
        "40/" * 39 + "40 / W/w",
    ):
        editor.type(text)
        assert violations() == [], text
    editor.preset("fischerandom")
    editor.resize(2, 2, 1)
    assert violations() == []
    editor.button("Keys and gestures").click()
    assert violations() == []


def test_a_phone_never_scrolls_sideways_and_the_board_takes_its_width(editor, page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.get_by_text("Use in a notebook").click()
    for text in [*(str(feen.start_position(name)) for name in STARTS), FULL_HANDS, "x" * 500, LARGEST]:
        editor.type(text)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, text
        width = page.get_by_role("grid").bounding_box()["width"]
        assert width > 310, text
        assert width <= 360 or text == LARGEST


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (800, 600)])
def test_a_laptop_shows_board_palette_and_text_without_scrolling(editor, page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    for name in STARTS:
        editor.preset(name)
        for part in ("Board and hands", "Palette"):
            expect(page.get_by_role("region", name=part)).to_be_in_viewport(ratio=1)
        expect(page.get_by_role("grid")).to_be_in_viewport(ratio=0.999)
        expect(editor.box).to_be_in_viewport(ratio=1)
        assert page.evaluate("scrollY") == 0
