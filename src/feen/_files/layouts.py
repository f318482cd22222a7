"""Detecting a file's layout from its first lines."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice, tee
from typing import NamedTuple

from feen._board.game import Game, rules_of
from feen._errors import ErrorCode, FeenError
from feen._files import game_entries, json_lists, one_a_line, table_header, table_rows
from feen._files.entry import Entry, Options, accounted, failed
from feen._files.lines import PIECE, NumberedLine, trimmed
from feen._formats import pgn, pon
from feen._formats.format import Format, Hints, ReadOptions
from feen._formats.pgn.parsing import TAG_LINE
from feen._formats.registry import FORMATS, MANY_LINES
from feen._formats.shogi import jkf
from feen._formats.source import Source
from feen._formats.table import POSITION_COLUMN, as_given
from feen._loading import regex
from feen._reading.detect import detect_format
from feen._reading.positions import play_to_ply
from feen._reading.resolve import resolve_line
from feen._record.notes import Note

_TABLE_SUFFIXES = (".csv", ".tsv", ".tab")
_GAME_SUFFIXES = {"kifu", "ki2u", *(format.name for format in MANY_LINES)} - {"csv"}
_MOST_LINES = 100
_MOST_CHARACTERS = 4 * PIECE
_HAS_BOARD = regex(
    r"""
    (?<![-+^'~*\w./:]) (?: [-+^'~*\w]{1,40}+ / ){3}     # three ranks
    | /[ ]\w/\w | \w[ ]\w/\w\b                          # the end of a FEEN
    | startpos | [WB]:[WB][-,K0-9a-h]*+:[WB] | [-XO]{64}[ ][XO]
    | (?:/|%2F) 8 (?:/|%2F)                             # an empty rank in a link
    """,
    re.VERBOSE,
)
# A comment or a header of some layout, which may quote a position or a link.
_COMMENT = regex(r"""[#%$] | \*[^*/]*+\s | '[^/]*+[\s:] | \{(?!\s*+") | [^/]*： """, re.VERBOSE)
_JSON_ROW = regex(r'[\[{].*"[^"]*[\]}],?|"[^"]*+"\s*+:.*')
_DELIMITER = regex("[,;|\t]")
_OWN_HEADER = regex(rf"\ufeff?{POSITION_COLUMN}[,\r\n]")
_FIRST_CELL = regex(r'"([^"]++)"|([^,\r\n]++)')


class Layout(NamedTuple):
    # What messages call it.
    title: str
    entries: Iterator[Entry]
    # The format of many lines that each entry is in, or the table that they are rows of.
    format: Format | None = None
    table: table_rows.Table | None = None
    # About the whole file.
    notes: tuple[Note, ...] = ()


ONE_A_LINE = "one position on each line"
JSON_LIST = "a JSON list"


def find_layout(lines: Iterator[NumberedLine], options: Options) -> Layout:
    if not options.as_written:
        return _detected(lines, options)
    lines, copy = tee(lines)
    return Layout(_detected(copy, options).title, accounted(one_a_line.plain_lines, lines))


def refused_layout(error: FeenError) -> Layout:
    return Layout("", iter([failed(error.line or 1, error.line or 1, error)]))


def _detected(lines: Iterator[NumberedLine], options: Options) -> Layout:
    asked = FORMATS.get(options.format or "")
    if asked in (jkf.FORMAT, pon.FORMAT):
        return _of_json(lines)
    if asked and asked.many_lines and asked.name != "csv":
        return _of_games(lines, asked, options)
    head: list[NumberedLine] = []
    if options.suffix in _TABLE_SUFFIXES and options.format in (None, "csv"):
        # Under such a name, the first line with a board is taken for a row, whatever the others look like.
        if any(_HAS_BOARD.search(line) for line in _gathered(head, lines)) and (
            table := _of_rows(head, options)
        ):
            return _of_table(chain(head, lines), table)
        lines, head = chain(head, lines), []
    for _ in _gathered(head, lines):
        if layout := _decided(head, chain(head, lines), options):
            return layout
    if table_header.is_only_a_header(head):
        return Layout("CSV", iter(()))
    return _one_a_line(chain(head, lines), options)


def _gathered(head: list[NumberedLine], lines: Iterator[NumberedLine]) -> Iterator[str]:
    """Each of the first lines, once it has been added to `head`."""
    length = 0
    for line in lines:
        if head or trimmed(line[1]):
            head.append(line)
            yield line[1]
            length += len(line[1])
        if len(head) > _MOST_LINES or length > _MOST_CHARACTERS:
            return


def _of_rows(head: list[NumberedLine], options: Options) -> table_rows.Table | None:
    """With no header, a line that starts with its position may as well be EPD, or have a score."""
    text = trimmed(head[-1][1]).lstrip()
    if text.startswith("# ") or _JSON_ROW.fullmatch(text) or _OWN_HEADER.match(head[0][1]):
        return None
    table = table_header.find_table(head, options.column, False)
    return table if table and (table.header or table.column) else None


def _decided(head: list[NumberedLine], lines: Iterator[NumberedLine], options: Options) -> Layout | None:
    """The layout, if the last line of `head` shows it."""
    text = trimmed(head[-1][1]).lstrip()
    if not text:
        return None
    if options.format in (None, "csv") and options.column is None and _OWN_HEADER.match(head[0][1]):
        # A name may have a line break in it.
        above = trimmed("".join(line for _, line in head[:-1]))
        if not above or (header := table_rows.cells_of(above, ",")) is None:
            return None
        is_first_row = len(head) == 2 or table_rows.cells_of(above.rpartition("\n")[0], ",") is None
        if is_first_row and (table := _own_table(header, head[-1], options)):
            return _of_table(lines, table)
    has_board = _HAS_BOARD.search(text) is not None
    may_be_table = options.format in (None, "csv") and options.suffix[1:] not in _GAME_SUFFIXES
    if may_be_table and table_header.is_under_a_header(head):
        # Whatever its other cells look like. A row with no position leaves it to the next.
        table = table_header.find_table(head, options.column, False) if has_board else None
        if table or not has_board:
            return _of_table(lines, table) if table else None
    if json_lists.starts_json(text):
        return _of_json(lines)
    if options.format in (None, "csv") and (table := table_header.find_table_of_games(head, options.column)):
        return _of_table(lines, table)
    if options.format is None and (format := detect_format(text, MANY_LINES)):
        if may_be_table and has_board and (table := table_header.find_table(head, options.column, False)):
            return _of_table(lines, table)
        return _of_games(lines, format, options)
    if TAG_LINE.match(text) and options.format in (None, "fen"):
        return _of_games(lines, pgn.FORMAT, options)
    if not has_board:
        return None
    if _COMMENT.match(text):
        # A row may start as a comment does, and then its position has a cell to itself.
        is_open = text.startswith("{") and "}" not in _DELIMITER.split(text)[0]
        table = (
            None if is_open or text.startswith("# ") else table_header.find_table(head, options.column, False)
        )
        return _of_table(lines, table) if table else None
    may_be_row = _DELIMITER.search(text) is not None
    text = one_a_line.without_comment(text)
    is_position = reads_as_position(one_a_line.without_score(Entry(0, 0, text)).text, options)
    is_position = is_position and ("," not in text or reads_as_position(text, options))
    table = table_header.find_table(head, options.column, is_position)
    if table:
        return _of_table(lines, table)
    # A damaged row leaves it to the next to show whether this is a table.
    return _one_a_line(lines, options) if is_position or not may_be_row else None


def _own_table(header: list[str], row: NumberedLine, options: Options) -> table_rows.Table | None:
    """If this is the first row of a table as feen writes it. Its other cells may look like anything."""
    first_cell = _FIRST_CELL.match(row[1])
    if not (first_cell and reads_as_position(as_given(first_cell[1] or first_cell[2]), options)):
        return None
    return table_rows.Table(",", [as_given(name.strip()) for name in header], row[0] - 1, 0, None)


def _of_json(lines: Iterator[NumberedLine]) -> Layout:
    return Layout(JSON_LIST, accounted(json_lists.spans, lines))


def _of_table(lines: Iterator[NumberedLine], table: table_rows.Table) -> Layout:
    title = "TSV" if table.delimiter == "\t" else "CSV"
    return Layout(title, accounted(partial(table_rows.spans, table), lines), table=table)


def reads_as_position(text: str, options: Options) -> bool:
    if len(text) >= PIECE:
        return False
    try:
        return bool(
            play_to_ply(
                resolve_line(Source.of(text), Hints(options.game, games=options.games), ReadOptions()),
                ReadOptions(),
            )
        )
    except FeenError:
        return False


def _of_games(lines: Iterator[NumberedLine], format: Format, options: Options) -> Layout:
    entries = accounted(partial(game_entries.spans, format, options), lines)
    if format is not pgn.FORMAT:
        return Layout(format.title, entries, format)
    # PDN has PGN's syntax, so only a whole game tells them apart.
    first = list(islice(entries, 1))
    named = rules_of(options.game).record_format(options.game) if isinstance(options.game, Game) else ""
    is_pdn = "pdn" in (named, *(entry.format for entry in first))
    return Layout(FORMATS["pdn" if is_pdn else "pgn"].title, chain(first, entries), format)


def _one_a_line(lines: Iterator[NumberedLine], options: Options) -> Layout:
    if options.column is not None:
        raise FeenError(
            ErrorCode.INVALID_ARGUMENT, "a column was named, but this is not a table of positions"
        )
    return Layout(ONE_A_LINE, accounted(one_a_line.spans, lines))
