"""The problems that are about check, in any game whose moves are known."""

from collections.abc import Iterator, Sequence
from itertools import chain

from feen._board.board import Board
from feen._board.cells import EMPTY, FOREIGN
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.problems import Problem, ProblemCode, name_of, places, problem, side_of
from feen._board.rule import Before

# A designer's pieces can have more ways back than there is time for.
_MOST_TRIED = 10_000


def _could_have_checked(generator: Generator, board: Board, checkers: list[int]) -> bool:
    """Whether the side to move was out of check before some move that leads to this board.

    In doubt a move counts as possible, so that no real position is called impossible.
    """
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


def check_problems(board: Board, may_give_check: bool = True) -> Iterator[Problem]:
    generator, cells, first = board.game._generator, board.cells, board.first_to_move
    if not generator.attacked_kings(board):
        return
    waiting = _checks(generator, cells, not first)
    if waiting and not any(rule.excuses_check(generator, board) for rule in generator.rules):
        yield from _waiting_side_in_check(generator, board, waiting)
    if checks := _checks(generator, cells, first):
        yield from _impossible_check(generator, board, cells, checks, may_give_check)


def _checks(generator: Generator, board: Sequence[str], first: bool) -> dict[int, list[int]]:
    """Each of this side's kings that is in check, and the pieces that give it."""
    kings = generator.kings_on(board, first)
    # Where there are several, it may take an attack on each to give check.
    if len(kings) > 1 and not generator.in_check(board, first):
        return {}
    checks = {}
    for king in kings:
        if checkers := generator.check.checkers(generator, board, [king], first):
            checks[king] = sorted(set(checkers))
    return checks


def _waiting_side_in_check(
    generator: Generator, board: Board, checks: dict[int, list[int]]
) -> Iterator[Problem]:
    first, code = board.first_to_move, ProblemCode.WAITING_SIDE_IN_CHECK
    mover, waiting = side_of(board, first), side_of(board, not first)
    for king, checkers in checks.items():
        facing = [
            square
            for square in checkers
            if any(rule.threats(board.cells[square]) for rule in generator.rules)
        ]
        if facing:
            kings = f"{name_of(board, board.cells[king])}s on {places(board, [king, *facing])}"
            yield problem(board, code, f"The {kings} face each other on an open file", [king, *facing])
        if others := [square for square in checkers if square not in facing]:
            message = f"{waiting} is in check from {places(board, others)}, but it is {mover}'s move"
            yield problem(board, code, message, [king, *others])


def _impossible_check(
    generator: Generator,
    board: Board,
    cells: Sequence[str],
    checks: dict[int, list[int]],
    may_give_check: bool,
) -> Iterator[Problem]:
    first = board.first_to_move
    checkers = [square for squares in checks.values() for square in squares]
    # A king too many, and kings that attack each other, are problems of their own.
    is_extra = any(cells.count(cells[king]) > max(1, board.game._array.count(cells[king])) for king in checks)
    if is_extra or any(cells[square] in generator.kings[not first] for square in checkers):
        return
    if not may_give_check:
        reason = f"but in {board.game.title} no move may give check"
    elif FOREIGN not in cells and not _could_have_checked(generator, board, checkers):
        reason = f"and no last move by {side_of(board, not first)} could have given that"
    else:
        return
    message = f"{side_of(board, first)} is in check from {places(board, checkers)}, {reason}"
    yield problem(board, ProblemCode.IMPOSSIBLE_CHECK, message, [*checks, *checkers])
