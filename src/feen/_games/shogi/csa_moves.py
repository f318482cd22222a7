"""CSA's moves: the side, two squares, and the piece as it is afterwards, as in `+7776FU` and `-0055KA`."""

from functools import partial

from feen._board.board import Board
from feen._board.generator import MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._board.notation import Notation
from feen._board.reasons import WRONG_SIDE, judged
from feen._games.shogi.names import CSA_KINDS, CSA_NAMES, digits_of, square_of_digits
from feen._loading import regex

_MOVE = regex(rf"([-+])([0-9]{{2}})([0-9]{{2}})({'|'.join(CSA_KINDS)})")
_HAND = "00"


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    match = _MOVE.fullmatch(text)
    if not match:
        return None
    if (match[1] == "+") != board.first_to_move:
        raise IllegalMoveError(WRONG_SIDE)
    move = Move(None, square_of_digits(board, match[3]), CSA_KINDS[match[4]])
    if match[2] != _HAND:
        origin = square_of_digits(board, match[2])
        moved = board.cells[origin].upper()
        if move.kind not in (moved, "+" + moved):
            raise IllegalMoveError("starts from a square that has no such piece")
        move = Move(origin, move.target, "" if move.kind == moved else move.kind)
    return judged(board.game._generator, board, move)


def write(board: Board, move: Move) -> str:
    origin = _HAND if move.origin is None else digits_of(board, move.origin)
    kind = move.kind or board.cells[move.origin or 0].upper()
    return (
        f"{'+' if board.first_to_move else '-'}{origin}{digits_of(board, move.target or 0)}{CSA_NAMES[kind]}"
    )


NOTATION = Notation("+7776FU", read, lambda board, previous: partial(write, board))
