"""A whole position as one self-contained SVG."""

from collections.abc import Callable, Collection, Iterable
from math import ceil, sqrt

from feen._board.naming import shown_hand, side_name
from feen._errors import ErrorCode, FeenError, require_bool, require_int, show_int
from feen._notation.coordinates import locate
from feen._notation.limits import extents
from feen._position import Position
from feen._reading.results import Reading
from feen._record import Record, as_record
from feen._record.editing import unusual_squares
from feen._record.labels import GivenLabel, Label, checked_labels
from feen._record.node_annotations import GivenArrow
from feen._record.tree import MoveTree
from feen._render.annotations import (
    Spot,
    caption_lines,
    checked_caption,
    drawn_on,
    in_black_and_white,
)
from feen._render.empty_board import SQUARE, Grid
from feen._render.faces import SANS, Faces
from feen._render.figures import INK
from feen._tokens import Epin, Side
from feen._tokens.parts import SIDE

_PADDING = 16
_GAP = 30
_NARROWEST = 560
_CAPTION_WIDTH = 200
_HAND_SCALE = 0.76
_HAND_ROW = 84
_DEFAULT_SCALE = 0.48
_LARGEST_DEFAULT = 1200
_LARGEST_SIZE = 100_000
_HIGHLIGHT = (
    f'<rect x="3" y="3" width="{SQUARE - 6}" height="{SQUARE - 6}" fill="#2e9e8f" '
    'fill-opacity=".4" stroke="#0f6b60" stroke-width="6"/>'
)


def to_svg(
    position: Position | Record | Reading | MoveTree,
    *,
    size: int | None = None,
    orientation: Side = Side.FIRST,
    coordinates: bool = True,
    highlight: Iterable[int | str] = (),
    letters: bool = False,
    plain: bool = True,
    arrows: Iterable[GivenArrow] | None = None,
    labels: Iterable[GivenLabel] | None = None,
    caption: str = "",
    monochrome: bool = False,
    numbers: bool = False,
) -> str:
    """Draw the board, the hands and the turn.

    `size` is the width in pixels, `orientation` the side at the bottom, and `highlight` the squares to
    pick out. `letters` shows letters in place of shogi's and xiangqi's characters. `plain=False` also
    draws the marks that follow from the position. Each of `arrows` is a pair of squares, or one square for a
    circle, or one of a tree's arrows with its colour. Each of `labels` is a square and "triangle", "square",
    "cross" or a short text. A node or a reading shows its own arrows and labels, unless others are given.
    `monochrome` draws in black and white, for print. `numbers` prints the numbers of draughts's squares.

    >>> feen.to_svg(feen.start_position("chess"), size=300, arrows=[("e2", "e4")])[:4]
    '<svg'
    """
    record = as_record(position)
    node = position._drawn_node() if isinstance(position, Reading) else position
    own_arrows, own_labels = (node.arrows, node.labels) if isinstance(node, MoveTree) else ((), ())
    for name, flag in {
        "coordinates": coordinates,
        "letters": letters,
        "plain": plain,
        "monochrome": monochrome,
        "numbers": numbers,
    }.items():
        require_bool(flag, name)
    board = Grid(
        record.position.shape, record.game, bool(SIDE.pack(orientation)), coordinates, monochrome, numbers
    )
    if numbers and not board.markings.numbered:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"the squares of {record.game.title} have no numbers")
    squares = [highlight] if isinstance(highlight, str) else highlight
    return diagram(
        record,
        board,
        own_arrows if arrows is None else arrows,
        checked_labels(record.position, own_labels if labels is None else labels, own_labels),
        highlighted=set(map(record.position.square_index, squares)),
        letters=letters,
        plain=plain,
        caption=caption,
        size=size,
    )


def diagram(
    record: Record,
    board: Grid,
    arrows: Iterable[GivenArrow],
    labels: Iterable[Label],
    *,
    highlighted: Collection[int] = (),
    letters: bool = False,
    plain: bool = True,
    caption: str = "",
    size: int | None = None,
) -> str:
    position, near = record.position, Side.SECOND if board.flipped else Side.FIRST
    faces = Faces.of(position, record.game, letters, near)

    def draw(piece: Epin) -> str:
        return faces.piece(piece, usual_marks=not plain)

    drawings = {square: draw(piece) for square, piece in enumerate(position.squares) if piece}
    for square in unusual_squares(record.game, position) if plain else ():
        drawings[square] += faces.usual_marks(position.squares[square])  # type: ignore[arg-type]
    drawings |= {position.square_index(name): faces.wall() for name in record.walls}
    drawings |= {square: _HIGHLIGHT + drawings.get(square, "") for square in highlighted}

    layout = Layers(board)
    layers, (width, height) = (
        layout.drawn(drawings) + drawn_on(record, layout.centre, arrows, labels),
        layout.size,
    )
    inner = max(width, _NARROWEST)
    left, indent = _PADDING + (inner - width) // 2, board.margins[3]
    top, top_height = _hand(record, near.flip(), inner - indent, draw)
    bottom, bottom_height = _hand(record, near, inner - indent, draw)
    words, words_height = caption_lines(checked_caption(caption), inner)
    box = inner + 2 * _PADDING, top_height + height + bottom_height + words_height + 2 * _PADDING
    pixels = _pixels(size, box)
    # FEEN has none of the characters that XML text must escape.
    picture = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {box[0]} {box[1]}" width="{pixels[0]}" '
        f'height="{pixels[1]}" role="img" color="#5b554c"><title>{position}</title>'
        f'<rect width="{box[0]}" height="{box[1]}" rx="14" fill="#f8f5ee"/>'
        + _at(_PADDING + indent, _PADDING, top)
        + _at(left, _PADDING + top_height, layers)
        + _at(_PADDING + indent, _PADDING + top_height + height, bottom)
    )
    if words:
        picture += _at(_PADDING, _PADDING + top_height + height + bottom_height, words)
    return (in_black_and_white(picture) if board.monochrome else picture) + "</svg>"


def thumbnail(record: Record) -> str:
    """The board alone, to be shown small."""
    position = record.position
    faces = Faces.of(position, record.game, False, Side.FIRST)
    drawings = {
        at: faces.piece(piece, usual_marks=False) for at, piece in enumerate(position.squares) if piece
    }
    drawings |= {position.square_index(name): faces.wall() for name in record.walls}
    layout = Layers(Grid(position.shape, record.game, False, False))
    layers, (width, height) = layout.drawn(drawings), layout.size
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">{layers}</svg>'


def _at(x: int, y: int, drawing: str, scale: float = 1) -> str:
    scaling = "" if scale == 1 else f" scale({scale})"
    return f'<g transform="translate({x} {y}){scaling}">{drawing}</g>'


def _pixels(size: int | None, box: tuple[int, int]) -> tuple[int, int]:
    if size is None:
        scale = min(_DEFAULT_SCALE, _LARGEST_DEFAULT / max(box))
    elif 1 <= require_int(size, "size") <= _LARGEST_SIZE:
        scale = size / box[0]
    else:
        message = f"size is a width from 1 to {_LARGEST_SIZE:,} pixels, not {show_int(size)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    return max(1, round(box[0] * scale)), max(1, round(box[1] * scale))


class Layers:
    """A board's layers side by side from A, wrapping when there are many."""

    def __init__(self, board: Grid) -> None:
        self._board, self._count = board, extents(board.shape)[0]
        self._across = self._count if self._count <= 5 else ceil(sqrt(self._count))
        self._step = step_x, step_y = board.size[0] + _GAP, board.size[1] + _GAP
        self.size = self._across * step_x - _GAP, ceil(self._count / self._across) * step_y - _GAP

    def _origin(self, layer: int) -> Spot:
        top, _, _, left = self._board.margins
        return left + layer % self._across * self._step[0], top + layer // self._across * self._step[1]

    def centre(self, square: int) -> Spot | None:
        """None if it is out of sight."""
        layer, rank, file = locate(self._board.shape, square)
        (x, y), (from_x, from_y) = self._board.centre((file, rank)), self._origin(layer)
        return (from_x + x, from_y + y) if self._board.shows(rank, file) else None

    def drawn(self, drawings: dict[int, str]) -> str:
        """With these on their squares."""
        board = self._board
        contents = [[board.layer(layer)] for layer in range(self._count)]
        for square in sorted(drawings):
            layer, rank, file = locate(board.shape, square)
            if board.shows(rank, file):
                contents[layer].append(_at(*board.corner(rank, file), drawings[square]))
        return "".join(_at(*self._origin(layer), "".join(content)) for layer, content in enumerate(contents))


def _hand(record: Record, side: Side, width: int, draw: Callable[[Epin], str]) -> tuple[str, int]:
    """A side's name, whether it is to move, and its hand; and the height that they take."""
    name, hand = side_name(record.game, side), shown_hand(record.game, record.position, side)
    font = f'font-family="{SANS}" fill="{INK}"'
    active = record.position.active_side is side
    middle = _HAND_ROW // 2 if hand else 28
    caption = f'<tspan font-weight="700">{name}</tspan> to move' if active else name
    drawing = f'<text y="{middle + 10}" font-size="28" {font}>{caption}</text>'
    if not hand:
        return drawing, 2 * middle
    if active:
        drawing = (
            f'<text y="{middle - 4}" font-size="28" font-weight="700" {font}>{name}</text>'
            f'<text y="{middle + 26}" font-size="28" {font}>to move</text>'
        )
    x, y = _CAPTION_WIDTH, 0
    for piece, count in hand:
        needed = 80 + 20 * len(str(count)) if count > 1 else 80
        if x + needed > width:
            x, y = _CAPTION_WIDTH, y + _HAND_ROW
        drawing += _at(x, y + 4, draw(piece), _HAND_SCALE)
        if count > 1:
            drawing += (
                f'<text x="{x + 68}" y="{y + 72}" font-size="30" font-weight="700" {font}>{count}</text>'
            )
        x += needed
    return drawing, y + _HAND_ROW
