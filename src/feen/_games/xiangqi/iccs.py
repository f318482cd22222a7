"""Xiangqi's coordinates, with ranks from 0: `h2e2`, or in files `H2-E2`."""

from functools import partial

from feen._board.board import Board
from feen._board.generator import MoveAndBoard
from feen._board.move import Move
from feen._board.notation import Notation, named_square
from feen._board.reasons import judged
from feen._board.uci import kind_of_letter
from feen._loading import regex
from feen._notation.coordinates import file_name, locate

_MOVE = regex("(?:([a-z])@|([a-i][0-9])-?)([a-i][0-9])")


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    match = _MOVE.fullmatch(text.lower())
    if not match:
        return None
    origin = named_square(board.shape, match[2], lowest_rank=0) if match[2] else None
    kind = kind_of_letter(board.game, match[1].upper()) if match[1] else ""
    move = Move(origin, named_square(board.shape, match[3], lowest_rank=0), kind)
    return judged(board.game._generator, board, move)


def write(board: Board, move: Move) -> str:
    def name(square: int) -> str:
        _, rank, file = locate(board.shape, square)
        return f"{file_name(file)}{rank}"

    if move.origin is None:
        return f"{board.game._fen_letters.get(move.kind, move.kind)}@{name(move.target or 0)}"
    return name(move.origin) + name(move.target or 0)


NOTATION = Notation("h2e2", read, lambda board, previous: partial(write, board))
