"""Whether promotions could explain the pieces that are there."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from feen._games.board import Board
from feen._games.cells import EMPTY, FOREIGN, find_all, letters_of
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game, side_game
from feen._games.problems import Problem, ProblemCode, name_of, problem, side_of
from feen._tokens import Side
from feen._wording import listed, plural

_BISHOPS = {"B": "light", "b": "light", "B'": "dark", "b'": "dark"}


def _is_dark(square: int, files: int) -> bool:
    return (square // files + square % files) % 2 == 1


def problems(rules: ChessSettings, setup: Board, letters: str) -> Iterator[Problem]:
    game, start = setup.game, _start(setup.game)
    now = _by_colour(game, setup.cells, letters)
    for cell, count in setup.hands.items():
        now[cell] = now.get(cell, 0) + count
    if all(count <= start[cell] for cell, count in now.items()):
        return
    drops = [side_game(game, side)._rules.captures_to_hand or setup.extras.pockets for side in Side]
    if all(drops):
        both = Counter(cell.upper() for cell in setup.cells)
        for cell, count in setup.hands.items():
            both[cell.upper()] += count
        start = Counter(cell.upper() for cell in (*game._start_cells, *game._hands))
        yield from _surplus(rules, setup, "the two sides have", both, start)
        return
    for first, side_drops in zip((True, False), drops, strict=True):
        if not side_drops:
            own = Counter({cell: count for cell, count in now.items() if count and cell.isupper() == first})
            yield from _surplus(rules, setup, f"{side_of(setup, first)} has", own, start, first)


@lru_cache(maxsize=256)
def _start(game: Game) -> Counter[str]:
    cells = game._start_cells
    return Counter(_by_colour(game, cells, letters_of(cells))) + Counter(game._hands)


def _by_colour(game: Game, cells: Sequence[str], letters: str) -> dict[str, int]:
    """How many there are of each piece. A bishop on a dark square counts as B', unless it may be dropped."""
    counts = dict(Counter(cells))
    counts.pop(EMPTY, None)
    counts.pop(FOREIGN, None)
    for bishop in "" if "B" in game._hands else "Bb":
        for square in find_all(cells, bishop, letters):
            if _is_dark(square, game.shape[1]):
                counts[bishop] -= 1
                counts[bishop + "'"] = counts.get(bishop + "'", 0) + 1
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
