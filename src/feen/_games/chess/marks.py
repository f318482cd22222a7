"""The one place that reads and works out the marks: check, castling, double step and en passant."""

from functools import lru_cache

from feen._games.cells import FOREIGN, sided, write_cells
from feen._games.chess import castling, en_passant
from feen._games.chess.home_ranks import Home, HomeRank, homes_of
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game
from feen._games.setup import Setup
from feen._notation.limits import Shape
from feen._position import Position
from feen._tokens import Epin


def read_marks(rules: ChessSettings, setup: Setup, position: Position) -> None:
    text = position._text
    if rules.dropped_pawns:
        pawns = (square for square, cell in enumerate(setup.cells) if cell.upper() in rules.dropped_pawns)
        setup.dropped = frozenset(square for square in pawns if not _sign(position.squares[square]))
    for rank in claiming_ranks(rules, setup.game, text.partition(" ")[0]):
        setup.rooks |= rank.claimed
    if "-" not in text:
        return
    for pawn in sided(rules.pawns, not setup.first_to_move):
        for square in setup.squares_of(pawn) if f"-{pawn}" in text else ():
            is_claimed = setup.stepped is None and _sign(position.squares[square]) == "-"
            if is_claimed and en_passant.is_capturable(rules, setup, square):
                setup.stepped = square


def claiming_ranks(rules: ChessSettings, game: Game, placement: str) -> list[HomeRank]:
    """The home ranks of a board of FEEN that have a sign, the first side's first."""
    if not rules.castling:
        return []
    ranks, claiming = placement.split("/"), []
    for home in reversed(homes_of(game)):
        rank = ranks[home.row]
        if "+" in rank or "-" in rank:
            claiming.append(home.of_text(rank))
    return claiming


def _sign(piece: Epin | None) -> str:
    return piece.prefix if piece else ""


def add_signs(rules: ChessSettings, setup: Setup, placement: str) -> str:
    game, ranks = setup.game, placement.split("/")
    # 1. The rooks that may castle, now or later.
    if rooks := setup.rooks:
        for home in homes_of(game):
            if not rooks.isdisjoint(home.squares):
                ranks[home.row] = _with_rights(rules, setup, home, ranks[home.row])
    # 2. The pawns that may step twice, and one that just has.
    for row, pawn, signed in _double_steps(rules, game.shape):
        ranks[row] = ranks[row].replace(pawn, signed)
    for square in setup.dropped:
        if setup.cells[square].upper() in rules.pawns:
            _set_sign(ranks, setup, square, "")
    if setup.stepped is not None:
        _set_sign(ranks, setup, setup.stepped, "-")
    # 3. The kings that are in check.
    if rules.marks_check:
        for king in game._generator.attacked_kings(setup.cells):
            _set_sign(ranks, setup, king, "-")
    return "/".join(ranks)


def _with_rights(rules: ChessSettings, setup: Setup, home: Home, text: str) -> str:
    rank = home.of_text(text)
    for rook, offset in rank.offsets:
        if rook in setup.rooks:
            is_open = rook in rank.unblocked and rules.marks_check
            sign = "+" if is_open and not castling.obstacle(rules, setup, rank.king or 0, rook) else "-"
            text = f"{text[:offset]}{sign}{text[offset:]}"
    return text


@lru_cache(maxsize=256)
def _double_steps(rules: ChessSettings, shape: Shape) -> list[tuple[int, str, str]]:
    """Each row from which a pawn may step twice, that pawn, and its token there."""
    return [
        (shape[0] - rank if first else rank - 1, pawn, "+" + pawn)
        for first in (True, False)
        for rank in (rules.double_step if rules.marks_double_step else ())
        for pawn in sided(rules.pawns, first)
    ]


def _set_sign(ranks: list[str], setup: Setup, square: int, sign: str) -> None:
    """The piece is found in its rank's text by how many with its letter come before it."""
    row, file = divmod(square, setup.shape[1])
    letter = setup.cells[square][-1]
    earlier = "".join(setup.cells[square - file : square]).count(letter)
    *before, after = ranks[row].split(letter, earlier + 1)
    ranks[row] = letter.join(before).rstrip("+-") + sign + letter + after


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
    game, shape = setup.game, setup.shape
    # Any letter does for a piece that the game lacks, since only the signs are wanted.
    placement = add_signs(rules, setup, write_cells(setup.cells, shape)).replace(FOREIGN, "x")
    true = game._tokens.position(placement, shape, {}, setup.first_to_move)
    if true._text.partition(" ")[0] == position._text.partition(" ")[0]:
        return position
    kinds, changes = signed_kinds(rules), {}
    for square, (piece, other) in enumerate(zip(position.squares, true.squares, strict=True)):
        if piece and piece.prefix != _sign(other) and setup.cells[square].upper() in kinds:
            changes[square] = _sign(other) + piece.letter + piece.suffix
    return position.board_diff(changes)


def update_marks(rules: ChessSettings, game: Game, position: Position, before: Position | None) -> Position:
    setup = Setup.of(position, game)
    if before is not None and before.shape == position.shape and setup.rooks:
        setup.rooks -= _lapsed_rooks(rules, Setup.of(before, game), setup)
    return with_signs(rules, setup, position)


def _lapsed_rooks(rules: ChessSettings, old: Setup, new: Setup) -> set[int]:
    """The rights that an edit ended: a king moved, or a marked rook came to a square that is not its own."""
    displaced, lapsed = castling.displaced_rooks(new), set()
    for rook in new.rooks:
        first = new.cells[rook].isupper()
        king_moved = castling.home_king(old, first) != castling.home_king(new, first)
        if rook in old.rooks:
            if king_moved:
                lapsed.add(rook)
        elif rook in displaced and old.cells[rook] != new.cells[rook]:
            lapsed.add(rook)
    return lapsed
