"""Whole jobs, from start to end, as a coach, a composer and a designer would do them."""

import json
import re
import subprocess

import pytest
from playwright.sync_api import expect

from e2e.editor_page import COUNT_PAUSES, EditorPage
from tests.cli.running import FEEN
from tests.files.samples import DIAGRAM, MATE, ROOK, SAMPLES, TSUME
from tests.files.test_workbooks import by_openpyxl
from tests.formats.shogi.test_oracles import tsshogi

pytestmark = [
    pytest.mark.only_browser("chromium"),
    pytest.mark.browser_context_args(permissions=["clipboard-read", "clipboard-write"]),
]


def rows(page):
    return page.get_by_role("region", name="List of positions").get_by_role("listitem")


def test_a_handout_of_six_puzzles_from_a_csv(editor, page, tmp_path):
    lines = [
        f"p{number},{fen},{moves}"
        for number, (fen, moves) in enumerate([(ROOK, "b2b8 f8e7"), (MATE, "a1a2")] * 4)
    ]
    (tmp_path / "puzzles.csv").write_text("\n".join(["PuzzleId,FEN,Moves", *lines[:7]]))
    editor.open_file(tmp_path / "puzzles.csv")
    editor.shows("1R3k2/8/8/8/8/8/8/5K2 b - - 5 40")
    editor.drag(editor.cell("f8"), editor.cell("e7"), "right")
    editor.cell("b8").click(button="right")
    page.get_by_label("Caption").fill("Get out of <b>check</b>")
    editor.button("Next position").click()
    editor.button("Delete").click()
    editor.says("of 6")
    editor.unfold("Diagram")
    page.get_by_label("Black and white").check()
    page.evaluate("window.print = () => {}")
    editor.button("Print the list").click()
    expect(page.locator("#sheet figure")).to_have_count(6)
    expect(page.locator("#sheet figcaption b")).to_have_text([f"{number}." for number in range(1, 7)])
    expect(page.locator("#sheet small")).to_have_text([f"(p{number})" for number in (0, 2, 3, 4, 5, 6)])
    expect(page.locator("#sheet figcaption span").first).to_have_text("Black to move")
    first = page.locator("#sheet svg").first
    expect(first).to_contain_text("Get out of <b>check</b>")
    expect(first.locator("[opacity='.85']")).to_have_count(1)
    expect(first.locator("circle[r='44']").last).to_be_attached()
    for paper in ("A4", "Letter"):
        pdf = page.pdf(format=paper, path=f"test-results/handout-{paper}.pdf")
        assert len(re.findall(rb"/Type /Page\b", pdf)) == 1 + 1


def test_a_tsume_from_an_empty_board_to_kif(editor, page):
    editor.preset("shogi")
    editor.button("Clear").click()
    editor.drag(editor.button("gote king"), editor.cell("1一"))
    editor.button("sente pawn").click()
    editor.cell("2三").dblclick()
    editor.button("Move pieces").click()
    editor.button("sente gold, 0 in hand").click()
    editor.button("Give Gote the remaining pieces").click()
    editor.shows(TSUME)
    editor.says("No problems found.")
    editor.unfold("Tags", "Other formats")
    page.get_by_label("Name of a new tag").fill("作品名")
    page.keyboard.press("Tab")
    page.keyboard.type("頭金")
    page.keyboard.press("Enter")
    page.get_by_role("combobox", name="Format").select_option("kif")
    editor.button("Save…").click()
    editor.says("loses nothing")
    name, data = editor.download("Download")
    assert (name, f"作品名：頭金\n{DIAGRAM}" in data.decode()) == ("頭金.kifu", True)
    assert tsshogi(texts=[["kif", data.decode()]])["texts"] == [TSUME]


def test_capablanca_from_a_paste_to_pychess(editor, page):
    editor.paste("rnabqkbcnr/pppp1ppppp/10/4p5/4P5/10/PPPP1PPPPP/RNABQKBCNR w KQkq - 0 2")
    expect(page.get_by_role("combobox", name="Game")).to_have_value("Capablanca chess")
    editor.drag(editor.cell("h1"), editor.cell("g3"))
    editor.says("White chancellor on g3")
    page.get_by_role("radio", name="Black to move").check()
    editor.set_number("Halfmove clock", 1)
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name="Analyse on pychess")).to_have_attribute(
        "href",
        "https://www.pychess.org/analysis/capablanca"
        "?fen=rnabqkbcnr/pppp1ppppp/10/4p5/4P5/6C3/PPPP1PPPPP/RNABQKB1NR_b_KQkq_-_1_2",
    )


def test_one_entry_of_an_epd_suite_is_mended_and_saved(editor, page, tmp_path):
    bad = f'{MATE[:-5].replace("6K1", "6K")} bm Ra8#; id "two";'
    suite = f'# Suite\r\n{ROOK[:-5]}  bm Rb8+;id "<i>one</i>";\r\n{bad}\r\n{ROOK[:-5]} ;D1 19\r\n'
    (tmp_path / "<b>.epd").write_bytes(suite.encode())
    editor.open_file(tmp_path / "<b>.epd")
    expect(rows(page)).to_contain_text(["<i>one</i>", "Rank 6 has 7 squares", "White to move"])
    editor.button("1 cannot be read: show the next").click()
    editor.button('Change "6K" to "6K1"').click()
    expect(editor.cell("g6")).to_have_accessible_name("g6, white king")
    editor.button("Save…").click()
    editor.says("loses nothing")
    assert editor.download("Download")[1].decode() == suite.replace("6K/", "6K1/")


def test_a_return_next_day(editor, page, context, site, tmp_path):
    editor.type("K7 / W/w")
    (tmp_path / "games.pgn").write_text(SAMPLES["pgn"], encoding="utf-8")
    editor.open_file(tmp_path / "games.pgn")
    editor.cell("a1").focus()
    page.keyboard.press(",")
    editor.says("ply 2 of 3")
    page.keyboard.press("]")
    editor.drag(editor.cell("a1"), editor.cell("b1"))
    page.get_by_label("Caption").fill("Mine")
    editor.has_stored("Mine")
    page.close()

    editor = EditorPage(context.new_page()).open(site)
    editor.shows("7k/8/6K1/8/8/8/8/1R6 w - - 0 71")
    expect(rows(editor.page)).to_contain_text(["Étude", "Mine"])
    editor.button("Previous position").click()
    editor.says("ply 2 of 3")
    editor.button("Recent").click()
    editor.page.get_by_role("button", name="K7 / W/w").click()
    editor.holds("K7 / W/w")


def test_a_coach_opens_a_workbook_then_json_in_an_old_encoding(editor, page, tmp_path):
    sheets = {
        "About": [["Club puzzles"]],
        "Easy": [["Name", "FEN"], ["Étude", ROOK], ["Cut", "8/8 w"]],
        "Hard": [[MATE]],
    }
    (tmp_path / "club.xlsx").write_bytes(by_openpyxl(**sheets))
    editor.open_file(tmp_path / "club.xlsx")
    expect(rows(page)).to_contain_text(["Étude", "Line 3", "Chess"])
    editor.button("Save…").click()
    page.screenshot(path="test-results/workbook.png")
    assert editor.download("Download")[1].decode("utf-8-sig") == f"Position,Name\n{ROOK},Étude\n{MATE},\n"
    page.keyboard.press("Escape")

    nested = json.dumps(
        {"all": [{"name": "대한장기협회", "fen": MATE}, {"name": "Open", "pgn": "1. e4"}]}, ensure_ascii=False
    )
    (tmp_path / "club.json").write_bytes(nested.encode("euc_kr"))
    page.get_by_label("File to open").set_input_files(tmp_path / "club.json")
    editor.button("Open as a new list").click()
    page.get_by_role("dialog").get_by_role("button", name="대한장기협회").click()
    expect(rows(page)).to_contain_text(["대한장기협회", "Open"])


def test_dropping_and_pasting_files(editor, page):
    dropped = page.evaluate_handle(
        """text => {
            const data = new DataTransfer();
            data.items.add(new File([text], "a.csa"));
            return data;
        }""",
        SAMPLES["csa"],
    )
    page.dispatch_event("body", "drop", {"dataTransfer": dropped})
    expect(rows(page)).to_have_count(2)
    editor.paste(f"{ROOK}\n{MATE}\n{ROOK}")
    editor.button("Add to this list").click()
    expect(rows(page)).to_have_count(5)
    editor.shows(ROOK)


def test_the_first_of_100000_positions_shows_while_the_rest_are_read(editor, page, tmp_path):
    (tmp_path / "many.fen").write_text(f"{ROOK}\n" * 99_999 + MATE)
    page.evaluate(COUNT_PAUSES)
    editor.open_file(tmp_path / "many.fen")
    editor.shows(ROOK)
    expect(page.get_by_role("progressbar", name="Reading the file")).to_be_visible()
    expect(page.get_by_text("of 100,000", exact=True)).to_be_visible(timeout=60_000)
    # Left alone, it reads on without the pause that follows something a person does.
    assert page.evaluate("pauses") < 10
    editor.set_number("Position number", 100_000)
    page.keyboard.press("Enter")
    editor.shows(MATE)
    expect(rows(page).last).to_contain_text("100000.")
    assert rows(page).count() < 20


def test_feen_edit_opens_a_file(page, tmp_path):
    (tmp_path / "games.pgn").write_text(SAMPLES["pgn"], encoding="utf-8")
    command = [*FEEN, "edit", "games.pgn", "--ply", "1", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            editor = EditorPage(page).open(server.stdout.readline().split()[4])
            editor.says("ply 1 of 3")
            expect(rows(page)).to_have_count(2)
            expect(page).not_to_have_url(re.compile("open="))
        finally:
            server.terminate()
