"""The draws of a lone king against few pieces. Other draws are settings of each game's endings."""

from itertools import islice

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.endings import DRAW, Outcome, Past, outcome_for
from feen._games.draughts.rules import KING

_DRAW = outcome_for(True, DRAW, "move limit")


def lone_king_on_ten(board: Board, past: Past) -> Outcome | None:
    """Three pieces have sixteen moves of kings, and fewer have five."""
    pieces, _ = _against_lone_king(board)
    moves = {1: 5, 2: 5, 3: 16}.get(len(pieces))
    return _DRAW if moves and (board.halfmove_clock or 0) >= 2 * moves else None


def lone_king_on_eight(board: Board, past: Past) -> Outcome | None:
    """Two pieces have five moves from the last capture, as have three if the king has the long diagonal."""
    pieces, king = _against_lone_king(board)
    size = board.shape[0]
    diagonal = [square for square in (king, *pieces) if sum(divmod(square, size)) == size - 1]
    if len(pieces) != 2 and (len(pieces), diagonal) != (3, [king]):
        return None
    empty = board.cells.count(EMPTY)
    quiet = sum(before.cells.count(EMPTY) == empty for _, before in islice(past(), 10))
    return _DRAW if max(quiet, board.halfmove_clock or 0) >= 10 else None


def _against_lone_king(board: Board) -> tuple[list[int], int]:
    """The squares of a side that has a king and faces a lone one, and that one's square. Otherwise none."""
    cells = board.cells
    for first in (True, False):
        if sided(KING, first) in cells and sided(KING, not first) in cells:
            own = [at for at, cell in enumerate(cells) if cell != EMPTY and cell.isupper() == first]
            others = [at for at, cell in enumerate(cells) if cell != EMPTY and at not in own]
            if len(others) == 1:
                return own, others[0]
    return [], 0
