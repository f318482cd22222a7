"""FEN's `~`, which stays with its piece."""

from feen._board.board import Board
from feen._board.cells import EMPTY, WALL
from feen._board.move import Move
from feen._notation.coordinates import square_index


def carry_marks(board: Board, move: Move, *, earns_one: bool = False) -> None:
    """On the board after a move, which still has the marks from before it."""
    if move.origin is None or move.target is None or move.is_pass:
        return
    start, end, old = board.name(move.origin), board.name(move.target), board.extras.promoted
    if move.castles_to:
        moved = dict(zip((start, end), map(board.name, move.castles_to), strict=True))
        promoted = frozenset(moved.get(square, square) for square in old)
    elif start in old or earns_one:
        promoted = old - {start} | {end}
    else:
        promoted = old - {end}
    board.extras = board.extras._replace(promoted=promoted)


def drop_stray_marks(board: Board) -> None:
    """A piece can also go without being landed on: en passant, in a blast, or by turning into a wall."""
    marks = board.extras.promoted
    strays = {name for name in marks if board.cells[square_index(board.shape, name)] in (EMPTY, WALL)}
    board.extras = board.extras._replace(promoted=marks - strays)
