"""Positions as programs, forums and LaTeX wrap them."""

import chess
import pytest

import feen
from tests.helpers import CHESS_FEN, codes

POCKETS = "4k3/8/8/8/8/8/8/4K3[Nq] w - - 0 1"


@pytest.mark.parametrize(
    ("text", "fen"),
    [
        (repr(chess.Board()), CHESS_FEN),
        (f'chess.Board("{CHESS_FEN}")', CHESS_FEN),
        (f"[FEN]{POCKETS}[/FEN]", POCKETS),
        (f"[d]{CHESS_FEN}", CHESS_FEN),
        (f"\\fenboard{{{CHESS_FEN}}}", CHESS_FEN),
    ],
)
def test_markup_is_taken_off(text, fen):
    reading = feen.read(text)
    assert (feen.to_fen(reading.record), "Unwrapped" in codes(reading.notes)) == (fen, True)
