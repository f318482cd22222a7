"""Positions as the rows of a table."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from feen._board.naming import side_name
from feen._errors import FeenError
from feen._files.sources import require_readings
from feen._formats.registry import own_format
from feen._position import Position
from feen._reading.results import Reading, entry_column
from feen._record import Record, as_record, with_tags
from feen._record.tree import MoveTree

Row = dict[str, Any]


def to_rows(readings_or_records: Iterable[Reading | Record | Position | MoveTree]) -> list[Row]:
    """A dict for each position, which `pandas.DataFrame` and `polars.DataFrame` take as they are.

    It has `feen`; `fen`, which is the game's own notation; `game`; `turn`; and each tag or column, as text.
    From `read_all` it has the number of its `entry`, from 1. With `ply="all"` it also has the `ply`, and of
    the move that led there its `uci`, its `move` as players write it, its `eval` and its `clk`, which in
    shogi is the time that the move took. Every row has every key, with "" for what it lacks.

    Use `astype(int)` on a column of numbers. `read_all` takes the table back. A row lacks its game's moves,
    so for whole games pick from the readings, which are in the same order.

    >>> rows = feen.to_rows(feen.read_all(['[White "Ann"] 1. Nf3 {[%eval 0.2]}'], ply="all"))
    >>> [rows[1][key] for key in ("game", "turn", "ply", "uci", "move", "eval", "White")]
    ['chess', 'black', 1, 'g1f3', 'Nf3', '0.2', 'Ann']
    """
    require_readings(readings_or_records, "an iterable of readings or records, as feen.read_all gives")
    rows = []
    blank: Row = {}
    for item in readings_or_records:
        record = as_record(item)
        row: Row = {
            "feen": str(record),
            "fen": _own_text(record),
            "game": record.game.id,
            "turn": side_name(record.game, record.position.active_side).lower(),
        }
        if isinstance(item, Reading):
            row |= item._ply_columns() or entry_column(item._number, record)
        for name, value, _ in record._tags:
            while name in row:
                name += "_"
            row[name] = value
        if not blank.keys() >= row.keys():
            blank |= {name: 0 if isinstance(value, int) else "" for name, value in row.items()}
        rows.append(row)
    # polars takes its columns, and their types, from the first hundred rows.
    return [row if len(row) == len(blank) else blank | row for row in rows]


def _own_text(record: Record) -> str:
    with suppress(FeenError):
        return own_format(record)[0].write(with_tags(record, ()), [])
    return ""
