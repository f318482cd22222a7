"""Xiangqi's answers to what `Rules` asks."""

from collections.abc import Iterator
from dataclasses import dataclass

from feen._board.board import Board
from feen._board.check import Check
from feen._board.check_problems import check_problems
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.problems import Problem, ProblemCode
from feen._board.rules import Rules
from feen._board.small_rules.counters import Clocks
from feen._board.small_rules.drops import Drops
from feen._games.xiangqi import problems


@dataclass(eq=False, repr=False)
class XiangqiRules(Rules):
    unplayable: str = ""
    # Whether a general may have been taken, after a pass in check.
    passes: bool = False
    has_red_side: bool = True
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
        yield from problems.royals(board, may_be_taken=self.passes)
        if not self.has_second_board:
            yield from problems.surplus(board)
        if self.has_usual_pieces:
            yield from problems.unreachable(board)
        yield from check_problems(board)
