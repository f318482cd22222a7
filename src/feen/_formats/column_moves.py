"""The moves that a table holds in a column."""

import re

from feen._formats.notes import Notes
from feen._formats.options import ReadOptions
from feen._formats.pgn.movetext import parse_movetext
from feen._formats.replay import replay
from feen._formats.resolve import fitted_to_game
from feen._formats.source import Source
from feen._formats.steps import Replayed, Resolved
from feen._games.extras import Tag
from feen._record import with_tags

# Of a list in JSON or in Python. The duck's comma is followed by a square.
_LIST_SIGNS = re.compile(r"""[\]\["']|,(?![a-l][0-9])""")


def resolve_column(row: Replayed, name: str) -> Resolved:
    """The row's position, as the start of the moves in this tag."""
    start = row.records[-1]
    source = Source.of(start.tags[name])
    if source.text.startswith("["):
        source = source.replaced(_LIST_SIGNS, lambda sign: " ")
    movetext = fitted_to_game(parse_movetext(source, 0, "column", Notes()), start.game)
    return Resolved(row.format, source, start, row.notes, row.hints, movetext)


def replay_column(row: Replayed, name: str, options: ReadOptions) -> Replayed:
    """Each record keeps, in that column, the moves that are still to come."""
    resolved = resolve_column(row, name)
    replayed = replay(resolved, options)
    moves = [move.text for move in resolved.movetext.main_line()] if resolved.movetext else []
    played = options.ply if isinstance(options.ply, int) else len(moves)
    records = []
    for count, record in enumerate(replayed.records, played + 1 - len(replayed.records)):
        rest = " ".join(moves[count:]) if count else resolved.start.tags[name]
        tags = tuple(Tag(name, rest) if tag.name == name else tag for tag in record._extras.tags)
        records.append(with_tags(record, tags))
    return replayed._replace(records=records, counters_are_counted=row.counters_are_counted)
