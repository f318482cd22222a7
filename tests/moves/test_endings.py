"""Endings that seeded games seldom come to, and what follows from an ending."""

import io
import pickle

import pytest

import feen
from tests.helpers import refusal, said

DRAW = "1/2-1/2"
THREE_CHECKS = "e4 d5 Bb5+ c6 Bxc6+ Nxc6 Qh5 a6 Qxf7+"


def last_node(game, position, moves="", notation=None):
    tree = feen.MoveTree(feen.read(position, game=game).record).add(*moves.split(), notation=notation)
    return (tree, *tree.main_line())[-1]


def told(outcome):
    return outcome and (outcome.result, outcome.reason)


@pytest.mark.parametrize(
    ("game", "position", "expected"),
    [
        ("chess", "k7/8/1K6/8/8/8/8/7R w - - 149 90", None),
        ("chess", "k7/8/1K6/8/8/8/8/7R w - - 150 90", (DRAW, "move limit")),
        ("chess", "k6R/8/1K6/8/8/8/8/8 b - - 150 90", ("1-0", "checkmate")),
        ("crazyhouse", "k7/8/1K6/8/8/8/8/7R[] w - - 200 190", None),
        ("crazyhouse", "k7/8/1K6/8/8/8/8/7N~[] w - - 0 1", None),
        ("shatranj", "k7/p7/1K6/8/8/8/8/7R w - - 139 90", None),
        ("shatranj", "k7/p7/1K6/8/8/8/8/7R w - - 140 90", (DRAW, "move limit")),
        # A bared king has one move to bare the other.
        ("shatranj", "k7/8/1K6/8/8/8/8/7R b - - 0 1", None),
        ("shatranj", "k7/8/1K6/8/8/8/8/7R w - - 0 1", ("1-0", "bare king")),
        ("shatranj", "k7/8/1K6/8/8/8/8/6RR b - - 0 1", ("1-0", "bare king")),
        ("armageddon", "k7/2Q5/8/8/8/8/8/7K b - - 0 1", ("0-1", "stalemate")),
        ("misere", "k6R/8/1K6/8/8/8/8/8 b - - 0 1", ("0-1", "checkmate")),
        ("suicide", "8/8/8/8/p7/P7/P7/8 w - - 0 1", ("0-1", "count")),
        ("suicide", "8/8/8/8/p7/P7/8/8 w - - 0 1", (DRAW, "count")),
        ("antichess", "8/8/8/8/p7/P7/P7/8 w - - 0 1", ("1-0", "stalemate")),
        ("racingkings", "7K/k7/8/8/8/8/8/8 b - - 0 1", None),
        ("racingkings", "7K/8/k7/8/8/8/8/8 b - - 0 1", ("1-0", "goal")),
        ("racingkings", "k6K/8/8/8/8/8/8/8 w - - 0 1", (DRAW, "goal")),
        ("racingkings", "k7/7K/8/8/8/8/8/8 w - - 0 1", ("0-1", "goal")),
        ("3check", "k7/8/8/8/8/8/8/K6R w - - 0+0 0 1", (DRAW, "last check")),
        ("makruk", "k7/8/8/8/8/8/8/KR6 w - 32 32 40", None),
        ("makruk", "k7/8/8/8/8/8/8/KR6 b - 32 33 40", (DRAW, "move limit")),
        ("makruk", "k7/8/8/8/8/8/8/KM1M4 w - - 0 1", (DRAW, "insufficient material")),
        ("makruk", "k7/8/8/8/8/8/8/KMM5 w - - 0 1", None),
        ("capablanca", "k9/10/10/10/10/10/10/KN8 w - - 0 1", (DRAW, "insufficient material")),
        ("capablanca", "k9/10/10/10/10/10/10/KA8 w - - 0 1", None),
        ("coregal", "k7/8/8/8/8/8/8/K5Q1 w - - 0 1", None),
        ("gustav3", "k9/*8*/*8*/*8*/*8*/*8*/*8*/KN8 w - - 0 1", None),
        ("pocketknight", "k7/8/8/8/8/8/8/KN6[N] w - - 0 1", None),
        # Fairy-Stockfish calls these pieces too few to mate.
        ("ai-wok", "k7/1A6/1K6/8/8/8/8/8 b - - 0 1", ("1-0", "checkmate")),
        ("ai-wok", "k7/8/8/8/8/8/8/KA6 w - - 0 1", None),
        ("newzealand", "k6N/8/1K6/8/8/8/8/8 b - - 0 1", ("1-0", "checkmate")),
        ("newzealand", "k7/8/1K6/8/8/8/8/7N w - - 0 1", None),
        ("knightmate", "8/8/8/8/3K4/2B5/8/k7 b - - 0 1", ("1-0", "checkmate")),
        ("knightmate", "8/8/8/8/3K4/3B4/8/k7 w - - 0 1", None),
        ("bughouse", "k7/8/8/8/8/8/8/K7[] w - - 0 1", None),
        ("xiangqi", "3k5/4a4/4b4/9/9/9/9/4B4/4A4/4K4 w - - 0 1", (DRAW, "insufficient material")),
        ("xiangqi", "3k5/4P4/9/9/9/9/9/9/9/5K3 b - - 0 1", ("1-0", "stalemate")),
        ("draughts", "W:W:BK1", ("0-1", "no move")),
    ],
)
def test_a_position_alone(game, position, expected):
    assert told(feen.read(position, game=game).record.outcome) == expected


JANGGI = "r2k5/9/9/9/9/9/9/9/4K4/R8 w - - 0 1"
XIANGQI_CHECKS = "4k4/R8/9/9/9/9/9/9/9/3K5 w - - 0 1", "a9a10 e10e9 a10a9 e9e10 " * 2


@pytest.mark.parametrize(
    ("game", "position", "moves", "expected"),
    [
        ("go9", "startpos", "E5 pass pass", ("*", "two passes")),
        ("go9", "startpos", "pass E5 pass", None),
        ("xiangqi", *XIANGQI_CHECKS, ("0-1", "perpetual check")),
        ("janggi", JANGGI, "e2e2 d10d10", ("0-1", "two passes")),
        ("janggi", JANGGI.replace("R8", "R6P1"), "e2e2 d10d10", ("1-0", "two passes")),
        ("janggi", JANGGI, "e2d2 d10d10", ("0-1", "bikjang")),
        ("janggitraditional", JANGGI, "e2d2 d10d10", (DRAW, "bikjang")),
        ("janggicasual", JANGGI, "e2d2 d10d10", None),
        ("minishogi", "startpos", "a1b2 e5d4 b2a1 d4e5 " * 3, ("0-1", "repetition")),
        ("minishogi", "4k/5/5/5/K4 w - 1", "e5d4 a1b2 d4e5 b2a1 " * 3, ("0-1", "repetition")),
        ("torishogi", "3k3/7/7/7/7/7/3K3 b - 1", "d1d2 d7d6 d2d1 d6d7 " * 3, ("1-0", "repetition")),
        ("checkers", "W:WK32:BK1", "32-27 1-6 27-32 6-1 " * 2, (DRAW, "repetition")),
        # In shatar a bishop's mate wins only at the end of a series of checks with a rook's in it.
        ("shatar", "k7/p1K5/P7/8/8/7p/8/3B4 w - - 0 1", "Bf3", (DRAW, "mate without shak")),
        ("shatar", "8/pk6/P2K4/8/8/7p/8/1R1B4 b - - 0 1", "Ka8 Kc7 h2 Bf3", (DRAW, "mate without shak")),
        ("shatar", "1k6/p2K4/P7/8/8/7p/8/2RB4 w - - 0 1", "Rb1 Ka8 Bf3", ("1-0", "checkmate")),
        ("shatar", "kr6/pp6/8/3N4/8/8/8/K7 w - - 0 1", "Nc7", ("0-1", "mate by a knight")),
    ],
)
def test_an_ending_that_needs_the_moves_before(game, position, moves, expected):
    node = last_node(game, position, moves, "uci" if "a9" in moves else None)
    assert told(node.outcome) == expected
    assert (
        last_node(game, position, " ".join(moves.split()[:-1]), "uci" if "a9" in moves else None).outcome
        is None
    )


def test_a_position_differs_once_a_right_is_gone():
    assert last_node("chess", "startpos", "Nf3 Nf6 Rg1 Ng8 Rh1 Nf6").repetitions == 1
    assert last_node("chess", "startpos", "e4 Nf6 e5 d5 Nf3 Ng8 Ng1 Nf6").repetitions == 1
    assert last_node("chess", "startpos", "e4 Nf6 Nf3 Ng8 Ng1").repetitions == 2


def test_a_position_comes_back_after_a_capture_and_a_drop():
    moves = "Nc3 Nf6 Nd5 Nxd5 Nf3 Nf4 Ne5 Nd3+ Nxd3 N@g8 N@b1 Nf6 Ne5 Ng8 Nf3 Nf6 Ng1 Ng8"
    assert last_node("crazyhouse", "startpos", moves).repetitions == 2


def test_go_counts_its_start_and_no_node_that_only_holds_a_comment():
    nodes = feen.read("(;GM[1]SZ[9];B[];C[thinking];W[])").tree.main_line()
    assert (nodes[-1].repetitions, nodes[-1].outcome.reason) == (2, "two passes")


def test_a_variation_has_only_its_own_history():
    tree = feen.read("1. Nf3 Nf6 2. Ng1 Ng8 (2... Nc6 3. Nf3 Nb8) 3. Nf3 Nf6 *").tree
    assert tree.main_line()[-1].repetitions == 2
    assert tree.main_line()[2].children[1].main_line()[-1].repetitions == 2
    assert tree.main_line()[2].children[1].repetitions == 1


def test_no_move_is_legal_after_a_variants_own_ending():
    record = feen.start("3check").play(*THREE_CHECKS.split())
    assert record.legal_moves() == ()
    for call in record.play, record.move, feen.MoveTree(record).add:
        error = refusal(call, "Kxf7")
        assert error.message == '"Kxf7" comes after the end of the game: White wins (last check)'
        assert error.code is feen.ErrorCode.INVALID_MOVE


def test_moves_stay_legal_after_a_draw_by_rule():
    assert len(feen.read("k7/8/8/8/8/8/8/7K w - - 0 1").record.legal_moves()) == 3


@pytest.mark.parametrize(
    ("text", "format"),
    [
        (f'[Variant "Three-check"]\n\n{THREE_CHECKS} Kxf7 Nf3 *', "pgn"),
        ("(;GM[4]SZ[15];B[aa];W[ab];B[ba];W[bb];B[ca];W[cb];B[da];W[db];B[ea];W[oo];B[nn])", "sgf"),
    ],
)
def test_a_file_that_plays_on_is_read_and_kept_whole(text, format):
    reading = feen.read(text)
    assert "move 10," in said(reading)
    assert "comes after the end of the game" in said(reading)
    assert len(reading.tree.main_line()) == 11
    assert pickle.loads(pickle.dumps(reading.tree)) == reading.tree
    assert len(feen.read(feen.write(reading.tree.flip_colors(), format).text).tree.main_line()) == 11


def test_a_game_whose_moves_are_not_known_has_no_outcome():
    assert refusal(lambda: feen.start("chushogi").outcome).code is feen.ErrorCode.UNKNOWN_MOVES
    assert (
        refusal(lambda: feen.MoveTree(feen.start("raumschach")).outcome).code is feen.ErrorCode.UNKNOWN_MOVES
    )


def test_an_outcome_can_be_pickled():
    outcome = feen.start("chess").play("f3", "e5", "g4", "Qh4").outcome
    assert pickle.loads(pickle.dumps(outcome)) == feen.Outcome("0-1", feen.Side.SECOND, "checkmate")


def test_janggis_points_do_not_overrule_a_mate():
    outcome = feen.read("R2k5/R8/9/9/9/r7r/n7n/c7c/9/4K4 b - - 0 1", game="janggi").record.outcome
    assert (outcome.result, outcome.reason) == ("1-0", "checkmate")


def test_a_knight_that_can_become_a_queen_is_enough_to_mate():
    [game] = feen.load_games(io.StringIO("[up:chess]\npromotedPieceType = n:q\n"))
    fen = "4k3/8/8/8/8/8/8/N3K3 w - - 0 1"
    assert feen.read(fen, game=game).record.outcome is None
    assert feen.read(fen).record.outcome.reason == "insufficient material"
