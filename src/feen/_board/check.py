"""What counts as check."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from feen._board.board import Board

if TYPE_CHECKING:
    from feen._board.generator import Generator


class Check:
    """No king may be left under attack."""

    def checkers(
        self, generator: Generator, cells: Sequence[str], kings: list[int], first: bool
    ) -> list[int]:
        """The pieces that give check to this side, whose kings are on `kings`."""
        found = []
        for king in kings:
            found += generator.attackers(cells, king, not first)
        return found

    def is_exposed(self, generator: Generator, before: Board, after: Board) -> bool:
        """Whether the move between two boards was forbidden for the sake of the mover's king."""
        return generator.is_check(after, before.first_to_move)


class DupleCheck(Check):
    """A side with several kings is in check only when all of them are attacked, as in Spartan chess."""

    def checkers(
        self, generator: Generator, cells: Sequence[str], kings: list[int], first: bool
    ) -> list[int]:
        attackers = [generator.attackers(cells, king, not first) for king in kings]
        return [square for squares in attackers for square in squares] if all(attackers) else []


class LastKingCheck(Check):
    """Only a side's last king can be in check, as in sho shogi. Crowning a second one is no way out."""

    def checkers(
        self, generator: Generator, cells: Sequence[str], kings: list[int], first: bool
    ) -> list[int]:
        return generator.attackers(cells, kings[0], not first) if len(kings) == 1 else []

    def is_exposed(self, generator: Generator, before: Board, after: Board) -> bool:
        first = before.first_to_move
        old, new = generator.kings_on(before.cells, first), generator.kings_on(after.cells, first)
        return bool(self.checkers(generator, after.cells, old if len(new) > len(old) else new, first))
