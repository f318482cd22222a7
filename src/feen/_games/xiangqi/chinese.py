"""Xiangqi's moves in Chinese, of either script: `炮二平五`, `马８进７`, `前车平六` and `前七进一`."""

import re
from functools import partial

from feen._board.board import Board
from feen._board.cells import sided
from feen._board.generator import MoveAndBoard
from feen._board.move import Move
from feen._board.notation import Notation
from feen._games.xiangqi import iccs
from feen._games.xiangqi.files import (
    FRONT,
    MIDDLE,
    REAR,
    Described,
    file_of,
    heading,
    resolved,
    stack_of,
    stacked_files,
)
from feen._loading import regex

# Each kind's characters. Red's is the first, and Black's the second.
_CHARACTERS = {
    "G": "帅将帥將",
    "A": "仕士",
    "E": "相象",
    "H": "马马馬傌㐷",
    "R": "车车車俥伡",
    "C": "炮炮砲包",
    "P": "兵卒",
}
KINDS = {character: kind for kind, characters in _CHARACTERS.items() for character in characters}
_BLACKS_NUMBERS, _REDS_NUMBERS = "１２３４５６７８９", "一二三四五六七八九"
_NUMBERS = {
    each: value for row in (_BLACKS_NUMBERS, _REDS_NUMBERS, "123456789") for value, each in enumerate(row, 1)
}
_ORDERS = {"前": FRONT, "中": MIDDLE, "后": REAR, "後": REAR}
_DIRECTIONS = {"平": 0, "进": 1, "退": -1, "進": 1}
_PIECE, _NUMBER = f"[{''.join(KINDS)}]", f"[{''.join(_NUMBERS)}]"
_MOVE = regex(
    rf"""
    (?: (?P<order> [前中后後] ) | (?P<count> {_NUMBER} ) (?= {_PIECE} | {_NUMBER} ) )?
    (?P<piece> {_PIECE} )? (?P<file> {_NUMBER} )? (?<=.)
    (?P<direction> [平进退進] ) (?P<number> {_NUMBER} )
    """,
    re.VERBOSE,
)
# A move as records have it, in four characters. So its end is known with no space after it.
WHOLE_MOVE = (
    f"(?:{_PIECE}{_NUMBER}|[前中后後一二三四五]{_PIECE}|[前中后後]{_NUMBER})[{''.join(_DIRECTIONS)}]{_NUMBER}"
)
# An advisor's or an elephant's direction already says which of two on a file it is.
_NEVER_FRONT_OR_REAR = "AE"


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    match = _MOVE.fullmatch(text)
    if not match:
        return iccs.read(board, text, previous) if "@" in text else None
    kind, file = KINDS.get(match["piece"], ""), _NUMBERS.get(match["file"])
    order = _ORDERS.get(match["order"], _NUMBERS.get(match["count"]))
    if match["count"] and file is None and order:
        file, order = _counted_across_files(board, kind, order)
    return resolved(
        board, Described(kind, file, order, _DIRECTIONS[match["direction"]], _NUMBERS[match["number"]])
    )


def _counted_across_files(board: Board, kind: str, count: int) -> tuple[int | None, int]:
    """In 三兵平四, soldiers that share files are counted from the right, and on each file from the front."""
    for stack in stacked_files(board, sided(kind, board.first_to_move)):
        if count <= len(stack):
            return file_of(board, stack[0]), count
        count -= len(stack)
    return 0, count


def write(board: Board, move: Move) -> str:
    """There is no word for a drop, so those of supply chess are written by their coordinates."""
    if move.origin is None or move.target is None:
        return iccs.write(board, move)
    numbers = _REDS_NUMBERS if board.first_to_move else _BLACKS_NUMBERS
    direction, number = heading(board, move.origin, move.target)
    return _piece(board, move.origin, numbers) + "平进退"[direction] + numbers[number - 1]


def _piece(board: Board, origin: int, numbers: str) -> str:
    piece, file = board.cells[origin], file_of(board, origin)
    kind, stack = piece.upper(), stack_of(board, origin)
    character = _CHARACTERS[kind][0 if board.first_to_move else 1]
    if len(stack) == 1 or (kind in _NEVER_FRONT_OR_REAR and len(stack) == 2):
        return character + numbers[file - 1]
    words = {2: "前后", 3: "前中后"}.get(len(stack), _REDS_NUMBERS)
    if len(stacked_files(board, piece)) == 1:
        return words[stack.index(origin)] + character
    return words[stack.index(origin)] + ("" if kind == "P" else character) + numbers[file - 1]


NOTATION = Notation("炮二平五", read, lambda board, previous: partial(write, board))
