"""The published counts of all lines of play to a depth."""

import pytest

import feen
from tests.helpers import CHESS_FEN, SHOGI_SFEN, XIANGQI_FEN


def perft(record, depth):
    moves = record.legal_moves("uci")
    if depth == 1:
        return len(moves)
    return sum(perft(record.play(move, notation="uci"), depth - 1) for move in moves)


@pytest.mark.parametrize(
    ("text", "depth", "count"),
    [
        (CHESS_FEN, 4, 197_281),
        ("r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq -", 3, 97_862),
        ("8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - -", 5, 674_624),
        ("r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq -", 4, 422_333),
        ("rnbq1k1r/pp1Pbppp/2p5/8/2B5/8/PPP1NnPP/RNBQK2R w KQ -", 3, 62_379),
        ("r4rk1/1pp1qppp/p1np1n2/2b1p1B1/2B1P1b1/P1NP1N2/1PP1QPPP/R4RK1 w - -", 3, 89_890),
        (SHOGI_SFEN, 4, 719_731),
        ("l6nl/5+P1gk/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bKL w RGgsn5p 1", 2, 28_684),
        ("R8/2K1S1SSk/4B4/9/9/9/9/9/1L1L1L3 b RBGSNLP3g3n17p 1", 1, 593),
        (XIANGQI_FEN, 3, 79_666),
    ],
)
def test_perft(text, depth, count):
    assert perft(feen.read(text).record, depth) == count


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("ogi", [22, 484, 11_936, 291_782]),
        ("xiongqi", [22, 484, 11_801, 285_767]),
        ("chess-vs-ogi", [20, 440, 9_792, 240_261]),
    ],
)
def test_perft_of_sashites_engine(name, counts):
    assert [perft(feen.start(name), depth) for depth in (1, 2, 3, 4)] == counts


def test_perft_in_san():
    start = feen.read("r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq -").record
    assert sum(len(start.play(move).legal_moves()) for move in start.legal_moves()) == 2039
