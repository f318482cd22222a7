"""A board as a flat list of texts, such as "K", "+p" and ".": the form in which rules and formats work."""

import re
from collections.abc import Sequence

from feen._notation.limits import MAX_DIMENSION_SIZE, Shape, extents

EMPTY = "."
WALL = "*"
# A piece that the game lacks. It blocks lines and attacks nothing.
FOREIGN = "?"

_RUNS = [(EMPTY * length, str(length)) for length in range(MAX_DIMENSION_SIZE, 0, -1)]
_DIGIT_RUNS = _RUNS[-9:]
_COUNT = re.compile(r"[1-9][0-9]{0,2}")
_CELL = re.compile(r"\+?[^/]~?")


def write_cells(cells: Sequence[str], shape: Shape) -> str:
    """A board of any size as text, with each run of empty squares counted."""
    layers, ranks, files = extents(shape)
    rows = list(map("".join, zip(*[iter(cells)] * files, strict=True)))
    if layers > 1:
        text = "//".join("/".join(rows[start : start + ranks]) for start in range(0, len(rows), ranks))
    else:
        text = "/".join(rows)
    for run, count in _RUNS[-files:]:
        text = text.replace(run, count)
    return text


def expand_counts(placement: str) -> str:
    """Each count as that many empty cells: 12 is twelve."""
    return _COUNT.sub(lambda count: EMPTY * int(count[0]), placement)


def expand_digits(placement: str) -> str:
    """Each digit as that many empty cells: 12 is three."""
    for run, count in _DIGIT_RUNS:
        if count in placement:
            placement = placement.replace(count, run)
    return placement


def split_cells(expanded: str) -> list[str]:
    if "+" in expanded or "~" in expanded:
        return _CELL.findall(expanded)
    return list(expanded.replace("/", ""))


def shape_of(placement: str) -> Shape:
    """The size of a board whose ranks are all as wide as the first."""
    layers = placement.split("//")
    ranks = layers[0].split("/")
    files = len(split_cells(expand_counts(ranks[0])))
    if len(layers) > 1:
        return len(layers), len(ranks), files
    return (len(ranks), files) if len(ranks) > 1 else (files,)


def searchable(cells: Sequence[str]) -> Sequence[str]:
    """The same cells, as one text if each is one character, since that is much quicker to search."""
    text = "".join(cells)
    return text if len(text) == len(cells) else cells


def find_all(cells: Sequence[str], cell: str) -> list[int]:
    squares, square = [], -1
    for _ in range(cells.count(cell)):
        square = cells.index(cell, square + 1)
        squares.append(square)
    return squares


def sided(kind: str, first: bool) -> str:
    """A kind of piece as a cell of the first side or the second."""
    return kind.upper() if first else kind.lower()
