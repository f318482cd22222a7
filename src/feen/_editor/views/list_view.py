"""A list as the page shows it: its heading, its filter and its rows."""

from contextlib import suppress

from feen._board.naming import side_name
from feen._editor.state.listing import Item, Listing
from feen._editor.state.sieve import Sieve, candidate_of
from feen._editor.state.steps import UndoStep
from feen._editor.views.view_types import FilterView, ListRow, ListView
from feen._editor.views.wording import sentence
from feen._errors import FeenError
from feen._files.candidates import Candidate
from feen._record.puzzles import name_of
from feen._render.svg import thumbnail

_MOST_ROWS = 40


def list_view(step: UndoStep, listing: Listing, sieve: Sieve) -> ListView:
    file = listing.file
    return ListView(
        name=file.name if file else "Positions",
        layout=file.parts[0].layout.title if file and file.is_one_text else "",
        count=len(listing),
        index=step.index,
        bad=len(file.bad) if file else 0,
        progress=file.progress if file else 1.0,
        title=listing.title,
        filter=_filter(step, listing, sieve),
    )


def _filter(step: UndoStep, listing: Listing, sieve: Sieve) -> FilterView:
    choice, rows = sieve.choice, len(sieve.shown())
    names = [*(listing.file.tag_names if listing.file else ()), *step.record.tags, choice.sort]
    names += [
        name
        for run in listing.runs[:50]
        if isinstance(run, Item) and run.tree
        for name in run.tree.start.tags
    ]
    subsets = [["selected", f"The {len(sieve.selected):,} selected"]] if sieve.selected else []
    subsets.append(["all", f"All {len(listing):,}"])
    if not sieve.is_idle and rows:
        subsets.append(["shown", f"The {rows:,} shown" if sieve.is_filtering else f"All {rows:,}, as sorted"])
    return FilterView(
        text=sieve.text,
        reaches=choice.search is not None,
        sort=choice.sort,
        reverse=sieve.reverse,
        tags=list(dict.fromkeys(filter(None, names))),
        rows=rows,
        row=sieve.row_of(step.index),
        selected=len(sieve.selected),
        progress=sieve.progress,
        hint=sentence(sieve.hint),
        subsets=subsets if len(subsets) > 1 else [],
    )


def rows_of(step: UndoStep, sieve: Sieve, start: int, count: int) -> list[ListRow]:
    indexes = (sieve.shown() if step.listing is not None else [0])[max(0, start) :][
        : max(0, min(count, _MOST_ROWS))
    ]
    listing = step.whole_list()
    return [_row(listing, index, next(listing.items(index)), sieve) for index in indexes]


def _row(listing: Listing, index: int, item: Item, sieve: Sieve) -> ListRow:
    try:
        record = listing.record_of(item)
    except FeenError as error:
        name, detail, picture = _damage(listing, item, error)
        is_bad = True
    else:
        facts = []
        with suppress(FeenError):
            facts = _facts(candidate_of(listing, item), sieve.choice.names)
        detail = " · ".join(facts) or f"{side_name(record.game, record.position.active_side)} to move"
        detail += ", edited" if item.tree is not None and item.origin is not None else ""
        name, picture, is_bad = name_of(record, item.caption) or record.game.title, thumbnail(record), False
    return ListRow(
        index=index,
        name=name,
        detail=detail,
        picture=picture,
        isBad=is_bad,
        isSelected=index in sieve.selected,
    )


def _facts(entry: Candidate, asked: list[str]) -> list[str]:
    """What tells it from its neighbours. The players are in its name."""
    usual = ("result", "date") if entry.values("player") else ("rating", "themes")
    shown = (*usual, "white", "black", "player")
    facts = [
        f"{name} {value}" for name in asked if name.lower() not in shown for value in entry.values(name)[:1]
    ]
    facts += [value.replace(".??", "") for name in usual for value in entry.values(name)[:1] if value != "*"]
    return [fact[:80] for fact in dict.fromkeys(facts)]


def _damage(listing: Listing, item: Item, error: FeenError) -> tuple[str, str, str]:
    """The name, the fault and the last good position of an entry that cannot be read."""
    assert listing.file
    assert item.origin is not None
    entry = listing.file.entries[item.origin]
    verdict = listing.file.verdict_on(item.origin, item.typed.text if item.typed else entry.text)
    record = verdict.moves[0].record_at(verdict.moves[1]) if verdict.moves else None
    name = name_of(record, item.caption) if record else item.caption
    detail = sentence((verdict.outcome if isinstance(verdict.outcome, FeenError) else error).message)
    return name or f"Line {error.line}", detail, thumbnail(record) if record else ""
