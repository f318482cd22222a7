"""CSA, the game record of computer shogi."""

from feen._formats.csa.parsing import parse, recognises
from feen._formats.csa.splitting import CsaSplitter
from feen._formats.csa.writing import write, write_tree
from feen._formats.format import Format

FORMAT = Format(
    "csa",
    "CSA",
    recognises,
    parse,
    write,
    ("tags", "pockets"),
    write_tree=write_tree,
    move_notation="csa",
    many_lines=True,
    splitter=CsaSplitter,
    separator="/",
)
