"""From a file to its entries, and from an entry to its records."""

import io
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import IO, NamedTuple

from feen._errors import FeenError
from feen._files.archives import Stream, members
from feen._files.entry import Entry, Options, failed
from feen._files.layouts import Layout, find_layout, refused_layout
from feen._files.lines import DecodedFile
from feen._files.sheets import sheet_layouts
from feen._files.suffixes import suffix_of
from feen._files.workbooks import Workbook
from feen._formats.format import ReadOptions, Replayed, checked_game
from feen._formats.source import on_its_line
from feen._reading.encodings import with_encoding_named
from feen._reading.requests import MAX_READ_LENGTH, Request, read_positions, too_long


class Part(NamedTuple):
    """A file, a zip's member or a sheet. Its entries end with a failed one if it cannot be read on."""

    name: str
    layout: Layout
    text: DecodedFile | None = None


def parts(file: IO[bytes] | IO[str], options: Options, room: int = 0, path: str = "") -> Iterator[Part]:
    """With `room`, each part's text keeps its lines. `path` is the file's name, if it does not know that."""
    own = getattr(file, "name", "")
    path = path or (os.fsdecode(own) if isinstance(own, (str, bytes, os.PathLike)) else "")
    options = options._replace(suffix=suffix_of(path))
    if isinstance(file, io.TextIOBase) or isinstance(file.read(0), str):
        yield Part("", _layout_of(DecodedFile(file), options))  # type: ignore[arg-type]
        return
    for name, content in members(file):
        try:
            if isinstance(content, FeenError):
                raise content
            if not isinstance(content, Stream):
                for sheet, layout in sheet_layouts(Workbook(content), options):
                    yield Part("/".join(filter(None, (name, sheet))), _guarded(layout, options))
                continue
            text = DecodedFile(content, options.encoding, room)
        except FeenError as error:
            yield Part(name, refused_layout(error))
            continue
        yield Part(name, _layout_of(text, options._replace(suffix=suffix_of(name or path))), text)


def _layout_of(text: DecodedFile, options: Options) -> Layout:
    try:
        layout = find_layout(text.lines(), options)
    except FeenError as error:
        return refused_layout(error)
    return _guarded(layout, options, text)


def _guarded(layout: Layout, options: Options, text: DecodedFile | None = None) -> Layout:
    """Its entries end with a failed one if the file fails, and have the notes that are about all of it."""

    def entries() -> Iterator[Entry]:
        line, waiting = 0, layout.notes
        try:
            for entry in layout.entries:
                line = entry.last_line
                if text and text.notes:
                    waiting, text.notes = waiting + text.notes, ()
                if text and text.encoding != "utf-8" and not options.encoding:
                    entry = entry._replace(encoding=text.encoding)
                # A note on an entry that fails would never be seen.
                if waiting and _can_be_read(entry, options):
                    entry, waiting = entry._replace(notes=entry.notes + waiting), ()
                yield entry
        except FeenError as error:
            yield failed(error.line or line + 1, error.line or line + 1, error)

    return layout._replace(entries=entries())


def _can_be_read(entry: Entry, options: Options) -> bool:
    with suppress(FeenError):
        return bool(read_entry(entry, options))
    return False


def request_of(entry: Entry, options: Options) -> Request:
    if entry.fault:
        raise entry.fault
    text, format = entry.text, entry.format
    if len(text) > MAX_READ_LENGTH and not format:
        raise too_long(text)
    if entry.game and not options.game:
        options = options._replace(game=checked_game(entry.game, options.games))
    return Request(
        text, _read_options(options, format), entry.tags, entry.moves_tag, entry.notes, entry.number
    )


@lru_cache(maxsize=8)
def _read_options(options: Options, implied: str) -> ReadOptions:
    """`implied` is the format that the file's layout implies."""
    format = implied or ("" if options.format == "csv" else options.format or "")
    return ReadOptions(
        format, options.game, options.ply, False, implied == "kif", games=options.games, fits=options.fits
    )


def read_entry(entry: Entry, options: Options) -> tuple[Request, Replayed]:
    """An error has the line at fault."""
    try:
        request = request_of(entry, options)
        return request, read_positions(request)
    except FeenError as error:
        raise located(error, entry) from None


def located(error: FeenError, entry: Entry) -> FeenError:
    return with_encoding_named(on_its_line(error, entry.text, entry.line), entry.encoding)
