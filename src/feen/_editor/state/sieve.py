"""Which entries of a list are shown, in what order, and which are selected. It changes no entry."""

import time
from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from feen._board.endings import RESULTS
from feen._editor import actions
from feen._editor.state.listing import Item, Listing
from feen._editor.state.opened import SLICE_SECONDS
from feen._errors import FeenError, refuse
from feen._files.candidates import Candidate, TextCandidate, TreeCandidate
from feen._files.choosing import Choice, Tally, Verdict, in_order
from feen._files.conditions import LONGEST_CONDITION, Condition, SortKey, folded
from feen._files.position_search import PositionSearch
from feen._loading import regex
from feen._record import Record

_VALUE = r'(?:"[^"]*+"?|“[^”]*+”?|[^\s"“]\S*+)'
_TERM = regex(rf'(?P<condition>[^\s"“=!~<>]*+\s*+(?:!?[=~<>])++\s*+{_VALUE}?)|{_VALUE}')


def candidate_of(listing: Listing, item: Item) -> Candidate:
    """Raises FeenError if the entry cannot be read."""
    if item.tree or listing.flips_of(item.origin):
        return TreeCandidate(listing.whole(item)[0].playable())
    assert listing.file
    assert item.origin is not None
    return TextCandidate(listing.file.request(item.origin))


class Sieve:
    """A file's entries are judged a little at a time, and each of them once."""

    def __init__(self) -> None:
        self.text, self.reverse, self.choice = "", False, Choice()
        # Why a part of the text is no condition.
        self._fault = ""
        self.selected: set[int] = set()
        self._last_selected = 0
        self._listing = Listing(None, ())
        self._start_over()

    def _start_over(self) -> None:
        self._tally = Tally(self.choice)
        # Of the file's first entries, the origins and the keys of those that were chosen.
        self._judged = 0
        self._origins: list[int] = []
        self._keys: list[SortKey | None] = []
        self._edited: dict[int, tuple[Item, Verdict]] = {}
        self._shown: Sequence[int] | None = None

    def follow(self, listing: Listing) -> None:
        """Before anything else is asked, with the list as it now is."""
        old, self._listing = self._listing, listing
        if listing is old:
            return
        self._shown = None
        if (old.file, old.flips) != (listing.file, listing.flips):
            self._start_over()
        if _added_count(old) != _added_count(listing):
            self.selected.clear()

    def change(self, action: actions.Filter, on_the_board: Record) -> None:
        old = choice = self.choice
        if action.text is not None:
            if len(action.text) > LONGEST_CONDITION:
                raise refuse(f"a filter can be at most {LONGEST_CONDITION:,} characters long")
            self.text = action.text
            conditions, words, self._fault = _terms_of(action.text)
            choice = replace(choice, conditions=conditions, words=words)
        if action.reaches is not None:
            choice = replace(choice, search=PositionSearch(on_the_board) if action.reaches else None)
        self.choice = choice if action.sort is None else replace(choice, sort=action.sort)
        self.reverse = self.reverse if action.reverse is None else action.reverse
        self._shown = None
        if self.choice != old:
            self._start_over()

    @property
    def is_filtering(self) -> bool:
        return bool(replace(self.choice, sort=""))

    @property
    def is_idle(self) -> bool:
        """Whether the list is shown as it is."""
        return not (self.choice or self.reverse)

    @property
    def progress(self) -> float:
        file = self._listing.file
        return file.split_progress * self._judged / max(1, len(file.entries)) if file and self.choice else 1.0

    @property
    def hint(self) -> str:
        if self._fault or self.progress < 1:
            return self._fault
        self.shown()
        mistake = self._tally.mistake()
        return mistake.message if mistake else ""

    def go_on(self, seconds: float = SLICE_SECONDS) -> None:
        file, end = self._listing.file, time.monotonic() + seconds
        while file and self.choice and time.monotonic() < end:
            if self._judged == len(file.entries):
                self._shown = self._shown if file.is_split else None
                file.split_to(self._judged + 50)
                if self._judged == len(file.entries):
                    return
            if (verdict := self._verdict_on(Item(origin=self._judged))).is_chosen:
                self._origins.append(self._judged)
                self._keys.append(verdict.key)
            self._judged += 1
            self._shown = None

    def _verdict_on(self, item: Item) -> Verdict:
        """An entry that cannot be read is only sorted, as one that lacks the tag."""
        with suppress(FeenError):
            verdict = self.choice.verdict_on(candidate_of(self._listing, item), item.caption)
            self._tally.add(verdict)
            return verdict
        return Verdict(not self.is_filtering)

    def shown(self) -> Sequence[int]:
        """The entries' indexes in the list. They are sorted only once all have been judged."""
        if not self.choice:
            return range(len(self._listing))[:: -1 if self.reverse else 1]
        if self._shown is None:
            keys, indexes = self._chosen()
            if self.choice.sort and self.progress == 1:
                indexes = [index for _, index in in_order(zip(keys, indexes, strict=True), self.reverse)]
            elif self.reverse:
                indexes.reverse()
            self._shown = indexes
        return self._shown

    def _chosen(self) -> tuple[list[SortKey | None], list[int]]:
        keys: list[SortKey | None] = []
        indexes: list[int] = []
        first = 0
        for run in self._listing.runs:
            if isinstance(run, Item):
                if id(run) not in self._edited:
                    self._edited[id(run)] = run, self._verdict_on(run)
                if (verdict := self._edited[id(run)][1]).is_chosen:
                    keys.append(verdict.key)
                    indexes.append(first)
                first += 1
                continue
            span = slice(bisect_left(self._origins, run.start), bisect_left(self._origins, run.stop))
            origins, shift = self._origins[span], first - run.start
            keys += self._keys[span]
            indexes += map(shift.__add__, origins) if shift else origins
            first += len(self._listing.known(run))
        return keys, indexes

    def all_shown(self) -> Sequence[int]:
        """However long it takes to judge the rest."""
        self.go_on(float("inf"))
        return self.shown()

    def row_of(self, index: int) -> int:
        """Or -1, if it is not shown."""
        shown = self.shown()
        return shown.index(index) if index in shown else -1

    def neighbour(self, index: int, by: int) -> int:
        """Among those that are shown. From one that is not, it is the next in the list that is."""
        shown, row = self.shown(), self.row_of(index)
        if row < 0 and shown:
            return min(shown, key=lambda each: ((each > index) != (by > 0), abs(each - index)))
        return shown[max(0, min(row + by, len(shown) - 1))] if shown else index

    def select(self, action: actions.Select) -> None:
        indexes: Sequence[int]
        if action.index is None:
            indexes = self.all_shown() if action.on else list(self.selected)
        elif not 0 <= action.index < len(self._listing):
            raise refuse("there is no such entry")
        else:
            first, last = sorted(map(self.row_of, (self._last_selected, action.index)))
            indexes = self.shown()[first : last + 1] if action.extend and first >= 0 else [action.index]
            self._last_selected = action.index
        self.selected = self.selected | {*indexes} if action.on else self.selected - {*indexes}

    def all_selected(self) -> list[int]:
        """Those that are shown come first, in that order."""
        shown = [index for index in self.all_shown() if index in self.selected]
        return shown + sorted(self.selected.difference(shown))


def _added_count(listing: Listing) -> int:
    """It changes when an entry comes or goes, and not as a file is read."""
    return len(listing) - (len(listing.file.entries) if listing.file else 0)


def _terms_of(text: str) -> tuple[tuple[Condition, ...], tuple[str, ...], str]:
    """The conditions, the plain words, and what is wrong with any part, which is then passed over."""
    conditions, words, fault = [], [], ""
    for term in _TERM.finditer(text):
        try:
            if term["condition"]:
                conditions.append(Condition.parse(term[0]))
            elif term[0] in RESULTS:
                conditions.append(Condition("Result", "=", term[0]))
            else:
                words.append(folded(term[0].strip('"“”')))
        except FeenError as error:
            fault = error.message
    return tuple(conditions), tuple(filter(None, words)), fault
