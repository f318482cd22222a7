"""DhtmlXQ, in which Chinese sites keep xiangqi games."""

from feen._formats.dhtmlxq.parsing import DhtmlSplitter, parse, recognises
from feen._formats.dhtmlxq.writing import write, write_tree
from feen._formats.format import Format

FORMAT = Format(
    "dhtmlxq",
    "DhtmlXQ",
    recognises,
    parse,
    write,
    ("tags",),
    write_tree=write_tree,
    move_notation="wxf",
    many_lines=True,
    splitter=DhtmlSplitter,
)
