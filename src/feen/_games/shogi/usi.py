"""Shogi engines' moves: `7g7f`, `8h2b+` and `P*5e`."""

from functools import lru_cache, partial

from feen._board.board import Board
from feen._board.game import Game
from feen._board.generator import Generator, MoveAndBoard
from feen._board.move import Move
from feen._board.notation import MoveWriter, Notation
from feen._board.reasons import judged
from feen._board.tables import LazyTable
from feen._games.shogi.names import shogi_square
from feen._loading import regex

_SQUARE = "[1-9][0-9]?[a-z]"
MOVE = regex(rf"(\+?[A-Z])\*({_SQUARE})|({_SQUARE})({_SQUARE})(\+?)")


def usi_square(board: Board, name: str) -> int:
    return shogi_square(board, int(name[:-1]), ord(name[-1]) - ord("a") + 1)


def usi_name(files: int, square: int) -> str:
    row, column = divmod(square, files)
    return f"{files - column}{chr(ord('a') + row)}"


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    match = MOVE.fullmatch(text)
    if not match:
        return None
    game = board.game
    if match[1]:
        faces = {letter: kind for kind, letter in game._sfen_letters.items() if kind in game.pieces}
        move = Move(None, usi_square(board, match[2]), faces.get(match[1], match[1]))
    else:
        origin = usi_square(board, match[3])
        move = Move(
            origin, usi_square(board, match[4]), "+" + board.cells[origin].upper() if match[5] else ""
        )
    return judged(game._generator, board, move)


def write(game: Game, move: Move) -> str:
    """A piece that turns over gets `+` either way, as on lishogi."""
    target = usi_name(game.shape[1], move.target or 0)
    if move.origin is None:
        return f"{game._sfen_letters.get(move.kind, move.kind)}*{target}"
    return usi_name(game.shape[1], move.origin) + target + ("+" if move.kind else "")


@lru_cache(maxsize=32)
def _writer(generator: Generator) -> MoveWriter:
    return LazyTable(partial(write, generator.game)).__getitem__


NOTATION = Notation("7g7f", read, lambda board, previous: _writer(board.game._generator))
