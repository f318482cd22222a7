"""Othello's answers to what `Rules` asks."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.problems import Problem, ProblemCode, out_of_place, places, problem
from feen._board.rules import Rules
from feen._notation.limits import Shape

DISC = "P"


@dataclass(eq=False, repr=False)
class ReversiRules(Rules):
    unplayable: str = ""
    has_unwritten_passes: bool = True
    # Whether a side needs a disc in hand. Othello's players share theirs, so that there is always one.
    counts_discs: bool = False

    def notations(self, game: Game) -> tuple[str, ...]:
        return ("othello", "uci")

    def generator(self, game: Game) -> Generator:
        from feen._games.othello.moves import ReversiMoves

        return ReversiMoves(game, self)

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        return frozenset({ProblemCode.PIECE_OUT_OF_PLACE})

    def problems(self, board: Board) -> Iterator[Problem]:
        cells, joined = board.cells, centre(board.shape)
        outside = [at for at, cell in enumerate(cells) if cell != EMPTY and at not in joined]
        if outside and (empty := empty_centre(board)):
            message = f"the centre is filled first, but there is no disc on {places(board, empty)}"
            yield problem(board, ProblemCode.PIECE_OUT_OF_PLACE, message, empty)
        for square in joined:
            joined += [
                ray[0] for ray in rays(board.shape)[square] if ray[0] in outside and ray[0] not in joined
            ]
        for square in outside:
            if square not in joined:
                yield out_of_place(board, square, "is not joined to the centre by other discs")


def centre(shape: Shape) -> list[int]:
    ranks, files = shape
    return [(ranks // 2 - up) * files + files // 2 - left for up in (1, 0) for left in (1, 0)]


def empty_centre(board: Board) -> list[int]:
    return [square for square in centre(board.shape) if board.cells[square] == EMPTY]


@cache
def rays(shape: Shape) -> list[list[list[int]]]:
    """For each square, the lines from it to the edges."""
    ranks, files = shape
    steps = [(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1) if down or right]

    def ray(row: int, file: int, down: int, right: int) -> list[int]:
        points = ((row + down * count, file + right * count) for count in range(1, max(shape)))
        return [row * files + file for row, file in points if 0 <= row < ranks and 0 <= file < files]

    return [
        list(filter(None, (ray(*divmod(at, files), *step) for step in steps))) for at in range(ranks * files)
    ]
