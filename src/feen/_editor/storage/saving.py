"""The state that the page keeps. Each view has the current step, and the page gathers them."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypedDict

from feen._editor.actions import FlipName
from feen._editor.decoding import decode
from feen._editor.edits import list_edits
from feen._editor.edits.texts import after_reading
from feen._editor.state.history import History
from feen._editor.state.listing import Item, Listing
from feen._editor.state.opened import OpenedFile, moves_column
from feen._editor.state.settings import Settings
from feen._editor.state.steps import Box, Step
from feen._editor.state.tree import Tree
from feen._editor.state.tree_edits import starting_at
from feen._editor.storage.packed_trees import pack, unpack
from feen._errors import FeenError
from feen._games.controls import refuse
from feen._position import parse
from feen._record import Record, with_tags
from feen._record.titles import name_of
from feen._render.annotations import checked_caption
from feen._tokens import Epin

VERSION = 3
_USUAL_SETTINGS = Settings()


class Progress(TypedDict):
    """What the page needs to bring its copy of the saved state up to date."""

    version: int
    # The numbers of the oldest, the current and the newest step.
    first: int
    current: int
    last: int
    step: object
    settings: object
    piece: str
    # Which piece of work this is, what to call it, and whether it is only a game's start.
    work: int
    title: str
    isUntouched: bool


class SavedList(TypedDict):
    """The list without its current position, which is in the step. The page keeps the file."""

    file: str | None
    runs: list[object]
    flips: list[str]
    title: str


def progress(history: History, settings: Settings, custom: Epin) -> Progress:
    step, first = history.current, history.forgotten
    record, item = step.record, step.item
    title = name_of(record, item.caption) or record.game.title
    if step.listing is not None:
        name = step.listing.file.name if step.listing.file else f"A list of {len(step.listing):,}"
        title = step.listing.title or name
    is_plain = (
        step.listing is None
        and step.tree.is_bare
        and not (item.arrows or item.caption or record.tags or step.typed)
    )
    return Progress(
        version=VERSION,
        first=first,
        current=first + history.at,
        last=first + len(history.steps) - 1,
        step={
            **_item_data(replace(item, tree=step.tree)),
            "edited": item.tree is not None,
            "rows": [step.ply, step.at],
            "typed": step.typed,
            "box": step.box,
            "corrects": step.corrects,
            "index": step.index,
        },
        settings=dict(vars(settings)),
        piece=str(custom),
        work=step.document_id,
        title=title,
        isUntouched=is_plain and record.position == record.game.start,
    )


def saved_list(listing: Listing) -> SavedList:
    runs = [_item_data(run) if isinstance(run, Item) else [run.start, run.stop] for run in listing.runs]
    return SavedList(
        file=listing.file.id if listing.file else None,
        runs=list(runs),
        flips=list(listing.flips),
        title=listing.title,
    )


def _item_data(item: Item) -> dict[str, object]:
    """A tree with no moves is stored as its record."""
    tree = item.tree
    arrows = list(map(list, item.arrows))
    return {
        "record": tree.start.to_dict() if tree and tree.is_bare else None,
        "tree": pack(tree) if tree and not tree.is_bare else None,
        "cut": item.cut,
        "origin": item.origin,
        "ply": item.ply,
        "arrows": arrows,
        "caption": item.caption,
    }


@dataclass(frozen=True)
class _SavedItem:
    """A step has all of these fields, and an item of a list the first seven."""

    record: object = None
    tree: str | None = None
    # Version 2 lacks it. There an edited entry is only a record, and its moves are still in the file.
    cut: int | None = None
    origin: int | None = None
    ply: int | None = None
    arrows: tuple[tuple[str, ...], ...] = ()
    caption: str = ""
    edited: bool = True
    typed: str | None = None
    box: Box = "feen"
    corrects: bool = True
    index: int = 0
    # A step's `ply` and `at`.
    rows: tuple[int, ...] = ()


@dataclass(frozen=True)
class _SavedList:
    runs: tuple[tuple[int, ...] | _SavedItem, ...]
    file: str | None = None
    flips: tuple[FlipName, ...] = ()
    title: str = ""


@dataclass(frozen=True)
class _Saved:
    steps: tuple[object, ...]
    current: int
    settings: Settings = _USUAL_SETTINGS
    piece: str = "A"
    list: _SavedList | None = None


def restore(data: object, file: OpenedFile | None) -> tuple[History, Settings, Epin, str]:
    """The last part says what could not be restored, if anything."""
    version = data.get("version") if isinstance(data, dict) else None
    if isinstance(version, int) and version > VERSION:
        raise refuse("the saved work comes from a newer version of the editor")
    try:
        saved = decode(_Saved, data)
        if version in range(1, VERSION + 1) and 0 <= saved.current < len(saved.steps):
            history, lack = _history(saved, file)
            return history, saved.settings, Epin.parse(saved.piece), lack
    except FeenError:
        pass
    raise refuse("the saved work is damaged")


def _history(saved: _Saved, file: OpenedFile | None) -> tuple[History, str]:
    """A list comes back without the steps that led to it."""
    if saved.list is None:
        return History(list(map(_lone_step, saved.steps)), saved.current), ""
    step = _lone_step(saved.steps[saved.current])
    if saved.list.file != (file.id if file else None):
        return History([step]), "the list's file was not kept, so only this position is back"
    current = decode(_SavedItem, saved.steps[saved.current])
    stored = [run for run in (*saved.list.runs, current) if isinstance(run, _SavedItem)]
    origins = [each.origin for each in stored if each.origin is not None]
    if file:
        starts = [run[0] for run in saved.list.runs if isinstance(run, tuple) and run]
        file.split_to(max([0, *origins, *starts]) + current.index + 50)
    is_whole = all(each.record is not None or each.tree or each.origin is not None for each in stored)
    if not (is_whole and all(0 <= origin < (len(file.entries) if file else 0) for origin in origins)):
        raise refuse("the list is damaged")
    runs = tuple(
        _listed_item(run, file) if isinstance(run, _SavedItem) else _run(run) for run in saved.list.runs
    )
    listing = Listing(file, runs, saved.list.flips, checked_caption(saved.list.title))
    if not 0 <= current.index < len(listing) or not (current.edited or current.origin is not None):
        raise refuse("the list is damaged")
    item = _listed_item(current, file) if current.edited else replace(_item(current), tree=None)
    typed = step = replace(step, item=item, listing=listing, index=current.index)
    step = list_edits.showing(step, list_edits.up_to_date(step), step.index)
    if typed.typed is not None:
        return History(
            [typed if step.error else replace(typed, tree=step.tree, ply=step.ply, at=typed.at)]
        ), ""
    return History([step.showing(typed.at) if current.rows and step.tree.can_show(typed.at) else step]), ""


def _listed_item(saved: _SavedItem, file: OpenedFile | None) -> Item:
    """An entry that was edited in version 2 gets back the moves that follow its position."""
    item = _item(saved)
    if saved.cut is None and file and item.tree and item.origin is not None:
        with suppress(FeenError):
            tree, ply, _ = Listing(file).whole(Item(origin=item.origin, ply=saved.ply))
            start = item.tree.start
            if not tree.is_bare:
                # A table's moves were a tag then.
                column = moves_column(file.entries[item.origin])
                own = [tag for tag in start._extras.tags if not column or tag.name != column.name]
                start = with_tags(start, tuple(own))
            return replace(item, tree=starting_at(tree, ply).with_start(start), cut=ply)
    return item


def _run(ends: tuple[int, ...]) -> range:
    if len(ends) != 2 or ends[0] < 0:
        raise refuse("a run is damaged")
    return range(*ends)


def _item(saved: _SavedItem) -> Item:
    arrows = tuple((ends[0], ends[1]) for ends in saved.arrows if len(ends) == 2)
    item = Item(None, saved.origin, saved.ply, arrows, checked_caption(saved.caption), max(0, saved.cut or 0))
    if saved.tree:
        tree = unpack(saved.tree)
    elif saved.record is not None:
        tree = Tree(Record.from_dict(saved.record))  # type: ignore[arg-type]
    else:
        return item
    checked = Step(tree, item=item).with_tree(tree, 0, max(0, saved.ply or 0)).item
    return checked if saved.edited else replace(checked, ply=saved.ply)


def _lone_step(data: object) -> Step:
    """A history that was begun in an earlier version and carried on has steps of several forms."""
    match data:
        case [str(feen), str(text)]:
            return replace(after_reading(Step.of(Record(parse(feen))), text), document_id=0)
    saved = decode(_SavedItem, data)
    item = replace(_item(saved), origin=None)
    if item.tree is None:
        raise refuse("a step is damaged")
    ply, at = (*saved.rows, 0, 0)[:2]
    step = Step(item.tree, item=item).with_tree(item.tree, at, max(0, ply))
    return replace(step, typed=saved.typed, box=saved.box, corrects=saved.corrects)
