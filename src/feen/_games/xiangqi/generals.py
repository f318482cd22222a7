"""What is special to the generals of xiangqi and janggi, and to janggi's cannons."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from feen._board.betza import Step, parse_betza
from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.check import Check
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.rule import Rule
from feen._notation.limits import Shape


@dataclass(eq=False, repr=False)
class GeneralsNeverFace(Rule):
    """A general gives check to the other along an open file. Outside a palace, a rank may count too."""

    general: str = "G"
    betza: str = "cvR"

    def threats(self, piece: str) -> Iterable[Step]:
        return parse_betza(self.betza) if piece.upper() == self.general else ()

    def danger(self, generator: Generator, cells: Sequence[str]) -> str:
        return "leaves the generals facing each other on an open file" if are_facing(generator, cells) else ""


@dataclass(eq=False, repr=False)
class CannonsBlockCannons(Rule):
    """Janggi's cannon can neither jump over another nor capture it."""

    kinds: tuple[str, ...] = ("C",)

    def steps(self, shape: Shape, piece: str, steps: list[Step]) -> list[Step]:
        cannons = frozenset((*self.kinds, *map(str.lower, self.kinds)))
        return [step._replace(avoids=cannons) if step.hops and piece in cannons else step for step in steps]


class Passing(Rule):
    """A side may pass, which is written as a move of its general to its own point."""

    adds_piece_moves = True

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> list[Move]:
        return [Move(general, general) for general in generator.kings_on(board.cells, board.first_to_move)]


class Bikjang(Rule, Check):
    """When the generals face each other, a side must part them or pass. Then it may pass even in check."""

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        if not are_facing(generator, board.cells):
            return moves
        return [
            move
            for move in moves
            if move.is_pass or not are_facing(generator, generator.play(board, move).cells)
        ]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return "leaves the generals facing each other (bikjang), and only a pass may"

    def is_exposed(self, generator: Generator, before: Board, after: Board) -> bool:
        is_excused = before.cells == after.cells and self.excuses_check(generator, after)
        return not is_excused and super().is_exposed(generator, before, after)

    def excuses_check(self, generator: Generator, board: Board) -> bool:
        return are_facing(generator, board.cells)


def are_facing(generator: Generator, cells: Sequence[str]) -> bool:
    files = generator.shape[1]
    for one in generator.kings_on(cells, True):
        for other in generator.kings_on(cells, False):
            between = cells[min(one, other) + files : max(one, other) : files]
            if one % files == other % files and all(cell == EMPTY for cell in between):
                return True
    return False
