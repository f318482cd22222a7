"""From a record to a text in any format, with notes on what is lost on the way."""

from collections.abc import Sequence

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._formats.format import Format
from feen._formats.losses import note_lost_extras
from feen._formats.resolve import tells_its_game
from feen._formats.results import Writing
from feen._formats.steps import Replayed
from feen._games.catalogue.defaults import PLAIN_GAMES
from feen._games.detect_game import game_of
from feen._games.game import style_implies_hands
from feen._record import Record, make_record
from feen._record.flips import FLIPS
from feen._record.notes import Note, NoteCode


def write_record(record: Record, format: Format, *, names_game: bool = False) -> Writing:
    """A game's own notation is not expected to say which game it is, unless `names_game`. FEEN is."""
    notes: list[Note] = []
    text = format.write(record, notes)
    note_lost_extras(notes, record._extras, format.title, format.keeps)
    if "pockets" not in format.keeps and _has_only_empty_pockets(record):
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"{format.title} has no place for an empty pocket"))
    elif format.name == "feen":
        names_game = True
    if names_game and not format.many_lines and _loses_its_game(text, record):
        message = f"{format.title} does not say that the game is {record.game.title}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    return Writing(text, tuple(notes))


def _loses_its_game(text: str, record: Record) -> bool:
    """A game that follows from the position is no loss."""
    if record.game in PLAIN_GAMES or record.game == game_of(record.position):
        return False
    return not tells_its_game(text, record)


def _has_only_empty_pockets(record: Record) -> bool:
    return (
        record.has_pockets and not style_implies_hands(record.game) and not record.position.hand_piece_count
    )


def checked_transforms(transform: str | Sequence[str] | None) -> list[str]:
    if transform is None:
        return []
    names = [transform] if isinstance(transform, str) else transform
    if not isinstance(names, (list, tuple)) or not all(isinstance(name, str) for name in names):
        raise wrong_type("a transform's name, or a list of them", transform)
    for name in names:
        if name.replace("-", "_") not in FLIPS:
            message = f"there is no transform {quote(name)}; choose from {', '.join(FLIPS)}"
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    return [name.replace("-", "_") for name in names]


def transformed(record: Record, names: list[str], notes: list[Note]) -> Record:
    for name in names:
        position, game, extras, more_notes = FLIPS[name](record.position, record.game, record._extras)
        record = make_record(position, game, extras)
        notes += more_notes
    return record


def converted(replayed: Replayed, record: Record, format: Format, transforms: list[str]) -> Writing:
    """One of the records that were read, written. The notes name only repairs and real losses."""
    notes = replayed.notes.of("record")
    record = transformed(record, transforms, notes)
    was_named = replayed.hints.game is not None and replayed.hints.named_by != "caller"
    writing = write_record(record, format, names_game=was_named)
    return Writing(writing.text, (*notes, *writing.notes))
