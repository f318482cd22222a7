"""Following the tables across a board: a piece's moves, a square's attackers, and what shields a king."""

from collections.abc import Sequence

from feen._games.cells import EMPTY
from feen._games.movement.betza import Step
from feen._games.movement.move import Move
from feen._games.movement.tables import Attacks, Line, Ray, Ways


def moves_along(ways: Ways, cells: Sequence[str], prey: frozenset[str]) -> list[Move]:
    """One piece's moves, whether or not they leave its king safe."""
    rays, hops, overlap = ways
    moves: list[Move] = []
    for ray in rays:
        for target, quiet, captures in ray:
            cell = cells[target]
            if cell == EMPTY:
                moves += quiet
            else:
                if cell in prey:
                    moves += captures
                break
    for ray, step in hops:
        moves += _hops_along(ray, step, cells, prey)
    return list(dict.fromkeys(moves)) if overlap else moves


def _hops_along(ray: Ray, step: Step, cells: Sequence[str], prey: frozenset[str]) -> list[Move]:
    moves: list[Move] = []
    for beyond, (square, _, _) in enumerate(ray, 1):
        if cells[square] in step.avoids:
            break
        if cells[square] != EMPTY:
            for target, quiet, captures in ray[beyond : beyond + step.reach]:
                cell = cells[target]
                if cell != EMPTY:
                    if cell in prey and cell not in step.avoids:
                        moves += captures
                    break
                moves += quiet
            break
    return moves


def attackers_along(attacks: Attacks, cells: Sequence[str]) -> list[int]:
    lines, hops = attacks
    found = []
    for line in lines:
        for square, attackers in line:
            cell = cells[square]
            if cell != EMPTY:
                if cell in attackers:
                    found.append(square)
                break
    for line, step in hops:
        found += _hopper_along(line, step, cells)
    return found


def _hopper_along(line: Line, step: Step, cells: Sequence[str]) -> list[int]:
    has_screen = False
    for distance, (square, attackers) in enumerate(line, 1):
        cell = cells[square]
        if cell == EMPTY:
            continue
        if has_screen:
            return [square] if cell in attackers else []
        if distance > step.reach or cell in step.avoids:
            break
        has_screen = True
    return []


def shielding_squares(attacks: Attacks, cells: Sequence[str]) -> list[int]:
    """For a target that is not attacked: the squares where a change could make it so."""
    lines, hops = attacks
    squares = []
    for line in lines:
        shield = None
        for square, attackers in line:
            cell = cells[square]
            if cell == EMPTY:
                continue
            if shield is not None:
                if cell in attackers:
                    squares.append(shield)
                break
            shield = square
    for line, _ in hops:
        if any(cells[square] in attackers for square, attackers in line):
            squares += [square for square, _ in line]
    return squares
