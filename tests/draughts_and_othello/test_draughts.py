"""Draughts: its FEN, PDN, flips, problems and pictures. `test_oracles.py` has the rules."""

import io
import pickle
import re
import subprocess
import sys

import pytest

import feen
from tests.cli.running import feen as run
from tests.editor.driver import Driver
from tests.helpers import CHESS_FEN, codes, marked, refusal

START = "W:W31-50:B1-20"
# The king can reach 36 over 29 and 19, or over 29 and 14.
TWO_WAYS = "W:WK47:B14,19,29,31,42"
STUDY = """[Event "Club"]
[White "Ann"]
[Black "Bob"]
[Result "2-0"]

{ A quiet start } 1. 32-28! 19-23 (1... 18-23 $2 { loose } 2. 33-29) 2. 28x19 {[%clk 0:05:00]} 14x23 2-0"""


def fen(value):
    return feen.write(value, "draughts").text


def moves(tree):
    return [node.move for node in tree.main_line()]


@pytest.mark.parametrize(
    ("text", "game", "written", "notes"),
    [
        ("B:WK46,09:B05,K12.", "draughts", "B:W9,K46:B5,K12", "Unwrapped"),
        ("W:BK1-3:W33", "draughts", "W:W33:BK1,K2,K3", ""),
        ("W: W 33, 34 : B", "draughts", "W:W33,34:B", ""),
        ("W:W32:B1", "checkers", "W:W32:B1", "GameAssumed"),
        ("?:W29:B4", "checkers", "B:W29:B4", "FieldsAssumed GameAssumed"),
        ("B:Wc3,Ka1:Bh8,b6", "russian-draughts", "B:WKa1,c3:Bb6,h8", ""),
        ("brazilian-draughts: W:W29:B4", "brazilian-draughts", "W:Wa1:Bh8", "Unwrapped ExtrasDropped"),
        ('[FEN "W:W50:B1"]', "draughts", "W:W50:B1", "Unwrapped"),
        ("W:W28:B5:H3:F40", "checkers", "W:W28:B5", "GameAssumed CountersDropped"),
    ],
)
def test_fen(text, game, written, notes):
    writing = feen.convert(text, "draughts")
    assert (feen.read(text).record.game.id, writing.text, codes(writing.notes)) == (game, written, notes)


def test_where_the_squares_are():
    assert str(feen.read("W:WK46:B1").position) == "1m8/10/10/10/10/10/10/10/10/+M9 / D/d"
    # Black starts in checkers, so it is FEEN's first side, at the bottom.
    assert str(feen.read("W:W32:BK1").position) == "1m6/8/8/8/8/8/8/6+M1 / d/D"
    assert feen.read("B:W21-32:B1-12").position == feen.start_position("checkers")
    assert feen.read("W:W28:B5:H3:F40").record.fullmove_number == 40


@pytest.mark.parametrize(
    ("text", "game", "span", "words"),
    [
        ("W:W31,51:B1", None, "51", "no dark square"),
        ("W:W31,0:B1", None, "0", "no dark square"),
        ("W:W33:B1", "checkers", "33", "in Checkers"),
        ("W:Wa1,a2:Bh8", None, "a2", "no dark square"),
        ("W:W5-9:B7", None, "7", "twice"),
        ("W:W9-5:B1", None, "9-5", "a range"),
        ("W:W5,P6:B1", None, "P6", "not a square"),
        ("W:W31;B1", None, "31;B1", "not a square"),
        ("W:W5:B1:X3", None, ":X3", "one list"),
        ("W:W5:W6", None, ":W6", "one list"),
        ("W:W5", None, "", '":B" is missing'),
        (START, "chess", "", "cannot be read as Chess"),
    ],
)
def test_a_bad_fen(text, game, span, words):
    error = refusal(feen.read, text, "draughts", game)
    assert (marked(error), words in error.message) == (span, True), error.message
    assert refusal(feen.read, text, game=game).message == error.message


def test_what_fen_cannot_hold():
    small = feen.read("W:W28:B23", game="draughts")
    assert (small.notes, codes(feen.write(small.record, "draughts").notes)) == ((), "ExtrasDropped")
    assert "cannot hold Chess" in refusal(feen.convert, CHESS_FEN, "pdn").message
    stray = feen.read("8/8/8/8/8/8/8/1M6 / D/d").record
    assert "b1, which is a light square" in refusal(fen, stray).message
    assert refusal(stray.legal_moves).code == "UnknownMoves"
    assert codes(feen.convert("8/8/8/8/8/8/8/M7 m/ D/d", "draughts").notes) == "HandPiecesDropped"


@pytest.mark.parametrize(
    ("text", "move", "words"),
    [
        ("W:W28,50:B23", "50-45", "a capture is forced: 28x19"),
        ("W:W28,50:B23,44,14", "50x39", "a capture of the most pieces is forced: 28x10"),
        (TWO_WAYS, "47x36", "it could be 47x38x24x13x36 or 47x38x20x9x36"),
        ("W:WKc1,Kc5:Bh8", "ce3", "it could be c5-e3 or c1-e3"),
        ("W:Wc3:Bh8", "ed4", "no legal move from that file"),
        (START, "32-22", "is no move of a man"),
        (START, "37-32", "not empty"),
        (START, "19-23", "not to move"),
        (START, "28-23", "empty square"),
        (START, "32-51", "51, which is no dark square"),
        (START, "0000", "is a pass"),
        (START, "Nf3", 'is not a draughts move such as "e2e4" or "32-28"'),
    ],
)
def test_an_illegal_move(text, move, words):
    assert words in refusal(feen.read(text).record.play, move).message


def test_a_capture_may_name_any_squares_on_its_way():
    record = feen.read(TWO_WAYS).record
    assert sorted(record.legal_moves()) == ["47x38x20x9x36", "47x38x24x13x36"]
    assert {fen(record.play(text)) for text in ("47x24x36", "47x33x24x13x36", "47-13-36")} == {"B:WK36:B14"}


def test_a_capture_that_ends_where_it_starts():
    tree = feen.read('[FEN "B:W14,15,22,23:BK10"]\n1. 10x10 *').tree
    assert (moves(tree), fen(tree.children[0].record)) == (["10x10"], "W:W:BK10")
    assert pickle.loads(pickle.dumps(tree)) == tree == tree.flip_colors().flip_colors()


def test_counters():
    record = feen.read("W:WK50,36:BK1:H4:F9").record
    assert [(each.halfmove_clock, each.fullmove_number) for each in map(record.play, ("50-44", "36-31"))] == [
        (5, 9),
        (0, 9),
    ]
    assert feen.read("W:WK50:B44:H4:F9").record.play("50x39").halfmove_clock == 0


def test_a_null_move_is_kept():
    tree = feen.read('[GameType "20"]\n1. -- 19-23 *').tree
    assert moves(tree) == moves(feen.read(feen.write(tree, "pdn").text).tree) == ["--", "19-23"]


def test_a_study_comes_back():
    tree = feen.read(STUDY).tree
    first = tree.children[0]
    assert (tree.comment, first.glyphs, [each.move for each in first.children]) == (
        "A quiet start",
        (1,),
        ["19-23", "18-23"],
    )
    writing = feen.write(tree, "pdn")
    assert " ".join(writing.text.partition('[Result "2-0"]')[2].split()) == (
        '[GameType "20"] { A quiet start } 1. 32-28 $1 19-23 (1... 18-23 $2 { loose } 2. 33-29) '
        "2. 28x19 { [%clk 0:05:00] } 2... 14x23 2-0"
    )
    again = feen.read(writing.text)
    assert (again.format, writing.notes, feen.write(again.tree, "pgn")) == ("pdn", (), writing)
    assert moves(feen.read(feen.write(tree, "csv").text, "csv").tree) == moves(tree)
    assert feen.MoveTree.from_dict(tree.to_dict()) == tree


@pytest.mark.parametrize(
    ("text", "game", "line", "is_assumed"),
    [
        ("1. 32-28 19-23 2. 28x19 1-1", "draughts", "32-28 19-23 28x19", False),
        ("32-28 19-23", "draughts", "32-28 19-23", False),
        (
            "  1. 31-27 17-21(?!) 2. 3731 11-17 3. 41-37  6-11 4. 46-41  1- 6*",
            "draughts",
            "31-27 17-21 37-31 11-17 41-37 6-11 46-41 1-6",
            False,
        ),
        ("1. 11-15 22-18 2. 15-22* 25-18 0-1", "checkers", "11-15 22-18 15x22 25x18", True),
        ('[Red "A"]\n\n1. 09-13 {1 - 2} *', "checkers", "9-13", True),
        ('[GameType "21,B,8,8,N1,0"]\n1. f6-e5', "checkers", "11-15", False),
        ("1. c3-d4 f6e5 2. d4xf6 g7:e5", "russian-draughts", "c3-d4 f6-e5 d4:f6 g7:e5", False),
        ('[GameType "25"]\n1. cd4 fe5 2. d:f6', "russian-draughts", "c3-d4 f6-e5 d4:f6", False),
        ("1. cd4 fg5 *", "russian-draughts", "c3-d4 f6-g5", False),
        ('[White "A"]\n\n1. ab4', "russian-draughts", "a3-b4", False),
        ('1. 32-28 {not /FEN "W:W28:B23"/} 19-23', "draughts", "32-28 19-23", False),
        ("1. 22-18 11-15", "russian-draughts", "c3-d4 f6-e5", True),
        ('[GameType "26"]\n1. c3-d4 f6-e5 2. d4:f6', "brazilian-draughts", "c3-d4 f6-e5 d4xf6", False),
        ('[Variant "Brazilian"]\n1. c3-d4', "brazilian-draughts", "c3-d4", False),
        ('[FEN "W:W21-32:B1-12."]\n1. c3-d4', "russian-draughts", "c3-d4", False),
        ('[FEN "B:W32:B28"]\n1. ... 28x37 *', "draughts", "28x37", False),
        ('[Event "Forfeit"]\n[GameType "20"]\n0-0', "draughts", "", False),
    ],
)
def test_pdn_as_people_write_it(text, game, line, is_assumed):
    reading = feen.read(text)
    assert (reading.format, reading.record.game.id, moves(reading.tree)) == ("pdn", game, line.split())
    assert ("GameAssumed" in codes(reading.notes)) == is_assumed


def test_a_position_between_the_moves_is_refused_for_what_it_is():
    error = refusal(feen.read, '1. 32-28 /FEN "W:W28:B23"/ 19-23 *')
    assert (marked(error), "set up between the moves" in error.message) == ('/FEN "W:W28:B23"/', True)


def test_a_comment_is_not_respelt():
    assert feen.read("1. 32-28 ; or 31 - 27 (!)\n19-23").tree.children[0].comment == "or 31 - 27 (!)"


def test_a_star_is_a_forced_move_unless_it_ends_the_game():
    assert [node.glyphs for node in feen.read("1. 32-28* 19-23*").tree.main_line()] == [(7,), ()]


def test_a_problem_gives_its_start_and_a_game_its_end():
    assert fen(feen.read('[FEN "W:W28,50:B23"]\n1. 28x19 *').record) == "W:W28,50:B23"
    assert fen(feen.read(f'[FEN "{START}"]\n1. 32-28 *').record).startswith("B:W28,31,33,")
    text = feen.write(feen.read(START).record, "pdn").text
    assert (feen.read(text).position, "FEN" in text) == (feen.start_position("draughts"), True)


@pytest.mark.parametrize(
    ("text", "tag", "last"),
    [
        ("1. 32-28 1-0", "2-0", "2-0"),
        ("1. 32-28 1-1", "1-1", "1-1"),
        ('[Result "1-0"]\n1. 32-28 1-0', "1-0", "1-0"),
        ('[Result "1+ - 1-"]\n1. 32-28 *', "1+ - 1-", "*"),
        ("1. 11-15 0-1", "0-1", "0-1"),
    ],
)
def test_results(text, tag, last):
    written = feen.convert(text, "pdn", moves=True).text
    assert (f'[Result "{tag}"]' in written, written.split()[-1]) == (True, last)


@pytest.mark.parametrize(
    ("tag", "words"),
    [('GameType "40"', "Frisian"), ('GameType "20,W,12,12"', "20,W,12,12"), ('Variant "Frysk"', "Frysk")],
)
def test_other_games_are_refused_by_name(tag, words):
    error = refusal(feen.read, f"[{tag}]\n1. 32-28 *")
    assert (error.code, words in error.message, marked(error)) == ("UnknownGame", True, tag.split('"')[1])


def test_the_game_type_is_kept_true():
    text = '[GameType "25,W,8,8,A0,0"]\n1. c3-d4 *'
    assert "25,W,8,8,A0,0" in feen.convert(text, "pdn", moves=True).text
    other = feen.convert(text, "pdn", game="brazilian-draughts", moves=True)
    assert ('[GameType "26"]' in other.text, codes(other.notes)) == (True, "ExtrasDropped")


def test_files():
    text = f'{STUDY}\n\n1. 32-28 1- 8 0-2\n1. 11-15 *\n\n[FEN "W:W50:B1"]\n1-1\n'
    faults = []
    read = list(feen.read_all(io.StringIO(text), on_error=faults.append))
    assert [(each.line, each.record.game.id) for each in read] == [
        (1, "draughts"),
        (9, "checkers"),
        (11, "draughts"),
    ]
    assert [(fault.line, marked(fault)) for fault in faults] == [(8, "1- 8")]
    for text in f"# starts\n{START}\nW:W33,34:B1,2\n", f'Name,FEN\na,{START}\nb,"W:W33,34:B1,2"\n':
        assert [fen(each.record)[:10] for each in feen.read_all(io.StringIO(text))] == [
            "W:W31,32,3",
            "W:W33,34:B",
        ]


def test_lint_finds_a_fault_in_a_variation():
    status, out, errors = run("lint", "--moves", stdin=STUDY.replace("33-29", "33-24").encode())
    assert (status, 'move 3, "33-24", is no move of a man' in out + errors) == (1, True)
    assert run("lint", "--moves", stdin=STUDY.encode())[0] == 0


def test_flips():
    # Turning the board about takes square n to 51 - n.
    flipped = feen.read(STUDY).tree.flip_colors()
    assert moves(flipped) == ["19-23", "32-28", "23x32", "37x28"]
    assert (flipped.record.tags["Result"], flipped.record.tags["Black"]) == ("0-2", "Ann")
    assert feen.write(flipped, "pdn").text.endswith("37x28 0-2")
    assert fen(feen.read("W:WK46,33:B7").record.flip_colors()) == "B:W44:BK5,18"
    for value in flipped, flipped.record:
        assert "light squares" in refusal(value.flip_files).message


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (START, []),
        (
            "W:W3,K4:B46",
            ["White's man on 3 would have been crowned", "Black's man on 46 would have been crowned"],
        ),
        ("W:W21-32,K1:B5", ["White has 13 pieces, but starts with 12"]),
        ("8/8/8/8/8/8/8/1m6 / D/d", ["White's man on b1 is on a light square"]),
    ],
)
def test_problems(text, found):
    assert list(map(str, feen.problems(feen.read(text).record))) == found


def test_pictures():
    def places(record):
        labels = re.findall(
            r'<text x="(\d+)" y="(\d+)">(\d+)<', feen.to_svg(record, numbers=True, coordinates=False)
        )
        return {int(number): (int(x) // 100, int(y) // 100) for x, y, number in labels}

    large, small = feen.read(START).record, feen.read("W:W32:B1").record
    assert (len(places(large)), places(large)[1], places(large)[46], places(small)[1]) == (
        50,
        (1, 0),
        (0, 9),
        (6, 7),
    )
    assert ">46<" not in feen.to_svg(large)
    assert (
        feen.to_svg(feen.read("W:WK33:B").record).count("<path")
        == feen.to_svg(feen.read("W:W33:B").record).count("<path") + 1
    )
    assert "no numbers" in refusal(feen.to_svg, feen.start_position("chess"), numbers=True).message
    assert ">46<" in run("show", "--svg", "--numbers", START)[1]


def test_the_editor():
    do = Driver(str(feen.read("W:W46:B1").position))
    assert "W:W46:B1" in str(do.view)
    do.move("a1", "b2")
    assert ("on 41, from 46" in str(do.view), do.exported("draughts")["text"]) == (True, "W:W41:B1")
    assert "light squares" in str(do("transform", name="flip_files"))
    do.open(f"{STUDY}\n\n{STUDY}\n", "club.pdn")
    do.move("a1")
    saved = list(feen.read_all(io.BytesIO(do.saved()[0])))
    assert [(each.format, "46" in fen(each.record)) for each in saved] == [("pdn", False), ("pdn", True)]


def test_chess_loads_neither_familys_moves_or_files():
    script = "import sys, feen; feen.convert('1. e4 e5', 'pgn', moves=True); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert not re.search(r"(draughts|reversi)\.moves|pdn\.|othello\.", loaded)
