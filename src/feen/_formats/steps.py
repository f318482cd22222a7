"""The values between the three steps of a reading: parse, resolve and replay."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from feen._board.board import Board
from feen._board.game import Game
from feen._formats.movetext import Movetext
from feen._formats.notes import Noted, Notes
from feen._formats.source import Source
from feen._position import Position
from feen._record import Record
from feen._record.tags import Tag


class Hints(NamedTuple):
    """What the caller, or something around a position, says about its game."""

    game: Game | str | None = None
    # A field, of a link or of a PGN, can only be a game's name. A label may be something else.
    named_by: Literal["caller", "field", "label"] = "caller"
    # The dialect that a label or a link hints at, and whether it rules out that dialect's variants.
    dialect: str | None = None
    usual_game_only: bool = False
    # The side that a label says is to move, by its letter in the game's own FEN.
    turn: str = ""
    # A designer's games, which a tag or a label may name.
    games: tuple[Game, ...] = ()


class PlacedTag(NamedTuple):
    name: str
    value: str
    # Where the value is in the source.
    start: int
    end: int


class Diagram(NamedTuple):
    """A board in a format that belongs to one family."""

    # What messages call the format.
    title: str
    # The game that it is taken for. Another can be named if it has the same board, and this notation.
    usual_game: Game
    notation: str
    set_up: Callable[[Game], Board]
    # Whether a board is one from which games begin, and so is not a puzzle's.
    is_usual_start: Callable[[Board], bool]
    # Whether it fits any board of the family, and what to say if `usual_game` is only a guess.
    any_size: bool = False
    doubt: str = ""


class Parsed(NamedTuple):
    """What a text says, with no game's rules."""

    # "" for that of the line which `start` is.
    format: str
    source: Source
    # The position before any moves: a line of FEN or FEEN in the source, or None for the game's usual start.
    start: Source | Position | Diagram | None
    notes: Notes | None = None
    tags: tuple[Tag, ...] = ()
    # The tags that may name the game.
    game_tags: tuple[PlacedTag, ...] = ()
    movetext: Movetext | None = None
    # Those of a `start` that is a Position, which has no place for them.
    walls: frozenset[str] = frozenset()


@dataclass(slots=True)
class Resolved:
    """A text whose game has been decided."""

    format: str
    source: Source
    start: Record
    notes: Notes
    hints: Hints
    movetext: Movetext | None = None
    # Whether the start is set up, as a puzzle's is, and so is the position that is wanted.
    is_set_up: bool = False
    # Why the moves cannot be played, if the text itself shows that.
    obstacle: str = ""
    # Notes on how the game was decided, which follow all others.
    game_notes: tuple[Noted, ...] = ()
    # If the moves were in a column: the row as it came, with that column as a tag.
    row: Record | None = None


@dataclass(slots=True)
class Replayed:
    """The position that was wanted, or with a ply of "all" each one."""

    format: str
    records: Sequence[Record]
    notes: Notes
    hints: Hints
    movetext: Movetext | None = None
    # Whether the counters only count the text's own moves, so that a position without them lacks nothing.
    counters_are_counted: bool = False
