"""Reading all of a file, or each of many texts."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import starmap
from typing import IO, Any, NamedTuple

from feen._board.game import Game
from feen._errors import ErrorCode, FeenError, open_to_read, wrong_type
from feen._excerpt import printable
from feen._files.candidates import TextCandidate
from feen._files.choosing import Choice, Tally
from feen._files.entry import Entry, Options
from feen._files.frames import Frame, frame_entries, is_frame, is_missing
from feen._files.position_search import UnreadTargetError
from feen._files.read_entries import located, parts, request_of
from feen._formats.format import Ply, ReadOptions, checked_games
from feen._position import Position
from feen._reading.requests import PeerBoard, Request, checked_request, read_positions
from feen._reading.results import Reading, readings_of
from feen._record import Record
from feen._record.tree import MoveTree


class EntryFile(NamedTuple):
    """The file that an entry is in: its name within a zip, and the title of its layout."""

    name: str
    layout: str


def read_all(
    source: "str | os.PathLike[str] | IO[bytes] | IO[str] | Iterable[str | bytes | PeerBoard] | Frame",
    format: str | None = None,
    game: Game | str | None = None,
    ply: Ply | None = None,
    on_error: Callable[[FeenError], object] | None = None,
    *,
    column: str | int | None = None,
    encoding: str | None = None,
    games: Iterable[Game] = (),
    where: str | Iterable[str] | None = None,
    reaches: str | Position | Record | Reading | MoveTree | PeerBoard | None = None,
    material: str | None = None,
) -> Iterator[Reading]:
    """Read each entry of a file or a table, or each of many texts, one at a time.

    `source` is a path, a file open as bytes or text, a pandas or polars DataFrame, or an iterable of texts.
    A file's layout and compression are detected from its content. Its encoding is never guessed: give
    `encoding` unless it is UTF-8, one that the file states, or the usual one of a shogi or xiangqi record.

    A game gives its last position, and a puzzle its first, unless `ply` is 0, a number of moves, "last" or
    "all". lichess's puzzles start at `ply=1`, after the opponent's move.

    `where` is a condition on a tag, such as "White~carlsen" or "Rating<1400", or several that must all hold.
    `reaches` is a position, or moves from the start, and `material` is such as "KRP*vKRP*". They choose the
    entries whose main line has a position that fits both, or with `ply="all"` those positions.

    A bad entry raises a FeenError that has its `line`, or its row from 1; with `on_error`, that function gets
    the error and reading goes on. So does, at the end, a condition on a tag that no entry has. `column` names
    a table's column of positions, or counts it from 1. `games`, from `load_games`, may be named by `game`, a
    Variant tag or a label.

    >>> [(each.line, each.record.game.id) for each in feen.read_all(["1. e4", "startpos moves 7g7f"])]
    [(1, 'chess'), (2, 'shogi')]
    >>> [each.line for each in feen.read_all(["1. e4 e5", "1. c4 e6 2. d4"], reaches="1. d4 e6 2. c4")]
    [2]
    """
    choice = Choice.of(where, reaches, material)
    fits = choice.search.fits if choice.search else None
    options = Options(format, game, ply, column, encoding, games=checked_games(games), fits=fits).checked()
    entries: Iterable[Given]
    if is_file(source):
        entries = (FileEntry(place, entry) for place, entry in entries_of(source, options))
    elif is_frame(source):
        if encoding is not None:
            raise FeenError(ErrorCode.INVALID_ARGUMENT, "encoding is for a file, and this is a table")
        entries = map(_FrameRow, frame_entries(source, options.column))
    else:
        require_many(source, "a path, an open file, a DataFrame, or an iterable of texts")
        if column is not None or encoding is not None:
            message = "column and encoding are for a file, and these are texts"
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
        entries = starmap(GivenText, enumerate(source, 1))  # type: ignore[arg-type]
    return _readings(entries, options, choice, on_error)


def is_file(source: object) -> bool:
    # A pandas Series answers to the names of its rows, too.
    return isinstance(source, (str, os.PathLike)) or callable(getattr(source, "read", None))


def require_many(values: object, expected: str) -> None:
    """A table and a mapping are iterable too, but give only their names."""
    if is_frame(values):
        raise wrong_type(expected, values, "pass feen.read_all(table)")
    if isinstance(values, (str, bytes, bytearray, Mapping)) or not getattr(values, "__iter__", None):
        raise wrong_type(expected, values, "put a single one in a list")


def require_readings(values: object, expected: str) -> None:
    """For the functions that take what `read_all` gives, and not what it takes."""
    if is_file(values):
        raise wrong_type(expected, values, "pass feen.read_all(file), or feen.read_all([text])")
    require_many(values, expected)


def entries_of(source: Any, options: Options) -> Iterator[tuple[EntryFile, Entry]]:
    if isinstance(source, (str, os.PathLike)):
        with open_to_read(source) as file:
            yield from entries_of(file, options)
        return
    for name, layout, _ in parts(source, options):
        place = EntryFile(name, layout.title)
        for entry in layout.entries:
            yield place, entry


# Each kind of entry says how it is to be read, and where a fault in it is.


class FileEntry(NamedTuple):
    place: EntryFile
    entry: Entry

    @property
    def line(self) -> int:
        return self.entry.line

    def request(self, options: Options) -> Request:
        return request_of(self.entry, options)

    def placed(self, fault: FeenError) -> FeenError:
        place, error = self.place, located(fault, self.entry)
        where = f"{printable(place.name)}, line {error.line}" if place.name else f"line {error.line}"
        if place.name or not error.message.startswith(f"line {error.line:,} is not"):
            error.message = f"{where}: {error.message}"
        if place.layout and error.code is not ErrorCode.UNREADABLE_FILE:
            error.message += f" (the file was read as {place.layout})"
        return error


class _FrameRow(NamedTuple):
    entry: Entry

    @property
    def line(self) -> int:
        return self.entry.line

    def request(self, options: Options) -> Request:
        return request_of(self.entry, options)

    def placed(self, fault: FeenError) -> FeenError:
        return in_row(self.line, fault)


class GivenText(NamedTuple):
    line: int
    text: object

    def request(self, options: Options) -> Request:
        try:
            request = checked_request("" if is_missing(self.text) else self.text)
        except TypeError as error:
            raise TypeError(f"row {self.line}: {error}") from None
        game = options.game or request.options.game
        own = ReadOptions(options.format or "", game, options.ply, games=options.games, fits=options.fits)
        return Request(request.text, own)

    def placed(self, fault: FeenError) -> FeenError:
        return in_row(self.line, fault)


Given = FileEntry | _FrameRow | GivenText


def in_row(number: int, error: FeenError) -> FeenError:
    error.line, error.message = number, f"row {number}: {error.message}"
    return error


def last_record(given: Given, options: Options) -> Record:
    try:
        return read_positions(given.request(options)).records[-1]
    except FeenError as fault:
        raise given.placed(fault) from None


def _readings(
    entries: Iterable[Given], options: Options, choice: Choice, on_error: Callable[[FeenError], object] | None
) -> Iterator[Reading]:
    tally, is_choosing = Tally(choice), bool(choice)
    for number, given in enumerate(entries, 1):
        try:
            request = given.request(options)
            if is_choosing and not tally.add(choice.verdict_on(TextCandidate(request))):
                continue
            replayed = read_positions(request)
        except UnreadTargetError as error:
            raise error.plain() from None
        except FeenError as fault:
            if on_error is None:
                raise given.placed(fault) from None
            on_error(given.placed(fault))
            continue
        request.number = number
        yield from readings_of(request, replayed, given.line)
    if mistake := tally.mistake():
        if on_error is None:
            raise mistake
        on_error(mistake)
