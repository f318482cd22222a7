"""Draughts's answers to what `Rules` asks."""

from collections.abc import Iterator
from dataclasses import dataclass

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.problems import Problem, ProblemCode, out_of_place, problem, side_of
from feen._board.rules import Rules

MAN, KING = "M", "+M"


@dataclass(eq=False, repr=False)
class DraughtsRules(Rules):
    unplayable: str = ""
    has_fen: bool = False
    line_format: str = "draughts"
    why_no_mirror: str = "its pieces would stand on the light squares"
    has_paths: bool = True
    # Whether kings go any distance, and men capture backwards too.
    kings_fly: bool = True
    # Whether the capture of the most pieces must be chosen.
    takes_most: bool = True
    # Whether a man that touches the far rank during a capture goes on as a king.
    crowns_in_passing: bool = False
    capture_sign: str = "x"

    def notations(self, game: Game) -> tuple[str, ...]:
        return ("pdn", "uci")

    def generator(self, game: Game) -> Generator:
        from feen._games.draughts.moves import DraughtsMoves

        return DraughtsMoves(game, self)

    def why_unplayable(self, board: Board) -> str:
        strays = on_light_squares(board)
        return f"the piece on {board.name(strays[0])} is on a light square" if strays else ""

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        return frozenset({ProblemCode.TOO_MANY_PIECES, ProblemCode.PIECE_OUT_OF_PLACE})

    def problems(self, board: Board) -> Iterator[Problem]:
        most, strays = board.game._array.count(MAN), on_light_squares(board)
        for square in strays:
            yield out_of_place(board, square, "is on a light square")
        for first in (True, False):
            men = board.squares_of(sided(MAN, first))
            for square in men:
                if is_far_rank(board, square, first) and square not in strays:
                    yield out_of_place(board, square, "would have been crowned")
            if (count := len(men) + board.cells.count(sided(KING, first))) > most:
                message = f"{side_of(board, first)} has {count} pieces, but starts with {most}"
                yield problem(board, ProblemCode.TOO_MANY_PIECES, message)


def is_far_rank(board: Board, square: int, first: bool) -> bool:
    return board.rank_from_home(square, first) == board.shape[0]


def on_light_squares(board: Board) -> list[int]:
    size = board.shape[1]
    return [at for at, cell in enumerate(board.cells) if cell != EMPTY and not (at // size + at) % 2]
