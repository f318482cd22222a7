"""The dialects as formats."""

from functools import partial

from feen._formats.draft import Draft
from feen._formats.fen import sfen, western_writing
from feen._formats.fen.dialects import FAIRY, FEN, SFEN, XIANGQI, Dialect
from feen._formats.fen.startpos import STARTPOS, read_startpos
from feen._formats.fen.telling import read_line
from feen._formats.format import Format, Writer, never
from feen._games.extras import Extras
from feen._record import Record

_CLOCKS = ("halfmove_clock", "fullmove_number")


def read_any(draft: Draft, asked: Dialect | None = None) -> Record:
    """Read a line in this dialect, or in whichever it is. The draft's format becomes that dialect."""
    if match := STARTPOS.match(draft.text):
        dialect, record = read_startpos(draft, asked, match[1] or "")
    else:
        dialect, record = read_line(draft, asked)
    draft.format = draft.format or dialect.name
    return record


def _format(name: str, title: str, asked: Dialect | None, write: Writer, counters: tuple[str, ...]) -> Format:
    # The dialects are told apart by reading them, once no other format has recognised the text.
    # What a dialect keeps depends on the game, so its writer notes the losses itself.
    read = partial(read_any, asked=asked)
    suffix = "fen" if asked in (FEN, XIANGQI, FAIRY) else ""
    return Format(name, title, never, read, write, Extras._fields, counters=counters, suffix=suffix)


FEN_FORMAT = _format("fen", "Chess FEN", FEN, partial(western_writing.write, FEN), _CLOCKS)
SFEN_FORMAT = _format("sfen", "SFEN", SFEN, sfen.write, ("move_number",))
XIANGQI_FORMAT = _format("xiangqi", "Xiangqi FEN", XIANGQI, partial(western_writing.write, XIANGQI), _CLOCKS)
EPD_FORMAT = _format("epd", "EPD", None, western_writing.write_epd, _CLOCKS)
FAIRY_FORMAT = _format("fairy", FAIRY.title, FAIRY, partial(western_writing.write, FAIRY), _CLOCKS)
