"""What makes a position of xiangqi, or of a relative, impossible."""

from collections.abc import Iterator

from feen._board import problems as shared
from feen._board.board import Board
from feen._board.cells import sided
from feen._board.problems import Problem, ProblemCode, name_of, problem, side_of
from feen._wording import plural

# The points that each kind can reach: the file from 0, and the rank from 1 at its own edge.
POINTS = {
    "G": {(file, rank) for file in (3, 4, 5) for rank in (1, 2, 3)},
    "A": {(3, 1), (5, 1), (4, 2), (3, 3), (5, 3)},
    "E": {(2, 1), (6, 1), (0, 3), (4, 3), (8, 3), (2, 5), (6, 5)},
    "P": {(file, rank) for file in range(9) for rank in range(4, 11) if rank > 5 or file % 2 == 0},
}


def royals(board: Board, may_be_taken: bool) -> Iterator[Problem]:
    for general in "Gg":
        count = board.cells.count(general)
        if count > 1:
            yield shared.too_many_royals(board, general)
        elif not count and not (may_be_taken and general.isupper() == board.first_to_move):
            yield shared.royal_missing(board, general)


def surplus(board: Board) -> Iterator[Problem]:
    for first in (True, False):
        for kind in board.game.pieces:
            cell = sided(kind, first)
            squares, most = board.squares_of(cell), board.game._array.count(cell)
            if kind != "G" and len(squares) > most:
                there = plural(len(squares), name_of(board, cell))
                message = f"{side_of(board, first)} has {there}, but starts with {most}"
                yield problem(board, ProblemCode.TOO_MANY_PIECES, message, squares)


def unreachable(board: Board) -> Iterator[Problem]:
    for square, cell in enumerate(board.cells):
        points = POINTS.get(cell.upper())
        if points and (square % 9, board.rank_from_home(square, cell.isupper())) not in points:
            yield shared.out_of_place(board, square, "is on a point that it cannot reach")
