"""Playing a list of moves, in whichever notation, as far as the caller asked."""

from collections.abc import Callable

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.draft import Draft
from feen._formats.fen import quick
from feen._games.moves import IllegalMoveError
from feen._games.setup import Setup
from feen._record import Record, make_record

# Each move of a list, with its offset in the draft.
Moves = list[tuple[int, str]]
# Plays one move on a setup, or raises IllegalMoveError.
Player = Callable[[Setup, str], None]


def record_of(setup: Setup) -> Record:
    return make_record(quick.position_of(setup) or setup.position(), setup.game, setup.extras)


def play_each(draft: Draft, setup: Setup, moves: Moves, play: Player) -> None:
    """If the draft asks for every ply, it is given the record before each move."""
    draft.earlier = []
    keeps_all = draft.ply == "all"
    for number, (start, move) in enumerate(moves, 1):
        if keeps_all:
            draft.earlier.append(record_of(setup))
        try:
            play(setup, move)
        except IllegalMoveError as reason:
            message = f"move {number}, {quote(move)}, {reason}"
            raise draft.refusal(ErrorCode.INVALID_MOVE, message, start, start + len(move)) from None
