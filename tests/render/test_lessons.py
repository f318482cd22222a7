"""Labels, and what a page to print or to play is made of. e2e/test_lessons.py plays and prints them."""

import io
import json
import pickle
import re
from xml.etree import ElementTree

import chess
import pytest
from sgfmill import sgf

import feen
from tests.cli.running import in_process
from tests.editor.driver import Driver
from tests.helpers import messages, read_file, refusal
from tests.random_games import annotated_games
from tests.render.lessons import LESSONS

MATE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"
LABELS = (("a8", "triangle"), ("b6", "square"), ("h1", "cross"), ("h8", "A"), ("c3", "<&>:,"))


def texts_in(svg):
    return [each.text for each in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


# Labels


def test_labels_are_sgfmills_marks():
    tree = feen.MoveTree(feen.start("go9")).replace(labels=LABELS)
    root = sgf.Sgf_game.from_string(feen.write(tree, "sgf").text).get_root()
    assert [root.get(name) for name in ("TR", "SQ", "MA")] == [{(7, 0)}, {(5, 1)}, {(0, 7)}]
    assert root.get("LB") == [((7, 7), "A"), ((2, 2), "<&>:,")]
    assert feen.read("(;SZ[9]TR[aa:ab])").tree.labels == (("a9", "triangle"), ("a8", "triangle"))


@pytest.mark.parametrize("format", ["pgn", "csv"])
def test_labels_come_back_in_any_game(format):
    node = feen.read(MATE).tree.add("Rh2").children[0].replace(labels=LABELS)
    [reading] = read_file(feen.write(node.root, format).text, ply=1)
    assert reading.tree.labels == pickle.loads(pickle.dumps(node)).labels == LABELS
    assert node.replace(labels=[]).root == feen.read(MATE).tree.add("Rh2")


def test_labels_follow_a_flip_and_a_format_without_them_says_so():
    tree = feen.MoveTree(feen.start("shogi")).replace(labels=[(0, "A"), ("b1", "cross")])
    assert set(tree.flip_colors().labels) == {("i1", "A"), ("h9", "cross")}
    assert messages(feen.write(tree, "kif")) == ["KIF has no place for the labels"]
    assert messages(feen.write(tree, "sfen")) == ["SFEN has no place for the 1 comment"]


@pytest.mark.parametrize(
    "label", [("a9", "A"), ("a1", ""), ("a1", "123456789"), ("a1", "a\nb"), ("a1", " a")]
)
def test_a_label_that_cannot_be_drawn_is_refused(label):
    assert refusal(feen.read(MATE).tree.replace, labels=[label])


@pytest.mark.parametrize("labels", ["a1", ["a1"], [("a1", 1)], 3])
def test_labels_of_a_wrong_type_get_an_example(labels):
    with pytest.raises(TypeError, match="such as"):
        feen.to_svg(feen.read(MATE), labels=labels)


def test_a_picture_has_the_labels_of_its_own_position():
    text = "(;SZ[9]LB[aa:first];B[cc]LB[aa:a long label];W[dd]LB[aa:<&>])"
    for ply, label in (0, "first"), (1, "a long label"), (None, "<&>"):
        reading = feen.read(text, ply=ply)
        assert set(texts_in(feen.to_svg(reading))) - set(texts_in(feen.to_svg(reading.record))) == {label}
    assert feen.to_svg(reading, labels=[]) == feen.to_svg(reading.record)
    assert feen.read("1. e4 {[%TR z9,e4][%LB e5]}").tree.children[0].labels == (("e4", "triangle"),)


def test_marks_are_white_on_a_black_stone_in_print():
    svg = feen.to_svg(feen.read("(;SZ[9]AB[aa][ba]AW[ca]CR[aa][ca]LB[ba:X])"), monochrome=True)
    assert re.findall(r'r="24" fill="none" stroke="(#\w+)"', svg) == ["#ffffff", "#444444"]
    assert 'fill="#ffffff">X<' in svg


def test_the_editor_draws_labels_in_turn_and_takes_them_off():
    do = Driver(feen.read(MATE))
    for square, sign in (
        ("a1", "letter"),
        ("b1", "letter"),
        ("a1", "letter"),
        ("c1", "letter"),
        ("d1", "number"),
    ):
        do("label", square=square, sign=sign)
    do("label", square="d1", sign="square")
    view = do("label", square="e1", sign="text", text=" ab ")
    assert dict(do.editor.tree.labels) == {"b1": "B", "c1": "A", "d1": "square", "e1": "ab"}
    assert (">ab<" in view["overlays"][0], ">ab<" in do.ask("picture")["picture"]) == (True, True)
    assert do("label", square="f1", sign="text")["message"]["refused"]
    do("resize", files=3, ranks=8, layers=1, crop=True)
    assert dict(do.editor.tree.labels) == {"b1": "B", "c1": "A"}
    assert do("clear_arrows")["overlays"] == []


# Print


def sheet(text, **options):
    return feen.to_html(read_file(text), answers=True, **options)


@pytest.mark.parametrize(
    ("sgf", "files", "ranks"),
    [
        ("AB[cq]AW[dq];B[br]", "ABCDEFG", range(1, 8)),
        ("AB[qc];B[kc]", "JKLMNOPQRST", range(13, 20)),
        ("AB[jj][kk]", "HJKLMNO", range(7, 14)),
        ("AB[cq]LB[cc:A]", "ABCDEFG", range(1, 20)),
        ("AB[cq][qc]", "ABCDEFGHJKLMNOPQRST", range(1, 20)),
        ("AB[bb][qq]VW[aa:dc]", "ABCD", range(17, 20)),
    ],
)
def test_a_go_problem_is_cut_to_what_it_uses(sgf, files, ranks):
    texts = texts_in(re.search("<svg.*</svg>", sheet(f"(;SZ[19]{sgf})"))[0])
    assert "".join(sorted({text for text in texts if text and len(text) == 1 and text.isalpha()})) == files
    assert sorted(int(text) for text in texts if text and text.isdigit()) == list(ranks)


def test_the_question_is_under_its_diagram_and_a_game_is_no_puzzle():
    figures, solutions = sheet(LESSONS["chess.pgn"]).split("<section>")
    assert "</svg><p>How does White mate in two?</p>" in figures
    assert ("How does" in solutions, re.findall(r'<li value="(\d)"', solutions)) == (False, ["1", "2"])
    assert re.search("<article>.*3. Ann – Bob</b></figcaption>.*Qxf7#", figures)


def test_the_right_line_of_a_go_problem_is_printed_first():
    assert re.search("<li.*?<b>1.\xa0B2</b>", sheet(LESSONS["go.sgf"]))


@pytest.mark.parametrize(
    ("name", "is_shown"), [("WAC.001", False), ("12", False), ("Study 12", True), ("Lucena", True)]
)
def test_a_bare_id_is_no_caption(name, is_shown):
    figures, solutions = sheet(f'{MATE[:-4]} bm Rh8#; id "{name}";').split("<section>")
    assert (f"1. {name}</b>" in figures, f"({name})" in solutions) == (is_shown, not is_shown)


def test_draughts_has_its_numbers_and_the_mover_can_be_at_the_bottom():
    assert {"1", "50"} <= set(texts_in(re.search("<svg.*</svg>", sheet(LESSONS["draughts.pdn"]))[0]))
    black = feen.read(MATE.replace(" w", " b"))
    assert feen.to_svg(black, orientation=feen.Side.SECOND) in feen.to_html([black], mover_at_bottom=True)
    assert feen.to_svg(black) in feen.to_html([black])


FAULTY = "".join(
    f'[FEN "{fen}"]\n\n{moves} *\n\n' for fen, moves in [("k7/9 w", ""), (MATE, "1. Qa1"), (MATE, "1. Rh8#")]
)


def test_faults_are_reported_and_the_numbers_stay(capsys, tmp_path):
    (tmp_path / "a.pgn").write_text(FAULTY)
    status, page, errors = in_process(capsys, "handout", "--answers", tmp_path / "a.pgn")
    assert (status, re.findall(r"<figcaption><b>(\d)", page), re.findall(r'value="(\d)"', page)) == (
        1,
        ["2", "3"],
        ["3"],
    )
    assert re.search("a.pgn:1:.*no number 1.*a.pgn:7:.*number 2 is on the page without", errors, re.DOTALL)
    do = Driver()
    do.open(FAULTY)
    answer = do.ask("sheet")
    assert re.findall(r'value="(\d)"', answer["handout"][0]) == ["3"]
    assert [fault[:9] for fault in answer["faults"]] == ["Number 1 ", "Number 2 "]
    assert do.saved("html")[1][:2] == answer["faults"]


# Play


def lesson_of(*entries):
    page = feen.to_html(entries, playable=True)
    return json.loads(re.search('application/json">(.*?)</script>', page)[1])


def test_every_node_has_the_position_that_python_chess_has():
    for game in annotated_games(3, plies=30, seed=36):
        lesson = lesson_of(feen.read(str(game), ply=0))
        theirs, boards = [game], []
        for node in (node for node in lesson["entries"][0]["nodes"]):
            standing = {**(boards[node.get("parent", 0)] if boards else {}), **dict(node.get("changes", []))}
            boards.append(standing)
            if "text" in node and "number" not in node:
                continue
            own = theirs.pop()
            theirs += own.variations[::-1]
            assert {
                chess.square_mirror(at): lesson["pieces"][piece][1]
                for at, piece in standing.items()
                if piece >= 0
            } == {
                at: f"{chess.COLOR_NAMES[piece.color]} {chess.piece_name(piece.piece_type)}"
                for at, piece in own.board().piece_map().items()
            }
        assert theirs == []


def right_moves(text):
    """Those that the page accepts first, of how many that it takes for legal."""
    nodes = lesson_of(feen.read(text))["entries"][0]["nodes"]
    led_to = [nodes[choice[2]] for choice in nodes[0]["moves"] if choice[2]]
    return sorted(node["text"] for node in led_to if "isWrong" not in node), len(nodes[0]["moves"])


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (f'[FEN "{MATE}"] 1. Rh2 (1. Rh3) (1. Rh4!) (1. Rh5?) Kb8 *', ["Rh2", "Rh4!"]),
        ('[FEN "k7/8/1K6/8/8/8/8/6RR w"] 1. Rh8# *', ["Rg8#", "Rh8#"]),
        (f"{MATE[:-4]} bm Rh2 Rh3;", ["Rh2", "Rh3!"]),
        (f"{MATE[:-4]} pv Rh2 Kb8 Rh8#;", ["Rh2"]),
        ('[FEN "k7/4P3/8/8/8/8/8/K7 w"] 1. e8=R+ *', ["e8=R+"]),
    ],
)
def test_the_right_moves_among_the_legal_ones(text, right):
    assert right_moves(text) == (right, chess.Board(feen.to_fen(feen.read(text))).legal_moves.count())


def test_a_go_problem_may_say_which_lines_are_right():
    problem = "(;SZ[9]AB[aa](;B[bb]C[{}])(;B[cc];W[dd]C[{}]))"
    assert right_moves(problem.format("Correct is C7", "")) == (["B8"], 81)
    assert right_moves(problem.format("不正解", "正解"))[0] == ["C7"]


@pytest.mark.parametrize(
    ("text", "is_puzzle"),
    [
        ("1. e4 *", False),
        ("手合割：角落ち\n1 ３四歩(33)", False),
        ("(;SZ[19]HA[2]AB[dp][pd];W[dd])", False),
        (
            '[Variant "Chess960"]\n[FEN "bbqnnrkr/pppppppp/8/8/8/8/PPPPPPPP/BBQNNRKR w KQkq -"]\n\n1. e4 *',
            False,
        ),
        (MATE, False),
        (f'[FEN "{MATE}"] 1. Rh2 *', True),
    ],
)
def test_only_a_position_that_is_set_up_hides_its_moves(text, is_puzzle):
    reading = feen.read(text)
    entries = lesson_of(reading, reading.tree, feen.read(text, ply=0))["entries"]
    assert [entry["isPuzzle"] for entry in entries] == [is_puzzle] * 3


def test_every_game_makes_a_page():
    [own] = feen.load_games(io.StringIO("[camels:chess]\ncustomPiece1 = n:C"))
    for game in own, *feen.games():
        tree = feen.MoveTree(feen.start(game))
        for _ in range(2 if game.notations else 0):
            tree = tree.add(tree.record.legal_moves()[0]).children[0]
        node = tree.parent or tree
        [entry] = lesson_of(node)["entries"]
        assert not game.notations or any(choice[2] == 1 for choice in entry["nodes"][0]["moves"]), game


def test_a_page_is_small_and_grows_with_its_moves():
    shuffle = feen.MoveTree(feen.start("go"))
    points = [f"{file}{rank}" for rank in range(1, 19) for file in "ABCDEFGHJKLMNOPQRST"]
    none, half, whole = (
        len(feen.to_html([shuffle.add(*points[:count])], playable=True).encode()) for count in (0, 150, 300)
    )
    assert whole < 100_000
    assert whole - half < 1.2 * (half - none)


@pytest.mark.parametrize(
    ("text", "far", "near"),
    [
        ('[White "A"] [Black "?"] 1. e4', "Black", "White: A"),
        ("(;SZ[9]PB[A]PW[B];B[cc])", "White: B", "Black: A"),
        ("先手：甲\n後手：乙\n1 ７六歩(77)", "Gote: 乙", "Sente: 甲"),
        (f'[FEN "{MATE.replace(" w", " b")}"] 1... Kb8', "White", "Black"),
    ],
)
def test_each_player_is_named_at_their_own_edge(text, far, near):
    assert lesson_of(feen.read(text))["entries"][0]["sides"] == [far, near]


# What authors mark as right or wrong

CORNER = "(;GM[1]SZ[19]AB[ab][bb][cb]AW[ac][bc][cc]"


def wrong_moves(text):
    nodes = lesson_of(*read_file(text))["entries"][0]["nodes"]
    return {node["text"] for node in nodes if node.get("isWrong")}


@pytest.mark.parametrize(
    "words", ["Correct, black lives", "Correct answer", "correct!", "Right!", "正解です", "正解 黒生き"]
)
def test_a_comment_says_which_line_is_right(words):
    assert wrong_moves(f"{CORNER}(;B[ca]C[Wrong])(;B[ba]C[{words}]))") == {"C19"}


@pytest.mark.parametrize("words", ["NOT RIGHT", "Correct is B", "Right side dies", "正解ではない", "不正解"])
def test_a_comment_that_only_has_the_word_does_not(words):
    assert wrong_moves(f"{CORNER}(;B[ca])(;B[ba]C[{words}]))") == {"B19"}


def test_the_mistake_that_was_played_is_no_solution():
    assert wrong_moves(f'[FEN "{MATE}"] 1. Rh7?? (1. Rh2? Kb8) (1. Rc1 Kb8? 2. Rc2) Kb8 *') == {
        "Rh7??",
        "Rh2?",
        "Kb8",
    }
    assert wrong_moves(f'[FEN "{MATE}"] 1. Rh7? *') == set()


def test_an_illegal_best_move_is_reported_and_not_printed(capsys):
    epd = "k7/8/1K6/8/8/8/8/7R w - - bm Rg8#;"
    assert refusal(sheet, epd).code == "InvalidMove"
    status, page, errors = in_process(capsys, "handout", "--answers", epd)
    assert (status, "Rg8" in page, "Rg8#" in errors) == (1, False, True)
    assert "illegal" in str(Driver(feen.read(epd)).ask("sheet")["faults"])


def test_a_puzzle_with_a_bad_move_keeps_its_question():
    page = feen.to_html(read_file(f'[FEN "{MATE}"] {{Mate in one [%LB a1:Q]}} 1. Rh8# (1. Rg8) *'))
    assert ("<p>Mate in one</p>" in page, ">Q<" in page) == (True, True)


def test_a_view_is_widened_to_the_solution():
    assert "E" in texts_in(re.search("<svg.*</svg>", sheet(f"{CORNER}VW[aa:dd];B[ea])"))[0])


def test_a_problem_on_an_empty_board_hides_its_answer():
    figures, solutions = sheet("(;SZ[9]C[Where?](;B[ee]C[RIGHT])(;B[aa]))").split("<section>")
    assert ("E5" in figures, "E5" in solutions) == (False, True)


def test_each_stone_has_its_own_number_in_print():
    page = sheet("(;SZ[19]HA[2]AB[dp][pd];W[dd];B[pp](;W[qq])(;W[cc]))")
    assert re.findall("([0-9.]+)\xa0([A-T][0-9]+)", page) == [
        ("1.", "D16"),
        ("2.", "Q4"),
        ("3.", "R3"),
        ("3.", "C17"),
    ]


def test_labels_alone_are_noted_as_lost():
    assert "the 1 comment" in " ".join(messages(feen.convert(f'[FEN "{MATE}"] {{[%TR a8]}} *', "fen")))


def test_one_player_is_name_enough():
    assert "<b>1. Bob</b>" in sheet('[White "Bob"] 1. e4 *')


@pytest.mark.parametrize("sign", ["triangle", "square", "cross"])
def test_a_shape_is_drawn_and_not_spelt(sign):
    plain, marked = (feen.to_svg(feen.read(MATE), labels=labels) for labels in ([], [("d4", sign)]))
    assert (texts_in(marked), marked.count("<path") > plain.count("<path")) == (texts_in(plain), True)


def test_the_start_is_a_puzzle_if_it_says_so_or_has_no_moves():
    for text in '[PuzzleSide "White"] 1. e4 *', chess.STARTING_FEN:
        assert "<article>" not in feen.to_html([feen.read(text).tree])


def test_a_page_takes_a_board_whose_moves_are_not_known():
    assert not lesson_of(feen.parse("A2/3 / W/w"))["entries"][0]["isPuzzle"]
