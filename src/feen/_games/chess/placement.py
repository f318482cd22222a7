"""Placement chess, in which the sides begin by putting their pieces on the back rank."""

from collections import Counter
from dataclasses import dataclass

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.regions import region
from feen._board.rule import Rule
from feen._games.chess import castling
from feen._games.chess.settings import settings_of

_KINGS_FILE = 4


@dataclass(eq=False, repr=False)
class Placement(Rule):
    """Bishops go on different colours. A king and a rook that are put on their usual squares may castle."""

    bishop: str = "B"
    # Where pieces are put.
    squares: str = "*1"
    gives_rights: bool = True

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        return [move for move in moves if move.origin is not None or _suits_the_bishops(self, board, move)]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return "would leave no way to put the bishops on squares of different colours"

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        rules, mover = settings_of(board), not board.first_to_move
        home = castling.home_rank(board, mover)
        king = home[min(_KINGS_FILE, len(home) - 1)]
        if self.gives_rights and move.origin is None and board.cells[king] in sided(rules.kings, mover):
            for rook in home[0], home[-1]:
                if board.cells[rook] in sided(rules.partners, mover) and move.target in (king, rook):
                    board.rooks |= {rook}


def _suits_the_bishops(rule: Placement, board: Board, drop: Move) -> bool:
    first, files = board.first_to_move, board.shape[1]

    def colour(square: int) -> int:
        return (square // files + square % files) % 2

    bishops = board.squares_of(sided(rule.bishop, first))
    total = len(bishops) + board.hands.get(sided(rule.bishop, first), 0)
    if drop.kind == rule.bishop:
        return list(map(colour, bishops)).count(colour(drop.target or 0)) < (total + 1) // 2
    home = region(board.shape, rule.squares, first)
    free = [square for square in home if board.cells[square] == EMPTY and square != drop.target]
    room = Counter(map(colour, [*bishops, *free]))
    return min(room[0], room[1]) >= total // 2
