"""What makes a position of shogi, or of a relative, impossible."""

from collections import Counter
from collections.abc import Iterator

from feen._board import problems as shared
from feen._board.board import Board
from feen._board.problems import Problem, ProblemCode, name_of, problem
from feen._wording import plural


def royals(board: Board) -> Iterator[Problem]:
    """The attacker in a tsume problem has no king, so one side may lack it."""
    king = board.game.royal[0]
    for cell in (king, king.lower()):
        if board.cells.count(cell) > 1:
            yield shared.too_many_royals(board, cell)
    if not any(cell.upper() in board.game.royal for cell in board.cells):
        yield problem(board, ProblemCode.ROYAL_MISSING, f"Neither side has a {name_of(board, king)}")


def surplus(board: Board, used: Counter[str], full: Counter[str]) -> Iterator[Problem]:
    for kind, most in full.items():
        if used[kind] > most:
            squares = [square for square, cell in enumerate(board.cells) if cell[-1].upper() == kind]
            there = plural(used[kind], name_of(board, kind))
            message = f"There are {there}, with those promoted or in hand, but a set has {most}"
            yield problem(board, ProblemCode.TOO_MANY_PIECES, message, squares)


def dead_pieces(board: Board) -> Iterator[Problem]:
    generator = board.game._generator
    for square, cell in enumerate(board.cells):
        if cell.upper() in board.game.pieces and not generator.may_stand(cell, square):
            yield shared.out_of_place(board, square, "could never move again, so it must be promoted")
