"""How a game ends: its settings, and the one order in which they are judged."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

from feen._board.board import Board
from feen._board.move import Move
from feen._tokens import Side

# A verdict is always one side's.
WIN, DRAW, LOSS = 1, 0, -1
RESULTS = ("1-0", "0-1", "1/2-1/2")
_RESULTS = {Side.FIRST: "1-0", Side.SECOND: "0-1"}


@dataclass(frozen=True)
class Outcome:
    """How a game has ended.

    `result` has the first side's score first: "1-0", "0-1", "1/2-1/2", or "*" if the board does not say.
    `winner` is a Side or None. `reason` is a few words, such as "checkmate" or "insufficient material".

    >>> feen.start("chess").play("f3", "e5", "g4", "Qh4").outcome
    Outcome(result='0-1', winner=<Side.SECOND: 'second'>, reason='checkmate')
    """

    __module__ = "feen"

    result: str
    winner: Side | None
    reason: str


def outcome_for(first: bool, verdict: int, reason: str) -> Outcome:
    """`verdict` is the first side's, or the second's."""
    if verdict == DRAW:
        return Outcome("1/2-1/2", None, reason)
    winner = Side.FIRST if first == (verdict == WIN) else Side.SECOND
    return Outcome(_RESULTS[winner], winner, reason)


# Gives each move that led to a board, with the board that it was made on, latest first.
Past = Callable[[], Iterator[tuple[Move, Board]]]
BoardRule = Callable[[Board], Outcome | None]
HistoryRule = Callable[[Board, Past], Outcome | None]


def no_past() -> Iterator[tuple[Move, Board]]:
    return iter(())


@dataclass(frozen=True, eq=False, repr=False)
class Endings:
    """Only those that need no claim. A verdict is that of the side to move."""

    # The game's own ways to end, which the board shows. No move is legal after one.
    own: tuple[BoardRule, ...] = ()
    checkmate: int | HistoryRule = LOSS
    stalemate: int = DRAW
    # Whether stalemate's verdict is that of the side with fewer pieces, whichever is to move.
    counts_pieces: bool = False
    # Whether no series of moves could win.
    is_dead: Callable[[Board], bool] | None = None
    by_history: tuple[HistoryRule, ...] = ()
    # So many moves by each side without the halfmove clock starting again are a draw. 0 is no limit.
    move_limit: int = 75
    # How many times a position must stand to end the game, or 0. An absolute verdict is the first side's.
    repetitions: int = 5
    repetition: int = DRAW
    repetition_is_absolute: bool = False
    # Whether a move that starts the halfmove clock again can be undone, as xiongqi's step sideways can.
    repeats_past_clock: bool = False
    # The same for a side that has checked with every move in between, and so loses.
    perpetual_check: int = 0
    # The first side's verdict in place of a draw.
    tiebreak: Callable[[Board], int] | None = None
    # A way to win that the game has and feen cannot judge, or "".
    unknown: str = ""

    def judge(self, board: Board, past: Past = no_past) -> Outcome | None:
        outcome = self._by_board(board, past) or self._by_history(board, past)
        return outcome and self._without_draws(board, outcome)

    def by_own_rule(self, board: Board) -> Outcome | None:
        for rule in self.own:
            if outcome := rule(board):
                return self._without_draws(board, outcome)
        return None

    def _without_draws(self, board: Board, outcome: Outcome) -> Outcome:
        if self.tiebreak and outcome.result == "1/2-1/2":
            return outcome_for(True, self.tiebreak(board), outcome.reason)
        return outcome

    def _by_board(self, board: Board, past: Past) -> Outcome | None:
        if self.own and (outcome := self.by_own_rule(board)):
            return outcome
        generator, first = board.game._generator, board.first_to_move
        can_move = generator.has_legal_move(board)
        if not can_move and generator.is_check(board):
            mate = self.checkmate
            return outcome_for(first, mate, "checkmate") if isinstance(mate, int) else mate(board, past)
        if (can_move or self.stalemate == DRAW) and self.is_dead and self.is_dead(board):
            return outcome_for(first, DRAW, "insufficient material")
        if can_move:
            return None
        if self.counts_pieces:
            return outcome_for(True, -self.stalemate * more_pieces(board), "count")
        has_king = "K" in board.game.pieces or board.game.royal
        return outcome_for(first, self.stalemate, "stalemate" if has_king else "no move")

    def _by_history(self, board: Board, past: Past) -> Outcome | None:
        for rule in self.by_history:
            if outcome := rule(board, past):
                return outcome
        # While makruk's count runs, it is in the clock's place.
        limit = board.extras.counting_limit + 1 if board.extras.counting_limit else 2 * self.move_limit
        if limit and (board.halfmove_clock or 0) >= limit:
            return outcome_for(True, DRAW, "move limit")
        return self._by_repetition(board, past) if self.repetitions and past is not no_past else None

    def _by_repetition(self, board: Board, past: Past) -> Outcome | None:
        times, first = earlier_times(board, past), board.first_to_move
        if 1 < self.perpetual_check <= len(times) + 1:
            boards = [board, *(each for _, each in islice(past(), times[self.perpetual_check - 2] - 1))]
            is_checked, has_checked = (
                all(map(board.game._generator.is_check, boards[at::2])) for at in (0, 1)
            )
            if is_checked != has_checked:
                return outcome_for(first, WIN if is_checked else LOSS, "perpetual check")
        if len(times) + 1 < max(2, self.repetitions):
            return None
        return outcome_for(first or self.repetition_is_absolute, self.repetition, "repetition")


def earlier_times(board: Board, past: Past) -> list[int]:
    """How many plies ago this position stood, each time that it did."""
    # Without hands, no position from before the clock last started can come back.
    is_unbounded = (
        board.has_pockets or board.extras.counting_limit or board.game._rules.endings.repeats_past_clock
    )
    steps = islice(past(), None if is_unbounded else board.halfmove_clock)
    cells = board.cells
    # The cells alone rule out most boards. Go's are a list at the start, and a text after a move.
    return [
        plies
        for plies, (_, other) in enumerate(steps, 1)
        if (other.cells == cells or type(other.cells) is not type(cells))
        and _identity(other) == _identity(board)
    ]


def _identity(board: Board) -> tuple[object, ...]:
    """All but its counters."""
    extras = board.extras._replace(
        counting_limit=None, checks_left=board.game._rules.checks_left(board.extras)
    )
    rights = board.rooks, board.stepped, board.dropped
    return "".join(board.cells), board.first_to_move, board.hands, rights, extras


def more_pieces(board: Board) -> int:
    """The first side's verdict, if the side with more pieces on the board wins."""
    first, second = sum(map(str.isupper, board.cells)), sum(map(str.islower, board.cells))
    return (first > second) - (first < second)


def first_side_wins(board: Board) -> int:
    return WIN


def second_side_wins(board: Board) -> int:
    return LOSS


def two_passes(board: Board, past: Past) -> Outcome | None:
    passes = [move for move, _ in islice(past(), 2) if move.is_pass]
    return outcome_for(True, DRAW, "two passes") if len(passes) == 2 else None
