"""Five whole jobs with moves, each by mouse, on a phone and by keyboard; and Play's smaller parts."""

import re
import subprocess
import sys

import chess
import pytest
from playwright.sync_api import expect
from sgfmill import sgf

import feen
from e2e.editor_page import COUNT_PAUSES, EditorPage
from e2e.person import WAYS, Person
from tests.editor.test_solutions import games, movetext
from tests.formats.shogi.test_oracles import in_node
from tests.helpers import CHESS_FEN

CLIPBOARD = {"permissions": ["clipboard-read", "clipboard-write"]}
pytestmark = pytest.mark.only_browser("chromium")
BACK_RANK = "6k1/p4ppp/8/8/8/8/P7/R5K1 w - - 0 {}"


@pytest.fixture(
    params=[
        pytest.param(way, marks=pytest.mark.browser_context_args(**WAYS[way], **CLIPBOARD)) for way in WAYS
    ]
)
def person(request, page, site):
    return Person(page, request.param).open(site)


def test_a_coach_mends_a_set_of_puzzles_and_prints_it(person, page, tmp_path):
    solutions = ["1. Rd1 {Threatens mate} (1. a4 h6) a6 2. Rd8# 1-0", "*", *["1. Rb1 a6 2. Rb8# 1-0"] * 28]
    puzzles = [
        f'[Event "Puzzle {n}"]\n[FEN "{BACK_RANK.format(n)}"]\n\n{text}\n'
        for n, text in enumerate(solutions, 1)
    ]
    (tmp_path / "week.pgn").write_text("\n".join(puzzles))
    person.open_file(tmp_path / "week.pgn")
    person.move("a2", "b2")
    person.says("2 moves set aside, until")
    person.look("coach-aside")
    person.move("b2", "a3")
    person.lists("1. Rd1 Threatens mate 1. a4 h6 1… a6 2. Rd8# 1-0")
    expect(page.locator(".set-aside")).to_have_count(0)

    person.use("Next position")
    person.mode("Play")
    person.move("a1", "e1")
    person.write("Comment", "Takes the <b>open</b> file")
    person.use("! Good move")
    person.write("Type a move", "a6 Re8", then="Enter")
    person.lists("2. Re1! Takes the <b>open</b> file 2… a6 3. Re8# 1-0")
    person.says("Checkmate. White wins.")
    person.look("coach-play")

    person.use("Mirror all")
    person.write("Title of the handout", "Back rank, week 1")
    page.evaluate("window.print = () => {}")
    person.use("Print the list")
    expect(page.locator("#sheet figure")).to_have_count(30)
    expect(page.locator("#sheet h1")).to_have_text("Back rank, week 1")
    expect(page.locator("#sheet li").nth(1)).to_have_text(
        "2. Rd1! Takes the <b>open</b> file 2... h6 3. Rd8# 1-0"
    )
    for paper in ("A4", "Letter"):
        pdf = page.pdf(format=paper, path=f"test-results/solutions-{paper}.pdf")
        assert len(re.findall(rb"/Type /Page\b", pdf)) == 5 + 1

    name, data = person.save()
    read = games(data)
    assert (name, len(read), all(game.end().board().is_checkmate() for game in read)) == (
        "week.pgn",
        30,
        True,
    )
    assert read[0].board() == chess.Board("1k6/ppp4p/8/8/8/7P/8/1K5R w - - 0 1")
    assert movetext(read[0]) == "1. Re1 { Threatens mate } ( 1. h4 a6 ) 1... h6 2. Re8# 1-0"
    assert movetext(read[1]) == "2. Rd1 $1 { Takes the <b>open</b> file } 2... h6 3. Rd8# 1-0"


def test_a_composer_enters_a_mate_with_drops_and_a_branch(person, page):
    person.own.fill("3sks3/9/4S4/9/9/8B/9/9/9 b S2rb4g4n4l18p 1")
    person.mode("Play")
    person.move("1六", "5二")
    person.look("composer-question")
    person.use("Promote to horse")
    person.move("6一", "5二")
    person.use("sente silver, 1 in hand")
    expect(person.cell("6二")).to_have_accessible_name("6二, empty, possible move")
    person.look("composer-drop")
    person.square("6二")
    person.says("Checkmate.")
    person.use("Previous move")
    person.use("Previous move")
    person.move("4一", "5二")
    person.use("sente silver, 1 in hand")
    person.square("4二")
    person.lists("1. ▲５二角成 2. △同 銀右 2. △同 銀左 3. ▲４二銀打 3. ▲６二銀打 詰み")
    person.look("composer")
    name, data = person.save()
    assert name.endswith(".kifu")
    [first] = in_node(texts=[["kif", data.decode()]])["read"][0]["children"]
    lines = [[first["move"], reply["move"], reply["children"][0]["move"]] for reply in first["children"]]
    assert lines == [["1f5b+", "6a5b", "S*6b"], ["1f5b+", "4a5b", "S*4b"]]


def test_a_xiangqi_player_steps_through_a_gbk_game_and_shares_a_position(person, page, browser, tmp_path):
    text = '[Game "Chinese Chess"]\n[Red "许银川"]\n[Black "吕钦"]\n\n'
    text += "1. 炮二平五 马８进７ {屏风马} 2. 马二进三 车９平８ 3. 车一平二 卒７进１ 1-0\n"
    (tmp_path / "game.pgn").write_bytes(text.encode("gbk"))
    person.mode("Play")
    person.open_file(tmp_path / "game.pgn")
    expect(page.get_by_role("radio", name="Play")).to_be_checked()
    page.get_by_label("Notation").select_option("chinese")
    person.lists("1. 炮二平五 马８进７ 屏风马 2. 马二进三 车９平８ 3. 车一平二 卒７进１ 1-0")
    for _ in range(3):
        if person.way == "phone":
            person.use("Next move")
        else:
            page.get_by_role("group", name="List of moves").press("ArrowRight")
    fen = "rnbakab1r/9/1c4nc1/p1p1p1p1p/9/9/P1P1P1P1P/1C2C1N2/9/RNBAKAB1R b - - 3 2"
    person.shows(fen)
    person.look("xiangqi")
    link = person.share()
    assert feen.to_xiangqi_fen(feen.read(link).record) == fen
    with browser.new_context() as clean:
        EditorPage(clean.new_page()).open(link).shows(fen)


def test_a_go_teacher_sets_a_problem_with_a_right_and_a_wrong_line(person, page):
    picker = page.get_by_role("combobox", name="Game")
    picker.fill("go9")
    picker.press("Enter")
    for stone, points in ("white stone", "A2 B2 C2 D2 D1"), ("black stone", "A3 B3 C3 D3 E2 E1"):
        person.use(stone)
        for point in points.split():
            person.square(point)
    person.mode("Play")
    person.square("B1")
    person.write("Comment", "Right")
    person.use("First position")
    person.square("A2")
    person.says("That move is on a point that has a stone")
    for point in ("A1", "B1"):
        person.square(point)
    person.write("Comment", "Wrong")
    person.lists("1. B1 Right 1. A1 2. B1 Wrong")
    person.look("go")
    name, data = person.save()
    root = sgf.Sgf_game.from_bytes(data).get_root()
    black, white, _ = root.get_setup_stones()
    assert (name[-4:], len(black), white) == (".sgf", 6, {(1, 0), (1, 1), (1, 2), (1, 3), (0, 3)})
    assert [(node.get_move(), node.get("C")) for node in (root[0], root[1][0])] == [
        (("b", (0, 1)), "Right"),
        (("w", (0, 1)), "Wrong"),
    ]
    expect(page.get_by_role("textbox", name="SGF")).to_have_value(re.compile(r"AW\[.*\[bi\]"))


def test_a_designer_makes_a_game_plays_it_and_shares_it(person, page, browser, tmp_path):
    person.use("New game")
    for label, text in ("Name of the game", "Camel chess"), ("Width", "7"), ("Height", "7"):
        person.write(label, text)
    person.use("Add a piece")
    row = page.get_by_role("group", name="Piece 7")
    for label, text in ("Letter", "c"), ("Name", "Camel"), ("Betza", "C?"):
        row.get_by_label(label, exact=True).fill(text)
    row.get_by_label("Look").select_option("unicorn")
    expect(page.get_by_role("dialog")).to_contain_text("The moves of piece 7")
    row.get_by_label("Betza").fill("C")
    expect(row.get_by_role("img", name="Where it moves").locator("svg")).to_be_visible()
    person.look("designer-form")
    person.use("Create the game")
    person.mode("Play")
    expect(person.cell("f1")).to_have_accessible_name("f1, white camel")
    person.move("f1", "g4")
    person.move("d6", "d5")
    person.lists("1. Cg4 d5")
    person.look("designer")
    fen, link = person.own.input_value(), person.share()
    with browser.new_context() as clean:
        other = Person(clean.new_page(), "mouse").open(link)
        other.shows(fen)
        other.move("g4", "d5")
        other.lists("1. Cg4 d5 2. Cxd5")
    name, data = person.save("ini")
    script = "import pyffish, sys; pyffish.load_variant_config(sys.stdin.read()); v = 'camel-chess'; "
    script += "print(pyffish.get_fen(v, pyffish.start_fen(v), ['f1g4', 'd6d5']))"
    done = subprocess.run([sys.executable, "-c", script], input=data, capture_output=True, check=True)
    assert (name, done.stdout.decode().strip(), done.stderr) == ("variants.ini", fen, b"")
    (tmp_path / name).write_bytes(data)
    with page.expect_file_chooser() as chooser:
        person.use("Open")
    chooser.value.set_files(tmp_path / name)
    person.says("variants.ini has 1 game")


@pytest.fixture
def mouse(editor, page):
    person = Person(page, "mouse")
    person.mode("Play")
    return person


def test_an_illegal_drag_goes_back_and_arrow_keys_walk_after_a_legal_one(mouse, page):
    mouse.move("c1", "e3")
    mouse.says("the way is blocked")
    mouse.drag(mouse.cell("e2"), (5, 700))
    mouse.shows(CHESS_FEN)
    expect(page.locator(".lifted")).to_have_count(0)
    mouse.move("e2", "e4")
    mouse.drag(mouse.cell("g8"), mouse.cell("f6"), "right")
    expect(page.locator(".overlay")).to_have_count(1)
    page.keyboard.press("ArrowLeft")
    mouse.shows(CHESS_FEN)
    expect(page.locator(".overlay")).to_have_count(0)
    mouse.cell("a1").focus()
    page.keyboard.type("d4\n")
    mouse.lists("1. e4 1. d4")
    mouse.use("Promote line")
    mouse.lists("1. d4 1. e4")
    mouse.use("Delete line")
    mouse.lists("1. e4")


def test_the_duck_and_a_game_whose_moves_are_not_known(mouse, page):
    mouse.preset("duck")
    mouse.move("e2", "e4")
    mouse.says("Choose a square for the duck")
    mouse.square("e6")
    mouse.lists("1. e4,e6")
    mouse.preset("raumschach")
    mouse.says("feen does not know the moves of Raumschach")


def test_a_question_waits_for_its_answer_while_a_long_file_is_read(mouse, page, tmp_path):
    (tmp_path / "many.fen").write_text(f"duck: {CHESS_FEN}\n" * 100_000)
    mouse.open_file(tmp_path / "many.fen")
    mouse.mode("Play")
    mouse.move("e2", "e4")
    page.evaluate(COUNT_PAUSES)
    page.wait_for_function("() => pauses >= 4")  # Each was a chance for the reading to go on.
    expect(page.get_by_role("progressbar", name="Reading the file")).to_be_visible()
    expect(mouse.cell("e6")).to_have_accessible_name("e6, empty, possible move")
    mouse.square("e6")
    expect(mouse.cell("e6")).to_have_accessible_name("e6, duck")
    expect(page.get_by_text("of 100,000", exact=True)).to_be_visible(timeout=60_000)


def test_a_tree_survives_a_reload_and_a_closed_tab(mouse, page, context, site):
    page.clock.install()
    mouse.write("Type a move", "e4 e5", then="Enter")
    mouse.write("Comment", "Open")
    # The page saves 30 ms after it has drawn, and only a script reloads sooner.
    page.clock.run_for(30)
    page.reload()
    mouse.ready().lists("1. e4 e5 Open")
    before_the_comment = page.evaluate("history.state.saved.steps.at(-2).tree")
    mouse.use("Undo")
    mouse.lists("1. e4 e5")
    mouse.has_stored(before_the_comment)
    page.close()
    Person(context.new_page(), "mouse").open(site).lists("1. e4 e5")


def test_recent_forgets_nothing_unless_it_is_asked(editor, page):
    for size in range(2, 36):
        page.evaluate("text => { location.hash = text }", f"K{size}%20/%20W/w")
        editor.holds(f"K{size} / W/w")
        editor.has_stored(f"K{size} / W/w")
    editor.button("Recent").click()
    expect(page.locator("#recent li")).to_have_count(34)
    page.once("dialog", lambda question: question.accept())
    editor.button("Forget all but the last 30").click()
    expect(page.locator("#recent li")).to_have_count(30)


def test_xiongqi_plays_against_ogi(person, page):
    person.preset("xiongqi-vs-ogi")
    person.mode("Play")
    person.look("sanki-start")
    for move in "b2b4 g8f6 b4b5 f6e4 b5b6 e4d6 b6b7 e7e6 g1f3 f8e7".split():  # noqa: SIM905
        person.move(move[:2], move[2:])
    person.move("b7", "b8")
    person.look("sanki-promotion")
    person.use("Promote to bear")
    person.move("a8", "b8")
    person.move("a2", "a4")
    person.use(person.hand("Gote").get_by_label("gote fu, 1 in hand"))
    person.square("b7")
    person.move("a4", "a5")
    person.move("e8", "g8")
    person.lists(
        "1. Sb4 Nf6 2. Sb5 Ne4 3. Sb6 Nd6 4. Sxb7 Fe6 5. Nf3 Be7 6. Sxb8=B Rxb8 7. Sa4 F@b7 8. Sa5 O-O"
    )
    expect(person.box).to_have_value(
        "1rbi1rk^1/+ff+f+fb+f+f+f/3nf3/S7/8/5N2/2+S+S+S+S+S+S/-RNBEG^B1-R fn/ C/j"
    )
    person.look("sanki-played")
