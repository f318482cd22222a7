"""PGN, the game record of chess and its variants. Draughts's PGN is PDN, which loads when it is needed."""

from feen._formats.format import Format, Notes, Parsed, ReadOptions
from feen._formats.losses import EVERYTHING, note_lost_extras
from feen._formats.pgn import writing
from feen._formats.pgn.parsing import (
    is_draughts,
    parse_parts,
    recognises,
    with_game,
    xiangqi_encoding,
)
from feen._formats.pgn.splitting import PgnSplitter
from feen._formats.source import Source
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note


def parse(source: Source, options: ReadOptions) -> Parsed:
    tags, parsed = parse_parts(source, options, Notes())
    if not is_draughts(parsed, options.game):
        return with_game(parsed, tags, options)
    from feen._formats.pgn import pdn

    return pdn.parse(source, options)


def write(record: Record, notes: list[Note]) -> str:
    if "pdn" in record.game.notations:
        return write_tree(GameTree(record), notes)
    return writing.write(record, notes)


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    if "pdn" not in tree.start.game.notations:
        return writing.write_tree(tree, notes)
    from feen._formats.pgn import pdn

    note_lost_extras(notes, tree.start, "PDN", ("tags",))
    return pdn.write_tree(tree, notes)


FORMAT = Format(
    "pgn",
    "PGN",
    recognises,
    parse,
    write,
    EVERYTHING,
    write_tree=write_tree,
    many_lines=True,
    splitter=PgnSplitter,
    tag_names="pgn",
    own_encoding=xiangqi_encoding,
    counters=("halfmove_clock", "fullmove_number"),
)
