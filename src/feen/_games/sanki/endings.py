"""How ōgi, xiongqi and their pairings end. No draw has to be claimed."""

from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.endings import DRAW, Endings, Outcome, Past, outcome_for

_LAST_MOVE = 300


def _only_royals(board: Board) -> bool:
    """Even a king against a general, which could be mated with its own help."""
    game = board.game
    if game.pockets and board.hands:
        return False
    return all(cell == EMPTY or cell.upper() in game.royal for cell in board.cells)


def _too_long(board: Board, past: Past) -> Outcome | None:
    return outcome_for(True, DRAW, "move limit") if (board.fullmove_number or 1) > _LAST_MOVE else None


ENDINGS = Endings(
    is_dead=_only_royals, by_history=(_too_long,), move_limit=50, repetitions=3, repeats_past_clock=True
)
