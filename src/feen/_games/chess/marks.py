"""The one place that reads and works out the marks: check, castling, double step and en passant."""

from feen._games.cells import sided
from feen._games.chess import castling, en_passant
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game
from feen._games.setup import Setup
from feen._position import Position
from feen._tokens import Epin


def read_marks(rules: ChessSettings, setup: Setup, position: Position) -> None:
    cells = setup.cells
    if rules.dropped_pawns:
        pawns = (square for square, cell in enumerate(cells) if cell.upper() in rules.dropped_pawns)
        setup.dropped = frozenset(square for square in pawns if not _sign(position.squares[square]))
    if not rules.claims.search(position._text):
        return
    squares = position.squares
    for first in (True, False) if rules.castling else ():
        partners = sided(rules.partners, first)
        for square in castling.home_rank(rules, setup, first):
            if cells[square] in partners and _sign(squares[square]):
                setup.rooks.add(square)
    setup.rooks = castling.possible_rooks(rules, setup)
    for pawn in sided(rules.pawns, not setup.first_to_move):
        for square in setup.squares_of(pawn) if f"-{pawn}" in position._text else ():
            is_claimed = setup.stepped is None and _sign(squares[square]) == "-"
            if is_claimed and en_passant.is_capturable(rules, setup, square):
                setup.stepped = square


def _sign(piece: Epin | None) -> str:
    return piece.prefix if piece else ""


def work_out_signs(rules: ChessSettings, setup: Setup) -> dict[int, str]:
    signs, cells = {}, setup.cells
    ranks, files = setup.shape
    for first in (True, False):
        pawns = sided(rules.pawns, first)
        for rank in rules.double_step if rules.marks_double_step else ():
            start = (ranks - rank if first else rank - 1) * files
            for square in range(start, start + files):
                if cells[square] in pawns and square not in setup.dropped:
                    signs[square] = "+"
        if rules.marks_check:
            generator = setup.game._generator
            for king in generator.kings_on(cells, first):
                if generator.attackers(cells, king, not first):
                    signs[king] = "-"
    for rook in setup.rooks:
        signs[rook] = "+" if rules.marks_check and castling.can_castle_now(rules, setup, rook) else "-"
    if setup.stepped is not None:
        signs[setup.stepped] = "-"
    return signs


def signed_kinds(rules: ChessSettings) -> str:
    """The kinds whose signs follow from the position."""
    kinds = rules.kings if rules.marks_check else ""
    if rules.castling or rules.has_usual_pieces:
        kinds += rules.partners
    if rules.double_step or rules.has_usual_pieces:
        kinds += rules.pawns
    return kinds


def with_signs(rules: ChessSettings, setup: Setup, position: Position) -> Position:
    """`position`, which has this setup's board, with only those signs changed."""
    signs, kinds = work_out_signs(rules, setup), signed_kinds(rules)
    changes = {}
    for square, piece in enumerate(position.squares):
        sign = signs.get(square, "")
        if piece and piece.prefix != sign and setup.cells[square].upper() in kinds:
            changes[square] = sign + piece.letter + piece.suffix
    return position.board_diff(changes)


def update_marks(rules: ChessSettings, game: Game, position: Position, before: Position | None) -> Position:
    setup = Setup.of(position, game)
    if before is not None and before.shape == position.shape and setup.rooks:
        setup.rooks -= _lapsed_rooks(rules, Setup.of(before, game), setup)
    return with_signs(rules, setup, position)


def _lapsed_rooks(rules: ChessSettings, old: Setup, new: Setup) -> set[int]:
    """The rights that an edit ended: a king moved, or a marked rook came to a square that is not its own."""
    displaced, lapsed = castling.displaced_rooks(rules, new), set()
    for rook in new.rooks:
        first = new.cells[rook].isupper()
        king_moved = castling.home_king(rules, old, first) != castling.home_king(rules, new, first)
        if rook in old.rooks:
            if king_moved:
                lapsed.add(rook)
        elif rook in displaced and old.cells[rook] != new.cells[rook]:
            lapsed.add(rook)
    return lapsed
