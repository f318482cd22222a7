"""Annan shogi, in which a piece moves as the piece of its own side that stands just behind it."""

from collections.abc import Sequence
from functools import cached_property

from feen._games.movement.generator import Generator
from feen._games.movement.tables import LazyTable, Ways, narrowed


class AnnanGenerator(Generator):
    has_fixed_steps = False

    @cached_property
    def _ways(self) -> dict[tuple[str, str, int], Ways]:
        return LazyTable(lambda key: self.tables.ways_of(*key))

    def moves_as(self, cells: Sequence[str], square: int) -> str:
        piece = cells[square]
        first = piece.isupper()
        behind = square + self.shape[1] if first else square - self.shape[1]
        if piece in self.pieces[first] and 0 <= behind < len(cells) and cells[behind] in self.pieces[first]:
            return cells[behind]
        return piece

    def ways_of_side(self, cells: Sequence[str], first: bool) -> list[Ways]:
        return [
            self._ways_at(cells, origin) for origin, cell in enumerate(cells) if cell in self.pieces[first]
        ]

    def _ways_at(self, cells: Sequence[str], origin: int) -> Ways:
        return self._ways[cells[origin], self.moves_as(cells, origin), origin]

    def _ways_to(self, cells: Sequence[str], origin: int, target: int) -> Ways:
        return narrowed(self._ways_at(cells, origin), target)

    def attackers(self, cells: Sequence[str], target: int, first: bool) -> list[int]:
        return super().attackers(
            [self.moves_as(cells, square) for square in range(len(cells))], target, first
        )

    def origins_of(self, piece: str, target: int) -> Sequence[int]:
        return self._origins[piece.isupper(), target]

    @cached_property
    def _origins(self) -> dict[tuple[bool, int], list[int]]:
        def of_any_piece(key: tuple[bool, int]) -> list[int]:
            first, target = key
            return sorted(
                {origin for piece in self.pieces[first] for origin in self.tables.origins[piece][target]}
            )

        return LazyTable(of_any_piece)
