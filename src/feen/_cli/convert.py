"""`feen convert`."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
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
from feen._files.reading import located, request_of
from feen._files.writing import COMPRESSORS, joined, whole_file
from feen._formats.converting import converted, converted_with_moves, with_note_on_moves
from feen._formats.reading import read_positions
from feen._formats.registry import FORMATS
from feen._formats.steps import Replayed
from feen._games.extras import COUNTERS
from feen._record import Record, with_tags
from feen._record.judging import problems
from feen._record.nodes import Node, main_line_of
from feen._record.notes import Note
from feen._wording import plural

# In characters. Every ply of a long row is more, and is written as it is made.
_MOST_HELD = 500_000


class _Outcome(NamedTuple):
    """With neither a text nor an error, the position was impossible and is left out."""

    text: str | None = None
    notes: tuple[Note, ...] = ()
    error: FeenError | None = None
    # With --unique, what a repeat of the position has too.
    key: bytes = b""


@dataclass(frozen=True)
class _Conversion:
    options: Options
    to: str
    transforms: list[str]
    skips_impossible: bool
    keeps_moves: bool
    is_unique: bool = False

    def __call__(self, entry: Entry) -> list[_Outcome] | str | None:
        """One text with nothing to say about it is given bare, which saves time. None is too much to hold."""
        replayed = None
        if not self.keeps_moves:
            try:
                replayed = read_positions(request_of(entry, self.options))
            except FeenError as error:
                return [_Outcome(error=located(error, entry))]
            if self._comes_back_unchanged(entry, replayed):
                return (
                    [_Outcome(entry.text, key=self._key(replayed.records[0]))]
                    if self.is_unique
                    else entry.text
                )
        outcomes, size = [], 0
        for outcome in self.outcomes(entry, replayed):
            outcomes.append(outcome)
            size += len(outcome.text or "")
            if size > _MOST_HELD and len(outcomes) > 1:
                return None
        if len(outcomes) == 1 and not (outcomes[0].notes or self.is_unique) and outcomes[0].text:
            return outcomes[0].text
        # An entry is written whole or not at all.
        return outcomes[-1:] if outcomes[-1].error else outcomes

    def outcomes(self, entry: Entry, replayed: Replayed | None = None) -> Iterator[_Outcome]:
        """One for each of the entry's positions. `replayed` is the entry, if it has been read."""
        try:
            if self.keeps_moves:
                yield self._with_moves(entry)
                return
            replayed, format = replayed or read_positions(request_of(entry, self.options)), FORMATS[self.to]
            replayed = with_note_on_moves(replayed, format, self.options.ply)
            for record in replayed.records:
                if self.skips_impossible and problems(record):
                    yield _Outcome()
                else:
                    writing = converted(replayed, record, format, self.transforms)
                    yield _Outcome(writing.text, writing.notes, key=self._key(record))
        except FeenError as error:
            yield _Outcome(error=located(error, entry))

    def _comes_back_unchanged(self, entry: Entry, replayed: Replayed) -> bool:
        """Then nothing was lost, and the search for losses is saved."""
        write = FORMATS[self.to].write_without_notes
        if not write or replayed.format != self.to or self.transforms or self.skips_impossible:
            return False
        if replayed.notes or replayed.movetext or entry.tags:
            return False
        try:
            return write(replayed.records[0]) == entry.text
        except FeenError:
            return False

    def _with_moves(self, entry: Entry) -> _Outcome:
        request = request_of(entry, self.options)
        tree, writing = converted_with_moves(request, FORMATS[self.to], self.transforms)
        if self.skips_impossible and problems(tree.record):
            return _Outcome()
        return _Outcome(writing.text, writing.notes, key=self._key(tree.record, tree._nodes()))

    def _key(self, record: Record, nodes: Sequence[Node] = ()) -> bytes:
        """A digest of all but the counters and tags. Games share their start, so their moves count too."""
        if not self.is_unique:
            return b""
        from hashlib import blake2b

        stored = with_tags(record, ()).to_dict()
        parts = [item for item in stored.items() if item[0] not in COUNTERS]
        moves = [node.text for node in main_line_of(nodes) if node.text] if nodes else []
        return blake2b(ascii((parts, moves)).encode(), digest_size=15).digest()


class _NothingToKeepError(Exception):
    """Leaves the output file as it was."""


def convert(arguments: Namespace, console: Console) -> None:
    conversion = _Conversion(
        options_of(arguments),
        _format_to_write(arguments, console),
        arguments.transform or [],
        arguments.skip_impossible,
        arguments.moves,
        arguments.unique,
    )
    if arguments.moves and arguments.ply == "all":
        raise UsageError(
            "--moves keeps a game whole, and --ply all parts it into positions; give one of them"
        )
    if arguments.output in (None, "-"):
        _convert(arguments, conversion, console.write, console)
        return
    refuse_own_input(arguments.output, arguments.inputs)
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
    written = skipped = repeats = 0
    seen: set[bytes] = set()
    with joined(FORMATS[conversion.to], write) as add, workers(conversion, arguments.jobs) as outcomes:
        for source in sources(arguments.inputs, conversion.options, console):
            report = Report(source, console)
            for entry, outcome in outcomes(source.layout.entries):
                report.entries += 1
                if isinstance(outcome, str):
                    add(outcome)
                    written += 1
                    continue
                notes: dict[Note, None] = {}
                for text, own_notes, error, key in outcome or conversion.outcomes(entry):
                    if key in seen:
                        repeats += 1
                        continue
                    if key:
                        seen.add(key)
                    notes |= dict.fromkeys(own_notes)
                    if error:
                        report.fault(entry, error)
                    elif text is None:
                        skipped += 1
                    else:
                        add(text)
                        written += 1
                report.notes(entry, notes)
            report.sum_up()
            if not report.entries and len(arguments.inputs) > 1:
                console.say(f"{source.name} holds no position")
    if conversion.skips_impossible:
        console.say(f"left out {plural(skipped, 'impossible position')}")
    if conversion.is_unique:
        console.say(f"left out {plural(repeats, 'repeated position')}")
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


def refuse_own_input(output: str, inputs: list[str]) -> None:
    for name in inputs or ["-"]:
        with suppress(OSError, ValueError, AttributeError):
            found = os.fstat(sys.stdin.fileno()) if name == "-" else os.stat(name)
            if os.path.samestat(found, os.stat(output)) and os.path.isfile(output):
                raise UsageError(f"{output} is also the input; give --output another name")
