"""The state that the page keeps. Each view has the current step, and the page gathers them."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypedDict

from feen._board.game import Game, designed, ini_of
from feen._editor.actions import FlipName
from feen._editor.decoding import decode
from feen._editor.edits import list_edits
from feen._editor.edits.texts import after_paste
from feen._editor.state.display import Settings
from feen._editor.state.entry_tree import Tree
from feen._editor.state.history import History
from feen._editor.state.listing import Box, Item, Listing, Origin, Typed
from feen._editor.state.opened import OpenedFile, moves_column
from feen._editor.state.steps import UndoStep
from feen._editor.storage.share_link import pack, unpack
from feen._errors import FeenError, refuse
from feen._position import parse
from feen._record import Record, with_tags
from feen._record.puzzles import name_of
from feen._render.annotations import checked_caption
from feen._tokens import Epin
from feen._wording import plural

VERSION = 4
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
    # Which piece of work this is, what to call it, and whether it is only a start or an empty board.
    work: int
    title: str
    # What tells it from other work of that name.
    detail: str
    isUntouched: bool


class SavedList(TypedDict):
    """The list without its current position, which is in the step. The page keeps the file."""

    file: str | None
    runs: list[object]
    # The designer's games that the file may name, each as a variants.ini.
    rules: list[str]
    flips: list[str]
    # What a file that was added later does not get of them.
    missed: list[object]
    title: str


def progress(history: History, settings: Settings, custom: Epin) -> Progress:
    step, first = history.current, history.forgotten
    record, item = step.record, step.item
    title = name_of(record, item.caption) or record.game.title
    if step.listing is not None:
        name = step.listing.file.name if step.listing.file else f"A list of {len(step.listing):,}"
        title = step.listing.title or name
    # An emptied box is on the way to something else, and is no work to come back to.
    typed = step.typed if step.typed and (step.typed.text.strip() or step.is_mending) else None
    return Progress(
        version=VERSION,
        first=first,
        current=first + history.at,
        last=first + len(history.steps) - 1,
        step={
            **_item_data(replace(item, tree=step.tree, typed=typed)),
            "edited": item.tree is not None,
            "rows": [step.ply, step.at],
            "index": step.index,
            "work": step.work,
            "listed": step.listing is not None,
        },
        settings=dict(vars(settings)),
        piece=str(custom),
        work=step.work or 0,
        title=title,
        detail=_detail(step, title),
        isUntouched=step.listing is None and step.is_blank and not (typed and step.error),
    )


def _detail(step: UndoStep, title: str) -> str:
    tree = step.tree
    parts = [tree.start.game.title, name_of(step.record, step.item.caption)]
    if step.listing is not None:
        parts.insert(0, f"Entry {step.index + 1:,} of {len(step.listing):,}")
    if count := sum(not node.ending for node in tree.nodes[1:]):
        first_moves = " ".join(node.text for node in tree.nodes[1 : 1 + min(6, tree.main_length)])
        parts.append(f"{plural(count, 'move')}: {first_moves}".removesuffix(": "))
    return " · ".join(part for part in parts if part and part != title)


def saved_list(listing: Listing) -> SavedList:
    runs = [_item_data(run) if isinstance(run, Item) else [run.start, run.stop] for run in listing.runs]
    return SavedList(
        file=listing.file.id if listing.file else None,
        runs=list(runs),
        rules=list(map(ini_of, listing.file.options.games)) if listing.file else [],
        flips=list(listing.flips),
        missed=[{"origin": origin, "flips": list(flips)} for origin, flips in listing.missed_flips],
        title=listing.title,
    )


def _item_data(item: Item) -> dict[str, object]:
    """A tree with no moves is stored as its record."""
    tree, typed = item.tree, item.typed
    arrows = list(map(list, item.arrows))
    return {
        "typed": typed and typed.text,
        "box": typed.box if typed else "feen",
        "source": typed.origin if typed else "typed",
        "before": _item_data(typed.before) if typed and typed.before else None,
        "record": tree.start.to_dict() if tree and tree.is_bare else None,
        "tree": pack(tree) if tree and not tree.is_bare else None,
        "cut": item.cut,
        "origin": item.origin,
        "ply": item.ply,
        "arrows": arrows,
        "caption": item.caption,
    }


@dataclass(frozen=True)
class _RestoredItem:
    """A step has all of these fields, and an item of a list those up to `before`."""

    record: object = None
    tree: str | None = None
    # Version 2 lacks it. There an edited entry is only a record, and its moves are still in the file.
    cut: int | None = None
    origin: int | None = None
    ply: int | None = None
    arrows: tuple[tuple[str, ...], ...] = ()
    caption: str = ""
    typed: str | None = None
    box: Box = "feen"
    source: Origin = "typed"
    before: object = None
    edited: bool = True
    index: int = 0
    # Version 3 lacks these two.
    work: int | None = None
    listed: bool = False
    # A step's `ply` and `at`.
    rows: tuple[int, ...] = ()


@dataclass(frozen=True)
class _MissedFlips:
    origin: int
    flips: tuple[FlipName, ...]


@dataclass(frozen=True)
class _RestoredList:
    runs: tuple[tuple[int, ...] | _RestoredItem, ...]
    file: str | None = None
    rules: tuple[str, ...] = ()
    flips: tuple[FlipName, ...] = ()
    missed: tuple[_MissedFlips, ...] = ()
    title: str = ""


@dataclass(frozen=True)
class _RestoredState:
    steps: tuple[object, ...]
    current: int
    settings: Settings = _USUAL_SETTINGS
    piece: str = "A"
    list: _RestoredList | None = None


def restore(data: object, file: OpenedFile | None) -> tuple[History, Settings, Epin, str]:
    """The last part says what could not be restored, if anything."""
    version = data.get("version") if isinstance(data, dict) else None
    if isinstance(version, int) and version > VERSION:
        raise refuse("the saved work comes from a newer version of the editor")
    try:
        saved = decode(_RestoredState, data)
        if version in range(1, VERSION + 1) and 0 <= saved.current < len(saved.steps):
            history, lack = _history(saved, file)
            return history, saved.settings, Epin.parse(saved.piece), lack
    except FeenError:
        pass
    raise refuse("the saved work is damaged")


def designs_of_file(data: object) -> tuple[Game, ...]:
    """Version 3 has only the current entry's."""
    current, saved = restore(data, None)[0].current.record.game, decode(_RestoredState, data)
    if not (saved.list and saved.list.rules):
        return designed(current)
    from feen._games.designer import defined_game

    return tuple(map(defined_game, saved.list.rules))


def _history(saved: _RestoredState, file: OpenedFile | None) -> tuple[History, str]:
    """A list comes back without the steps that led to it."""
    if saved.list is None:
        steps = list(map(_lone_step, saved.steps))
        if all(step.work is None for step in steps):
            # An older version does not say whose steps are whose, so no other may pass for this work's.
            steps = [replace(step, work=0 if at == saved.current else 1) for at, step in enumerate(steps)]
        return History(steps, saved.current), ""
    step = _lone_step(saved.steps[saved.current])
    if saved.list.file != (file.id if file else None):
        return History([step]), "the list's file was not kept, so only this position is back"
    current = decode(_RestoredItem, saved.steps[saved.current])
    stored = [run for run in (*saved.list.runs, current) if isinstance(run, _RestoredItem)]
    origins = [each.origin for each in stored if each.origin is not None]
    if file:
        starts = [run[0] for run in saved.list.runs if isinstance(run, tuple) and run]
        file.split_to(max([0, *origins, *starts]) + current.index + 50)
    is_whole = all(each.record is not None or each.tree or each.origin is not None for each in stored)
    if not (is_whole and all(0 <= origin < (len(file.entries) if file else 0) for origin in origins)):
        raise refuse("the list is damaged")
    runs = tuple(
        _listed_item(run, file) if isinstance(run, _RestoredItem) else _run(run) for run in saved.list.runs
    )
    missed = tuple((each.origin, each.flips) for each in saved.list.missed)
    listing = Listing(file, runs, saved.list.flips, checked_caption(saved.list.title), missed)
    if not 0 <= current.index < len(listing) or not (current.edited or current.origin is not None):
        raise refuse("the list is damaged")
    item = _listed_item(current, file) if current.edited else replace(_item(current), tree=None)
    if item.typed and not current.edited and not _can_be_read(listing, item):
        item = replace(item, typed=replace(item.typed, origin="file"))
    step = replace(step, listing=listing, work=current.work)
    if next(listing.items(current.index)) != item:
        listing = listing.spliced(current.index, 1, item)
    at, step = step.at, list_edits.showing(step, listing, current.index)
    return History([replace(step, at=at) if current.rows and step.tree.can_show(at) else step]), ""


def _can_be_read(listing: Listing, item: Item) -> bool:
    with suppress(FeenError):
        return bool(listing.whole(item))
    return False


def _listed_item(saved: _RestoredItem, file: OpenedFile | None) -> Item:
    """An entry that was edited in version 2 gets back the moves that follow its position."""
    item = _item(saved)
    if saved.cut is None and file and item.tree and item.origin is not None:
        with suppress(FeenError):
            tree, ply = Listing(file).whole(Item(origin=item.origin, ply=saved.ply))
            start = item.tree.start
            if not tree.is_bare:
                # A table's moves were a tag then.
                column = moves_column(file.entries[item.origin])
                own = [tag for tag in start._tags if not column or tag.name != column.name]
                start = with_tags(start, tuple(own))
            return replace(item, tree=tree.starting_at(ply).with_start(start), cut=ply)
    return item


def _run(ends: tuple[int, ...]) -> range:
    if len(ends) != 2 or ends[0] < 0:
        raise refuse("a run is damaged")
    return range(*ends)


def _item(saved: _RestoredItem) -> Item:
    arrows = tuple((ends[0], ends[1]) for ends in saved.arrows if len(ends) == 2)
    item = Item(
        origin=saved.origin,
        ply=saved.ply,
        arrows=arrows,
        caption=checked_caption(saved.caption),
        typed=_typed(saved),
        cut=max(0, saved.cut or 0),
    )
    if saved.tree:
        tree = unpack(saved.tree)
    elif saved.record is not None:
        tree = Tree(Record.from_dict(saved.record))  # type: ignore[arg-type]
    else:
        return item
    checked = UndoStep(tree=tree, item=item).with_tree(tree, 0, max(0, saved.ply or 0)).item
    return checked if saved.edited else replace(checked, ply=saved.ply)


def _typed(saved: _RestoredItem) -> Typed | None:
    if saved.typed is None or not (saved.typed.strip() or saved.origin is not None):
        return None
    before = _item(replace(decode(_RestoredItem, saved.before or {}), typed=None))
    return Typed(saved.typed, saved.box, saved.source, replace(before, ply=None) if before.tree else None)


def _lone_step(data: object) -> UndoStep:
    """A history that was begun in an earlier version and carried on has steps of several forms."""
    match data:
        case [str(feen), str(text)]:
            step = after_paste(UndoStep.of(Tree(Record(parse(feen)))), text)
            return replace(step, typed=None) if text == feen else step
    saved = decode(_RestoredItem, data)
    item = _item(saved)
    if item.tree is None:
        raise refuse("a step is damaged")
    ply, at = (*saved.rows, 0, 0)[:2]
    step = UndoStep(tree=item.tree, item=replace(item, origin=None, typed=None)).with_tree(
        item.tree, at, max(0, ply)
    )
    typed = item.typed and replace(
        item.typed, origin="pasted" if item.typed.origin == "file" else item.typed.origin
    )
    # One entry of a list must never be kept in the place of that list.
    return replace(step, typed=typed, work=None if saved.listed else saved.work)
