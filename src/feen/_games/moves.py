"""The steps that moves are made of in every game."""

from typing import NamedTuple

from feen._games.cells import EMPTY, sided
from feen._games.extras import LARGEST_COUNTER, Extras
from feen._games.setup import Setup


class Move(NamedTuple):
    """A move in no particular notation. A drop has no origin, and a pass no target either."""

    origin: int | None = None
    target: int | None = None
    # The kind that is dropped or promoted to, or "+" for a piece's own promoted form.
    kind: str = ""


class IllegalMoveError(Exception):
    """A move cannot be played. The argument completes a sentence that starts with the move."""


def lift(setup: Setup, origin: int) -> str:
    """Take the moving piece off the board."""
    piece = setup.cells[origin]
    if piece == EMPTY:
        raise IllegalMoveError("starts from an empty square")
    if piece.isupper() != setup.first_to_move:
        raise IllegalMoveError("moves a piece of the side that is not to move")
    setup.cells[origin] = EMPTY
    return piece


def land(setup: Setup, target: int, piece: str) -> str:
    """Put a piece down, and return what stood there."""
    taken = setup.cells[target]
    if taken != EMPTY and taken.isupper() == piece.isupper():
        raise IllegalMoveError("lands on a piece of its own side")
    setup.cells[target] = piece
    return taken


def drop(setup: Setup, target: int, kind: str) -> None:
    piece = sided(kind, setup.first_to_move)
    if setup.hands.get(piece, 0) < 1:
        raise IllegalMoveError("drops a piece that is not in hand")
    if land(setup, target, piece) != EMPTY:
        raise IllegalMoveError("drops onto an occupied square")
    setup.add_to_hand(piece, -1)


def pocket(setup: Setup, taken: str) -> None:
    """Give a captured piece, unpromoted, to the side that is moving."""
    if taken.upper() in setup.game.royal and not setup.game._rules.royals_go_to_hand:
        raise IllegalMoveError(f"takes a {setup.game.pieces[taken.upper()]}, which no hand can hold")
    setup.add_to_hand(sided(taken[-1], setup.first_to_move))


def advance_clocks(setup: Setup, resets_clock: bool) -> None:
    """Count the move that the side to move has just made. Counters that were missing start from 0 1."""
    extras = setup.extras
    clock = 0 if resets_clock else (extras.halfmove_clock or 0) + 1
    number = 1 if extras.fullmove_number is None else extras.fullmove_number
    if not setup.first_to_move:
        number += 1
    # The counters come first. `_replace` would be much of a move's time.
    setup.extras = Extras._make((min(clock, LARGEST_COUNTER), min(number, LARGEST_COUNTER), *extras[2:]))
