"""Which position of a game is given, and the notes that say so."""

import re

from feen._formats.draft import Draft
from feen._formats.playing import Moves
from feen._record.notes import NoteCode
from feen._wording import plural

COMMENTS_LEFT_OUT = "the comments were left out"


def note_comments(draft: Draft, moves: Moves, comment: re.Pattern[str]) -> None:
    """Where there are moves, the comments go with them. Otherwise they are about the position."""
    if not moves and comment.search(draft.text):
        draft.note(NoteCode.EXTRAS_DROPPED, COMMENTS_LEFT_OUT)


def moves_to_play(draft: Draft, moves: Moves, *, sets_up: bool, obstacle: str = "") -> Moves:
    """A game that sets up its own position is a puzzle, and its moves are the solution.

    `obstacle` says why feen cannot play the moves, if it cannot.
    """
    wanted = 0 if sets_up and draft.ply is None else draft.plies_to_play(len(moves))
    if wanted and obstacle:
        message = f"this is the position before the moves, which were not played: {obstacle}"
        draft.note(NoteCode.EXTRAS_DROPPED, message)
        return []
    if wanted and draft.ply is None:
        draft.note(NoteCode.MOVES_PLAYED, "this is the position after the last move")
    elif wanted < len(moves) and draft.ply is None:
        message = f"this is the position as it was set up, without the {plural(len(moves), 'move')} from it"
        draft.note(NoteCode.EXTRAS_DROPPED, message)
    return moves[:wanted]
