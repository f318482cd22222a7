"""Where Fairy-Stockfish moves a piece otherwise than its Betza string says.

The engine keeps one range for each direction. It finds the squares that the piece could reach on an empty
board, and keeps those that any of the piece's patterns reaches. It has only a few patterns, and each
serves all of its directions. So one part of a string can be lost, or can change another.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from feen._board.betza import ANY_DISTANCE, ATOMS, RIDERS, Step, legs, parse_betza, steps_of
from feen._loading import regex
from feen._notation.limits import Shape

# Right and forward from the piece.
_Offset = tuple[int, int]
# The engine passes over any character that it does not know.
_PART = regex(f"([^{ATOMS}]*+)([{ATOMS}])(\\2|[0-9])?")
# The leaps for which it has a pattern, by their longer and shorter side.
_LAME = {(2, 0), (2, 1), (2, 2), (3, 2)}
_RIDING = {(1, 0), (1, 1), (2, 1)}
_HOPPING = {(1, 0), (1, 1)}


class _Way(NamedTuple):
    """A target, and the squares that must be empty and be occupied for a piece to get there."""

    target: _Offset
    empty: frozenset[_Offset] = frozenset()
    occupied: frozenset[_Offset] = frozenset()


class _Part(NamedTuple):
    """One direction, as the engine keeps it."""

    step: Step
    rides: bool
    # 0 is any distance, and -1 a leap that can be blocked. For a hopper, 1 is a grasshopper.
    limit: int


@lru_cache(maxsize=512)
def betza_difference(ours: str, theirs: str, shape: Shape, has_first_moves: bool) -> str:
    """What the engine does with the text `theirs` that feen does not with `ours`, or ""."""
    steps, parts = parse_betza(ours), list(_parts(theirs))
    has_more = has_fewer = has_any = False
    # Neither has captures among first moves.
    for captures, is_first in {(True, False), (False, False), (False, has_first_moves)}:
        own = [step for step in steps if _does(step, captures) and step.is_first_move <= is_first]
        meant = {way for step in own for way in _ways(step, shape)}
        made = _engine_ways(parts, shape, captures, is_first=False)
        if is_first:
            made |= _engine_ways(parts, shape, captures, is_first=True)
        has_more |= not _covers(meant, made)
        has_fewer |= not _covers(made, meant)
        has_any |= bool(made)
    if has_fewer:
        return "other moves" if has_more else "fewer moves" if has_any else "no moves"
    return "more moves" * has_more


def _does(step: Step, captures: bool) -> bool:
    return step.captures if captures else step.moves


def _parts(text: str) -> Iterator[_Part]:
    at = 0
    while match := _PART.match(text, at):
        (modifiers, atom, written_range), at = match.groups(""), match.end()
        rides = bool(written_range) or atom in RIDERS
        limit = int(written_range) if written_range.isdigit() else int("g" in modifiers)
        if "n" in modifiers and not rides:
            limit = -1
        yield from (_Part(step, rides, limit) for step in steps_of(modifiers, atom, written_range))


def _engine_ways(parts: list[_Part], shape: Shape, captures: bool, *, is_first: bool) -> set[_Way]:
    # A later part takes the place of an earlier one of its sort in the same direction.
    kept = {
        (step.right, step.forward, step.hops, rides and not step.hops): limit
        for step, rides, limit in parts
        if _does(step, captures) and step.is_first_move == is_first
    }
    targets, patterns = set[_Offset](), set[Step]()
    for (right, forward, hops, rides), limit in kept.items():
        patterns.update(_pattern(Step(right, forward, hops=hops), rides, limit))
        if not (hops or rides):
            targets.add((right, forward))
        elif max(abs(right), abs(forward)) <= 2:
            is_endless = limit == 0 or (hops and limit == 1)
            targets.update(_line(right, forward, ANY_DISTANCE if is_endless else abs(limit), shape))
    return {way for step in patterns for way in _ways(step, shape) if way.target in targets}


def _pattern(step: Step, rides: bool, limit: int) -> list[Step]:
    """The steps that one part switches on."""
    across, along = abs(step.right), abs(step.forward)
    sides = max(across, along), min(across, along)
    if step.hops:
        known, step = _HOPPING, step._replace(reach=1 if limit == 1 else ANY_DISTANCE)
    elif rides:
        known, step = _RIDING, step._replace(reach=ANY_DISTANCE)
    elif limit:
        known, step = _LAME, step._replace(is_lame=True)
    else:
        return [step]
    # Ranks and files have a pattern each.
    leaps = [(across, along)] if sides == (1, 0) else [sides, sides[::-1]]
    return [
        step._replace(right=right * x, forward=forward * y)
        for (right, forward), x, y in product(leaps, (1, -1), (1, -1))
        if sides in known
    ]


def _line(right: int, forward: int, count: int, shape: Shape) -> list[_Offset]:
    """As much of it as fits on the board."""
    ranks, files = shape
    line = ((right * times, forward * times) for times in range(1, min(count, max(shape)) + 1))
    return [(x, y) for x, y in line if abs(x) < files and abs(y) < ranks]


@lru_cache(maxsize=1024)
def _ways(step: Step, shape: Shape) -> tuple[_Way, ...]:
    line, ways = _line(step.right, step.forward, step.span if step.hops else step.reach, shape), []
    for index, target in enumerate(line):
        between = frozenset(legs(step.right, step.forward) if step.is_lame else line[:index])
        if step.hops:
            screens = line[max(0, index - step.reach) : index]
            ways += [_Way(target, between - {screen}, frozenset([screen])) for screen in screens]
        else:
            ways.append(_Way(target, between))
    return tuple(ways)


def _covers(ways: set[_Way], others: set[_Way]) -> bool:
    """Whether on every board, one of `ways` leads wherever one of `others` does."""
    by_target = defaultdict(list)
    for way in ways:
        by_target[way.target].append(way)
    return all(_is_implied(by_target[other.target], other) for other in others - ways)


def _is_implied(ways: Iterable[_Way], given: _Way) -> bool:
    possible = [way for way in ways if not (way.empty & given.occupied or way.occupied & given.empty)]
    if not possible:
        return False
    needs = min(((way.empty - given.empty) | (way.occupied - given.occupied) for way in possible), key=len)
    if not needs:
        return True
    # Try both states of a square that is still open.
    square = {min(needs)}
    return _is_implied(possible, given._replace(empty=given.empty | square)) and _is_implied(
        possible, given._replace(occupied=given.occupied | square)
    )
