"""Choosing the sheet of a workbook that is read."""

from collections.abc import Iterator
from itertools import islice

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._files.archives import unreadable
from feen._files.json_entries import is_position
from feen._files.layouts import Layout, find_layout, reads_as_position
from feen._files.lines import Line
from feen._files.options import Options
from feen._files.workbooks import Workbook
from feen._record.notes import Note, NoteCode
from feen._wording import listed

_ROWS_SEARCHED = 100


def sheet_layout(workbook: Workbook, options: Options) -> Layout:
    """That of the first sheet that has positions."""
    found = [sheet for sheet in workbook.sheets if _has_positions(workbook.lines(sheet))]
    if not found:
        raise unreadable(f"no sheet of this workbook has a position in its first {_ROWS_SEARCHED} rows")
    layout = find_layout(workbook.lines(found[0]), options)._replace(title="xlsx")
    if len(found) == 1:
        return layout
    others = listed([quote(sheet) for sheet in found[1:6]] + ["others"] * (len(found) > 6))
    message = f"only the sheet {quote(found[0])} was read, and not {others}"
    return layout._replace(notes=(Note(NoteCode.EXTRAS_DROPPED, message),))


def _has_positions(lines: Iterator[Line]) -> bool:
    try:
        entries = list(islice(find_layout(lines, Options()).entries, _ROWS_SEARCHED))
    except FeenError as error:
        if error.code is not ErrorCode.AMBIGUOUS:
            raise
        return True
    return any(
        each.format or is_position(each.text) or reads_as_position(each.text, Options()) for each in entries
    )
