"""Janggi's FEN has xiangqi's size and letters. Only where the pieces stand can show which game it is."""

import re
from functools import cache

from feen._board.board import Board
from feen._board.cells import expand_digits
from feen._board.game import Game, rules_of
from feen._games.catalogue.defaults import XIANGQI
from feen._games.lookup import find_game
from feen._games.xiangqi.rules import POINTS
from feen._loading import regex

_OWN_LETTERS = bytes.maketrans(b"KBNkbn", b"GEHgeh")
# Either may change places with the horse beside it.
_START_ELEPHANTS = regex(r".(?:e.|.e)...(?:e.|.e).{74}(?:E.|.E)...(?:E.|.E).")


@cache
def _possible_boards(of_janggi: bool) -> re.Pattern[str]:
    """Those with each piece on a point that it can reach."""
    points = POINTS
    if of_janggi:
        points = {"G": POINTS["G"], "A": POINTS["G"], "P": {(f, r) for f in range(9) for r in range(4, 11)}}

    def kinds(file: int, rank: int) -> str:
        return "".join(kind for kind in XIANGQI.pieces if kind not in points or (file, rank) in points[kind])

    squares = ((file, rank) for rank in range(10, 0, -1) for file in range(9))
    return re.compile("".join(f"[.{kinds(f, r)}{kinds(f, 11 - r).lower()}]" for f, r in squares))


def janggi_lookalike(placement: str, first_to_move: bool) -> tuple[Game, bool] | None:
    """If a FEN's board is more like janggi's than xiangqi's usually are: janggi, and whether that is sure."""
    board = expand_digits(placement.encode("ascii", "replace").translate(_OWN_LETTERS, b"/")).decode()
    has_start_generals = board[13:14] + board[76:77] == "gG"
    if not has_start_generals and _possible_boards(False).fullmatch(board):
        return None

    def has_problems(game: Game) -> bool:
        return any(rules_of(game).problems(Board(game, game.shape, list(board), first_to_move)))

    if not _possible_boards(True).fullmatch(board) or has_problems(janggi := find_game("janggi")):
        return None
    has_start_elephants = _START_ELEPHANTS.fullmatch(board) is not None
    if not has_problems(XIANGQI):
        return (janggi, False) if has_start_elephants else None
    return None if _has_one_stray_elephant(board) else (janggi, has_start_generals or has_start_elephants)


def _has_one_stray_elephant(board: str) -> bool:
    """Away from the home ranks, and with no general on janggi's point, that is only a mistake in xiangqi."""
    without = (board[:at] + "." + board[at + 1 :] for at in range(9, 81) if board[at] in "Ee")
    return board[13] != "g" and board[76] != "G" and any(map(_possible_boards(False).fullmatch, without))
