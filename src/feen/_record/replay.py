"""The one loop that plays a tree's moves: for readers, `lint`, stored trees, flips and the editor."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from feen._board.board import Board
from feen._board.move import IllegalMoveError, Move
from feen._games.playing import play
from feen._record.nodes import Node

# A node's move if it has one, the board after it, and why it is illegal if it was played all the same.
Made = tuple[Move | None, Board, str]
# Makes the move of the node at an index, given the board and the move before it, or raises IllegalMoveError.
Player = Callable[[int, Board, Move | None], Made]


class Played(NamedTuple):
    """What came of one node."""

    at: int
    before: Board
    # None if there is no move, or it cannot be played. The board then stays as it is.
    move: Move | None
    after: Board
    # Why it is illegal.
    reason: str


def replay(
    start: Board,
    nodes: Sequence[Node],
    player: Player,
    previous: Move | None = None,
    known: Sequence[Played] = (),
) -> Iterator[Played]:
    """Each node after the root, but for those that follow a move which cannot be played.

    The nodes may also be any path down a tree. `previous` led to `start`, and `known` is what came of the
    first nodes, if they have been played before.
    """
    # After the last node. The board is None if that could not be played.
    board: Board | None = start
    move, known_count = previous, len(known)
    # The same for each variation that is still to come, last first.
    waiting: list[tuple[Board | None, Move | None]] = []
    for at, last in enumerate(nodes[:-1], 1):
        if not last.child_count:
            board, move = waiting.pop()
        elif last.child_count > 1:
            waiting += [(board, move)] * (last.child_count - 1)
        if (before := board) is None:
            continue
        if at <= known_count:
            _, _, move, board, reason = known[at - 1]
        else:
            try:
                move, board, reason = player(at, before, move)
            except IllegalMoveError as error:
                board, move, reason = None, None, str(error)
        # Calling the class would cost as much as all the rest of this loop.
        yield tuple.__new__(Played, (at, before, move, board or before, reason))


def made(board: Board, move: Move | None) -> Made:
    """For a move that is known, or a node that has none."""
    return move, board if move is None else play(board, move), ""
