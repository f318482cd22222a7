"""The count that limits an endgame in makruk's family. feen keeps it, and does not judge by it.

While it runs, FEN has its limit in place of en passant, and its plies in place of the halfmove clock.
"""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from feen._board.board import LARGEST_COUNTER, Board
from feen._board.cells import EMPTY
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.small_rules.counters import Clocks


@dataclass(eq=False, repr=False)
class Counting(Clocks):
    custom: Literal["makruk", "cambodian", "asean"] = "makruk"
    # The piece that moves as shogi's silver does.
    khon: str = "S"

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        limit, plies = board.extras.counting_limit, (board.halfmove_clock or 0) + 1
        super().after_move(generator, board, move, piece, taken)
        waiting = Counter(
            cell.upper() for cell in board.cells if cell in generator.pieces[board.first_to_move]
        )
        moved = Counter(
            cell.upper() for cell in board.cells if cell in generator.pieces[not board.first_to_move]
        )
        everything = waiting.total() + moved.total()
        # A lone king that takes the last pawn starts its own count at once.
        took_last_pawn = taken.upper() in self.pawns and moved.total() == 1 and self.custom != "asean"
        if took_last_pawn and (moves := self._limit(moved, waiting)):
            limit, plies = 2 * moves, 2 * everything - 1
        has_changed = taken != EMPTY or (move.kind and move.origin is not None)
        if (not limit or (has_changed and waiting.total() == 1)) and (moves := self._limit(waiting, moved)):
            limit, plies = 2 * moves, 0 if self.custom == "asean" or waiting.total() > 1 else 2 * everything
        if limit:
            board.extras = board.extras._replace(counting_limit=limit)
            board.halfmove_clock = min(plies, LARGEST_COUNTER)

    def _limit(self, own: Counter[str], other: Counter[str]) -> int:
        """In how many moves the other side must mate, or 0 if this side cannot count."""
        has_pawns, is_alone = any(own[pawn] or other[pawn] for pawn in self.pawns), own.total() <= 1
        if self.custom == "asean":
            if has_pawns or not is_alone:
                return 0
            return next((moves for kind, moves in (("R", 16), (self.khon, 44), ("N", 64)) if other[kind]), 0)
        if other.total() == 1:
            return 0
        if self.custom == "makruk":
            return 0 if has_pawns else self._by_pieces(other) if is_alone else 64
        if not is_alone:
            return 63 if own.total() <= 3 else 0
        return 0 if has_pawns else self._by_pieces(other) - 1

    def _by_pieces(self, pieces: Counter[str]) -> int:
        table = ("R", 2, 8), ("R", 1, 16), (self.khon, 2, 22), ("N", 2, 32), (self.khon, 1, 44)
        return next((moves for kind, least, moves in table if pieces[kind] >= least), 64)
