"""`feen check`."""

import json
from argparse import Namespace
from dataclasses import asdict
from itertools import chain, islice

from feen._cli.choosing import chosen_inputs
from feen._cli.console import Console, describe, for_shell, said
from feen._cli.inputs import Input
from feen._errors import FeenError
from feen._files.entry import Entry, Options
from feen._files.layouts import ONE_A_LINE
from feen._formats.registry import FORMATS
from feen._notation.check_feen import is_valid
from feen._notation.limits import MAX_LENGTH
from feen._position import parse
from feen._reading import read
from feen._reading.results import Reading
from feen._record.notes import Note
from feen._wording import plural

# A file that looks like another layout is still checked if any of its first lines is FEEN.
_LINES_TO_DETECT_FORMAT = 100
_ADVICE = 'check takes only strict FEEN: use "feen lint" to check other formats, or "feen convert"'


def check(arguments: Namespace, console: Console) -> None:
    checked = failed = 0
    has_advised = False
    for source in chosen_inputs(arguments, Options(as_written=True), console):
        first = list(islice(source.layout.entries, _LINES_TO_DETECT_FORMAT))
        entries = chain(first, source.layout.entries)
        if title := _other_format(source, first):
            has_advised = True
            console.position_failed()
            console.say(f"{source.name} is {title}, and {_ADVICE}")
            if not arguments.json:  # A program is owed its line for each line.
                continue
        for entry in entries:
            if entry.fault:
                console.position_failed(entry.fault)
                console.say(f"{source.name}: {entry.fault.message}")
                continue
            checked += 1
            fault, repaired = _examine(entry.text)
            if fault:
                failed += 1
                console.position_failed()
            if arguments.json:
                console.out(_json_line(source, entry, fault, repaired))
            elif fault:
                console.out(describe(fault, source.place(entry.line), entry.indent))
                if repaired:
                    console.out(f"  repaired: {repaired.position}")
                    for note in repaired.notes:
                        console.out(f"  note: {said(note)}")
            if repaired and repaired.format != "feen" and not has_advised:
                has_advised = True
                console.say(f"{source.name} has {FORMATS[repaired.format].title}, and {_ADVICE}")
    if not arguments.json and (checked or not console.status):
        console.out(f"{plural(checked, 'position')} checked: {checked - failed:,} valid, {failed:,} invalid")


def _other_format(source: Input, first: list[Entry]) -> str:
    """Its title, or "" if the input may be meant as FEEN."""
    if any(is_valid(entry.text) for entry in first):
        return ""
    if source.is_file and source.layout.title not in (ONE_A_LINE, ""):
        return source.layout.title
    formats = [reading.format for entry in first if (reading := _examine(entry.text)[1])]
    return FORMATS[formats[0]].title if formats and "feen" not in formats else ""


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


def error_json(error: FeenError, entry: Entry) -> dict[str, object]:
    return {
        "code": error.code,
        "message": for_shell(error.message),
        "column": entry.indent + (error.offset or 0) + 1,
        "end_column": entry.indent + (error.end or 0) + 1,
    }


def note_json(note: Note) -> dict[str, object]:
    return asdict(note) | {"message": for_shell(note)}


def _json_line(source: Input, entry: Entry, fault: FeenError | None, repaired: Reading | None) -> str:
    place = {"file": source.name, "line": entry.line, "text": entry.text[:MAX_LENGTH]}
    repair = {
        "repaired": repaired and str(repaired.position),
        "notes": list(map(note_json, repaired.notes)) if repaired else [],
    }
    return json.dumps({**place, "valid": not fault, "error": fault and error_json(fault, entry), **repair})
