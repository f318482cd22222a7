"""Finding a table's delimiter, its header and its column of positions, by their content."""

import re
from collections.abc import Callable

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._files.lines import NumberedLine, trimmed
from feen._files.table_rows import MOVES_NAME, POSITION_CELL, RANKS, Table, cells_of, holds_game
from feen._formats.source import LINE_END
from feen._formats.table import POSITION_COLUMN, as_given
from feen._loading import regex
from feen._wording import listed

_DELIMITERS = "\t;,|"
# No column's name has a number beside a slash, three slashes, or a FEN's fields, or means "missing".
_DAMAGED_BOARD = regex(
    r"[0-9]/ | /[0-9] | /[^/]*+/[^/]*+/ | [ ][wb][ ][-KQkq] | ^(?i: n/a | nan | null | none | \W++ )$",
    re.VERBOSE,
)
_NUMBER = regex(r"[-+#]?[0-9]++(?:[.,][0-9]++)?")
_YEAR = regex("20[0-3][0-9]")
_LINK = regex(r"https?://\S*?(?:[-+~\w%^]{1,40}+(?:/|%2F)){7}\S*+")
_POSITION_NAME = regex(r"(?:s?fen|feen|epd|position|board|局面)s?", re.IGNORECASE)
# A comment, a tag or a move of PGN.
_OTHER_LINE = regex(r"\s*+(?:[;%{\[]|#\s|1\.)")
_ENGINE_MOVES = regex(r"(?:[a-h][1-8][a-h][1-8][qrbn]? ?)++")


def _cells(line: str, delimiter: str) -> list[str]:
    text = line.lstrip("\ufeff").rstrip("\r\n")
    cells = cells_of(text, delimiter) or cells_of(text + '"', delimiter) or []
    return [as_given(cell.strip()) for cell in cells]


def find_table(head: list[NumberedLine], column: str | int | None, is_position: bool) -> Table | None:
    """`head` ends with the first line that has a board. `is_position` says that all of it reads as one."""
    plain = None
    for delimiter in _DELIMITERS:
        *before, row = _whole_rows(head, delimiter)
        cells = _cells(row[1], delimiter)
        found = [at for at, cell in enumerate(cells) if POSITION_CELL.fullmatch(cell)]
        found = found or [at for at, cell in enumerate(cells) if _LINK.fullmatch(cell)]
        if not found:
            continue
        number, header = _header(before, delimiter, found[0], _POSITION_NAME)
        is_named = any(map(_POSITION_NAME.fullmatch, header))
        if is_named or (header and len(cells) > 1 and not is_position):
            return _table(delimiter, header, number, cells, _chosen(column, header, cells, found))
        if len(cells) > 1 and not is_position and not plain:
            rows = (at for at, line in before if _is_data(_cells(line, delimiter), found[0]))
            plain = _table(delimiter, [], next(rows, row[0]) - 1, cells, _chosen(column, [], cells, found))
    return plain


def find_table_of_games(head: list[NumberedLine], column: str | int | None) -> Table | None:
    """If the last line of `head` starts a row that has a game's moves, and no position."""
    for delimiter in _DELIMITERS:
        *before, (number, line) = _whole_rows(head, delimiter)
        cells = _cells(line, delimiter)
        if any(POSITION_CELL.fullmatch(cell) or _LINK.fullmatch(cell) for cell in cells):
            return None
        for at in (at for at, cell in enumerate(cells) if holds_game(cell, is_named=True)):
            header_line, header = _header(before, delimiter, at, MOVES_NAME)
            is_named = bool(header) and MOVES_NAME.fullmatch(header[at]) is not None
            # Without such a name, a line that starts with moves is PGN.
            is_row = at > 0 and holds_game(cells[at], is_named=False) and not _OTHER_LINE.match(line)
            if (is_named or is_row) and not any(map(_POSITION_NAME.fullmatch, header)):
                if not is_named and any(RANKS.search(cell) for cell in cells[:at]):
                    return None
                start = header_line if header else (before[0][0] if before else number) - 1
                chosen = _chosen(column, header, cells, [at])
                return Table(
                    delimiter,
                    header,
                    start,
                    chosen,
                    None,
                    has_games=chosen < len(cells) and holds_game(cells[chosen], is_named=True),
                )
    return None


def table_under(header: list[str], rows: list[list[str]], column: str | int | None) -> Table:
    """For a table whose header is known, from its first rows. They are parted by commas."""

    def columns_with(holds: Callable[[str, str], object]) -> list[int]:
        return [at for at, name in enumerate(header) if any(holds(name, row[at].strip()) for row in rows)]

    positions = columns_with(lambda _, cell: POSITION_CELL.fullmatch(cell) or _LINK.fullmatch(cell))
    positions = positions or columns_with(lambda name, _: _POSITION_NAME.fullmatch(name))
    games = columns_with(lambda name, cell: holds_game(cell, is_named=bool(MOVES_NAME.fullmatch(name))))
    if not (positions or games or column):
        message = f"no column holds positions or games, among {listed([quote(name) for name in header[:12]])}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    chosen = _chosen(column, header, header, positions or games)
    return Table(",", header, 0, chosen, None, has_games=chosen in games and chosen not in positions)


def _whole_rows(head: list[NumberedLine], delimiter: str) -> list[NumberedLine]:
    """A quoted cell may go on over several lines. A mark that no later one closes is text."""
    rows: list[NumberedLine] = []
    at = 0
    while at < len(head):
        (number, text), end = head[at], at + 1
        if '"' in text and cells_of(trimmed(text), delimiter) is None:
            for stop in range(end, len(head)):
                if _closes(line := head[stop][1], delimiter):
                    end = stop + 1
                    # The line that closes one cell may open the next.
                    if cells_of('"' + trimmed(line), delimiter) is not None:
                        break
        rows.append((number, "".join(text for _, text in head[at:end])))
        at = end
    return rows


def _closes(line: str, delimiter: str) -> bool:
    return re.match(rf'(?:[^"]|"")*+"(?:{re.escape(delimiter)}|\s*+\Z)', line) is not None


def is_under_a_header(head: list[NumberedLine]) -> bool:
    """Whether its last line is part of a row, below one that names a column of positions among others."""
    for delimiter in _DELIMITERS:
        *before, (_, row) = _whole_rows(head, delimiter)
        is_row = not row.startswith("# ") and (delimiter in row or cells_of(trimmed(row), delimiter) is None)
        for names in (_cells(line, delimiter) for _, line in before if is_row and delimiter in line):
            if any(map(_POSITION_NAME.fullmatch, names)):
                return True
    return False


def is_only_a_header(lines: list[NumberedLine]) -> bool:
    filled = [line for _, line in lines if trimmed(line)]
    names = re.findall(r"[^\t;,|\"]+", trimmed(filled[0])) if len(filled) == 1 else []
    return any(map(_POSITION_NAME.fullmatch, names)) or (
        len(names) > 1 and any(map(MOVES_NAME.fullmatch, names))
    )


def _header(
    before: list[NumberedLine], delimiter: str, column: int, name: re.Pattern[str]
) -> tuple[int, list[str]]:
    """The row that names the position's column, or else the nearest with several names. And its last line."""
    rows = [
        (number + len(LINE_END.findall(trimmed(line))), _cells(line, delimiter))
        for number, line in reversed(before)
    ]
    for number, cells in rows:
        if column < len(cells) and name.fullmatch(cells[column]):
            return number, cells
    for number, cells in rows:
        is_comment = bool(cells) and cells[0].startswith("# ")
        if column < len(cells) and sum(map(bool, cells)) > 1 and not (is_comment or _is_data(cells, column)):
            return number, cells
    return 0, []


def _is_data(cells: list[str], column: int) -> bool:
    """A row whose position is damaged or missing is no header or title."""
    if column >= len(cells) or cells[0].startswith("# ") or sum(map(bool, cells)) < 2:
        return False
    if _DAMAGED_BOARD.search(cells[column]):
        return True
    if not cells[column]:
        return any(map(_NUMBER.fullmatch, cells))
    # pandas numbers the columns that have no names, and a year may head one.
    numbers = [cell for cell in cells if _NUMBER.fullmatch(cell) and not _YEAR.fullmatch(cell)]
    is_counted = numbers == [str(count) for count in range(len(numbers))]
    return bool(numbers) and not (is_counted and cells[column] in numbers)


def _chosen(column: str | int | None, header: list[str], cells: list[str], found: list[int]) -> int:
    names = [name.lower() for name in header]
    if column is None and len(found) == 1:
        return found[0]
    if column is None and header[:1] == [POSITION_COLUMN] and 0 in found:
        return 0
    if column is None:
        choices = [quote(header[at]) if at < len(header) and header[at] else str(at + 1) for at in found[:5]]
        message = f"columns {listed(choices)} hold positions; choose one with --column or column="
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
    has_moves = not header and column + 1 < len(cells) and _ENGINE_MOVES.fullmatch(cells[column + 1])
    return Table(delimiter, header, header_line, column, column + 1 if has_moves else None)
