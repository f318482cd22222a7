"""Moves that a side must make if it can, and moves that it may not make."""

from dataclasses import dataclass

from feen._board.board import Board
from feen._board.generator import Generator, is_capture
from feen._board.move import Move
from feen._board.reasons import places
from feen._board.rule import Rule


class ForcedCapture(Rule):
    needs_all_moves = True

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        return [move for move in moves if is_capture(board, move)] or moves

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        targets = sorted({each.target for each in generator.legal_moves(board) if each.target is not None})
        return f"captures nothing, but a capture is forced: there is one on {places(board, targets[0])}"


@dataclass(eq=False, repr=False)
class ForcedDrop(Rule):
    """A side that can drop a piece, or a piece of this kind, must."""

    kind: str = ""
    needs_all_moves = True

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        return [move for move in moves if move.origin is None and self.kind in ("", move.kind)] or moves

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        pieces = f"the {board.game.pieces[self.kind]}" if self.kind else "the pieces"
        return f"must wait: {pieces} in hand must be put on the board first"


@dataclass(eq=False, repr=False)
class NoChecks(Rule):
    """No move may give check, as in Racing Kings; or no drop may."""

    only_drops: bool = False

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        return [
            move
            for move in moves
            if (self.only_drops and move.origin is not None)
            or not generator.is_check(generator.play(board, move))
        ]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return f"gives check, which no {'drop' if self.only_drops else 'move'} may in {board.game.title}"


class KingStandsItsGround(Rule):
    """A king in check may not flee, but may capture a lone checking piece, as in makpong."""

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        first = board.first_to_move
        for king in generator.kings_on(board.cells, first):
            if checkers := generator.attackers(board.cells, king, not first):
                moves = [move for move in moves if move.origin != king or [move.target] == checkers]
        return moves

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return f"flees from check, and in {board.game.title} a king may only capture the piece that gives it"


@dataclass(eq=False, repr=False)
class NoCaptureOfItsKind(Rule):
    """Two pieces of this kind cannot capture each other, as Atomar's kings cannot."""

    kind: str

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        squares = {*board.squares_of(self.kind), *board.squares_of(self.kind.lower())}
        return [move for move in moves if not (move.origin in squares and move.target in squares)]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        name = board.game.pieces[self.kind]
        return f"captures a {name} with a {name}, which {board.game.title} does not allow"
