"""Reading whatever people paste, and writing other formats."""

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._formats import fen, sfen, xiangqi_fen
from feen._formats.cleanup import clean_up
from feen._formats.draft import Draft
from feen._formats.registry import FORMATS, detect, doubting_detection, expand_startpos, format_named
from feen._formats.results import Note, Reading, Writing
from feen._formats.writing import note_differences
from feen._position import Position
from feen._position.position import require_position

MAX_READ_LENGTH = 65_536


def read(text: str | bytes, format: str | None = None) -> Reading:
    """Read FEEN, FEN, SFEN or xiangqi FEN as people paste it, with a note on each repair or loss.

    `format` ("feen", "fen", "sfen" or "xiangqi") overrides detection.
    """
    if not isinstance(text, (str, bytes)):
        raise wrong_type("str or bytes", text)
    if format is not None:
        format_named(format)
    if len(text) > MAX_READ_LENGTH:
        message = f"a position, with its moves, can be at most {MAX_READ_LENGTH:,} characters long"
        raise FeenError(ErrorCode.INPUT_TOO_LONG, message, text, MAX_READ_LENGTH, len(text))
    draft = Draft(text)
    clean_up(draft, isinstance(text, bytes))
    if not draft.text:
        raise FeenError(ErrorCode.EMPTY, "there is no position here", text, 0, len(text))
    known = expand_startpos(draft, format)
    format = known or detect(draft)
    try:
        position = FORMATS[format].read(draft)
    except FeenError as error:
        if error.text is not text:
            # The FEEN that was built broke a limit, such as the number of pieces.
            raise draft.refusal(error.code, error.message) from None
        if known or format == "feen":
            raise
        raise doubting_detection(draft, error) from None
    return Reading(position, format, tuple(draft.notes))


def write(
    position: Position,
    format: str,
    *,
    halfmove_clock: int | None = None,
    fullmove_number: int | None = None,
    move_number: int | None = None,
) -> Writing:
    """Write a position as "feen", "fen", "sfen" or "xiangqi", with a note on each thing left out.

    The counters are those of `to_fen`, `to_sfen` or `to_xiangqi_fen`.
    """
    chosen = format_named(format)
    given = {"halfmove_clock": halfmove_clock, "fullmove_number": fullmove_number, "move_number": move_number}
    counters = {name: value for name, value in given.items() if value is not None}
    if foreign := [name for name in counters if name not in chosen.counters]:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"{chosen.title} has no {foreign[0]}")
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
