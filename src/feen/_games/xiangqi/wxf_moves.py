"""The World Xiangqi Federation's moves: `C2=5`, `H8+7`, `R+-1` for the front one of two, and `15=4`."""

import re
from functools import partial

from feen._board.board import Board
from feen._board.generator import MoveAndBoard
from feen._board.move import Move
from feen._board.notation import Notation
from feen._board.uci import kind_of_letter
from feen._games.xiangqi import iccs
from feen._games.xiangqi.files import (
    FRONT,
    REAR,
    Described,
    file_of,
    heading,
    resolved,
    stack_of,
    stacked_files,
)
from feen._loading import regex

_MOVE = regex(
    r"""
    (?: (?P<letter> [A-Z] ) (?P<place> [-+1-9] )      # C2, C+
      | (?P<sign> [-+] ) (?P<signed> [A-Z1-9] )       # +C, or +7 for a soldier
      | (?P<order> [1-9] ) (?P<file> [1-9] ) )        # 15: the first soldier on file 5
    (?P<direction> [-+=.] ) (?P<number> [1-9] )
    """,
    re.VERBOSE,
)
_DIRECTIONS = {"+": 1, "-": -1, "=": 0, ".": 0}
# Some collections write Ｃ２＝５, so that each move is as wide as one in Chinese.
_FROM_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_ORDERS = {"+": FRONT, "-": REAR}


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    match = _MOVE.fullmatch(text.translate(_FROM_FULL_WIDTH).upper())
    if not match:
        return iccs.read(board, text, previous) if "@" in text else None
    letter, file, order = (
        match["letter"] or "",
        match["file"],
        int(match["order"]) if match["order"] else None,
    )
    for part in match["place"], match["sign"], match["signed"]:
        if part in _ORDERS:
            order = _ORDERS[part]
        elif part and part.isdigit():
            file = part
        elif part:
            letter = part
    kind = kind_of_letter(board.game, letter)
    described = Described(
        kind, int(file) if file else None, order, _DIRECTIONS[match["direction"]], int(match["number"])
    )
    return resolved(board, described)


def write(board: Board, move: Move) -> str:
    """WXF has no drops, so those of supply chess are written by their coordinates."""
    if move.origin is None or move.target is None:
        return iccs.write(board, move)
    direction, number = heading(board, move.origin, move.target)
    return f"{_piece(board, move.origin, move.target)}{'=+-'[direction]}{number}"


def _piece(board: Board, origin: int, target: int) -> str:
    piece, file = board.cells[origin], file_of(board, origin)
    letter, stack = "K" if piece.upper() in board.game.royal else piece.upper(), stack_of(board, origin)
    if len(stack) > 2 or (len(stack) == 2 and len(stacked_files(board, piece)) > 1):
        return f"{stack.index(origin) + 1}{file}"
    # The file is enough if the other piece could not make such a move on any board.
    for other in stack:
        end = other + target - origin
        if other != origin and 0 <= end < len(board.cells) and board.game._generator.may_stand(piece, end):
            return letter + ("+" if origin == stack[0] else "-")
    return f"{letter}{file}"


NOTATION = Notation("C2=5", read, lambda board, previous: partial(write, board))
