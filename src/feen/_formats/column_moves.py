"""Playing the moves that a table holds in a column."""

import re

from feen._formats.draft import Draft, Ply
from feen._formats.fen import engine_moves
from feen._formats.pgn import parsing as pgn
from feen._formats.pgn.movetext import read_main_line
from feen._formats.playing import record_of
from feen._games.extras import Tag
from feen._games.setup import Setup
from feen._record import Record, with_tags


def after_column_moves(start: Record, name: str, ply: Ply) -> list[Record]:
    """Each record keeps, in that column, the moves that are still to come."""
    draft = Draft(start.tags[name])
    draft.ply = ply
    if start.game.notations[:1] == ("san",):
        moves = read_main_line(draft, 0)
        played = moves[: draft.plies_to_play(len(moves))]
        last = pgn.play_moves(draft, start, played)
    else:
        moves = [(word.start(), word[0]) for word in re.finditer(r"\S+", draft.text)]
        played = moves[: draft.plies_to_play(len(moves))]
        setup = Setup.of(start.position, start.game, start._extras)
        last = record_of(engine_moves.play_moves(draft, setup, played))
    records = []
    for count, record in enumerate([*draft.earlier, last], len(played) - len(draft.earlier)):
        rest = " ".join(move for _, move in moves[count:]) if count else draft.text
        tags = tuple(Tag(name, rest) if tag.name == name else tag for tag in record._extras.tags)
        records.append(with_tags(record, tags))
    return records
