"""A person may type in the next field before Python has answered about the last one."""

from contextlib import contextmanager

from playwright.sync_api import expect

from tests.helpers import CHESS

HOLD_REQUESTS = """() => {
    const send = Worker.prototype.postMessage;
    const held = [];
    Worker.prototype.postMessage = function (request) {
        held.push(() => send.call(this, request));
    };
    window.release = () => {
        Worker.prototype.postMessage = send;
        for (const each of held) each();
    };
}"""
KINGS = "4k3/8/8/8/8/8/8/4K3"


@contextmanager
def python_is_slow(editor):
    editor.settle()
    editor.page.evaluate(HOLD_REQUESTS)
    yield
    editor.page.evaluate("release()")
    editor.settle()


def test_a_size(editor, page):
    editor.type("K1/1q / W/w")
    editor.unfold("Board size")
    with python_is_slow(editor):
        page.get_by_role("radio", name="Black to move").check()
        editor.set_number("Files", 3)
        editor.set_number("Ranks", 4)
    editor.button("Empty board").click()
    expect(page.get_by_role("gridcell")).to_have_count(12)


def test_a_size_gives_way_to_another_board(editor, page):
    editor.unfold("Board size")
    editor.set_number("Files", 3)
    editor.preset("Shogi")
    expect(page.get_by_role("spinbutton", name="Files")).to_have_value("9")


def test_a_counter(editor, page):
    editor.type(f"{KINGS} w - - 0 1")
    with python_is_slow(editor):
        editor.set_number("Halfmove clock", 7)
        page.keyboard.press("Shift+Tab")
        page.keyboard.type("42")
    page.keyboard.press("Enter")
    editor.shows(f"{KINGS} w - - 7 42")


def test_a_refused_counter_is_put_back(editor, page):
    editor.type(f"{KINGS} w - - 5 9")
    editor.set_number("Halfmove clock", -3)
    page.keyboard.press("Enter")
    expect(page.get_by_role("spinbutton", name="Halfmove clock")).to_have_value("5")


def test_a_tag(editor, page):
    editor.type(f'{KINGS} w - - id "one";')
    editor.unfold("Tags")
    with python_is_slow(editor):
        page.get_by_label("Value of id").fill("two")
        page.get_by_label("Name of a new tag").press_sequentially("c0")
    with python_is_slow(editor):
        page.keyboard.press("Tab")
        page.keyboard.type("three")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Value of id")).to_have_value("two")
    expect(page.get_by_label("Value of c0")).to_have_value("three")


def test_the_row_for_a_new_tag_is_emptied_once_it_is_sent(editor, page):
    editor.type(f'{KINGS} w - - id "one";')
    editor.unfold("Tags")
    page.get_by_label("Name of a new tag").fill("id")
    page.keyboard.press("Enter")
    page.get_by_label("Name of the tag id").fill("c0")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Name of the tag c0")).to_be_visible()
    expect(page.get_by_label("Name of a new tag")).to_have_value("")


def test_a_refused_count_is_put_back(editor, page):
    editor.type("3/3 P/ J/j")
    editor.unfold("Make any piece")
    editor.button("sente pawn, 1 in hand").click()
    editor.set_number("Count", 7)  # More pieces than squares.
    page.keyboard.press("Enter")
    expect(page.get_by_role("spinbutton", name="Count")).to_have_value("1")


def test_the_count_in_a_hand(editor, page):
    editor.type("3/3 P/ J/j")
    editor.unfold("Make any piece")
    with python_is_slow(editor):
        page.get_by_role("radio", name="Gote to move").check()
        editor.button("sente pawn, 1 in hand").click()
        editor.set_number("Count", 4)
    page.keyboard.press("Enter")
    editor.holds("3/3 4P/ j/J")


def test_a_caption(editor, page):
    editor.type("K1/1q / W/w")
    with python_is_slow(editor):
        editor.drag(editor.cell("a2"), editor.cell("a1"))
        page.get_by_label("Caption").press_sequentially("Mate")
    page.keyboard.type(" in two")
    editor.settle()
    expect(page.get_by_label("Caption")).to_have_value("Mate in two")


def test_a_mode_is_not_taken_back_by_an_earlier_answer(editor, page):
    play = page.get_by_role("radio", name="Play", exact=True)
    with python_is_slow(editor):
        page.get_by_role("radio", name="Black to move").check()
        play.check()
        page.evaluate(f"() => {{ release(); ({HOLD_REQUESTS})() }}")
        editor.holds(CHESS.replace("W/w", "w/W"))
        assert play.is_checked()
    expect(play).to_be_checked()
