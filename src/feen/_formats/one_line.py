"""Reading a position that is written on one line, as people paste it."""

from collections.abc import Sequence

from feen._errors import ErrorCode, FeenError
from feen._formats import loose_feen
from feen._formats.draft import Draft
from feen._formats.fen.formats import read_any
from feen._formats.format import Format
from feen._formats.paste.cleanup import clean_up
from feen._formats.share import with_parameters
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._games.game import Game
from feen._record import Record, with_tags
from feen._record.notes import NoteCode

_WRONG_BOARD = (ErrorCode.UNSUPPORTED_SHAPE, ErrorCode.UNSUPPORTED_PIECE, ErrorCode.INVALID_PIECE_TOKEN)


def read_one_line(draft: Draft, format: Format | None = None, formats: Sequence[Format] = ()) -> Record:
    """With no `format`, it is the first of `formats` to recognise the text, or FEEN, or a dialect of FEN."""
    clean_up(draft)
    if not draft.text:
        raise FeenError(ErrorCode.EMPTY, "there is no position here", draft.given, 0, len(draft.given))
    format = format or recognising(draft, formats or [loose_feen.FORMAT])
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
        if record.game is not DEFAULT_GAME:
            raise error from None
    if isinstance(draft.game, Game) and draft.game_named_by == "label":
        message = f"the label was taken to mean that the game is {draft.game.title}"
        draft.note(NoteCode.GAME_ASSUMED, message, "position")
    if draft.link_parameters:
        try:
            record = with_parameters(record, draft.link_parameters)
        except FeenError as error:
            raise FeenError(error.code, error.message, draft.given, 0, len(draft.given)) from None
    return with_draft_tags(draft, record)


def with_draft_tags(draft: Draft, record: Record) -> Record:
    return with_tags(record, record._extras.tags + draft.tags) if draft.tags else record


def recognising(draft: Draft, formats: Sequence[Format]) -> Format | None:
    for format in formats:
        if format.recognises(draft):
            return format
    return None


def _read_as(draft: Draft, format: Format | None) -> Record:
    if format is None:
        return read_any(draft)
    draft.format = format.name
    return format.read(draft)


def tells_its_game(text: str, record: Record) -> bool:
    """Whether a line that was written from the record is read as the record's game."""
    try:
        return read_one_line(Draft(text)).game == record.game
    except FeenError:
        return False
