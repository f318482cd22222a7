"""The moves that a table holds in a column."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from feen._formats.format import Notes, ReadOptions, Replayed, Resolved
from feen._formats.source import Source
from feen._loading import LOADING, regex
from feen._reading.positions import play_to_ply
from feen._record import Record, with_tags
from feen._record.puzzles import with_puzzle_ply
from feen._record.tags import Tag, is_lichess_row

# Of a list in JSON or in Python. The duck's comma is followed by a square.
_LIST_SIGNS = regex(r"""[\]\["']|,(?![a-l][0-9])""")


def resolve_column(row: Replayed, name: str) -> Resolved:
    """The row's position, as the start of the moves in this tag."""
    with LOADING:
        from feen._formats.pgn.parsing import parse_movetext
        from feen._formats.xiangqi.chinese_text import as_movetext
        from feen._reading.resolve import fitted_to_game

    start = row.records[-1]
    source = as_movetext(Source.of(start.tags[name]))
    if is_lichess_row(start._tags):
        # Once the column is played or taken away, it no longer shows this.
        start = with_puzzle_ply(start, 1)
    if source.text.startswith("["):
        source = source.replaced(_LIST_SIGNS, lambda sign: " ")
    movetext = fitted_to_game(parse_movetext(source, 0, "column", Notes()), start)
    return Resolved(row.format, source, start, row.notes, row.hints, movetext, row=row.records[-1])


def without_column(resolved: Resolved, name: str) -> Resolved:
    """A tree has the moves itself."""
    return replace(resolved, start=without_moves(resolved.start, name))


def without_moves(record: Record, name: str) -> Record:
    """The position alone. A puzzle still says which side solves it."""
    if is_lichess_row(record._tags):
        record = with_puzzle_ply(record, 1)
    return with_tags(record, tuple(tag for tag in record._tags if tag.name != name))


def play_column(row: Replayed, resolved: Resolved, name: str, options: ReadOptions) -> Replayed:
    """Each record keeps, in that column, the moves that are still to come."""
    replayed = play_to_ply(resolved, options)
    moves = [node.text for node in resolved.movetext.main_line()] if resolved.movetext else []
    played = options.ply if isinstance(options.ply, int) else len(moves)
    records = _WithMovesToCome(replayed.records, row.records[-1], name, moves, played)
    return replace(replayed, records=records, counters_are_counted=row.counters_are_counted)


class _WithMovesToCome(Sequence[Record]):
    """Each is made when it is asked for: all of them at once would hold the square of the moves' length."""

    def __init__(
        self, records: Sequence[Record], row: Record, name: str, moves: list[str], played: int
    ) -> None:
        """The last of the records is the one after `played` moves."""
        self._records, self._row, self._name, self._text = records, row, name, " ".join(moves)
        self._starts = list(accumulate((len(move) + 1 for move in moves[:played]), initial=0))[
            -len(records) :
        ]

    def __len__(self) -> int:
        return len(self._records)

    def __getitem__(self, index: int) -> Record:  # type: ignore[override]
        record, start = self._records[index], self._starts[index]
        if not start:
            return self._row
        rest = Tag(self._name, self._text[start:])
        return with_tags(record, tuple(rest if tag.name == rest.name else tag for tag in record._tags))
