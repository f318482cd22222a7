"""A DataFrame of pandas or polars as a table. It is known by its methods, so neither is imported."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice
from typing import Any, Protocol

from feen._board.game import CUSTOM, MIXED
from feen._files import table_rows
from feen._files.entry import Entry, accounted
from feen._files.table_header import table_under
from feen._formats.table import write_line

_ROWS_TO_LOOK_AT = 100
# The first columns of `to_rows`.
_OWN = ("feen", "fen", "game", "turn")


class Frame(Protocol):
    @property
    def columns(self) -> Any: ...


def is_frame(value: object) -> bool:
    return hasattr(type(value), "columns")


def is_missing(cell: object) -> bool:
    """As pandas and polars give an empty cell."""
    return (
        cell is None
        or (isinstance(cell, float) and cell != cell)
        or type(cell).__name__ in ("NAType", "NaTType")
    )


def frame_entries(frame: Any, column: str | int | None) -> Iterator[Entry]:
    """An entry's line is its row, from 1."""
    header, rows = _header_and_rows(frame)
    first = list(islice(rows, _ROWS_TO_LOOK_AT))
    if not first:
        return iter(())
    is_own = column is None and set(_OWN[:3]) <= set(header)
    table = table_under(header, first, "feen" if is_own else column)
    lines = ((number, write_line(row) + "\n") for number, row in enumerate(chain(first, rows), 1))
    entries = accounted(partial(table_rows.spans, table), lines)
    return map(_of_own_row, entries) if is_own else entries


def _header_and_rows(frame: Any) -> tuple[list[str], Iterator[list[str]]]:
    if hasattr(type(frame), "collect"):
        frame = frame.collect()
    if hasattr(type(frame), "iter_rows"):
        rows = frame.iter_rows()
    else:
        # An index that has a name was a column, such as PuzzleId.
        named = [name for name in frame.index.names if name is not None and name not in frame.columns]
        frame = frame.reset_index(named) if named else frame
        rows = frame.itertuples(index=False, name=None)
    return [str(name).strip() for name in frame.columns], (list(map(_text, row)) for row in rows)


def _text(cell: object) -> str:
    if is_missing(cell):
        return ""
    if isinstance(cell, float) and cell.is_integer():
        # One gap makes pandas hold a whole column of integers as floats.
        return str(int(cell))
    if isinstance(cell, Iterable) and not isinstance(cell, (str, bytes, dict)):
        return " ".join(map(_text, cell))
    return str(cell)


def _of_own_row(entry: Entry) -> Entry:
    """`fen` has the counters too, but cannot hold a custom or a mixed game."""
    own = {tag.name: tag.value for tag in entry.tags}
    game = own.get("game", "")
    text = entry.text if game in (CUSTOM, MIXED) else own.get("fen", entry.text)
    return entry._replace(text=text, game=game, tags=tuple(tag for tag in entry.tags if tag.name not in _OWN))
