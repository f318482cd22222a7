"""Annan shogi, in which a piece moves as the piece of its own side that stands just behind it."""

from collections.abc import Sequence

from feen._board.generator import Generator


class AnnanGenerator(Generator):
    has_fixed_steps = False

    def movers(self, cells: Sequence[str]) -> Sequence[str]:
        movers, files = list(cells), self.shape[1]
        for square, piece in enumerate(cells):
            own, behind = self.pieces[piece.isupper()], square + (files if piece.isupper() else -files)
            if piece in own and 0 <= behind < len(cells) and cells[behind] in own:
                movers[square] = f"{piece} {cells[behind]}"
        return movers

    def attackers(self, cells: Sequence[str], target: int, first: bool) -> list[int]:
        return super().attackers([mover.split()[-1] for mover in self.movers(cells)], target, first)

    def origins_of(self, piece: str, target: int) -> Sequence[int]:
        paths = self.tables.paths
        return sorted({origin for other in self.pieces[piece.isupper()] for origin in paths[other][target]})
