"""Why a position cannot arise in its game, and the reasons that every family shares."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum

from feen._games.board import Board
from feen._games.cells import sided
from feen._games.game import side_game
from feen._games.naming import side_name, square_label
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


def problem(setup: Board, code: ProblemCode, message: str, squares: Iterable[int] = ()) -> Problem:
    return Problem(code, message, tuple(map(setup.name, squares)))


def side_of(setup: Board, first: bool) -> str:
    return side_name(setup.game, Side.FIRST if first else Side.SECOND)


def name_of(setup: Board, cell: str) -> str:
    return side_game(setup.game, Side.FIRST if cell.isupper() else Side.SECOND).pieces.get(
        cell.upper(), "piece"
    )


def places(setup: Board, squares: Iterable[int]) -> str:
    labels = [square_label(setup.game, setup.shape, square) for square in squares]
    return listed(labels if len(labels) < 7 else [*labels[:5], f"{len(labels) - 5} more"])


def royal_missing(setup: Board, royal: str) -> Problem:
    message = f"{side_of(setup, royal.isupper())} has no {name_of(setup, royal)}"
    return problem(setup, ProblemCode.ROYAL_MISSING, message)


def too_many_royals(setup: Board, royal: str, most: int = 1) -> Problem:
    squares, side, name = setup.squares_of(royal), side_of(setup, royal.isupper()), name_of(setup, royal)
    message = f"{side} has more than one {name}" if most else f"{side} plays without a {name}, but has one"
    if squares:
        message += f": on {places(setup, squares)}"
    return problem(setup, ProblemCode.TOO_MANY_ROYALS, message, squares)


def out_of_place(setup: Board, square: int, reason: str) -> Problem:
    cell = setup.cells[square]
    message = (
        f"{side_of(setup, cell.isupper())}'s {name_of(setup, cell)} on {places(setup, [square])} {reason}"
    )
    return problem(setup, ProblemCode.PIECE_OUT_OF_PLACE, message, [square])


def doubled_pawns(setup: Board, kind: str) -> Iterator[Problem]:
    files = setup.shape[1]
    for first in (True, False):
        pawn, by_file = sided(kind, first), dict[int, list[int]]()
        for square in setup.squares_of(pawn):
            by_file.setdefault(square % files, []).append(square)
        for squares in by_file.values():
            if len(squares) > 1:
                doubled = f"more than one unpromoted {name_of(setup, pawn)} on a file"
                message = f"{side_of(setup, first)} has {doubled}: on {places(setup, squares)}"
                yield problem(setup, ProblemCode.DOUBLED_PAWNS, message, squares)
