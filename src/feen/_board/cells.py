"""A board as a flat list of texts, such as "K", "+p" and ".": the form in which rules and formats work."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from operator import itemgetter
from typing import Any

from feen._loading import regex
from feen._notation.limits import MAX_DIMENSION_SIZE, Shape, extents

EMPTY = "."
WALL = "*"
# A piece that the game lacks. It blocks lines and attacks nothing.
FOREIGN = "?"

_RUNS = [(EMPTY * length, str(length)) for length in range(MAX_DIMENSION_SIZE, 0, -1)]
_LONG_COUNT = regex(rb"([1-9][0-9][0-9]?)")
_CELL = regex(r"\+?[^/]~?")


def write_cells(cells: Sequence[str], shape: Shape) -> str:
    """A board of any size as text, with each run of empty squares counted."""
    text = "".join(cells)
    if len(shape) > 1:
        ranks = _rank_slices(shape)
        text = "/".join(ranks(text) if len(text) == len(cells) else map("".join, ranks(cells)))
    return count_empty(text, shape[-1])


@lru_cache(maxsize=64)
def _rank_slices(shape: Shape) -> Callable[[Sequence[str]], Any]:
    layers, ranks, files = extents(shape)
    slices = []
    for row in range(layers * ranks):
        if row and row % ranks == 0:
            # An empty rank doubles the slash between two layers.
            slices.append(slice(0, 0))
        slices.append(slice(row * files, (row + 1) * files))
    return itemgetter(*slices)


def count_empty(text: str, files: int) -> str:
    """Each run of empty cells as its count. The short ones are written out, as in `expand_digits`."""
    if files > 8:
        for run, count in _RUNS[-files:-8]:
            text = text.replace(run, count)
    text = text.replace("........", "8").replace(".......", "7").replace("......", "6").replace(".....", "5")
    return text.replace("....", "4").replace("...", "3").replace("..", "2").replace(".", "1")


def expand_counts(placement: str) -> str:
    """Each count as that many empty cells: 12 is twelve."""
    return expand_numbers(placement.encode("utf-8", "surrogatepass")).decode("utf-8", "surrogatepass")


def expand_numbers(placement: bytes) -> bytes:
    """`expand_counts` in bytes, which are quicker than text."""
    parts = _LONG_COUNT.split(placement)
    parts[1::2] = map(_empty_cells, parts[1::2])
    return expand_digits(b"".join(parts))


@cache
def _empty_cells(count: bytes) -> bytes:
    return b"." * int(count)


def expand_digits(placement: bytes) -> bytes:
    """Each digit as that many empty cells: 12 is three. A loop would take half as long again."""
    placement = placement.replace(b"9", b".........").replace(b"8", b"........").replace(b"7", b".......")
    placement = placement.replace(b"6", b"......").replace(b"5", b".....").replace(b"4", b"....")
    return placement.replace(b"3", b"...").replace(b"2", b"..").replace(b"1", b".")


def split_cells(expanded: str) -> list[str]:
    if "~" in expanded:
        return _CELL.findall(expanded)
    text = expanded.replace("/", "")
    cells, sign = list(text), len(text)
    while (sign := text.rfind("+", 0, sign)) >= 0:
        cells[sign : sign + 2] = [text[sign : sign + 2]]
    return cells


def shape_of(placement: str) -> Shape:
    """The size of a board whose ranks are all as wide as the first."""
    layers = placement.split("//")
    ranks = layers[0].split("/")
    files = len(split_cells(expand_counts(ranks[0])))
    if len(layers) > 1:
        return len(layers), len(ranks), files
    return (len(ranks), files) if len(ranks) > 1 else (files,)


def letters_of(cells: Sequence[str]) -> str:
    """One character for each square, with no sign of promotion. Text is much quicker to search."""
    return "".join(cells).replace("+", "")


def find_all(cells: Sequence[str], cell: str) -> list[int]:
    letters, squares, square = letters_of(cells), [], -1
    while cell and (square := letters.find(cell[-1], square + 1)) >= 0:
        if cells[square] == cell:
            squares.append(square)
    return squares


def sided(kind: str, first: bool) -> str:
    """A kind of piece as a cell of the first side or the second."""
    return kind.upper() if first else kind.lower()
