"""Flips and turns, of one entry or of the whole list."""

from dataclasses import replace

from feen._editor.actions import FlipName, TransformName
from feen._editor.edits.list_edits import showing, up_to_date
from feen._editor.state.listing import Item, Listing
from feen._editor.state.steps import Step
from feen._editor.state.transforms import transformed_tree, turning
from feen._excerpt import quote
from feen._games.setup import Setup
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


def transform(step: Step, name: TransformName, keep_marks: bool) -> tuple[Step, str]:
    item = _transformed(replace(step.item, tree=step.tree, ply=step.ply), name, keep_marks)
    assert item.tree
    if not step.error and (item.tree, item.arrows) == (step.tree, step.item.arrows):
        return step, _ANNOUNCEMENTS[name]
    following = replace(step, item=item).with_tree(
        item.tree, step.at if item.ply == step.ply else 0, item.ply
    )
    dropped = _dropped(step.tree.record_at(step.ply), item.tree.record_at(following.ply))
    return following, _ANNOUNCEMENTS[name] + (f"; this dropped {listed(dropped)}" if dropped else "")


def _transformed(item: Item, name: TransformName, keep_marks: bool = True) -> Item:
    assert item.tree
    before, turn = item.ply or 0, turning(item.tree.start, name)
    tree, ply = transformed_tree(item.tree, before, name, keep_marks)
    arrows = tuple((turn.name(start), turn.name(end)) for start, end in item.arrows)
    return replace(item, tree=tree, ply=ply, arrows=arrows, cut=item.cut + before - ply)


def flip_list(step: Step, name: FlipName) -> tuple[Step, str]:
    listing = up_to_date(step)
    # A game that has no such flip refuses it here.
    transformed_tree(step.tree, step.ply, name)
    runs = tuple(_flipped(listing, run, name) if isinstance(run, Item) else run for run in listing.runs)
    flips = tuple(sorted({*listing.flips} ^ {name}))
    following = showing(step, replace(listing, runs=runs, flips=flips), step.index)
    return following, f"every position: {_ANNOUNCEMENTS[name]}"


def _flipped(listing: Listing, item: Item, name: FlipName) -> Item:
    if not (item.tree or item.arrows):
        return item
    tree, ply, cut = listing.whole(item)
    return _transformed(replace(item, tree=tree, ply=ply, cut=cut), name)


def _dropped(before: Record, after: Record) -> list[str]:
    old, new = (Setup.of(each.position, each.game) for each in (before, after))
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
