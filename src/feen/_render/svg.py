"""A whole position as one self-contained SVG."""

from collections.abc import Callable, Iterable
from math import ceil, sqrt

from feen._board.naming import shown_hand, side_name
from feen._errors import ErrorCode, FeenError, require_bool, require_int, show_int
from feen._notation.coordinates import locate
from feen._notation.limits import extents
from feen._position import Position
from feen._reading.results import Reading
from feen._record import Record, as_record
from feen._record.editing import unusual_squares
from feen._record.node_annotations import GivenArrow
from feen._record.tree import MoveTree
from feen._render.annotations import (
    arrow,
    arrows_with_pens,
    caption_lines,
    checked_caption,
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
    arrows: Iterable[GivenArrow] = (),
    caption: str = "",
    monochrome: bool = False,
    numbers: bool = False,
) -> str:
    """Draw the board, the hands and the turn.

    `size` is the width in pixels, `orientation` the side at the bottom, and `highlight` the squares to
    pick out. `letters` shows letters in place of shogi's and xiangqi's characters. `plain=False` also
    draws the marks that follow from the position. Each of `arrows` is a pair of squares, or one square for a
    circle, or one of a tree's arrows with its colour. `monochrome` draws in black and white, for print.
    `numbers` prints the numbers of draughts's squares.

    >>> feen.to_svg(feen.start_position("chess"), size=300, arrows=[("e2", "e4")])[:4]
    '<svg'
    """
    record = as_record(position)
    position = record.position
    for name, flag in {
        "coordinates": coordinates,
        "letters": letters,
        "plain": plain,
        "monochrome": monochrome,
        "numbers": numbers,
    }.items():
        require_bool(flag, name)
    board = Grid(position.shape, record.game, bool(SIDE.pack(orientation)), coordinates, monochrome, numbers)
    if numbers and not board.markings.numbered:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"the squares of {record.game.title} have no numbers")
    near = Side(orientation)
    highlighted = {
        position.square_index(at) for at in ([highlight] if isinstance(highlight, str) else highlight)
    }

    faces = Faces.of(position, record.game, letters, near)

    def draw(piece: Epin) -> str:
        return faces.piece(piece, usual_marks=not plain)

    drawings = {square: draw(piece) for square, piece in enumerate(position.squares) if piece}
    for square in unusual_squares(record.game, position) if plain else ():
        drawings[square] += faces.usual_marks(position.squares[square])  # type: ignore[arg-type]
    drawings |= {position.square_index(name): faces.wall() for name in record.walls}

    layers, width, height = _layers(board, drawings, highlighted, arrows_with_pens(position, arrows))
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
    return (in_black_and_white(picture) if monochrome else picture) + "</svg>"


def thumbnail(record: Record) -> str:
    """The board alone, to be shown small."""
    position = record.position
    faces = Faces.of(position, record.game, False, Side.FIRST)
    drawings = {
        at: faces.piece(piece, usual_marks=False) for at, piece in enumerate(position.squares) if piece
    }
    drawings |= {position.square_index(name): faces.wall() for name in record.walls}
    layers, width, height = _layers(Grid(position.shape, record.game, False, False), drawings, set(), [])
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


def _layers(
    board: Grid, drawings: dict[int, str], highlighted: set[int], arrows: list[tuple[int, int, str]]
) -> tuple[str, int, int]:
    """The layers side by side from A, wrapping when there are many, and their width and height."""
    count = extents(board.shape)[0]
    contents = [[board.layer(layer)] for layer in range(count)]
    for square in sorted(drawings.keys() | highlighted):
        layer, rank, file = locate(board.shape, square)
        drawing = drawings.get(square, "")
        if square in highlighted:
            drawing = _HIGHLIGHT + drawing
        contents[layer].append(_at(*board.corner(rank, file), drawing))
    across = count if count <= 5 else ceil(sqrt(count))
    top, _, _, left = board.margins
    step_x, step_y = board.size[0] + _GAP, board.size[1] + _GAP

    def origin(layer: int) -> tuple[int, int]:
        return left + layer % across * step_x, top + layer // across * step_y

    def centre(square: int) -> tuple[int, int]:
        layer, rank, file = locate(board.shape, square)
        (x, y), (from_x, from_y) = board.centre((file, rank)), origin(layer)
        return from_x + x, from_y + y

    placed = [_at(*origin(layer), "".join(content)) for layer, content in enumerate(contents)]
    placed += [arrow(centre(start), centre(end), pen) for start, end, pen in arrows]
    return "".join(placed), across * step_x - _GAP, ceil(count / across) * step_y - _GAP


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
