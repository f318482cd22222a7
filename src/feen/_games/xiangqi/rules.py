"""Xiangqi's answers to what `Rules` asks."""

from collections.abc import Iterator
from dataclasses import dataclass

from feen._games.cells import EMPTY, sided
from feen._games.game import Game
from feen._games.moves import Move, advance_clocks, land, lift
from feen._games.problems import Problem, ProblemCode
from feen._games.rules import Rules
from feen._games.setup import Setup
from feen._games.xiangqi import problems

# How far each piece goes along its shorter and its longer direction.
_LEAPS = {"G": (0, 1), "A": (1, 1), "E": (2, 2), "H": (1, 2)}


@dataclass(frozen=True, eq=False)
class XiangqiRules(Rules):
    unplayable: str = ""
    # Whether a side may pass, which engines write as a move of the general to its own point.
    passes: bool = False
    # Whether the board and the pieces are xiangqi's own.
    has_usual_pieces: bool = True

    @property
    def is_known(self) -> bool:
        return self.has_usual_pieces

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        codes = {ProblemCode.ROYAL_MISSING, ProblemCode.TOO_MANY_ROYALS}
        if not self.has_second_board:
            codes.add(ProblemCode.TOO_MANY_PIECES)
        if self.has_usual_pieces:
            codes |= {ProblemCode.PIECE_OUT_OF_PLACE, ProblemCode.WAITING_SIDE_IN_CHECK}
        return frozenset(codes)

    def problems(self, setup: Setup) -> Iterator[Problem]:
        yield from problems.royals(setup, may_be_taken=self.passes)
        if not self.has_second_board:
            yield from problems.surplus(setup)
        if self.has_usual_pieces:
            yield from problems.unreachable(setup)
            yield from problems.waiting_side_in_check(setup)

    def play(self, setup: Setup, move: Move) -> None:
        general = sided("G", setup.first_to_move)
        if self.passes and move.origin == move.target and move.origin in setup.squares_of(general):
            move = Move()
        super().play(setup, move)

    def apply(self, setup: Setup, move: Move) -> None:
        taken = EMPTY
        if move.origin is not None and move.target is not None:
            taken = land(setup, move.target, lift(setup, move.origin))
        advance_clocks(setup, resets_clock=taken != EMPTY)


def moves_that_way(setup: Setup, origin: int, target: int) -> bool:
    """Whether a move has the length and direction of its piece's moves, wherever on the board it is."""
    cells, files = setup.cells, setup.shape[1]
    piece = cells[origin]
    down, across = abs(target // files - origin // files), abs(target % files - origin % files)
    if piece.upper() in _LEAPS:
        return (min(down, across), max(down, across)) == _LEAPS[piece.upper()]
    if piece in "Pp":
        return target - origin == (-files if piece == "P" else files) or (down, across) == (0, 1)
    if down and across:
        return False
    between = cells[min(origin, target) : max(origin, target) : files if down else 1][1:]
    screens = 1 if piece in "Cc" and cells[target] != EMPTY else 0
    return len(between) - between.count(EMPTY) == screens
