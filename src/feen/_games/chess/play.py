"""Playing a move of chess or of a relative."""

from feen._games.cells import EMPTY, sided
from feen._games.chess import castling, en_passant
from feen._games.chess.settings import ChessSettings
from feen._games.moves import IllegalMoveError, Move, advance_clocks, drop, land, lift, pocket
from feen._games.setup import Setup


def apply(rules: ChessSettings, setup: Setup, move: Move) -> None:
    stepped, setup.stepped = setup.stepped, None
    resets_clock = False
    if move.target is not None and move.origin is None:
        drop(setup, move.target, move.kind)
        resets_clock = move.kind in rules.pawns
    elif move.target is not None and move.origin is not None:
        resets_clock = _move_piece(rules, setup, move.origin, move.target, move.kind, stepped)
    advance_clocks(setup, resets_clock)


def settle(rules: ChessSettings, setup: Setup) -> None:
    """Once the turn has passed, a double step counts only if the pawn can be taken."""
    pawn = setup.stepped
    if pawn is None:
        return
    if not (en_passant.could_have_stepped(rules, setup, pawn) and en_passant.has_taker(rules, setup, pawn)):
        setup.stepped = None


def _move_piece(
    rules: ChessSettings, setup: Setup, origin: int, target: int, promotion: str, stepped: int | None
) -> bool:
    """Returns whether a pawn moved or a piece was taken."""
    first, cells = setup.first_to_move, setup.cells
    piece = lift(setup, origin)
    is_pawn = piece.upper() in rules.pawns
    _check_promotion(rules, setup, is_pawn, target, promotion)
    setup.rooks -= {origin, target}
    if piece.upper() in rules.kings:
        setup.rooks.difference_update(castling.home_rank(rules, setup, first))
        if rules.castling and _castle(rules, setup, piece, origin, target):
            return False
    taken = land(setup, target, sided(promotion, first) if promotion else piece)
    if is_pawn and taken == EMPTY:
        if stepped is not None and target == en_passant.behind(setup, stepped) and abs(origin - stepped) == 1:
            taken, cells[stepped] = cells[stepped], EMPTY
        elif abs(target - origin) == 2 * setup.shape[1]:
            setup.stepped = target
    if setup.rooks and taken.upper() in rules.kings:
        setup.rooks = castling.possible_rooks(rules, setup)
    if taken != EMPTY and (rules.captures_to_hand or setup.extras.pockets):
        was_pawn = rules.demotes and setup.name(target) in setup.extras.promoted
        pocket(setup, rules.pawns[0] if was_pawn else taken)
    if setup.extras.promoted or (promotion and setup.has_pockets and rules.demotes):
        _follow_promoted(setup, origin, target, bool(promotion))
    return is_pawn or taken != EMPTY


def _check_promotion(rules: ChessSettings, setup: Setup, is_pawn: bool, target: int, promotion: str) -> None:
    if not is_pawn:
        if promotion:
            raise IllegalMoveError("promotes a piece that is not a pawn")
        return
    ranks_to_go = setup.shape[0] - setup.rank_from_home(target, setup.first_to_move)
    if not promotion:
        if ranks_to_go < rules.promotion_forced:
            raise IllegalMoveError("does not say what the pawn becomes")
    elif ranks_to_go >= rules.promotion_zone:
        raise IllegalMoveError("promotes a pawn that has not come far enough")
    elif promotion not in rules.promotions:
        name = setup.game.pieces.get(promotion, promotion)
        raise IllegalMoveError(f"promotes to a piece that no pawn can become ({name})")


def _follow_promoted(setup: Setup, origin: int, target: int, promotes: bool) -> None:
    start, end = setup.name(origin), setup.name(target)
    promoted = setup.extras.promoted - {start, end}
    if start in setup.extras.promoted or (promotes and setup.has_pockets):
        promoted |= {end}
    setup.extras = setup.extras._replace(promoted=promoted)


def _castle(rules: ChessSettings, setup: Setup, piece: str, king: int, target: int) -> bool:
    """Castle, if the king goes onto its own rook, or leaps from its start to where castling puts it."""
    cells, first = setup.cells, setup.first_to_move
    home, partners = castling.home_rank(rules, setup, first), sided(rules.partners, first)
    if king not in home or target not in home:
        return False
    rook = target
    is_leap = abs(target - king) > 1 and target - home.start in rules.castled_files
    if cells[target] not in partners and is_leap and castling.start_cells(setup.game)[king] == piece:
        wing = range(home.stop - 1, king, -1) if target > king else range(home.start, king)
        rook = next((square for square in wing if cells[square] in partners), target)
    if cells[rook] not in partners:
        return False
    partner, cells[rook] = cells[rook], EMPTY
    king_to, rook_to = castling.castled_squares(rules, setup, king, rook)
    if cells[king_to] != EMPTY or cells[rook_to] != EMPTY:
        raise IllegalMoveError("castles onto an occupied square")
    cells[king_to], cells[rook_to] = piece, partner
    return True
