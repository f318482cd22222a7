"""The editor's stored forms: the share link, and the state that the page keeps.

Each view has the current step, and the page gathers them.
"""

import re
from dataclasses import dataclass, replace
from typing import TypedDict

from feen._editor.decoding import decode
from feen._editor.edits import list_edits
from feen._editor.edits.texts import after_reading
from feen._editor.state.history import History
from feen._editor.state.listing import MOST_ARROWS, Item, Listing, name_of
from feen._editor.state.opened import OpenedFile
from feen._editor.state.steps import Box, Step
from feen._errors import FeenError
from feen._formats.share import link_fragment, split_fragment, with_parameters
from feen._games.controls import refuse
from feen._position import parse
from feen._record import Record
from feen._render.annotations import LONGEST_CAPTION, checked_caption
from feen._tokens import Epin, Side

VERSION = 2
_SHARED_SETTINGS = ("flipped", "letters", "marks", "monochrome")
_ARROW = re.compile(r"(\w+)-(\w+)")


@dataclass(frozen=True)
class Settings:
    """Saved state that lacks a setting gets its default."""

    flipped: bool = False
    letters: bool = False
    keep_marks: bool = True
    # Whether to show the marks that follow from the position, and hands that the game does not have.
    marks: bool = False
    hands: bool = False
    monochrome: bool = False

    @property
    def near_side(self) -> Side:
        return Side.SECOND if self.flipped else Side.FIRST


def share_link(step: Step, settings: Settings) -> str:
    parameters = {
        "view": ",".join(name for name in _SHARED_SETTINGS if getattr(settings, name)),
        "arrows": ",".join(map("-".join, step.item.arrows)),
        "caption": step.item.caption,
    }
    return link_fragment(step.record, {name: value for name, value in parameters.items() if value})


def after_link(step: Step, settings: Settings, fragment: str) -> tuple[Step, Settings]:
    text, parameters = split_fragment(fragment)
    step = after_reading(Step(step.record, document_id=step.document_id), text)
    if step.error:
        return step, settings
    arrows = tuple(_ARROW.findall(parameters.get("arrows", "")))[:MOST_ARROWS]
    item = Item(arrows=arrows, caption=checked_caption(parameters.get("caption", "")[:LONGEST_CAPTION]))
    linked = replace(step, item=item).with_record(with_parameters(step.record, parameters))
    shown = parameters.get("view", "").split(",")
    return replace(linked, typed=step.typed), replace(
        settings, **{name: name in shown for name in _SHARED_SETTINGS}
    )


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


def progress(history: History, settings: Settings, custom: Epin) -> Progress:
    step, first = history.current, history.forgotten
    record, item = step.record, step.item
    title = name_of(record, item.caption) or record.game.title
    if step.listing is not None:
        title = step.listing.file.name if step.listing.file else f"A list of {len(step.listing):,}"
    is_plain = step.listing is None and not (item.arrows or item.caption or record.tags or step.typed)
    return Progress(
        version=VERSION,
        first=first,
        current=first + history.at,
        last=first + len(history.steps) - 1,
        step={
            **_item_data(replace(item, record=record)),
            "edited": item.record is not None,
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
    return SavedList(file=listing.file.id if listing.file else None, runs=list(runs))


def _item_data(item: Item) -> dict[str, object]:
    record = None if item.record is None else item.record.to_dict()
    arrows = list(map(list, item.arrows))
    return {
        "record": record,
        "origin": item.origin,
        "ply": item.ply,
        "arrows": arrows,
        "caption": item.caption,
    }


@dataclass(frozen=True)
class _SavedItem:
    """A step has all of these fields, and an item of a list the first five."""

    record: object = None
    origin: int | None = None
    ply: int | None = None
    arrows: tuple[tuple[str, ...], ...] = ()
    caption: str = ""
    edited: bool = True
    typed: str | None = None
    box: Box = "feen"
    corrects: bool = True
    index: int = 0


@dataclass(frozen=True)
class _SavedList:
    runs: tuple[tuple[int, ...] | _SavedItem, ...]
    file: str | None = None


@dataclass(frozen=True)
class _Saved:
    steps: tuple[object, ...]
    current: int
    settings: Settings = Settings()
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
    runs = tuple(_item(run) if isinstance(run, _SavedItem) else _run(run) for run in saved.list.runs)
    item = _item(current) if current.edited else replace(_item(current), record=None)
    items = [run for run in (*runs, item) if isinstance(run, Item)]
    origins = [each.origin for each in items if each.origin is not None]
    if file:
        starts = [run.start for run in runs if isinstance(run, range)]
        file.split_to(max([0, *origins, *starts]) + current.index + 50)
    listing, count = Listing(file, runs), len(file.entries) if file else 0
    is_whole = all(each.record is not None or each.origin is not None for each in items)
    if not (
        is_whole and 0 <= current.index < len(listing) and all(0 <= origin < count for origin in origins)
    ):
        raise refuse("the list is damaged")
    step = replace(step, item=item, listing=listing, index=current.index)
    return History(
        [step if step.typed else list_edits.showing(step, list_edits.up_to_date(step), step.index)]
    ), ""


def _run(ends: tuple[int, ...]) -> range:
    if len(ends) != 2 or ends[0] < 0:
        raise refuse("a run is damaged")
    return range(*ends)


def _item(saved: _SavedItem) -> Item:
    arrows = tuple((ends[0], ends[1]) for ends in saved.arrows if len(ends) == 2)
    item = Item(None, saved.origin, saved.ply, arrows, checked_caption(saved.caption))
    if saved.record is None:
        return item
    record = Record.from_dict(saved.record)  # type: ignore[arg-type]
    return Step(record, item=item).with_record(record).item


def _lone_step(data: object) -> Step:
    """A history that was begun in version 1 and carried on has steps of both forms."""
    match data:
        case [str(feen), str(text)]:
            return replace(after_reading(Step(Record(parse(feen))), text), document_id=0)
    saved = decode(_SavedItem, data)
    item = replace(_item(saved), origin=None, ply=None)
    if item.record is None:
        raise refuse("a step is damaged")
    return Step(item.record, saved.typed, saved.box, saved.corrects, item)
