"""FEN's dialects, and the games that each can hold."""

from dataclasses import dataclass
from functools import lru_cache

from feen._board.game import Game, fen_letters, is_mixed, rules_of, sfen_letters
from feen._formats.fen.placement import BoardSyntax
from feen._games.catalogue import defaults
from feen._loading import cached_property


@dataclass(frozen=True, eq=False, repr=False)
class Dialect:
    """One way to write a position as a board and fields."""

    name: str
    # What messages call it.
    title: str
    # The game that it is taken to hold unless something says otherwise.
    usual: Game
    # What `startpos` stands for.
    start: str

    def holds(self, game: Game) -> bool:
        if self is FAIRY:
            return not is_mixed(game) and len(game.shape) < 3
        return own_dialect(game) is self

    @cached_property
    def usual_syntax(self) -> BoardSyntax:
        return board_syntax(self, self.usual)


_CHESS_START = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"
FEN = Dialect("fen", "chess FEN", defaults.CHESS, _CHESS_START)
SFEN = Dialect(
    "sfen",
    "SFEN",
    defaults.SHOGI,
    "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1",
)
XIANGQI = Dialect(
    "xiangqi",
    "xiangqi FEN",
    defaults.XIANGQI,
    "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w - - 0 1",
)
FAIRY = Dialect(
    "fairy",
    "Fairy-Stockfish FEN",
    defaults.CHESS,
    _CHESS_START,
)


@lru_cache(maxsize=512)
def own_dialect(game: Game) -> Dialect:
    """The dialect that the game's players use."""
    name = rules_of(game).dialect(game)
    return next((dialect for dialect in (FEN, SFEN, XIANGQI) if dialect.name == name), FAIRY)


@lru_cache(maxsize=512)
def board_syntax(dialect: Dialect, game: Game) -> BoardSyntax:
    return BoardSyntax(
        dialect.title if game is dialect.usual and dialect is not FAIRY else game.title,
        game,
        sfen_letters(game) if dialect is SFEN else fen_letters(game),
        digits_add_up=dialect is not FAIRY,
        marks_promoted=dialect in (FEN, FAIRY),
        ranks_have_letters=dialect is SFEN,
    )
