"""A list of positions as a file: in any format, or as the file that it came from."""

import re
from collections import Counter
from contextlib import suppress
from typing import NamedTuple

from feen._editor.state.listing import Item, Listing
from feen._editor.state.opened import MOST_ENTRIES, OpenedFile
from feen._editor.storage.json_saving import JsonFile, json_text
from feen._errors import FeenError
from feen._excerpt import quote
from feen._files.layouts import JSON_LIST
from feen._files.tables import Table
from feen._files.writing import joined
from feen._formats import table
from feen._formats.fen.dialects import own_dialect
from feen._formats.format import Format
from feen._formats.notes import COMMENTS_LEFT_OUT
from feen._formats.registry import FORMATS
from feen._formats.writing import write_record
from feen._games.controls import refuse
from feen._games.game import rules_of
from feen._record import Record, with_tags
from feen._record.notes import Note
from feen._wording import listed

_PREFIX = re.compile(r"(?:position )?s?fen ")
_COLUMN_NUMBER = re.compile("[1-9][0-9]{0,2}")
_MOST_NOTES = 12


class Saved(NamedTuple):
    data: bytes
    notes: list[str]


class _Losses:
    """Each kind of loss once, with the first position that it befalls and a count of the others."""

    def __init__(self) -> None:
        self._first: dict[str, str] = {}
        self._counts: Counter[str] = Counter()
        self.number = 0

    def add(self, message: str, kind: str = "") -> None:
        self._first.setdefault(kind or message, f"position {self.number:,}: {message}")
        self._counts[kind or message] += 1

    def add_notes(self, notes: list[Note] | tuple[Note, ...]) -> None:
        for note in notes:
            self.add(note.message, note.code)

    def of_item(self, number: int, item: Item) -> None:
        self.number = number
        if item.arrows or item.caption:
            self.add("files have no place for arrows or a caption")

    def of_game(self, file: OpenedFile, origin: int) -> None:
        """What an entry loses by being written again from its position."""
        if _has_moves(file, origin):
            self.add("it is saved as a set-up position, without the game's moves")
        elif file.entries[origin].format:
            with suppress(FeenError):
                if COMMENTS_LEFT_OUT in file.read(origin).notes:
                    self.add("it is saved without its comments")

    def lines(self) -> list[str]:
        others = {kind: count - 1 for kind, count in self._counts.items()}
        return [
            f"{first} (and likewise {others[kind]:,} more)" if others[kind] else first
            for kind, first in self._first.items()
        ][:_MOST_NOTES]


def in_format(listing: Listing, format: Format) -> Saved:
    if listing.file:
        listing.file.split_to(MOST_ENTRIES + 1)
    texts: list[str] = []
    losses = _Losses()
    with joined(format, texts.append) as add:
        for number, item in enumerate(listing.items(), 1):
            losses.of_item(number, item)
            try:
                writing = write_record(listing.record_of(item), format, names_game=True)
            except FeenError as error:
                losses.add(f"it is left out: {error.message}", "left out")
                continue
            if listing.file and item.origin is not None:
                losses.of_game(listing.file, item.origin)
            losses.add_notes(writing.notes)
            add(writing.text)
    text = "".join(texts)
    # Without the mark, Excel takes UTF-8 for its own code page.
    encoding = "utf-8-sig" if format is table.FORMAT and not text.isascii() else "utf-8"
    return Saved(text.encode(encoding, "replace"), losses.lines())


def _has_moves(file: OpenedFile, origin: int) -> bool:
    entry = file.entries[origin]
    return " moves " in entry.text or (
        bool(entry.format) and re.search(r"\b1[. ]|\n[-+][0-9]", entry.text) is not None
    )


def as_it_came(listing: Listing) -> Saved:
    """Entries that were not edited are written exactly as they came, with the comments around them."""
    file = listing.file
    if file:
        file.split_to(MOST_ENTRIES + 1)
    if not file or len(file.parts) != 1 or not (source := file.parts[0].text):
        raise refuse("this list did not come from one file; choose a format")
    original, losses = _Original(file, source.kept), _Losses()
    pieces = []
    for number, item in enumerate(listing.items(), 1):
        losses.of_item(number, item)
        try:
            pieces.append((item.origin, original.text_of(item, losses)))
        except FeenError as error:
            raise refuse(
                f"position {number:,} cannot be saved in this file's format: {error.message}"
            ) from None
    text, encoding = original.joined(pieces, losses), source.encoding
    try:
        return Saved(text.encode(encoding), losses.lines())
    except UnicodeError:
        return Saved(
            text.encode("utf-8", "replace"), [*losses.lines(), f"it is saved as UTF-8, not {encoding}"]
        )


class _Original:
    """The lines of a file, by entry."""

    def __init__(self, file: OpenedFile, lines: list[str]) -> None:
        self._file, self._layout, self._lines = file, file.parts[0].layout, lines
        first = self._lines[0] if self._lines else ""
        self._newline = first[len(first.rstrip("\r\n")) :] or "\n"
        self._json = JsonFile(lines, file.entries) if self._layout.title == JSON_LIST else None
        # An entry's lines begin with the comments just above it, and go on to the next entry's.
        self._starts = [entry.line - 1 for entry in file.entries] + [len(self._lines)]
        for origin in range(1, len(file.entries)):
            start, least = self._starts[origin], file.entries[origin - 1].last_line
            while start > least and self._lines[start - 1].startswith("#"):
                start -= 1
            self._starts[origin] = start

    def _between(self, start: int, stop: int) -> str:
        return "".join(self._lines[start:stop])

    def text_of(self, item: Item, losses: _Losses) -> str:
        origin, record = item.origin, item.record
        if origin is None:
            assert record is not None
            return self._written(record, None, losses)
        entry = self._file.entries[origin]
        if record is None or self._is_unchanged(item):
            return (
                self._json.texts[origin]
                if self._json
                else self._between(self._starts[origin], self._starts[origin + 1])
            )
        text = self._written(record, origin, losses)
        losses.of_game(self._file, origin)
        if self._json:
            return text
        own = self._between(entry.line - 1, entry.last_line)
        below = self._between(entry.last_line, self._starts[origin + 1])
        if entry.text.startswith("sfen ") and below.strip()[:1] not in ("", "#"):
            losses.add("the book's moves from it are left out")
            below = ""
        is_in_place = not (self._layout.format or self._layout.table) and entry.text and entry.text in own
        if is_in_place and (not entry.tags or record._extras.tags[-len(entry.tags) :] == entry.tags):
            text = own.replace(entry.text, text, 1)
        else:
            if is_in_place:
                losses.add("the score after it is left out")
            text += self._newline
        return self._between(self._starts[origin], entry.line - 1) + text + below

    def _is_unchanged(self, item: Item) -> bool:
        with suppress(FeenError):
            return item.origin is not None and item.record == self._file.read(item.origin, item.ply).record
        return False

    def _written(self, record: Record, origin: int | None, losses: _Losses) -> str:
        """A new position is written as the first entry is."""
        entry = self._file.entries[origin or 0]
        notes: list[Note] = []
        # A cell that held a game gets a position.
        is_cell = self._layout.table or (self._json and entry.text != entry.row)
        if format := self._layout.format or (None if is_cell else FORMATS.get(entry.format)):
            writing = write_record(record, format)
            text, notes = writing.text.replace("\n", self._newline), list(writing.notes)
            text = f"{entry.key}: {text}" if entry.key else text
        elif self._layout.table:
            text = self._row(record, self._layout.table, self._format_of(origin or 0, record), notes, losses)
        elif self._json or entry.text.startswith("{"):
            text = json_text(record, entry, table.position_cell(record, notes), origin is None)
        else:
            own = tuple(
                tag for tag in record._extras.tags if tag not in entry.tags and not tag.name.isdigit()
            )
            bare = with_tags(record, own)
            writing = write_record(bare, self._format_of(origin or 0, bare), names_game=True)
            prefix = _PREFIX.match(entry.text)
            text, notes = (prefix[0] if prefix else "") + writing.text, list(writing.notes)
        losses.add_notes(notes)
        return text

    def _format_of(self, origin: int, record: Record) -> Format:
        name = own_dialect(record.game).name
        with suppress(FeenError):
            if not self._file.entries[origin].format:
                name = self._file.read(origin).format
        if FORMATS[name].many_lines:
            # The line held a game, as a transcript does, and a position must not take several.
            name = rules_of(record.game).line_format or own_dialect(record.game).name
        is_epd = ";" in self._file.entries[origin].text or (record.tags and not self._layout.table)
        return FORMATS["epd" if is_epd and FORMATS[name].suffix == "fen" else name]

    def _row(self, record: Record, layout: Table, format: Format, notes: list[Note], losses: _Losses) -> str:
        tags = dict(record.tags)
        # A column with no header is named by its number.
        unnamed = [int(name) for name in tags if _COLUMN_NUMBER.fullmatch(name) and name not in layout.header]
        width = max(len(layout.header), layout.column + 1, *unnamed)
        cells = [tags.pop(layout.name(column), "") for column in range(width)]
        inner = tuple(tag for tag in record._extras.tags if tag.name in tags and format.name == "epd")
        has_variant_column = any(name.lower() == "variant" for name in layout.header)
        writing = write_record(with_tags(record, inner), format, names_game=not has_variant_column)
        cells[layout.column] = writing.text
        notes += writing.notes
        if tags and not inner:
            losses.add(f"the table has no column for {listed([quote(name) for name in tags])}", "columns")
        if layout.is_lichess:
            losses.add("it is saved as shown, after the opponent's move, unlike lichess's own rows")
        return table.write_line(cells, layout.delimiter)

    def joined(self, pieces: list[tuple[int | None, str]], losses: _Losses) -> str:
        if self._json:
            text, is_whole = self._json.joined(pieces, self._newline)
            if not is_whole:
                losses.add("the positions are saved as one list, without the JSON that was around them")
            return text
        format, texts = self._layout.format, [self._between(0, self._starts[0])]
        origins = [origin for origin, _ in pieces]
        end_of_file = len(self._file.entries)
        for (origin, text), following in zip(pieces, [*origins[1:], end_of_file], strict=True):
            if origin is None or following != origin + 1:
                text = text.lstrip("\ufeff") if len(texts) > 1 else text
                text += "" if text.endswith(("\n", "\r")) else self._newline
                if format and text.splitlines()[-1].strip() != format.separator:
                    text += format.separator + self._newline
            texts.append(text)
        return "".join(texts)
