"""Reading whatever people paste, and writing other formats.

A format is a module with `recognises`, `read` and `write`, listed in FORMATS.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._formats import fen, loose_feen, sfen, xiangqi_fen
from feen._formats.board import unsupported_size
from feen._formats.cleanup import clean_up
from feen._formats.draft import Draft
from feen._formats.results import Note, NoteCode, Reading, Writing
from feen._formats.writing import note_differences
from feen._position import Position
from feen._position.position import require_position

MAX_READ_LENGTH = 65_536


@dataclass(frozen=True)
class Format:
    title: str
    recognises: Callable[[Draft], bool]
    read: Callable[[Draft], Position]
    write: Callable[..., str]
    # What `startpos` stands for.
    start: str = ""


# In the order in which they are tried.
FORMATS = {
    "feen": Format("FEEN", loose_feen.recognises, loose_feen.read, loose_feen.write),
    "fen": Format("Chess FEN", fen.recognises, fen.read, fen.write, fen.START),
    "sfen": Format("SFEN", sfen.recognises, sfen.read, sfen.write, sfen.START),
    "xiangqi": Format(
        "Xiangqi FEN", xiangqi_fen.recognises, xiangqi_fen.read, xiangqi_fen.write, xiangqi_fen.START
    ),
}
_STARTPOS = re.compile(r"startpos(?: moves (\S++)|(?= moves$|$))")


def read(text: str | bytes, format: str | None = None) -> Reading:
    """Read FEEN, FEN, SFEN or xiangqi FEN as people paste it, with a note on each repair or loss.

    `format` ("feen", "fen", "sfen" or "xiangqi") overrides detection.
    """
    if not isinstance(text, (str, bytes)):
        raise wrong_type("str or bytes", text)
    if format is not None:
        _format_named(format)
    if len(text) > MAX_READ_LENGTH:
        message = f"a position, with its moves, can be at most {MAX_READ_LENGTH:,} characters long"
        raise FeenError(ErrorCode.INPUT_TOO_LONG, message, text, MAX_READ_LENGTH, len(text))
    draft = Draft(text)
    clean_up(draft, isinstance(text, bytes))
    if not draft.text:
        raise FeenError(ErrorCode.EMPTY, "there is no position here", text, 0, len(text))
    format = _expand_startpos(draft, format) or _detect(draft)
    try:
        position = FORMATS[format].read(draft)
    except FeenError as error:
        if error.text is text:
            raise
        # The FEEN that was built broke a limit, such as the number of pieces.
        raise draft.refusal(error.code, error.message) from None
    return Reading(position, format, tuple(draft.notes))


def _expand_startpos(draft: Draft, format: str | None) -> str | None:
    match = _STARTPOS.match(draft.text)
    if not match or format == "feen":
        return format
    if format is None and sfen.MOVE.fullmatch(match[1] or ""):
        format = "sfen"
    elif format is None:
        format = "fen"
        draft.note(NoteCode.GAME_ASSUMED, '"startpos" does not name a game; chess was assumed')
    draft.edit([(0, len("startpos"), FORMATS[format].start)])
    return format


def _detect(draft: Draft) -> str:
    for name, format in FORMATS.items():
        if format.recognises(draft):
            return name
    first_field = draft.text.partition(" ")[0]
    if "/" in first_field:
        raise unsupported_size(draft, first_field, "chess FEN has 8 ranks, SFEN 9 and xiangqi FEN 10")
    message = 'this is not FEEN, FEN, SFEN or xiangqi FEN; each starts with a board, such as "k7/8/8/..."'
    raise draft.refusal(ErrorCode.UNKNOWN_FORMAT, message)


def _format_named(name: str) -> Format:
    if not isinstance(name, str):
        raise wrong_type("a format's name", name)
    if name not in FORMATS:
        message = f"there is no format {quote(name)}; choose from {', '.join(FORMATS)}"
        raise FeenError(ErrorCode.UNKNOWN_FORMAT, message)
    return FORMATS[name]


def write(position: Position, format: str, **counters: int) -> Writing:
    """Write a position as "feen", "fen", "sfen" or "xiangqi", with a note on each thing left out.

    `counters` are those of `to_fen`, `to_sfen` or `to_xiangqi_fen`.
    """
    chosen = _format_named(format)
    notes: list[Note] = []
    text = chosen.write(require_position(position), notes, **counters)
    if format != "feen":
        note_differences(notes, position, chosen.read(Draft(text)))
    return Writing(text, tuple(notes))


def from_fen(text: str | bytes) -> Position:
    """The position in a chess FEN. Short for `read(text, "fen").position`."""
    return read(text, "fen").position


def from_sfen(text: str | bytes) -> Position:
    """The position in a shogi SFEN. Short for `read(text, "sfen").position`."""
    return read(text, "sfen").position


def from_xiangqi_fen(text: str | bytes) -> Position:
    """The position in a xiangqi FEN. Short for `read(text, "xiangqi").position`."""
    return read(text, "xiangqi").position


def to_fen(position: Position, *, halfmove_clock: int = 0, fullmove_number: int = 1) -> str:
    """A position as chess FEN. Use `write` to learn what it leaves out."""
    return fen.write(
        require_position(position), [], halfmove_clock=halfmove_clock, fullmove_number=fullmove_number
    )


def to_sfen(position: Position, *, move_number: int = 1) -> str:
    """A position as shogi SFEN. Use `write` to learn what it leaves out."""
    return sfen.write(require_position(position), [], move_number=move_number)


def to_xiangqi_fen(position: Position, *, halfmove_clock: int = 0, fullmove_number: int = 1) -> str:
    """A position as xiangqi FEN. Use `write` to learn what it leaves out."""
    counters = {"halfmove_clock": halfmove_clock, "fullmove_number": fullmove_number}
    return xiangqi_fen.write(require_position(position), [], **counters)
