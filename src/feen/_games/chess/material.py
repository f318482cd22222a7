"""Whether promotions could explain the pieces that are there."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache

from feen._games.board import Board
from feen._games.cells import EMPTY, FOREIGN, find_all
from feen._games.chess.home_ranks import start_cells
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game, side_game
from feen._games.problems import Problem, ProblemCode, name_of, problem, side_of
from feen._notation.limits import count_squares
from feen._tokens import Side
from feen._wording import listed, plural

_BISHOPS = {"B": "light", "b": "light", "B'": "dark", "b'": "dark"}


class Limits:
    """A game's start, in the form that is quickest to hold a board to."""

    def __init__(self, game: Game, uncounted: Container[str]) -> None:
        start = _start(game)
        # Each side's, and how many start on light squares and on dark ones.
        self._bishops = [(cell, start[cell], start[cell + "'"]) for cell in "Bb" if "B" not in game._hands]
        cells = [cell for kind in game.pieces for cell in (kind, kind.lower()) if cell not in uncounted]
        self._others = [(cell, start[cell]) for cell in cells if not (self._bishops and cell in "Bb")]
        self._dark = [_is_dark(square, game.shape[1]) for square in range(count_squares(game.shape))]

    def is_within_start(self, board: str) -> bool:
        """Whether no side has more of any kind than it starts with."""
        for cell, most in self._others:
            if cell in board and board.count(cell) > most:
                return False
        for bishop, light, dark in self._bishops:
            before = board
            while bishop in before:
                before = before.rpartition(bishop)[0]
                if self._dark[len(before)]:
                    dark -= 1
                else:
                    light -= 1
            if light < 0 or dark < 0:
                return False
        return True


def _is_dark(square: int, files: int) -> bool:
    return (square // files + square % files) % 2 == 1


def problems(rules: ChessSettings, setup: Board) -> Iterator[Problem]:
    game = setup.game
    drops = [side_game(game, side)._rules.captures_to_hand or setup.extras.pockets for side in Side]
    if all(drops):
        now = Counter(cell.upper() for cell in setup.cells)
        for cell, count in setup.hands.items():
            now[cell.upper()] += count
        start = Counter(cell.upper() for cell in (*start_cells(game), *game._hands))
        yield from _surplus(rules, setup, "the two sides have", now, start)
        return
    start = _start(game)
    # A bishop that is dropped can land on either colour.
    now = _by_colour(setup.cells, setup.shape[1], "B" not in game._hands) + Counter(setup.hands)
    for first, side_drops in zip((True, False), drops, strict=True):
        if not side_drops:
            own = Counter({cell: count for cell, count in now.items() if cell.isupper() == first})
            yield from _surplus(rules, setup, f"{side_of(setup, first)} has", own, start, first)


@lru_cache(maxsize=256)
def _start(game: Game) -> Counter[str]:
    return _by_colour(start_cells(game), game.shape[1], "B" not in game._hands) + Counter(game._hands)


def _by_colour(cells: Sequence[str], files: int, tells_bishops_apart: bool) -> Counter[str]:
    """A bishop on a dark square counts as B'."""
    counts = Counter(cells)
    del counts[EMPTY], counts[FOREIGN]
    if tells_bishops_apart:
        for bishop in "Bb":
            if dark := sum(_is_dark(square, files) for square in find_all(cells, bishop)):
                counts[bishop] -= dark
                counts[bishop + "'"] = dark
    return counts


def _surplus(
    rules: ChessSettings,
    setup: Board,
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
            f"{owner} {plural(most - missing_pawns, name_of(setup, suspects[0]))}, and the start has {most}"
        )
    elif sum(extra.values()) > missing_pawns:
        suspects = list(extra)
        names = [_counted(setup, cell, now, first is not None and start[cell[0] + "'"] > 0) for cell in extra]
        promotions = plural(sum(extra.values()), "promotion")
        gone = f"only {missing_pawns}" if missing_pawns else "none"
        message = (
            f"{owner} {listed(names)}, which takes {promotions}, but {gone} of the pawns could have promoted"
        )
    else:
        return
    letters = {cell[0] for cell in suspects}
    squares = [
        at for at, cell in enumerate(setup.cells) if (cell.upper() if first is None else cell) in letters
    ]
    yield problem(setup, ProblemCode.TOO_MANY_PIECES, message[0].upper() + message[1:], squares)


def _counted(setup: Board, cell: str, now: Counter[str], by_colour: bool) -> str:
    words = plural(now[cell], name_of(setup, cell[0]))
    return f"{words} on {_BISHOPS[cell]} squares" if by_colour and cell in _BISHOPS else words
