"""A quick sample of what `python -m tests.moves.fairy` runs deep."""

import pyffish
import pytest

import feen
from tests.moves.fairy import (
    GAMES,
    check_check,
    check_result,
    check_spellings,
    play_games,
    their_moves,
)


def test_which_games_have_moves():
    without = {game.id for game in feen.games() if not game.notations}
    assert without == {"chushogi", "chess-1d", "raumschach"}
    assert len(GAMES) == 118


@pytest.mark.parametrize("name", GAMES)
def test_a_seeded_game(name):
    assert play_games(name, games=1, plies=24, seed=0) > 0


# What a short game seldom comes to. Each position is compared, and so is the result of each of its moves.
CORNERS = [
    ("chess", "r3k2r/1P6/8/3pP3/8/8/8/R3K2R w KQkq d6 0 1"),
    ("fischerandom", "1r4kr/8/8/8/8/8/8/qRK4R w KQkq - 0 1"),
    ("crazyhouse", "4k2r/6P1/8/8/8/8/3q~4/4K3[] w k - 0 1"),
    ("loop", "4k2r/6P1/8/8/8/8/3q4/4K3[] w k - 0 1"),
    ("bughouse", "4k2r/6P1/8/8/8/8/3q~4/4K3[N] w k - 0 1"),
    ("koedem", "4k3/pppppppp/8/8/8/8/PPPPPPPP/4K3[KN] w - - 0 1"),
    ("3check", "4k3/8/8/8/8/8/8/R3K3 w - - 2+3 0 1"),
    ("atomic", "r3k2r/1p3p2/8/3p4/2BP4/8/3n4/R3K2R w KQkq - 0 1"),
    ("atomic", "8/8/8/8/8/8/4k3/r3K2R w K - 0 1"),
    ("atomic", "3qk3/8/8/8/8/8/3Q4/r3K3 w - - 0 1"),
    ("atomar", "8/8/8/3nk3/2b1K3/3R4/8/8 w - - 0 1"),
    ("petrified", "4k3/8/8/3p*3/2n5/1B1N4/2p5/3K4 w - - 0 1"),
    ("petrified", "k3r3/3P4/8/8/8/8/8/3K4 w - - 0 1"),
    ("giveaway", "4k3/8/8/8/8/8/8/RK2K2R w K - 0 1"),
    ("losers", "4k3/8/8/8/8/2p5/r7/1N2K3 w - - 0 1"),
    ("racingkings", "8/8/8/8/8/k7/8/1R4NK w - - 0 1"),
    ("coregal", "3r3k/2P5/8/8/8/8/1b6/2N1K1Q1 w - - 0 1"),
    ("spartan", "2k5/8/8/8/8/8/1h6/2R1K3 b - - 0 1"),
    ("spartan", "k1k5/8/8/8/8/8/1h6/2R1K3 b - - 0 1"),
    ("berolina", "4k3/8/8/8/2Pp4/8/8/4K3 b - d3c4 0 1"),
    ("pawnsideways", "4k3/8/8/8/2Pp4/8/8/4K3 b - c3c4 0 1"),
    ("torpedo", "4k3/8/P7/8/3p4/8/2P5/4K3 w - - 0 1"),
    ("wolf", "7k/PS6/8/8/8/2p5/8/1S6/3P4/K7 w - - 0 1"),
    ("grand", "9k/P9/1P8/2P7/10/10/10/10/10/RRQCANNB1K w - - 0 1"),
    ("grand", "10/P8k/10/10/10/10/10/10/B9/RRQCANNB1K w - - 0 1"),
    ("troitzky", "****1k****/**6**/*1P6*/*8*/P9/10/*8*/*8*/**6**/****1K**** w - - 0 1"),
    ("shako", "10/5k4/10/10/10/10/10/10/1R3K2Rc/10 w KQ - 0 1"),
    ("seirawan", "4k3/8/8/8/8/8/8/R3K2R[HE] w KQ - 0 1"),
    ("seirawan", "4k3/8/8/8/1b6/8/8/RN2K2R[E] w KQB - 0 1"),
    ("shouse", "4k3/pppppppp/pppppppp/pppppppp/PPPPPPPP/PPPPPPPP/8/RN2K3[P] w QB - 0 1"),
    ("placement", "nnrkbqb1/pppppppp/8/8/8/8/PPPPPPPP/R1N1K1Q1[RBBNr] w - - 0 1"),
    ("placement", "nnrkbqb1/pppppppp/8/8/8/8/PPPPPPPP/RNBQ2NR[KBr] w - - 0 1"),
    ("makruk", "4k3/8/8/8/8/8/4p3/R3K3 w - - 0 1"),
    ("makruk", "4k3/4P3/8/8/8/8/8/R1S1K3 b - - 0 1"),
    ("makruk", "3sk3/8/8/8/8/8/8/1N1rK1SS w - 128 9 50"),
    ("makruk", "8/8/8/4k3/3P4/8/8/RR2K3 b - - 0 1"),
    ("makruk", "8/8/8/4k3/3P4/8/8/4K3 b - - 0 1"),
    ("makruk", "4k3/8/8/8/8/8/3m4/NN2K3 w - - 0 1"),
    ("cambodian", "4k3/8/8/8/8/8/3m4/SS2K3 w - - 0 1"),
    ("cambodian", "3mk3/p7/8/8/8/8/P7/RN1KM3 w - - 0 1"),
    ("cambodian", "3mk3/R7/8/8/8/8/8/3KM3 w DEde - 0 1"),
    ("asean", "4k3/8/8/8/8/8/3q4/N3K3 w - - 0 1"),
    ("asean", "4k3/8/8/8/8/8/4p3/2B1K3 w - - 0 1"),
    ("cambodian", "r2mk3/8/8/8/8/8/8/R2KM3 w DEde - 0 1"),
    ("cambodian", "3mk3/8/8/8/8/8/8/r2KM3 w DEde - 0 1"),
    ("makpong", "4k3/8/8/8/8/8/3r4/R2K4 w - - 0 1"),
    ("sittuyin", "7k/8/2P5/4n3/P7/8/8/K7[] w - - 0 1"),
    ("sittuyin", "7k/8/8/8/P7/8/8/K7[] w - - 0 1"),
    ("shoshogi", "k8/9/4E4/9/9/9/9/9/r3K4 w - - 0 1"),
    ("torishogi", "3k3/7/7/SS5/S6/7/3K3[S] w - - 0 1"),
    ("dobutsu", "l2/2C/3/2L[C] w - - 0 1"),
    ("kyotoshogi", "k4/5/2+p2/2S2/4K[P] w - - 0 1"),
    ("micro", "k3/4/1+p2/1+R2/3K[P] w - - 0 1"),
    ("yarishogi", "6k/NB5/7/7/7/7/7/7/K6[] w - - 0 1"),
    ("xiangqi", "3k5/9/2P1P4/2P1P4/4P4/9/9/9/9/5K3 w - - 0 1"),
    ("xiangqi", "3k5/4c4/9/9/9/2B6/1R7/9/3n5/2BAK4 w - - 0 1"),
    ("supply", "3k5/9/9/9/9/9/9/9/9/4K4[RBAP] w - - 0 1"),
    ("xiangqi", "3k5/9/9/9/9/9/R3C4/4C4/R8/4K4 w - - 0 1"),
    ("janggi", "5k3/4c4/3P5/9/9/4p4/4C4/3R1C3/4A4/3K5 w - - 0 1"),
    ("janggi", "4k4/9/9/9/9/R8/9/9/r3K4/9 w - - 0 1"),
    ("janggicasual", "4k4/9/9/9/9/R8/9/9/4K4/9 w - - 0 1"),
    ("ataxx", "Ppp4/ppp4/ppp4/7/7/7/7 w - - 0 1"),
    ("chess", "8/8/8/k2pP2R/8/8/8/4K3 w - d6 0 1"),
    ("chess", "k7/8/8/8/N7/8/8/R3K3 w - - 0 1"),
    ("chess", "5k2/8/8/8/8/8/8/4K2R w K - 0 1"),
    ("fischerandom", "4k1r1/8/8/8/8/8/8/6KR w H - 0 1"),
    ("fischerandom", "k7/8/8/8/8/8/8/r5KR w H - 0 1"),
    ("giveaway", "4k3/8/8/8/8/8/8/3K1K1R w - - 0 1"),
    ("giveaway", "4k3/8/8/8/8/8/8/R3K2R w KQ - 0 1"),
    ("crazyhouse", "k7/4P3/8/8/8/8/8/4K3[] w - - 5 9"),
    ("chessgi", "1r5k/P7/8/8/8/8/3q4/4K3[] w - - 0 1"),
    ("atomic", "4k3/4n3/8/8/8/8/1r6/K3R3 w - - 0 1"),
    ("atomic", "4k3/8/8/4n3/8/5N2/8/K3R3 w - - 0 1"),
    ("chigorin", "7k/P7/8/8/8/8/p7/7K w - - 0 1"),
    ("atomic", "4k3/8/8/4n3/3p4/5N2/8/K3R3 w - - 0 1"),
    ("atomic", "4k3/8/8/8/8/8/7p/4K1NR b K - 0 1"),
    ("horde", "4k3/8/8/8/8/1p6/8/P7 w - - 0 1"),
    ("cambodian", "4k3/8/8/4P3/8/8/8/R3K3 w - 126 9 50"),
    ("cambodian", "k3r3/8/8/8/8/8/4K3/4M3 w E - 0 1"),
    ("seirawan", "4k3/8/8/8/8/8/8/R3K2R[H] w AEH - 0 1"),
    ("chigorin", "7k/P7/8/8/8/8/p7/7K b - - 0 1"),
    ("torpedo", "4k3/8/8/1p6/8/P7/8/4K3 w - - 0 1"),
    ("berolina", "7k/8/8/8/8/8/2P5/K7 w - - 0 1"),
    ("seirawan", "4k3/P7/8/8/8/8/8/4K3[H] w E - 0 1"),
    ("seirawan", "4k3/8/8/8/8/8/8/R3K2R[H] w A - 0 1"),
    ("seirawan", "4k3/8/8/8/8/8/4K3/R6R[H] w AH - 0 1"),
    ("placement", "4k3/8/8/8/8/8/8/B2K3R[] w - - 0 1"),
    ("makruk", "4k3/8/8/8/8/8/8/R1S1K3 w - 128 9 50"),
    ("makruk", "4k3/8/8/4P3/8/8/8/R3K3 w - - 7 50"),
    ("makruk", "3mk3/8/8/8/8/8/8/3RK3 w - 128 9 50"),
    ("makruk", "4k3/8/8/8/8/8/4p3/R3K1m1 w - - 3 9"),
    ("makruk", "4k3/8/8/8/8/P7/8/R3K3 w - - 3 9"),
    ("cambodian", "4k3/8/8/8/8/P7/8/R3K3 w - - 3 9"),
    ("cambodian", "4k3/8/8/8/8/8/4r3/3KM3 w DE - 3 9"),
    ("cambodian", "4k3/8/8/3r4/8/8/8/3KM3 w DE - 3 9"),
    ("asean", "4k3/8/8/8/8/P7/8/R3K3 w - - 3 9"),
    ("asean", "1r2k3/8/8/8/8/8/4p3/4K3 w - - 3 9"),
    ("makpong", "4k3/8/8/8/8/8/1R6/r2K4 w - - 0 1"),
    ("sittuyin", "8/8/8/8/R1P3k1/8/8/K7[] w - - 0 1"),
    ("sittuyin", "n6k/8/2P5/8/8/8/8/K7[] w - - 0 1"),
    ("janggi", "9/3k5/9/9/9/9/9/9/r3K4/R8 w - - 0 1"),
    ("janggi", "9/4k4/9/9/9/9/9/9/4K4/3r5 w - - 0 1"),
]


@pytest.mark.parametrize(("name", "fen"), CORNERS)
def test_a_corner_of_the_rules(name, fen):
    record, moves = feen.read(fen, "fairy", name).record, their_moves(name, fen)
    assert sorted(record.legal_moves("uci")) == sorted(moves)
    check_check(name, record, fen)
    assert moves
    for move in moves[:: 1 + len(moves) // 45]:
        check_spellings(name, record, fen, move)
        check_result(
            name, record.play(move), pyffish.get_fen(name, fen, [move], name == "fischerandom"), move
        )


@pytest.mark.parametrize(("name", "fen"), CORNERS)
def test_a_move_is_marked_if_it_gives_check_and_makes_no_problem(name, fen):
    record = feen.read(fen, "fairy", name).record
    results = [record.play(move, notation="uci") for move in record.legal_moves("uci")]
    if "san" in record.game.notations:
        marks = ["#" if each.is_checkmate else "+" if each.is_check else "" for each in results]
        assert [text[len(text.rstrip("+#")) :] for text in record.legal_moves("san")] == marks
    assert feen.problems(record) or not any(map(feen.problems, results))


@pytest.mark.parametrize("rank", ["6S1", "6SS"])
def test_cambodias_count_starts_with_three_pieces_and_not_with_four(rank):
    fen = f"3k4/r1r5/8/8/8/8/{rank}/n3K2N b - - 0 9"
    after = feen.read(fen, game="cambodian").record.play("a7a6")
    assert feen.write(after, "fairy").text == pyffish.get_fen("cambodian", fen, ["a7a6"])
