"""FEN's dialects, and the games that each can hold."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from feen._formats.fen.board import BoardSyntax
from feen._games.catalogue import defaults
from feen._games.game import CUSTOM, MIXED, Game


@dataclass(frozen=True, eq=False)
class Dialect:
    name: str
    # What messages call it.
    title: str
    # The game that it is taken to hold unless something says otherwise.
    usual: Game
    holds: Callable[[Game], bool]
    # What `startpos` stands for.
    start: str


def _holds_chess(game: Game) -> bool:
    rules = game._rules
    needs_more = rules.walls or rules.gates or rules.two_square_en_passant or "K" in game._hands
    has_its_pieces = game.shape == (8, 8) and game.pieces.keys() <= defaults.CHESS.pieces.keys()
    return game.family == "chess" and has_its_pieces and not needs_more and game.id != "koedem"


_CHESS_START = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"
FEN = Dialect("fen", "chess FEN", defaults.CHESS, _holds_chess, _CHESS_START)
SFEN = Dialect(
    "sfen",
    "SFEN",
    defaults.SHOGI,
    lambda game: game.family == "shogi" and game.id != CUSTOM,
    "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1",
)
XIANGQI = Dialect(
    "xiangqi",
    "xiangqi FEN",
    defaults.XIANGQI,
    lambda game: game is defaults.XIANGQI,
    "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w - - 0 1",
)
FAIRY = Dialect(
    "fairy",
    "Fairy-Stockfish FEN",
    defaults.CHESS,
    lambda game: game.id != MIXED and len(game.shape) < 3,
    _CHESS_START,
)


def own_dialect(game: Game) -> Dialect:
    """The dialect that the game's players use."""
    return next((dialect for dialect in (FEN, SFEN, XIANGQI) if dialect.holds(game)), FAIRY)


@lru_cache(maxsize=512)
def board_syntax(dialect: Dialect, game: Game) -> BoardSyntax:
    return BoardSyntax(
        dialect.title if game is dialect.usual and dialect is not FAIRY else game.title,
        game,
        game._sfen_letters if dialect is SFEN else game._fen_letters,
        digits_add_up=dialect is not FAIRY,
        marks_promoted=dialect in (FEN, FAIRY),
        ranks_have_letters=dialect is SFEN,
    )
