"""The numbers that a move changes."""

from dataclasses import dataclass

from feen._board.board import LARGEST_COUNTER, Board
from feen._board.cells import EMPTY
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.rule import Rule


@dataclass(eq=False, repr=False)
class Clocks(Rule):
    """FEN's two counters. Those that were missing start from 0 1."""

    # The kinds whose drops, and whose moves that cannot be undone, start the halfmove clock again.
    pawns: str = ""

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        origin = move.origin
        if (
            taken != EMPTY
            or (move.kind and origin is not None and not generator.has_demotion)
            or (
                piece.upper() in self.pawns
                and (origin is None or move.target not in generator.tables.paths[piece][origin])
            )
        ):
            board.halfmove_clock = 0
        elif board.halfmove_clock != LARGEST_COUNTER:
            board.halfmove_clock = (board.halfmove_clock or 0) + 1
        if board.fullmove_number is None:
            board.fullmove_number = 1
        if board.first_to_move and board.fullmove_number < LARGEST_COUNTER:
            board.fullmove_number += 1


class CheckCounts(Rule):
    """Counts down the checks that a side must still give, in three-check and its kin."""

    def follows(self, generator: Generator, piece: str, is_capture: bool) -> bool:
        return bool(generator.game._rules.checks_to_win)

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        left = board.game._rules.checks_left(board.extras)
        if left and generator.is_check(board):
            first, second = left
            left = (first, max(0, second - 1)) if board.first_to_move else (max(0, first - 1), second)
            board.extras = board.extras._replace(checks_left=left)
