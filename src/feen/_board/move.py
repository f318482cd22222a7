"""A move in no particular notation."""

from typing import NamedTuple


class Move(NamedTuple):
    """A drop has no origin, and a null move no target either. A pass goes from a piece's square to itself."""

    origin: int | None = None
    target: int | None = None
    # The kind that is dropped, or that the piece becomes.
    kind: str = ""
    # In en passant, the square of the piece that is taken.
    victim: int | None = None
    # In castling the target is the rook, and these are where the king and the rook end up.
    castles_to: tuple[int, int] | None = None
    # The kind that is gated in from the hand, and its square.
    gate: tuple[str, int] | None = None
    # Where a wall, or the duck, is put.
    wall: int | None = None
    # In draughts, the squares on which a capture lands on its way.
    path: tuple[int, ...] = ()
    # What a record sets up between its moves: squares and their cells, in which a capital is the mover's.
    edits: tuple[tuple[int, str], ...] = ()

    @property
    def is_pass(self) -> bool:
        return self.origin == self.target and not (self.kind or self.path)

    def without_additions(self) -> "Move":
        """Without the gated piece or the wall."""
        return Move(*self[:5], path=self.path)


class IllegalMoveError(Exception):
    """A move cannot be played. The message completes a sentence that starts with the move.

    `move` is the move that was meant, if that is certain.
    """

    def __init__(self, reason: str, move: Move | None = None) -> None:
        super().__init__(reason)
        self.move = move


class AmbiguousMoveError(IllegalMoveError):
    """The text fits each of these legal moves. Those that follow it may show which was meant."""

    def __init__(self, reason: str, moves: list[Move]) -> None:
        super().__init__(reason)
        self.moves = moves
