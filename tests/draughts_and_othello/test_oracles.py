"""A quick sample of what `oracles.py` runs deep."""

import random

import draughts
import pyffish
import pytest

import feen
from tests.draughts_and_othello.oracles import VARIANTS, compare_draughts, play_draughts, play_othello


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


def test_othello_equals_open_spiel():
    assert any(["pass" in play_othello(seed)[0] for seed in range(8)])  # noqa: C419


@pytest.mark.parametrize(("game", "seed"), [("flipello", 3), ("flipello10", 0), ("flipersi", 0)])
def test_reversi_equals_fairy_stockfish(game, seed):
    rng, fen, record = (
        random.Random(seed),
        pyffish.start_fen(game),
        feen.Record(feen.start_position(game), game),
    )
    while moves := sorted(pyffish.legal_moves(game, fen, [])):
        assert sorted(record.legal_moves("uci")) == moves
        move = rng.choice(moves)
        fen, record = pyffish.get_fen(game, fen, [move]), record.play(move)
        ours = feen.write(record, "fairy").text
        # Only flipersi has its discs in hand.
        assert ours == fen if game == "flipersi" else ours.partition("[")[0] == fen.partition("[")[0]
        assert ours.partition("]")[2] == fen.partition("]")[2]
        if "@" in move and fen.partition("[")[0].strip("Pp/") == "":
            break
    assert (record.legal_moves(), record.fullmove_number > 20) == ((), True)
