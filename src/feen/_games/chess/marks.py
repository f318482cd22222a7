"""The one place that reads and works out the marks: check, castling, double step and en passant."""

from feen._board.board import Board
from feen._board.cells import FOREIGN, sided
from feen._games.chess import castling, en_passant
from feen._games.chess.castling import homes_of
from feen._games.chess.settings import ChessSettings
from feen._loading import regex
from feen._position import Position
from feen._tokens import Epin

_ITEM = regex("([0-9]+)|([-+]?)([A-Za-z])")


def read_marks(rules: ChessSettings, board: Board, position: Position) -> None:
    placement, cells = position._text.partition(" ")[0], board.cells
    if rules.dropped_pawns:
        pawns = (square for square, cell in enumerate(cells) if cell.upper() in rules.dropped_pawns)
        at_home = (at for at in pawns if board.rank_from_home(at, cells[at].isupper()) in rules.double_step)
        board.dropped = frozenset(square for square in at_home if not _sign(position.squares[square]))
    if rules.castling:
        ranks, rooks = placement.split("/"), []
        for home in homes_of(board.game):
            rank = ranks[home.row]
            if "-" in rank or "+" in rank:
                rooks += home.possible(cells, _signed_squares(rank, home.squares.start))
        board.rooks = frozenset(rooks)
    if "-" in placement:
        for pawn in sided(rules.pawns, not board.first_to_move):
            if "-" + pawn in placement:
                steps = en_passant.capturable_steps(rules, board)
                claimed = (step.pawn for step in steps if _sign(position.squares[step.pawn]) == "-")
                board.stepped = next(claimed, None)


def _sign(piece: Epin | None) -> str:
    return piece.prefix if piece else ""


def _signed_squares(rank: str, square: int) -> list[int]:
    """In the text of a rank that starts at this square."""
    signed = []
    for count, sign, letter in _ITEM.findall(rank):
        if sign:
            signed.append(square)
        square += 1 if letter else int(count)
    return signed


def add_signs(rules: ChessSettings, board: Board, placement: str) -> str:
    """The board's plain placement, with its signs. Its rights are taken as true."""
    ranks, cells = placement.split("/"), board.cells
    # 1. The rooks that may castle, now or later.
    for home in homes_of(board.game) if board.rooks else ():
        king, queenside, kingside = home.castlers(cells)
        for rook in queenside + kingside:
            if rook in board.rooks:
                is_open = rules.marks_check and not castling.obstacle(rules, board, king or 0, rook)
                _set_sign(board, ranks, rook, "+" if is_open else "-")
    # 2. The pawns that may step twice, and one that just has.
    for rank in rules.double_step if rules.marks_double_step else ():
        for pawn in rules.pawns:
            ranks[-rank] = ranks[-rank].replace(pawn, "+" + pawn)
            ranks[rank - 1] = ranks[rank - 1].replace(pawn.lower(), "+" + pawn.lower())
    for square in board.dropped:
        if cells[square].upper() in rules.pawns:
            _set_sign(board, ranks, square, "")
    if board.stepped is not None:
        _set_sign(board, ranks, board.stepped, "-")
    # 3. The kings that are in check.
    for king in board.game._generator.attacked_kings(board) if rules.marks_check else ():
        _set_sign(board, ranks, king, "-")
    return "/".join(ranks)


def _set_sign(board: Board, ranks: list[str], square: int, sign: str) -> None:
    """The piece is found in its rank's text by how many with its letter come before it."""
    row, file = divmod(square, board.shape[1])
    letter = board.cells[square][-1]
    *before, after = ranks[row].split(letter, "".join(board.cells[square - file : square]).count(letter) + 1)
    ranks[row] = f"{letter.join(before).rstrip('+-')}{sign}{letter}{after}"


def signed_kinds(rules: ChessSettings) -> str:
    """The kinds whose signs follow from the position."""
    kinds = rules.kings if rules.marks_check else ""
    if rules.castling or rules.has_usual_pieces:
        kinds += rules.partners
    if rules.double_step or rules.has_usual_pieces:
        kinds += rules.pawns
    return kinds


def with_signs(rules: ChessSettings, board: Board, position: Position) -> Position:
    """`position`, which has this board's pieces, with only those signs changed."""
    # Any letter does for a piece that the game lacks, since only the signs are wanted.
    placement = add_signs(rules, board, board.placement()).replace(FOREIGN, "x")
    true = board.game._token_tables.position(placement, board.shape, {}, board.first_to_move)
    if true._text.partition(" ")[0] == position._text.partition(" ")[0]:
        return position
    kinds, changes = signed_kinds(rules), {}
    for square, (piece, other) in enumerate(zip(position.squares, true.squares, strict=True)):
        if piece and piece.prefix != _sign(other) and board.cells[square].upper() in kinds:
            changes[square] = _sign(other) + piece.letter + piece.suffix
    return position.board_diff(changes)


def end_mirrored_rights(rules: ChessSettings, board: Board, before: Board) -> bool:
    """`board` is a mirror image of `before`. Returns whether it has lost a right to castle."""
    if board.stepped is not None:
        step = en_passant.double_step_to(board.game, board.first_to_move, board.stepped)
        board.stepped = board.stepped if step and step.is_capturable(board) else None
    board.rooks = castling.possible_rooks(board, board.rooks)
    # Rights that were off their squares already are those of a shuffled start, which any square suits.
    if (rooks := castling.displaced_rooks(board)) and not castling.displaced_rooks(before):
        board.rooks = board.rooks.difference(rooks)
        return True
    return False


def lapsed_rooks(old: Board, new: Board) -> set[int]:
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
