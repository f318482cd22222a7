"""Notes on what a format cannot keep of a record."""

from collections.abc import Iterator
from functools import lru_cache

from feen._board.board import COUNTERS, NO_EXTRAS, Counters, Extras
from feen._excerpt import quote
from feen._position import Position
from feen._record import Record
from feen._record.notes import Note, NoteCode, quote_tags
from feen._record.tags import COUNTER_TAGS, Tag, is_counter
from feen._wording import listed, plural

# All the parts of a record that a format may lack a place for.
EVERYTHING = (*COUNTERS, "tags", *Extras._fields)


def note_lost_extras(notes: list[Note], record: Record, title: str, keeps: tuple[str, ...]) -> None:
    """`keeps` names those of `EVERYTHING` that the format called `title` has a place for."""
    extras, tags = record._extras, () if "tags" in keeps else record._tags
    if (tags or extras != NO_EXTRAS) and (lost := _lost_parts(extras, tags, title, keeps)):
        notes.append(lost)
    if "fullmove_number" not in keeps and (written := unusual_counters(record._counters)):
        message = f'{title} has no move counters, so "{written}" was left out'
        notes.append(Note(NoteCode.COUNTERS_DROPPED, message))
    if extras.promoted and "promoted" not in keeps:
        message = f"{title} has no place for ~, so promoted pieces became ordinary ones"
        notes.append(Note(NoteCode.PROMOTION_MARKS_DROPPED, message))


@lru_cache(maxsize=2)
def _lost_parts(extras: Extras, tags: tuple[Tag, ...], title: str, keeps: tuple[str, ...]) -> Note | None:
    """Kept, since every ply of a game has the same tags."""
    lost = [words for field, words in _described(extras) if field not in keeps]
    if names := dict.fromkeys(
        tag.name for tag in tags if not (tag.name in COUNTER_TAGS and is_counter(tag.value))
    ):
        lost.append(f"the {'tag' if len(names) == 1 else 'tags'} {quote_tags(names)}")
    return Note(NoteCode.EXTRAS_DROPPED, f"{title} has no place for {listed(lost)}") if lost else None


def _described(extras: Extras) -> Iterator[tuple[str, str]]:
    if extras.checks_left:
        yield "checks_left", f'the check counts "{extras.checks_left[0]}+{extras.checks_left[1]}"'
    if extras.walls:
        yield "walls", plural(len(extras.walls), "wall")
    if extras.gates:
        yield "gates", f"the rights {quote(extras.gates)}"
    if extras.en_passant:
        yield "en_passant", f'en passant on "{"".join(extras.en_passant)}"'
    if extras.counting_limit is not None:
        yield "counting_limit", f"the counting limit of {extras.counting_limit}"
    if extras.lion_capture:
        yield "lion_capture", f"the capture of a lion on {extras.lion_capture}"
    if extras.ko:
        yield "ko", "the ko"


def unusual_counters(counters: Counters) -> str:
    """The counters as written, unless writing would bring them back."""
    clock, number, plies = counters
    if clock is not None and number is not None and (clock or number != 1):
        return f"{clock} {number}"
    if clock or number not in (None, 1):
        return str(number if clock is None else clock)
    return "" if plies in (None, 1) else str(plies)


def note_hand_pieces(notes: list[Note], count: int, reason: str) -> None:
    if count:
        message = f"{plural(count, 'piece')} in hand left out: {reason}"
        notes.append(Note(NoteCode.HAND_PIECES_DROPPED, message))


def note_differences(notes: list[Note], position: Position, read_back: Position) -> None:
    """Note the styles and marks that will differ when the written text is read again."""
    old, new = str(position)[-3:], str(read_back)[-3:]
    if old != new:
        notes.append(Note(NoteCode.STYLES_DROPPED, f"the styles {old} are not kept; they read back as {new}"))
    if str(position).partition(" ")[0] != str(read_back).partition(" ")[0]:
        changed = position.board_changes(read_back)
        changes = [f"{position[square]} on {square} as {piece}" for square, piece in changed.items()]
        if len(changes) > 3:
            changes[3:] = [f"{len(changes) - 3} more"]
        notes.append(
            Note(NoteCode.MARKS_CHANGED, f"some marks are not kept; reading back gives {listed(changes)}")
        )


def note_lost_clock(notes: list[Note], clock: int | None, title: str) -> None:
    if clock:
        message = f'{title} has no halfmove clock, so "{clock}" was left out'
        notes.append(Note(NoteCode.COUNTERS_DROPPED, message))
