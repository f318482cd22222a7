"""Which pieces could castle, and whether they can now."""

from feen._games.cells import EMPTY, expand_counts, sided, split_cells
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game
from feen._games.setup import Setup

# FEN's letter for each right, and the right as (first side, kingside).
WINGS = {"K": (True, True), "Q": (True, False), "k": (False, True), "q": (False, False)}


def home_rank(rules: ChessSettings, setup: Setup, first: bool) -> range:
    ranks, files = setup.shape
    row = ranks - rules.castling_rank if first else rules.castling_rank - 1
    return range(row * files, (row + 1) * files)


def start_cells(game: Game) -> list[str]:
    return split_cells(expand_counts(game._array))


def home_king(rules: ChessSettings, setup: Setup, first: bool) -> int | None:
    """The king that may castle: the only one on its home rank."""
    letters = sided(rules.kings, first)
    kings = [square for square in home_rank(rules, setup, first) if setup.cells[square] in letters]
    if len(kings) > 1 and not rules.check:
        # Where pawns become kings, the first king is the one on its own square.
        start = start_cells(setup.game)
        kings = [square for square in kings if start[square] in letters]
    return kings[0] if len(kings) == 1 else None


def wing_rooks(rules: ChessSettings, setup: Setup, first: bool, kingside: bool) -> list[int]:
    """The partners on one side of the home king, outermost first."""
    king = home_king(rules, setup, first) if rules.castling else None
    if king is None:
        return []
    home, partners = home_rank(rules, setup, first), sided(rules.partners, first)
    wing = range(home.stop - 1, king, -1) if kingside else range(home.start, king)
    return [square for square in wing if setup.cells[square] in partners]


def possible_rooks(rules: ChessSettings, setup: Setup) -> set[int]:
    """Those of `setup.rooks` that could have the right: beside a home king, and one to a wing."""
    possible = set()
    if setup.rooks:
        for wing in WINGS.values():
            claimed = [rook for rook in wing_rooks(rules, setup, *wing) if rook in setup.rooks]
            if claimed:
                possible.add(claimed[0])
    return possible


def displaced_rooks(rules: ChessSettings, setup: Setup) -> set[int]:
    """Those of `setup.rooks` whose right needs a shuffled start: they or their king began elsewhere."""
    if rules.shuffled or not setup.rooks:
        return set()
    start, displaced = start_cells(setup.game), set()
    for rook in setup.rooks:
        first = setup.cells[rook].isupper()
        king = home_king(rules, setup, first)
        if king is None or start[king] not in sided(rules.kings, first) or start[rook] != setup.cells[rook]:
            displaced.add(rook)
    return displaced


def castled_squares(rules: ChessSettings, setup: Setup, king: int, rook: int) -> tuple[int, int]:
    """Where the king and the rook end up."""
    home = king - king % setup.shape[1]
    kingside, queenside = rules.castled_files
    if rook > king:
        return home + kingside, home + kingside - 1
    return home + queenside, home + queenside + 1


def can_castle_now(rules: ChessSettings, setup: Setup, rook: int) -> bool:
    first = setup.cells[rook].isupper()
    king = home_king(rules, setup, first)
    if king is None:
        return False
    king_to, rook_to = castled_squares(rules, setup, king, rook)
    cells, stops = setup.cells, (king, rook, king_to, rook_to)
    for square in range(min(stops), max(stops) + 1):
        if cells[square] != EMPTY and square not in (king, rook):
            return False
    attacks, cells = rules.attacks(setup.shape), list(cells)
    cells[king] = EMPTY
    crossed = (king, *range(king, king_to, 1 if king_to > king else -1))
    if any(attacks.attackers(cells, square, not first) for square in crossed):
        return False
    # In Chess960 the rook may have been shielding the king's destination.
    cells[rook], cells[rook_to] = EMPTY, setup.cells[rook]
    return not attacks.attackers(cells, king_to, not first)
