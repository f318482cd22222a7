"""CSV and TSV: finding the delimiter, the header and the position's column by their content."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._files.entry import Entry, failed
from feen._files.lines import PIECE, Line, trimmed
from feen._files.one_a_line import without_score
from feen._formats.reading import MAX_READ_LENGTH
from feen._formats.table import POSITION_COLUMN, as_given, moves_column
from feen._games.extras import Tag
from feen._record.notes import Note, NoteCode
from feen._wording import listed

_DELIMITERS = "\t;,|"
_MOST_LINES_IN_A_ROW = 200
_POSITION = re.compile(
    r"""
    ["'“\s]*+ (?: position[ ] )? (?: s?fen[ ] )?
    (?: (?: [-+^'~*\w]++ / ){3,}+ [-+^'~*\w\[\]]*+ (?: \s [^,|\t]*+ )?    # a board, and any fields
      | [-+^'\w/]++ [ ] [-+^'\w]*+/[-+^'\w]*+ [ ] \w/\w                   # FEEN of any size
      | startpos [ \w*+@]*+
    )
    """,
    re.VERBOSE,
)
_DAMAGED_BOARD = re.compile(r"/[^/]*+/[^/]*+/|[0-9][^/ ]*+/[^/]*+/")
_LINK = re.compile(r"https?://\S*?(?:[-+~\w%^]{1,40}+(?:/|%2F)){7}\S*+")
_POSITION_NAME = re.compile(r"(?:s?fen|feen|epd|position|setup|局面)s?", re.IGNORECASE)
_ENGINE_MOVES = re.compile(r"(?:[a-h][1-8][a-h][1-8][qrbn]? ?)++")
PUZZLE_NOTE = Note(
    NoteCode.FIELDS_ASSUMED, "a lichess puzzle's FEN comes before the opponent's move: the puzzle is at ply 1"
)


@dataclass(frozen=True)
class Table:
    delimiter: str
    header: list[str]
    # The number of the header's line, or of the line before the first row.
    header_line: int
    # Columns count from 0.
    column: int
    moves_column: int | None
    is_lichess: bool

    def name(self, column: int) -> str:
        """A column that has no name, or the name of an earlier one, goes by its number."""
        name = self.header[column] if column < len(self.header) else ""
        return name if name and self.header.index(name) == column else str(column + 1)


def cells_of(text: str, delimiter: str) -> list[str] | None:
    """None if a quoted cell goes on to the next line."""
    if '"' not in text:
        return text.split(delimiter)
    # A second line is read only if the first leaves a cell open.
    rows = csv.reader([text, ""], delimiter=delimiter, skipinitialspace=True)
    try:
        cells = next(rows)
    except csv.Error:
        return text.split(delimiter)
    return cells if rows.line_num == 1 else None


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
        found = [at for at, cell in enumerate(cells) if _POSITION.fullmatch(cell)]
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


def entries(lines: Iterator[Line], table: Table, notes_puzzles: bool) -> Iterator[Entry]:
    moves_tag = "" if table.moves_column is None else table.name(table.moves_column)
    names = [table.name(column) for column in range(min(len(table.header), 1000))]
    for first, last, row, cells in _rows(lines, table):
        if isinstance(cells, FeenError):
            yield failed(first, last, cells)
            continue
        cells = [as_given(cell.strip()) for cell in cells]
        text = cells[table.column] if table.column < len(cells) else ""
        is_comment = cells[0].startswith("#") and "/" not in text
        # A row may start with its number, such as #3.
        is_numbered = table.column > 0 and len(cells) > table.column and not cells[0].startswith("# ")
        if not any(cells) or cells == table.header or (is_comment and not is_numbered):
            continue
        if not text:
            message = f"this row has no position in column {quote(table.name(table.column))}"
            yield failed(first, last, FeenError(ErrorCode.EMPTY, message))
            continue
        tags = tuple(
            Tag(names[column] if column < len(names) else str(column + 1), cell)
            for column, cell in enumerate(cells)
            if cell and column != table.column
        )
        notes = (PUZZLE_NOTE,) if notes_puzzles and _is_before_its_puzzle(table, tags, moves_tag) else ()
        yield without_score(Entry(first, last, text, tags=tags, moves_tag=moves_tag, notes=notes, row=row))


def _is_before_its_puzzle(table: Table, tags: tuple[Tag, ...], moves_tag: str) -> bool:
    """The solver moves last, so an odd number of moves means that the opponent's has been played."""
    return table.is_lichess and any(tag.name == moves_tag and len(tag.value.split()) % 2 == 0 for tag in tags)


def _rows(lines: Iterator[Line], table: Table) -> Iterator[tuple[int, int, str, list[str] | FeenError]]:
    """Each row's first and last line, its text and its cells."""
    again: deque[Line] = deque()
    done = table.header_line
    while line := again.popleft() if again else next(lines, None):
        number, text = line
        if number <= done:
            continue
        taken = [line]
        cells = cells_of(trimmed(text), table.delimiter)
        while cells is None and len(taken) < _MOST_LINES_IN_A_ROW and len(text) < PIECE:
            if not (following := again.popleft() if again else next(lines, None)):
                break
            taken.append(following)
            text += following[1]
            if '"' in following[1]:
                cells = cells_of(trimmed(text), table.delimiter)
        if '"' in line[1] and (own := _with_quotes_as_text(taken, text, cells, table)):
            again.extendleft(reversed(taken[1:]))
            taken, text, cells = taken[:1], line[1], own
        done = number
        if len(line[1]) >= PIECE:
            message = f"a row can be at most {MAX_READ_LENGTH:,} characters long"
            yield number, number, "", FeenError(ErrorCode.INPUT_TOO_LONG, message)
        elif cells is None:
            again.extendleft(reversed(taken[1:]))
            yield number, number, "", FeenError(ErrorCode.INVALID_FIELD, "a quote in this row never closes")
        else:
            done = taken[-1][0]
            yield number, done, text, cells


def _with_quotes_as_text(
    taken: list[Line], text: str, cells: list[str] | None, table: Table
) -> list[str] | None:
    """The first line's cells, if a stray quotation mark such as a ditto swallowed a position."""
    if len(taken) == 1 and cells and _has_position(cells, table):
        return None
    first, *later = (trimmed(line) for _, line in taken)
    escaped = _with_dittos_quoted(first, table.delimiter)
    own = cells_of(escaped, table.delimiter) or first.split(table.delimiter)
    if not _has_position(own, table):
        return None
    if not (cells and _has_position(cells, table)):
        return own
    swallows = any(_has_position(line.split(table.delimiter), table) for line in later)
    return own if swallows and (escaped != first or not _is_well_quoted(text, table.delimiter)) else None


def _has_position(cells: list[str], table: Table) -> bool:
    return table.column < len(cells) and _POSITION.fullmatch(cells[table.column].strip()) is not None


def _with_dittos_quoted(line: str, delimiter: str) -> str:
    return delimiter.join('""""' if cell.strip() == '"' else cell for cell in line.split(delimiter))


def _is_well_quoted(text: str, delimiter: str) -> bool:
    try:
        return bool(list(csv.reader([text], delimiter=delimiter, skipinitialspace=True, strict=True)))
    except csv.Error:
        return False
