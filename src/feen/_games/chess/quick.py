"""Shortcuts for ordinary chess, on a board of 64 bytes from a8 to h1.

They never refuse: whatever they decline, such as en passant or a shuffled start, goes to the rules.
"""

from struct import Struct

from feen._games.catalogue.defaults import CHESS
from feen._games.movement.walking import attackers_along

PIECES = b"KQRBNPkqrbnp"
COUNTS = b"12345678"
_IN_A_PLACEMENT = PIECES + COUNTS + b"/"
_RANKS = Struct("8s" * 8)
_WHITE_KING, _BLACK_KING = "Kk"
_E1, _E8 = 60, 4


def expand_counts(placement: bytes) -> bytes:
    """Each count as that many empty cells. Written out, since a loop would take half as long again."""
    placement = placement.replace(b"8", b"........").replace(b"7", b".......").replace(b"6", b"......")
    placement = placement.replace(b"5", b".....").replace(b"4", b"....").replace(b"3", b"...")
    return placement.replace(b"2", b"..").replace(b"1", b".")


def placement_of(board: bytes) -> bytes:
    text = b"/".join(_RANKS.unpack(board))
    text = text.replace(b"........", b"8").replace(b".......", b"7").replace(b"......", b"6")
    text = text.replace(b".....", b"5").replace(b"....", b"4").replace(b"...", b"3")
    return text.replace(b"..", b"2").replace(b".", b"1")


def is_attacked(board: str, square: int, by_first: bool) -> bool:
    tables = CHESS._generator.tables
    return bool(attackers_along(tables.attacks[by_first][square], board, tables.outline(board, by_first)))


def add_marks(placement: bytes, squares: bytes, castling: str) -> str | None:
    """FEEN's board for FEN's. `castling` has the letters of the rights."""
    board = squares.decode()
    if board.count(_WHITE_KING) != 1 or board.count(_BLACK_KING) != 1:
        return None
    white, black = board.find(_WHITE_KING), board.find(_BLACK_KING)
    white_in_check, black_in_check = is_attacked(board, white, False), is_attacked(board, black, True)
    ranks = placement.decode().split("/")
    if "K" in castling or "Q" in castling:
        if white != _E1 or not (home := _with_rights(ranks[7], board, castling, True, white_in_check)):
            return None
        ranks[7] = home
    if "k" in castling or "q" in castling:
        if black != _E8 or not (home := _with_rights(ranks[0], board, castling, False, black_in_check)):
            return None
        ranks[0] = home
    ranks[1], ranks[6] = ranks[1].replace("p", "+p"), ranks[6].replace("P", "+P")
    text = "/".join(ranks).replace("K", "-K^" if white_in_check else "K^")
    return text.replace("k", "-k^" if black_in_check else "k^")


def _with_rights(rank: str, board: str, castling: str, first: bool, in_check: bool) -> str | None:
    king, rook, kingside, queenside = (_E1, "R", "K", "Q") if first else (_E8, "r", "k", "q")
    if queenside in castling:
        if rank[0] != rook:
            return None
        is_open = not in_check and board[king - 3 : king] == "..." and _are_safe(board, king - 2, first)
        rank = ("+" if is_open else "-") + rank
    if kingside in castling:
        if rank[-1] != rook:
            return None
        is_open = not in_check and board[king + 1 : king + 3] == ".." and _are_safe(board, king + 1, first)
        rank = rank[:-1] + ("+" if is_open else "-") + rook
    return rank


def _are_safe(board: str, left: int, first: bool) -> bool:
    """The two squares that a castling king steps on."""
    return not (is_attacked(board, left, not first) or is_attacked(board, left + 1, not first))


def remove_marks(feen: str) -> tuple[bytes, str] | None:
    """FEN's board and castling field for the valid FEEN of an 8×8 board."""
    if not feen.endswith((" / W/w", " / w/W")):
        return None
    placement = feen[:-6].replace("+P", "P").replace("+p", "p").replace("K^", "K").replace("k^", "k")
    castling = ""
    if "-" in placement or "+" in placement:
        ranks = placement.replace("-K", "K").replace("-k", "k").split("/")
        for row, king, rook, queenside in ((7, "K", "R", "Q"), (0, "k", "r", "q")):
            rank = ranks[row]
            if rank.count(king) == 1:
                if rank[-1] == rook and rank[-2] in "+-":
                    castling, rank = castling + king, rank[:-2] + rook
                if rank[0] in "+-" and rank[1] == rook:
                    castling, rank = castling + queenside, rank[1:]
                ranks[row] = rank
        placement = "/".join(ranks)
    plain = placement.encode()
    return None if plain.translate(None, _IN_A_PLACEMENT) else (plain, castling or "-")


def is_plainly_possible(feen: str) -> bool:
    """Whether the valid FEEN of an 8×8 board is a position of chess that surely has no problem."""
    if not (fields := remove_marks(feen)):
        return False
    placement, castling = fields
    ranks = expand_counts(placement)
    board = ranks.replace(b"/", b"").decode()
    white, black = board.find(_WHITE_KING), board.find(_BLACK_KING)
    return (
        board.count(_WHITE_KING) == board.count(_BLACK_KING) == 1
        and "P" not in (board[:8] + board[56:]).upper()
        and (white == _E1 or not castling.strip("-kq"))
        and (black == _E8 or not castling.strip("-KQ"))
        and _has_enough_pawns(ranks, b"QRBNP")
        and _has_enough_pawns(ranks, b"qrbnp")
        and not is_attacked(board, white, False)
        and not is_attacked(board, black, True)
    )


def _has_enough_pawns(ranks: bytes, side: bytes) -> bool:
    """Whether promotions explain a side's pieces. With the slashes in, every other byte is a light square."""
    queen, rook, bishop, knight, pawn = side
    light = ranks[::2].count(bishop)
    dark = ranks.count(bishop) - light
    pawns = ranks.count(pawn)
    for surplus in (
        ranks.count(queen) - 1,
        ranks.count(rook) - 2,
        ranks.count(knight) - 2,
        light - 1,
        dark - 1,
    ):
        if surplus > 0:
            pawns += surplus
    return pawns <= 8
