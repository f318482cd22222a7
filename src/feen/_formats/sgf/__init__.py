"""SGF, the game record of Go and gomoku."""

from feen._formats.format import Format
from feen._formats.sgf.collection import SgfSplitter
from feen._formats.sgf.grammar import recognises
from feen._formats.sgf.reading import parse
from feen._formats.sgf.writing import write_tree
from feen._formats.stated_encodings import sgf_encoding
from feen._record.game_tree import GameTree

FORMAT = Format(
    "sgf",
    "SGF",
    recognises,
    parse,
    lambda record, notes: write_tree(GameTree(record), notes),
    ("tags", "ko"),
    write_tree=write_tree,
    move_notation="sgf",
    many_lines=True,
    splitter=SgfSplitter,
    tag_names="sgf",
    own_encoding=sgf_encoding,
)
