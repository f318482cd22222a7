"""Taking the last move back, to see whether any move could have given a check.

In doubt a move counts as possible, so that no real position is called impossible.
"""

from collections.abc import Iterator
from itertools import chain

from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.rule import Before

# A designer's pieces can have more ways back than there is time for.
_MOST_TRIED = 10_000


def could_have_checked(generator: Generator, board: Board, checkers: list[int]) -> bool:
    """Whether the side to move was out of check before some move that leads to this board."""
    if board.stepped is not None:
        # En passant says which move it was.
        origin = board.stepped + 2 * (-board.shape[1] if board.first_to_move else board.shape[1])
        cells = _restored(board, {board.stepped: EMPTY, origin: board.cells[board.stepped]})
        return not generator.in_check(cells, board.first_to_move)
    for tried, (move, before) in enumerate(_piece_moves(generator, board, checkers)):
        cells = _restored(board, before)
        is_a_move = move in generator.piece_moves(cells, move.origin or 0)
        if tried > _MOST_TRIED or (is_a_move and not generator.in_check(cells, board.first_to_move)):
            return True
    special = (before for rule in generator.rules for before in rule.take_backs(generator, board))
    return any(not generator.in_check(_restored(board, before), board.first_to_move) for before in special)


def _piece_moves(generator: Generator, board: Board, checkers: list[int]) -> Iterator[tuple[Move, Before]]:
    """The checking pieces come first, since they nearly always made the move."""
    cells, own = board.cells, generator.pieces[not board.first_to_move]
    others = (square for square, cell in enumerate(cells) if cell in own and square not in checkers)
    for square in chain(dict.fromkeys(checkers), others):
        yield from _ways_back(generator, cells, cells[square], square)
        for unpromoted in sorted(own - {cells[square]}):
            yield from _ways_back(generator, cells, unpromoted, square)


def _ways_back(
    generator: Generator, cells: list[str], piece: str, target: int
) -> Iterator[tuple[Move, Before]]:
    """The ways in which `piece` could have become the one on `target`: first those that took nothing."""
    kind = "" if piece == cells[target] else cells[target].upper()
    for is_capture in False, True:
        victims = sorted(generator.enemies[piece.isupper()]) if is_capture else [EMPTY]
        for origin in generator.origins_of(piece, target):
            if cells[origin] != EMPTY or not generator.may_stand(piece, origin):
                continue
            move = Move(origin, target, kind)
            if not kind or move in generator.variations(piece, Move(origin, target), is_capture):
                for victim in victims:
                    yield move, {origin: piece, target: victim}


def _restored(board: Board, before: Before) -> list[str]:
    cells = board.cells.copy()
    for square, cell in before.items():
        cells[square] = cell
    return cells
