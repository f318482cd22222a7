"""The players' own moves: `Q16` and `pass` in Go, and `H8` in gomoku."""

from functools import partial

from feen._board.board import Board
from feen._board.game import Game
from feen._board.generator import MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._board.naming import square_label
from feen._board.notation import Notation, square_at
from feen._games.go.sgf_moves import color, properties_of, read_properties
from feen._loading import regex

_POINT = "(?:[A-Z]{1,2}[1-9][0-9]?|PASS)"
_MOVE = regex(rf"(?:[BW]:)?{_POINT}|(?:A[BWE](?::{_POINT})++/)*+PL:[BW]")


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    text = text.upper()
    if not _MOVE.fullmatch(text):
        return None
    if ":" not in text:
        text = f"{color(board.first_to_move)}:{text}"
    parts = [part.split(":") for part in text.split("/")]
    return read_properties(board, [(name, values) for name, *values in parts], partial(_point, board.game))


def _point(game: Game, name: str) -> int | None:
    if name == "PASS":
        return None
    column, columns = name.rstrip("0123456789"), game._look.markings.files
    if column not in columns:
        raise IllegalMoveError(f"names the column {column}, which this board does not have")
    return square_at(game.shape, columns.index(column), int(name[len(column) :]) - 1)


def write(game: Game, first: bool, move: Move) -> str:
    def name(point: int | None) -> str:
        return "pass" if point is None else square_label(game, game.shape, point)

    text = "/".join(":".join([ident, *values]) for ident, values in properties_of(first, move, name))
    return text.removeprefix(color(first) + ":")


NOTATION = Notation("D4", read, lambda board, previous: partial(write, board.game, board.first_to_move))


# Gomoku's own moves, such as `H8`. They are Go's, on a board that has a column I.
GOMOKU_NOTATION = NOTATION._replace(example="H8")
