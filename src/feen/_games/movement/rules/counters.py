"""The numbers that a move changes."""

from dataclasses import dataclass

from feen._games.board import LARGEST_COUNTER, Board
from feen._games.cells import EMPTY
from feen._games.movement.generator import Generator
from feen._games.movement.move import Move
from feen._games.movement.rule import Rule


@dataclass(frozen=True)
class Clocks(Rule):
    """FEN's two counters. Those that were missing start from 0 1."""

    # The kinds whose drops, and whose moves that cannot be undone, start the halfmove clock again.
    pawns: str = ""

    def after_move(self, generator: Generator, setup: Board, move: Move, piece: str, taken: str) -> None:
        clock, number = setup.halfmove_clock or 0, setup.fullmove_number
        resets = taken != EMPTY or (piece.upper() in self.pawns and _is_for_good(generator, move, piece))
        if resets or (move.kind and move.origin is not None and not generator.has_demotion):
            clock = 0
        elif clock < LARGEST_COUNTER:
            clock += 1
        if number is None:
            number = 1
        if setup.first_to_move and number < LARGEST_COUNTER:
            number += 1
        setup.halfmove_clock, setup.fullmove_number = clock, number


def _is_for_good(generator: Generator, move: Move, pawn: str) -> bool:
    return move.origin is None or move.target not in generator.tables.origins[pawn][move.origin]


class CheckCounts(Rule):
    """Counts down the checks that a side must still give, in three-check and its kin."""

    def follows_quiet_move(self, generator: Generator, piece: str) -> bool:
        return bool(generator.game._rules.checks_to_win)

    def after_move(self, generator: Generator, setup: Board, move: Move, piece: str, taken: str) -> None:
        left = setup.game._rules.checks_left(setup.extras)
        if left and generator.is_check(setup):
            first, second = left
            left = (first, max(0, second - 1)) if setup.first_to_move else (max(0, first - 1), second)
            setup.extras = setup.extras._replace(checks_left=left)
