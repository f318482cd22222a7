"""Playing a list of moves, in whichever notation, as far as the caller asked."""

from collections.abc import Sequence
from typing import NamedTuple

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.draft import Draft
from feen._formats.fen import quick
from feen._games.move_notations import read_move
from feen._games.movement.move import IllegalMoveError, Move
from feen._games.playing import make_move, read_forgivingly, why_unplayable
from feen._games.setup import Setup
from feen._record import Record, make_record
from feen._record.notes import NoteCode
from feen._wording import plural

# Each move of a list, with its offset in the draft.
Moves = list[tuple[int, str]]


class Illegal(NamedTuple):
    """A move that was played although it is illegal."""

    number: int
    text: str
    reason: str
    before: Setup
    move: Move


def record_of(setup: Setup) -> Record:
    return make_record(quick.position_of(setup) or setup.position(), setup.game, setup.extras)


def play_each(
    draft: Draft, setup: Setup, moves: Moves, notations: Sequence[str], *, forgives: bool
) -> list[Illegal]:
    """If the draft asks for every ply, it is given the record before each move.

    With `forgives`, an illegal move that has a sensible result is played, and returned.
    A null move is always played.
    """
    draft.earlier, illegal = [], []
    keeps_all, unplayable, move = draft.ply == "all", why_unplayable(setup), None
    for number, (start, text) in enumerate(moves, 1):
        if keeps_all:
            draft.earlier.append(record_of(setup))
        try:
            if unplayable:
                raise IllegalMoveError(f"cannot be played, since {unplayable}")
            move, reason = _read(setup, text, notations, move, forgives)
        except IllegalMoveError as error:
            message = f"move {number}, {quote(text)}, {error}"
            raise draft.refusal(ErrorCode.INVALID_MOVE, message, start, start + len(text)) from None
        if reason and move.target is not None:
            illegal.append(Illegal(number, text, reason, setup.copy(), move))
        make_move(setup, move)
    return illegal


def _read(
    setup: Setup, text: str, notations: Sequence[str], previous: Move | None, forgives: bool
) -> tuple[Move, str]:
    if forgives:
        return read_forgivingly(setup, text, notations, previous)
    try:
        return read_move(setup, text, notations, previous), ""
    except IllegalMoveError as error:
        if error.move == Move():
            return Move(), ""
        raise


def note_illegal_moves(draft: Draft, illegal: list[Illegal]) -> None:
    if illegal:
        first = illegal[0]
        others = f"; so {'is' if len(illegal) == 2 else 'are'} {plural(len(illegal) - 1, 'later move')}"
        message = (
            f"move {first.number}, {quote(first.text)}, was played although it is illegal: it {first.reason}"
        )
        draft.note(NoteCode.MOVES_PLAYED, message + (others if len(illegal) > 1 else ""))
