"""`feen convert`."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from feen._cli.console import NO_POSITION, Console, UsageError
from feen._cli.inputs import options_of, sources
from feen._cli.jobs import workers
from feen._cli.reporting import Report
from feen._errors import FeenError
from feen._files.entry import Entry
from feen._files.options import Options
from feen._files.reading import located, read_entry, request_of
from feen._files.writing import COMPRESSORS, joined, whole_file
from feen._formats.converting import converted, converted_with_moves, with_note_on_moves
from feen._formats.registry import FORMATS
from feen._record.judging import problems
from feen._record.notes import Note
from feen._wording import plural


class _Outcome(NamedTuple):
    texts: list[str]
    notes: list[Note]
    error: FeenError | None = None
    skipped: int = 0


@dataclass(frozen=True)
class _Conversion:
    options: Options
    to: str
    transforms: list[str]
    skips_impossible: bool
    keeps_moves: bool

    def __call__(self, entry: Entry) -> _Outcome | str:
        """One text with nothing to say about it is given bare, which saves time."""
        if self.keeps_moves:
            return self._with_moves(entry)
        try:
            replayed = read_entry(entry, self.options)
        except FeenError as error:
            return _Outcome([], [], error)
        if (
            replayed.format == self.to
            and replayed.is_as_written
            and not (self.transforms or self.skips_impossible)
        ):
            return entry.text
        replayed = with_note_on_moves(replayed, FORMATS[self.to], self.options.ply)
        records = replayed.records
        found = len(records)
        if self.skips_impossible:
            records = [record for record in records if not problems(record)]
        try:
            writings = [converted(replayed, record, FORMATS[self.to], self.transforms) for record in records]
        except FeenError as error:
            return _Outcome([], [], located(error, entry))
        if found == len(writings) == 1 and not writings[0].notes:
            return writings[0].text
        notes = dict.fromkeys(note for writing in writings for note in writing.notes)
        return _Outcome([writing.text for writing in writings], list(notes), None, found - len(records))

    def _with_moves(self, entry: Entry) -> _Outcome:
        try:
            tree, writing = converted_with_moves(
                request_of(entry, self.options), FORMATS[self.to], self.transforms
            )
        except FeenError as error:
            return _Outcome([], [], located(error, entry))
        if self.skips_impossible and problems(tree.record):
            return _Outcome([], [], None, 1)
        return _Outcome([writing.text], list(writing.notes))


class _NothingToKeepError(Exception):
    """Leaves the output file as it was."""


def convert(arguments: Namespace, console: Console) -> None:
    conversion = _Conversion(
        options_of(arguments),
        _format_to_write(arguments, console),
        arguments.transform or [],
        arguments.skip_impossible,
        arguments.moves,
    )
    if arguments.moves and arguments.ply == "all":
        raise UsageError(
            "--moves keeps a game whole, and --ply all parts it into positions; give one of them"
        )
    if arguments.output in (None, "-"):
        _convert(arguments, conversion, console.write, console)
        return
    _refuse_own_input(arguments.output, arguments.inputs)
    try:
        with whole_file(arguments.output) as file:
            if not _convert(arguments, conversion, file.write, console) or console.is_incomplete:
                raise _NothingToKeepError
    except _NothingToKeepError:
        console.position_failed()
        console.say(f"{arguments.output} was not written")


def _convert(
    arguments: Namespace, conversion: _Conversion, write: Callable[[str], object], console: Console
) -> int:
    """Returns how many positions were written."""
    written = skipped = 0
    with joined(FORMATS[conversion.to], write) as add, workers(conversion, arguments.jobs) as outcomes:
        for source in sources(arguments.inputs, conversion.options, console):
            report = Report(source, console)
            for entry, outcome in outcomes(source.layout.entries):
                report.entries += 1
                if isinstance(outcome, str):
                    add(outcome)
                    written += 1
                    continue
                if outcome.error:
                    report.fault(entry, outcome.error)
                if outcome.notes:
                    report.notes(entry, outcome.notes)
                for text in outcome.texts:
                    add(text)
                written += len(outcome.texts)
                skipped += outcome.skipped
            report.sum_up()
            if not report.entries and len(arguments.inputs) > 1:
                console.say(f"{source.name} holds no position")
    if conversion.skips_impossible:
        console.say(f"left out {plural(skipped, 'impossible position')}")
    if not (written or skipped or console.status):
        console.say(NO_POSITION)
    return written


def _format_to_write(arguments: Namespace, console: Console) -> str:
    if arguments.to:
        return str(arguments.to)
    _, *suffixes = os.path.basename(arguments.output or "").lower().split(".")
    for suffix in reversed(suffixes[-2:]):  # The last may be a compression's, as in "a.pgn.gz".
        for format in FORMATS.values():
            if suffix and suffix in (format.name, format.suffix):
                return format.name
    if suffixes and f".{suffixes[-1]}" not in (".txt", *COMPRESSORS):
        console.say(f"feen writes no format called .{suffixes[-1]}, so this is FEEN; --to chooses another")
    return "feen"


def _refuse_own_input(output: str, inputs: list[str]) -> None:
    for name in inputs or ["-"]:
        with suppress(OSError, ValueError, AttributeError):
            found = os.fstat(sys.stdin.fileno()) if name == "-" else os.stat(name)
            if os.path.samestat(found, os.stat(output)) and os.path.isfile(output):
                raise UsageError(f"{output} is also the input; give --output another name")
