"""Sets of squares, written as words: `e2` is a square, `*3` a rank, `d*` a file and `d1-f3` a rectangle."""

import re
from functools import lru_cache

from feen._notation.limits import Shape

_CORNER = re.compile(r"([a-z*])([0-9]+|\*)")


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
