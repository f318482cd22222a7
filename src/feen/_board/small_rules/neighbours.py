"""Moves that affect the pieces next to their target: explosions, and Ataxx's conversions."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from feen._board.board import Board
from feen._board.cells import EMPTY, WALL, sided
from feen._board.check import Check
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.rule import Before, Rule
from feen._notation.limits import Shape


@lru_cache(maxsize=1024)
def neighbours(shape: Shape, square: int) -> tuple[int, ...]:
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
            square for square in neighbours(board.shape, move.target) if cells[square].upper() not in pawns
        ]
        for square in (move.target, *around):
            if cells[square] not in (EMPTY, WALL) and cells[square].upper() not in self.immune:
                if board.game._rules.captures_to_hand:
                    was_pawn = pawns and board.name(square) in board.extras.promoted
                    board.add_to_hand(
                        sided(pawns if was_pawn else cells[square][-1], cells[square].islower())
                    )
                cells[square] = EMPTY
                if board.extras.promoted:
                    board.extras = board.extras._replace(
                        promoted=board.extras.promoted - {board.name(square)}
                    )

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
            king for king in kings if not any(other in neighbours(generator.shape, king) for other in others)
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

    needs_all_moves = adds_piece_moves = True
    puts_down = "drop"

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> list[Move]:
        [kind] = board.game.pieces
        own = board.squares_of(sided(kind, board.first_to_move))
        squares = sorted({near for square in own for near in neighbours(board.shape, square)})
        clones = [Move(None, square, kind) for square in squares if board.cells[square] == EMPTY]
        # Fairy-Stockfish writes a pass with the stone that is nearest to a1.
        files = board.shape[1]
        passer = min(own, key=lambda square: (-(square // files), square), default=None)
        return clones if passer is None else [*clones, Move(passer, passer)]

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        return [move for move in moves if not move.is_pass] or moves

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if piece != EMPTY and move.target is not None:
            for square in neighbours(board.shape, move.target):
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
