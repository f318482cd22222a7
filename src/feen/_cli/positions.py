"""`feen check`, `feen convert` and `feen show`."""

import json
import os
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from itertools import islice

from feen._cli.console import Console, UsageError, describe
from feen._cli.inputs import Source, sources
from feen._cli.lines import Line
from feen._errors import FeenError
from feen._excerpt import plural, printable
from feen._formats import read, writing
from feen._formats.reading import new_draft, read_record
from feen._formats.registry import FORMATS
from feen._formats.results import Reading
from feen._notation.limits import MAX_LENGTH
from feen._position import parse
from feen._record import Record
from feen._record.notes import Note, NoteCode
from feen._render import to_svg, to_text
from feen._tokens import Side

_NO_POSITION = "the input holds no position"


def check(arguments: Namespace, console: Console) -> None:
    checked = failed = 0
    for source in sources(arguments.inputs, console):
        for line in source.lines:
            checked += 1
            fault, repaired = _examine(line.text)
            if fault:
                failed += 1
                console.position_failed()
            if arguments.json:
                console.out(_json_line(source, line, fault, repaired))
            elif fault:
                console.out(describe(fault, source.place(line), line.indent))
                if repaired:
                    console.out(f"  repaired: {repaired.position}")
                    for note in repaired.notes:
                        console.out(f"  note: {printable(note.message)}")
    if not arguments.json and (checked or console.status != 2):
        console.out(f"{plural(checked, 'position')} checked: {checked - failed:,} valid, {failed:,} invalid")


def _examine(text: str) -> tuple[FeenError | None, Reading | None]:
    """The strict fault, if any, and what forgiving reading makes of the text."""
    try:
        parse(text)
    except FeenError as fault:
        try:
            return fault, read(text)
        except FeenError:
            return fault, None
    return None, None


def _json_line(source: Source, line: Line, fault: FeenError | None, repaired: Reading | None) -> str:
    error = fault and {
        "code": fault.code,
        "message": fault.message,
        "column": line.indent + (fault.offset or 0) + 1,
        "end_column": line.indent + (fault.end or 0) + 1,
    }
    place = {"file": source.name, "line": line.number, "text": line.text[:MAX_LENGTH]}
    repair = {
        "repaired": repaired and str(repaired.position),
        "notes": [asdict(note) for note in repaired.notes] if repaired else [],
    }
    return json.dumps({**place, "valid": not fault, "error": error, **repair})


def convert(arguments: Namespace, console: Console) -> None:
    text = None
    for _, text in converted(arguments, arguments.to, console):
        console.out(text)
    if text is None and not console.status:
        console.say(_NO_POSITION)


def converted(arguments: Namespace, to: str | None, console: Console) -> Iterator[tuple[Record, str]]:
    """Each position that can be read and written. Faults, and each source's notes, go to standard error."""
    transforms = writing.checked_transforms(getattr(arguments, "transform", None))
    for source in sources(arguments.inputs, console):
        counts: Counter[NoteCode] = Counter()
        firsts: dict[NoteCode, tuple[Line, list[Note]]] = {}
        for line in source.lines:
            try:
                draft = new_draft(line.text, arguments.source, arguments.game)
                record = read_record(draft)
                text, notes = "", tuple(draft.notes_for("record"))
                if to:
                    written = writing.converted(draft, record, FORMATS[to], transforms)
                    text, notes = written.text, written.notes
            except FeenError as error:
                console.position_failed()
                console.err(describe(error, source.place(line), line.indent))
                continue
            for code in dict.fromkeys(note.code for note in notes):
                counts[code] += 1
                if code not in firsts:
                    firsts[code] = line, [note for note in notes if note.code is code]
            yield record, text
        console.flush()
        for code, (line, examples) in firsts.items():
            more = f" (and likewise on {plural(counts[code] - 1, 'more line')})" if counts[code] > 1 else ""
            console.err(f"{source.place(line)}: note: {printable('; '.join(map(str, examples)))}{more}")


def only_record(arguments: Namespace, console: Console) -> Record | None:
    """The one position in the inputs, or None if what was wrong has been reported."""
    found = list(islice(converted(arguments, None, console), 2))
    if len(found) > 1:
        raise UsageError("this takes one position, and the input holds several")
    if not found and not console.status:
        raise UsageError(_NO_POSITION)
    return found[0][0] if found else None


def show(arguments: Namespace, console: Console) -> None:
    orientation = Side.SECOND if arguments.flip else Side.FIRST
    coordinates = not arguments.no_coordinates
    if not arguments.svg:
        if arguments.size is not None or arguments.highlight or arguments.letters or arguments.plain:
            raise UsageError("--size, --highlight, --letters and --plain go with --svg")
        color = sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        gap = ""
        for position, _ in converted(arguments, None, console):
            console.out(
                gap + to_text(position, orientation=orientation, coordinates=coordinates, color=color)
            )
            gap = "\n"
        if not gap and not console.status:
            raise UsageError(_NO_POSITION)
    elif only := only_record(arguments, console):
        try:
            svg = to_svg(
                only,
                size=arguments.size,
                orientation=orientation,
                coordinates=coordinates,
                highlight=(arguments.highlight or "").replace(",", " ").split(),
                letters=arguments.letters,
                plain=arguments.plain,
            )
        except FeenError as error:
            raise UsageError(error.message) from None
        # As ASCII, the picture survives whatever encoding the shell redirects it through.
        console.out(svg.encode("ascii", "xmlcharrefreplace").decode())
