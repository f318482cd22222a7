"""A shortcut for the everyday moves of ordinary chess. Whatever it declines is left as it was for `san`."""

import re
from functools import lru_cache, partial

from feen._formats.playing import Player
from feen._formats.scores.san import play_san
from feen._games.catalogue.usual import CHESS
from feen._games.cells import EMPTY, sided
from feen._games.chess.quick import is_attacked, origins
from feen._games.chess.rules import ChessRules
from feen._games.moves import advance_clocks
from feen._games.setup import Setup

_MOVE = re.compile(r"([KQRBN]?)([a-h]?)x?([a-h])([1-8])[+#]?")
_ONLY_EMPTY = frozenset(EMPTY)

# The squares that a piece could come from, each with the squares that must be empty on its way.
_Ways = dict[int, slice]


def player(rules: ChessRules, setup: Setup) -> Player:
    """What plays this setup's moves."""
    by_the_rules = partial(play_san, rules)
    if setup.game is not CHESS or not setup.extras.has_only_counters_and_tags():
        return by_the_rules

    def play(setup: Setup, text: str) -> None:
        if not _played(setup, text):
            by_the_rules(setup, text)

    return play


def _played(setup: Setup, text: str) -> bool:
    first, cells = setup.first_to_move, setup.cells
    if not (move := _parsed(text, first)):
        return False
    piece, target, ways, may_land_on = move
    taken, origin = cells[target], None
    if taken not in may_land_on:
        return False
    for square in ways:
        if cells[square] == piece and _ONLY_EMPTY.issuperset(cells[ways[square]]):
            if origin is not None:
                return False
            origin = square
    if origin is None:
        return False
    is_pawn = piece in "Pp"
    if is_pawn and abs(target - origin) == 16 and piece.swapcase() in cells[target - 1 : target + 2]:
        return False
    cells[origin], cells[target] = EMPTY, piece
    board, king = "".join(cells).encode(), ord("K" if first else "k")
    if board.count(king) != 1 or is_attacked(board, board.find(king), not first):
        cells[origin], cells[target] = piece, taken
        return False
    if setup.rooks:
        setup.rooks -= {origin, target}
        if piece in "Kk":
            setup.rooks.difference_update(range(56, 64) if first else range(8))
    advance_clocks(setup, is_pawn or taken != EMPTY)
    setup.stepped, setup.first_to_move = None, not first
    return True


@lru_cache(maxsize=8192)
def _parsed(text: str, first: bool) -> tuple[str, int, _Ways, str] | None:
    """The piece, its target, its ways there and what may stand there."""
    match = _MOVE.fullmatch(text)
    if not match:
        return None
    kind, file, to_file, to_rank = match[1] or "P", match[2], match[3], int(match[4])
    target = (8 - to_rank) * 8 + "abcdefgh".index(to_file)
    prey = sided("QRBNP", not first)
    if kind == "P" and to_rank in (1, 8):
        return None
    if kind == "P" and file in ("", to_file):
        back = 8 if first else -8
        ways = {target + back: slice(0)}
        if to_rank == (4 if first else 5):
            ways[target + 2 * back] = slice(target + back, target + back + 1)
        return sided(kind, first), target, ways, EMPTY
    ways = {
        square: between
        for square, between in origins(target, kind, first).items()
        if file in ("", "abcdefgh"[square % 8])
    }
    return sided(kind, first), target, ways, prey if kind == "P" else prey + EMPTY
