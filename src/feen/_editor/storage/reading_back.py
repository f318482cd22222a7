"""Save says that a file loses nothing only once it has read that file back."""

import io
from collections.abc import Iterator
from itertools import zip_longest

from feen._board.game import Game, ini_of
from feen._editor.state.entry_text import tree_of
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Item, Listing
from feen._errors import FeenError
from feen._files.entry import Entry, Options
from feen._files.read_entries import parts, read_entry
from feen._formats.tag_names import in_own_names
from feen._reading.requests import has_moves
from feen._record import Record
from feen._record.labels import labels_of
from feen._record.tags import COUNTER_TAGS, PUZZLE_SIDE
from feen._wording import listed

# A format may spell these in its own way, or say them without a tag.
_RESPELT_TAGS = {"variant", "result", "re", "gametype", "手合割", PUZZLE_SIDE.lower(), *COUNTER_TAGS}


def designs_in(listing: Listing) -> tuple[Game, ...]:
    """The designer's games that its entries are in."""
    games = [run.tree.start.game for run in listing.runs if isinstance(run, Item) and run.tree]
    games += listing.file.options.games if listing.file and _names_a_design(listing) else ()
    return tuple(dict.fromkeys(game for game in games if ini_of(game)))


def _names_a_design(listing: Listing) -> bool:
    assert listing.file
    games = listing.file.options.games
    return bool(games) and any(
        tree and tree.start.game in games for _, tree in _trees(listing, only_edited=False)
    )


def unnoted_losses(listing: Listing, data: bytes, options: Options, *, only_edited: bool) -> list[str]:
    """What differs in the first entry that does not come back the same."""
    entries = (entry for part in parts(io.BytesIO(data), options) for entry in part.layout.entries)
    for number, (own, entry) in enumerate(zip_longest(_trees(listing, only_edited), entries), 1):
        if own is None or entry is None:
            return [f"it does not read back as the same number of entries, from number {number:,} on"]
        if own[1] and (differences := _differences(own[1], entry, options)):
            return [f"entry {number:,}: {differences}"]
    return []


def _trees(listing: Listing, only_edited: bool) -> Iterator[tuple[Item, Tree | None]]:
    """None for an entry that cannot be read, or that is written exactly as it came."""
    for item in listing.items():
        try:
            yield item, None if only_edited and not (item.tree or listing.flips) else listing.whole(item)[0]
        except FeenError:
            yield item, None


def _differences(tree: Tree, entry: Entry, options: Options) -> str:
    try:
        request, read = read_entry(entry, options)
    except FeenError as error:
        return f"it cannot be read back, since {error.message}"
    back = (
        tree_of(request, read.records[-1], options.ply)[0]
        if has_moves(request, read)
        else Tree(read.records[-1])
    )
    old, new = _parts_of(tree), _parts_of(back)
    lost = [name for name in old if old[name] != new[name]]
    if not _tag_values(tree.start) <= _tag_values(back.start):
        lost.append("tags")
    return f"it reads back without the same {listed(lost)}" if lost else ""


def _parts_of(tree: Tree) -> dict[str, object]:
    start, nodes = tree.start, [node for node in tree.nodes if not node.ending]
    words = [word for node in tree.nodes for word in f"{node.opening_comment} {node.comment}".split()]
    return {
        "game": start.game,
        "position": (start.position, start.walls, start.promoted),
        "moves": [
            (node.text, ply) for node, ply in zip(tree.nodes, tree.plies, strict=True) if not node.ending
        ],
        "comments": sorted(words),
        "labels": [sorted(labels) for node in nodes if (labels := labels_of(node))],
        "glyphs": [(node.text, sorted(node.glyphs)) for node in nodes if node.glyphs],
    }


def _tag_values(record: Record) -> set[str]:
    tags = in_own_names(record, "pgn")._tags
    return {
        tag.value.strip() for tag in tags if tag.name.lower() not in _RESPELT_TAGS and tag.value.strip("?.* ")
    }
