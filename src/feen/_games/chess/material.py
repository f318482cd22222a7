"""Dead positions, as far as the pieces alone show them."""

from functools import lru_cache

from feen._board.betza import parse_betza
from feen._board.board import Board
from feen._board.cells import EMPTY, WALL
from feen._board.game import Game
from feen._board.generator import Generator

# A piece that captures only where one of these does cannot mate a bare king with just its own king's help.
_MINOR = ("N", "B", "FA", "pR")


def no_attackers(board: Board) -> bool:
    """Neither side has a piece that could ever come near the other's king."""
    return not board.hands and _harmless(board.game._generator).issuperset(board.cells)


def too_few_to_mate(board: Board) -> bool:
    """There is one minor piece at most, or all keep to squares of one colour."""
    game, cells = board.game, board.cells
    mating, colour_bound = _strengths(game)
    if not mating.isdisjoint(cells):
        return False
    harmless = _harmless(game._generator)
    squares = [square for square, cell in enumerate(cells) if cell not in harmless]
    if game._rules.captures_to_hand:
        # A piece may come back on either colour, and a promoted one as a pawn.
        count = len(squares) + sum(board.hands.values())
        return count <= 1 and mating.isdisjoint(board.hands) and not board.extras.promoted
    if board.hands or (squares and WALL in cells):
        return False
    is_bound = all(cells[square] in colour_bound for square in squares)
    return len(squares) <= 1 or (is_bound and len(_colours(board, squares)) == 1)


def bishops_never_meet(board: Board) -> bool:
    """Besides any kings there are only bishops, and each side's keep to a colour of their own."""
    if {cell for cell in board.cells if cell.upper() not in board.game.royal} != {EMPTY, "B", "b"}:
        return False
    first, second = (_colours(board, board.squares_of(bishop)) for bishop in "Bb")
    return first.isdisjoint(second)


def too_few_to_explode(board: Board) -> bool:
    """In Atomic a bare king can stay beside the other, where few pieces can mate it."""
    pieces = "".join(cell for cell in board.cells if cell not in (EMPTY, "K", "k"))
    return pieces in ("", "N", "n", "B", "b", "R", "r", "NN", "nn") or bishops_never_meet(board)


def _colours(board: Board, squares: list[int]) -> set[int]:
    return {sum(divmod(square, board.shape[1])) % 2 for square in squares}


@lru_cache(maxsize=64)
def _harmless(generator: Generator) -> frozenset[str]:
    """Empty squares, walls, kings, and pieces that stay at home, as xiangqi's advisors do."""
    squares, cells = range(len(generator.square_names)), {EMPTY, WALL}
    for first in (True, False):
        theirs = [
            at for king in generator.kings[not first] for at in squares if generator.may_stand(king, at)
        ]
        for piece in generator.pieces[first]:
            if piece.upper() in _kings(generator) or not any(generator.may_stand(piece, at) for at in theirs):
                cells.add(piece)
    return frozenset(cells)


@lru_cache(maxsize=64)
def _strengths(game: Game) -> tuple[frozenset[str], frozenset[str]]:
    """The pieces that could mate alone or become one that could, and those that keep to one colour."""
    rules = game._rules
    pawns = {*rules.pawns, *getattr(rules, "other_pawns", "")} & game.pieces.keys()
    others = game.pieces.keys() - pawns - _kings(game._generator)
    mating = {
        kind for kind in others if not any(_captures(game._betza[kind]) <= _captures(each) for each in _MINOR)
    }
    mating |= {kind for kind in game.pieces if "+" + kind in mating}
    if mating.intersection(rules.promotions):
        mating |= pawns
    bound = {
        kind
        for kind in others
        if all((step.right + step.forward) % 2 == 0 for step in parse_betza(game._betza[kind]))
    }
    return frozenset([*mating, *map(str.lower, mating)]), frozenset([*bound, *map(str.lower, bound)])


def _kings(generator: Generator) -> set[str]:
    """A royal queen is none."""
    return {kind for kind in generator.king_kinds if kind not in generator.game._rules.promotions}


def _captures(betza: str) -> set[tuple[int, int, bool]]:
    """Where a piece could capture, up to three steps away, and whether that needs a screen."""
    return {
        (step.right * count, step.forward * count, step.hops)
        for step in parse_betza(betza)
        if step.captures
        for count in range(1, min(3, step.reach) + 1)
    }
