"""What makes a position of xiangqi, or of a relative, impossible."""

from collections.abc import Iterator

from feen._excerpt import plural
from feen._games import problems as shared
from feen._games.cells import EMPTY, sided
from feen._games.problems import Problem, ProblemCode, name_of, places, problem, side_of
from feen._games.setup import Setup

# The points that each kind can reach: the file from 0, and the rank from 1 at its own edge.
_POINTS = {
    "G": {(file, rank) for file in (3, 4, 5) for rank in (1, 2, 3)},
    "A": {(3, 1), (5, 1), (4, 2), (3, 3), (5, 3)},
    "E": {(2, 1), (6, 1), (0, 3), (4, 3), (8, 3), (2, 5), (6, 5)},
    "P": {(file, rank) for file in range(9) for rank in range(4, 11) if rank > 5 or file % 2 == 0},
}
_DIRECTIONS = ((1, 0), (-1, 0), (0, 1), (0, -1))


def royals(setup: Setup, may_be_taken: bool) -> Iterator[Problem]:
    for general in "Gg":
        count = setup.cells.count(general)
        if count > 1:
            yield shared.too_many_royals(setup, general)
        elif not count and not (may_be_taken and general.isupper() == setup.first_to_move):
            yield shared.royal_missing(setup, general)


def surplus(setup: Setup) -> Iterator[Problem]:
    for first in (True, False):
        for kind in setup.game.pieces:
            cell = sided(kind, first)
            squares, most = setup.squares_of(cell), setup.game._array.count(cell)
            if kind != "G" and len(squares) > most:
                there = plural(len(squares), name_of(setup, cell))
                message = f"{side_of(setup, first)} has {there}, but starts with {most}"
                yield problem(setup, ProblemCode.TOO_MANY_PIECES, message, squares)


def unreachable(setup: Setup) -> Iterator[Problem]:
    for square, cell in enumerate(setup.cells):
        points = _POINTS.get(cell.upper())
        if points and (square % 9, setup.rank_from_home(square, cell.isupper())) not in points:
            yield shared.out_of_place(setup, square, "is on a point that it cannot reach")


def waiting_side_in_check(setup: Setup) -> Iterator[Problem]:
    for general in setup.squares_of(sided("G", not setup.first_to_move)):
        found = attackers(setup, general, setup.first_to_move)
        facing = [square for square in found if setup.cells[square] in "Gg"]
        if facing:
            message = f"The generals on {places(setup, [general, *facing])} face each other on an open file"
            yield problem(setup, ProblemCode.WAITING_SIDE_IN_CHECK, message, [general, *facing])
        if others := [square for square in found if square not in facing]:
            yield shared.waiting_side_in_check(setup, general, others)


def attackers(setup: Setup, general: int, first: bool) -> list[int]:
    """The pieces of one side that attack a general. Advisors and elephants never reach one."""
    row, file = divmod(general, 9)

    def at(down: int, right: int) -> tuple[int, str]:
        square = (row + down) * 9 + file + right
        return square, setup.cells[square] if 0 <= row + down < 10 and 0 <= file + right < 9 else EMPTY

    chariot, cannon, horse, soldier, other_general = (sided(kind, first) for kind in "RCHPG")
    found = []
    for down, right in _DIRECTIONS:
        line = [
            point for point in (at(down * step, right * step) for step in range(1, 10)) if point[1] != EMPTY
        ]
        if line and (line[0][1] == chariot or (line[0][1] == other_general and down)):
            found.append(line[0][0])
        if len(line) > 1 and line[1][1] == cannon:
            found.append(line[1][0])
        square, cell = at(down, right)
        has_crossed = setup.rank_from_home(square, first) > 5
        if cell == soldier and (down == (1 if first else -1) or (right and has_crossed)):
            found.append(square)
    for down in (-1, 1):
        for right in (-1, 1):
            # A horse is blocked on the point that is diagonally next to its target.
            if at(down, right)[1] == EMPTY:
                found += [
                    square for square, cell in (at(2 * down, right), at(down, 2 * right)) if cell == horse
                ]
    return found
