"""KIF's moves, which name their origin: `７六歩(77)`, `同　銀(31)`, `２二角成(88)` and `５五角打`."""

import re
from functools import partial

from feen._board.board import Board
from feen._board.generator import MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._board.naming import kind_name
from feen._board.notation import Notation
from feen._board.reasons import judged
from feen._games.shogi.names import (
    NUMERALS,
    WIDE_DIGITS,
    digits_of,
    names_in,
    shogi_place,
    shogi_square,
    square_of_digits,
)
from feen._loading import regex

# KI2's moves have the same parts.
MOVE = regex(
    rf"""
    (?P<side> [▲△☗☖▼▽] )?
    (?: (?P<file> [1-9１-９] ) (?P<rank> [{NUMERALS}1-9１-９] ) 同? | [同仝]\s*+ )
    (?P<piece> 成? [^ -~左右直上寄引行入成不生打]++ ) (?P<way> [左右直上寄引行入]*+ )
    (?: (?P<promotes> 成 ) | 不成 | 生 | (?P<drops> 打 ) )?
    (?: \( (?P<origin> [0-9]{{2}} ) \) )? \+?
    """,
    re.VERBOSE,
)
PASS = "パス"


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    """A move with no origin is a drop, since not every program writes 打."""
    if text == PASS:
        return judged(board.game._generator, board, Move())
    match = MOVE.fullmatch(text)
    if not (match and (kind := names_in(board.game).kinds.get(match["piece"]))):
        return None
    target = read_target(board, match, previous)
    if match["origin"] in (None, "00"):
        if match["promotes"] or (match["way"] and not match["drops"]):
            raise IllegalMoveError("is no drop, and does not name the square that it starts from")
        return judged(board.game._generator, board, Move(None, target, kind))
    origin = square_of_digits(board, match["origin"])
    if board.cells[origin].upper() != kind:
        raise IllegalMoveError(f"starts from a square that has no {kind_name(board.game, kind)}")
    return judged(board.game._generator, board, Move(origin, target, "+" + kind if match["promotes"] else ""))


def read_target(board: Board, match: re.Match[str], previous: Move | None) -> int:
    if match["file"]:
        rank = NUMERALS.index(match["rank"]) + 1 if match["rank"] in NUMERALS else int(match["rank"])
        return shogi_square(board, int(match["file"]), rank)
    if previous is None or previous.target is None:
        raise IllegalMoveError("says 同, but no move came before it")
    return previous.target


def target_and_piece(board: Board, previous: Move | None, move: Move) -> str:
    file, rank = shogi_place(board, move.target or 0)
    place = (
        "同\u3000"
        if previous and previous.target == move.target
        else WIDE_DIGITS[file - 1] + NUMERALS[rank - 1]
    )
    kind = move.kind if move.origin is None else board.cells[move.origin].upper()
    return place + names_in(board.game).in_moves[kind]


def write(board: Board, previous: Move | None, move: Move) -> str:
    if move.target is None:
        return PASS
    text = target_and_piece(board, previous, move)
    if move.origin is None:
        return text + "打"
    return f"{text}{'成' if move.kind else ''}({digits_of(board, move.origin)})"


NOTATION = Notation(
    "７六歩(77)", read, lambda board, previous: partial(write, board, previous), refers_back=True
)
