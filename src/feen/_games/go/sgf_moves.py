"""SGF's moves, and the stones that a record sets up between them."""

from collections.abc import Callable, Sequence
from functools import partial
from string import ascii_letters

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.generator import MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._board.notation import Notation
from feen._board.reasons import judged
from feen._games.go.rules import OTHER_SIDES_STONE, SET_UP, SET_UP_FOR_OTHER_SIDE, STONE, is_set_up
from feen._loading import regex
from feen._notation.limits import Shape

# What the notations of Go and gomoku share: a move as SGF's properties, whatever names its points have.

# Each property's name, and its values.
Properties = Sequence[tuple[str, Sequence[str]]]
SET_UP_CELLS = {"AB": STONE, "AW": STONE.lower(), "AE": EMPTY}


def color(first: bool) -> str:
    return "B" if first else "W"


def properties_of(first: bool, move: Move, name: Callable[[int | None], str]) -> Properties:
    """`first` is the side to move. `name` spells a point, and None is a pass."""
    if not is_set_up(move):
        return [(color(first != (move.kind == OTHER_SIDES_STONE)), [name(move.target)])]
    properties = []
    for ident, cell in SET_UP_CELLS.items():
        relative = cell if first else cell.swapcase()
        if points := [name(point) for point, each in move.edits if each == relative]:
            properties.append((ident, points))
    return [*properties, ("PL", [color(first == (move.kind == SET_UP))])]


def read_properties(
    board: Board, properties: Properties, point: Callable[[str], int | None]
) -> MoveAndBoard | None:
    """The inverse of `properties_of`, for a legal move. Any other is in the error."""
    first, edits, kind = board.first_to_move, {}, SET_UP
    for ident, values in properties:
        if ident in ("B", "W") and len(properties) == len(values) == 1:
            target = point(values[0])
            own = "" if target is None else STONE
            move = Move(None, target, own if ident == color(first) else OTHER_SIDES_STONE)
            return judged(board.game._generator, board, move)
        if ident == "PL" and values[0] in ("B", "W", ""):
            kind = SET_UP_FOR_OTHER_SIDE if values[0] == color(not first) else SET_UP
        elif ident in SET_UP_CELLS:
            cell = SET_UP_CELLS[ident]
            for target in map(point, values):
                if target is None:
                    raise IllegalMoveError("sets up a stone on no point")
                edits[target] = sided(cell, cell.isupper() == first)
        else:
            return None
    return judged(board.game._generator, board, Move(kind=kind, edits=tuple(sorted(edits.items()))))


_PROPERTY = regex(r"([A-Z]{1,2})\[((?:[a-zA-Z]*+\]\[)*+[a-zA-Z]*+)\]")
_MOVE = regex(f"(?:{_PROPERTY.pattern})+")


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    if not _MOVE.fullmatch(text):
        return None
    properties = [(name, values.split("][")) for name, values in _PROPERTY.findall(text)]
    return read_properties(board, properties, partial(point_named, board.shape))


def point_named(shape: Shape, name: str) -> int | None:
    """None for a pass."""
    rows, columns = shape
    if not name or (name == "tt" and max(shape) <= 19):
        return None
    column, row = map(ascii_letters.find, name) if len(name) == 2 else (-1, -1)
    if not (0 <= column < columns and 0 <= row < rows):
        raise IllegalMoveError(f"names no point of a board of {columns} by {rows}")
    return row * columns + column


def point_name(shape: Shape, point: int | None) -> str:
    return "" if point is None else ascii_letters[point % shape[1]] + ascii_letters[point // shape[1]]


def write(shape: Shape, first: bool, move: Move) -> str:
    properties = properties_of(first, move, partial(point_name, shape))
    return "".join(f"{name}[{']['.join(values)}]" for name, values in properties)


NOTATION = Notation("B[dd]", read, lambda board, previous: partial(write, board.shape, board.first_to_move))
