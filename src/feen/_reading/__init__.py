"""Reading whatever people paste, and writing other formats."""

from collections.abc import Sequence

from feen._board.game import Game
from feen._errors import ErrorCode, FeenError
from feen._formats.fen import sfen, western
from feen._formats.fen.dialects import FEN, SFEN, XIANGQI, Dialect
from feen._formats.format import Ply
from feen._formats.registry import format_named
from feen._position import Position
from feen._reading.converting import checked_moves, checked_transforms, kept_of, written, written_value
from feen._reading.requests import MAX_READ_LENGTH as MAX_READ_LENGTH
from feen._reading.requests import PeerBoard, checked_request, has_moves, read_positions, read_strictly
from feen._reading.results import Reading, Writing, make_reading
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


def write(
    position: Position | Record | Reading | MoveTree,
    format: str,
    *,
    halfmove_clock: int | None = None,
    fullmove_number: int | None = None,
    move_number: int | None = None,
    moves: bool | None = None,
) -> Writing:
    """Write a position, a record, a reading or a MoveTree in a format, with a note on each thing left out.

    A reading is written whole, and `moves` is as for `convert`. A counter that is given takes the place of
    the record's own.

    >>> feen.write(feen.parse("k^7/8/1K^6/8/8/8/8/7R / W/w"), "fen", fullmove_number=17)
    Writing(text='k7/8/1K6/8/8/8/8/7R w - - 0 17', notes=())
    """
    chosen = format_named(format)
    counters = _given(halfmove_clock=halfmove_clock, fullmove_number=fullmove_number, move_number=move_number)
    if foreign := [name for name in counters if name not in chosen.counters]:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"{chosen.title} has no {foreign[0]}")
    return written_value(position, chosen, checked_moves(moves), counters)


def convert(
    text: str | bytes | PeerBoard,
    to: str,
    format: str | None = None,
    game: Game | str | None = None,
    *,
    transform: str | Sequence[str] | None = None,
    ply: Ply | None = None,
    moves: bool | None = None,
) -> Writing:
    """Read a text as `read` does, and write it in the format `to`. Notes name only repairs and real losses.

    A game or a puzzle stays whole if that format holds its moves. With a `ply` the result is that position
    alone, and `moves=True` adds the moves after it. `moves=False` gives the position alone in any case.
    `transform` is "flip_colors" or "flip_files", or a list of them.

    >>> feen.convert("1. e4 e5 *", "fen").text
    'rnbqkbnr/pppp1ppp/8/4p3/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2'
    """
    chosen, transforms = format_named(to), checked_transforms(transform)
    request = checked_request(text, format, game, ply)
    [kept] = kept_of(request, chosen, checked_moves(moves))
    return written(kept, chosen, transforms)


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
    position: Position | Record | Reading,
    *,
    halfmove_clock: int | None = None,
    fullmove_number: int | None = None,
) -> str:
    """A position as chess FEN. The counters are the record's, or else 0 and 1. `write` says what is lost.

    >>> feen.to_fen(feen.parse("k^7/8/1K^6/8/8/8/8/7R / W/w"))
    'k7/8/1K6/8/8/8/8/7R w - - 0 1'
    """
    record = _in_usual_game(position, FEN)
    if halfmove_clock is not None or fullmove_number is not None:
        record = _with_counters(
            record, _given(halfmove_clock=halfmove_clock, fullmove_number=fullmove_number)
        )
    return western.write(FEN, record, None)


def to_sfen(position: Position | Record | Reading, *, move_number: int | None = None) -> str:
    """A position as SFEN. The move number is the record's own, or else 1. `write` says what is lost.

    >>> feen.to_sfen(feen.parse("4k^4/9/9/9/9/9/9/9/4K^4 G/ J/j"))
    '4k4/9/9/9/9/9/9/9/4K4 b G 1'
    """
    record = _in_usual_game(position, SFEN)
    return sfen.write(record if move_number is None else record.replace(move_number=move_number), None)


def to_xiangqi_fen(
    position: Position | Record | Reading,
    *,
    halfmove_clock: int | None = None,
    fullmove_number: int | None = None,
) -> str:
    """A position as xiangqi FEN. The counters are as for `to_fen`. `write` says what is lost.

    >>> feen.to_xiangqi_fen(feen.parse("3g^5/9/9/9/9/9/9/9/9/4G^4 / C/c"))
    '3k5/9/9/9/9/9/9/9/9/4K4 w - - 0 1'
    """
    counters = _given(halfmove_clock=halfmove_clock, fullmove_number=fullmove_number)
    return western.write(XIANGQI, _with_counters(_in_usual_game(position, XIANGQI), counters), None)


def _given(**counters: int | None) -> dict[str, int]:
    return {name: value for name, value in counters.items() if value is not None}


def _with_counters(record: Record, counters: dict[str, int]) -> Record:
    return record.replace(**counters) if counters else record  # type: ignore[arg-type]


def _in_usual_game(value: Position | Record | Reading, dialect: Dialect) -> Record:
    """A bare position of the usual size is taken for the dialect's usual game, which saves detecting it."""
    if isinstance(value, Position) and value._shape == dialect.usual.shape:
        return from_position(value, dialect.usual)
    return as_record(value)
