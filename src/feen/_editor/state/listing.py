"""A list of positions. It is immutable and small, so that every step of undo can have its own."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from feen._editor.actions import FlipName
from feen._editor.state.entry_tree import Tree
from feen._editor.state.opened import MOST_ENTRIES, OpenedFile
from feen._editor.state.transforms import turned_whole
from feen._errors import FeenError
from feen._record import Record

MOST_ARROWS = 100


# The box for FEEN, and the box for the game's own notation.
Box = Literal["feen", "own"]
# A text was typed, or pasted whole, or is that of a file's entry which could not be read.
Origin = Literal["typed", "pasted", "file"]


@dataclass(frozen=True)
class Typed:
    """What a box holds, where that is not simply the position on the board."""

    text: str
    box: Box = "feen"
    origin: Origin = "typed"
    # The entry before this typing. Each keystroke changes that, and not what the last keystroke made of it.
    before: "Item | None" = field(default=None, compare=False)


@dataclass(frozen=True)
class Item:
    """One entry of a list, with what the person has added to it."""

    # None while it is as the file has it.
    tree: Tree | None = None
    # Its entry in the file, and which position of its main line it stands for, if that was chosen.
    origin: int | None = None
    ply: int | None = None
    # The CELL names of each arrow's two ends. A circle has the same name twice.
    arrows: tuple[tuple[str, str], ...] = ()
    caption: str = ""
    # A text with an error, which was in a box when the person went to another entry.
    typed: Typed | None = None
    # In work that 0.3.0 kept: how many moves led to its start, before an edit made that the start.
    cut: int = 0


@dataclass(frozen=True)
class Listing:
    file: OpenedFile | None
    # Items, and runs of the file's entries that nobody has touched.
    runs: tuple[Item | range, ...] = (range(MOST_ENTRIES),)
    # Those of the whole list. The file's entries get them as they are read, since there may be very many.
    flips: tuple[FlipName, ...] = ()
    title: str = ""
    # For each file that was added to a flipped list: its first entry's origin, and the flips until then.
    missed_flips: tuple[tuple[int, tuple[FlipName, ...]], ...] = ()

    def flips_of(self, origin: int | None) -> list[FlipName]:
        missed = next((flips for first, flips in self.missed_flips[::-1] if first <= (origin or 0)), ())
        return sorted({*self.flips} ^ {*missed})

    def __len__(self) -> int:
        return sum(1 if isinstance(run, Item) else len(self.known(run)) for run in self.runs)

    def known(self, run: range) -> range:
        return range(run.start, min(run.stop, len(self.file.entries) if self.file else 0))

    def items(self, start: int = 0) -> Iterator[Item]:
        for run in self.runs:
            if isinstance(run, Item):
                if start <= 0:
                    yield run
                start -= 1
            else:
                yield from (Item(origin=origin) for origin in self.known(run)[max(0, start) :])
                start -= len(self.known(run))

    def spliced(self, index: int, removed: int, *added: Item) -> "Listing":
        """With `added` in the place of so many items from `index` on."""
        before, rest = self._cut(self.runs, index)
        return replace(self, runs=(*before, *added, *self._cut(rest, removed)[1]))

    def only(self, indexes: Sequence[int]) -> "Listing":
        """These entries, in this order."""
        items = list(self.items())
        return replace(self, runs=tuple(items[index] for index in indexes))

    def without(self, indexes: Collection[int]) -> "Listing":
        runs: list[Item | range] = []
        first, waiting = 0, sorted(indexes, reverse=True)
        for run in self.runs:
            end = first + (1 if isinstance(run, Item) else len(self.known(run)))
            while waiting and waiting[-1] < end:
                before = waiting.pop() - first
                runs += [run[:before]] if isinstance(run, range) and before else []
                run, first = run[before + 1 :] if isinstance(run, range) else range(0), first + before + 1
            runs += [run] if run else []
            first = end
        return replace(self, runs=tuple(runs))

    def _cut(self, runs: tuple[Item | range, ...], count: int) -> tuple[tuple[Item | range, ...], ...]:
        for at, run in enumerate(runs):
            if count == 0:
                return runs[:at], runs[at:]
            if isinstance(run, range) and count <= len(self.known(run)) and count < len(run):
                return (*runs[:at], run[:count]), (run[count:], *runs[at + 1 :])
            count -= 1 if isinstance(run, Item) else len(self.known(run))
        return runs, ()

    def whole(self, item: Item) -> tuple[Tree, int]:
        """Its tree and its ply. Raises FeenError for an entry that cannot be read."""
        if item.tree:
            return item.tree, min(item.ply or 0, item.tree.main_length)
        assert self.file
        assert item.origin is not None
        tree, ply = self.file.tree(item.origin)
        for name in self.flips_of(item.origin):
            tree = turned_whole(tree, name) or tree
        return tree, ply if item.ply is None else max(0, min(item.ply, tree.main_length))

    def fault_of(self, item: Item, error: FeenError) -> str:
        """As the editor shows it, if the error is that the entry cannot be read."""
        if self.file and item.origin is not None and not item.tree:
            outcome = self.file.verdict_on(item.origin, self.file.entries[item.origin].text).outcome
            error = outcome if isinstance(outcome, FeenError) else error
        return error.message

    def record_of(self, item: Item) -> Record:
        """The position that it stands for. For an untouched entry, this takes less than its tree does."""
        if item.tree or item.ply is not None or self.flips_of(item.origin):
            tree, ply = self.whole(item)
            return tree.record_at(ply)
        assert self.file
        assert item.origin is not None
        return self.file.read(item.origin).record
