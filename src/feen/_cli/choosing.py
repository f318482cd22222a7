"""The inputs of a command, with only the entries that were chosen, in the order that was asked for."""

from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count, groupby

from feen._cli.console import Console, UsageError
from feen._cli.inputs import Input, sources
from feen._cli.jobs import workers
from feen._errors import FeenError
from feen._files.candidates import TextCandidate
from feen._files.choosing import Choice, Tally, Verdict, in_order
from feen._files.conditions import SortKey
from feen._files.entry import Entry, Options
from feen._files.position_search import UnreadTargetError
from feen._files.read_entries import request_of
from feen._wording import plural


def chosen_inputs(
    arguments: Namespace, options: Options, console: Console, *, numbered: bool = False
) -> Iterator[Input]:
    """With --sort, an input comes again for each run of its entries."""
    inputs = sources(arguments.inputs, options, console)
    if numbered or options.ply == "all":
        inputs = _numbered(inputs)
    if not (arguments.choice or arguments.limit):
        yield from inputs
        return
    console.no_position = "no entry was chosen"
    judge = _Judge(arguments.choice, options)
    with workers(judge, getattr(arguments, "jobs", 1) if judge.choice else 1) as judged:
        chooser = _Chooser(judge, judged, arguments.limit)
        yield from chooser.sorted(inputs, arguments.reverse) if judge.choice.sort else chooser.first(inputs)
    chooser.sum_up(console)


def _numbered(inputs: Iterator[Input]) -> Iterator[Input]:
    numbers = count(1)
    for source in inputs:
        yield _with(source, (entry._replace(number=next(numbers)) for entry in source.layout.entries))


def _with(source: Input, entries: Iterable[Entry]) -> Input:
    return replace(source, layout=source.layout._replace(entries=iter(entries)))


@dataclass(frozen=True)
class _Judge:
    choice: Choice
    options: Options

    def verdict_on(self, entry: Entry) -> Verdict:
        return self.choice.verdict_on(TextCandidate(request_of(entry, self.options)))

    def __call__(self, entry: Entry) -> Verdict | None:
        """None if it cannot tell. An error would lose its place in the entry on the way from a job."""
        try:
            return self.verdict_on(entry)
        except (FeenError, UnreadTargetError):
            return None


class _Chooser:
    """An entry that cannot be judged is passed on with its fault, for the command to report."""

    def __init__(
        self,
        judge: _Judge,
        judged: Callable[[Iterable[Entry]], Iterator[tuple[Entry, Verdict | None]]],
        limit: int | None,
    ) -> None:
        self._judge, self._judged, self._limit = judge, judged, limit
        self._tally = Tally(judge.choice)
        self._held: list[tuple[SortKey | None, tuple[Input, Entry]]] = []

    def first(self, inputs: Iterator[Input]) -> Iterator[Input]:
        for source in inputs:
            yield _with(source, self._up_to_limit(source))
            if self._tally.chosen == self._limit:
                return

    def _up_to_limit(self, source: Input) -> Iterator[Entry]:
        for entry, verdict in self._judged(source.layout.entries):
            if verdict is None:
                yield self._with_fault(entry)
            elif self._tally.add(verdict):
                yield entry
                if self._tally.chosen == self._limit:
                    return

    def sorted(self, inputs: Iterator[Input], reverse: bool) -> Iterator[Input]:
        for source in inputs:
            source = replace(source, comes_again=True)
            yield _with(source, self._holding(source, reverse))
        held = (each for _, each in in_order(self._held, reverse)[: self._limit])
        for source, run in groupby(held, key=lambda each: each[0]):
            source = replace(source, layout=source.layout._replace(notes=()))
            yield _with(source, [entry for _, entry in run])

    def _holding(self, source: Input, reverse: bool) -> Iterator[Entry]:
        for entry, verdict in self._judged(source.layout.entries):
            if verdict is None:
                yield self._with_fault(entry)
            elif self._tally.add(verdict):
                self._held.append((verdict.key, (source, entry)))
                if self._limit and len(self._held) > 2 * self._limit:
                    self._held = in_order(self._held, reverse)[: self._limit]

    def _with_fault(self, entry: Entry) -> Entry:
        self._tally.seen += 1
        try:
            self._judge.verdict_on(entry)
        except UnreadTargetError as error:
            raise UsageError(str(error)) from None
        except FeenError as error:
            # `feen check` has its own words for a line that is no position.
            return entry if self._judge.options.as_written else entry._replace(fault=error)
        return entry

    def sum_up(self, console: Console) -> None:
        tally, limit, choice = self._tally, self._limit, self._judge.choice
        seen = plural(tally.seen, "entry")
        if mistake := tally.mistake():
            console.position_failed()
            console.say(mistake.message)
        if choice.sort and limit and tally.chosen > limit:
            among = f"{tally.chosen:,} that fit, among " if tally.chosen < tally.seen else ""
            console.say(f"chose {limit:,} of {among}{seen}")
        elif tally.chosen == limit and not choice.sort:
            console.say(f"chose {limit:,} of {seen}, and read no further")
        elif choice.conditions or choice.search or limit:
            console.say(f"chose {tally.chosen:,} of {seen}")
