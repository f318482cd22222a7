"""The sheets of a workbook that are read: each visible one that has positions."""

from collections.abc import Iterator

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._files.archives import unreadable
from feen._files.entry import Options
from feen._files.json_entries import is_position
from feen._files.layouts import Layout, find_layout, reads_as_position, refused_layout
from feen._files.lines import NumberedLine
from feen._files.workbooks import Workbook
from feen._record.notes import Note, NoteCode
from feen._wording import listed


def sheet_layouts(workbook: Workbook, options: Options) -> Iterator[tuple[str, Layout]]:
    """Each with its name, or with "" if it is the only one."""
    found = [sheet for sheet in workbook.sheets if _has_positions(workbook.lines(sheet), options)]
    visible = [sheet for sheet in found if sheet not in workbook.hidden]
    hidden = [quote(sheet) for sheet in found if sheet in workbook.hidden]
    if len(hidden) > 6:
        hidden[5:] = ["others"]
    if not visible:
        hint = f"; unhide {listed(hidden, 'or')}" if hidden else ""
        raise unreadable(f"no visible sheet of this workbook has a position{hint}")
    notes = [Note(NoteCode.EXTRAS_DROPPED, f"hidden sheets are not read: {listed(hidden)}")] if hidden else []
    for sheet in visible:
        try:
            layout = find_layout(workbook.lines(sheet), options)._replace(title="xlsx", notes=tuple(notes))
        except FeenError as error:
            layout = refused_layout(error)
        yield sheet if len(visible) > 1 else "", layout
        notes = []


def _has_positions(lines: Iterator[NumberedLine], options: Options) -> bool:
    options = Options(game=options.game, games=options.games)
    try:
        entries = find_layout(lines, options).entries
        return any(each.format or _is_position(each.text, options) for each in entries)
    except FeenError as error:
        if error.code is not ErrorCode.AMBIGUOUS:
            raise
        return True


def _is_position(text: str, options: Options) -> bool:
    """Far down a sheet, a row that is no part of a table may still have one in some cell."""
    return any(map(is_position, text.split("\t"))) or reads_as_position(text, options)
