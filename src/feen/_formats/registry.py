"""The formats."""

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._formats import csa, dhtmlxq, jkf, kif, loose_feen, othello, pdn, pgn, pon, sgf, table, wxf
from feen._formats.fen import formats as dialects
from feen._formats.format import Format
from feen._formats.paste import drawn_board, piece_list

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
# These are only detected. They have no name for callers, and read as the FEN or FEEN that they stand for.
PASTES = [drawn_board.FORMAT, piece_list.FORMAT]


def format_named(name: str) -> Format:
    if not isinstance(name, str):
        raise wrong_type("a format's name", name)
    if name not in FORMATS:
        message = f"there is no format {quote(name)}; choose from {', '.join(FORMATS)}"
        raise FeenError(ErrorCode.UNKNOWN_FORMAT, message)
    return FORMATS[name]
