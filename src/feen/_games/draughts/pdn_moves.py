"""Draughts's moves: `32-28`, `28x19`, `47x38x20x9x36` and `c3:e5`."""

from functools import partial
from typing import cast

from feen._board.board import Board
from feen._board.generator import MoveAndBoard
from feen._board.move import AmbiguousMoveError, IllegalMoveError, Move
from feen._board.notation import Notation
from feen._board.reasons import judged
from feen._games.draughts.rules import SQUARE, DraughtsMoves, is_white_first, square_named
from feen._loading import regex
from feen._wording import listed

_SQUARE = regex(SQUARE)
# Checkers's players also write a capture with a dash, so the sign is not checked.
_MOVE = regex(f"(?:{SQUARE})(?:[-–xX×х:](?:{SQUARE}))++")
# Russian books shorten c3-d4 to cd4.
_FILE_AND_SQUARE = regex("([a-h])[x:]?([a-h][1-8])")
_RUN_TOGETHER = regex("(?:[a-h][1-8]){2,}+")


def _generator(board: Board) -> DraughtsMoves:
    return cast(DraughtsMoves, board.game._generator)


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    generator, game = _generator(board), board.game
    if text == "--":
        return judged(generator, board, Move())
    if short := _FILE_AND_SQUARE.fullmatch(text):
        file = ord(short[1]) - ord("a")
        file = file if is_white_first(game) else board.shape[1] - 1 - file
        return _from_file(board, file, square_named(game, short[2]))
    # In checkers, squares run together would look like `uci`, which sees the board from Black's side.
    if not (_MOVE.fullmatch(text) or (_RUN_TOGETHER.fullmatch(text) and is_white_first(game))):
        return None
    squares = []
    for name in _SQUARE.findall(text):
        if (square := square_named(game, name)) is None:
            raise IllegalMoveError(f"names {name}, which is no dark square in {game.title}")
        squares.append(square)
    written, routes = Move(squares[0], squares[-1], path=tuple(squares[1:-1])), generator.routes(board)
    # A single jump has no longer spelling, so it wins over a capture with the same ends.
    if written in routes:
        return routes[written], generator.play(board, routes[written])
    fitting = list(dict.fromkeys(routes[route] for route in routes if _is_short_for(written, route)))
    if len(fitting) == 1:
        return fitting[0], generator.play(board, fitting[0])
    raise _ambiguous(board, fitting) if fitting else IllegalMoveError(generator.why_not(board, written))


def _from_file(board: Board, file: int, target: int | None) -> MoveAndBoard:
    legal = _generator(board).legal_moves(board)
    fitting = [
        move for move in legal if move.target == target and (move.origin or 0) % board.shape[1] == file
    ]
    if len(fitting) != 1:
        raise _ambiguous(board, fitting) if fitting else IllegalMoveError("is no legal move from that file")
    return fitting[0], _generator(board).play(board, fitting[0])


def _ambiguous(board: Board, moves: list[Move]) -> IllegalMoveError:
    choices = [_generator(board).spell(board, move) for move in moves[:6]]
    return AmbiguousMoveError(f"is ambiguous: it could be {listed(choices, 'or')}", moves)


def _is_short_for(written: Move, route: Move) -> bool:
    """Any of the squares on the way may be left out."""
    rest = iter(route.path)
    return written[:2] == route[:2] and all(square in rest for square in written.path)


NOTATION = Notation("32-28", read, lambda board, previous: partial(_generator(board).spell, board))
