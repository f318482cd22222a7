"""Everything that the page can ask for. web/view/model.js is made from these classes and the view's.

An action arrives as JSON whose "type" is its class's name in snake case.
"""

from dataclasses import dataclass
from typing import Literal

from feen._tokens import Side, State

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
class Cycle(Action):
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
    name: str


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


# Text, history and settings


@dataclass(frozen=True)
class Text(Action):
    text: str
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


@dataclass(frozen=True)
class Undo(Action):
    pass


@dataclass(frozen=True)
class Redo(Action):
    pass


@dataclass(frozen=True)
class Set(Action):
    name: Literal["flipped", "letters", "keep_marks"]
    value: bool


@dataclass(frozen=True)
class Picture(Action):
    plain: bool = False


@dataclass(frozen=True)
class View(Action):
    pass
