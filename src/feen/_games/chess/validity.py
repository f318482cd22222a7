"""What makes a position of chess, or of a relative, impossible."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from feen._board import problems as shared
from feen._board.board import Board
from feen._board.cells import EMPTY, FOREIGN, find_all, sided
from feen._board.check_problems import check_problems
from feen._board.game import Game, side_game
from feen._board.problems import Problem, ProblemCode, name_of, problem, side_of
from feen._games.chess import castling
from feen._games.chess.settings import ChessSettings
from feen._tokens import Side
from feen._wording import listed, plural

_BISHOPS = {"B": "light", "b": "light", "B'": "dark", "b'": "dark"}


def _is_dark(square: int, files: int) -> bool:
    return (square // files + square % files) % 2 == 1


def _too_many_pieces(rules: ChessSettings, board: Board) -> Iterator[Problem]:
    game, start = board.game, _start(board.game)
    now = _by_colour(game, board.cells) + Counter(board.hands)
    drops = [side_game(game, side)._rules.captures_to_hand or board.extras.pockets for side in Side]
    if all(drops):
        both = Counter(cell.upper() for cell in board.cells)
        for cell, count in board.hands.items():
            both[cell.upper()] += count
        start = Counter(cell.upper() for cell in (*game._start_cells, *game._hands))
        yield from _surplus(rules, board, "the two sides have", both, start)
        return
    for first, side_drops in zip((True, False), drops, strict=True):
        if not side_drops:
            own = Counter({cell: count for cell, count in now.items() if cell.isupper() == first})
            yield from _surplus(rules, board, f"{side_of(board, first)} has", own, start, first)


@lru_cache(maxsize=256)
def _start(game: Game) -> Counter[str]:
    return _by_colour(game, game._start_cells) + Counter(game._hands)


def _by_colour(game: Game, cells: Sequence[str]) -> Counter[str]:
    """How many there are of each piece. A bishop on a dark square counts as B', unless it may be dropped."""
    counts = Counter(cells)
    del counts[EMPTY], counts[FOREIGN]
    for bishop in "" if "B" in game._hands else "Bb":
        if dark := sum(_is_dark(square, game.shape[1]) for square in find_all(cells, bishop)):
            counts[bishop] -= dark
            counts[bishop + "'"] = dark
    return counts


def _surplus(
    rules: ChessSettings,
    board: Board,
    owner: str,
    now: Counter[str],
    start: Counter[str],
    first: bool | None = None,
) -> Iterator[Problem]:
    """`first` is the side whose pieces are counted, or None for both together, in capitals."""
    pawns = rules.pawns if first is not False else rules.pawns.lower()
    missing_pawns = sum(start[pawn] - now[pawn] for pawn in pawns)
    # Where no pawn can become a king, too many kings are a problem of their own.
    uncounted = {
        *rules.pawns,
        EMPTY,
        FOREIGN,
        *(king for king in rules.kings if king not in rules.promotions),
    }
    extra = {cell: count for cell, count in (now - start).items() if cell[0].upper() not in uncounted}
    if missing_pawns < 0:
        suspects = [pawn for pawn in pawns if now[pawn]]
        most = sum(start[pawn] for pawn in pawns)
        message = (
            f"{owner} {plural(most - missing_pawns, name_of(board, suspects[0]))}, and the start has {most}"
        )
    elif sum(extra.values()) > missing_pawns:
        suspects = list(extra)
        names = [_counted(board, cell, now, first is not None and start[cell[0] + "'"] > 0) for cell in extra]
        promotions = plural(sum(extra.values()), "promotion")
        gone = f"only {missing_pawns}" if missing_pawns else "none"
        message = (
            f"{owner} {listed(names)}, which takes {promotions}, but {gone} of the pawns could have promoted"
        )
    else:
        return
    letters = {cell[0] for cell in suspects}
    squares = [
        at for at, cell in enumerate(board.cells) if (cell.upper() if first is None else cell) in letters
    ]
    yield problem(board, ProblemCode.TOO_MANY_PIECES, message[0].upper() + message[1:], squares)


def _counted(board: Board, cell: str, now: Counter[str], by_colour: bool) -> str:
    words = plural(now[cell], name_of(board, cell[0]))
    return f"{words} on {_BISHOPS[cell]} squares" if by_colour and cell in _BISHOPS else words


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


class _Judge:
    """One game's tests. Counting letters shows that most of them have nothing to look for."""

    def __init__(self, rules: ChessSettings, game: Game) -> None:
        checks, start, files = game.checks, _start(game), game.shape[1]
        self._rules, self._kings = rules, _kings(rules, game)
        self._counts_pieces = ProblemCode.TOO_MANY_PIECES in checks
        self._pawns = rules.pawns + rules.pawns.lower() if ProblemCode.PIECE_OUT_OF_PLACE in checks else ""
        self._has_dropped_pawns = ProblemCode.DOUBLED_PAWNS in checks
        self._has_check = ProblemCode.WAITING_SIDE_IN_CHECK in checks
        self._has_fixed_rooks = ProblemCode.CASTLING_OUT_OF_PLACE in checks
        cells = [cell for kind in game.pieces for cell in (kind, kind.lower())]
        self._most = [(cell, start[cell] + start[cell + "'"]) for cell in cells if cell not in self._kings]
        self._most_dark = [(bishop, start[bishop], start[bishop + "'"]) for bishop in "Bb"]
        self._dark = [_is_dark(square, files) for square in range(len(game._start_cells))]

    def problems(self, board: Board) -> list[Problem]:
        rules, text, files = self._rules, "".join(board.cells), board.shape[1]
        letters, found = text.replace("+", ""), list[Problem]()
        for king, most in self._kings.items():
            if board.hands or text.count(king) != most or len(text) > len(letters):
                found += _royals(rules, board)
                break
        if self._counts_pieces and (board.hands or not self._is_within_start(text, letters)):
            found += _too_many_pieces(rules, board)
        for pawn in self._pawns:
            if pawn in letters[:files] or pawn in letters[-files:]:
                found += _pawns_on_back_ranks(rules, board)
                break
        if self._has_dropped_pawns:
            found += shared.doubled_pawns(board, rules.dropped_pawns)
        if self._has_check:
            found += check_problems(board, may_give_check=not rules.forbids_checks)
        if self._has_fixed_rooks and board.rooks:
            found += [_displaced_right(board, rook) for rook in castling.displaced_rooks(board)]
        return found

    def _is_within_start(self, text: str, letters: str) -> bool:
        """Whether each side has no more of any kind than it starts with."""
        for cell, most in self._most:
            if text.count(cell) > most:
                return False
        for bishop, light, dark in self._most_dark:
            square = letters.find(bishop)
            while square >= 0:
                light, dark = (light, dark - 1) if self._dark[square] else (light - 1, dark)
                square = letters.find(bishop, square + 1)
            if light < 0 or dark < 0:
                return False
        return True


_judge_of = lru_cache(maxsize=256)(_Judge)


def problems(rules: ChessSettings, board: Board) -> list[Problem]:
    return _judge_of(rules, board.game).problems(board)


def _royals(rules: ChessSettings, board: Board) -> Iterator[Problem]:
    for king, most in _kings(rules, board.game).items():
        count = board.cells.count(king) + board.hands.get(king, 0)
        if count > most:
            yield shared.too_many_royals(board, king, most)
        elif count < most:
            # Where kings are taken, the side to move may just have lost its own.
            has_just_lost = (rules.explodes or not rules.check) and king.isupper() == board.first_to_move
            if not (has_just_lost or rules.kings_vanish):
                yield shared.royal_missing(board, king)


def _pawns_on_back_ranks(rules: ChessSettings, board: Board) -> Iterator[Problem]:
    cells, files = board.cells, board.shape[1]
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
