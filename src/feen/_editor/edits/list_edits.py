"""Opening a list of positions, getting about in it, and changing it."""

import io
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from feen._board.game import Game, designed
from feen._editor import actions
from feen._editor.edits import board_edits, line_edits
from feen._editor.edits.texts import as_damaged, is_ini
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Item, Listing, Typed
from feen._editor.state.opened import MOST_ENTRIES, Given, OpenedFile
from feen._editor.state.steps import UndoStep
from feen._errors import ErrorCode, FeenError, refuse
from feen._files.entry import Options
from feen._formats.format import Ply
from feen._record import start_record, with_tags
from feen._render.annotations import checked_caption
from feen._wording import listed, plural

# A message has room for so many of the lines that the engine reads otherwise.
_MOST_DIFFERENCES = 3


def opened(step: UndoStep, action: actions.OpenFile) -> tuple[UndoStep, str]:
    """New work, or more entries after those of the list. A variants.ini alone gives its games' starts."""
    rules = [_designs_in(each) for each in files_of(action.file)]
    following, words = _opened_with(step, action, tuple(game for games, _ in rules for game in games))
    return following, "; ".join([words, *(caution for _, caution in rules if caution)])


def _opened_with(step: UndoStep, action: actions.OpenFile, designs: tuple[Game, ...]) -> tuple[UndoStep, str]:
    files, listing = files_of(action.file), step.whole_list()
    games = tuple(dict.fromkeys([*designs, *designs_at_hand(step)]))
    given, assumption = _checked(files, games)
    starts = tuple(Item(Tree(start_record(game))) for game in designs if not given)
    names = listed([each.name for each in files]) if len(files) < 4 else plural(len(files), "file")
    verb = "is" if len(files) == 1 else "are"
    if action.add:
        added = (
            _with_files(listing, given, games) if given else replace(listing, runs=(*listing.runs, *starts))
        )
        return showing(step, added, len(listing)), assumption or f"{names} {verb} added to the list"
    if starts:
        listing, assumption = Listing(None, starts), f"{names} has {plural(len(starts), 'game')}"
    else:
        listing = Listing(_started(*given))
    return showing(replace(step, work=None), listing, 0), assumption or f"{names} {verb} open"


def _with_files(listing: Listing, given: list[Given], games: tuple[Game, ...]) -> Listing:
    if old := listing.file:
        old.split_to(MOST_ENTRIES + 1)
    first = len(old.entries) if old else 0
    file = old.with_more(given, games) if old else OpenedFile(*given)
    file.split_to(first + 50)
    runs = (run if isinstance(run, Item) else listing.known(run) for run in listing.runs)
    missed = ((first, listing.flips),) if listing.flips or listing.missed_flips else ()
    return replace(
        listing,
        file=file,
        runs=(*filter(None, runs), range(first, MOST_ENTRIES)),
        missed_flips=(*listing.missed_flips, *missed),
    )


def _designs_in(file: actions.OneFile) -> tuple[tuple[Game, ...], str]:
    """Its games if it is a variants.ini, and where Fairy-Stockfish would play them otherwise."""
    if not _is_rules(data := bytes_of(file)):
        return (), ""
    from feen._games.designer import games_and_differences

    games, found = games_and_differences(io.BytesIO(data))
    cautions = list(map(str, found[:_MOST_DIFFERENCES]))
    if rest := [str(each.line.number) for each in found[_MOST_DIFFERENCES:]]:
        numbers = rest if len(rest) <= 20 else [*rest[:19], f"{len(rest) - 19} more"]
        cautions.append(f"it also differs on line{'s' * (len(rest) > 1)} {listed(numbers)}")
    return games, f"in {file.name}, {'; '.join(cautions)}" if found else ""


def _is_rules(data: bytes) -> bool:
    return is_ini(data[:200_000].decode("utf-8-sig", "replace"))


def files_of(given: actions.File) -> list[actions.OneFile]:
    return [given, *given.more]


def designs_at_hand(step: UndoStep) -> tuple[Game, ...]:
    """The designer's games that are open, the current one first."""
    trees = [step.tree, *(run.tree for run in step.whole_list().runs if isinstance(run, Item) and run.tree)]
    games = [game for tree in trees for game in designed(tree.start.game)]
    return tuple(dict.fromkeys([*games, *(step.file.options.games if step.file else ())]))


def bytes_of(given: actions.OneFile) -> bytes:
    from binascii import Error, a2b_base64

    try:
        return a2b_base64(given.data)
    except (Error, ValueError):
        raise refuse("the file did not arrive whole") from None


def open_file(kept: actions.File, games: tuple[Game, ...]) -> OpenedFile | None:
    """That of a list which was kept. It may name the designer's `games`."""
    given = _checked(files_of(kept), games)[0]
    return _started(*given) if given else None


def _checked(files: list[actions.OneFile], games: tuple[Game, ...]) -> tuple[list[Given], str]:
    """Those that hold entries, and what was assumed about one of them."""
    checked, assumption = [], ""
    for each in files:
        if _is_rules(data := bytes_of(each)):
            continue
        options = Options(
            each.format, each.game, _ply(each.ply or ""), each.column, each.encoding, games=games
        )
        given = Given(each.name, data, options.checked())
        file = _started(given)
        fault = file.entries[0].fault
        if fault and fault.code is ErrorCode.AMBIGUOUS:
            given = _by_first_column(given)
            assumption = f"several columns hold positions, and column {given.options.column} was taken"
        elif fault and not file.parts[0].layout.title and len(file.entries) == 1:
            raise refuse(f"{each.name}: {fault.message}")
        checked.append(given)
    return checked, assumption


def _ply(text: str) -> Ply | None:
    """The editor steps through each game itself, so it has no use for "all" as a ply."""
    if text.isdecimal() and len(text) < 10:
        return int(text)
    return "last" if text == "last" else None


def _started(*given: Given) -> OpenedFile:
    file = OpenedFile(*given)
    file.split_to(50)
    if not file.entries:
        raise refuse(f"{file.name} holds no position")
    return file


def _by_first_column(given: Given) -> Given:
    for column in range(1, 100):
        given = given._replace(options=given.options._replace(column=column))
        file = _started(given)
        with suppress(FeenError):
            file.read(0)
            return given
    raise refuse(f"{given.name}: no column's first position can be read")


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


def delete(step: UndoStep, indexes: Collection[int]) -> tuple[UndoStep, str]:
    listing = step.whole_list()
    if len(indexes) == len(listing):
        which = "this is the list's only position" if len(listing) == 1 else "that is the whole list"
        raise refuse(f"{which}; use Close to end the list")
    index = step.index - sum(each < step.index for each in indexes)
    words = f"entry {min(indexes) + 1:,} was" if len(indexes) == 1 else f"{len(indexes):,} entries were"
    return showing(step, listing.without(indexes), index), f"{words} deleted"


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
            return delete(step, [index])
        case "up" | "down":
            target = index - 1 if action.change == "up" else index + 1
            if not 0 <= target < len(listing):
                raise refuse(f"this is already the {'first' if target < 0 else 'last'} position")
            moved = listing.spliced(index, 1).spliced(target, 0, item)
            return showing(step, moved, target), f"this is now entry {target + 1:,}"
    alone = replace(item, tree=step.tree, origin=None, ply=step.ply, typed=None)
    return UndoStep(tree=step.tree, item=alone, ply=step.ply, at=step.at), "the list was closed"
