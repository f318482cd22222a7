"""Annan shogi, in which a piece moves as the piece of its own side that stands just behind it."""

from collections.abc import Sequence
from functools import cached_property

from feen._games.movement.generator import Generator
from feen._games.movement.tables import LazyTable, Path, Rays


class AnnanGenerator(Generator):
    has_fixed_steps = False

    @cached_property
    def _borrowed_rays(self) -> dict[tuple[str, str, int], Rays]:
        return LazyTable(lambda key: self.tables.rays_of(*key))

    @cached_property
    def _borrowed_paths(self) -> dict[tuple[str, str, int], dict[int, list[Path]]]:
        return LazyTable(lambda key: self.tables.paths_of(*key))

    def moves_as(self, cells: Sequence[str], square: int) -> str:
        piece = cells[square]
        first = piece.isupper()
        behind = square + self.shape[1] if first else square - self.shape[1]
        if piece in self.pieces[first] and 0 <= behind < len(cells) and cells[behind] in self.pieces[first]:
            return cells[behind]
        return piece

    def _rays_of_side(self, cells: Sequence[str], first: bool) -> list[Rays]:
        return [
            self._rays_from(cells, origin) for origin, cell in enumerate(cells) if cell in self.pieces[first]
        ]

    def _rays_from(self, cells: Sequence[str], origin: int) -> Rays:
        return self._borrowed_rays[cells[origin], self.moves_as(cells, origin), origin]

    def _paths_from(self, cells: Sequence[str], origin: int, target: int) -> Sequence[Path]:
        return self._borrowed_paths[cells[origin], self.moves_as(cells, origin), target].get(origin, ())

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
