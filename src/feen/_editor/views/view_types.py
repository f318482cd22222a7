"""What the page is given to draw. web/view/model.js is made from these classes and the actions'."""

from typing import Literal, TypedDict

from feen._editor.actions import CounterName
from feen._editor.storage.saving import Progress, SavedList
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


class Own(TypedDict):
    label: str
    text: str
    notes: list[str]


class Caution(TypedDict):
    message: str
    squares: list[int]
    offers: list[Offer]


class Counter(TypedDict):
    name: CounterName
    label: str
    value: int | None
    usual: int


class ListView(TypedDict):
    name: str
    # What the file was read as, if the list can be saved so.
    layout: str
    count: int
    index: int
    bad: int
    # How much of the file has been read, up to 1.
    progress: float
    ply: int
    plies: int


class Fault(TypedDict):
    box: Literal["feen", "own"]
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
    # The marks that are shown only when asked for, or when they do not follow from the position.
    marks: str
    abbr: str
    side: Side
    state: State
    terminal: bool
    derived: bool


class Player(TypedDict):
    side: Side
    name: str
    style: str
    hand: list[tuple[str, int]]
    palette: list[str]


class Export(TypedDict):
    format: str
    title: str
    text: str
    notes: list[str]


class Menus(TypedDict):
    formats: Menu
    styles: Menu
    abbrs: Menu


class View(TypedDict):
    text: str
    own: Own
    feen: str
    game: str
    gameTitle: str
    link: str
    # Each site's name, and the position's address there.
    sites: list[tuple[str, str]]
    reading: Reading | None
    error: Fault | None
    cautions: list[Caution]
    # What feen cannot judge in this game.
    limits: str
    board: Board
    # The token on each square that is not empty, and the squares whose marks do not follow from the position.
    squares: dict[str, str]
    unusual: list[int]
    overlays: list[str]
    caption: str
    pieces: dict[str, Piece]
    sides: list[Player]
    turn: Side
    custom: str
    controls: list[Control]
    counters: list[Counter]
    tags: list[tuple[str, str]]
    hasHands: bool
    hasSigns: bool
    hasCharacters: bool
    settings: dict[str, bool]
    menus: Menus
    canUndo: bool
    canRedo: bool
    message: Message
    progress: Progress
    savedList: SavedList | None
    list: ListView | None


class Choice(TypedDict):
    name: str
    title: str
    detail: str
    # What else a search may find it by.
    words: str
    # Whether it is a handicap of the game above it.
    isUnder: bool


class Explanation(TypedDict):
    start: int
    end: int
    token: str
    words: str
    squares: list[int]
    hand: Side | None


class Row(TypedDict):
    index: int
    name: str
    detail: str
    picture: str
    isBad: bool


class Download(TypedDict):
    name: str
    # In base 64.
    data: str
    notes: list[str]


class Answer(TypedDict, total=False):
    refusal: str
    games: list[Choice]
    explanation: Explanation | None
    exports: list[Export]
    picture: str
    name: str
    rows: list[Row]
    download: Download
    isFile: bool
