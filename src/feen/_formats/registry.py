"""The formats."""

from feen._board.game import rules_of
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._formats import loose_feen, othello, pgn, pon, sgf, table
from feen._formats.fen import formats as dialects
from feen._formats.fen.dialects import SFEN, own_dialect
from feen._formats.format import Format
from feen._formats.paste.drawn_board import DRAWN_BOARD
from feen._formats.paste.piece_list import PIECE_LIST
from feen._formats.pgn import pdn
from feen._formats.shogi import csa, jkf, kif
from feen._formats.xiangqi import dhtmlxq, dpxq, wxf
from feen._record import Record

# In the order in which they are offered, and asked whether they recognise a text.
_LISTED = [
    loose_feen.FORMAT,
    dialects.FEN_FORMAT,
    dialects.SFEN_FORMAT,
    dialects.XIANGQI_FORMAT,
    dialects.EPD_FORMAT,
    dialects.FAIRY_FORMAT,
    pgn.FORMAT,
    kif.KIF_FORMAT,
    kif.KI2_FORMAT,
    kif.BOD_FORMAT,
    csa.FORMAT,
    jkf.FORMAT,
    wxf.FORMAT,
    dhtmlxq.FORMAT,
    sgf.FORMAT,
    pdn.FORMAT,
    pdn.FEN_FORMAT,
    othello.FORMAT,
    pon.FORMAT,
    table.FORMAT,
]
FORMATS = {format.name: format for format in _LISTED}
MANY_LINES = [format for format in FORMATS.values() if format.many_lines]
# These are only detected, and cannot be asked for by name.
MANY_LINES += [DRAWN_BOARD, PIECE_LIST, dpxq.FORMAT]


def format_named(name: str) -> Format:
    if not isinstance(name, str):
        raise wrong_type("a format's name", name)
    if name not in FORMATS:
        message = f"there is no format {quote(name)}; choose from {', '.join(FORMATS)}"
        raise FeenError(ErrorCode.UNKNOWN_FORMAT, message)
    return FORMATS[name]


def own_format(record: Record) -> tuple[Format, str]:
    """The format in which the game's players write a position on one line, and what they call it."""
    if record.position.shape != record.game.shape:
        return dialects.FAIRY_FORMAT, "FEN"
    if name := rules_of(record.game).line_format:
        return FORMATS[name], FORMATS[name].title
    dialect = own_dialect(record.game)
    return FORMATS[dialect.name], "SFEN" if dialect is SFEN else "FEN"
