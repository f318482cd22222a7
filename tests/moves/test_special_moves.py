"""Rules that random play seldom meets: why a move is refused, and what a last move may have been."""

import io

import pytest

import feen
from tests.helpers import refusal


def record(text):
    return feen.read(text).record


@pytest.mark.parametrize(
    ("text", "move", "words"),
    [
        ("7k/P7/8/8/8/8/8/K7 w - - 0 1", "a8", "does not say what"),
        ("grand: 10/P8k/10/10/10/10/10/10/B9/RRQCAN1B1K w - - 0 1", "a10", "does not say what"),
        ("duck: startpos", "e4", "duck"),
        ("sittuyin: 7k/8/8/8/P7/8/8/KN6[] w - - 0 1", "b1c3f", "not a pawn"),
        ("sittuyin: 7k/8/8/8/P7/8/8/K7[] w - - 0 1", "a4b5r", "no pawn can become"),
        ("sittuyin: 7k/8/8/8/P7/8/8/KF6[] w - - 0 1", "a4b5f", "still has a general"),
        ("sittuyin: 7k/8/2n5/8/P7/8/8/K7[] w - - 0 1", "a4b5f", "is no promotion"),
        ("shouse: 4k3/8/8/8/8/8/8/RN2K3[P] w QB - 0 1", "b1c3p", "brings in a pawn"),
        ("seirawan: 4k3/8/8/8/8/8/8/RN2K3[H] w B - 0 1", "b1c3e", "none in hand"),
        ("seirawan: 4k3/8/8/8/8/8/8/RN2K3[H] w - - 0 1", "b1c3h", "only a piece's first move"),
        ("placement: 8/pppppppp/8/8/8/8/PPPPPPPP/B7[KBk] w - - 0 1", "B@c1", "different colours"),
        ("ataxx: startpos", "Q@a2", "Q"),
        ("othello: startpos", "--", ""),
    ],
)
def test_a_move_is_refused_with_its_rules_reason(text, move, words):
    error = refusal(record(text).play, move)
    assert (error.code, words in error.message) == ("InvalidMove", True)


@pytest.mark.parametrize(
    ("text", "move"),
    [
        ("5k2/8/8/8/8/8/8/4K2R w K - 0 1", "O-O"),
        ("chess960: 3k4/8/8/8/8/8/8/RK6 w A - 0 1", "O-O-O"),
        ("chess960: 8/8/8/8/8/8/8/k3K2R w H - 0 1", "O-O"),
        ("seirawan: 1k6/8/8/8/8/8/8/1N2K3[E] w B - 0 1", "b1c3e"),
        ("seirawan: 8/8/8/1k6/8/8/8/1N2K3[E] w B - 0 1", "b1c3e"),
        ("atomic: 4k3/8/8/4n3/4P3/5N2/8/K3R3 w - - 0 1", "Nxe5"),
        ("cambodian: 8/8/8/8/3k4/8/8/3KM3 w E - 0 1", "e1e3"),
    ],
)
def test_a_check_that_a_special_move_gives_is_possible(text, move):
    assert feen.problems(record(text).play(move)) == []


def test_a_king_and_a_rook_that_are_put_on_their_squares_may_castle():
    start = record("placement: 8/pppppppp/8/8/8/8/PPPPPPPP/R7[KRkr] w - - 0 1")
    rights = [feen.write(start.play(*moves), "fairy").text.split()[2] for moves in (["K@e1"], ["K@d1"])]
    assert rights == ["Q", "-"]


def test_a_promoted_mark_follows_its_rook_in_castling():
    assert record("crazyhouse: 4k3/8/8/8/8/8/8/4K2R~[] w K - 0 1").play("O-O").promoted == {"f1"}


def test_k_may_be_a_file_on_a_wide_board():
    [game] = feen.load_games(
        io.StringIO("[wide:chess]\nmaxFile = 12\nstartFen = k11/12/12/12/12/9p2/10P1/K11 w")
    )
    start = feen.Record(game.start, game)
    assert start.play("kxj3") == start.play("k2j3")


def test_three_of_a_kind_on_a_file_are_counted_from_the_front():
    start = record("3k5/9/9/9/9/9/R8/R8/R8/4K4 w - - 0 1")
    assert start.play("29=8", notation="wxf") == start.play("a3b3", notation="uci")
