"""Rules that make a piece's steps depend on where it is."""

from dataclasses import dataclass

from feen._board.betza import Step, parse_betza, region
from feen._board.generator import Generator
from feen._board.rule import Rule
from feen._notation.limits import Shape


@dataclass(eq=False, repr=False)
class Confined(Rule):
    """These kinds never leave their region, such as a palace."""

    kinds: str
    squares: str

    def steps(self, shape: Shape, piece: str, steps: list[Step]) -> list[Step]:
        if piece.upper() not in self.kinds.split():
            return steps
        inside = region(shape, self.squares, piece.isupper())
        return [
            step._replace(targets=inside if step.targets is None else inside & step.targets) for step in steps
        ]

    def may_stand(self, generator: Generator, piece: str, square: int) -> bool:
        is_confined = piece.upper() in self.kinds.split()
        return not is_confined or square in region(generator.shape, self.squares, piece.isupper())


@dataclass(eq=False, repr=False)
class MovesFrom(Rule):
    """A kind has more moves from some squares, as a soldier has beyond the river."""

    kind: str
    betza: str
    origins: str
    # Where they may end, if not anywhere.
    targets: str = ""

    def steps(self, shape: Shape, piece: str, steps: list[Step]) -> list[Step]:
        if piece.upper() != self.kind:
            return steps
        origins = region(shape, self.origins, piece.isupper())
        targets = region(shape, self.targets, piece.isupper()) if self.targets else None
        return steps + [step._replace(origins=origins, targets=targets) for step in parse_betza(self.betza)]


@dataclass(eq=False, repr=False)
class FirstMoves(Rule):
    """Where the moves that Betza marks with `i` start, such as a pawn's double step."""

    squares: str

    def steps(self, shape: Shape, piece: str, steps: list[Step]) -> list[Step]:
        origins = region(shape, self.squares, piece.isupper())
        return [
            step._replace(origins=origins, captures=False) if step.is_first_move else step for step in steps
        ]


@dataclass(eq=False, repr=False)
class SidewaysFrom(Rule):
    """A kind has its sideways steps only on some squares."""

    kind: str
    squares: str

    def steps(self, shape: Shape, piece: str, steps: list[Step]) -> list[Step]:
        if piece.upper() != self.kind:
            return steps
        origins = region(shape, self.squares, piece.isupper())
        return [step if step.forward else step._replace(origins=origins) for step in steps]
