"""Reading whatever people paste, and writing FEN and its kin. `converting` writes every format."""

from feen._board.game import Game
from feen._formats.fen import sfen, western
from feen._formats.fen.dialects import FEN, SFEN, XIANGQI, Dialect
from feen._formats.format import Ply
from feen._position import Position
from feen._reading.requests import MAX_READ_LENGTH as MAX_READ_LENGTH
from feen._reading.requests import PeerBoard, checked_request, has_moves, read_positions, read_strictly
from feen._reading.results import Reading, make_reading
from feen._record import Record, as_record, from_position
from feen._record.tree import MoveTree


def read(
    text: str | bytes | PeerBoard,
    format: str | None = None,
    game: Game | str | None = None,
    ply: Ply | None = None,
) -> Reading:
    """Read a position in any format, as people paste it, or a board of python-chess, python-shogi or cshogi.

    `format` and `game` override detection. Where the text has moves, `ply` says after how many of them
    the position is wanted: a number, or "last". `read_all` reads a file, or many texts.

    >>> reading = feen.read("1. e4 e5", ply=1)
    >>> feen.to_fen(reading), reading.tree.children[0].move
    ('rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1', 'e5')
    """
    request = checked_request(text, format, game, ply)
    replayed = read_positions(request)
    return make_reading(replayed.records[-1], replayed, request if has_moves(request, replayed) else None)


def from_fen(text: str | bytes) -> Position:
    """The position in a chess FEN. Unlike `read`, it takes no other game.

    >>> feen.from_fen("k7/8/1K6/8/8/8/8/7R w - - 4 17")
    feen.parse('k^7/8/1K^6/8/8/8/8/7R / W/w')
    """
    return read_strictly(text, FEN)


def from_sfen(text: str | bytes) -> Position:
    """The position in a shogi SFEN. Unlike `read`, it takes no other game.

    >>> feen.from_sfen("4k4/9/9/9/9/9/9/9/4K4 b G 1")
    feen.parse('4k^4/9/9/9/9/9/9/9/4K^4 G/ J/j')
    """
    return read_strictly(text, SFEN)


def from_xiangqi_fen(text: str | bytes) -> Position:
    """The position in a xiangqi FEN. Unlike `read`, it takes no other game.

    >>> feen.from_xiangqi_fen("3k5/9/9/9/9/9/9/9/9/4K4 w - - 0 1")
    feen.parse('3g^5/9/9/9/9/9/9/9/9/4G^4 / C/c')
    """
    return read_strictly(text, XIANGQI)


def to_fen(
    position: Position | Record | Reading | MoveTree,
    *,
    halfmove_clock: int | None = None,
    fullmove_number: int | None = None,
) -> str:
    """A position as chess FEN. The counters are the record's, or else 0 and 1. `write` says what is lost.

    >>> feen.to_fen(feen.parse("k^7/8/1K^6/8/8/8/8/7R / W/w"))
    'k7/8/1K6/8/8/8/8/7R w - - 0 1'
    """
    record = _with_clocks(_in_usual_game(position, FEN), halfmove_clock, fullmove_number)
    return western.write(FEN, record, None)


def to_sfen(position: Position | Record | Reading | MoveTree, *, move_number: int | None = None) -> str:
    """A position as SFEN. The move number is the record's own, or else 1. `write` says what is lost.

    >>> feen.to_sfen(feen.parse("4k^4/9/9/9/9/9/9/9/4K^4 G/ J/j"))
    '4k4/9/9/9/9/9/9/9/4K4 b G 1'
    """
    record = _in_usual_game(position, SFEN)
    return sfen.write(record if move_number is None else record.replace(move_number=move_number), None)


def to_xiangqi_fen(
    position: Position | Record | Reading | MoveTree,
    *,
    halfmove_clock: int | None = None,
    fullmove_number: int | None = None,
) -> str:
    """A position as xiangqi FEN. The counters are as for `to_fen`. `write` says what is lost.

    >>> feen.to_xiangqi_fen(feen.parse("3g^5/9/9/9/9/9/9/9/9/4G^4 / C/c"))
    '3k5/9/9/9/9/9/9/9/9/4K4 w - - 0 1'
    """
    record = _with_clocks(_in_usual_game(position, XIANGQI), halfmove_clock, fullmove_number)
    return western.write(XIANGQI, record, None)


def _with_clocks(record: Record, halfmove_clock: int | None, fullmove_number: int | None) -> Record:
    if halfmove_clock is not None:
        record = record.replace(halfmove_clock=halfmove_clock)
    return record if fullmove_number is None else record.replace(fullmove_number=fullmove_number)


def _in_usual_game(value: Position | Record | Reading | MoveTree, dialect: Dialect) -> Record:
    """A bare position of the usual size is taken for the dialect's usual game, which saves detecting it."""
    if isinstance(value, Position) and value._shape == dialect.usual.shape:
        return from_position(value, dialect.usual)
    return as_record(value)
