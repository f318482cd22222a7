"""Games in which each move also blocks a square."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from feen._board.betza import region
from feen._board.board import Board
from feen._board.cells import EMPTY, WALL
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.reasons import places
from feen._board.rule import Before, Rule


@dataclass(eq=False, repr=False)
class Walls(Rule):
    """After its move, a side puts a wall on any empty square but these."""

    spared: str = ""
    # What is put down, as in "where the duck goes".
    name = "wall"
    puts_down = "wall"
    fills_squares = True

    def squares(self, generator: Generator, cells: list[str], move: Move) -> Iterable[int | None]:
        """Where the wall may go, on the board as it is after the move."""
        spared = region(generator.shape, self.spared, True)
        return [square for square, cell in enumerate(cells) if cell == EMPTY and square not in spared]

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        return [
            Move(*move[:6], wall)
            for move in moves
            for wall in self.squares(generator, generator.play(board, move).cells, move)
        ]

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if move.wall is not None:
            _put_wall(board, move.wall)

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        if move.wall is None or generator.play(board, move.without_additions()).cells[move.wall] == EMPTY:
            return ""
        return f"puts the {self.name} on {places(board, move.wall)}, which is not empty"

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        if move.wall is None:
            return f"does not say where the {self.name} goes"
        return f"puts the {self.name} on {places(board, move.wall)}, where it may not go"


class Duck(Walls):
    """There is one wall, which moves to another square each time."""

    name = "duck"

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if move.wall is not None:
            for square in board.squares_of(WALL):
                board.cells[square] = EMPTY
            board.extras = board.extras._replace(walls=frozenset())
            _put_wall(board, move.wall)


class Arrows(Walls):
    """The wall goes where the piece could move next, as in the Game of the Amazons."""

    name = "arrow"

    def squares(self, generator: Generator, cells: list[str], move: Move) -> Iterable[int | None]:
        targets = [each.target or 0 for each in generator.piece_moves(cells, move.target or 0)]
        return [target for target in targets if cells[target] == EMPTY]


class Trail(Walls):
    """The wall goes on the square that the piece has left."""

    def squares(self, generator: Generator, cells: list[str], move: Move) -> Iterable[int | None]:
        return [move.origin]


@dataclass(eq=False, repr=False)
class Petrify(Rule):
    """These kinds turn into a wall when they capture."""

    kinds: Collection[str]
    changes_board = True

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if taken != EMPTY and move.target is not None and piece.upper() in self.kinds:
            _put_wall(board, move.target)

    def take_backs(self, generator: Generator, board: Board) -> Iterator[Before]:
        """A piece that is a wall now may have left any square."""
        if board.extras.walls:
            yield dict.fromkeys(board.squares_of(EMPTY), WALL)


def _put_wall(board: Board, square: int) -> None:
    board.cells[square] = WALL
    board.extras = board.extras._replace(walls=board.extras.walls | {board.name(square)})
