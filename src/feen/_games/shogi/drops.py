"""Shogi's two limits on dropping a pawn."""

from collections import Counter
from dataclasses import dataclass

from feen._board.board import Board
from feen._board.cells import sided
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.rule import Rule
from feen._board.small_rules.drops import is_drop_of


@dataclass(eq=False, repr=False)
class NoDoubledPawns(Rule):
    pawn: str = "P"
    most_on_a_file: int = 1
    refines_only_drops = True

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        pawn, files = sided(self.pawn, board.first_to_move), board.shape[1]
        if pawn not in board.hands:
            return moves
        counts = Counter(square % files for square in board.squares_of(pawn))
        full = {file for file, count in counts.items() if count >= self.most_on_a_file}
        return [
            move for move in moves if not (is_drop_of(move, self.pawn) and (move.target or 0) % files in full)
        ]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        name = board.game.pieces[self.pawn]
        already = f"an unpromoted {name}" if self.most_on_a_file == 1 else f"{self.most_on_a_file} {name}s"
        return f"drops a {name} on a file where its side already has {already}"


@dataclass(eq=False, repr=False)
class NoMateByPawnDrop(Rule):
    pawn: str = "P"
    refines_only_drops = True

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        first = board.first_to_move
        pawn = sided(self.pawn, first)
        if pawn not in board.hands:
            return moves
        for king in generator.kings_on(board.cells, not first):
            for square in generator.origins_of(pawn, king):
                drop = Move(None, square, self.pawn)
                if drop in moves and generator.is_checkmate(generator.play(board, drop)):
                    moves = [move for move in moves if move != drop]
        return moves

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return f"gives checkmate by dropping a {board.game.pieces[self.pawn]}, which is forbidden"
