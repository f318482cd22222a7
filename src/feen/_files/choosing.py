"""Choosing entries by tag, position or material, for the library, the command and the editor alike."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._files.candidates import Candidate, names_of
from feen._files.conditions import Condition, SortKey, folded, sort_key
from feen._files.position_search import PositionSearch
from feen._wording import listed

_Entry = TypeVar("_Entry")
_MOST_NAMED = 40


class Verdict(NamedTuple):
    is_chosen: bool
    # None if it lacks the tag to sort by.
    key: SortKey | None = None
    # Of the tags that were asked about, the names that it answers to. If it lacks one, all that it has.
    found: tuple[str, ...] = ()
    others: tuple[str, ...] = ()
    # Its game's kinds of piece, if they were asked about.
    kinds: tuple[str, ...] = ()


@dataclass(frozen=True)
class Choice:
    conditions: tuple[Condition, ...] = ()
    search: PositionSearch | None = None
    # Each must be part of some tag's value. They are folded.
    words: tuple[str, ...] = ()
    sort: str = ""

    @classmethod
    def of(
        cls, where: str | Iterable[str] | None, reaches: object, material: str | None, sort: str = ""
    ) -> "Choice":
        if where is None or isinstance(where, str):
            where = [] if where is None else [where]
        if not isinstance(where, Iterable) or isinstance(where, (bytes, dict)):
            raise wrong_type('a condition such as "Rating<1400", or a list of them', where)
        return cls(tuple(map(Condition.parse, where)), PositionSearch.of(reaches, material), sort=sort)

    def __bool__(self) -> bool:
        return bool(self.conditions or self.search or self.words or self.sort)

    @property
    def names(self) -> list[str]:
        return [*(condition.name for condition in self.conditions), *filter(None, [self.sort])]

    def verdict_on(self, candidate: Candidate, caption: str = "") -> Verdict:
        """Raises FeenError if the entry cannot be read far enough to tell."""
        values = {name: candidate.values(name) for name in self.names}
        found = tuple(name for name, each in values.items() if each)
        others = tuple(tag.name for tag in candidate.tags_so_far()) if len(found) < len(values) else ()
        is_chosen = all(condition.holds(values[condition.name]) for condition in self.conditions)
        if is_chosen and self.words:
            text = folded("\n".join([caption, *(tag.value for tag in candidate.tags())]))
            is_chosen = all(word in text for word in self.words)
        kinds: tuple[str, ...] = ()
        if is_chosen and self.search:
            start, later = candidate.main_line()
            is_chosen = self.search.is_in(start, later)
            kinds = tuple(start.game.pieces) if self.search.material else ()
        key = sort_key(self.sort, values[self.sort][0]) if is_chosen and values.get(self.sort) else None
        return Verdict(is_chosen, key, found, others, kinds)


class Tally:
    """What the verdicts add up to."""

    def __init__(self, choice: Choice) -> None:
        self.seen = self.chosen = self._judged = 0
        self._lacking = dict.fromkeys(choice.names)
        self._material = choice.search and choice.search.material
        self._names: dict[str, None] = {}
        self._kinds: dict[str, None] = {}

    def add(self, verdict: Verdict) -> bool:
        self.seen += 1
        self._judged += 1
        self.chosen += verdict.is_chosen
        if self._lacking:
            for name in verdict.found:
                self._lacking.pop(name, None)
            if len(self._names) <= _MOST_NAMED:
                self._names.update(dict.fromkeys(verdict.others))
        if verdict.kinds:
            self._kinds.update(dict.fromkeys(verdict.kinds))
        return verdict.is_chosen

    def mistake(self) -> FeenError | None:
        """A tag or a piece that no entry has is most likely mistyped."""
        if self._judged and (name := next(iter(self._lacking), None)):
            names = list(self._names)
            if any(folded(name) in names_of(each) for each in names):
                message = f"no entry has a value for the tag {quote(name)}"
            else:
                shown = [*map(quote, names[:_MOST_NAMED]), *(["others"] if names[_MOST_NAMED:] else [])]
                message = f"no entry has the tag {quote(name)}; "
                message += f"there are {listed(shown)}" if names else "they have no tags"
            return FeenError(ErrorCode.INVALID_ARGUMENT, message)
        for kind in self._material.kinds if self._material and self._kinds else ():
            if kind not in self._kinds:
                message = (
                    f"no entry's game has the piece {quote(kind)}; there are {listed(list(self._kinds))}"
                )
                return FeenError(ErrorCode.INVALID_ARGUMENT, message)
        return None


def in_order(
    entries: Iterable[tuple[SortKey | None, _Entry]], reverse: bool
) -> list[tuple[SortKey | None, _Entry]]:
    """Those without a key come last, and equals keep their order."""

    def rank(entry: tuple[SortKey | None, _Entry]) -> SortKey:
        kind, value = entry[0] or (3, 0)
        # In either direction, a text such as "unrated" comes after the numbers.
        return -kind if reverse else kind, value

    return sorted(entries, key=rank, reverse=reverse)
