"""Finding a table's delimiter, its header and its column of positions, by their content."""

import re

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._files.lines import Line, trimmed
from feen._files.tables import POSITION_CELL, Table, cells_of
from feen._formats.table import POSITION_COLUMN, as_given, moves_column
from feen._wording import listed

_DELIMITERS = "\t;,|"
_DAMAGED_BOARD = re.compile(r"/[^/]*+/[^/]*+/|[0-9][^/ ]*+/[^/]*+/")
_LINK = re.compile(r"https?://\S*?(?:[-+~\w%^]{1,40}+(?:/|%2F)){7}\S*+")
_POSITION_NAME = re.compile(r"(?:s?fen|feen|epd|position|setup|局面)s?", re.IGNORECASE)
_ENGINE_MOVES = re.compile(r"(?:[a-h][1-8][a-h][1-8][qrbn]? ?)++")


def _cells(line: str, delimiter: str) -> list[str]:
    text = line.lstrip("\ufeff").rstrip("\r\n")
    cells = cells_of(text, delimiter) or cells_of(text + '"', delimiter) or []
    return [as_given(cell.strip()) for cell in cells]


def find_table(head: list[Line], column: str | int | None, is_position: bool) -> Table | None:
    """`head` ends with the first line that has a board. `is_position` says that all of it reads as one."""
    plain = None
    for delimiter in _DELIMITERS:
        *before, row = _with_last_row_whole(head, delimiter)
        cells = _cells(row[1], delimiter)
        found = [at for at, cell in enumerate(cells) if POSITION_CELL.fullmatch(cell)]
        found = found or [at for at, cell in enumerate(cells) if _LINK.fullmatch(cell)]
        if not found:
            continue
        number, header = _header(before, delimiter, found[0])
        is_named = any(map(_POSITION_NAME.fullmatch, header))
        if is_named or (header and len(cells) > 1 and not is_position):
            return _table(delimiter, header, number, cells, _chosen(column, header, cells, found))
        if len(cells) > 1 and not is_position and not plain:
            rows = (at for at, line in before if _is_data(_cells(line, delimiter), found[0]))
            plain = _table(delimiter, [], next(rows, row[0]) - 1, cells, _chosen(column, [], cells, found))
    return plain


def _with_last_row_whole(head: list[Line], delimiter: str) -> list[Line]:
    """A quoted cell in front of the position may have begun on an earlier line."""
    for at, (number, line) in enumerate(head[:-1]):
        if '"' in line and cells_of(trimmed(line), delimiter) is None:
            is_open = cells_of("".join(text for _, text in head[at:-1]), delimiter) is None
            if is_open and '"' in head[-1][1]:
                return [*head[:at], (number, "".join(text for _, text in head[at:]))]
    return head


def is_only_a_header(lines: list[Line]) -> bool:
    filled = [line for _, line in lines if trimmed(line)]
    return len(filled) == 1 and any(
        map(_POSITION_NAME.fullmatch, re.findall(r"[^\t;,|\"]+", trimmed(filled[0])))
    )


def _header(before: list[Line], delimiter: str, column: int) -> tuple[int, list[str]]:
    """The row that names the position's column, or else the nearest with several names."""
    rows = [(number, _cells(line, delimiter)) for number, line in reversed(before)]
    for number, cells in rows:
        if column < len(cells) and _POSITION_NAME.fullmatch(cells[column]):
            return number, cells
    for number, cells in rows:
        is_comment = bool(cells) and cells[0].startswith("# ")
        if column < len(cells) and sum(map(bool, cells)) > 1 and not (is_comment or _is_data(cells, column)):
            return number, cells
    return 0, []


def _is_data(cells: list[str], column: int) -> bool:
    """A row whose position is damaged or missing is no header or title."""
    if column >= len(cells) or cells[0].startswith("# "):
        return False
    if cells[column]:
        return _DAMAGED_BOARD.search(cells[column]) is not None
    return sum(map(bool, cells)) > 1 and any(cell.isdecimal() for cell in cells)


def _chosen(column: str | int | None, header: list[str], cells: list[str], found: list[int]) -> int:
    names = [name.lower() for name in header]
    if column is None and len(found) == 1:
        return found[0]
    if column is None and header[:1] == [POSITION_COLUMN] and 0 in found:
        return 0
    if column is None:
        choices = [quote(header[at]) if at < len(header) and header[at] else str(at + 1) for at in found[:5]]
        message = f"columns {listed(choices)} hold positions; choose one with --column, or column="
        raise FeenError(ErrorCode.AMBIGUOUS, message)
    wanted = str(column).lower()
    if wanted in names:
        return names.index(wanted)
    if wanted.isdecimal() and len(wanted) < 7 and 1 <= int(wanted) <= len(cells):
        return int(wanted) - 1
    choices = [quote(name) for name in header[:12]] or [f"1 to {len(cells)}"]
    raise FeenError(
        ErrorCode.INVALID_ARGUMENT, f"there is no column {quote(str(column))}, only {listed(choices)}"
    )


def _table(delimiter: str, header: list[str], header_line: int, cells: list[str], column: int) -> Table:
    names = [name.lower() for name in header]
    moves = moves_column(header)
    is_lichess = "puzzleid" in names and moves is not None
    if not header and column + 1 < len(cells) and _ENGINE_MOVES.fullmatch(cells[column + 1]):
        moves = column + 1
        is_lichess = column == 1 and len(cells[0]) == 5 and len(cells) > 7
    return Table(delimiter, header, header_line, column, moves, is_lichess)
