"""What the page offers: fixes for faulty text, and other ways to take an action."""

import re
from collections.abc import Iterator

from feen._board.game import CUSTOM, MIXED, key_of
from feen._editor import actions
from feen._editor.views.view_types import Offer
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._games.lookup import find_game
from feen._loading import regex
from feen._reading import read
from feen._record import Record
from feen._record.editing import foreign_piece

_LONGEST_TRIED = 2000
_LAST_COUNT = regex(r"(.*?)([0-9]{1,3})([^0-9]*)")
_REMOVABLE = {
    ErrorCode.NON_ASCII,
    ErrorCode.INVALID_PIECE_TOKEN,
    ErrorCode.INVALID_EMPTY_COUNT,
    ErrorCode.PLACEMENT_STARTS_WITH_SEPARATOR,
    ErrorCode.PLACEMENT_ENDS_WITH_SEPARATOR,
}


def suggest_fix(text: str, error: FeenError, likely_game: str) -> tuple[str, str] | None:
    """A label and the mended text, if one small change makes the text readable.

    The label says all that the change does, and no change is to what the text did say.
    """
    if len(text) > _LONGEST_TRIED:
        return None
    guesses = list(_guesses(text, error.code, error.offset or 0, error.end or 0))
    if likely_game == CUSTOM and " " in text.strip():
        guesses.insert(0, ("Read it as a game of your own", f"{CUSTOM}: {text}"))
    elif likely_game and likely_game != CUSTOM:
        guesses.insert(0, (f"Read it as {find_game(likely_game).title}", f"{likely_game}: {text}"))
    for label, mended in guesses:
        try:
            read(mended)
        except FeenError:
            continue
        return label, mended
    return None


def _guesses(text: str, code: ErrorCode, start: int, end: int) -> Iterator[tuple[str, str]]:
    before, span, after = text[:start], text[start:end], text[end:]

    def change(new: str) -> tuple[str, str]:
        return f"Change {quote(span)} to {quote(new)}", before + new + after

    if code is ErrorCode.BOARD_NOT_REGULAR:
        yield from map(change, _other_widths(span))
    elif code is ErrorCode.STYLES_SAME_CASE:
        yield change(span[:-1] + span[-1:].swapcase())
    elif code is ErrorCode.INVALID_STYLE_TURN_DELIMITER:
        if len(span) == 1 or (len(span) in (2, 3) and span[0].isalpha()):
            yield change(f"{span[0]}/{span.swapcase() if len(span) == 1 else span[-1]}")
    elif code is ErrorCode.INVALID_HANDS_DELIMITER:
        yield change(_with_slash(span))
    elif code in (ErrorCode.DIMENSIONAL_COHERENCE, ErrorCode.TOO_MANY_DIMENSIONS):
        yield "Use single slashes", re.sub("/+", "/", text)
    elif code in (ErrorCode.AMBIGUOUS, ErrorCode.INVALID_MOVE):
        yield f"Cut the text at {quote(span)}", before.rstrip()
    elif code in (ErrorCode.FIELD_COUNT, ErrorCode.UNSUPPORTED_SHAPE):
        for ending in (" / W/w", " W/w"):
            yield f'Add "{ending.strip()}"', text.rstrip() + ending
    elif code in _REMOVABLE or (code is ErrorCode.INVALID_FIELD and not any(map(str.isalnum, span))):
        if span == "^" and before.endswith("'"):
            yield "Put ^ before '", f"{before[:-1]}^'{after}"
        yield f"Remove {quote(span)}", before + after


def _with_slash(hands: str) -> str:
    """Capitals are the first side's pieces, so a hand of small letters goes after the slash."""
    if hands == "-":
        return "/"
    return re.sub(r"(?=[0-9]*[-+]?[a-z])|\Z", "/", hands, count=1)


def _other_widths(rank: str) -> Iterator[str]:
    """The rank with a few more empty squares at its end, or a few fewer in its last run."""
    match = _LAST_COUNT.fullmatch(rank)
    head, count, tail = (match[1], int(match[2]), match[3]) if match else ("", 0, rank)
    for difference in range(1, 10):
        yield f"{rank}{difference}" if tail else f"{head}{count + difference}"
        if count >= difference:
            yield f"{head}{count - difference or ''}{tail}"


# What to offer after an action that may not have been meant as it was taken.


def way_back(action: object, old: Record, new: Record) -> Offer | None:
    """Many games share a board, so a new game may be meant for the old position, or the reverse."""
    if (
        old.game == new.game
        or {old.game.id, new.game.id} & {CUSTOM, MIXED}
        or old.game.shape != new.game.shape
    ):
        return None
    if isinstance(action, actions.Preset) and old.position != old.game.start and _suits(old, new):
        return Offer(label="Keep the position", action={"type": "keep_position", "game": key_of(new.game)})
    if (
        isinstance(action, actions.Text)
        and action.pasted is not None
        and old.game is not DEFAULT_GAME
        and _suits(new, old)
    ):
        return Offer(label=f"Read it as {old.game.title}", action={"type": "game", "name": key_of(old.game)})
    return None


def _suits(record: Record, other: Record) -> bool:
    """Whether one record's position could be of the other's game."""
    position = record.position
    has_its_style = position.first_style.abbr == other.position.first_style.abbr
    return has_its_style and position.shape == other.game.shape and not foreign_piece(other.game, position)
