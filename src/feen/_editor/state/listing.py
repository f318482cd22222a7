"""A list of positions. It is immutable and small, so that every step of undo can have its own."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from feen._editor.state.opened import MOST_ENTRIES, OpenedFile
from feen._record import Record

_NAMING_TAGS = (
    "id",
    "name",
    "title",
    "puzzleid",
    "chaptername",
    "作品名",
    "表題",
    "gn",
    "event",
    "ev",
    "棋戦",
    "c0",
    "1",
)
_PLAYERS = (
    ("White", "Black"),
    ("Red", "Black"),
    ("先手", "後手"),
    ("下手", "上手"),
    ("N+", "N-"),
    ("PB", "PW"),
)

MOST_ARROWS = 100


@dataclass(frozen=True)
class Item:
    """One position of a list, with what the person has added to it."""

    # None while it is as the file has it.
    record: Record | None = None
    # Its entry in the file, and which of that entry's positions it is, if that was chosen.
    origin: int | None = None
    ply: int | None = None
    # The CELL names of each arrow's two ends. A circle has the same name twice.
    arrows: tuple[tuple[str, str], ...] = ()
    caption: str = ""


@dataclass(frozen=True)
class Listing:
    file: OpenedFile | None
    # Items, and runs of the file's entries that nobody has touched.
    runs: tuple[Item | range, ...] = (range(MOST_ENTRIES),)

    def __len__(self) -> int:
        return sum(1 if isinstance(run, Item) else len(self._known(run)) for run in self.runs)

    def _known(self, run: range) -> range:
        return range(run.start, min(run.stop, len(self.file.entries) if self.file else 0))

    def items(self, start: int = 0) -> Iterator[Item]:
        for run in self.runs:
            if isinstance(run, Item):
                if start <= 0:
                    yield run
                start -= 1
            else:
                yield from (Item(origin=origin) for origin in self._known(run)[max(0, start) :])
                start -= len(self._known(run))

    def spliced(self, index: int, removed: int, *added: Item) -> "Listing":
        """With `added` in the place of so many items from `index` on."""
        before, rest = self._cut(self.runs, index)
        return replace(self, runs=(*before, *added, *self._cut(rest, removed)[1]))

    def _cut(self, runs: tuple[Item | range, ...], count: int) -> tuple[tuple[Item | range, ...], ...]:
        for at, run in enumerate(runs):
            if count == 0:
                return runs[:at], runs[at:]
            if isinstance(run, range) and count <= len(self._known(run)) and count < len(run):
                return (*runs[:at], run[:count]), (run[count:], *runs[at + 1 :])
            count -= 1 if isinstance(run, Item) else len(self._known(run))
        return runs, ()

    def record_of(self, item: Item) -> Record:
        """Raises FeenError for an entry that cannot be read."""
        if item.record is not None:
            return item.record
        assert self.file
        assert item.origin is not None
        return self.file.read(item.origin, item.ply).record


def name_of(record: Record, caption: str = "") -> str:
    """What a person would call a position, or ""."""
    tags = record.tags
    if caption or not tags:
        return caption
    for first, second in _PLAYERS:
        if tags.get(first, "?") != "?" and tags.get(second, "?") != "?":
            return f"{tags[first]} – {tags[second]}"[:120]
    by_name = {name.lower(): value for name, value in tags.items() if value.strip("? ")}
    return next((by_name[name][:120] for name in _NAMING_TAGS if name in by_name), "")
