"""PGN, the game record of chess and its variants."""

from feen._formats.format import Format
from feen._formats.losses import EVERYTHING
from feen._formats.pgn.parsing import PgnSplitter, parse, recognises, xiangqi_encoding
from feen._formats.pgn.writing import write, write_tree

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
