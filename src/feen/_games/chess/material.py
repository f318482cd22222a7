"""Whether promotions could explain the pieces that are there."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from feen._board.board import Board
from feen._board.cells import EMPTY, FOREIGN, find_all
from feen._board.game import Game, side_game
from feen._board.problems import Problem, ProblemCode, name_of, problem, side_of
from feen._games.chess.settings import ChessSettings
from feen._tokens import Side
from feen._wording import listed, plural

_BISHOPS = {"B": "light", "b": "light", "B'": "dark", "b'": "dark"}


def _is_dark(square: int, files: int) -> bool:
    return (square // files + square % files) % 2 == 1


def problems(rules: ChessSettings, board: Board, letters: str) -> Iterable[Problem]:
    game, start = board.game, _start(board.game)
    if not board.hands and _is_within_start(board, letters):
        return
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


def _is_within_start(board: Board, letters: str) -> bool:
    """Whether each side plainly has no more of any kind than it starts with, as in nearly any real game."""
    text, files = "".join(board.cells), board.shape[1]
    most, bishops = _limits(board.game)
    for cell, count in most:
        if text.count(cell) > count:
            return False
    for bishop, light, dark in bishops:
        for square in find_all(board.cells, bishop, letters):
            light, dark = (light, dark - 1) if _is_dark(square, files) else (light - 1, dark)
        if light < 0 or dark < 0:
            return False
    return True


@lru_cache(maxsize=256)
def _limits(game: Game) -> tuple[list[tuple[str, int]], list[tuple[str, int, int]]]:
    """How many of each piece there are at the start, and how many bishops on light squares and on dark."""
    start, cells = _start(game), [cell for kind in game.pieces for cell in (kind, kind.lower())]
    bishops = [(cell, start[cell], start[cell + "'"]) for cell in "Bb"]
    return [(cell, start[cell]) for cell in cells if cell not in "Bb"], bishops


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
