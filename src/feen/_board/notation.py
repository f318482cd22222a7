"""What a notation for moves is."""

from collections.abc import Callable
from typing import NamedTuple

from feen._board.board import Board
from feen._board.generator import MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._notation.coordinates import index_at
from feen._notation.limits import Shape

MoveWriter = Callable[[Move], str]
OFF_THE_BOARD = "names a square that is off the board"


class Notation(NamedTuple):
    """Both directions are also given the previous move, if it is known, since Japanese refers to it."""

    example: str
    # Reads a move and makes it, or raises IllegalMoveError. None for a text that is not in this notation.
    read: Callable[[Board, str, Move | None], MoveAndBoard | None]
    # What spells the legal moves of one board.
    writer: Callable[[Board, Move | None], MoveWriter]
    # Whether a move is spelt by the one before it, as with 同.
    refers_back: bool = False
    # Spells a move that has been made, in a notation that also says what it leads to, as a check mark does.
    spell: Callable[[Board, Move, Board], str] | None = None


def square_at(shape: Shape, file: int, rank: int) -> int:
    """Both count from 0 at a1."""
    square = index_at(shape, 0, rank, file)
    if square is None:
        raise IllegalMoveError(OFF_THE_BOARD)
    return square


def named_square(shape: Shape, name: str, lowest_rank: int = 1) -> int:
    """`name` is a letter and a number."""
    return square_at(shape, ord(name[0]) - ord("a"), int(name[1:]) - lowest_rank)
