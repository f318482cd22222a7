"""How a piece moves, in Betza's notation, and the regions of the board that may limit it."""

from functools import lru_cache
from typing import NamedTuple

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._loading import regex
from feen._notation.limits import MAX_DIMENSION_SIZE, Shape

ANY_DISTANCE = MAX_DIMENSION_SIZE
PAWN = "fmWfceFifmnD"

# Each leap's longer and shorter side.
_LEAPS = {"W": (1, 0), "F": (1, 1), "D": (2, 0), "N": (2, 1), "A": (2, 2), "H": (3, 0), "G": (3, 3)}
_LEAPS |= {"C": (3, 1), "L": (3, 1), "Z": (3, 2), "J": (3, 2)}
_SHORTHANDS = {"K": "WF", "R": "W", "B": "F", "Q": "WF"}
RIDERS = "RBQ"
ATOMS = "".join([*_LEAPS, *_SHORTHANDS])
_PART = regex(f"(?P<modifiers>[mcpgniefblrvsh]*+)(?P<atom>[{ATOMS}])(?P<range>(?P=atom)|[0-9])?")
_DIRECTION = regex(r"([fblrvsh])\1|[fbvh][rlsh]|[rlsh][fbvh]|[fblrvsh]")
# A leap's eight images, as the signs of its right and forward parts and whether its longer side points
# forward or back, and the pairs of letters that choose each.
_IMAGES = {
    (1, 1, True): "ff vv rf rv fh rh hr",
    (-1, 1, True): "ff vv lf lv fh lh hl",
    (1, -1, True): "bb vv rb rv bh rh hl",
    (-1, -1, True): "bb vv lb lv bh lh hr",
    (1, 1, False): "rr ss fr fs fh rh hl",
    (-1, 1, False): "ll ss fl fs fh lh hr",
    (1, -1, False): "rr ss br bs bh rh hr",
    (-1, -1, False): "ll ss bl bs bh lh hl",
}


class Step(NamedTuple):
    """One direction in which a piece moves, as its owner sees it."""

    right: int
    forward: int
    # How many times the step may be repeated; for a hopper, how many times beyond its screen.
    reach: int = 1
    moves: bool = True
    captures: bool = True
    # Whether it needs one piece to jump over, and whether a piece on the way of the leap blocks it.
    hops: bool = False
    is_lame: bool = False
    is_first_move: bool = False
    # How far from its origin a hopper may land.
    span: int = ANY_DISTANCE
    # Rules set the rest. None is anywhere.
    origins: frozenset[int] | None = None
    targets: frozenset[int] | None = None
    # The pieces that a hopper can neither jump over nor take.
    avoids: frozenset[str] = frozenset()


@lru_cache(maxsize=512)
def parse_betza(text: str) -> tuple[Step, ...]:
    steps: list[Step] = []
    at = 0
    while at < len(text):
        part = _PART.match(text, at)
        if not part:
            message = f"{quote(text[at:])} is not a move in Betza's notation, such as fmW, N or cpR"
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message, text, at, len(text))
        steps += steps_of(part["modifiers"], part["atom"], part["range"] or "")
        at = part.end()
    return tuple(dict.fromkeys(steps))


def steps_of(modifiers: str, atom: str, written_range: str) -> list[Step]:
    reach = _reach(modifiers, atom, written_range)
    hops = "p" in modifiers or "g" in modifiers
    # A hopper's range counts from its origin, but a range of 1 makes a grasshopper.
    span, reach = (reach, ANY_DISTANCE) if hops and reach > 1 else (ANY_DISTANCE, reach)
    leaps = _SHORTHANDS.get(atom, atom)
    template = Step(
        0,
        0,
        reach,
        moves="m" in modifiers or "c" not in modifiers,
        captures="c" in modifiers or "m" not in modifiers,
        hops=hops,
        is_lame="n" in modifiers and reach == 1 and not hops,
        is_first_move="i" in modifiers,
        span=span,
    )
    steps = []
    for leap in leaps:
        longer, shorter = _LEAPS[leap]
        chosen = _directions(modifiers, is_straight=len(leaps) == 1 and shorter == 0)
        for (right, forward, is_upright), names in _IMAGES.items():
            if not chosen or not chosen.isdisjoint(names.split()):
                across, along = (shorter, longer) if is_upright else (longer, shorter)
                steps.append(template._replace(right=right * across, forward=forward * along))
    return steps


def _reach(modifiers: str, atom: str, written_range: str) -> int:
    if written_range.isdigit():
        return int(written_range) or ANY_DISTANCE
    if "g" in modifiers:
        return 1
    return ANY_DISTANCE if written_range or atom in RIDERS or "p" in modifiers else 1


def _directions(modifiers: str, is_straight: bool) -> set[str]:
    """Each direction as two letters. Along ranks and files, `fs` is not one direction but `f` and `s`."""
    pairs = set()
    for match in _DIRECTION.finditer(modifiers):
        first, second = match[0][0], match[0][-1]
        pairs |= {first * 2, second * 2} if is_straight else {first + second}
    return pairs


def legs(across: int, along: int) -> list[tuple[int, int]]:
    """The offsets that block a lame leap: it goes straight first, and then diagonally."""
    x, y, offsets = 0, 0, []
    while max(width := abs(across - x), height := abs(along - y)) > 1:
        x += (width >= height) * (1 if across > 0 else -1)
        y += (height >= width) * (1 if along > 0 else -1)
        offsets.append((x, y))
    return offsets


# Sets of squares, written as words: `e2` is a square, `*3` a rank, `d*` a file and `d1-f3` a rectangle.

_CORNER = regex(r"([a-z*])([0-9]+|\*)")


@lru_cache(maxsize=1024)
def region(shape: Shape, words: str, first: bool) -> frozenset[int]:
    """The words give the first side's region. The second side's is that one, turned about.

    With a `|` between them, each side has its own words. Squares off the board are left out.
    """
    if "|" in words:
        return region(shape, words.split("|")[not first], True)
    ranks, files = shape
    squares = set()
    for word in words.split():
        corners = _CORNER.findall(word)
        (left, bottom), (right, top) = corners[0], corners[-1]
        columns = range(files) if left == "*" else range(ord(left) - ord("a"), ord(right) - ord("a") + 1)
        rows = range(ranks) if bottom == "*" else range(ranks - int(top), ranks - int(bottom) + 1)
        squares |= {row * files + column for row in rows for column in columns if row >= 0 and column < files}
    return frozenset(square if first else ranks * files - 1 - square for square in squares)


def last_ranks(shape: Shape, count: int) -> str:
    return f"*{shape[0] - count + 1}-*{shape[0]}"
