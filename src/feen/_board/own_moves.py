"""What a family gives in place of Betza strings and small rules."""

from feen._board.board import Board
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.promoted_marks import carry_marks, drop_stray_marks


class OwnMoves(Generator):
    """For a family whose moves Betza's notation cannot describe, such as Go's. Its games have no check.

    It gives `legal_moves`, `make` and the two reasons.
    """

    def __init__(self, game: Game) -> None:
        super().__init__(game, ())

    def make(self, board: Board, move: Move) -> None:
        """Change a copy of the board before the move into the board after it."""
        raise NotImplementedError

    def play(self, board: Board, move: Move) -> Board:
        after = board.copy()
        self.make(after, move)
        if after.extras.promoted:
            carry_marks(after, move)
            drop_stray_marks(after)
        return after

    def why_cannot_make(self, board: Board, move: Move) -> str:
        """Why `make` could not play the move even for a reader that forgives illegal ones, or ""."""
        raise NotImplementedError

    def why_illegal(self, board: Board, move: Move) -> str:
        """For a move that can be made. It completes a sentence that starts with the move, or is ""."""
        raise NotImplementedError

    def play_if_legal(self, board: Board, move: Move) -> Board | None:
        return self.play(board, move) if self.is_legal(board, move) else None

    def is_legal(self, board: Board, move: Move) -> bool:
        return not (self.why_cannot_make(board, move) or self.why_illegal(board, move))

    def has_legal_move(self, board: Board) -> bool:
        return bool(self.legal_moves(board))
