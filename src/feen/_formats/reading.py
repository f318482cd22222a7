"""From a text in any format to a record."""

from feen._errors import ErrorCode, FeenError, require_int, wrong_type
from feen._formats.draft import Draft, Ply
from feen._formats.fen.formats import read_any
from feen._formats.format import Format
from feen._formats.losses import note_lost_extras
from feen._formats.paste.cleanup import clean_up
from feen._formats.registry import FORMATS, format_named
from feen._formats.results import Reading
from feen._formats.share import with_parameters
from feen._games.finding import find_game
from feen._games.game import CUSTOM, MIXED, Game
from feen._record import Record, make_record

MAX_READ_LENGTH = 65_536

_WRONG_BOARD = (ErrorCode.UNSUPPORTED_SHAPE, ErrorCode.UNSUPPORTED_PIECE, ErrorCode.INVALID_PIECE_TOKEN)
_MANY_LINES = [format for format in FORMATS.values() if format.many_lines]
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
        draft.format = format_named(format).name
    draft.game, draft.ply = checked_game(game), checked_ply(ply)
    if len(text) > MAX_READ_LENGTH:
        message = f"a position, with its moves, can be at most {MAX_READ_LENGTH:,} characters long"
        raise FeenError(ErrorCode.INPUT_TOO_LONG, message, text, MAX_READ_LENGTH, len(text))
    return draft


def read_record(draft: Draft) -> Record:
    """Afterwards the draft has the format and the notes."""
    draft.decode()
    format = FORMATS.get(draft.format) or _recognising(draft, _MANY_LINES)
    if format and format.many_lines:
        return _read_as(draft, format)
    clean_up(draft)
    if not draft.text:
        raise FeenError(ErrorCode.EMPTY, "there is no position here", draft.given, 0, len(draft.given))
    format = format or _recognising(draft, _ONE_LINE)
    noted = len(draft.noted)
    try:
        record = _read_as(draft, format)
    except FeenError as error:
        if draft.game is None or draft.game_named_by != "label" or error.code not in _WRONG_BOARD:
            raise
        # "Capablanca:" or "Modern:" in front of a chess position is a player or an opening.
        del draft.noted[noted:]
        draft.game, draft.usual_game_only = None, True
        try:
            record = _read_as(draft, format)
        except FeenError:
            raise error from None
        if record.game.id != "chess":
            raise error from None
    if draft.link_parameters:
        try:
            record = with_parameters(record, draft.link_parameters)
        except FeenError as error:
            raise FeenError(error.code, error.message, draft.given, 0, len(draft.given)) from None
    if draft.tags:
        extras = record._extras._replace(tags=record._extras.tags + draft.tags)
        return make_record(record.position, record.game, extras)
    return record


def _recognising(draft: Draft, formats: list[Format]) -> Format | None:
    for format in formats:
        if format.recognises(draft):
            return format
    return None


def _read_as(draft: Draft, format: Format | None) -> Record:
    if format is None:
        return read_any(draft)
    draft.format = format.name
    return format.read(draft)


def reading_of(draft: Draft, record: Record, line: int | None = None) -> Reading:
    notes, extras = draft.notes_for("position"), record._extras
    if draft.counters_are_counted:
        extras = extras._replace(halfmove_clock=None, fullmove_number=None, move_number=None)
    note_lost_extras(notes, extras, "FEEN", ())
    return Reading(record.position, draft.format, tuple(notes), record, line)
