"""What the page is given to draw. web/view/model.js is made from these classes and the actions'."""

from typing import Literal, NotRequired, TypedDict

from feen._board.rules import Control
from feen._editor.actions import CounterName
from feen._editor.storage.saving import Progress, SavedList
from feen._games.design import Design
from feen._tokens import Side, State

# Values and their words.
Menu = list[list[str]]


class Offer(TypedDict):
    label: str
    action: dict[str, object]


class Option(TypedDict):
    """One answer to a question about a move. It is a button, or else a square to choose."""

    label: str
    face: str
    square: int | None
    action: dict[str, object]


class EncodingChoice(TypedDict):
    encoding: str
    title: str
    # What it makes of the first line that depends on it.
    sample: str


class Message(TypedDict):
    text: str
    refused: bool
    offer: Offer | None
    options: list[Option]
    # If a file needs one of these, the page sends its action again with the one that is chosen.
    encodings: NotRequired[list[EncodingChoice]]
    # Which of the action's files that is, from 0.
    file: NotRequired[int]
    # While a capture is being entered hop by hop: where its piece stood, and where it has landed.
    hops: NotRequired[list[int]]


class ReadingView(TypedDict):
    format: str
    canonical: bool
    notes: list[str]


class Own(TypedDict):
    # The game's own notation, and the position in it.
    label: str
    written: str
    # The second box, which may hold any text that was typed or that could not be read.
    heading: str
    text: str
    notes: list[str]


class Caution(TypedDict):
    message: str
    squares: list[int]
    offers: list[Offer]


class CounterView(TypedDict):
    name: CounterName
    label: str
    value: int | None
    usual: int


class FilterView(TypedDict):
    text: str
    reaches: bool
    sort: str
    reverse: bool
    # The tags to sort by.
    tags: list[str]
    # How many rows there are, and which is the current entry's, or -1.
    rows: int
    row: int
    selected: int
    # How many of the entries have been judged, up to 1.
    progress: float
    hint: str
    # The choices of what to save, if there is more than all of it.
    subsets: Menu


class ListView(TypedDict):
    name: str
    # What the file was read as, if the list can be saved so.
    layout: str
    count: int
    index: int
    bad: int
    # How much of the file has been read, up to 1.
    progress: float
    title: str
    filter: FilterView


class ListedMove(TypedDict):
    row: int
    # Such as "1." or "", the move with its glyphs, and the comments before and after it.
    number: str
    text: str
    before: str
    comment: str
    isAside: bool


class ListedLine(TypedDict):
    """Moves that follow each other. The main line has depth 0."""

    depth: int
    moves: list[ListedMove]


class Moves(TypedDict):
    lines: list[ListedLine]
    # The start's comment, and what to say about the moves that are set aside.
    comment: str
    aside: str
    notations: Menu
    notation: str


class Playing(TypedDict):
    # Why no move can be played, or "", and otherwise what there is to say about the position.
    refusal: str
    status: str
    # Where each square's piece, or each token in hand, can go.
    targets: dict[str, list[int]]
    # Whether one click puts a stone down.
    places: bool
    canPass: bool
    canPromote: bool
    comment: str
    glyphs: list[int]


class TextFault(TypedDict):
    box: Literal["feen", "own"]
    message: str
    # As text and not offsets, since JavaScript counts characters differently.
    before: str
    marked: str
    # Whether more typing could still make it right. Then nothing is marked.
    isUnfinished: bool
    offer: Offer | None


class BoardView(TypedDict):
    # Each list is in the order of the text, and a square's name is one entry of each, joined.
    files: list[str]
    ranks: list[str]
    layers: list[str]
    art: list[str]
    # Top, right, bottom and left, in hundredths of a square.
    margins: list[int]
    flipped: bool


class PieceView(TypedDict):
    name: str
    face: str
    # The marks that are shown only when asked for, or when they do not follow from the position.
    marks: str
    abbr: str
    side: Side
    state: State
    terminal: bool
    derived: bool


class PlayerView(TypedDict):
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
    # Each glyph's number, sign and name.
    glyphs: Menu


class View(TypedDict):
    text: str
    own: Own
    # The box whose text the verdict is about.
    typedIn: Literal["feen", "own"] | None
    feen: str
    game: str
    gameTitle: str
    link: str
    # Each site's name, and the position's address there.
    sites: list[tuple[str, str]]
    reading: ReadingView | None
    error: TextFault | None
    cautions: list[Caution]
    # What feen cannot judge in this game.
    limits: str
    board: BoardView
    # The token on each square that is not empty, and the squares whose marks do not follow from the position.
    squares: dict[str, str]
    unusual: list[int]
    overlays: list[str]
    caption: str
    pieces: dict[str, PieceView]
    sides: list[PlayerView]
    turn: Side
    custom: str
    controls: list[Control]
    counters: list[CounterView]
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
    # The row on the board, its ply and the squares of its move, and the length of the main line.
    at: int
    ply: int
    lastMove: list[int]
    plies: int
    moves: Moves
    playing: Playing | None
    # The format to offer first for a file.
    saveFormat: str
    # Whether the game is a designer's, and so has rules to save.
    isDesigned: bool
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


class ListRow(TypedDict):
    index: int
    name: str
    detail: str
    picture: str
    isBad: bool
    isSelected: bool


class Download(TypedDict):
    name: str
    # In base 64.
    data: str
    notes: list[str]
    # Of a list, such as "all 30 entries".
    entries: str


class Draft(TypedDict):
    """The form for a new game, filled in from the one on the board."""

    game: str
    design: Design
    board: str
    looks: Menu


class Preview(TypedDict):
    """What a design would give: pictures of its start and of each piece's moves, or what is wrong with it."""

    start: str
    pieces: list[str]
    fault: str
    # What is allowed, but may not be meant.
    caution: str


class Answer(TypedDict, total=False):
    refusal: str
    games: list[Choice]
    explanation: Explanation | None
    exports: list[Export]
    picture: str
    name: str
    rows: list[ListRow]
    download: Download
    isFile: bool
    draft: Draft
    preview: Preview
    # A handout's HTML and its style sheet.
    handout: tuple[str, str]
    # What is wrong with its entries.
    faults: list[str]
