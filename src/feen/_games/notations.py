"""The ways of writing a move. Each module has one, in both directions."""

from collections.abc import Sequence
from functools import cache

from feen._board.board import Board
from feen._board.generator import Ply
from feen._board.move import IllegalMoveError, Move
from feen._board.notation import Notation
from feen._wording import listed

NAMES: tuple[str, ...] = ("uci", "san", "ki2", "kif", "csa", "usi", "wxf", "chinese", "iccs")
NAMES += ("gtp", "gomoku", "sgf", "pdn", "othello")


@cache
def notation_named(name: str) -> Notation:
    """One of `NAMES`. It is loaded when it is first needed."""
    match name:
        case "uci":
            from feen._board.uci import NOTATION
        case "san":
            from feen._games.chess.san import NOTATION
        case "ki2":
            from feen._games.shogi.ki2 import NOTATION
        case "kif":
            from feen._games.shogi.kif import NOTATION
        case "csa":
            from feen._games.shogi.csa import NOTATION
        case "usi":
            from feen._games.shogi.usi import NOTATION
        case "wxf":
            from feen._games.xiangqi.wxf import NOTATION
        case "chinese":
            from feen._games.xiangqi.chinese import NOTATION
        case "iccs":
            from feen._games.xiangqi.iccs import NOTATION
        case "gtp":
            from feen._games.go.gtp import NOTATION
        case "gomoku":
            from feen._games.go.gomoku import NOTATION
        case "sgf":
            from feen._games.go.sgf import NOTATION
        case "pdn":
            from feen._games.draughts.pdn import NOTATION
        case "othello":
            from feen._games.othello.squares import NOTATION
    return NOTATION


def play_text(board: Board, text: str, names: Sequence[str], previous: Move | None = None) -> Ply:
    """The legal move in the first of these notations that gives one. Otherwise the first one's reason."""
    refusal = None
    for name in names:
        try:
            if ply := notation_named(name).read(board, text, previous):
                return ply
        except IllegalMoveError as error:
            refusal = refusal or error
    if refusal:
        raise refusal
    examples = dict.fromkeys(f'"{notation_named(name).example}"' for name in names)
    family = "" if board.game.family in ("other", "go") else f" {board.game.family}"
    raise IllegalMoveError(f"is not a{family} move such as {listed(list(examples), 'or')}")
