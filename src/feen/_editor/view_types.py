"""What the page is given to draw. web/view/model.js is made from these classes and the actions'."""

from typing import NotRequired, TypedDict

from feen._editor.saving import Progress
from feen._games.controls import Control
from feen._tokens import Side, State

# Values and their words.
Menu = list[list[str]]


class Offer(TypedDict):
    label: str
    action: dict[str, object]


class Message(TypedDict):
    text: str
    refused: bool
    offer: Offer | None


class Reading(TypedDict):
    format: str
    canonical: bool
    notes: list[str]


class Fault(TypedDict):
    message: str
    # As text and not offsets, since JavaScript counts characters differently.
    before: str
    marked: str
    offer: Offer | None


class Board(TypedDict):
    # Each list is in the order of the text, and a square's name is one entry of each, joined.
    files: list[str]
    ranks: list[str]
    layers: list[str]
    art: list[str]
    # Top, right, bottom and left, in hundredths of a square.
    margins: list[int]
    flipped: bool


class Piece(TypedDict):
    name: str
    face: str
    abbr: str
    side: Side
    state: State
    terminal: bool
    derived: bool


class Player(TypedDict):
    side: Side
    name: str
    style: str
    active: bool
    hand: list[tuple[str, int]]
    palette: list[str]


class Export(TypedDict):
    title: str
    text: str
    notes: list[str]


class Menus(TypedDict):
    presets: Menu
    styles: Menu
    abbrs: Menu


class View(TypedDict):
    text: str
    feen: str
    game: str
    link: str
    reading: Reading | None
    error: Fault | None
    board: Board
    # The token on each square that is not empty, and how each token looks.
    squares: dict[str, str]
    pieces: dict[str, Piece]
    sides: list[Player]
    custom: str
    controls: list[Control]
    hasSigns: bool
    hasCharacters: bool
    exports: list[Export]
    settings: dict[str, bool]
    menus: Menus
    canUndo: bool
    canRedo: bool
    message: Message
    progress: Progress
    picture: NotRequired[str]
