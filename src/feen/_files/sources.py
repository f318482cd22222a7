"""Reading all of a file, or each of many texts."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import IO, Any, NamedTuple

from feen._board.game import Game
from feen._errors import ErrorCode, FeenError, open_to_read, wrong_type
from feen._excerpt import printable
from feen._files.entry import Entry, Options
from feen._files.read_entries import located, parts, request_of
from feen._formats.format import Ply, ReadOptions, Replayed, checked_games
from feen._reading.requests import PeerBoard, Request, checked_request, read_positions
from feen._reading.results import Reading, readings_of


class EntryFile(NamedTuple):
    """The file that an entry is in: its name within a zip, and the title of its layout."""

    name: str
    layout: str


def read_all(
    source: "str | os.PathLike[str] | IO[bytes] | IO[str] | Iterable[str | bytes | PeerBoard]",
    format: str | None = None,
    game: Game | str | None = None,
    ply: Ply | None = None,
    on_error: Callable[[FeenError], object] | None = None,
    *,
    column: str | int | None = None,
    encoding: str | None = None,
    games: Iterable[Game] = (),
) -> Iterator[Reading]:
    """Read each position of a file, or each of many texts, one at a time.

    `source` is a path, a file open as bytes or text, or an iterable of texts such as a pandas Series.
    For a whole DataFrame, with its moves and other columns, give `io.StringIO(table.to_csv(index=False))`.
    A file's layout and compression are detected from its content. Its encoding is never guessed: give
    `encoding` unless it is UTF-8, one that the file states, or the usual one of a shogi or xiangqi record.

    A game gives its last position, and a puzzle its first, unless `ply` is 0, a number of moves, "last" or
    "all". lichess's puzzles start at `ply=1`, after the opponent's move.

    A bad entry raises a FeenError that has its `line`, or its row from 1; with `on_error`, that function gets
    the error and reading goes on. `column` names a table's column of positions, or counts it from 1.
    `games`, from `load_games`, may be named by `game`, a Variant tag or a label.

    >>> [(each.line, each.record.game.id) for each in feen.read_all(["1. e4", "startpos moves 7g7f"])]
    [(1, 'chess'), (2, 'shogi')]
    """
    options = Options(format, game, ply, column, encoding, games=checked_games(games)).checked()
    if is_file(source):
        return _readings(entries_of(source, options), read_file_entry, options, on_error)
    require_many(source, "a path, an open file, or an iterable of texts")
    if column is not None or encoding is not None:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, "column and encoding are for a file, and these are texts")
    return _readings(enumerate(source, 1), read_row, options, on_error)  # type: ignore[arg-type]


def is_file(source: object) -> bool:
    # A pandas Series answers to the names of its rows, too.
    return isinstance(source, (str, os.PathLike)) or callable(getattr(source, "read", None))


def require_many(values: object, expected: str) -> None:
    """A table and a mapping are iterable too, but give only their names."""
    if hasattr(type(values), "columns"):
        raise wrong_type(expected, values, f'pass one column, as table["fen"], or all, as {_as_file(values)}')
    if isinstance(values, (str, bytes, bytearray, Mapping)) or not getattr(values, "__iter__", None):
        raise wrong_type(expected, values, "put a single one in a list")


def require_readings(values: object, expected: str) -> None:
    """For the functions that take what `read_all` gives, and not what it takes."""
    if hasattr(type(values), "columns"):
        raise wrong_type(expected, values, f"pass feen.read_all({_as_file(values)})")
    if is_file(values):
        raise wrong_type(expected, values, "pass feen.read_all(file), or feen.read_all([text])")
    require_many(values, expected)


def _as_file(table: object) -> str:
    """The call that makes a file of a table of polars or of pandas."""
    return (
        f"io.StringIO(table.{'write_csv()' if hasattr(type(table), 'write_csv') else 'to_csv(index=False)'})"
    )


def entries_of(source: Any, options: Options) -> Iterator[tuple[EntryFile, Entry]]:
    if isinstance(source, (str, os.PathLike)):
        with open_to_read(source) as file:
            yield from entries_of(file, options)
        return
    for name, layout, _ in parts(source, options):
        place = EntryFile(name, layout.title)
        for entry in layout.entries:
            yield place, entry


def read_file_entry(place: EntryFile, entry: Entry, options: Options) -> tuple[Request, Replayed, int]:
    try:
        request = request_of(entry, options)
        return request, read_positions(request), entry.line
    except FeenError as fault:
        error = located(fault, entry)
        where = f"{printable(place.name)}, line {error.line}" if place.name else f"line {error.line}"
        if place.name or not error.message.startswith(f"line {error.line:,} is not"):
            error.message = f"{where}: {error.message}"
        if place.layout and error.code is not ErrorCode.UNREADABLE_FILE:
            error.message += f" (the file was read as {place.layout})"
        raise error from None


def read_row(number: int, text: object, options: Options) -> tuple[Request, Replayed, int]:
    try:
        request = checked_request("" if _is_missing(text) else text)
        game = options.game or request.options.game
        own = ReadOptions(options.format or "", game, options.ply, games=options.games)
        request = Request(request.text, own)
        return request, read_positions(request), number
    except FeenError as error:
        raise in_row(number, error) from None
    except TypeError as error:
        raise TypeError(f"row {number}: {error}") from None


def in_row(number: int, error: FeenError) -> FeenError:
    error.line, error.message = number, f"row {number}: {error.message}"
    return error


def _is_missing(cell: object) -> bool:
    """As pandas and polars give an empty cell."""
    return cell is None or (isinstance(cell, float) and cell != cell) or type(cell).__name__ == "NAType"


def _readings(
    items: Iterator[tuple[Any, Any]],
    read: Callable[[Any, Any, Options], tuple[Request, Replayed, int]],
    options: Options,
    on_error: Callable[[FeenError], object] | None,
) -> Iterator[Reading]:
    for place, item in items:
        try:
            request, replayed, line = read(place, item, options)
        except FeenError as error:
            if on_error is None:
                raise
            on_error(error)
            continue
        yield from readings_of(request, replayed, line)
