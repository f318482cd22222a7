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
        clock, number = board.halfmove_clock or 0, board.fullmove_number
        origin, target, kind = move[0], move[1], move[2]
        resets = taken != EMPTY or (kind and origin is not None and not generator.has_demotion)
        if not resets and piece.upper() in self.pawns:
            resets = origin is None or target not in generator.tables.paths[piece][origin]
        if resets:
            clock = 0
        elif clock < LARGEST_COUNTER:
            clock += 1
        if number is None:
            number = 1
        if board.first_to_move and number < LARGEST_COUNTER:
            number += 1
        board.halfmove_clock, board.fullmove_number = clock, number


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
