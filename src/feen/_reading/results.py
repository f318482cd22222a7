"""What reading and writing return."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from feen._board import uci
from feen._board.board import COUNTERS
from feen._errors import FeenError
from feen._formats.format import Notes, Ply, ReadOptions, Replayed
from feen._formats.losses import note_lost_extras
from feen._formats.source import on_its_line
from feen._position import Position
from feen._position.position import PositionHolder
from feen._reading.requests import (
    Request,
    has_moves,
    resolve_with_moves,
    tree_at_ply,
    wanted_plies,
    whole_tree,
)
from feen._reading.trees import move_to
from feen._record import Record
from feen._record.nodes import POINT_COMMANDS, Node
from feen._record.notes import Note
from feen._record.tags import Tag
from feen._record.tree import MoveTree, make_tree


class Reading(PositionHolder):
    """A position, the format it was read from, and notes on what was repaired and what `position` lacks.

    `record` has all that the text held. Two readings are equal if their records, formats and notes are.

    >>> reading = feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17")
    >>> reading.position, reading.format
    (feen.parse('k^7/8/1K^6/8/8/8/8/7R / W/w'), 'fen')
    """

    __module__ = "feen"
    __match_args__ = ("position", "format", "notes")
    __slots__ = (
        "__weakref__",
        "_counters_are_counted",
        "_format",
        "_line",
        "_notes",
        "_number",
        "_ply",
        "_position",
        "_record",
        "_request",
        "_tree",
    )

    _record: Record
    _format: str
    _line: int | None
    # The entry's in its file, from 1, or 0.
    _number: int
    # None unless it was given.
    _position: Position | None
    # They are worded when they are asked for. Few programs look at the one that most FENs get.
    _notes: tuple[Note, ...] | Notes
    _counters_are_counted: bool
    # The entry, if it is more than a position, and the number of this reading if it is one of every ply.
    _request: Request | None
    _ply: int | None
    _tree: MoveTree | None

    def __init__(
        self,
        position: Position,
        format: str,
        notes: tuple[Note, ...],
        record: Record | None = None,
        line: int | None = None,
    ) -> None:
        self._position, self._format, self._notes, self._line = position, format, notes, line
        self._record = Record(position) if record is None else record
        self._request = self._ply = self._tree = None
        self._number = 0

    @property
    def position(self) -> Position:
        """The board, the hands and the turn: all that FEEN holds.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").position
        feen.parse('k^7/8/1K^6/8/8/8/8/7R / W/w')
        """
        return self._record.position if self._position is None else self._position

    @property
    def record(self) -> Record:
        """The position with its game, its move counters and its tags.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.fullmove_number
        17
        """
        return self._record

    @property
    def format(self) -> str:
        """The name of the format that the text was in.

        >>> feen.read("1. e4 e5 *").format
        'pgn'
        """
        return self._format

    @property
    def notes(self) -> tuple[Note, ...]:
        """What was repaired or assumed, and what `position` alone lacks.

        >>> [note.code.value for note in feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").notes]
        ['CountersDropped']
        """
        if not isinstance(noted := self._notes, Notes):
            return noted
        notes = noted.of("position")
        note_lost_extras(notes, self._record, "FEEN", COUNTERS if self._counters_are_counted else ())
        self._notes = worded = tuple(notes)
        return worded

    @property
    def line(self) -> int | None:
        r"""The number of the line where `read_all` found it. None from `read`.

        >>> import io
        >>> [reading.line for reading in feen.read_all(io.StringIO("k2/2K / W/w\n\nk2/1K1 / w/W\n"))]
        [1, 3]
        """
        return self._line

    @property
    def tree(self) -> MoveTree:
        """The moves, with their variations and comments: from the start, or from the `ply` that was given.

        It is built when it is first asked for, and a damaged move raises a FeenError then.

        >>> [node.move for node in feen.read("1. e4 e5 *").tree.main_line()]
        ['e4', 'e5']
        """
        if self._tree is None:
            with self._on_its_line():
                if self._request is None:
                    self._tree = MoveTree(self._record)
                elif self._request.options.ply == "all":
                    self._tree = tree_at_ply(self._request, self._ply or 0, self._record)
                else:
                    self._tree = make_tree(whole_tree(self._request)[0])
        return self._tree

    def _drawn_node(self) -> MoveTree | None:
        """The node of its position, if the entry has anything drawn on any board."""
        request = self._request
        with suppress(FeenError):
            movetext = request and resolve_with_moves(request).movetext
            said = movetext.annotations.values() if movetext else ()
            if any(name in ("csl", "cal", *POINT_COMMANDS) for each in said for name, _ in each.commands):
                line = [self.tree, *self.tree.main_line()[::-1]]
                return next((node for node in line if node.record.position == self.position), None)
        return None

    def _as_position(self) -> Position:
        return self.position

    def _as_record(self) -> Record:
        return self._record

    @property
    def _asked_ply(self) -> Ply | None:
        """The `ply` that gives this position alone."""
        return self._request.options.ply if self._request and self._ply is None else self._ply

    def _ply_columns(self) -> dict[str, int | str]:
        """None of them, unless it is one of a file's every ply."""
        if self._ply is None:
            return {}
        move = (
            move_to(resolve_with_moves(self._request), self._ply) if self._request and self._ply else Node()
        )
        return ply_columns(self._number, self._ply, move, self._record)

    @contextmanager
    def _on_its_line(self) -> Iterator[None]:
        """A fault that is found in the moves later on names its line in the file too."""
        try:
            yield
        except FeenError as error:
            if self._line is None or self._request is None:
                raise
            located = on_its_line(error, self._request.text, self._line)
            located.message = f"line {located.line}: {located.message}"
            raise located from None

    def __eq__(self, other: object) -> bool:
        return self._compared() == other._compared() if isinstance(other, Reading) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._compared())

    def _compared(self) -> tuple[object, ...]:
        return self.position, self._record, self._format, self.notes

    def __repr__(self) -> str:
        return f"Reading(position={self.position!r}, format={self._format!r}, notes={self.notes!r})"

    def __getstate__(self) -> dict[str, Any]:
        """A pickle names nothing private, so it has the entry's text in place of what was parsed."""
        state: dict[str, Any] = {"position": self.position, "format": self._format, "notes": self.notes}
        state |= {"record": self._record, "line": self._line, "tree": self._tree, "_ply": self._ply}
        state["_number"] = self._number or None
        if request := self._request:
            options, game = request.options, self._record.game
            named = game if game in options.games else options.game
            source = request.text, options.format, named, self._asked_ply, options.is_format_implied
            state["_source"] = (*source, request.moves_tag, *map(tuple, request.tags))
        return {name: value for name, value in state.items() if value is not None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Reading.__init__(self, state["position"], state["format"], state["notes"], state.get("record"))
        self._line, self._tree, self._ply = state.get("line"), state.get("tree"), state.get("_ply")
        self._number = state.get("_number", 0)
        if "_source" in state:
            text, format, game, ply, is_format_implied, moves_tag, *tags = state["_source"]
            options = ReadOptions(format, game, ply, False, is_format_implied)
            self._request = Request(text, options, tuple(Tag(*tag) for tag in tags), moves_tag)


def readings_of(request: Request, replayed: Replayed, line: int | None) -> Iterator[Reading]:
    """One for each of the entry's positions."""
    entry = request if has_moves(request, replayed) else None
    is_every_ply = request.options.ply == "all"
    for ply, record in wanted_plies(request, replayed):
        reading = make_reading(record, replayed, entry, line, ply if is_every_ply else None)
        reading._number = request.number
        yield reading
    # The caller has moved on, and may be making a list of a whole file.
    if entry:
        entry.drop_boards()


def make_reading(
    record: Record, replayed: Replayed, entry: Request | None, line: int | None = None, ply: int | None = None
) -> Reading:
    reading = object.__new__(Reading)
    reading._record = record
    reading._format = replayed.format
    reading._notes = replayed.notes
    reading._counters_are_counted = replayed.counters_are_counted
    reading._request = entry
    reading._line = line
    reading._ply = ply
    reading._number = 0
    reading._position = reading._tree = None
    return reading


def entry_column(number: int, record: Record) -> dict[str, int | str]:
    """Rows that are read again keep the one that they have."""
    return {"entry": number} if number and "entry" not in record.tags else {}


def ply_columns(number: int, ply: int, node: Node, record: Record) -> dict[str, int | str]:
    """What a table of every ply says about a row, and about the move that led there."""
    commands, game = dict(node.commands), record.game
    return {
        **entry_column(number, record),
        "ply": ply,
        "uci": uci.writer_for(game)(node.move) if node.move and "uci" in game.notations else "",
        "move": node.text,
        "eval": commands.get("eval", ""),
        "clk": commands.get("clk") or commands.get("emt", ""),
    }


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
