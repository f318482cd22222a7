"""A list as the file that it came from. Entries that were not edited are kept as they were."""

import json
from contextlib import suppress
from itertools import accumulate, pairwise
from typing import Any

from feen._board.game import rules_of
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Item, Listing
from feen._editor.state.opened import MOST_ENTRIES, OpenedFile, moves_column
from feen._editor.state.transforms import turned_whole
from feen._editor.storage.list_saving import Losses, SavedFile, entry_text, has_title, saying_where_it_begins
from feen._errors import FeenError, refuse
from feen._excerpt import quote
from feen._files.entry import Entry
from feen._files.json_entries import KEY_TAG, bare_position_keys, is_position, moves_key
from feen._files.layouts import JSON_LIST
from feen._files.table_rows import Table
from feen._formats import table
from feen._formats.fen.dialects import own_dialect
from feen._formats.format import Format
from feen._formats.paste.wrappers import tags_of
from feen._formats.pgn.splitting import PgnSplitter
from feen._formats.registry import FORMATS
from feen._formats.source import LINE_END
from feen._formats.stated_encodings import restated
from feen._loading import regex
from feen._reading.converting import write_record, write_tree
from feen._record import Record, with_tags
from feen._record.notes import Note
from feen._record.puzzles import is_puzzle, puzzle_ply
from feen._record.tags import PUZZLE_SIDE, Tag
from feen._wording import listed

_KEY = regex(r'"(?:[^"\\]|\\.)*+"\s*+:')


class JsonFile:
    """The file's text, cut into its entries and what stands between them."""

    def __init__(self, lines: list[str], entries: list[Entry]) -> None:
        text, line_starts = "".join(lines), list(accumulate(map(len, lines), initial=0))
        self.texts: list[str] = []
        self._gaps: list[str] = []
        end = 0
        for entry in entries:
            start = text.find(entry.key or entry.row, max(end, line_starts[entry.line - 1]))
            self._gaps.append(text[end:start])
            end = text.find(entry.row, start + len(entry.key)) + len(entry.row)
            self.texts.append(text[start:end])
        self._gaps.append(text[end:])

    def joined(self, pieces: list[tuple[int | None, str]], newline: str) -> tuple[str, bool]:
        """The text with these entries, and whether it has all that stood around them."""
        texts, (head, *between, tail) = [text for _, text in pieces], self._gaps
        if [origin for origin, _ in pieces] == list(range(len(self.texts))):
            return "".join(gap + text for gap, text in zip(self._gaps, [*texts, ""], strict=True)), True
        between = between or ["," + newline if head.strip() else newline]
        if between[0].strip() in ("", ",") and all(a.strip() == b.strip() for a, b in pairwise(between)):
            return head + between[0].join(texts) + tail, True
        texts = [f"{{{text}}}" if _KEY.match(text) else text for text in texts]
        return f"[{newline}" + f",{newline}".join(texts) + f"{newline}]", False


def _json_text(record: Record, entry: Entry, position: str, is_new: bool, is_game: bool) -> str:
    """In the shape of the entry. A value that has not changed keeps its type. `position` may be a game."""
    old, tags = _decoded((entry.row or entry.text).removesuffix(",")), dict(record.tags)
    key = _decoded(entry.key) if entry.key else None
    if is_position(key):
        is_bare = not isinstance(old, dict) and list(tags) in ([], ["2"])
        fields = _fields(old if isinstance(old, dict) else {"2": old}, tags, is_new)
        return f"{_text(position)}: {_text(fields.get('2') if is_bare else fields)}"
    name = "" if key is None else _text(tags.pop(KEY_TAG, position if is_new else key)) + ": "
    if isinstance(old, list) and not is_new:
        own = (tag.name for tag in entry.tags if not (key and tag.name == KEY_TAG))
        for at, cell in enumerate(old):
            if cell is not None:
                old[at] = position if is_position(cell) else _value(cell, tags.pop(next(own, ""), None))
        return name + _text([*old, *tags.values()])
    if not isinstance(old, dict):
        return name + _text({"fen": position, **tags} if tags else position)
    own_key = moves_key(old) if is_game else next(iter(bare_position_keys(old)), "fen")
    return name + _text(_fields(old, tags | {own_key: position}, is_new))


def _fields(old: dict[str, Any], tags: dict[str, str], is_new: bool) -> dict[str, object]:
    """The old order is kept, and so is a null."""
    names = [name for name in old if name in tags or (old[name] is None and not is_new)]
    return {name: _value(old.get(name), tags.get(name)) for name in [*names, *tags]}


def _value(old: object, text: str | None) -> object:
    return old if [tag.value for tag in tags_of({"": old})] == [text] else text


def _decoded(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return {}


def _text(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


_PREFIX = regex(r"(?:position )?s?fen ")
# Those above a game of PGN are in no tree, and stay when it is edited.
_ESCAPED_LINES = regex(r"(?:[%#][^\r\n]*+[\r\n]++)++")
_BOM = "\ufeff"
_COLUMN_NUMBER = regex("[1-9][0-9]{0,2}")
_LICHESS_COLUMNS = "PuzzleId FEN Moves Rating RatingDeviation Popularity NbPlays Themes GameUrl OpeningTags"


def as_it_came(listing: Listing) -> SavedFile:
    file = listing.file
    if file:
        file.split_to(MOST_ENTRIES + 1)
    if not file or not file.is_one_text or not (source := file.parts[0].text):
        raise refuse("this list did not come from one file; choose a format")
    # The byte order mark is the file's, and must not move or go with the first entry.
    first_line, *other_lines = source.kept or [""]
    mark = _BOM if first_line.startswith(_BOM) else ""
    lines = [first_line.removeprefix(_BOM), *other_lines]
    original, losses = _Original(listing, file, lines, source.encoding), Losses()
    pieces = []
    for number, item in enumerate(listing.items(), 1):
        losses.of_item(number, item, file.parts[0].layout.format)
        try:
            pieces.append((item.origin, original.text_of(item, losses)))
        except FeenError as error:
            raise refuse(f"entry {number:,} cannot be saved in this file's format: {error.message}") from None
    text, encoding = mark + original.joined(pieces, losses), source.encoding
    if not source.is_mixed:
        with suppress(UnicodeError):
            return SavedFile(text.encode(encoding), losses.lines())
    notes = [
        *losses.lines(),
        f"it is saved as UTF-8, not {'several encodings' if source.is_mixed else encoding}",
    ]
    return SavedFile(restated(text, "utf-8").encode("utf-8", "replace"), notes, is_recoded=True)


class _Original:
    """The lines of a file, by entry."""

    def __init__(self, listing: Listing, file: OpenedFile, lines: list[str], encoding: str) -> None:
        self._listing, self._file, self._layout = listing, file, file.parts[0].layout
        self._lines, self._entries, self._encoding = lines, file.entries, encoding
        self._has_puzzle_side = False
        self._newline = lines[0][len(lines[0].rstrip("\r\n")) :] or "\n"
        format = self._layout.format
        self._is_pgn = bool(format and format.splitter is PgnSplitter)
        if format and any(entry.indent for entry in file.entries):
            # Other programs know the end of a game of PGN by the empty line after it.
            self._lines, self._entries = _one_to_a_line(file.entries, self._newline * (1 + self._is_pgn))
        self._json = JsonFile(lines, file.entries) if self._layout.title == JSON_LIST else None
        # An entry's lines begin with the comments just above it, and go on to the next entry's.
        self._starts = [entry.line - 1 for entry in self._entries] + [len(self._lines)]
        for origin in range(1, len(file.entries)):
            start, least = self._starts[origin], self._entries[origin - 1].last_line
            while start > least and self._lines[start - 1].startswith("#"):
                start -= 1
            self._starts[origin] = start

    def _header(self) -> list[str]:
        """A table of lichess's may lack its own."""
        return (self._layout.table and self._layout.table.header) or _LICHESS_COLUMNS.split()

    def _head(self) -> str:
        """All above the first entry. A table gains a column if a puzzle has to say where it begins."""
        layout = self._layout.table
        if not (layout and self._has_puzzle_side):
            return self._between(0, self._starts[0])
        header = table.write_line([*self._header(), PUZZLE_SIDE], layout.delimiter) + self._newline
        above = layout.header_line - 1 if layout.header else layout.header_line
        return self._between(0, above) + header + self._between(layout.header_line, self._starts[0])

    def _between(self, start: int, stop: int) -> str:
        return "".join(self._lines[start:stop])

    def text_of(self, item: Item, losses: Losses) -> str:
        origin = item.origin
        if origin is None:
            return self._written(item, losses)
        entry = self._entries[origin]
        if item.typed and item.typed.origin == "file":
            return self._half_mended(origin, item.typed.text, losses)
        if self._is_unchanged(item, origin, losses):
            if self._json:
                return self._json.texts[origin]
            return self._between(self._starts[origin], self._starts[origin + 1])
        text, record = self._written(item, losses), self._listing.record_of(item)
        if self._json:
            return text
        own = self._between(entry.line - 1, entry.last_line)
        if self._is_pgn and (escaped := _ESCAPED_LINES.match(own)):
            text = escaped[0] + text
        below = self._between(entry.last_line, self._starts[origin + 1])
        if entry.text.startswith("sfen ") and below.strip()[:1] not in ("", "#"):
            losses.add("the book's moves from it are left out")
            below = ""
        is_in_place = not (self._layout.format or self._layout.table) and entry.text and entry.text in own
        if is_in_place and (not entry.tags or record._tags[-len(entry.tags) :] == entry.tags):
            text = own.replace(entry.text, text, 1)
        else:
            if is_in_place:
                losses.add("the score after it is left out")
            text += self._newline
        return self._between(self._starts[origin], entry.line - 1) + text + below

    def _half_mended(self, origin: int, text: str, losses: Losses) -> str:
        """An entry that still cannot be read keeps what was typed into it, where its text has a place."""
        entry = self._entries[origin]
        old = (
            self._json.texts[origin]
            if self._json
            else self._between(self._starts[origin], self._starts[origin + 1])
        )
        if self._json or self._layout.table or not entry.text or entry.text not in old:
            losses.add("its text still has an error, so it is saved as it came", "typed")
            return old
        losses.add("its text still has an error, and is saved as you typed it", "half mended")
        return old.replace(entry.text, LINE_END.sub(self._newline, text), 1)

    def _is_unchanged(self, item: Item, origin: int, losses: Losses) -> bool:
        format = self._layout.format
        if (item.arrows and format and format.write_tree) or (item.caption and has_title(format)):
            return False
        if item.arrows:
            losses.add("the file has no place for arrows")
        if not (item.tree or self._listing.flips):
            return True
        try:
            tree, _ = self._file.tree(origin)
        except FeenError:
            if not item.tree:
                losses.add("it cannot be read, so it is saved as it came, with no flip")
            return not item.tree
        if not item.tree and any(turned_whole(tree, name) is None for name in self._listing.flips):
            losses.add("its moves cannot all be turned, so it is saved without that flip", "flip")
        return self._listing.whole(item)[0] == tree

    def _written(self, item: Item, losses: Losses) -> str:
        """A new position is written as the first entry is."""
        origin, entry = item.origin, self._file.entries[item.origin or 0]
        tree, ply = self._listing.whole(item)
        tree = saying_where_it_begins(tree, ply)
        losses.of_tree(tree)
        is_cell = self._layout.table or (self._json and entry.text != entry.row)
        if format := self._layout.format or (None if is_cell else FORMATS.get(entry.format)):
            text = entry_text(tree, ply, item, format, losses).replace("\n", self._newline)
            if not self._encoding.startswith("utf"):
                text = restated(text, self._encoding)
            return f"{entry.key}: {text}" if entry.key else text
        notes: list[Note] = []
        if is_cell or self._json or entry.text.startswith("{") or is_puzzle(tree.start):
            record, game = self._with_moves_in_a_cell(tree, entry, notes)
        else:
            record, game = tree.record_at(ply), ""
            if not tree.playable().is_bare:
                losses.add("the file has no place for its moves and comments", "moves")
        if self._layout.table:
            text = self._row(
                record, game, self._layout.table, self._format_of(origin or 0, record), notes, losses
            )
        elif self._json or entry.text.startswith("{"):
            text = _json_text(
                record, entry, game or table.position_cell(record, notes), origin is None, bool(game)
            )
        else:
            own = tuple(tag for tag in record._tags if tag not in entry.tags and not tag.name.isdigit())
            bare = with_tags(record, own)
            writing = write_record(bare, self._format_of(origin or 0, bare), names_game=True)
            prefix = _PREFIX.match(entry.text)
            text, notes = (prefix[0] if prefix else "") + writing.text, list(writing.notes)
        losses.add_notes(notes)
        return text

    def _with_moves_in_a_cell(self, tree: Tree, entry: Entry, notes: list[Note]) -> tuple[Record, str]:
        """The start, with its moves as a tag. Where the position's cell held a game, that game's new text."""
        start, moves = tree.start, tree.playable()
        if moves.is_bare:
            return start, ""
        if entry.format:
            columns = {tag.name for tag in entry.tags}
            own = tuple(tag for tag in start._tags if tag.name not in columns)
            writing = write_tree(
                moves.with_record(with_tags(start, own)), FORMATS[entry.format], names_game=True
            )
            notes += writing.notes
            return with_tags(start, tuple(tag for tag in start._tags if tag not in own)), writing.text
        header = self._layout.table.header if self._layout.table else []
        empty = (
            Tag(name, "")
            for name in header
            if name.lower() in ("moves", "solution") and name not in start.tags
        )
        row = table.with_moves(moves, notes, like=moves_column(entry) or next(empty, None))
        # A row of lichess's own needs no tag to say where it begins.
        unsaid = with_tags(row, tuple(tag for tag in row._tags if tag.name != PUZZLE_SIDE))
        return unsaid if PUZZLE_SIDE not in header and puzzle_ply(unsaid) == puzzle_ply(row) else row, ""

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

    def _row(
        self, record: Record, game: str, layout: Table, format: Format, notes: list[Note], losses: Losses
    ) -> str:
        tags = dict(record.tags)
        # A column with no header is named by its number.
        unnamed = [int(name) for name in tags if _COLUMN_NUMBER.fullmatch(name) and name not in layout.header]
        width = max(len(layout.header), layout.column + 1, *unnamed)
        cells = [tags.pop(layout.name(column), "") for column in range(width)]
        if PUZZLE_SIDE in tags:
            self._has_puzzle_side = True
            cells += [""] * (len(self._header()) - len(cells)) + [tags.pop(PUZZLE_SIDE)]
        inner = tuple(tag for tag in record._tags if tag.name in tags and format.name == "epd")
        has_variant_column = any(name.lower() == "variant" for name in layout.header)
        writing = write_record(with_tags(record, inner), format, names_game=not has_variant_column)
        cells[layout.column] = game or writing.text
        notes += writing.notes
        if tags and not inner:
            losses.add(f"the table has no column for {listed([quote(name) for name in tags])}", "columns")
        return table.write_line(cells, layout.delimiter)

    def joined(self, pieces: list[tuple[int | None, str]], losses: Losses) -> str:
        if self._json:
            text, is_whole = self._json.joined(pieces, self._newline)
            if not is_whole:
                losses.add("the entries are saved as one list, without the JSON that was around them")
            return text
        format, texts = self._layout.format, [self._head()]
        origins = [origin for origin, _ in pieces]
        end_of_file = len(self._file.entries)
        for (origin, text), following in zip(pieces, [*origins[1:], end_of_file], strict=True):
            if origin is None or following != origin + 1:
                text = text.lstrip(_BOM)
                text += "" if text.endswith(("\n", "\r")) else self._newline
                if format and text.splitlines()[-1].strip() != format.separator:
                    text += format.separator + self._newline
            texts.append(text)
        return "".join(texts)


def _one_to_a_line(entries: list[Entry], ending: str) -> tuple[list[str], list[Entry]]:
    """Games that share a line are parted, each as one item of the lines."""
    numbered = [entry._replace(line=number, last_line=number) for number, entry in enumerate(entries, 1)]
    return [entry.text + ending for entry in entries], numbered
