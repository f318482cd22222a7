"""Where each piece can go from each square, and what attacks it. An entry is made when it is first used."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple, TypeVar

from feen._games.movement.betza import Step
from feen._games.movement.move import Move
from feen._notation.limits import Shape

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")

# Squares in the order in which a piece meets them, each with its moves if it is empty, and if it has prey.
# A square that can only block, such as a horse's leg, has none.
Ray = tuple[tuple[int, tuple[Move, ...], tuple[Move, ...]], ...]
# Squares that lead away from a target, each with the pieces that attack the target from there.
Line = tuple[tuple[int, frozenset[str]], ...]
# A piece's moves from one square to another: given the piece, the bare move and whether it captures.
Variations = Callable[[str, Move, bool], tuple[Move, ...]]


class LazyTable(dict[_Key, _Value]):
    def __init__(self, make: Callable[[_Key], _Value]) -> None:
        self._make = make

    def __missing__(self, key: _Key) -> _Value:
        self[key] = value = self._make(key)
        return value


class Ways(NamedTuple):
    rays: tuple[Ray, ...]
    hops: tuple[tuple[Ray, Step], ...]
    # Whether two of them can lead to one square.
    overlap: bool


class Attacks(NamedTuple):
    lines: tuple[Line, ...]
    hops: tuple[tuple[Line, Step], ...]


class Tables:
    """For one board and one set of pieces."""

    def __init__(
        self,
        shape: Shape,
        steps: Mapping[str, list[Step]],
        threats: Mapping[str, list[Step]],
        variations: Variations,
    ) -> None:
        self._ranks, self._files = shape
        self.steps, self._threats, self._variations = steps, threats, variations
        # By piece, then by the square that it starts from.
        self.ways = {piece: LazyTable(partial(self.ways_of, piece, piece)) for piece in steps}
        # By piece, then by target: the squares from which it could get there on some board.
        self.origins = {piece: LazyTable(partial(self._origins, piece)) for piece in steps}
        # By whether the first side attacks, then by target.
        self.attacks = LazyTable(partial(self._attacks, False)), LazyTable(partial(self._attacks, True))

    def ways_of(self, piece: str, moves_as: str, origin: int) -> Ways:
        rays, hops = [], []
        for step in self.steps[moves_as]:
            if ray := self._ray(piece, step, origin):
                if step.hops:
                    hops.append((ray, step))
                else:
                    rays.append(ray)
        reached = [
            (target, is_capture)
            for ray in (*rays, *(ray for ray, _ in hops))
            for target, *both in ray
            for is_capture, moves in enumerate(both)
            if moves
        ]
        return Ways(tuple(rays), tuple(hops), overlap=len(set(reached)) < len(reached))

    def _ray(self, piece: str, step: Step, origin: int) -> Ray:
        if step.origins is not None and origin not in step.origins:
            return ()
        ray: list[tuple[int, tuple[Move, ...], tuple[Move, ...]]] = []
        for target in self.walk(origin, step, piece.isupper()):
            ray += [(square, (), ()) for square in self.legs(origin, step, piece.isupper())]
            is_allowed, move = step.targets is None or target in step.targets, Move(origin, target)
            quiet = self._variations(piece, move, False) if is_allowed and step.moves else ()
            captures = self._variations(piece, move, True) if is_allowed and step.captures else ()
            ray.append((target, quiet, captures))
        while ray and ray[-1][1:] == ((), ()):
            ray.pop()
        return tuple(ray)

    def _origins(self, piece: str, target: int) -> tuple[int, ...]:
        origins = (
            origin for step in self.steps[piece] for origin in self._origins_along(piece, step, target)
        )
        return tuple(sorted(set(origins)))

    def _origins_along(self, piece: str, step: Step, target: int) -> list[int]:
        if step.targets is not None and target not in step.targets:
            return []
        behind = self.walk(target, step, not piece.isupper())
        return [origin for origin in behind if step.origins is None or origin in step.origins]

    def _attacks(self, first: bool, target: int) -> Attacks:
        """Pieces that come the same way share a line, so that it is walked once."""
        by_way: dict[Step, dict[int, set[str]]] = {}
        for piece, steps in self.steps.items():
            if piece.isupper() != first:
                continue
            for step in (*steps, *self._threats[piece]):
                way = Step(step.right, step.forward, is_lame=step.is_lame)
                if step.hops:
                    way = way._replace(reach=step.reach, hops=True, avoids=step.avoids)
                for origin in self._origins_along(piece, step, target) if step.captures else ():
                    by_way.setdefault(way, {}).setdefault(origin, set()).add(piece)
        lines = {way: self._line(target, way, first, attackers) for way, attackers in by_way.items()}
        return Attacks(
            tuple(line for way, line in lines.items() if not way.hops),
            tuple((line, way) for way, line in lines.items() if way.hops),
        )

    def _line(self, target: int, way: Step, first: bool, attackers: dict[int, set[str]]) -> Line:
        squares = list(self.walk(target, way._replace(hops=True), not first))
        squares = squares[: 1 + max(map(squares.index, attackers))]
        squares[:0] = self.legs(squares[0], way, first)
        return tuple((square, frozenset(attackers.get(square, ()))) for square in squares)

    def walk(self, start: int, step: Step, first: bool) -> Iterator[int]:
        """The squares along a step on an empty board. A hopper's screen may be at any distance."""
        sign = 1 if first else -1
        row, file = divmod(start, self._files)
        for _ in range(max(self._ranks, self._files) if step.hops else step.reach):
            row, file = row - sign * step.forward, file + sign * step.right
            if not (0 <= row < self._ranks and 0 <= file < self._files):
                return
            yield row * self._files + file

    def legs(self, origin: int, step: Step, first: bool) -> list[int]:
        """The squares that block a lame leap: it goes straight first, and then diagonally."""
        if not step.is_lame:
            return []
        down, right = (-step.forward, step.right) if first else (step.forward, -step.right)
        squares = []
        while max(abs(down), abs(right)) > 1:
            row_step = _sign(down) if abs(down) >= abs(right) else 0
            file_step = _sign(right) if abs(right) >= abs(down) else 0
            down, right = down - row_step, right - file_step
            origin += row_step * self._files + file_step
            squares.append(origin)
        return squares


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)
