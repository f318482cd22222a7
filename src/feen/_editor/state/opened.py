"""What the editor has opened. It is split, and then checked, a little at a time."""

import io
import json
import time
import zlib
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, reduce
from typing import NamedTuple

from feen._board.game import Game
from feen._editor.state.entry_text import tree_of
from feen._editor.state.entry_tree import Tree
from feen._editor.state.verdicts import Verdict
from feen._errors import ErrorCode, FeenError
from feen._files.entry import Entry, Options
from feen._files.read_entries import Part, parts, read_entry, request_of
from feen._formats.format import COMMENTS_LEFT_OUT, Ply, Replayed
from feen._formats.paste.wrappers import tags_of
from feen._reading.requests import Request, has_moves
from feen._record import Record
from feen._record.notes import Note, NoteCode
from feen._record.puzzles import PUZZLE_NOTE, puzzle_ply
from feen._record.tags import Tag, moves_tag

LARGEST_FILE = 64 * 2**20
MOST_ENTRIES = 200_000
MOST_TAG_NAMES = 60
# A person does not notice a wait of so long.
SLICE_SECONDS = 0.012
_WRAPPINGS = (NoteCode.UNWRAPPED, NoteCode.SPACING_FIXED)
_ADVICE = 'split it, or use "feen convert" on the command line'


class Read(NamedTuple):
    record: Record
    format: str
    notes: list[Note]
    # Whether its text has moves or comments.
    has_more: bool


class Given(NamedTuple):
    name: str
    data: bytes
    options: Options


class OpenedFile:
    """One file, or several whose entries follow one another. An `origin` counts through them all."""

    def __init__(self, *given: Given) -> None:
        self._given, self._size = given, sum(len(each.data) for each in given)
        name, self.options = given[0].name, given[0].options
        self.name = f"{name} and {len(given) - 1:,} more" if len(given) > 1 else name
        if self._size > LARGEST_FILE:
            raise too_large(self.name)
        self.first_name = name
        self.id = f"{self._size}-{reduce(lambda sum, each: zlib.crc32(each.data, sum), given, 0):08x}"
        self.parts: list[Part] = []
        self.entries: list[Entry] = []
        # The entries that cannot be read, among the first `checked`, and the names of the others' tags.
        self.bad: list[int] = []
        self.tag_names: dict[str, None] = {}
        self.checked = 0
        self.is_split = False
        # For each file that has been begun: its first entry's origin, and its bytes.
        self._starts: list[int] = []
        self._streams: list[io.BytesIO] = []
        self._unsplit = self._entries()
        self._assumptions: tuple[int, list[str]] = (-1, [])
        self.tree = lru_cache(maxsize=8)(self._tree)

    def with_more(self, more: Sequence[Given], games: tuple[Game, ...]) -> "OpenedFile":
        """With these files after its own, and these as the designer's games that any of them may name."""
        given = (each._replace(options=each.options._replace(games=games)) for each in (*self._given, *more))
        file = OpenedFile(*given)
        file.split_to(len(self.entries))
        return file

    def _entries(self) -> Iterator[Entry]:
        for name, data, options in self._given:
            self._starts.append(len(self.entries))
            self._streams.append(io.BytesIO(data))
            for part in parts(self._streams[-1], options, LARGEST_FILE, name):
                self.parts.append(part)
                yield from part.layout.entries

    @property
    def is_one_text(self) -> bool:
        """Only then can it be saved as it came."""
        return len(self._given) == len(self.parts) == 1 and self.parts[0].text is not None

    def request(self, origin: int) -> Request:
        return request_of(self.entries[origin], self._options_at(origin))

    def _options_at(self, origin: int) -> Options:
        return self._given[bisect_right(self._starts, origin) - 1].options

    @property
    def split_progress(self) -> float:
        return (
            1.0 if self.is_split else 0.98 * sum(each.tell() for each in self._streams) / max(1, self._size)
        )

    @property
    def progress(self) -> float:
        """From 0 to 1. Splitting is the first half."""
        return (self.split_progress + self.checked / max(1, len(self.entries))) / 2

    def split_to(self, count: int) -> None:
        while len(self.entries) < count and not self.is_split:
            entry = next(self._unsplit, None)
            if entry is None:
                self.is_split = True
            elif len(self.entries) == MOST_ENTRIES or self._kept_size() > LARGEST_FILE:
                raise too_large(self.name)
            else:
                self.entries.append(entry)

    def _kept_size(self) -> int:
        return sum(part.text.kept_size for part in self.parts if part.text)

    def go_on(self) -> None:
        end = time.monotonic() + SLICE_SECONDS
        while not self.is_split and time.monotonic() < end:
            self.split_to(len(self.entries) + 50)
        while self.is_split and self.checked < len(self.entries) and time.monotonic() < end:
            try:
                _, read = read_entry(self.entries[self.checked], self._options_at(self.checked))
            except FeenError:
                self.bad.append(self.checked)
            else:
                if len(self.tag_names) < MOST_TAG_NAMES:
                    self.tag_names.update((tag.name, None) for tag in read.records[0]._tags)
            self.checked += 1

    def _replayed(self, origin: int, ply: Ply | None) -> tuple[Request, Replayed]:
        """A lichess puzzle is shown after the opponent's move."""
        request, replayed = read_entry(self.entries[origin], self._options_at(origin)._replace(ply=ply))
        if ply is None and puzzle_ply(replayed.records[-1]):
            with suppress(FeenError):
                return self._replayed(origin, 1)
        return request, replayed

    def read(self, origin: int) -> Read:
        _, replayed = self._replayed(origin, self._options_at(origin).ply)
        moves = replayed.movetext
        has_more = bool(moves and moves.kind != "column" and (len(moves.nodes) > 1 or moves.comment_count))
        return Read(replayed.records[-1], replayed.format, replayed.notes.of("record"), has_more)

    def _tree(self, origin: int) -> tuple[Tree, int]:
        """With the ply of the position that `read` gives."""
        request, replayed = self._replayed(origin, self._options_at(origin).ply)
        record = replayed.records[-1]
        return (
            tree_of(request, record, request.options.ply)
            if has_moves(request, replayed)
            else (Tree(record), 0)
        )

    def verdict_on(self, origin: int, text: str) -> Verdict:
        """On a text in the place of an entry's own. It may be in the file's format, or in any other."""
        entry = self.entries[origin]
        try:
            changed = entry if text == entry.text else entry._replace(text=text, fault=None)
            verdict = Verdict.of(request_of(changed, self._options_at(origin)))
        except FeenError as error:
            verdict = Verdict(error)
        if verdict.record or text == entry.text or not (other := Verdict.on(text)).record:
            return verdict
        return other

    def assumptions(self, origin: int) -> list[str]:
        """What reading the entry guessed or left out. The editor shows its wrappings and its moves anyway."""
        if self._assumptions[0] != origin:
            self._assumptions = origin, []
            with suppress(FeenError):
                for note, audience, _, is_about_moves in dict.fromkeys(
                    read_entry(self.entries[origin], self._options_at(origin))[1].notes
                ):
                    is_shown = (
                        is_about_moves or note in (PUZZLE_NOTE, COMMENTS_LEFT_OUT) or note.code in _WRAPPINGS
                    )
                    if audience != "position" and not is_shown:
                        self._assumptions[1].append(note.message)
        return self._assumptions[1]


def _columns_of(entry: Entry) -> tuple[Tag, ...]:
    """What stands beside its position. A JSON object has that in its text."""
    if not entry.format and entry.text.startswith("{"):
        with suppress(ValueError, RecursionError):
            return entry.tags + tags_of(json.loads(entry.text.removesuffix(",")))
    return entry.tags


def moves_column(entry: Entry) -> Tag | None:
    """The column or the key in which the entry has its moves."""
    return moves_tag(_columns_of(entry), entry.moves_tag)


def too_large(name: str) -> FeenError:
    limits = f"{MOST_ENTRIES:,} entries and {LARGEST_FILE // 2**20} MB"
    return FeenError(ErrorCode.INPUT_TOO_LONG, f"{name} is too large: the editor takes {limits}; {_ADVICE}")
