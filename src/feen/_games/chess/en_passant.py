"""Which pawns could be taken en passant."""

from feen._games.cells import EMPTY, sided
from feen._games.chess.settings import ChessSettings
from feen._games.setup import Setup


def behind(setup: Setup, square: int) -> int:
    """The square that a pawn of the waiting side crossed to reach `square`."""
    files = setup.shape[1]
    return square - files if setup.first_to_move else square + files


def could_have_stepped(rules: ChessSettings, setup: Setup, pawn: int) -> bool:
    """Whether the waiting side's last move could have been a double step to this square."""
    cells, waiting = setup.cells, not setup.first_to_move
    if cells[pawn] not in sided(rules.pawns, waiting):
        return False
    if setup.rank_from_home(pawn, waiting) not in rules.en_passant:
        return False
    crossed = behind(setup, pawn)
    # In other games a duck or a gated piece may have landed on the square that the pawn left.
    return cells[crossed] == EMPTY and (cells[behind(setup, crossed)] == EMPTY or not rules.has_usual_pieces)


def has_taker(rules: ChessSettings, setup: Setup, pawn: int) -> bool:
    """Whether a piece can take this pawn en passant, and legally if the game has check."""
    first, crossed = setup.first_to_move, behind(setup, pawn)
    takers = sided(rules.en_passant_takers, first)
    for origin in rules.attacks(setup.shape).attackers(setup.cells, crossed, first):
        if setup.cells[origin] in takers:
            after = list(setup.cells)
            after[origin], after[pawn], after[crossed] = EMPTY, EMPTY, after[origin]
            if not rules.in_check(Setup(setup.game, setup.shape, after), first):
                return True
    return False


def is_capturable(rules: ChessSettings, setup: Setup, pawn: int) -> bool:
    """Where feen does not know how the pieces move, a claim stands if there is such a pawn."""
    return could_have_stepped(rules, setup, pawn) and (
        not rules.has_usual_pieces or has_taker(rules, setup, pawn)
    )


def capturable_pawns(rules: ChessSettings, setup: Setup) -> dict[int, int]:
    """Each square on which a pawn could be taken, had it just stepped twice, and that pawn."""
    waiting = not setup.first_to_move
    pawns = sorted(square for pawn in sided(rules.pawns, waiting) for square in setup.squares_of(pawn))
    return {behind(setup, pawn): pawn for pawn in pawns if is_capturable(rules, setup, pawn)}
