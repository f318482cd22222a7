"""CSA's moves: the side, two squares, and the piece as it is afterwards, as in `+7776FU` and `-0055KA`."""

import re
from functools import partial

from feen._games.board import Board
from feen._games.move_notations.notation import Notation
from feen._games.move_notations.shogi_names import CSA_KINDS, CSA_NAMES, digits_of, square_of_digits
from feen._games.movement.generator import Ply
from feen._games.movement.move import IllegalMoveError, Move
from feen._games.movement.reasons import WRONG_SIDE, judged

_MOVE = re.compile(rf"([-+])([0-9]{{2}})([0-9]{{2}})({'|'.join(CSA_KINDS)})")
_HAND = "00"


def read(board: Board, text: str, previous: Move | None) -> Ply | None:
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
