"""Opening a list of positions, getting about in it, and changing it."""

import io
from dataclasses import replace
from itertools import islice

from feen._board.game import Game, designed
from feen._editor import actions
from feen._editor.edits import board_edits, line_edits
from feen._editor.edits.texts import as_damaged, is_ini
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Item, Listing, Typed
from feen._editor.state.opened import OpenedFile
from feen._editor.state.steps import UndoStep
from feen._errors import ErrorCode, FeenError, refuse
from feen._files.entry import Options
from feen._formats.format import Ply
from feen._record import start_record, with_tags
from feen._render.annotations import checked_caption
from feen._wording import plural


def open_list(given: actions.File, games: tuple[Game, ...]) -> tuple[Listing, str]:
    """A variants.ini gives the start of each of its games."""
    data = bytes_of(given)
    if not is_ini(data[:200_000].decode("utf-8-sig", "replace")):
        file, assumption = open_file(given, games, data)
        return Listing(file), assumption
    from feen._games.designer import load_games

    items = tuple(Item(Tree(start_record(game))) for game in load_games(io.BytesIO(data)))
    return Listing(None, items), f"{given.name} has {plural(len(items), 'game')}"


def designs_at_hand(step: UndoStep) -> tuple[Game, ...]:
    """The designer's games that are open, the current one first."""
    trees = [step.tree, *(run.tree for run in step.whole_list().runs if isinstance(run, Item) and run.tree)]
    games = [game for tree in trees for game in designed(tree.start.game)]
    return tuple(dict.fromkeys([*games, *(step.file.options.games if step.file else ())]))


def bytes_of(given: actions.File) -> bytes:
    from binascii import Error, a2b_base64

    try:
        return a2b_base64(given.data)
    except (Error, ValueError):
        raise refuse("the file did not arrive whole") from None


def open_file(given: actions.File, games: tuple[Game, ...], data: bytes = b"") -> tuple[OpenedFile, str]:
    """The file, and what was assumed about it. It may name the designer's `games`."""
    data = data or bytes_of(given)
    options = Options(
        given.format, given.game, _ply(given.ply or ""), given.column, given.encoding, games=games
    ).checked()
    file = _started(given.name, data, options)
    fault = file.entries[0].fault
    if fault and fault.code is ErrorCode.AMBIGUOUS:
        return _by_first_column(given.name, data, options)
    if fault and not file.parts[0].layout.title and len(file.entries) == 1:
        raise refuse(f"{given.name}: {fault.message}")
    return file, ""


def _ply(text: str) -> Ply | None:
    """The editor steps through each game itself, so it has no use for "all" as a ply."""
    if text.isdecimal() and len(text) < 10:
        return int(text)
    return "last" if text == "last" else None


def _started(name: str, data: bytes, options: Options) -> OpenedFile:
    file = OpenedFile(name, data, options)
    file.split_to(50)
    if not file.entries:
        raise refuse(f"{name} holds no position")
    return file


def _by_first_column(name: str, data: bytes, options: Options) -> tuple[OpenedFile, str]:
    for column in range(1, 100):
        file = _started(name, data, options._replace(column=column))
        try:
            file.read(0)
        except FeenError:
            continue
        return file, f"several columns hold positions, and column {column} was taken"
    raise refuse(f"{name}: no column's first position can be read")


def showing(step: UndoStep, listing: Listing, index: int) -> UndoStep:
    """An entry that cannot be read is shown as its text, to be mended."""
    index = max(0, min(index, len(listing) - 1))
    item = next(listing.items(index))
    typed, item = item.typed, replace(item, typed=None)
    try:
        tree, ply = listing.whole(item)
    except FeenError:
        assert listing.file
        assert item.origin is not None
        entry = listing.file.entries[item.origin]
        empty = board_edits.clear(step.record).record
        tree, ply, typed = Tree(with_tags(empty, entry.tags)), 0, typed or Typed(entry.text, "own", "file")
    shown = UndoStep(
        tree=tree, typed=typed, item=item, listing=listing, index=index, work=step.work, ply=ply, at=ply
    )
    return as_damaged(shown) if shown.is_damaged else shown


def go_to(step: UndoStep, action: actions.Choose) -> UndoStep:
    return showing(step, step.whole_list(), step.index + action.by if action.to is None else action.to)


def go_to_next_bad(step: UndoStep) -> UndoStep:
    listing = step.whole_list()
    bad = set(listing.file.bad) if listing.file else set()
    for start, stop in ((step.index + 1, None), (0, step.index + 1)):
        for index, item in enumerate(islice(listing.items(start), stop), start):
            if item.origin in bad and item.tree is None:
                return showing(step, listing, index)
    raise refuse("every entry can be read")


def go_to_ply(step: UndoStep, action: actions.Ply) -> UndoStep:
    """Choose the position of its main line that the entry stands for. A step in a variation stays there."""
    if not step.tree.main_length:
        raise refuse("this position has no moves to step through")
    if action.to is None and step.at > step.tree.main_length:
        return line_edits.walk(step, actions.Walk("back" if action.by < 0 else "on"))
    ply = max(0, min(step.at + action.by if action.to is None else action.to, step.tree.main_length))
    if step.is_damaged:
        return step.showing(ply)
    return replace(step, typed=None, item=replace(step.item, ply=ply), ply=ply, at=ply)


def set_title(step: UndoStep, action: actions.Title) -> UndoStep:
    if step.listing is None:
        raise refuse("only a list has a title")
    return replace(step, listing=replace(step.listing, title=checked_caption(action.text)))


def change(step: UndoStep, action: actions.ChangeList) -> tuple[UndoStep, str]:
    listing, index = step.whole_list(), step.index
    item = next(listing.items(index))
    match action.change:
        case "add":
            added = Item(Tree(board_edits.start(step.record).record))
            return showing(step, listing.spliced(index + 1, 0, added), index + 1), "a position was added"
        case "from_here":
            added = Item(step.tree.starting_at(step.at))
            announcement = "this position is a new entry, with the moves that follow it"
            return showing(step, listing.spliced(index + 1, 0, added), index + 1), announcement
        case "duplicate":
            return showing(
                step, listing.spliced(index + 1, 0, item), index + 1
            ), "the position was duplicated"
        case "delete":
            if len(listing) == 1:
                raise refuse("this is the list's only position; use Close to end the list")
            return showing(step, listing.spliced(index, 1), index), f"position {index + 1:,} was deleted"
        case "up" | "down":
            target = index - 1 if action.change == "up" else index + 1
            if not 0 <= target < len(listing):
                raise refuse(f"this is already the {'first' if target < 0 else 'last'} position")
            moved = listing.spliced(index, 1).spliced(target, 0, item)
            return showing(step, moved, target), f"this is now position {target + 1:,}"
    alone = replace(item, tree=step.tree, origin=None, ply=step.ply, typed=None)
    return UndoStep(tree=step.tree, item=alone, ply=step.ply, at=step.at), "the list was closed"
