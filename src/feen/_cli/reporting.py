"""Faults and notes on standard error: the first few in full, and the rest summed up by kind."""

from collections import Counter
from collections.abc import Iterable, Iterator

from feen._cli.console import Console, describe, said
from feen._cli.inputs import Input
from feen._errors import ErrorCode, FeenError
from feen._files.entry import Entry
from feen._record.notes import LaterTags, Note, NoteCode
from feen._wording import plural

_MOST_IN_FULL = 20


def reported(inputs: Iterable[Input], console: Console) -> Iterator[tuple[Input, "Report"]]:
    """Each input with its report, which is summed up after its last entry."""
    waiting: dict[str, Report] = {}
    for source in inputs:
        report = waiting.get(source.name) or Report(source, console)
        yield source, report
        if source.comes_again:
            waiting[source.name] = report
        else:
            report.sum_up()
    for report in waiting.values():
        report.sum_up()


class Report:
    """For one source."""

    def __init__(self, source: Input, console: Console) -> None:
        self._source, self._console = source, console
        self._failures = 0
        self._more_faults: Counter[ErrorCode] = Counter()
        self._first_faults: dict[ErrorCode, FeenError] = {}
        self._note_counts: Counter[NoteCode] = Counter()
        self._first_notes: dict[NoteCode, tuple[int, list[Note]]] = {}
        self._later_tags = LaterTags()
        self.entries = 0

    def fault(self, entry: Entry, error: FeenError) -> None:
        console = self._console
        console.position_failed(error)
        if error.code is ErrorCode.UNREADABLE_FILE or not self._source.layout.title:
            console.is_incomplete = True
            console.say(f"{self._source.name}: {error.message}")
            return
        self._failures += 1
        console.faults += 1
        if console.faults <= _MOST_IN_FULL:
            console.err(describe(error, self._source.place(error.line or entry.line), entry.indent))
        else:
            self._more_faults[error.code] += 1
            self._first_faults.setdefault(error.code, error)

    def notes(self, entry: Entry, notes: Iterable[Note]) -> None:
        by_code: dict[NoteCode, list[Note]] = {}
        for note in notes:
            by_code.setdefault(note.code, []).append(note)
        for code, examples in by_code.items():
            self._note_counts[code] += 1
            self._first_notes.setdefault(code, (entry.line, examples))
            for note in examples:
                self._later_tags.add(note, entry.line, is_given=self._note_counts[code] == 1)

    def sum_up(self) -> None:
        source, console = self._source, self._console
        console.flush()
        for kind, count in self._more_faults.most_common():
            first = self._first_faults[kind]
            more = plural(count, "more fault")
            console.err(f"{source.place(first.line or 1)}: {more} like this: {said(first.message)}")
        if self._failures and source.is_file:
            counts = f"{self._failures:,} of {self.entries:,} failed"
            console.say(f"{source.name} was read as {source.layout.title}, and {counts}")
        unit = "more entry" if source.layout.format else "more line"
        for code, (line, examples) in self._first_notes.items():
            others = self._note_counts[code] - 1
            more = f" (and likewise on {plural(others, unit)})" if others else ""
            console.err(f"{source.place(line)}: note: {'; '.join(map(said, examples))}{more}")
        for line, note in self._later_tags.notes():
            console.err(f"{source.place(line)}: note: {note} (here or further on)")
