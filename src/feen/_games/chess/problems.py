"""What makes a position of chess, or of a relative, impossible."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from feen._board import problems as shared
from feen._board.board import Board
from feen._board.cells import find_all, letters_of, sided
from feen._board.check_problems import check_problems
from feen._board.game import Game, side_game
from feen._board.problems import Problem, ProblemCode, name_of, problem, side_of
from feen._games.chess import castling, material
from feen._games.chess.settings import ChessSettings
from feen._tokens import Side


def checks(rules: ChessSettings, game: Game) -> frozenset[ProblemCode]:
    knows_pieces = rules.is_known
    has_check = rules.check and (rules.has_usual_pieces or not rules.unplayable)
    has_king = bool(_kings(rules, game))
    starts_with_king = any(king in game._array for king in rules.kings)
    can_judge = {
        ProblemCode.ROYAL_MISSING: has_king and not rules.kings_vanish,
        ProblemCode.TOO_MANY_ROYALS: has_king,
        ProblemCode.TOO_MANY_PIECES: knows_pieces and not rules.has_second_board,
        ProblemCode.PIECE_OUT_OF_PLACE: knows_pieces,
        ProblemCode.DOUBLED_PAWNS: any(pawn in game.pieces for pawn in rules.dropped_pawns),
        ProblemCode.WAITING_SIDE_IN_CHECK: has_check,
        ProblemCode.IMPOSSIBLE_CHECK: has_check,
        ProblemCode.CASTLING_OUT_OF_PLACE: rules.castling
        and starts_with_king
        and not (rules.shuffled or rules.gates),
    }
    return frozenset(code for code, is_known in can_judge.items() if is_known)


@lru_cache(maxsize=256)
def _kings(rules: ChessSettings, game: Game) -> dict[str, int]:
    """Each side's king, where no pawn can become one, and whether that side has it: 1, or 0 for a horde."""
    kings: dict[str, int] = {}
    if rules.has_second_board and not rules.check:
        return kings
    for side in Side:
        for kind in side_game(game, side).pieces:
            if kind in rules.kings and kind not in rules.promotions:
                king = sided(kind, side is Side.FIRST)
                if (count := (game._array + game._hands).count(king)) <= 1:
                    kings[king] = count
    return kings


def problems(rules: ChessSettings, board: Board) -> list[Problem]:
    letters, found = letters_of(board.cells), list[Problem]()
    for test in _tests(rules, board.game):
        found += test(rules, board, letters)
    return found


@lru_cache(maxsize=256)
def _tests(
    rules: ChessSettings, game: Game
) -> list[Callable[[ChessSettings, Board, str], Iterable[Problem]]]:
    """Each is given the board's letters too."""
    tests = {
        ProblemCode.TOO_MANY_ROYALS: _royals,
        ProblemCode.TOO_MANY_PIECES: material.problems,
        ProblemCode.PIECE_OUT_OF_PLACE: _pawns_on_back_ranks,
        ProblemCode.DOUBLED_PAWNS: _doubled_pawns,
        ProblemCode.WAITING_SIDE_IN_CHECK: _checks,
        ProblemCode.CASTLING_OUT_OF_PLACE: _displaced_rights,
    }
    return [test for code, test in tests.items() if code in game.checks]


def _doubled_pawns(rules: ChessSettings, board: Board, letters: str) -> Iterable[Problem]:
    return shared.doubled_pawns(board, rules.dropped_pawns)


def _checks(rules: ChessSettings, board: Board, letters: str) -> Iterable[Problem]:
    return check_problems(board, may_give_check=not rules.forbids_checks)


def _displaced_rights(rules: ChessSettings, board: Board, letters: str) -> Iterable[Problem]:
    return [_displaced_right(board, rook) for rook in castling.displaced_rooks(board)]


def _royals(rules: ChessSettings, board: Board, letters: str) -> Iterable[Problem]:
    for king, most in _kings(rules, board.game).items():
        count = len(find_all(board.cells, king, letters)) + board.hands.get(king, 0)
        if count > most:
            yield shared.too_many_royals(board, king, most)
        elif count < most:
            # Where kings are taken, the side to move may just have lost its own.
            has_just_lost = (rules.explodes or not rules.check) and king.isupper() == board.first_to_move
            if not (has_just_lost or rules.kings_vanish):
                yield shared.royal_missing(board, king)


def _pawns_on_back_ranks(rules: ChessSettings, board: Board, letters: str) -> Iterable[Problem]:
    cells, files = board.cells, board.shape[1]
    if set(rules.pawns).isdisjoint((letters[:files] + letters[-files:]).upper()):
        return
    for square in (*range(files), *range(len(cells) - files, len(cells))):
        kind = cells[square].upper()
        if kind not in rules.pawns:
            continue
        if board.rank_from_home(square, cells[square].isupper()) > 1:
            yield shared.out_of_place(board, square, "is on the last rank, and has not promoted")
        elif not (kind in rules.dropped_pawns or cells[square] in rules.first_rank_pawns):
            yield shared.out_of_place(board, square, "is behind the rank where it starts")


def _displaced_right(board: Board, rook: int) -> Problem:
    cell = board.cells[rook]
    king = castling.home_king(board, cell.isupper())
    squares = [rook] if king is None else [rook, king]
    message = (
        f"{side_of(board, cell.isupper())} may castle with the {name_of(board, cell)} on {board.name(rook)}, "
        "but it or the king is not where it starts, which only Chess960 allows"
    )
    return problem(board, ProblemCode.CASTLING_OUT_OF_PLACE, message, squares)
