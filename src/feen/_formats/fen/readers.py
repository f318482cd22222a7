"""The reader for each dialect and game."""

from functools import lru_cache

from feen._board.game import Game
from feen._formats.fen.dialects import SFEN, Dialect
from feen._formats.fen.fields import Reader
from feen._formats.fen.sfen import SfenReader
from feen._formats.fen.western import FenReader


@lru_cache(maxsize=512)
def reader_of(dialect: Dialect, game: Game | None, strict: bool) -> Reader:
    """With no game, for the dialect's usual one."""
    return SfenReader(game or SFEN.usual, strict) if dialect is SFEN else FenReader(dialect, game, strict)
