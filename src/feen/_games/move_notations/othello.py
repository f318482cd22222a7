"""Othello's moves: `f5`, with a1 at the top left, and `pass`."""

import re
from functools import partial

from feen._games.board import Board
from feen._games.move_notations.notation import Notation, square_at
from feen._games.movement.generator import Ply
from feen._games.movement.move import Move
from feen._games.movement.reasons import judged
from feen._games.naming import square_label
from feen._games.reversi.rules import DISC

_SQUARE = re.compile("([a-z])([1-9][0-9]?)")
PASSES = ("pass", "pa", "ps", "--")


def read(setup: Board, text: str, previous: Move | None) -> Ply | None:
    generator = setup.game._generator
    if text.lower() in PASSES:
        legal = generator.legal_moves(setup)
        move = legal[0] if legal and legal[0].is_pass else Move() if text == "--" else Move(0, 0)
    elif match := _SQUARE.fullmatch(text.lower()):
        square = square_at(setup.shape, ord(match[1]) - ord("a"), setup.shape[0] - int(match[2]))
        move = Move(None, square, DISC)
    else:
        return None
    return judged(generator, setup, move)


def write(setup: Board, move: Move) -> str:
    if move.target is None:
        return "--"
    return "pass" if move.is_pass else square_label(setup.game, setup.shape, move.target)


NOTATION = Notation("f5", read, lambda setup, previous: partial(write, setup))
