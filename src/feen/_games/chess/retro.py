"""Taking the last move back, to see whether any move could have given a check.

In doubt a move counts as possible, so that no real position is called impossible.
"""

from collections.abc import Iterator

from feen._games.cells import EMPTY, FOREIGN, sided
from feen._games.chess import castling, en_passant
from feen._games.chess.settings import ChessSettings
from feen._games.game import side_game
from feen._games.setup import Setup
from feen._tokens import Side

# What some squares held before a move. A captured piece is FOREIGN: what matters is that it blocked lines.
_Before = dict[int, str]


def could_have_checked(rules: ChessSettings, setup: Setup, king: int, checkers: list[int]) -> bool:
    attacks, mover = rules.attacks(setup.shape), not setup.first_to_move
    for before in _last_moves(rules, setup, checkers):
        cells = list(setup.cells)
        for square, cell in before.items():
            cells[square] = cell
        if not attacks.attackers(cells, king, mover):
            return True
    return False


def _last_moves(rules: ChessSettings, setup: Setup, checkers: list[int]) -> Iterator[_Before]:
    cells, first = setup.cells, not setup.first_to_move
    if setup.stepped is not None:
        origin = en_passant.behind(setup, en_passant.behind(setup, setup.stepped))
        yield {setup.stepped: EMPTY, origin: cells[setup.stepped]}
        return
    own = side_game(setup.game, Side.FIRST if first else Side.SECOND)
    pawns = [pawn for pawn in rules.pawns if pawn in own.pieces]
    others = (square for square, cell in enumerate(cells) if cell != EMPTY and cell.isupper() == first)
    for square in (*checkers, *others):
        kind = cells[square].upper()
        if own.pockets or setup.extras.pockets:
            yield {square: EMPTY}
        if kind in pawns:
            yield from _pawn_moves(rules, setup, square, kind)
            continue
        for origin in rules.attacks(setup.shape).origins(cells, square, kind, first):
            yield {square: FOREIGN, origin: cells[square]}
        if kind in rules.kings:
            yield from _castlings(rules, setup, square)
        elif setup.rank_from_home(square, first) == setup.shape[0]:
            for pawn in pawns:
                yield from _pawn_moves(rules, setup, square, pawn)


def _pawn_moves(rules: ChessSettings, setup: Setup, square: int, kind: str) -> Iterator[_Before]:
    cells, first = setup.cells, not setup.first_to_move
    pawn, rank = sided(kind, first), setup.rank_from_home(square, first)
    may_stand_on_first_rank = pawn in rules.first_rank_pawns or kind in rules.dropped_pawns
    if rank < (2 if may_stand_on_first_rank else 3):
        return
    one = en_passant.behind(setup, square)
    if cells[one] == EMPTY:
        yield {square: EMPTY, one: pawn}
        if rank - 2 in rules.double_step and cells[two := en_passant.behind(setup, one)] == EMPTY:
            yield {square: EMPTY, two: pawn}
    for origin in rules.attacks(setup.shape).origins(cells, square, kind, first):
        yield {square: FOREIGN, origin: pawn}
        if cells[one] == EMPTY and setup.rank_from_home(one, not first) in rules.en_passant:
            yield {square: EMPTY, one: FOREIGN, origin: pawn}


def _castlings(rules: ChessSettings, setup: Setup, king: int) -> Iterator[_Before]:
    """From any squares, since a game's name does not always say that its start was shuffled."""
    cells, first = setup.cells, not setup.first_to_move
    home = castling.home_rank(rules, setup, first)
    if not rules.castling or king not in home or king - home.start not in rules.castled_files:
        return
    is_kingside = king - home.start == rules.castled_files[0]
    rook = king - 1 if is_kingside else king + 1
    if cells[rook] not in sided(rules.partners, first):
        return
    free = [square for square in home if cells[square] == EMPTY or square in (king, rook)]
    for old_king in free:
        for old_rook in free:
            if old_king != old_rook and (old_rook > old_king) == is_kingside:
                yield {king: EMPTY, rook: EMPTY, old_king: cells[king], old_rook: cells[rook]}
