"""Draughts's squares, moves, flips and problems. `draughts_and_othello.py` runs the oracles deep."""

import io
import pickle
import re

import draughts
import pytest

import feen
from tests.cli.running import feen as run
from tests.editor.driver import Driver
from tests.formats.samples import STUDY
from tests.games.draughts_and_othello import VARIANTS, compare_draughts, play_draughts
from tests.helpers import refusal

START = "W:W31-50:B1-20"
# The king can reach 36 over 29 and 19, or over 29 and 14.
TWO_WAYS = "W:WK47:B14,19,29,31,42"


def fen(value):
    return feen.write(value, "draughts").text


def moves(tree):
    return [node.move for node in tree.main_line()]


@pytest.mark.parametrize("game", VARIANTS)
def test_draughts_equals_pydraughts(game):
    assert play_draughts(game, 0, 70) > 20
    assert sum(play_draughts(game, seed, 2, crowded=True) for seed in range(25)) > 25


@pytest.mark.parametrize(
    ("game", "fen"),
    [
        ("draughts", "W:WK47:B14,19,29,31,42"),
        ("draughts", "W:WK2:B7,8,9,10,17,18,19,20,27,28,29,30,37,38,39,40"),
        ("draughts", "W:W12:B8,9"),
        ("checkers", "B:W14,15,22,23:BK10"),
        ("checkers", "W:W11:B6,7"),
        ("russian-draughts", "W:Wb6:Bc7,f6"),
        ("russian-draughts", "W:WKa1,h2:Bc3,f4,g3"),
        ("brazilian-draughts", "W:Wb6:Bc7,e7"),
    ],
)
def test_a_corner_of_the_rules(game, fen):
    record = feen.read(fen, game=game).record
    routes = compare_draughts(game, draughts.Board(VARIANTS[game], fen), record)
    assert routes
    for move, text in routes[:4]:
        board = draughts.Board(VARIANTS[game], fen)
        board.push(move)
        compare_draughts(game, board, record.play(text))


def test_where_the_squares_are():
    assert str(feen.read("W:WK46:B1").position) == "1m8/10/10/10/10/10/10/10/10/+M9 / D/d"
    # Black starts in checkers, so it is FEEN's first side, at the bottom.
    assert str(feen.read("W:W32:BK1").position) == "1m6/8/8/8/8/8/8/6+M1 / d/D"
    assert feen.read("B:W21-32:B1-12").position == feen.start_position("checkers")
    assert feen.read("W:W28:B5:H3:F40").record.fullmove_number == 40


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
    # The game stays whole, and the edit of its last position is a new entry after it.
    assert [(each.format, "46" in fen(each.record)) for each in saved] == [
        ("pdn", True),
        ("pdn", False),
        ("pdn", True),
    ]
