"""Pawns' rules that are not about en passant or promotion by choice."""

from collections.abc import Iterator
from dataclasses import dataclass

from feen._board.betza import region
from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.rule import Rule


@dataclass(eq=False, repr=False)
class OffFirstRank(Rule):
    """These pawns, each in its side's case, never stand on their own first rank."""

    pawns: str

    def may_stand(self, generator: Generator, piece: str, square: int) -> bool:
        return piece not in self.pawns or square not in region(generator.shape, "*1", piece.isupper())


@dataclass(eq=False, repr=False)
class SittuyinPromotion(Rule):
    """A pawn on the far diagonals, or a side's last pawn, may use a move to replace a lost general.

    It stays where it is or steps as a general, and may not capture, attack a piece or give check.
    """

    pawn: str
    general: str
    squares: str
    adds_piece_moves = True

    def forms(
        self, generator: Generator, piece: str, move: Move, is_capture: bool, forms: list[str]
    ) -> list[str]:
        """An ordinary move never promotes."""
        return forms

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> Iterator[Move]:
        first = board.first_to_move
        general, pawns = sided(self.general, first), board.squares_of(sided(self.pawn, first))
        if general in board.cells:
            return
        for origin in pawns:
            if len(pawns) == 1 or origin in region(generator.shape, self.squares, first):
                near = generator.tables.origins(general, origin)
                for square in (origin, *(square for square in near if board.cells[square] == EMPTY)):
                    move = Move(origin, square, self.general)
                    if not self._attacks(generator, board, move, square):
                        yield move

    def _attacks(self, generator: Generator, board: Board, move: Move, square: int) -> bool:
        after = generator.play(board, move)
        cells = after.cells
        takes = any(cells[each.target or 0] != EMPTY for each in generator.piece_moves(cells, square))
        return takes or generator.is_check(after)

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is None or not move.kind:
            return ""
        if board.cells[move.origin].upper() != self.pawn:
            return "promotes a piece that is not a pawn"
        return "" if move.kind == self.general else "promotes to a piece that no pawn can become"

    def objection(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is None or not move.kind:
            return ""
        if sided(self.general, board.first_to_move) in board.cells:
            return "promotes a pawn while its side still has a general"
        return (
            "is no promotion: a pawn on the far diagonals, or the last pawn, promotes where it stands "
            "or with a step as a general, and may not capture, attack a piece or give check"
        )
