"""What makes a position of chess, or of a relative, impossible."""

from collections.abc import Iterator
from functools import lru_cache

from feen._games import problems as shared
from feen._games.cells import searchable, sided
from feen._games.check_problems import check_problems
from feen._games.chess import castling, material
from feen._games.chess.home_ranks import homes_of
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game, side_game
from feen._games.problems import Problem, ProblemCode, name_of, problem, side_of
from feen._games.setup import Setup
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


class Judge:
    """One game's tests. Each first looks at the board's text, where most positions are soon found sound."""

    def __init__(self, game: Game) -> None:
        rules = game._rules
        assert isinstance(rules, ChessSettings)
        self._rules, self._kings, self._files = rules, list(_kings(rules, game).items()), game.shape[1]
        self._material = material.Limits(game) if ProblemCode.TOO_MANY_PIECES in game.checks else None
        self._pawns = (
            rules.pawns + rules.pawns.lower() if ProblemCode.PIECE_OUT_OF_PLACE in game.checks else ""
        )
        self._doubled = rules.dropped_pawns if ProblemCode.DOUBLED_PAWNS in game.checks else ""
        self._generator = game._generator if ProblemCode.WAITING_SIDE_IN_CHECK in game.checks else None
        self._homes = homes_of(game) if ProblemCode.CASTLING_OUT_OF_PLACE in game.checks else ()

    def problems(self, setup: Setup) -> list[Problem]:
        rules, board = self._rules, searchable(setup.cells)
        found: list[Problem] = []
        for king, most in self._kings:
            count = board.count(king) + setup.hands.get(king, 0)
            if count != most:
                found += _royals(rules, setup, king, count, most)
        if self._material and (setup.hands or not self._material.is_within_start(board)):
            found += material.problems(rules, setup)
        back_ranks = board[: self._files], board[-self._files :]
        for pawn in self._pawns:
            if pawn in back_ranks[0] or pawn in back_ranks[1]:
                found += _pawns_on_back_ranks(rules, setup)
                break
        if self._doubled:
            found += shared.doubled_pawns(setup, self._doubled)
        if self._generator and self._generator.has_any_check(board):
            found += check_problems(setup, may_give_check=not rules.forbids_checks)
        for home in self._homes if setup.rooks else ():
            if not setup.rooks.isdisjoint(home.square_set) and (displaced := home.of_cells(board).displaced):
                found += [_displaced_right(setup, rook) for rook in sorted(displaced & setup.rooks)]
        return found


judge_of = lru_cache(maxsize=256)(Judge)


def _royals(rules: ChessSettings, setup: Setup, king: str, count: int, most: int) -> Iterator[Problem]:
    # Where kings are taken, the side to move may just have lost its own.
    has_just_lost = (rules.explodes or not rules.check) and king.isupper() == setup.first_to_move
    if count > most:
        yield shared.too_many_royals(setup, king, most)
    elif not (has_just_lost or rules.kings_vanish):
        yield shared.royal_missing(setup, king)


def _pawns_on_back_ranks(rules: ChessSettings, setup: Setup) -> Iterator[Problem]:
    cells, files = setup.cells, setup.shape[1]
    for square in (*range(files), *range(len(cells) - files, len(cells))):
        kind = cells[square].upper()
        if kind not in rules.pawns:
            continue
        if setup.rank_from_home(square, cells[square].isupper()) > 1:
            yield shared.out_of_place(setup, square, "is on the last rank, and has not promoted")
        elif not (kind in rules.dropped_pawns or cells[square] in rules.first_rank_pawns):
            yield shared.out_of_place(setup, square, "is behind the rank where it starts")


def _displaced_right(setup: Setup, rook: int) -> Problem:
    cell = setup.cells[rook]
    king = castling.home_king(setup, cell.isupper())
    squares = [rook] if king is None else [rook, king]
    message = (
        f"{side_of(setup, cell.isupper())} may castle with the {name_of(setup, cell)} on {setup.name(rook)}, "
        "but it or the king is not where it starts, which only Chess960 allows"
    )
    return problem(setup, ProblemCode.CASTLING_OUT_OF_PLACE, message, squares)
