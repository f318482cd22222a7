"""Othello's moves: `f5`, with a1 at the top left, and `pass`."""

from functools import partial

from feen._board.board import Board
from feen._board.generator import MoveAndBoard
from feen._board.move import Move
from feen._board.naming import square_label
from feen._board.notation import Notation, square_at
from feen._board.reasons import judged
from feen._games.othello.rules import DISC
from feen._loading import regex

_SQUARE = regex("([a-z])([1-9][0-9]?)")
PASSES = ("pass", "pa", "ps", "--")


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    generator = board.game._generator
    if text.lower() in PASSES:
        legal = generator.legal_moves(board)
        move = legal[0] if legal and legal[0].is_pass else Move() if text == "--" else Move(0, 0)
    elif match := _SQUARE.fullmatch(text.lower()):
        square = square_at(board.shape, ord(match[1]) - ord("a"), board.shape[0] - int(match[2]))
        move = Move(None, square, DISC)
    else:
        return None
    return judged(generator, board, move)


def write(board: Board, move: Move) -> str:
    if move.target is None:
        return "--"
    return "pass" if move.is_pass else square_label(board.game, board.shape, move.target)


NOTATION = Notation("f5", read, lambda board, previous: partial(write, board))
