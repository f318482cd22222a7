"""What makes a position of chess, or of a relative, impossible."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from feen._games import problems as shared
from feen._games.board import Board
from feen._games.cells import sided
from feen._games.check_problems import check_problems
from feen._games.chess import castling, material
from feen._games.chess.marks import displaced
from feen._games.chess.settings import ChessSettings
from feen._games.extras import Extras
from feen._games.game import Game, side_game
from feen._games.problems import Problem, ProblemCode, name_of, problem, side_of
from feen._position import Position
from feen._tokens import Side

_Test = Callable[[ChessSettings, Board], Iterable[Problem]]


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


class Judge:
    """One game's tests. The board's text shows which of them could fail, and for most positions none can."""

    def __init__(self, game: Game) -> None:
        rules, checks = game._rules, game.checks
        assert isinstance(rules, ChessSettings)
        self._game, self._rules, self._files = game, rules, game.shape[1]
        self._tokens, self._kings = game._token_tables, _kings(rules, game)
        self._material = material.Limits(game, self._kings) if ProblemCode.TOO_MANY_PIECES in checks else None
        self._pawns = rules.pawns + rules.pawns.lower() if ProblemCode.PIECE_OUT_OF_PLACE in checks else ""
        self._has_dropped_pawns = ProblemCode.DOUBLED_PAWNS in checks
        self._generator = game._generator if ProblemCode.WAITING_SIDE_IN_CHECK in checks else None
        self._marks = game._marks if ProblemCode.CASTLING_OUT_OF_PLACE in checks else None

    def problems(self, position: Position, extras: Extras) -> list[Problem]:
        tests = self._tests_needed(position, extras)
        if not tests:
            return []
        setup = Board.of(position, self._game, extras)
        return [found for test in tests for found in test(self._rules, setup)]

    def _tests_needed(self, position: Position, extras: Extras) -> list[_Test]:
        placement, hands, _ = position._text.split(" ")
        # It is empty where the text does not show all that a test looks at.
        board = "" if extras.walls else self._tokens.letters(placement, position._shape)
        is_all = board and hands == "/"
        tests: list[_Test] = []
        for king, most in self._kings.items():
            if not is_all or board.count(king) != most:
                tests.append(_royals)
                break
        if self._material and not (is_all and self._material.is_within_start(board)):
            tests.append(material.problems)
        back_ranks = board[: self._files] + board[-self._files :]
        for pawn in self._pawns:
            if not board or pawn in back_ranks:
                tests.append(_pawns_on_back_ranks)
                break
        if self._has_dropped_pawns:
            tests.append(_doubled_pawns)
        if self._generator and (not board or self._generator.has_any_check(board)):
            tests.append(_checks)
        if self._marks and displaced(self._marks.claiming_ranks(placement)):
            tests.append(_displaced_rights)
        return tests


judge_of = lru_cache(maxsize=256)(Judge)


def _doubled_pawns(rules: ChessSettings, setup: Board) -> Iterable[Problem]:
    return shared.doubled_pawns(setup, rules.dropped_pawns)


def _checks(rules: ChessSettings, setup: Board) -> Iterable[Problem]:
    return check_problems(setup, may_give_check=not rules.forbids_checks)


def _displaced_rights(rules: ChessSettings, setup: Board) -> Iterable[Problem]:
    return [_displaced_right(setup, rook) for rook in sorted(castling.displaced_rooks(setup))]


def _royals(rules: ChessSettings, setup: Board) -> Iterator[Problem]:
    for king, most in _kings(rules, setup.game).items():
        count = setup.cells.count(king) + setup.hands.get(king, 0)
        # Where kings are taken, the side to move may just have lost its own.
        has_just_lost = (rules.explodes or not rules.check) and king.isupper() == setup.first_to_move
        if count > most:
            yield shared.too_many_royals(setup, king, most)
        elif count < most and not (has_just_lost or rules.kings_vanish):
            yield shared.royal_missing(setup, king)


def _pawns_on_back_ranks(rules: ChessSettings, setup: Board) -> Iterator[Problem]:
    cells, files = setup.cells, setup.shape[1]
    for square in (*range(files), *range(len(cells) - files, len(cells))):
        kind = cells[square].upper()
        if kind not in rules.pawns:
            continue
        if setup.rank_from_home(square, cells[square].isupper()) > 1:
            yield shared.out_of_place(setup, square, "is on the last rank, and has not promoted")
        elif not (kind in rules.dropped_pawns or cells[square] in rules.first_rank_pawns):
            yield shared.out_of_place(setup, square, "is behind the rank where it starts")


def _displaced_right(setup: Board, rook: int) -> Problem:
    cell = setup.cells[rook]
    king = castling.home_king(setup, cell.isupper())
    squares = [rook] if king is None else [rook, king]
    message = (
        f"{side_of(setup, cell.isupper())} may castle with the {name_of(setup, cell)} on {setup.name(rook)}, "
        "but it or the king is not where it starts, which only Chess960 allows"
    )
    return problem(setup, ProblemCode.CASTLING_OUT_OF_PLACE, message, squares)
