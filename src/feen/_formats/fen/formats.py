"""The dialects as formats, and the reader for each."""

from collections.abc import Callable
from functools import lru_cache, partial

from feen._board.game import Game
from feen._formats.fen import sfen, western
from feen._formats.fen.dialects import FAIRY, FEN, SFEN, XIANGQI, Dialect
from feen._formats.fen.fields import DialectReader
from feen._formats.fen.sfen import SfenReader
from feen._formats.fen.western import FenReader
from feen._formats.format import Format, never
from feen._formats.losses import EVERYTHING


@lru_cache(maxsize=512)
def reader_of(dialect: Dialect, game: Game | None, strict: bool) -> DialectReader:
    """With no game, for the dialect's usual one."""
    return SfenReader(game or SFEN.usual, strict) if dialect is SFEN else FenReader(dialect, game, strict)


_CLOCKS = ("halfmove_clock", "fullmove_number")


# The dialect that each format asks for. EPD can be in any.
ASKED_DIALECTS = {"fen": FEN, "sfen": SFEN, "xiangqi": XIANGQI, "epd": None, "fairy": FAIRY}


def _format(name: str, title: str, write: Callable[..., str], counters: tuple[str, ...]) -> Format:
    # The dialects are told apart by reading them, once no other format has recognised the text.
    # What a dialect keeps depends on the game, so its writer notes the losses itself.
    suffix = "fen" if ASKED_DIALECTS[name] in (FEN, XIANGQI, FAIRY) else ""
    return Format(name, title, never, None, write, EVERYTHING, counters=counters, suffix=suffix)


FEN_FORMAT = _format("fen", "Chess FEN", partial(western.write, FEN), _CLOCKS)
SFEN_FORMAT = _format("sfen", "SFEN", sfen.write, ("move_number",))
XIANGQI_FORMAT = _format("xiangqi", "Xiangqi FEN", partial(western.write, XIANGQI), _CLOCKS)
EPD_FORMAT = _format("epd", "EPD", western.write_epd, _CLOCKS)
FAIRY_FORMAT = _format("fairy", FAIRY.title, partial(western.write, FAIRY), _CLOCKS)
