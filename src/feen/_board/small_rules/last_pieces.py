"""Check in games where a side's last pieces of some kinds are royal, as Atomic's king is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from feen._board.board import Board
from feen._board.cells import EMPTY, find_all, sided
from feen._board.check import Check
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.rule import Rule
from feen._board.small_rules.neighbours import neighbours


@dataclass(eq=False, repr=False)
class LastPieces(Check):
    # The kinds that are always royal.
    kings: tuple[str, ...]
    # Kinds that are counted together, and are royal while a side has at most `most` of them.
    groups: tuple[tuple[str, ...], ...]
    most: int
    # Whether royal pieces that touch are safe, and whether it is check when all of these kinds are attacked.
    explodes: bool
    is_duple: bool

    def royals(self, cells: Sequence[str], first: bool) -> set[int]:
        found = (_squares(cells, group, first) for group in self.groups)
        return {square for squares in found if len(squares) <= self.most for square in squares}

    def attackers(
        self, generator: Generator, cells: Sequence[str], royals: set[int], theirs: set[int], first: bool
    ) -> list[int]:
        def attackers_of(square: int) -> list[int]:
            is_safe = self.explodes and not theirs.isdisjoint(neighbours(generator.shape, square))
            return [] if is_safe else generator.attackers(cells, square, not first)

        if self.is_duple:
            kinds = [kind for group in self.groups for kind in group]
            each = list(map(attackers_of, _squares(cells, kinds, first)))
            if each and all(each):
                return [square for squares in each for square in squares]
        return [square for royal in royals for square in attackers_of(royal)]

    def checkers(
        self, generator: Generator, cells: Sequence[str], kings: list[int], first: bool
    ) -> list[int]:
        # Castling asks about the empty squares that its king passes.
        royals = self.royals(cells, first)
        asked = {king for king in kings if king in royals or cells[king].upper() in (EMPTY, *self.kings)}
        return self.attackers(generator, cells, asked, self.royals(cells, not first), first)


class LastPiecesGenerator(Generator):
    """Which pieces are royal is decided before the move, so each is followed through it."""

    check: LastPieces

    def __init__(self, game: Game, rules: Sequence[Rule], check: LastPieces) -> None:
        self._counted = [kind for group in check.groups for kind in group]
        super().__init__(game, rules, dict.fromkeys([*check.kings, *self._counted]), check)
        self.enemies = self.pieces[True], self.pieces[False]

    def is_exposed(self, before: Board, move: Move, after: Board) -> bool:
        return bool(self.king_kinds) and not self._is_safe(before, move, after.cells)

    def _is_safe(self, board: Board, move: Move, after: list[str]) -> bool:
        check, first = self.check, board.first_to_move
        if any(self.attackers(after, king, not first) for king in _squares(after, check.kings, first)):
            return False
        royals, theirs = check.royals(board.cells, first), check.royals(board.cells, not first)
        landing = move.castles_to[0] if move.castles_to else move.target or 0
        if move.origin in royals or (move.origin is None and move.kind in self._counted):
            royals = royals - {move.origin} | {landing}
        elif move.kind in self._counted and len(move.kind + board.cells[move.origin or 0]) == 2:
            # A pawn has become such a piece: one more of them, or one too many for any to be royal.
            royals = check.royals(after, first)
        if any(after[square] not in self.pieces[first] for square in royals):
            return False
        has_won = any(after[square] not in self.pieces[not first] for square in theirs)
        return has_won or not check.attackers(self, after, royals, theirs, first)


def _squares(cells: Sequence[str], kinds: Iterable[str], first: bool) -> list[int]:
    return [square for kind in kinds for square in find_all(cells, sided(kind, first))]
