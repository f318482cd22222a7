"""The rules of xiangqi, of janggi and of their relatives."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from feen._board import problems as shared
from feen._board.betza import Step, parse_betza
from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.check import Check
from feen._board.check_problems import check_problems
from feen._board.endings import DRAW, LOSS, WIN, Endings, Outcome, Past, outcome_for
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.problems import Problem, ProblemCode, name_of, problem, side_of
from feen._board.rule import Rule
from feen._board.rules import Rules
from feen._board.small_rules.counters import Clocks
from feen._board.small_rules.drops import Drops
from feen._games.chess.material import no_attackers
from feen._notation.limits import Shape
from feen._wording import plural

# What is special to the generals of xiangqi and janggi, and to janggi's cannons.


@dataclass(eq=False, repr=False)
class GeneralsNeverFace(Rule):
    """A general gives check to the other along an open file. Outside a palace, a rank may count too."""

    general: str = "G"
    betza: str = "cvR"

    def threats(self, piece: str) -> Iterable[Step]:
        return parse_betza(self.betza) if piece.upper() == self.general else ()

    def danger(self, generator: Generator, cells: Sequence[str]) -> str:
        return (
            "leaves the generals facing each other on an open file" if _are_facing(generator, cells) else ""
        )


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
        if not _are_facing(generator, board.cells):
            return moves
        return [
            move
            for move in moves
            if move.is_pass or not _are_facing(generator, generator.play(board, move).cells)
        ]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return "leaves the generals facing each other (bikjang), and only a pass may"

    def is_exposed(self, generator: Generator, before: Board, after: Board) -> bool:
        is_excused = before.cells == after.cells and self.excuses_check(generator, after)
        return not is_excused and super().is_exposed(generator, before, after)

    def excuses_check(self, generator: Generator, board: Board) -> bool:
        return _are_facing(generator, board.cells)


def bikjang_accepted(board: Board, past: Past) -> Outcome | None:
    move, _ = next(past(), (None, None))
    is_accepted = move and move.is_pass and _are_facing(board.game._generator, board.cells)
    return outcome_for(True, DRAW, "bikjang") if is_accepted else None


@dataclass(eq=False, repr=False)
class JanggiPoints:
    """The side whose pieces are worth more wins. The second side has a point and a half besides."""

    worth: Mapping[str, int]

    def __call__(self, board: Board) -> int:
        count = board.cells.count
        lead = sum(points * (count(kind) - count(kind.lower())) for kind, points in self.worth.items())
        return WIN if lead > 1.5 else LOSS


def _are_facing(generator: Generator, cells: Sequence[str]) -> bool:
    files = generator.shape[1]
    for one in generator.kings_on(cells, True):
        for other in generator.kings_on(cells, False):
            between = cells[min(one, other) + files : max(one, other) : files]
            if one % files == other % files and all(cell == EMPTY for cell in between):
                return True
    return False


# What makes a position of xiangqi, or of a relative, impossible.


# The points that each kind can reach: the file from 0, and the rank from 1 at its own edge.
POINTS = {
    "G": {(file, rank) for file in (3, 4, 5) for rank in (1, 2, 3)},
    "A": {(3, 1), (5, 1), (4, 2), (3, 3), (5, 3)},
    "E": {(2, 1), (6, 1), (0, 3), (4, 3), (8, 3), (2, 5), (6, 5)},
    "P": {(file, rank) for file in range(9) for rank in range(4, 11) if rank > 5 or file % 2 == 0},
}


def _royals(board: Board, may_be_taken: bool) -> Iterator[Problem]:
    for general in "Gg":
        count = board.cells.count(general)
        if count > 1:
            yield shared.too_many_royals(board, general)
        elif not count and not (may_be_taken and general.isupper() == board.first_to_move):
            yield shared.royal_missing(board, general)


def _surplus(board: Board) -> Iterator[Problem]:
    for first in (True, False):
        for kind in board.game.pieces:
            cell = sided(kind, first)
            squares, most = board.squares_of(cell), board.game._array.count(cell)
            if kind != "G" and len(squares) > most:
                there = plural(len(squares), name_of(board, cell))
                message = f"{side_of(board, first)} has {there}, but starts with {most}"
                yield problem(board, ProblemCode.TOO_MANY_PIECES, message, squares)


def _unreachable(board: Board) -> Iterator[Problem]:
    for square, cell in enumerate(board.cells):
        points = POINTS.get(cell.upper())
        if points and (square % 9, board.rank_from_home(square, cell.isupper())) not in points:
            yield shared.out_of_place(board, square, "is on a point that it cannot reach")


@dataclass(eq=False, repr=False)
class XiangqiRules(Rules):
    """Xiangqi's settings, which its relatives change."""

    unplayable: str = ""
    # Whether a general may have been taken, after a pass in check.
    passes: bool = False
    has_red_side: bool = True
    endings: Endings = Endings(stalemate=LOSS, is_dead=no_attackers, perpetual_check=3)  # noqa: RUF009
    pgn_has_coordinates: bool = True
    drop_squares: str = "**"
    # Whether the board and the pieces are xiangqi's own.
    has_usual_pieces: bool = True

    def dialect(self, game: Game) -> str:
        return "xiangqi" if game.id == "xiangqi" else "fairy"

    def notations(self, game: Game) -> tuple[str, ...]:
        return ("wxf", "chinese", "iccs", "san", "uci") if self.has_usual_pieces else ("san", "uci")

    def generator(self, game: Game) -> Generator:
        check = next((rule for rule in self.move_rules if isinstance(rule, Check)), None)
        return Generator(game, [*self.move_rules, Drops(self.drop_squares), Clocks()], game.royal, check)

    @property
    def is_known(self) -> bool:
        return self.has_usual_pieces

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        codes = {ProblemCode.ROYAL_MISSING, ProblemCode.TOO_MANY_ROYALS}
        codes |= {ProblemCode.WAITING_SIDE_IN_CHECK, ProblemCode.IMPOSSIBLE_CHECK}
        if not self.has_second_board:
            codes.add(ProblemCode.TOO_MANY_PIECES)
        if self.has_usual_pieces:
            codes.add(ProblemCode.PIECE_OUT_OF_PLACE)
        return frozenset(codes)

    def problems(self, board: Board) -> Iterator[Problem]:
        yield from _royals(board, may_be_taken=self.passes)
        if not self.has_second_board:
            yield from _surplus(board)
        if self.has_usual_pieces:
            yield from _unreachable(board)
        yield from check_problems(board)
