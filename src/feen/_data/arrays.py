"""Positions as an array, for numpy and its kin."""

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from operator import itemgetter
from typing import IO, Any

from feen._board.game import Game
from feen._data.buffers import Integers, Planes
from feen._data.plain_fens import plain_boards
from feen._errors import FeenError, open_to_read, require_bool
from feen._files.entry import Entry, Options
from feen._files.sources import FileEntry, GivenText, entries_of, in_row, is_file, last_record, require_many
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._position import Position
from feen._reading.requests import PeerBoard
from feen._reading.results import Reading
from feen._record import Record, as_record
from feen._record.tree import MoveTree

# In rows and in bytes: enough that the work for each batch is nothing beside that for its lines.
_BATCH, _BLOCK = 1024, 65_536
# A smaller batch with an odd line in it is read line by line.
_SMALLEST_BATCH = 8


def to_array(
    source: str
    | os.PathLike[str]
    | IO[Any]
    | Iterable[str | Position | Record | Reading | MoveTree | PeerBoard],
    game: Game | str | None = None,
    planes: bool = False,
) -> memoryview:
    """Boards of one size as a buffer, which `numpy.asarray` takes without a copy.

    `source` is a file, or an iterable of texts, positions, records, readings or nodes. The result is
    `(n, *shape)` of 16-bit packed pieces, with 0 for an empty square. With `planes` it is
    `(n, planes, *shape)` of bytes: the first side's kinds in the order of `game.pieces`, the second side's,
    ones if the first side is to move, the same kinds' counts in hand if the game has hands, castling, and en
    passant. Only planes hold more than the board. Ranks run from the top. A bad row raises a FeenError that
    names it.

    A game gives one board, its last. For all of them, pass `feen.read_all(source, ply="all")`.
    A record's `flip_colors` and `flip_files` mirror it, for more data.

    >>> boards = feen.to_array(["k7/8/8/8/8/8/8/K7 w - - 0 1"])
    >>> boards.shape, feen.Epin.from_int(boards[0, 7, 0])
    ((1, 8, 8), Epin.parse('K'))
    >>> records = [reading.record for reading in feen.read_all(["1. e4 e5"], ply="all")]
    >>> feen.to_array(records + [record.flip_colors() for record in records], planes=True).shape
    (6, 15, 8, 8)
    """
    builder = _Builder(Options(game=game).checked(), Planes if require_bool(planes, "planes") else Integers)
    if isinstance(source, (str, os.PathLike)):
        with open_to_read(source) as file:
            builder.add_file(file)
    elif is_file(source):
        builder.add_file(source)
    else:
        require_many(source, "a path, an open file, or an iterable of texts, positions, records or readings")
        builder.add_all(enumerate(source, 1), itemgetter(1), builder.add_row)
    return builder.result()


class _Builder:
    def __init__(self, options: Options, kind: type[Integers]) -> None:
        self._options, self._kind = options, kind
        # The first record decides the size and the planes.
        self._buffer: Integers | None = None

    def result(self) -> memoryview:
        game = self._options.game if isinstance(self._options.game, Game) else DEFAULT_GAME
        return (self._buffer or self._kind(game, game.shape)).result()

    def _add(self, record: Record) -> None:
        self._buffer = self._buffer or self._kind(record.game, record._shape)
        self._buffer.add(record)

    def _add_lines(self, text: bytes, count: int) -> bool:
        """Whether they are all ordinary chess, and so could be taken together."""
        if self._options.game not in (None, DEFAULT_GAME) or (
            self._buffer and self._buffer.game != DEFAULT_GAME
        ):
            return False
        if boards := plain_boards(text, count):
            self._buffer = self._buffer or self._kind(DEFAULT_GAME, DEFAULT_GAME.shape)
            self._buffer.add_boards(boards)
        return boards is not None

    def add_all(
        self, items: Iterator[Any], text_of: Callable[[Any], object], add: Callable[[Any], None]
    ) -> None:
        while batch := list(islice(items, _BATCH)):
            waiting = [batch]
            while waiting:
                part = waiting.pop()
                if self._add_lines(_joined(map(text_of, part)), len(part)):
                    continue
                if len(part) > _SMALLEST_BATCH:
                    waiting += part[len(part) // 2 :], part[: len(part) // 2]
                    continue
                for item in part:
                    add(item)

    def add_row(self, row: tuple[int, object]) -> None:
        number, item = row
        if not isinstance(item, (Position, Record, Reading, MoveTree)):
            item = last_record(GivenText(number, item), self._options)
        try:
            self._add(as_record(item, self._options.game))
        except FeenError as error:
            raise in_row(number, error) from None

    def add_file(self, file: Any) -> None:
        taken = self._add_plain_blocks(file) if _can_go_back(file) else (0, 0)
        if taken is None:
            return
        lines_before, repeated = taken

        def add(item: tuple[Any, Any]) -> None:
            place, entry = item[0], item[1]._replace(line=item[1].line + lines_before)
            record = last_record(FileEntry(place, entry), self._options)
            try:
                self._add(record)
            except FeenError as error:
                error.line, error.message = entry.line, f"line {entry.line}: {error.message}"
                raise

        entries = islice(entries_of(file, self._options), repeated, None)
        self.add_all(entries, lambda item: _bare_text(item[1]), add)

    def _add_plain_blocks(self, file: Any) -> tuple[int, int] | None:
        """Take the file's first lines without splitting them, for as long as they are plain.

        It is left at the last block that was taken, so that the rest is seen to be a list of FENs. Returns
        how many lines come before that block, and how many it has, or None if no line is left.
        """
        lines_before, count, start = 0, 0, file.tell()
        while True:
            here, block = file.tell(), file.read(_BLOCK) + file.readline(_BLOCK)
            if count and not block:
                return None
            block = (block.encode("utf-8", "replace") if isinstance(block, str) else block).removesuffix(
                b"\n"
            )
            if not self._add_lines(block, size := block.count(b"\n") + 1):
                file.seek(start)
                return lines_before, count
            lines_before, count, start = lines_before + count, size, here


def _bare_text(entry: Entry) -> str | None:
    """Unless something beside it may change how it is read."""
    names_game = any(tag.name.lower() == "variant" for tag in entry.tags)
    return None if entry.format or entry.fault or names_game else entry.text


def _can_go_back(file: Any) -> bool:
    """A text file that is being iterated over cannot say where it is."""
    try:
        return bool(file.seekable()) and file.tell() >= 0
    except (AttributeError, OSError):
        return False


def _joined(texts: Iterable[Any]) -> bytes:
    try:
        return "\n".join(texts).encode("utf-8", "replace")
    except TypeError:
        return b""
