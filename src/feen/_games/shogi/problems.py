"""What makes a position of shogi, or of a relative, impossible."""

from collections import Counter
from collections.abc import Iterator

from feen._games import problems as shared
from feen._games.board import Board
from feen._games.problems import Problem, ProblemCode, name_of, problem
from feen._wording import plural


def royals(setup: Board) -> Iterator[Problem]:
    """The attacker in a tsume problem has no king, so one side may lack it."""
    king = setup.game.royal[0]
    for cell in (king, king.lower()):
        if setup.cells.count(cell) > 1:
            yield shared.too_many_royals(setup, cell)
    if not any(cell.upper() in setup.game.royal for cell in setup.cells):
        yield problem(setup, ProblemCode.ROYAL_MISSING, f"Neither side has a {name_of(setup, king)}")


def surplus(setup: Board, used: Counter[str], full: Counter[str]) -> Iterator[Problem]:
    for kind, most in full.items():
        if used[kind] > most:
            squares = [square for square, cell in enumerate(setup.cells) if cell[-1].upper() == kind]
            there = plural(used[kind], name_of(setup, kind))
            message = f"There are {there}, with those promoted or in hand, but a set has {most}"
            yield problem(setup, ProblemCode.TOO_MANY_PIECES, message, squares)


def dead_pieces(setup: Board) -> Iterator[Problem]:
    generator = setup.game._generator
    for square, cell in enumerate(setup.cells):
        if cell.upper() in setup.game.pieces and not generator.may_stand(cell, square):
            yield shared.out_of_place(setup, square, "could never move again, so it must be promoted")
