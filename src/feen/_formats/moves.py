"""The steps that moves are made of in every game. Cells hold piece texts, upper case for the first side."""

from collections import Counter

from feen._games.grid import EMPTY
from feen._notation.codec import encode_hand
from feen._tokens import Epin


class IllegalMoveError(Exception):
    """A move cannot be played. The argument completes a sentence that starts with the move."""


def lift(cells: list[str], origin: int, first_to_move: bool) -> str:
    """Take the moving piece off the board."""
    piece = cells[origin]
    if piece == EMPTY:
        raise IllegalMoveError("starts from an empty square")
    if piece.isupper() != first_to_move:
        raise IllegalMoveError("moves a piece of the side that is not to move")
    cells[origin] = EMPTY
    return piece


def land(cells: list[str], target: int, piece: str) -> str:
    """Put a piece down, and return what stood there."""
    taken = cells[target]
    if taken != EMPTY and taken.isupper() == piece.isupper():
        raise IllegalMoveError("lands on a piece of its own side")
    cells[target] = piece
    return taken


def drop(cells: list[str], target: int, hands: Counter[str], piece: str) -> None:
    if hands[piece] < 1:
        raise IllegalMoveError("drops a piece that is not in hand")
    if land(cells, target, piece) != EMPTY:
        raise IllegalMoveError("drops onto an occupied square")
    hands[piece] -= 1


def pocket(hands: Counter[str], taken: str) -> None:
    """Give a captured piece, without its marks, to the other side."""
    if taken in "Kk":
        raise IllegalMoveError("takes a king, which no hand can hold")
    hands[taken.strip("+").swapcase()] += 1


def hands_field(hands: Counter[str]) -> str:
    """FEEN's hands, with each piece held by the side whose case it has."""
    pieces = {Epin.parse(letter): count for letter, count in hands.items()}
    first = {piece: count for piece, count in pieces.items() if piece.is_first}
    second = {piece: count for piece, count in pieces.items() if piece.is_second}
    return f"{encode_hand(first)}/{encode_hand(second)}"
