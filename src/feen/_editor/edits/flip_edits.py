"""Flips and turns, of one entry or of the whole list."""

from dataclasses import replace

from feen._board.board import Board
from feen._editor.actions import FlipName, TransformName
from feen._editor.edits.list_edits import showing
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Item, Listing
from feen._editor.state.steps import UndoStep
from feen._editor.state.transforms import transformed_record, transformed_tree, turned_whole, turning
from feen._excerpt import quote
from feen._record import Record
from feen._wording import listed

_ANNOUNCEMENTS: dict[TransformName, str] = {
    "flip_colors": "colours flipped",
    "flip_files": "mirrored left to right",
    "flip_ranks": "mirrored top to bottom",
    "flip_layers": "layers reversed",
    "rotate": "rotated clockwise",
    "swap_sides": "sides swapped",
}


def transform(step: UndoStep, name: TransformName, keep_marks: bool) -> tuple[UndoStep, str]:
    """The whole entry turns. If some move cannot, the entry stays, and its position turns as a new one."""
    tree = None if step.is_damaged else turned_whole(step.tree, name, keep_marks)
    if tree is None:
        step = step.branched()
        tree = transformed_tree(step.tree, name, keep_marks)
    item = _with_arrows_turned(step.item, step.tree, name)
    if not step.error and (tree, item.arrows) == (step.tree, step.item.arrows):
        return step, _ANNOUNCEMENTS[name]
    following = replace(step, item=item).with_tree(tree, step.at)
    dropped = _dropped(step.record, following.record)
    return following, _ANNOUNCEMENTS[name] + (f"; this dropped {listed(dropped)}" if dropped else "")


def _with_arrows_turned(item: Item, before: Tree, name: TransformName) -> Item:
    turn = turning(before.start, name)
    return replace(item, arrows=tuple((turn.name(start), turn.name(end)) for start, end in item.arrows))


def flip_list(step: UndoStep, name: FlipName) -> tuple[UndoStep, str]:
    listing = step.whole_list()
    # A game that has no such flip refuses it here.
    transformed_record(step.tree.start, name)
    runs = tuple(_flipped(listing, run, name) if isinstance(run, Item) else run for run in listing.runs)
    flips = tuple(sorted({*listing.flips} ^ {name}))
    following = showing(step, replace(listing, runs=runs, flips=flips), step.index)
    exception = ", but for any whose moves cannot be, such as castling" if name == "flip_files" else ""
    dropped = _dropped(step.record, following.record)
    words = f"every entry: {_ANNOUNCEMENTS[name]}{exception}"
    return following, words + (f"; in this one, that dropped {listed(dropped)}" if dropped else "")


def _flipped(listing: Listing, item: Item, name: FlipName) -> Item:
    if not (item.tree or item.arrows):
        return item
    tree, ply = listing.whole(item)
    turned = turned_whole(tree, name)
    return replace(_with_arrows_turned(item, tree, name), tree=turned, ply=ply) if turned else item


def _dropped(before: Record, after: Record) -> list[str]:
    old, new = (Board.of(each.position, each.game) for each in (before, after))
    losses = {
        "castling": len(new.rooks) < len(old.rooks) or len(after._extras.gates) < len(before._extras.gates),
        "en passant": old.stepped is not None and new.stepped is None,
        "the walls": len(after.walls) < len(before.walls),
        "the ~ of promoted pieces": len(after.promoted) < len(before.promoted),
    }
    # A player's tag may only have gone to the other side.
    values = set(after.tags.values())
    tags = [name for name, value in before.tags.items() if name not in after.tags and value not in values]
    return [
        *(words for words, is_lost in losses.items() if is_lost),
        *(f"the tag {quote(name)}" for name in tags),
    ]
