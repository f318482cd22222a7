"""Listing the moves that leave a lone king safe, without trying each of them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from feen._games.cells import EMPTY
from feen._games.movement.move import Move
from feen._games.movement.walking import attackers_along, moves_along, shielding_squares

if TYPE_CHECKING:
    from feen._games.board import Board
    from feen._games.movement.generator import Generator


def safe_moves(generator: Generator, setup: Board, king: int, outline: int, extra: list[Move]) -> list[Move]:
    """The pieces' moves and the `extra` ones."""
    cells, first, tables = setup.cells, setup.first_to_move, generator.tables
    attacks_on, prey = tables.attacks[not first], generator.prey[first]
    shields, attack = shielding_squares(attacks_on(king), cells, outline)
    others = cells.copy()
    others[king] = EMPTY

    # 1. The king may go wherever it is not attacked.
    safe = []
    for move in moves_along([tables.ways[cells[king]][king]], cells, prey):
        if not attackers_along(attacks_on(move[1] or 0), others, outline):
            safe.append(move)

    # 2. Any other move matters only if it names a square on a line to the king.
    moves = moves_along(generator.ways_of_side(others, first), cells, prey)
    lines = {*attack, *shields}
    if attack:
        safe += [move for move in moves if not lines.isdisjoint(move) and generator.is_safe(setup, move)]
    elif shields:
        safe += [move for move in moves if lines.isdisjoint(move) or generator.is_safe(setup, move)]
    else:
        safe += moves

    # 3. So does a drop. Castling, en passant and the like are always tried.
    for move in extra:
        is_far = move.origin is None and move.target not in lines and move.kind not in generator.king_kinds
        if not attack if is_far else generator.is_safe(setup, move):
            safe.append(move)
    return safe
