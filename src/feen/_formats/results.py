"""What reading and writing return."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from feen._formats.losses import note_lost_extras
from feen._formats.notes import Notes
from feen._games.board import COUNTERS
from feen._position import Position
from feen._position.position import PositionHolder
from feen._record import Record
from feen._record.notes import Note
from feen._record.tree import MoveTree


class _WordedOnFirstUse:
    """A reading's notes. Nearly every FEN has one, on its counters, and few programs look at it."""

    def __get__(self, reading: "Reading | None", owner: type) -> tuple[Note, ...]:
        if reading is None:
            # To `dataclass`, this says that the field has no default.
            raise AttributeError("notes")
        own = reading.__dict__
        noted, counters_are_counted = own["_noted"]
        notes = noted.of("position")
        note_lost_extras(notes, reading.record, "FEEN", COUNTERS if counters_are_counted else ())
        own["notes"] = worded = tuple(notes)
        return worded


@dataclass(frozen=True, init=False)
class Reading(PositionHolder):
    """A position, the format it was read from, and notes on what was repaired and what `position` lacks.

    `record` has all that the text held, and `line` is where `read_all` found it. Neither is compared.

    >>> reading = feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17")
    >>> reading.position, reading.format
    (feen.parse('k^7/8/1K^6/8/8/8/8/7R / W/w'), 'fen')
    """

    __module__ = "feen"

    position: Position
    format: str
    notes: tuple[Note, ...] = _WordedOnFirstUse()  # type: ignore[assignment]

    def __init__(
        self,
        position: Position,
        format: str,
        notes: tuple[Note, ...],
        record: Record | None = None,
        line: int | None = None,
    ) -> None:
        own = self.__dict__
        own["position"], own["format"], own["notes"], own["line"] = position, format, notes, line
        if record is not None:
            own["record"] = record

    @cached_property
    def tree(self) -> MoveTree:
        """The moves, with their variations and comments: from the start, or from the `ply` that was given.

        It is built when it is first asked for, and a damaged move raises a FeenError then.

        >>> [node.move for node in feen.read("1. e4 e5 *").tree.main_line()]
        ['e4', 'e5']
        """
        from feen._formats.plies import tree_of_reading

        return tree_of_reading(self)

    def _as_record(self) -> Record:
        return self.record

    def __getstate__(self) -> dict[str, Any]:
        """A pickle names nothing private."""
        state = {**self.__dict__, "notes": self.notes}
        state.pop("_noted", None)
        state.pop("_plies", None)
        return state

    # These two stand in where a reading was made, or pickled, without them.

    @cached_property
    def record(self) -> Record:
        """The position with its game, its move counters and its tags.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.fullmove_number
        17
        """
        return Record(self.position)

    @cached_property
    def line(self) -> int | None:
        r"""The number of the line where `read_all` found it. None from `read`.

        >>> import io
        >>> [reading.line for reading in feen.read_all(io.StringIO("k2/2K / W/w\n\nk2/1K1 / w/W\n"))]
        [1, 3]
        """
        return None


def make_reading(
    record: Record, format: str, line: int | None, noted: Notes, counters_are_counted: bool
) -> Reading:
    reading = object.__new__(Reading)
    own = reading.__dict__
    own["position"], own["format"], own["record"] = record.position, format, record
    own["line"], own["_noted"] = line, (noted, counters_are_counted)
    return reading


@dataclass(frozen=True)
class Writing:
    """A position's `text` in some format, and `notes` on what it leaves out.

    >>> writing = feen.convert("k7/8/1K6/8/8/8/8/7R w - - 4 17", "feen")
    >>> writing.text, writing.notes[0].code.value
    ('k^7/8/1K^6/8/8/8/8/7R / W/w', 'CountersDropped')
    """

    __module__ = "feen"

    text: str
    notes: tuple[Note, ...]
