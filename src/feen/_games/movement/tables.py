"""Where each piece can go from each square, what attacks it, and how to follow both across a board.

An entry is made when it is first used. The entries are plain tuples, which Python unpacks fastest.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import TypeVar

from feen._games.cells import EMPTY
from feen._games.movement.betza import Step
from feen._games.movement.move import Move
from feen._notation.limits import Shape

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")

# Squares in the order in which a piece meets them, each with its quiet moves and its captures. A square that
# can only block, such as a horse's leg, has none.
Ray = tuple[tuple[int, tuple[Move, ...], tuple[Move, ...]], ...]
# A piece's rays from one square, those along which it hops, and whether two of them can lead to one square.
Rays = tuple[tuple[Ray, ...], tuple[tuple[Ray, Step], ...], bool]
# The squares that can block a move, from its target outwards.
Between = tuple[int, ...]
# One way for a piece to reach a target: what can block it, the step if it hops, its quiet moves and captures.
Path = tuple[Between, Step | None, tuple[Move, ...], tuple[Move, ...]]
# One way to attack a target: the origin, the pieces that attack so, what can block them, and any hop.
Attack = tuple[int, frozenset[str], Between, Step | None]
Attacks = tuple[Attack, ...]
# All the attacks on a king. Then, by square, those that a piece may start by leaving it, and by arriving.
Threats = tuple[Attacks, dict[int | None, Attacks], dict[int | None, Attacks]]
# A piece's moves from one square to another: given the piece, the bare move and whether it captures.
Variations = Callable[[str, Move, bool], tuple[Move, ...]]


class LazyTable(dict[_Key, _Value]):
    def __init__(self, make: Callable[[_Key], _Value]) -> None:
        self._make = make

    def __missing__(self, key: _Key) -> _Value:
        self[key] = value = self._make(key)
        return value


class Tables:
    """For one board and one set of pieces. A pair is indexed by whether it is the first side's."""

    def __init__(
        self,
        shape: Shape,
        steps: Mapping[str, list[Step]],
        checks: Mapping[str, list[Step]],
        variations: Variations,
    ) -> None:
        """`checks` are the steps along which a piece gives check, although it cannot move so."""
        self._ranks, self._files = shape
        self.steps, self._checks, self._variations = steps, checks, variations
        # By piece, then by origin.
        self.rays = {piece: LazyTable(partial(self.rays_of, piece, piece)) for piece in steps}
        # By piece, then by target, then by origin.
        self.paths = {piece: LazyTable(partial(self.paths_of, piece, piece)) for piece in steps}
        # By piece, then by target: the squares from which it could get there on some board.
        self.origins = {piece: LazyTable(partial(self._origins, piece)) for piece in steps}
        # By the side that attacks, then by target.
        self.attacks = [LazyTable(partial(self._attacks, first)) for first in (False, True)]
        self.threats = [LazyTable(partial(self._threats, first)) for first in (False, True)]

    def rays_of(self, piece: str, moves_as: str, origin: int) -> Rays:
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
            if step.is_lame:
                ray += [(square, (), ()) for square in self._legs(origin, step, piece.isupper())]
            is_allowed, move = step.targets is None or target in step.targets, Move(origin, target)
            quiet = self._variations(piece, move, False) if is_allowed and step.moves else ()
            captures = self._variations(piece, move, True) if is_allowed and step.captures else ()
            ray.append((target, quiet, captures))
        while ray and ray[-1][1:] == ((), ()):
            ray.pop()
        return tuple(ray)

    def paths_of(self, piece: str, moves_as: str, target: int) -> dict[int, list[Path]]:
        paths: dict[int, list[Path]] = {}
        for step in self.steps[moves_as]:
            for origin, between in self._approaches(step, target, piece.isupper()):
                move = Move(origin, target)
                quiet = self._variations(piece, move, False) if step.moves else ()
                captures = self._variations(piece, move, True) if step.captures else ()
                paths.setdefault(origin, []).append((between, step if step.hops else None, quiet, captures))
        return paths

    def _origins(self, piece: str, target: int) -> tuple[int, ...]:
        approaches = (self._approaches(step, target, piece.isupper()) for step in self.steps[piece])
        return tuple(sorted({origin for each in approaches for origin, _ in each}))

    def _attacks(self, first: bool, target: int) -> Attacks:
        pieces: dict[Step, list[str]] = {}
        for piece, steps in self.steps.items():
            for step in (*steps, *self._checks[piece]) if piece.isupper() == first else ():
                if step.captures:
                    pieces.setdefault(step, []).append(piece)
        attackers: dict[tuple[int, Between, Step | None], list[str]] = {}
        for step, own in pieces.items():
            for origin, between in self._approaches(step, target, first):
                attackers.setdefault((origin, between, step if step.hops else None), []).extend(own)
        return tuple(
            (origin, frozenset(own), between, hop) for (origin, between, hop), own in attackers.items()
        )

    def _threats(self, first: bool, king: int) -> Threats:
        attacks = self.attacks[first][king]
        leaving: dict[int | None, Attacks] = dict.fromkeys([None, *range(self._ranks * self._files)], ())
        arriving = leaving.copy()
        for attack in attacks:
            origin, _, between, hop = attack
            arriving[origin] += (attack,)
            for square in between:
                leaving[square] += (attack,)
                if hop:
                    arriving[square] += (attack,)
        return attacks, leaving, arriving

    def _approaches(self, step: Step, target: int, first: bool) -> Iterator[tuple[int, Between]]:
        """Each square from which the step leads to the target, and what can block it."""
        between: Between = ()
        if step.targets is None or target in step.targets:
            for origin in self.walk(target, step, not first):
                if step.origins is None or origin in step.origins:
                    yield origin, (*between, *self._legs(origin, step, first)) if step.is_lame else between
                between += (origin,)

    def walk(self, start: int, step: Step, first: bool) -> Iterator[int]:
        """The squares along a step on an empty board. A hopper's screen may be at any distance."""
        sign = 1 if first else -1
        row, file = divmod(start, self._files)
        for _ in range(step.span if step.hops else step.reach):
            row, file = row - sign * step.forward, file + sign * step.right
            if not (0 <= row < self._ranks and 0 <= file < self._files):
                return
            yield row * self._files + file

    def _legs(self, origin: int, step: Step, first: bool) -> list[int]:
        """The squares that block a lame leap: it goes straight first, and then diagonally."""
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


def pseudo_legal_moves(pieces: Iterable[Rays], cells: Sequence[str], enemies: frozenset[str]) -> list[Move]:
    """The moves of some pieces of one side, whether or not they leave its king safe."""
    moves: list[Move] = []
    may_repeat = False
    for rays, hops, overlap in pieces:
        for ray in rays:
            for target, quiet, captures in ray:
                cell = cells[target]
                if cell == EMPTY:
                    moves += quiet
                else:
                    if cell in enemies:
                        moves += captures
                    break
        if hops:
            for ray, step in hops:
                moves += _hops_along(ray, step, cells, enemies)
        if overlap:
            may_repeat = True
    return list(dict.fromkeys(moves)) if may_repeat else moves


def _hops_along(ray: Ray, step: Step, cells: Sequence[str], enemies: frozenset[str]) -> list[Move]:
    moves: list[Move] = []
    for beyond, (square, _, _) in enumerate(ray, 1):
        if cells[square] in step.avoids:
            break
        if cells[square] != EMPTY:
            for target, quiet, captures in ray[beyond : beyond + step.reach]:
                cell = cells[target]
                if cell != EMPTY:
                    if cell in enemies and cell not in step.avoids:
                        moves += captures
                    break
                moves += quiet
            break
    return moves


def is_open(cells: Sequence[str], between: Between, hop: Step | None) -> bool:
    """Whether nothing is in the way, or for a hop exactly one screen."""
    if hop:
        screens = [square for square in between if cells[square] != EMPTY]
        return (
            len(screens) == 1 and screens[0] in between[: hop.reach] and cells[screens[0]] not in hop.avoids
        )
    for square in between:  # noqa: SIM110
        if cells[square] != EMPTY:
            return False
    return True


def is_attacked(cells: Sequence[str], attacks: Attacks) -> bool:
    for origin, pieces, between, hop in attacks:
        if cells[origin] in pieces and is_open(cells, between, hop):
            return True
    return False


def pins_and_checks(cells: Sequence[str], attacks: Attacks) -> tuple[list[int], list[int]]:
    """The squares where a change could start an attack on the target, and those where one could end it."""
    pins: list[int] = []
    checks: list[int] = []
    for origin, pieces, between, hop in attacks:
        if cells[origin] in pieces:
            blockers = [square for square in between if cells[square] != EMPTY]
            if is_open(cells, between, hop) if hop else not blockers:
                checks += (origin, *between)
            elif hop:
                pins += between
            elif len(blockers) == 1:
                pins += blockers
    return pins, checks
