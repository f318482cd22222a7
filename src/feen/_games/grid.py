"""A board as a flat list of piece texts, the form in which moves are played and marks worked out."""

from collections.abc import Sequence

EMPTY = "."
_RUNS = [(EMPTY * length, str(length)) for length in range(9, 0, -1)]


def write_grid(cells: Sequence[str], width: int) -> str:
    """The placement field of a board up to nine files wide."""
    text = "/".join(map("".join, zip(*[iter(cells)] * width, strict=True)))
    for run, count in _RUNS:
        text = text.replace(run, count)
    return text


def expand_counts(placement: str) -> str:
    """Each digit as that many empty cells."""
    for run, count in _RUNS:
        placement = placement.replace(count, run)
    return placement
