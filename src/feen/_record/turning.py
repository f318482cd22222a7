"""Where a flip takes a square, a move or a score."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from feen._board.move import Move
from feen._games.symmetry import Mirror
from feen._notation.coordinates import index_at, locate, square_index, square_name
from feen._notation.limits import Shape, extents

SCORE = re.compile(r"(#?)([-+]?)([0-9.]++)(,.*)?")
OTHER_RESULT = {"1-0": "0-1", "0-1": "1-0", "1/2-1/2": "1/2-1/2", "*": "*"}
# SGF's properties that are about one side.
SGF_SIDES = {"PB": "PW", "BR": "WR", "BT": "WT", "BL": "WL", "OB": "OW", "TB": "TW"}
SGF_SIDES |= {white: black for black, white in SGF_SIDES.items()}


class Turning(NamedTuple):
    """Where each square of a board goes, and whether the sides change places."""

    shape: Shape
    new_shape: Shape
    square: Callable[[int], int]
    swaps_sides: bool

    def name(self, name: str) -> str:
        return square_name(self.new_shape, self.square(square_index(self.shape, name)))


def mirroring(shape: Shape, mirror: Mirror, swaps_sides: bool = False) -> Turning:
    return Turning(shape, shape, partial(mirrored_square, shape=shape, mirror=mirror), swaps_sides)


def mirrored_square(square: int, shape: Shape, mirror: Mirror) -> int:
    places = zip(locate(shape, square), extents(shape), mirror, strict=True)
    layer, rank, file = (size - 1 - place if reverses else place for place, size, reverses in places)
    return index_at(shape, layer, rank, file) or 0


def turned_move(move: Move, turning: Turning) -> Move:
    def at(square: int | None) -> int | None:
        return None if square is None else turning.square(square)

    ends, gate, new = move.castles_to, move.gate, turning.square
    return Move(
        at(move.origin),
        at(move.target),
        move.kind,
        at(move.victim),
        ends and (new(ends[0]), new(ends[1])),
        gate and (gate[0], new(gate[1])),
        at(move.wall),
        tuple(map(new, move.path)),
        tuple(sorted((new(square), cell) for square, cell in move.edits)),
    )


def negated(score: str) -> str:
    """Such as 0.3, #-2 or 0.3,20."""
    match = SCORE.fullmatch(score)
    assert match
    mate, sign, number, depth = match.groups("")
    is_zero = not number.strip("0.")
    return f"{mate}{'' if sign == '-' or is_zero else '-'}{number}{depth}"
