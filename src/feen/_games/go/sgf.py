"""SGF's moves: `B[pd]` is a column and a row from `aa` at the top left, and `W[]` a pass."""

import re
from functools import partial
from string import ascii_letters

from feen._board.board import Board
from feen._board.generator import Ply
from feen._board.move import IllegalMoveError, Move
from feen._board.notation import Notation
from feen._games.go.spelling import properties_of, read_properties
from feen._notation.limits import Shape

_PROPERTY = re.compile(r"([A-Z]{1,2})\[((?:[a-zA-Z]*+\]\[)*+[a-zA-Z]*+)\]")
_MOVE = re.compile(f"(?:{_PROPERTY.pattern})+")


def read(board: Board, text: str, previous: Move | None) -> Ply | None:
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
