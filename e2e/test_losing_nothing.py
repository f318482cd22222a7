"""What only a browser can get wrong about keeping work and following text."""

import pytest
from playwright.sync_api import expect

from e2e.editor_page import EditorPage
from e2e.person import violations
from e2e.test_starting import ENGINE
from e2e.test_typing_ahead import HOLD_REQUESTS
from tests.editor.test_whole_games import FILE
from tests.helpers import CHESS, CHESS_FEN

PUZZLE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"
pytestmark = [
    pytest.mark.only_browser("chromium"),
    pytest.mark.browser_context_args(
        permissions=["clipboard-read", "clipboard-write"], service_workers="block"
    ),
]


def play(editor):
    editor.page.get_by_role("radio", name="Play", exact=True).check()
    editor.settle()


def moves(page):
    return page.get_by_role("group", name="List of moves")


def recent(editor):
    editor.button("Recent").click()
    return editor.page.locator("#recent li b")


def test_paste_and_undo_in_a_field_belong_to_it(editor, page):
    play(editor)
    editor.drag(editor.cell("e2"), editor.cell("e4"))
    comment = page.get_by_role("textbox", name="Comment")
    comment.click()
    editor.paste(PUZZLE)
    expect(moves(page)).to_contain_text(f"e4 {PUZZLE}")
    page.keyboard.press("Control+z")
    expect(comment).to_have_value("")
    expect(moves(page)).to_have_text("1. e4")
    expect(editor.button("Redo")).to_have_attribute("aria-disabled", "true")


def test_a_tag_and_a_counter_are_kept_without_leaving_the_field(editor, page):
    editor.unfold("Tags")
    for name, value in ("White", "Ann Lee"), ("WhiteElo", "2000"), ("White", ""):
        page.get_by_role("textbox", name="Name of a new tag").click()
        page.keyboard.type(name)
        page.keyboard.press("Tab")
        page.keyboard.type(value)
        editor.has_stored(value)
    editor.says('a tag "White" already')
    editor.says("Tags (2)")
    editor.set_number("Move", 12)
    editor.shows(CHESS_FEN.replace(" 0 1", " 0 12"))
    page.reload()
    editor.ready().shows(CHESS_FEN.replace(" 0 1", " 0 12"))
    editor.unfold("Tags")
    expect(page.get_by_role("textbox", name="Value of White", exact=True)).to_have_value("Ann Lee")
    expect(page.get_by_role("textbox", name="Value of WhiteElo")).to_have_value("2000")


def test_a_reload_keeps_a_move_that_python_has_not_answered(editor, page):
    play(editor)
    page.evaluate(HOLD_REQUESTS)
    editor.drag(editor.cell("e2"), editor.cell("e4"))
    page.reload()
    editor.ready()
    expect(moves(page)).to_have_text("1. e4")
    editor.has_stored("1 move: e4")


def test_a_move_that_is_made_while_python_loads_is_a_move(page, context, site):
    held, editor = [], EditorPage(page)
    context.route(ENGINE, lambda route: held.append(route))
    page.goto(site)
    page.get_by_role("radio", name="Play", exact=True).check()
    for origin, target in ("e2", "e4"), ("e7", "e5"):
        editor.cell(origin).drag_to(editor.cell(target))
    context.unroute(ENGINE)
    editor.ready()
    expect(moves(page)).to_have_text("1. e4 e5")


def test_recent_is_not_overwritten_by_clear_a_paste_or_undo_after_a_reload(editor, page):
    caption = page.get_by_role("textbox", name="Caption")
    caption.fill("One")
    editor.button("Clear").click()
    for text, name in (PUZZLE, "Two"), (PUZZLE.replace("7R", "6R1"), "Three"):
        editor.paste(text)
        editor.shows(text)
        caption.fill(name)
        editor.has_stored(name)
        editor.cell("d4").click()
    page.reload()
    editor.ready().button("Undo").click()
    editor.button("Undo").click()
    expect(caption).to_have_value("Two")
    caption.fill("Two again")
    editor.has_stored("Two again")
    expect(recent(editor)).to_have_text(["Two again", "Three", "One"])


def test_the_work_that_undo_goes_back_to_is_the_newest(editor, page):
    page.get_by_role("textbox", name="Caption").fill("One")
    editor.has_stored("One")
    editor.button("Clear").click()
    editor.has_stored("8/8/8/8/8/8/8/8")
    editor.button("Undo").click()
    editor.has_stored("One")
    expect(recent(editor).first).to_have_text("One")


def test_rows_of_one_name_are_told_apart(editor, page):
    for move in "e4", "d4":
        play(editor)
        editor.drag(editor.cell(f"{move[0]}2"), editor.cell(move))
        editor.has_stored(f"1 move: {move}")
        page.get_by_role("radio", name="Set up", exact=True).check()
        editor.button("Start position").click()
    recent(editor)
    expect(page.locator("#recent li span")).to_have_text(["1 move: d4", "1 move: e4"])


@pytest.mark.parametrize(
    ("answer", "words"), [("true", "until you forget it"), ("false", "has not promised to keep it")]
)
def test_the_browser_is_asked_to_keep_the_work_and_its_answer_is_said(page, site, answer, words):
    page.add_init_script(f"""
        navigator.storage.persist = async () => (window.isLasting = {answer});
        navigator.storage.persisted = async () => Boolean(window.isLasting);
    """)
    editor = EditorPage(page).open(site)
    page.get_by_role("textbox", name="Caption").fill("One")
    page.wait_for_function("() => 'isLasting' in window")
    recent(editor)
    editor.says(words)


def test_a_link_that_is_cut_off_overwrites_nothing(editor, page):
    page.get_by_role("textbox", name="Caption").fill("One")
    editor.has_stored("One")
    page.evaluate("location.hash = 'k7/8/1K'")
    editor.has_stored("k7/8/1K")
    expect(recent(editor)).to_have_count(2)
    page.locator("#recent li b", has_text="One").click()
    editor.holds(CHESS)


def test_copy_fen_gives_a_fen_whatever_its_box_holds(editor, page):
    editor.own.fill(f"Try this: {PUZZLE} what now?")
    editor.button("Copy FEN").click()
    editor.says("FEN copied")
    assert page.evaluate("navigator.clipboard.readText()") == PUZZLE


def test_forget_can_be_undone_with_its_file(editor, page, tmp_path):
    (tmp_path / "club.pgn").write_text(FILE, encoding="utf-8")
    editor.open_file(tmp_path / "club.pgn")
    editor.has_stored("club.pgn")
    editor.button("Close the list").click()
    editor.has_stored("Ann")
    recent(editor)
    editor.says("has not promised to keep it")
    editor.button("Forget club.pgn").click()
    expect(editor.button("Forget club.pgn")).to_have_count(0)
    assert violations(page) == []
    editor.button("Undo: bring back club.pgn").click()
    page.get_by_role("button", name="club.pgn").filter(has_text="Entry 1 of 3").click()
    editor.says("1 cannot be read")


def test_the_message_is_under_the_box_that_is_typed_in_and_only_an_error_is_red(editor, page):
    verdict = page.locator(".verdict")
    editor.type("k^7/8")
    expect(editor.box).to_have_attribute("aria-invalid", "false")
    expect(page.locator("[role=gridcell][data-piece]")).to_have_count(1)
    assert editor.box.bounding_box()["y"] < verdict.bounding_box()["y"] < editor.own.bounding_box()["y"]
    editor.own.fill("k7/9/8")
    expect(editor.own).to_have_attribute("aria-invalid", "true")
    assert verdict.bounding_box()["y"] > editor.own.bounding_box()["y"]


def test_a_count_is_typed_on_the_piece_and_the_focus_goes_to_the_board(editor, page):
    editor.preset("Shogi")
    expect(page.locator("[role=gridcell]:focus")).to_have_count(1)
    editor.type("k^8/9/9/9/9/9/9/9/8K^ P/ J/j")
    editor.hand("Sente").get_by_role("button", name="pawn").click()
    page.keyboard.type("12")
    editor.holds("k^8/9/9/9/9/9/9/9/8K^ 12P/ J/j")
    editor.type("4k3/8/8/8/8/8/8/4K3 b - - 0 1".replace("4K3", "K3R3").replace(" b ", " w "))
    page.get_by_role("list", name="Problems").get_by_role("button").first.click()
    expect(page.locator("[role=gridcell]:focus")).to_have_count(1)


def test_edit_rules_keeps_the_moves(editor, page):
    expect(editor.button("Edit rules")).to_have_count(0)
    editor.button("New game").click()
    editor.button("Create the game").click()
    play(editor)
    editor.drag(editor.cell("e2"), editor.cell("e4"))
    editor.button("Edit rules").click()
    page.get_by_role("group", name="Piece 2").get_by_role("textbox", name="Betza").fill("QN")
    editor.button("Change the rules").click()
    editor.says("has its new rules")
    expect(moves(page)).to_have_text("1. e4")


def test_the_designer_opens_again_at_its_top(editor, page):
    page.set_viewport_size({"width": 1280, "height": 800})
    editor.button("New game").click()
    expect(page.get_by_role("group", name="Piece 6")).to_be_visible()
    editor.button("Create the game").click()
    editor.button("Edit rules").click()
    expect(page.get_by_role("group", name="Piece 6")).to_be_visible()
    assert page.get_by_role("dialog").evaluate("dialog => dialog.scrollTop") == 0


def test_a_file_in_another_encoding_is_asked_about(editor, page, tmp_path):
    path = tmp_path / "old.pgn"
    path.write_bytes('[White "Radosław"]\n[Black "Bo"]\n\n1. e4 *\n'.encode("cp1250"))
    page.get_by_label("File to open").set_input_files(path)
    expect(page.get_by_role("dialog", name="Which encoding?")).to_be_visible()
    editor.holds(CHESS)
    assert violations(page) == []
    page.get_by_role("button", name="Radosław").first.click()
    editor.has_stored("old.pgn")
    page.reload()
    editor.ready()
    expect(page.get_by_role("region", name="List of positions")).to_contain_text("Radosław")


@pytest.mark.parametrize("size", [(320, 568), (360, 640), (375, 667)], ids=str)
def test_on_a_small_phone_the_actions_and_the_move_buttons_are_in_reach(editor, page, tmp_path, size):
    page.set_viewport_size({"width": size[0], "height": size[1]})
    (tmp_path / "club.pgn").write_text(FILE, encoding="utf-8")
    editor.open_file(tmp_path / "club.pgn")
    for mode in "Set up", "Play":
        page.get_by_role("radio", name=mode, exact=True).check()
        editor.settle()
        page.evaluate("scrollTo(0, 0)")
        copy, step = editor.button("Copy FEN").bounding_box(), editor.button("Next move").bounding_box()
        assert copy["x"] + copy["width"] <= size[0]
        assert step["y"] + step["height"] <= page.locator(".actions").bounding_box()["y"], mode
    editor.button("Next position").click()
    message = page.get_by_role("status").filter(has_text="Entry 2 of 3 cannot be read").bounding_box()
    assert message["y"] + message["height"] <= page.locator(".actions").bounding_box()["y"]
    expect(page.get_by_role("textbox", name="PGN", exact=True)).to_have_attribute("aria-invalid", "true")
    editor.preset("Shogi")
    copy = editor.button("Copy SFEN").bounding_box()
    assert copy["x"] + copy["width"] <= size[0]
