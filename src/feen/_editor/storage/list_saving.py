"""A list of positions as a file: in any format."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Item, Listing
from feen._editor.state.opened import MOST_ENTRIES
from feen._errors import FeenError
from feen._files.write_entries import joined
from feen._formats import table
from feen._formats.format import Format
from feen._formats.tag_names import shared_name
from feen._reading.converting import holds_moves, write_record, write_tree
from feen._record import Record, with_tags
from feen._record.notes import Note
from feen._record.puzzles import is_puzzle, puzzle_ply, with_puzzle_ply
from feen._record.tags import Tag
from feen._wording import plural

_MOST_NOTES = 12


class SavedFile(NamedTuple):
    data: bytes
    notes: list[str]
    # Whether it is in UTF-8 although the file that it came from was not.
    is_recoded: bool = False


def has_title(format: Format | None) -> bool:
    """Whether it has a title, which can take a caption."""
    return bool(format and format.tag_names in ("kif", "sgf"))


class Losses:
    """Each kind of loss once, with the first entry that it befalls and a count of the others."""

    def __init__(self) -> None:
        self._first: dict[str, str] = {}
        self._counts: Counter[str] = Counter()
        self.number = 0

    def add(self, message: str, kind: str = "") -> None:
        self._first.setdefault(kind or message, f"entry {self.number:,}: {message}")
        self._counts[kind or message] += 1

    def add_notes(self, notes: list[Note] | tuple[Note, ...]) -> None:
        for note in notes:
            self.add(note.message, note.code)

    def of_item(self, number: int, item: Item, format: Format | None = None) -> None:
        self.number = number
        if item.caption and not has_title(format):
            self.add("this format has no place for a caption")
        if item.typed and item.typed.origin != "file":
            self.add("the text in its box has an error, so it is saved as it was before that", "typed")
        if item.cut:
            self.add(
                f"it is saved without the {plural(item.cut, 'move')} before the position that was edited",
                "cut",
            )

    def of_tree(self, tree: Tree) -> None:
        if tree.aside_count:
            self.add(
                f"it is saved without the {plural(tree.aside_count, 'move')} set aside as illegal", "aside"
            )

    def lines(self) -> list[str]:
        others = {kind: count - 1 for kind, count in self._counts.items()}
        return [
            f"{first} (and likewise {others[kind]:,} more)" if others[kind] else first
            for kind, first in self._first.items()
        ][:_MOST_NOTES]


def in_format(listing: Listing, format: Format, index: int, at: int | None) -> SavedFile:
    """`at` is the row on the board, if the entry at `index` stands for another."""
    if listing.file:
        listing.file.split_to(MOST_ENTRIES + 1)
    texts: list[str] = []
    losses = Losses()
    with joined(format, texts.append) as add:
        for number, item in enumerate(listing.items(), 1):
            losses.of_item(number, item, format)
            try:
                add(_text(listing, item, at if number == index + 1 else None, format, losses))
            except FeenError as error:
                losses.add(f"it is left out: {listing.fault_of(item, error)}", "left out")
    text = "".join(texts)
    # Without the mark, Excel takes UTF-8 for its own code page.
    encoding = "utf-8-sig" if format is table.FORMAT and not text.isascii() else "utf-8"
    return SavedFile(text.encode(encoding, "replace"), losses.lines())


def _text(listing: Listing, item: Item, at: int | None, format: Format, losses: Losses) -> str:
    file, origin = listing.file, item.origin
    if (
        file
        and origin is not None
        and item == Item(origin=origin)
        and at is None
        and not (format.write_tree or listing.flips_of(origin))
    ):
        # No tree is needed for a position alone.
        read = file.read(origin)
        writing = write_record(read.record, format, names_game=True)
        if read.has_more:
            losses.add(f"{format.title} has no place for its moves and comments", "moves")
        losses.add_notes(writing.notes)
        return writing.text
    tree, ply = listing.whole(item)
    losses.of_tree(tree)
    return entry_text(tree, ply, item, format, losses, at)


def _titled(record: Record, caption: str, losses: Losses) -> Record:
    titles = [tag.value for tag in record._tags if shared_name(tag.name) == "Title"]
    if not titles:
        return with_tags(record, (*record._tags, Tag("Title", caption)))
    if caption not in titles:
        losses.add("it has a title already, so there is no place for its caption")
    return record


def saying_where_it_begins(tree: Tree, ply: int) -> Tree:
    """An edit may have given a puzzle's first move to the other side."""
    if ply > 1 or not is_puzzle(tree.start) or puzzle_ply(tree.start) == ply or not tree.main_length:
        return tree
    return replace(tree, start=with_puzzle_ply(tree.start, ply))


def entry_text(
    tree: Tree, ply: int, item: Item, format: Format, losses: Losses, at: int | None = None
) -> str:
    """All of it if the format has its moves, or else the position that it stands for, or that at a row."""
    tree = saying_where_it_begins(tree, ply)
    if format.write_tree and item.arrows:
        node = tree.nodes[ply]
        tree = tree.with_node(
            ply, node._replace(arrows=(*node.arrows, *((*each, "green") for each in item.arrows)))
        )
    elif item.arrows:
        losses.add(f"{format.title} has no place for arrows")
    if item.caption and has_title(format):
        tree = tree.with_record(_titled(tree.start, item.caption, losses))
    moves = tree.playable()
    if moves.is_bare:
        writing = write_record(tree.start, format, names_game=True)
    elif holds_moves(format, tree.start.game, tree.text_format):
        writing = write_tree(moves, format, names_game=True)
    else:
        writing = write_record(tree.record_at(ply if at is None else at), format, names_game=True)
        losses.add(f"{format.title} has no place for its moves and comments", "moves")
    losses.add_notes(writing.notes)
    return writing.text
