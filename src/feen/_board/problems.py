"""Why a position cannot arise in its game, and the reasons that every family shares."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum

from feen._board.board import Board
from feen._board.cells import sided
from feen._board.game import side_game
from feen._board.naming import side_name, square_label
from feen._tokens import Side
from feen._wording import listed


class ProblemCode(StrEnum):
    """What kind of thing makes a position impossible. Values are stable.

    >>> feen.problems(feen.read("k7/8/1K6/8/8/8/8/7P w - - 4 17").record)[0].code
    <ProblemCode.PIECE_OUT_OF_PLACE: 'PieceOutOfPlace'>
    """

    __module__ = "feen"

    ROYAL_MISSING = "RoyalMissing"
    TOO_MANY_ROYALS = "TooManyRoyals"
    TOO_MANY_PIECES = "TooManyPieces"
    PIECE_OUT_OF_PLACE = "PieceOutOfPlace"
    DOUBLED_PAWNS = "DoubledPawns"
    WAITING_SIDE_IN_CHECK = "WaitingSideInCheck"
    IMPOSSIBLE_CHECK = "ImpossibleCheck"
    CASTLING_OUT_OF_PLACE = "CastlingOutOfPlace"


@dataclass(frozen=True)
class Problem:
    """One reason why a position is impossible, of the kind `code`.

    `squares` are CELL names; `message` uses the game's own.

    >>> [problem] = feen.problems(feen.read("k7/8/1K6/8/8/8/8/7P w - - 4 17").record)
    >>> problem.code.value, problem.squares
    ('PieceOutOfPlace', ('h1',))
    """

    __module__ = "feen"

    code: ProblemCode
    message: str
    squares: tuple[str, ...]

    def __str__(self) -> str:
        return self.message


def problem(board: Board, code: ProblemCode, message: str, squares: Iterable[int] = ()) -> Problem:
    return Problem(code, message, tuple(map(board.name, squares)))


def side_of(board: Board, first: bool) -> str:
    return side_name(board.game, Side.FIRST if first else Side.SECOND)


def name_of(board: Board, cell: str) -> str:
    return side_game(board.game, Side.FIRST if cell.isupper() else Side.SECOND).pieces.get(
        cell.upper(), "piece"
    )


def places(board: Board, squares: Iterable[int]) -> str:
    labels = [square_label(board.game, board.shape, square) for square in squares]
    return listed(labels if len(labels) < 7 else [*labels[:5], f"{len(labels) - 5} more"])


def royal_missing(board: Board, royal: str) -> Problem:
    message = f"{side_of(board, royal.isupper())} has no {name_of(board, royal)}"
    return problem(board, ProblemCode.ROYAL_MISSING, message)


def too_many_royals(board: Board, royal: str, most: int = 1) -> Problem:
    squares, side, name = board.squares_of(royal), side_of(board, royal.isupper()), name_of(board, royal)
    message = f"{side} has more than one {name}" if most else f"{side} plays without a {name}, but has one"
    if squares:
        message += f": on {places(board, squares)}"
    return problem(board, ProblemCode.TOO_MANY_ROYALS, message, squares)


def out_of_place(board: Board, square: int, reason: str) -> Problem:
    cell = board.cells[square]
    message = (
        f"{side_of(board, cell.isupper())}'s {name_of(board, cell)} on {places(board, [square])} {reason}"
    )
    return problem(board, ProblemCode.PIECE_OUT_OF_PLACE, message, [square])


def doubled_pawns(board: Board, kind: str) -> Iterator[Problem]:
    files = board.shape[1]
    for first in (True, False):
        pawn, by_file = sided(kind, first), dict[int, list[int]]()
        for square in board.squares_of(pawn):
            by_file.setdefault(square % files, []).append(square)
        for squares in by_file.values():
            if len(squares) > 1:
                doubled = f"more than one unpromoted {name_of(board, pawn)} on a file"
                message = f"{side_of(board, first)} has {doubled}: on {places(board, squares)}"
                yield problem(board, ProblemCode.DOUBLED_PAWNS, message, squares)
