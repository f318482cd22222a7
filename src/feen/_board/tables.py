"""Where each piece can go from each square, what attacks it, and how to follow both across a board.

An entry is made when it is first used. The entries are plain tuples, which Python unpacks fastest.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import takewhile
from typing import TypeVar

from feen._board.betza import Step, legs
from feen._board.cells import EMPTY
from feen._board.move import Move
from feen._notation.limits import Shape, extents

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")

# Squares in the order in which a piece meets them, each with its quiet moves and its captures. A square that
# can only block, such as a horse's leg, has none.
Ray = tuple[tuple[int, tuple[Move, ...], tuple[Move, ...]], ...]
# A piece's moves from one square: its leaps, its longer rays, those along which it hops, and whether two of
# them can lead to one square.
Rays = tuple[Ray, tuple[Ray, ...], tuple[tuple[Ray, Step], ...], bool]
# The squares that can block a move, from its target outwards.
Between = tuple[int, ...]
# The ways for a piece to reach one target, by origin: what can block each, and its step.
Paths = dict[int, list[tuple[Between, Step]]]
# Squares from a target outwards, each with the pieces that attack the target from there if they come first.
AttackLine = tuple[tuple[int, frozenset[str]], ...]
# An attack over a screen: the origin, the pieces that attack so, the squares between, and the step.
Hop = tuple[int, frozenset[str], Between, Step]
Attacks = tuple[tuple[AttackLine, ...], tuple[Hop, ...]]
# A king's square and all the attacks on it. Then, by square: the attacks that pass through it, and the pieces
# that may start one by arriving there.
King = tuple[int, Attacks, dict[int | None, Attacks], list[frozenset[str]]]
# A piece's quiet moves from one square to another, and its captures: one for each kind that it may become.
Forms = tuple[tuple[Move, ...], tuple[Move, ...]]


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
        forms: Callable[[str, tuple[int, int]], Forms],
    ) -> None:
        """`checks` are the steps along which a piece gives check, although it cannot move so."""
        _, self._ranks, self._files = extents(shape)
        self.steps, self._checks = steps, checks
        # By piece, then by origin and target.
        self.forms = {piece: LazyTable(partial(forms, piece)) for piece in steps}
        # By mover, then by origin. A mover is a piece, or that and the piece whose steps it has: "P R".
        self.rays = LazyTable[str, dict[int, Rays]](lambda mover: LazyTable(partial(self._rays, mover)))
        # By mover, then by target.
        self.paths = LazyTable[str, dict[int, Paths]](lambda mover: LazyTable(partial(self._paths, mover)))
        self._capturing = [self._capturing_steps(first) for first in (False, True)]
        # By the side that attacks, then by target.
        self.attacks = [LazyTable(partial(self._attacks, first)) for first in (False, True)]
        self.kings = [LazyTable(partial(self._king, first)) for first in (False, True)]

    def origins(self, piece: str, target: int) -> list[int]:
        """The squares from which the piece could get there on some board."""
        return sorted(self.paths[piece][target])

    def _rays(self, mover: str, origin: int) -> Rays:
        piece, rays, hops = mover.split()[0], [], []
        for step in self.steps[mover.split()[-1]]:
            if ray := self._ray(piece, step, origin):
                if step.hops:
                    hops.append((ray, step))
                else:
                    rays.append(ray)
        reached = [entry for ray in (*rays, *(ray for ray, _ in hops)) for entry in ray]
        quiet = [target for target, moves, _ in reached if moves]
        captures = [target for target, _, moves in reached if moves]
        overlap = len(set(quiet)) < len(quiet) or len(set(captures)) < len(captures)
        leaps = [ray[0] for ray in takewhile(lambda ray: len(ray) == 1, rays)]
        return tuple(leaps), tuple(rays[len(leaps) :]), tuple(hops), overlap

    def _ray(self, piece: str, step: Step, origin: int) -> Ray:
        if step.origins is not None and origin not in step.origins:
            return ()
        ray: list[tuple[int, tuple[Move, ...], tuple[Move, ...]]] = []
        forms, targets, moves, captures = self.forms[piece], step.targets, step.moves, step.captures
        for target in self.walk(origin, step, piece.isupper()):
            if step.is_lame:
                ray += [(square, (), ()) for square in self._legs(origin, step, piece.isupper())]
            quiet, taking = forms[origin, target] if targets is None or target in targets else ((), ())
            ray.append((target, quiet if moves else (), taking if captures else ()))
        while ray and ray[-1][1:] == ((), ()):
            ray.pop()
        return tuple(ray)

    def _paths(self, mover: str, target: int) -> Paths:
        paths: Paths = {}
        for step in self.steps[mover.split()[-1]]:
            for origin, between in self._approaches(step, target, mover.isupper()):
                paths.setdefault(origin, []).append((between, step))
        return paths

    def _attacks(self, first: bool, target: int) -> Attacks:
        lines: dict[tuple[object, ...], dict[int, frozenset[str]]] = {}
        hops = []
        for step, pieces in self._capturing[first].items():
            for origin, between in self._approaches(step, target, first):
                if step.hops:
                    hops.append((origin, pieces, between, step))
                    continue
                line = lines.setdefault((step.right, step.forward, step.is_lame), {})
                for square in between[len(line) :]:
                    line[square] = frozenset()
                line[origin] = line[origin] | pieces if origin in line else pieces
        return tuple([tuple(line.items()) for line in lines.values()]), tuple(hops)

    def _capturing_steps(self, first: bool) -> dict[Step, frozenset[str]]:
        """Each step along which a side attacks, and the pieces that have it."""
        pieces: dict[Step, frozenset[str]] = {}
        for piece, steps in self.steps.items():
            for step in (*steps, *self._checks[piece]) if piece.isupper() == first else ():
                if step.captures:
                    pieces[step] = pieces.get(step, frozenset()) | {piece}
        return pieces

    def _king(self, first: bool, king: int) -> King:
        lines, hops = attacks = self.attacks[first][king]
        count = self._ranks * self._files
        through: dict[int | None, Attacks] = {}
        arriving = [frozenset[str]()] * count
        for line in lines:
            for square, pieces in line:
                old = through.get(square, ((), ()))
                through[square] = (*old[0], line), old[1]
                arriving[square] = arriving[square] | pieces if arriving[square] else pieces
        any_piece = frozenset(self.steps)
        for hop in hops:
            # Any piece may be a screen.
            for square in hop[0], *hop[2]:
                old = through.get(square, ((), ()))
                through[square], arriving[square] = (old[0], (*old[1], hop)), any_piece
        return king, attacks, through, arriving

    def _approaches(self, step: Step, target: int, first: bool) -> list[tuple[int, Between]]:
        """Each square from which the step leads to the target, and what can block it."""
        if step.targets is not None and target not in step.targets:
            return []
        line, origins = tuple(self.walk(target, step, not first)), step.origins
        if step.is_lame:
            found = [(origin, tuple(self._legs(origin, step, first))) for origin in line]
        else:
            found = [(origin, line[:index]) for index, origin in enumerate(line)] if line else []
        return found if origins is None else [each for each in found if each[0] in origins]

    def walk(self, start: int, step: Step, first: bool) -> range:
        """The squares along a step on an empty board. A hopper's screen may be at any distance."""
        down, right = (-step.forward, step.right) if first else (step.forward, -step.right)
        row, file = divmod(start, self._files)
        count = step.span if step.hops else step.reach
        if down:
            count = min(count, (self._ranks - 1 - row) // down if down > 0 else row // -down)
        if right:
            count = min(count, (self._files - 1 - file) // right if right > 0 else file // -right)
        stride = down * self._files + right
        return range(start + stride, start + stride * (count + 1), stride) if count else range(0)

    def _legs(self, origin: int, step: Step, first: bool) -> list[int]:
        down, right = (-step.forward, step.right) if first else (step.forward, -step.right)
        return [origin + rows * self._files + files for files, rows in legs(right, down)]


def pseudo_legal_moves(pieces: Iterable[Rays], cells: Sequence[str], enemies: frozenset[str]) -> list[Move]:
    """The moves of some pieces of one side, whether or not they leave its king safe."""
    moves: list[Move] = []
    may_repeat = False
    for leaps, rays, hops, overlap in pieces:
        for target, quiet, captures in leaps:
            if cells[target] == EMPTY:
                moves += quiet
            elif cells[target] in enemies:
                moves += captures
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


def is_open(cells: Sequence[str], between: Between, step: Step) -> bool:
    """Whether nothing is in the way, or for a hop exactly one screen."""
    if step.hops:
        screens = [square for square in between if cells[square] != EMPTY]
        return (
            len(screens) == 1 and screens[0] in between[: step.reach] and cells[screens[0]] not in step.avoids
        )
    for square in between:  # noqa: SIM110
        if cells[square] != EMPTY:
            return False
    return True


def attackers(cells: Sequence[str], attacks: Attacks) -> list[int]:
    lines, hops = attacks
    found = []
    for line in lines:
        for square, pieces in line:
            if cells[square] != EMPTY:
                if cells[square] in pieces:
                    found.append(square)
                break
    for origin, pieces, between, hop in hops:
        if cells[origin] in pieces and is_open(cells, between, hop):
            found.append(origin)
    return found


def pins_and_checks(cells: Sequence[str], attacks: Attacks) -> tuple[list[int], list[int]]:
    """The squares where a change could start an attack on the target, and those where one could end it."""
    lines, hops = attacks
    pins: list[int] = []
    checks: list[int] = []
    for line in lines:
        blocker = None
        for square, pieces in line:
            if cells[square] == EMPTY:
                continue
            if cells[square] in pieces and blocker is None:
                checks += [each for each, _ in line[: line.index((square, pieces)) + 1]]
            elif cells[square] in pieces and blocker is not None:
                pins.append(blocker)
            elif blocker is None:
                blocker = square
                continue
            break
    for origin, pieces, between, hop in hops:
        if cells[origin] in pieces and is_open(cells, between, hop):
            checks += (origin, *between)
        elif cells[origin] in pieces:
            pins += between
    return pins, checks
