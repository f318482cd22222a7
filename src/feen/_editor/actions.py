"""Everything that the page can ask for. web/view/model.js is made from these classes and the view's.

An action arrives as JSON whose "type" is its class's name in snake case.
"""

from dataclasses import dataclass
from typing import Literal

from feen._tokens import Side, State

CounterName = Literal["halfmove_clock", "fullmove_number", "move_number"]
TransformName = Literal[
    "flip_colors", "flip_files", "flip_ranks", "flip_layers", "rotate", "swap_sides", "clear"
]


@dataclass(frozen=True)
class Place:
    """A square, a hand, a piece in a hand or in the palette, or with none of these, nowhere."""

    square: int | None = None
    hand: Side | None = None
    piece: str | None = None


@dataclass(frozen=True, kw_only=True)
class Action:
    # Actions of one group, such as a sweep or a burst of typing, are undone together.
    group: int | None = None


# Pieces


@dataclass(frozen=True)
class Move(Action):
    from_: Place
    to: Place | None = None
    # Whether to paint a piece over itself removes it.
    toggle: bool = False


@dataclass(frozen=True)
class Letter(Action):
    square: int
    letter: str


@dataclass(frozen=True)
class Mark(Action):
    square: int
    mark: Literal["+", "-", "^", "'"]


@dataclass(frozen=True)
class Promote(Action):
    """Turn a piece that promotes into its other form."""

    square: int


@dataclass(frozen=True, kw_only=True)
class Custom(Action):
    """Change some attributes of the piece that is made from scratch."""

    abbr: str | None = None
    side: Side | None = None
    state: State | None = None
    terminal: bool | None = None
    derived: bool | None = None


@dataclass(frozen=True)
class Alter(Custom):
    square: int


@dataclass(frozen=True)
class Count(Action):
    hand: Side
    piece: str
    count: int


# The whole position


@dataclass(frozen=True)
class Transform(Action):
    name: TransformName


@dataclass(frozen=True)
class Empty(Action):
    files: int
    ranks: int
    layers: int


@dataclass(frozen=True)
class Resize(Empty):
    crop: bool = False


@dataclass(frozen=True)
class Preset(Action):
    """A game's start position."""

    name: str


@dataclass(frozen=True)
class Game(Action):
    """Another game for the same position."""

    name: str


@dataclass(frozen=True)
class KeepPosition(Action):
    """After a preset, go back to the position before it, in the new game."""

    game: str


@dataclass(frozen=True)
class Counter(Action):
    name: CounterName
    value: int | None = None


@dataclass(frozen=True)
class Tag(Action):
    """Put a tag in the place of the one called `old`, or at the end. With no name, remove it."""

    old: str
    name: str
    value: str


@dataclass(frozen=True)
class Remedy(Action):
    problem: str
    label: str


@dataclass(frozen=True)
class Turn(Action):
    side: Side


@dataclass(frozen=True)
class Style(Action):
    side: Side
    abbr: str


@dataclass(frozen=True)
class Control(Action):
    """Use one of the controls that the game's rules offer."""

    id: str
    value: bool | int | str


# Diagrams


@dataclass(frozen=True)
class Arrow(Action):
    """Add an arrow, or a circle if both ends are one square. If it is there already, remove it."""

    from_: int
    to: int


@dataclass(frozen=True)
class ClearArrows(Action):
    pass


@dataclass(frozen=True)
class Caption(Action):
    text: str


# Lists


@dataclass(frozen=True)
class File:
    name: str
    # In base 64.
    data: str
    # As on the command line.
    format: str | None = None
    game: str | None = None
    ply: str | None = None
    column: str | None = None
    encoding: str | None = None


@dataclass(frozen=True)
class OpenFile(Action):
    file: File


@dataclass(frozen=True)
class GoOn(Action):
    """Read some more of the file."""


@dataclass(frozen=True)
class Choose(Action):
    """Go to a position of the list, or on from the current one."""

    to: int | None = None
    by: int = 0


@dataclass(frozen=True)
class NextBad(Action):
    pass


@dataclass(frozen=True)
class Ply(Action):
    """Go to a move of the current entry's game, or on from the current one."""

    to: int | None = None
    by: int = 0


@dataclass(frozen=True)
class ChangeList(Action):
    change: Literal["add", "duplicate", "delete", "up", "down", "close"]


# Text, history and settings


@dataclass(frozen=True)
class Text(Action):
    text: str
    box: Literal["feen", "own"] = "feen"
    pasted: str | None = None


@dataclass(frozen=True)
class Rewrite(Action):
    """Put the position's FEEN in the text box, and keep the rest of the record."""


@dataclass(frozen=True)
class Link(Action):
    fragment: str


@dataclass(frozen=True)
class Open(Action):
    fragment: str
    saved: object = None
    # The file that the saved list came from.
    file: File | None = None


@dataclass(frozen=True)
class Undo(Action):
    pass


@dataclass(frozen=True)
class Redo(Action):
    pass


@dataclass(frozen=True)
class Set(Action):
    name: Literal["flipped", "letters", "keep_marks", "marks", "hands", "monochrome"]
    value: bool


@dataclass(frozen=True)
class View(Action):
    pass
