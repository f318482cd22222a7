"""JKF, shogi's game record in JSON."""

from feen._formats.format import Format
from feen._formats.handicaps import variant_name
from feen._formats.jkf.parsing import parse, recognises
from feen._formats.jkf.writing import write, write_tree

FORMAT = Format(
    "jkf",
    "JKF",
    recognises,
    parse,
    write,
    ("tags", "pockets"),
    write_tree=write_tree,
    move_notation="csa",
    variant_name=variant_name,
    many_lines=True,
)
