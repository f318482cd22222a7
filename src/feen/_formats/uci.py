"""Playing chess moves as engines write them: `e2e4`, `e7e8q`, `N@f3`, `0000`."""

import re
from collections import Counter

from feen._formats.moves import IllegalMoveError, drop, land, lift, pocket
from feen._games.chess_markers import SHAPE, ChessState, castled_squares, home_rank
from feen._games.grid import EMPTY
from feen._notation.coordinates import square_index

_MOVE = re.compile("([a-h][1-8])([a-h][1-8])([qrbnkQRBNK]?)")
_DROP = re.compile("([QRBNP])@([a-h][1-8])")


class ChessGame:
    """Plays on the state, cells and pockets that it is given. Call `settle` after the last move."""

    def __init__(self, state: ChessState, cells: list[str], pockets: Counter[str] | None) -> None:
        self._state, self._cells, self._pockets = state, cells, pockets

    def play(self, move: str, white: bool) -> None:
        state = self._state
        stepped, state.stepped = state.stepped, None
        if match := _MOVE.fullmatch(move):
            self._move(square_index(SHAPE, match[1]), square_index(SHAPE, match[2]), match[3], stepped)
        elif match := _DROP.fullmatch(move):
            drop(self._cells, square_index(SHAPE, match[2]), self._pockets or Counter(), self._own(match[1]))
        elif move != "0000":
            raise IllegalMoveError('is not a chess move such as "e2e4", "e7e8q" or "N@f3"')
        state.white_to_move = not white

    def settle(self) -> None:
        state = self._state
        state.board = "".join(self._cells).replace("~", "")
        state.rooks = state.possible_rooks()
        if state.stepped is not None and not state.capturable(state.stepped):
            state.stepped = None

    def _own(self, letter: str) -> str:
        return letter.upper() if self._state.white_to_move else letter.lower()

    def _move(self, origin: int, target: int, promotion: str, stepped: int | None) -> None:
        state, cells = self._state, self._cells
        if origin == target:
            raise IllegalMoveError("ends where it starts")
        piece = lift(cells, origin, state.white_to_move)
        if promotion and piece not in "Pp":
            raise IllegalMoveError("promotes a piece that is not a pawn")
        state.rooks -= {origin, target}
        if piece in "Kk":
            state.rooks -= set(home_rank(state.white_to_move))
            if self._castle(origin, target):
                return
        if promotion:
            piece = self._own(promotion) + "~" * (self._pockets is not None)
        taken = land(cells, target, piece)
        if piece in "Pp":
            if taken == EMPTY and stepped and target == state.behind(stepped) and abs(origin - stepped) == 1:
                taken, cells[stepped] = cells[stepped], EMPTY
            elif abs(target - origin) == 16:
                state.stepped = target
        if taken != EMPTY and self._pockets is not None:
            pocket(self._pockets, self._own("P").swapcase() if "~" in taken else taken)

    def _castle(self, king: int, target: int) -> bool:
        """Castle, if the king goes onto its own rook, or two squares from the e-file."""
        cells, home = self._cells, home_rank(self._state.white_to_move)
        if king not in home or target not in home:
            return False
        rook = target
        if cells[target] != self._own("R") and king == home[4] and abs(target - king) == 2:
            wing = home[:4:-1] if target > king else home[:4]
            rook = next((at for at in wing if cells[at] == self._own("R")), target)
        if cells[rook] != self._own("R"):
            return False
        cells[rook] = EMPTY
        king_to, rook_to = castled_squares(king, rook)
        if cells[king_to] != EMPTY or cells[rook_to] != EMPTY:
            raise IllegalMoveError("castles onto an occupied square")
        cells[king_to], cells[rook_to] = self._own("K"), self._own("R")
        return True
