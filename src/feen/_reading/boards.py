"""Other libraries' boards. They are known by their methods, so that none of those libraries is imported."""

import os
from typing import Protocol

from feen._board.game import Game
from feen._errors import wrong_type
from feen._games.lookup import find_game


class ChessBoard(Protocol):
    def fen(self) -> str: ...


class ShogiBoard(Protocol):
    def sfen(self) -> str: ...


PeerBoard = ChessBoard | ShogiBoard


def text_of_board(board: object) -> tuple[str, Game]:
    """Its FEN or SFEN, and its game, which that text may not show."""
    if callable(sfen := getattr(board, "sfen", None)) and not isinstance(board, type):
        return sfen(), find_game("shogi")
    if callable(fen := getattr(board, "fen", None)) and not isinstance(board, type):
        name = getattr(board, "uci_variant", None) or "chess"
        return fen(), find_game("chess960" if name == "chess" and getattr(board, "chess960", False) else name)
    raise wrong_type("str, bytes or a board of python-chess, python-shogi or cshogi", board, _advice(board))


def _advice(value: object) -> str:
    if hasattr(value, "mainline_moves"):
        return "pass str(game), which is its PGN"
    if isinstance(value, os.PathLike) or hasattr(value, "read") or getattr(value, "__iter__", None):
        return "feen.read_all takes a file, or many texts"
    return "it has been read already" if type(value).__module__ == "feen" else ""
