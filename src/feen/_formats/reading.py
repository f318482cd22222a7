"""From a text in any format to a record."""

from feen._errors import ErrorCode, FeenError, require_int, wrong_type
from feen._formats.draft import Draft, Ply
from feen._formats.fen import quick
from feen._formats.losses import note_lost_extras
from feen._formats.one_line import read_one_line, recognising, with_draft_tags
from feen._formats.registry import FORMATS, format_named
from feen._formats.results import Reading
from feen._games.game import CUSTOM, MIXED, Game
from feen._games.lookup import find_game
from feen._record import Record

MAX_READ_LENGTH = 65_536

MANY_LINES = [format for format in FORMATS.values() if format.many_lines]
_ONE_LINE = [format for format in FORMATS.values() if not format.many_lines]


def checked_game(game: Game | str | None) -> Game | str | None:
    """A Game, or one of the names that stand for a game only once there is a board."""
    if game is None or isinstance(game, Game) or game in (CUSTOM, MIXED):
        return game
    return find_game(game)


def checked_ply(ply: Ply | None) -> Ply | None:
    if ply is None or ply == "last":
        return ply
    if isinstance(ply, str) or require_int(ply, "ply") < 0:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, 'ply is 0, a number of moves or "last"')
    return int(ply)


def new_draft(
    text: str | bytes, format: str | None = None, game: Game | str | None = None, ply: Ply | None = None
) -> Draft:
    if not isinstance(text, (str, bytes)):
        raise wrong_type("str or bytes", text)
    draft = Draft(text)
    if format is not None:
        draft.format, draft.format_was_given = format_named(format).name, True
    draft.game, draft.ply = checked_game(game), checked_ply(ply)
    require_short(text)
    return draft


def require_short(text: str | bytes) -> None:
    if len(text) > MAX_READ_LENGTH:
        message = f"a position, with its moves, can be at most {MAX_READ_LENGTH:,} characters long"
        raise FeenError(ErrorCode.INPUT_TOO_LONG, message, text, MAX_READ_LENGTH, len(text))


def read_record(draft: Draft) -> Record:
    """Afterwards the draft has the format and the notes."""
    if draft.game is None and not draft.strict and (record := quick.read(draft)):
        return with_draft_tags(draft, record)
    draft.decode()
    format = FORMATS.get(draft.format) or recognising(draft, MANY_LINES)
    if format and format.many_lines:
        draft.format = format.name
        return format.read(draft)
    return read_one_line(draft, format, _ONE_LINE)


def reading_of(draft: Draft, record: Record, line: int | None = None) -> Reading:
    notes, extras = draft.notes_for("position") if draft.noted else [], record._extras
    if draft.counters_are_counted:
        extras = extras._replace(halfmove_clock=None, fullmove_number=None, move_number=None)
    note_lost_extras(notes, extras, "FEEN", ())
    return Reading(record._position, draft.format, tuple(notes), record, line)
