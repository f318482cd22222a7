"""Everything that the page can ask for. web/view/model.js is made from these classes and the view's.

An action arrives as JSON whose "type" is its class's name in snake case. They need no `==` or `repr`,
and making those would slow the page's start.
"""

from dataclasses import dataclass
from typing import Literal

from feen._games.design import Design
from feen._tokens import Side, State

CounterName = Literal["halfmove_clock", "fullmove_number", "move_number"]
FlipName = Literal["flip_colors", "flip_files"]
TransformName = Literal["flip_colors", "flip_files", "flip_ranks", "flip_layers", "rotate", "swap_sides"]


@dataclass(eq=False, repr=False)
class Place:
    """A square, a hand, a piece in a hand or in the palette, or with none of these, nowhere."""

    square: int | None = None
    hand: Side | None = None
    piece: str | None = None


@dataclass(eq=False, repr=False, kw_only=True)
class Action:
    # Actions of one group, such as a sweep or a burst of typing, are undone together.
    group: int | None = None


# Pieces


@dataclass(eq=False, repr=False)
class Move(Action):
    from_: Place
    to: Place | None = None
    # Whether to paint a piece over itself removes it.
    toggle: bool = False


@dataclass(eq=False, repr=False)
class Letter(Action):
    square: int
    letter: str


@dataclass(eq=False, repr=False)
class Mark(Action):
    square: int
    mark: Literal["+", "-", "^", "'"]


@dataclass(eq=False, repr=False)
class Promote(Action):
    """Turn a piece that promotes into its other form."""

    square: int


@dataclass(eq=False, repr=False, kw_only=True)
class Custom(Action):
    """Change some attributes of the piece that is made from scratch."""

    abbr: str | None = None
    side: Side | None = None
    state: State | None = None
    terminal: bool | None = None
    derived: bool | None = None


@dataclass(eq=False, repr=False)
class Alter(Custom):
    square: int


@dataclass(eq=False, repr=False)
class Count(Action):
    hand: Side
    piece: str
    count: int


# The whole position


@dataclass(eq=False, repr=False)
class Transform(Action):
    name: TransformName | Literal["clear"]


@dataclass(eq=False, repr=False)
class Empty(Action):
    files: int
    ranks: int
    layers: int


@dataclass(eq=False, repr=False)
class Resize(Empty):
    crop: bool = False


@dataclass(eq=False, repr=False)
class Preset(Action):
    """A game's start position."""

    name: str


@dataclass(eq=False, repr=False)
class Start(Action):
    """The start position of the game that is on the board."""


@dataclass(eq=False, repr=False)
class NewGame(Action):
    design: Design
    # Whether these are new rules for the work that is open, and not the beginning of another.
    keeps_work: bool = False


@dataclass(eq=False, repr=False)
class Game(Action):
    """Another game for the same position."""

    name: str


@dataclass(eq=False, repr=False)
class KeepPosition(Action):
    """After a preset, go back to the position before it, in the new game."""

    game: str


@dataclass(eq=False, repr=False)
class Counter(Action):
    name: CounterName
    value: int | None = None


@dataclass(eq=False, repr=False)
class Tag(Action):
    """Put a tag in the place of the one called `old`, or at the end. With no name, remove it."""

    old: str
    name: str
    value: str


@dataclass(eq=False, repr=False)
class Remedy(Action):
    problem: str
    label: str


@dataclass(eq=False, repr=False)
class Turn(Action):
    side: Side


@dataclass(eq=False, repr=False)
class Style(Action):
    side: Side
    abbr: str


@dataclass(eq=False, repr=False)
class Control(Action):
    """Use one of the controls that the game's rules offer."""

    id: str
    value: bool | int | str


# Moves


@dataclass(eq=False, repr=False)
class Play(Action):
    """A move by its squares. A stone has no `from`, and a pass neither of them."""

    from_: Place | None = None
    to: int | None = None
    # Which of the moves between those squares, once the person has been asked.
    option: int | None = None
    # The squares on which a capture of several pieces has landed so far.
    via: tuple[int, ...] = ()


@dataclass(eq=False, repr=False)
class PlayText(Action):
    """One move or several, in any of the game's notations."""

    text: str
    notation: str | None = None


@dataclass(eq=False, repr=False)
class Walk(Action):
    """Go to a row of the tree, or in a direction."""

    to: int | Literal["start", "back", "on", "end", "above", "below"]


@dataclass(eq=False, repr=False)
class Comment(Action):
    text: str


@dataclass(eq=False, repr=False)
class Glyph(Action):
    """Add it in the place of any of its kind, or remove it if it is there."""

    glyph: int


@dataclass(eq=False, repr=False)
class ChangeLine(Action):
    change: Literal["promote", "delete", "delete_aside"]


@dataclass(eq=False, repr=False)
class Notation(Action):
    name: str


# Diagrams


@dataclass(eq=False, repr=False)
class Arrow(Action):
    """Add an arrow, or a circle if both ends are one square. If it is there already, remove it."""

    from_: int
    to: int


@dataclass(eq=False, repr=False)
class Label(Action):
    """Put a sign on a square, in place of any other. If it is there already, remove it."""

    square: int
    # "letter" and "number" are the first that is not on the board yet.
    sign: Literal["triangle", "square", "cross", "letter", "number", "text"]
    text: str = ""


@dataclass(eq=False, repr=False)
class ClearArrows(Action):
    """And the labels."""


@dataclass(eq=False, repr=False)
class Caption(Action):
    text: str


# Lists


@dataclass(eq=False, repr=False)
class OneFile:
    name: str
    # In base 64.
    data: str
    # As on the command line.
    format: str | None = None
    game: str | None = None
    ply: str | None = None
    column: str | None = None
    encoding: str | None = None


@dataclass(eq=False, repr=False)
class File(OneFile):
    # Those whose entries follow its own.
    more: tuple[OneFile, ...] = ()


@dataclass(eq=False, repr=False)
class OpenFile(Action):
    file: File
    # Whether its entries join the list that is open.
    add: bool = False


@dataclass(eq=False, repr=False)
class Filter(Action):
    """Which of the list's entries are shown, and in what order. What is not given stays as it is."""

    # Conditions, and words to look for in any tag.
    text: str | None = None
    # Whether they must reach the position that is on the board now.
    reaches: bool | None = None
    sort: str | None = None
    reverse: bool | None = None


@dataclass(eq=False, repr=False)
class Select(Action):
    """Select an entry or cease to, or with none given all that are shown."""

    on: bool
    index: int | None = None
    # Whether those between it and the one before are meant too.
    extend: bool = False


@dataclass(eq=False, repr=False)
class GoOn(Action):
    """Read some more of the file."""


@dataclass(eq=False, repr=False)
class Choose(Action):
    """Go to a position of the list, or on from the current one."""

    to: int | None = None
    by: int = 0


@dataclass(eq=False, repr=False)
class NextBad(Action):
    pass


@dataclass(eq=False, repr=False)
class Ply(Action):
    """Go to a move of the current entry's game, or on from the current one."""

    to: int | None = None
    by: int = 0


@dataclass(eq=False, repr=False)
class ChangeList(Action):
    change: Literal["add", "duplicate", "delete", "up", "down", "close", "from_here"]


@dataclass(eq=False, repr=False)
class FlipList(Action):
    name: FlipName


@dataclass(eq=False, repr=False)
class Title(Action):
    text: str


# Text, history and settings


@dataclass(eq=False, repr=False)
class Text(Action):
    text: str
    box: Literal["feen", "own"] = "feen"
    pasted: str | None = None


@dataclass(eq=False, repr=False)
class Rewrite(Action):
    """Put the position's FEEN in the text box, and keep the rest of the record."""


@dataclass(eq=False, repr=False)
class Link(Action):
    fragment: str


@dataclass(eq=False, repr=False)
class Open(Action):
    fragment: str
    saved: object = None
    # The file that the saved list came from.
    file: File | None = None


@dataclass(eq=False, repr=False)
class Undo(Action):
    pass


@dataclass(eq=False, repr=False)
class Redo(Action):
    pass


@dataclass(eq=False, repr=False)
class Set(Action):
    name: Literal[
        "flipped", "letters", "keep_marks", "marks", "hands", "monochrome", "playing", "mover_at_bottom"
    ]
    value: bool


@dataclass(eq=False, repr=False)
class View(Action):
    pass
