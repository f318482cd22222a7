import re
import time

import pytest
from playwright.sync_api import expect

from e2e.editor_page import centre
from tests.helpers import CHESS, LARGEST, SHOGI


def test_dragging_between_board_hands_and_palette(editor):
    editor.type("4/+r3/4 / J/j")
    editor.drag(editor.cell("a2"), editor.cell("c3"))
    editor.holds("2+r1/4/4 / J/j")
    editor.drag(editor.cell("c3"), editor.hand("Sente"))
    editor.holds("4/4/4 R/ J/j")
    editor.drag(editor.button("sente rook, 1 in hand"), editor.cell("d1"))
    editor.holds("4/4/3R / J/j")
    editor.drag(editor.button("gote gold"), editor.cell("a1"))
    editor.drag(editor.button("gote pawn"), editor.hand("Gote"))
    editor.holds("4/4/g2R /p J/j")
    editor.drag(editor.cell("d1"), (640, 20))
    editor.holds("4/4/g3 /p J/j")


def test_clicking_between_board_hands_and_palette(editor):
    editor.type("4/4/Q3 / W/w")
    editor.cell("a1").click()
    expect(editor.cell("a1")).to_have_attribute("aria-selected", "true")
    editor.cell("b2").click()
    editor.holds("4/1Q2/4 / W/w")
    editor.button("black knight").click()
    editor.cell("d3").click()
    editor.button("Add to Black's hand").click()
    editor.holds("3n/1Q2/4 /n W/w")
    editor.button("Eraser").click()
    editor.cell("b2").click()
    editor.holds("3n/4/4 /n W/w")
    editor.button("Move pieces").click()
    editor.unfold("Make any piece")
    editor.button("black knight, 1 in hand").click()
    editor.set_number("Count", 3)
    editor.page.keyboard.press("Enter")
    editor.holds("3n/4/4 /3n W/w")
    editor.cell("a1").click()
    editor.holds("3n/4/n3 /2n W/w")


def test_a_sweep_paints_every_square_and_is_undone_at_once(editor):
    editor.type("6/6 / W/w")
    editor.button("white bishop").click()
    editor.drag(editor.cell("a1"), editor.cell("f1"))
    editor.holds("6/BBBBBB / W/w")
    editor.button("Eraser").click()
    editor.drag(editor.cell("b1"), editor.cell("d1"))
    editor.holds("6/B3BB / W/w")
    editor.button("Undo").click()
    editor.button("Undo").click()
    editor.holds("6/6 / W/w")
    editor.button("Redo").click()
    editor.holds("6/BBBBBB / W/w")


def test_double_click_promotes(editor):
    editor.type("Pp1 / J/w")
    editor.cell("a").dblclick()
    editor.cell("b").dblclick()
    editor.holds("+Pq1 / J/w")
    editor.button("sente silver").click()
    editor.cell("c").dblclick()
    editor.holds("+Pq+S / J/w")


def test_the_inspector_changes_a_piece_and_makes_new_ones(editor, page):
    editor.type("N3 / G/g")
    editor.unfold("Make any piece")
    editor.cell("a").click()
    inspector = page.get_by_role("group", name="Piece on a")
    inspector.get_by_role("combobox", name="Side").select_option("second")
    inspector.get_by_role("combobox", name="Form").select_option("diminished")
    editor.settle()
    inspector.get_by_role("checkbox", name="Royal").check()
    editor.settle()
    inspector.get_by_role("checkbox", name="other side's set").check()
    editor.holds("-n^'3 / G/g")
    editor.button("Remove").click()
    maker = page.get_by_role("group", name="A new piece")
    maker.get_by_role("combobox", name="Letter").select_option("Z")
    maker.get_by_role("combobox", name="Form").select_option("enhanced")
    editor.settle()
    editor.cell("d").click()
    editor.holds("3+Z / G/g")
    maker.get_by_role("button", name="paint with this").click()
    editor.cell("b").click()
    editor.holds("1+Z1+Z / G/g")


def test_turn_styles_and_size(editor, page):
    editor.type("K1/1q / W/w")
    page.get_by_role("radio", name="Black to move").check()
    editor.unfold("Board size", "Rotate, and")
    page.get_by_role("combobox", name="Second side's pieces").select_option("J")
    editor.resize(3, 2, 2)
    editor.holds("3/3//K2/1q1 / j/W")
    expect(editor.cell("a2A")).to_have_accessible_name("a2A, white king")
    editor.resize(4, 1, 1)
    editor.says("would cut off 1 piece (a2A)")
    editor.button("Crop the board").click()
    editor.holds("1q2 / j/W")
    editor.resize(300, 1, 1, "Empty board")
    editor.says("at most 255 squares along a side")
    editor.holds("1q2 / j/W")
    editor.button("Mirror").click()
    expect(page.get_by_role("spinbutton", name="Files")).to_have_value("4")
    editor.resize(10, 2, 1, "Empty board")
    editor.holds("10/10 / W/j")


def test_castling_and_en_passant(editor, page):
    editor.type("4k3/8/8/3pP3/8/8/8/4K2R w - - 0 1")
    expect(page.get_by_role("checkbox", name="White O-O-O")).to_be_disabled()
    page.get_by_role("checkbox", name="White O-O", exact=True).check()
    page.get_by_role("combobox", name="En passant").select_option("d6")
    editor.holds("4k^3/8/8/3-pP3/8/8/8/4K^2+R / W/w")
    editor.drag(editor.button("black rook"), editor.cell("e2"))
    editor.holds("4k^3/8/8/3pP3/8/8/4r3/4-K^2-R / W/w")


def test_flipping_the_view_changes_nothing(editor, page):
    editor.button("Flip view").click()
    expect(page.get_by_role("gridcell").first).to_have_accessible_name(re.compile("^h1, white rook"))
    editor.unfold("Board size")
    page.get_by_label("Show hands").check()
    expect(editor.hand("White")).to_be_visible()
    assert centre(editor.hand("White"))[1] < centre(editor.hand("Black"))[1]
    editor.holds(CHESS)
    page.evaluate("scrollTo(0, 0)")
    editor.drag(editor.cell("e2"), editor.cell("e4"))
    expect(editor.cell("e4")).to_have_accessible_name("e4, white pawn")


def test_transforms(editor):
    editor.type("Kq1/3 N/ W/w")
    editor.unfold("Rotate, and")
    for name, result in [
        ("Mirror", "1qK/3 N/ W/w"),
        ("Mirror ranks", "3/1qK N/ W/w"),
        ("Rotate", "2/q1/K1 N/ W/w"),
        ("Swap sides", "2/Q1/k1 /n w/W"),
        ("Clear", "2/2/2 / W/w"),
    ]:
        editor.button(name).click()
        editor.holds(result)


def test_presets(editor, page):
    for name, text, squares in (("shogi", SHOGI, 81), ("minishogi", "rbsgk^/4p/5/P4/K^GSBR / J/j", 25)):
        editor.preset(name)
        editor.holds(text)
        expect(page.get_by_role("gridcell")).to_have_count(squares)
    editor.preset("fischerandom")
    editor.set_number("Chess960 number", 0)
    editor.button("Set up").click()
    editor.holds("bbqnn-rk^-r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/BBQNN-RK^-R / W/w")
    editor.button("Clear").click()
    editor.holds("8/8/8/8/8/8/8/8 / W/w")


def test_letters_for_those_who_do_not_read_the_characters(editor, page):
    editor.type(SHOGI)
    expect(editor.cell("9九")).to_have_text("香")
    editor.unfold("Diagram")
    page.get_by_label("Show letters").check()
    expect(editor.cell("9九")).to_have_text("L")


def test_keyboard_only(editor, page):
    def tab_to(locator, key="Tab"):
        for _ in range(80):
            page.keyboard.press(key)
            if locator.evaluate("element => element.matches(':focus')"):
                return
        pytest.fail("Tab never got there")

    def press(keys):
        for key in keys.split():
            editor.settle()
            page.keyboard.press(key)

    tab_to(editor.box)
    press("Control+a")
    page.keyboard.type("3/3//3/3 / G/g")
    editor.settle()
    tab_to(page.locator("[role=gridcell][tabindex='0']"), "Shift+Tab")
    press("PageDown Home ArrowUp ArrowRight Z + ^ '")
    editor.holds("3/3//1+Z^'1/3 / G/g")
    expect(page.get_by_role("status").last).to_have_text("First side Z, enhanced, terminal, derived on b2A.")
    press("- PageUp ArrowDown q Enter End Enter")
    editor.holds("3/2q//1-Z^'1/3 / G/g")
    press("Delete")
    editor.holds("3/3//1-Z^'1/3 / G/g")
    press("Control+z Control+z")
    editor.holds("3/1q1//1-Z^'1/3 / G/g")
    press("Control+Shift+Z Enter")
    tab_to(editor.button("Add to First side's hand"))
    press("Enter Shift+Tab + + -")
    editor.holds("3/3//1-Z^'1/3 2q/ G/g")
    press("?")
    expect(page.get_by_role("dialog", name="Help")).to_be_visible()
    press("Escape")
    expect(page.get_by_role("dialog")).to_be_hidden()


@pytest.mark.only_browser("chromium")
@pytest.mark.browser_context_args(has_touch=True, is_mobile=True, viewport={"width": 360, "height": 740})
def test_touch(editor, page):
    finger = page.context.new_cdp_session(page)

    def slide(source, target):
        editor.settle()
        (x0, y0), (x1, y1) = centre(source), centre(target)
        # A finger that rests before it lifts starts no fling, so the slide is dated a moment ago.
        moved = time.time() - 0.15
        for step in range(6):
            point = {"x": x0 + (x1 - x0) * step / 5, "y": y0 + (y1 - y0) * step / 5}
            finger.send(
                "Input.dispatchTouchEvent",
                {"type": "touchMove" if step else "touchStart", "touchPoints": [point], "timestamp": moved},
            )
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    editor.type("5/5/P4 / J/j")
    page.evaluate("scrollTo(0, 0)")
    slide(editor.cell("a1"), editor.cell("b3"))
    editor.holds("1P3/5/5 / J/j")
    for _ in range(2):
        page.touchscreen.tap(*centre(editor.cell("b3")))
    editor.holds("1+P3/5/5 / J/j")
    editor.cell("b3").tap()
    editor.button("Add to Gote's hand").tap()
    editor.holds("5/5/5 /p J/j")
    slide(editor.button("sente rook"), editor.cell("e3"))
    editor.button("gote gold").tap()
    slide(editor.cell("a1"), editor.cell("d1"))
    editor.holds("4R/5/gggg1 /p J/j")
    editor.button("Arrows and circles").tap()
    slide(editor.cell("a1"), editor.cell("c3"))
    for _ in range(2):
        editor.cell("e3").tap()
    expect(page).to_have_url(re.compile("arrows=a1-c3,e3-e3$"))


def test_the_largest_board_can_be_edited_anywhere(editor, page):
    editor.type(LARGEST)
    expect(page.get_by_role("grid")).to_have_attribute("aria-rowcount", "255")
    editor.cell("a255").click()
    for key in ("End", "K"):
        page.keyboard.press(key)
    expect(editor.cell("iu255")).to_be_in_viewport()
    page.mouse.move(*centre(editor.cell("iu255")))
    # Chromium can hold back a scripted turn until the next one comes. Seven turns reach the last rank.
    for _ in range(10):
        page.mouse.wheel(0, 1000)
    editor.cell("it1").click()
    page.keyboard.press("q")
    editor.holds("254K^/" + "255/" * 253 + "253q1 / W/w")
    assert page.get_by_role("gridcell").count() < 1500


def test_no_ordinary_gesture_makes_a_piece_that_the_game_lacks(editor, page):
    editor.cell("d1").dblclick()
    editor.cell("e4").click()
    page.keyboard.press("f")
    editor.says("Chess has no piece F")
    editor.holds(CHESS)
    editor.button("white queen").click()
    editor.cell("d4").dblclick()
    editor.shows("rnbqkbnr/pppppppp/8/8/3Q4/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1")


def test_a_problem_lights_its_squares_and_has_a_fix(editor):
    editor.own.fill("7k/8/8/8/8/8/8/K6R w - - 3 9")
    editor.says("Black is in check from h1, but it is White's move.")
    expect(editor.cell("h8")).to_have_attribute("data-light", "warned")
    editor.button("Make it Black's move").click()
    editor.shows("7k/8/8/8/8/8/8/K6R b - - 3 9")
    editor.says("No problems found.")


def test_the_chosen_square_shows_on_every_layer(editor, page):
    editor.preset("raumschach")
    editor.cell("c2B").click()
    expect(page.locator("[data-light=pillar]")).to_have_count(5)
    expect(editor.cell("c2E")).to_have_attribute("data-light", "pillar")


def test_the_picker_searches_and_has_handicaps_under_their_game(editor, page):
    picker = page.get_by_role("combobox", name="Game")
    picker.click()
    options = page.get_by_role("listbox").get_by_role("option")
    expect(options.nth(5)).to_have_text("Shogi, lance handicap")
    expect(options.first).to_contain_text("Chess")
    picker.fill("koth")
    expect(options).to_have_count(1)
    picker.press("Enter")
    expect(picker).to_have_value("King of the Hill")
