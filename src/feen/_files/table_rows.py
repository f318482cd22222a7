"""Splitting CSV and TSV into rows, some of whose cells hold whole games."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._files.entry import Entry, Span, Structure, failed
from feen._files.lines import PIECE, NumberedLine, trimmed
from feen._files.one_a_line import without_score
from feen._formats import pgn
from feen._formats.registry import MANY_LINES
from feen._formats.source import LINE_END
from feen._formats.table import LONGEST_ROW, as_given, row_too_long, rows_in
from feen._games.shogi import usi
from feen._loading import regex
from feen._reading.detect import detect_format
from feen._record.tags import Tag

# A table's cell, or a JSON value, that holds a whole game: its moves from the start.

MOVES_NAME = regex(
    r"pgn|moves?(?:[ _]?(?:text|list|san|uci|usi))?|san|uci|usi|an|line|kifu?|棋譜", re.IGNORECASE
)
_FIRST_MOVE = regex(
    r"(?:1\.\s*+)?(?:[A-Z]?[a-l]?[0-9]{0,2}[-x@]?[a-l][0-9]{1,2}|[1-9][a-i][1-9][a-i])(?![\w/])"
)
_LINK = regex(r"https?://\S*?(?:/pgn/|[?&]moves=)")


def holds_game(text: str, is_named: bool) -> bool:
    """Under a name such as "moves", a single move is enough to tell."""
    if is_named and _FIRST_MOVE.match(text):
        return True
    format = detect_format(text, MANY_LINES)
    return bool(_LINK.match(text) or (format and (is_named or format is pgn.FORMAT)))


def as_game(entry: Entry) -> Entry:
    """The entry with the format of its text. Shogi's engine moves get the command that they belong to."""
    if usi.MOVE.match(entry.text):
        return entry._replace(text=f"startpos moves {entry.text}")
    if _LINK.match(entry.text):
        return entry
    return entry._replace(format=(detect_format(entry.text, MANY_LINES) or pgn.FORMAT).name)


_MOST_CELLS = 50_000
POSITION_CELL = regex(
    r"""
    ["'“\s]*+ (?: position[ ] )? (?: s?fen[ ] )?
    (?: (?: [-+^'~*\w]++ / ){3,}+ [-+^'~*\w\[\]]*+                       # a board,
        (?: \s (?: [ ]"[^"]*+" | [^,|\t] )*+ )?                           # and any fields or operations
      | [-+^'\w/]++ [ ] [-+^'\w]*+/[-+^'\w]*+ [ ] \w/\w                   # FEEN of any size
      | startpos [ \w*+@]*+
      | [WB]:[WB] [-,K0-9a-h]*+ :[WB] [-,:.KHF0-9a-h]*+                   # draughts
      | [-XO]{64} [ ][XO] (?: ;.*+ )?                                     # OBF
    )
    """,
    re.VERBOSE,
)
# What no title has: four ranks, or two and a turn.
RANKS = regex(r"(?<![\w./:])(?:[-+~\w]{1,20}+/){3}[-+~\w]|[1-9A-Za-z]/[-+~\w]{1,20}+ [wb](?![^\s,;|])")


@dataclass(frozen=True)
class Table:
    delimiter: str
    header: list[str]
    # The number of the header's line, or of the line before the first row.
    header_line: int
    # Columns count from 0.
    column: int
    # That of the moves, in a table with no header to name it.
    moves_column: int | None
    # Whether the column has games, as their moves from the start.
    has_games: bool = False

    def name(self, column: int) -> str:
        """A column that has no name, or the name of an earlier one, goes by its number."""
        name = self.header[column] if column < len(self.header) else ""
        return name if name and self.header.index(name) == column else str(column + 1)


def cells_of(text: str, delimiter: str) -> list[str] | None:
    """None if a quoted cell goes on to the next line."""
    if '"' not in text:
        return text.split(delimiter)
    # A second line is read only if the first leaves a cell open.
    rows = rows_in([text, ""], len(text), delimiter=delimiter, skipinitialspace=True)
    try:
        cells: list[str] = next(rows)
    except csv.Error:
        return text.split(delimiter)
    return cells if rows.line_num == 1 else None


def spans(table: Table, lines: Iterator[NumberedLine]) -> Iterator[Span]:
    moves_tag = "" if table.moves_column is None else table.name(table.moves_column)
    names = [table.name(column) for column in range(min(len(table.header), 1000))]
    breaks = len(LINE_END.findall(" ".join(table.header)))
    for number, line in lines:
        if number > table.header_line:
            lines = chain([(number, line)], lines)
            break
        is_header = bool(table.header) and number >= table.header_line - breaks
        if is_header or line.startswith("# ") or not RANKS.search(line):
            yield Structure(number, number)
    for first, last, row, cells in _rows(lines, table):
        if isinstance(cells, FeenError):
            yield failed(first, last, cells)
            continue
        cells = [as_given(cell.strip()) for cell in cells]
        text = cells[table.column] if table.column < len(cells) else ""
        is_comment = cells[0].startswith("#") and "/" not in text
        # A row may start with its number, such as #3.
        is_numbered = table.column > 0 and len(cells) > 1 and not cells[0].startswith("# ")
        if not any(cells) or cells == table.header or (is_comment and not is_numbered):
            yield Structure(first, last)
            continue
        if not text:
            missing = "moves" if table.has_games else "position"
            message = f"this row has no {missing} in column {quote(table.name(table.column))}"
            yield failed(first, last, FeenError(ErrorCode.EMPTY, message))
            continue
        tags = tuple(
            Tag(names[column] if column < len(names) else str(column + 1), cell)
            for column, cell in enumerate(cells)
            if cell and column != table.column
        )
        entry = Entry(first, last, text, tags=tags, moves_tag=moves_tag, row=row)
        yield _game(entry) if table.has_games and not POSITION_CELL.fullmatch(text) else without_score(entry)


def _game(entry: Entry) -> Entry:
    for tag in entry.tags:
        if POSITION_CELL.fullmatch(tag.value):
            message = f"the first row had only moves, but this has a position in column {quote(tag.name)}"
            return entry._replace(
                fault=FeenError(ErrorCode.AMBIGUOUS, f"{message}; choose one with --column or column=")
            )
    return as_game(entry)


def _rows(
    lines: Iterator[NumberedLine], table: Table
) -> Iterator[tuple[int, int, str, list[str] | FeenError]]:
    """Each row's first and last line, its text and its cells."""
    again: deque[NumberedLine] = deque()
    lines = _whole_lines(lines)
    # No quote that opens before this line closes rightly, as an earlier search has shown.
    searched = 0
    while line := again.popleft() if again else next(lines, None):
        number, text = line
        taken, length = [line], len(text)
        cells = cells_of(trimmed(text), table.delimiter)
        is_open = cells is None
        while is_open and number >= searched and length <= LONGEST_ROW + 2:
            if not (following := again.popleft() if again else next(lines, None)):
                break
            taken.append(following)
            length += len(following[1])
            # The line goes on inside a cell, so it is tried as if it had opened that cell itself.
            is_open = (
                '"' not in following[1] or cells_of('"' + trimmed(following[1]), table.delimiter) is None
            )
        if len(taken) > 1:
            text = "".join(each for _, each in taken)
            cells = None if is_open else cells_of(trimmed(text), table.delimiter)
        searched = max(searched, taken[-1][0])
        if '"' in line[1] and (own := _with_quotes_as_text(taken, text, cells, table)):
            again.extendleft(reversed(taken[1:]))
            taken, text, cells = taken[:1], line[1], own
        if len(line[1]) > LONGEST_ROW + 2:
            yield number, number, "", row_too_long()
        elif cells and len(cells) > _MOST_CELLS:
            message = f"a row can have at most {_MOST_CELLS:,} cells"
            yield number, taken[-1][0], "", FeenError(ErrorCode.INPUT_TOO_LONG, message)
        elif cells is None:
            again.extendleft(reversed(taken[1:]))
            yield number, number, "", FeenError(ErrorCode.INVALID_FIELD, "a quote in this row never closes")
        else:
            yield number, taken[-1][0], text, cells


def _whole_lines(pieces: Iterator[NumberedLine]) -> Iterator[NumberedLine]:
    """A long line comes in pieces. One that is too long for a row is cut just past that limit."""
    for number, text in pieces:
        parts = [text]
        while len(text) == PIECE and text[-1] not in "\r\n":
            text = next(pieces, (number, ""))[1]
            if len(parts) * PIECE <= LONGEST_ROW + 2:
                parts.append(text)
        yield number, "".join(parts)


def _with_quotes_as_text(
    taken: list[NumberedLine], text: str, cells: list[str] | None, table: Table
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
    cell = cells[table.column].strip() if table.column < len(cells) else ""
    return holds_game(cell, is_named=True) if table.has_games else POSITION_CELL.fullmatch(cell) is not None


def _with_dittos_quoted(line: str, delimiter: str) -> str:
    return delimiter.join('""""' if cell.strip() == '"' else cell for cell in line.split(delimiter))


def _is_well_quoted(text: str, delimiter: str) -> bool:
    try:
        return bool(list(rows_in([text], len(text), delimiter=delimiter, skipinitialspace=True, strict=True)))
    except csv.Error:
        return False
