"""Where each piece can go from each square, and what attacks it. An entry is made when it is first used."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import TypeVar

from feen._games.movement.betza import Step
from feen._games.movement.move import Move
from feen._notation.limits import Shape

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")

# The entries are plain tuples, which Python unpacks several times faster than named ones.
#
# Squares in the order in which a piece meets them, each with its moves if it is empty, and if it has prey.
# A square that can only block, such as a horse's leg, has none.
Ray = tuple[tuple[int, tuple[Move, ...], tuple[Move, ...]], ...]
# A piece's rays from one square, those along which it hops, and whether two of them can lead to one square.
Ways = tuple[tuple[Ray, ...], tuple[tuple[Ray, Step], ...], bool]
# One way from one square to attack another: the pieces that have it, the squares that can block it from the
# target outwards, and the step if it hops.
Approach = tuple[frozenset[str], tuple[int, ...], Step | None]
# All the ways to attack one square: its reach, which is an outline with the bits of all the pieces that could
# attack from each square, and the approaches from each of those squares.
Attacks = tuple[int, dict[int, list[Approach]]]
# A piece's moves from one square to another: given the piece, the bare move and whether it captures.
Variations = Callable[[str, Move, bool], tuple[Move, ...]]


class LazyTable(dict[_Key, _Value]):
    def __init__(self, make: Callable[[_Key], _Value]) -> None:
        self._make = make

    def __missing__(self, key: _Key) -> _Value:
        self[key] = value = self._make(key)
        return value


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
        # For `translate`, each letter's bit in an outline.
        self.bits = self._letter_bits()
        # By piece, then by the square that it starts from.
        self.ways = {piece: LazyTable(partial(self.ways_of, piece, piece)) for piece in steps}
        # The part of those that leads to one square, by piece, origin and target.
        self.ways_to = cache(lambda piece, origin, target: narrowed(self.ways[piece][origin], target))
        # By piece, then by target: the squares from which it could get there on some board.
        self.origins = {piece: LazyTable(partial(self._origins, piece)) for piece in steps}
        # By whether the first side attacks: the attacks on a square.
        self.attacks = cache(partial(self._attacks, False)), cache(partial(self._attacks, True))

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
        return tuple(rays), tuple(hops), len(set(reached)) < len(reached)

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

    def outline(self, cells: Sequence[str]) -> int:
        """The pieces as a number, with a byte for each square and in it one bit for the letter.

        One `&` with a square's reach then finds the few pieces that may aim at it. Letters share bits, and a
        piece may since have been taken, so each is still looked at.
        """
        text = cells if isinstance(cells, str) else "".join(cells).replace("+", "")
        return int.from_bytes(text.encode().translate(self.bits), "little")

    def _letter_bits(self) -> bytes:
        """Four to a side: for pieces that go far along files and ranks, on other lines, both or neither."""
        bits = bytearray(256)
        for piece, steps in self.steps.items():
            far = [step for step in steps if step.reach > 1 or step.hops]
            goes_straight = any(0 in (step.right, step.forward) for step in far)
            goes_aslant = any(0 not in (step.right, step.forward) for step in far)
            if not bits[ord(piece[-1])]:
                bits[ord(piece[-1])] = 1 << (4 * piece.isupper() + 2 * goes_straight + goes_aslant)
        return bytes(bits)

    def _attacks(self, first: bool, target: int) -> Attacks:
        attackers: dict[tuple[int, tuple[int, ...], Step | None], set[str]] = {}
        for piece, steps in self.steps.items():
            for step in (*steps, *self._threats[piece]) if piece.isupper() == first else ():
                line = list(self.walk(target, step, not first))
                for origin in self._origins_along(piece, step, target) if step.captures else ():
                    between = (*line[: line.index(origin)], *self.legs(origin, step, first))
                    attackers.setdefault((origin, between, step if step.hops else None), set()).add(piece)
        reach, by_origin = 0, dict[int, list[Approach]]()
        for (origin, between, hop), pieces in attackers.items():
            by_origin.setdefault(origin, []).append((frozenset(pieces), between, hop))
            for piece in pieces:
                reach |= self.bits[ord(piece[-1])] << 8 * origin
        return reach, by_origin

    def walk(self, start: int, step: Step, first: bool) -> Iterator[int]:
        """The squares along a step on an empty board. A hopper's screen may be at any distance."""
        sign = 1 if first else -1
        row, file = divmod(start, self._files)
        for _ in range(step.span if step.hops else step.reach):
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


def narrowed(ways: Ways, target: int) -> Ways:
    """Only what leads to the target, with no move to any other square."""

    def part(ray: Ray) -> Ray:
        end = next((at for at, (square, _, _) in enumerate(ray) if square == target), None)
        return () if end is None else (*((square, (), ()) for square, _, _ in ray[:end]), ray[end])

    rays, hops, overlap = ways
    hops = tuple((part(ray), step) for ray, step in hops if part(ray))
    return tuple(filter(None, map(part, rays))), hops, overlap


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)
