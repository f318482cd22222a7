"""Moves that affect the pieces next to their target, and the check of games that have them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from feen._board.board import Board
from feen._board.cells import EMPTY, WALL, find_all, sided
from feen._board.check import Check
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.rule import Before, Rule
from feen._notation.limits import Shape


@lru_cache(maxsize=1024)
def _neighbours(shape: Shape, square: int) -> tuple[int, ...]:
    ranks, files = shape
    row, file = divmod(square, files)
    rows, columns = range(max(0, row - 1), min(ranks, row + 2)), range(max(0, file - 1), min(files, file + 2))
    return tuple(near for y in rows for x in columns if (near := y * files + x) != square)


@dataclass(eq=False, repr=False)
class Explosions(Rule):
    """A capture destroys the capturing piece, and each piece next to it but a pawn."""

    # The kinds that survive even their own captures.
    immune: Collection[str] = ""
    changes_board = True

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if taken == EMPTY or move.target is None:
            return
        cells, pawns = board.cells, board.game._rules.pawns
        around = [
            square for square in _neighbours(board.shape, move.target) if cells[square].upper() not in pawns
        ]
        for square in (move.target, *around):
            if cells[square] not in (EMPTY, WALL) and cells[square].upper() not in self.immune:
                if board.game._rules.captures_to_hand:
                    was_pawn = pawns and board.name(square) in board.extras.promoted
                    board.add_to_hand(
                        sided(pawns if was_pawn else cells[square][-1], cells[square].islower())
                    )
                cells[square] = EMPTY

    def take_backs(self, generator: Generator, board: Board) -> Iterator[Before]:
        """An explosion may have cleared any line."""
        yield dict.fromkeys(board.squares_of(EMPTY), WALL)


class AtomicCheck(Check):
    """Kings that touch are safe, since to take one would blow up both. To blow up the other king ends all."""

    def checkers(
        self, generator: Generator, cells: Sequence[str], kings: list[int], first: bool
    ) -> list[int]:
        others = generator.kings_on(cells, not first)
        apart = [
            king for king in kings if not any(other in _neighbours(generator.shape, king) for other in others)
        ]
        return super().checkers(generator, cells, apart, first) if others else []

    def is_exposed(self, generator: Generator, before: Board, after: Board) -> bool:
        first = before.first_to_move
        has_lost_king = len(generator.kings_on(after.cells, first)) < len(
            generator.kings_on(before.cells, first)
        )
        return has_lost_king or super().is_exposed(generator, before, after)


class Ataxx(Rule):
    """A stone is also put next to one of its own. It converts its neighbours. A side with no move passes."""

    needs_all_moves = adds_piece_moves = fills_squares = True
    puts_down = "drop"

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> list[Move]:
        [kind] = board.game.pieces
        own = board.squares_of(sided(kind, board.first_to_move))
        squares = sorted({near for square in own for near in _neighbours(board.shape, square)})
        clones = [Move(None, square, kind) for square in squares if board.cells[square] == EMPTY]
        # Fairy-Stockfish writes a pass with the stone that is nearest to a1.
        files = board.shape[1]
        passer = min(own, key=lambda square: (-(square // files), square), default=None)
        return clones if passer is None else [*clones, Move(passer, passer)]

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        return [move for move in moves if not move.is_pass] or moves

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if piece != EMPTY and move.target is not None:
            for square in _neighbours(board.shape, move.target):
                if board.cells[square] == piece.swapcase():
                    board.cells[square] = piece

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is not None or move.target is None:
            return ""
        if move.kind not in board.game.pieces:
            return f"puts down a piece that {board.game.title} does not have"
        return "drops onto an occupied square" if board.cells[move.target] != EMPTY else ""

    def objection(self, generator: Generator, board: Board, move: Move) -> str:
        return "puts down a stone that touches none of its own side" if move.origin is None else ""

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return "is a pass, which only a side with no move may make"


@dataclass(eq=False, repr=False)
class LastPieces(Check):
    """Check in games where a side's last pieces of some kinds are royal, as Atomic's king is."""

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
            is_safe = self.explodes and not theirs.isdisjoint(_neighbours(generator.shape, square))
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
        if check.explodes and after[landing] == WALL:
            # As in Fairy-Stockfish, a piece that turns to stone in its own blast is no shield on that move.
            after = [*after[:landing], EMPTY, *after[landing + 1 :]]
        has_won = any(after[square] not in self.pieces[not first] for square in theirs)
        return has_won or not check.attackers(self, after, royals, theirs, first)


def _squares(cells: Sequence[str], kinds: Iterable[str], first: bool) -> list[int]:
    return [square for kind in kinds for square in find_all(cells, sided(kind, first))]
