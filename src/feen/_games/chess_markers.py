"""The one place that works out chess's marks: check, castling, double step and en passant."""

from __future__ import annotations

from dataclasses import dataclass

from feen._games.grid import EMPTY, write_grid
from feen._position import Position, parse
from feen._tokens import Epin, Side

SHAPE = (8, 8)
_OTHER = "?"  # A piece that chess lacks: it blocks lines and attacks nothing.
_LETTERS = {
    piece: piece.letter if piece.abbr in "KQRBNP" and piece.is_native else _OTHER for piece in Epin.all()
}


def _lines(square: int, steps: list[tuple[int, int]], reach: int) -> list[tuple[int, ...]]:
    row, file = divmod(square, 8)
    lines = (
        tuple(
            (row + down * n) * 8 + file + right * n
            for n in range(1, reach + 1)
            if 0 <= row + down * n < 8 and 0 <= file + right * n < 8
        )
        for down, right in steps
    )
    return [line for line in lines if line]


_STRAIGHT = [(0, 1), (0, -1), (1, 0), (-1, 0)]
_UP, _DOWN = [(-1, 1), (-1, -1)], [(1, 1), (1, -1)]
_JUMPS = [(down, right) for down in (-2, -1, 1, 2) for right in (-2, -1, 1, 2) if abs(down) != abs(right)]


def _threats(square: int, white: bool) -> list[tuple[tuple[int, ...], str, str]]:
    """Each line into a square, with the enemies that attack along it from next door and from afar."""
    ahead, behind = (_UP, _DOWN) if white else (_DOWN, _UP)
    kinds = [
        (_STRAIGHT, 7, "KQR", "QR"),
        (ahead, 7, "KQBP", "QB"),
        (behind, 7, "KQB", "QB"),
        (_JUMPS, 1, "N", ""),
    ]
    return [
        (line, near.lower(), far.lower()) if white else (line, near, far)
        for steps, reach, near, far in kinds
        for line in _lines(square, steps, reach)
    ]


_PAWN_HOMES = [(at, "p") for at in range(8, 16)] + [(at, "P") for at in range(48, 56)]
_THREATS = [[_threats(square, white) for square in range(64)] for white in (False, True)]


def _attacked(board: str | list[str], square: int, white: bool) -> bool:
    """Whether a piece of this colour would be under attack on `square`."""
    for line, attackers, from_afar in _THREATS[white][square]:
        for at in line:
            letter = board[at]
            if letter != EMPTY:
                if letter in attackers:
                    return True
                break
            attackers = from_afar
    return False


def home_rank(white: bool) -> range:
    return range(56, 64) if white else range(8)


def castled_squares(king: int, rook: int) -> tuple[int, int]:
    """Where the king and the rook end up."""
    home = king - king % 8
    return (home + 6, home + 5) if rook > king else (home + 2, home + 3)


@dataclass(slots=True)
class ChessState:
    """A chess position as FEN sees it. Squares are numbered from a8."""

    board: str
    white_to_move: bool
    # The rooks that may castle, and the pawn that has just stepped twice.
    rooks: set[int]
    stepped: int | None = None

    @classmethod
    def of(cls, position: Position) -> ChessState:
        """What the marks of an 8x8 position claim, less the claims that cannot be true."""
        squares = position.squares
        board = "".join([_LETTERS[piece] if piece else EMPTY for piece in squares])
        state = cls(board, position.active_side is Side.FIRST, set())
        for at in (*home_rank(True), *home_rank(False)):
            if (piece := squares[at]) and not piece.is_normal:
                state.rooks.add(at)
        state.rooks = state.possible_rooks()
        claimed = (at for at in state.capturable_pawns() if (pawn := squares[at]) and pawn.is_diminished)
        state.stepped = next(claimed, None)
        return state

    def wing_rooks(self, white: bool, kingside: bool) -> list[int]:
        """The rooks on one side of the king, outermost first, if one king is on its home rank."""
        home, letter = home_rank(white), "K" if white else "k"
        if self.board.count(letter, home.start, home.stop) != 1:
            return []
        king = self.board.index(letter, home.start)
        wing = range(home.stop - 1, king, -1) if kingside else range(home.start, king)
        return [at for at in wing if self.board[at] == ("R" if white else "r")]

    def possible_rooks(self) -> set[int]:
        """Those of `rooks` that could have the right: beside a home king, and one to a wing."""
        possible = set()
        for white in {rook >= 56 for rook in self.rooks}:
            for kingside in (True, False):
                possible.update([at for at in self.wing_rooks(white, kingside) if at in self.rooks][:1])
        return possible

    def capturable_pawns(self) -> list[int]:
        """The pawns that a legal move could take en passant, had they just stepped twice."""
        return [at for at in (range(24, 32) if self.white_to_move else range(32, 40)) if self.capturable(at)]

    def behind(self, pawn: int) -> int:
        """The square that a pawn of the waiting side has just crossed."""
        return pawn - 8 if self.white_to_move else pawn + 8

    def capturable(self, pawn: int) -> bool:
        white, board = self.white_to_move, self.board
        victim, captor, king = "pPK" if white else "Ppk"
        target = self.behind(pawn)
        if pawn // 8 != (3 if white else 4) or board[pawn] != victim:
            return False
        if board[target] != EMPTY or board[self.behind(target)] != EMPTY:
            return False
        for origin in (pawn - 1, pawn + 1):
            if origin // 8 == pawn // 8 and board[origin] == captor:
                after = list(board)
                after[origin], after[pawn], after[target] = EMPTY, EMPTY, captor
                if not any(_attacked(after, at, white) for at in range(64) if board[at] == king):
                    return True
        return False

    def can_castle_now(self, rook: int) -> bool:
        white = rook >= 56
        king = self.board.index("K" if white else "k", home_rank(white).start)
        king_to, rook_to = castled_squares(king, rook)
        board = list(self.board)
        board[king] = EMPTY
        stops = king, rook, king_to, rook_to
        if any(board[at] != EMPTY and at != rook for at in range(min(stops), max(stops) + 1)):
            return False
        if any(
            _attacked(board, at, white) for at in (king, *range(king, king_to, 1 if king_to > king else -1))
        ):
            return False
        # In Chess960 the rook may have been shielding the king's destination.
        board[rook], board[rook_to] = EMPTY, self.board[rook]
        return not _attacked(board, king_to, white)

    def signs(self) -> dict[int, str]:
        """The sign of each piece that has one. `rooks` and `stepped` are taken as true."""
        board = self.board
        signs = {at: "+" for at, pawn in _PAWN_HOMES if board[at] == pawn}
        for letter in "Kk":
            king = -1
            while (king := board.find(letter, king + 1)) >= 0:
                if _attacked(board, king, letter == "K"):
                    signs[king] = "-"
        for rook in self.rooks:
            signs[rook] = "+" if self.can_castle_now(rook) else "-"
        if self.stepped is not None:
            signs[self.stepped] = "-"
        return signs

    def position(self, hands: str = "/") -> Position:
        cells = list(self.board)
        for at, sign in self.signs().items():
            cells[at] = sign + cells[at]
        placement = write_grid(cells, 8).replace("K", "K^").replace("k", "k^")
        return parse(f"{placement} {hands} {'W/w' if self.white_to_move else 'w/W'}")

    def applied_to(self, position: Position) -> Position:
        """`position`, which has this board, with only the signs of its kings, rooks and pawns changed."""
        signs = self.signs()
        changes = {}
        for at, piece in enumerate(position.squares):
            if piece and self.board[at] in "KRPkrp" and piece.prefix != signs.get(at, ""):
                changes[at] = signs.get(at, "") + piece.letter + piece.suffix
        return position.board_diff(changes)
