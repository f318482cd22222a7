"""Which pieces attack a square, for pieces that step, leap or slide."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from feen._games.cells import EMPTY, sided
from feen._notation.limits import Shape


class Step(NamedTuple):
    """One way in which a piece captures, as its owner sees it."""

    right: int
    forward: int
    slides: bool = False
    # The first rank, from the owner's edge, on which the piece can do this.
    from_rank: int = 1


Gait = tuple[Step, ...]
# The squares that lead away from a target, and the pieces that attack it from the first and from the rest.
_Line = tuple[tuple[int, ...], frozenset[str], frozenset[str]]


def leaps(short: int, long: int) -> Gait:
    """A leap in all of its directions: a knight's is (1, 2)."""
    offsets = {(a * x, b * y) for x, y in ((short, long), (long, short)) for a in (1, -1) for b in (1, -1)}
    return tuple(Step(*offset) for offset in sorted(offsets))


def sliding(gait: Gait) -> Gait:
    return tuple(step._replace(slides=True) for step in gait)


STRAIGHT = leaps(0, 1)
DIAGONAL = leaps(1, 1)
KNIGHT = leaps(1, 2)
AHEAD = (Step(0, 1),)
DIAGONALLY_AHEAD = (Step(-1, 1), Step(1, 1))
KING = STRAIGHT + DIAGONAL
ROOK = sliding(STRAIGHT)
BISHOP = sliding(DIAGONAL)
GOLD = STRAIGHT + DIAGONALLY_AHEAD


class Attacks:
    """For one board and one set of pieces. Each square's lines are worked out when first needed."""

    def __init__(self, shape: Shape, gaits: Mapping[str, Gait]) -> None:
        self._ranks, self._files = shape
        self._gaits = gaits
        self._lines: tuple[dict[int, list[_Line]], dict[int, list[_Line]]] = ({}, {})

    def attackers(self, cells: Sequence[str], target: int, first: bool) -> list[int]:
        """The squares from which the first side's pieces, or the second's, attack `target`."""
        known = self._lines[first]
        if target not in known:
            known[target] = self._lines_into(target, first)
        found = []
        for line, attacking, from_afar in known[target]:
            for square in line:
                cell = cells[square]
                if cell != EMPTY:
                    if cell in attacking:
                        found.append(square)
                    break
                attacking = from_afar
        return found

    def origins(self, cells: Sequence[str], target: int, kind: str, first: bool) -> list[int]:
        """The empty squares from which a piece of this kind would attack `target`."""
        found = []
        for right, forward, slides, _ in self._gaits.get(kind, ()):
            ray = self._ray(target, forward, -right) if first else self._ray(target, -forward, right)
            for square in ray if slides else ray[:1]:
                if cells[square] != EMPTY:
                    break
                found.append(square)
        return found

    def _lines_into(self, target: int, first: bool) -> list[_Line]:
        by_direction: dict[tuple[int, int], list[tuple[str, Step]]] = {}
        for kind, gait in self._gaits.items():
            for step in gait:
                by_direction.setdefault((step.right, step.forward), []).append((sided(kind, first), step))
        lines = []
        for (right, forward), movers in by_direction.items():
            squares = self._ray(target, forward, -right) if first else self._ray(target, -forward, right)
            if not squares:
                continue
            row = squares[0] // self._files
            rank = self._ranks - row if first else row + 1
            near = frozenset(cell for cell, step in movers if rank >= step.from_rank)
            far = frozenset(cell for cell, step in movers if step.slides)
            lines.append((squares if far else squares[:1], near, far))
        return lines

    def _ray(self, start: int, down: int, right: int) -> tuple[int, ...]:
        row, file = divmod(start, self._files)
        squares = []
        while 0 <= (row := row + down) < self._ranks and 0 <= (file := file + right) < self._files:
            squares.append(row * self._files + file)
        return tuple(squares)
