"""Taking the last move back, to see whether any move could have given a check.

In doubt a move counts as possible, so that no real position is called impossible.
"""

from collections.abc import Iterator
from itertools import chain

from feen._games.cells import EMPTY
from feen._games.movement.generator import Generator
from feen._games.movement.move import Move
from feen._games.movement.rule import Before
from feen._games.setup import Setup

# A designer's pieces can have more ways back than there is time for.
_MOST_TRIED = 10_000


def could_have_checked(generator: Generator, setup: Setup, checkers: list[int]) -> bool:
    """Whether the side to move was out of check before some move that leads to this setup."""
    if setup.stepped is not None:
        # En passant says which move it was.
        origin = setup.stepped + 2 * (-setup.shape[1] if setup.first_to_move else setup.shape[1])
        cells = _restored(setup, {setup.stepped: EMPTY, origin: setup.cells[setup.stepped]})
        return not generator.in_check(cells, setup.first_to_move)
    for tried, (move, before) in enumerate(_piece_moves(generator, setup, checkers)):
        cells = _restored(setup, before)
        is_a_move = move in generator.piece_moves(cells, move.origin or 0)
        if tried > _MOST_TRIED or (is_a_move and not generator.in_check(cells, setup.first_to_move)):
            return True
    special = (before for rule in generator.rules for before in rule.take_backs(generator, setup))
    return any(not generator.in_check(_restored(setup, before), setup.first_to_move) for before in special)


def _piece_moves(generator: Generator, setup: Setup, checkers: list[int]) -> Iterator[tuple[Move, Before]]:
    """The checking pieces come first, since they nearly always made the move."""
    cells, mover = setup.cells, not setup.first_to_move
    own = generator.pieces[mover]
    others = (square for square, cell in enumerate(cells) if cell in own and square not in checkers)
    for square in chain(dict.fromkeys(checkers), others):
        for piece in dict.fromkeys((cells[square], *sorted(own))):
            kind = "" if piece == cells[square] else cells[square].upper()
            for origin in generator.origins_of(piece, square):
                if cells[origin] == EMPTY and generator.may_stand(piece, origin):
                    yield from _ways_back(generator, piece, Move(origin, square, kind), origin, square)


def _ways_back(
    generator: Generator, piece: str, move: Move, origin: int, target: int
) -> Iterator[tuple[Move, Before]]:
    for is_capture, victims in (False, [EMPTY]), (True, sorted(generator.prey[piece.isupper()])):
        if move in generator.variations(piece, Move(origin, target), is_capture):
            for victim in victims:
                yield move, {origin: piece, target: victim}


def _restored(setup: Setup, before: Before) -> list[str]:
    cells = setup.cells.copy()
    for square, cell in before.items():
        cells[square] = cell
    return cells
