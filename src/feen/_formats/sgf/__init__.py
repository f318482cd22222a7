"""SGF, the game record of Go and gomoku. All but its detection loads when it is first used."""

import re
from collections.abc import Sequence

from feen._formats.format import Format
from feen._formats.options import ReadOptions
from feen._formats.sgf.splitting import SgfSplitter
from feen._formats.source import Source
from feen._formats.steps import Parsed
from feen._record import Record
from feen._record.nodes import Node
from feen._record.notes import Note

_START = re.compile(
    r"""
    [\s\ufeff]*+ (?: \( \s*+ ; \s*+ (?: [A-Za-z]++ \s*+ \[ | [;()] | \Z )
                   | [(;]? \s*+ (?: GM | GaMe | FF | SZ | CA | AP | PB | EV ) \[    # after a line with "("
                 )
    """,
    re.VERBOSE,
)


def recognises(text: str) -> bool:
    return _START.match(text) is not None


def parse(source: Source, options: ReadOptions) -> Parsed:
    from feen._formats.sgf import parsing

    return parsing.parse(source)


def write_tree(record: Record, nodes: Sequence[Node], notes: list[Note]) -> str:
    from feen._formats.sgf import writing

    return writing.write_tree(record, nodes, notes)


FORMAT = Format(
    "sgf",
    "SGF",
    recognises,
    parse,
    lambda record, notes: write_tree(record, [Node()], notes),
    ("tags", "ko"),
    write_tree=write_tree,
    move_notation="sgf",
    variant_name=lambda game: game.id,
    many_lines=True,
    splitter=SgfSplitter,
)
