"""KIF and KI2, the Japanese game records, and BOD, which is their diagram alone."""

from dataclasses import replace

from feen._formats.format import Format, never
from feen._formats.handicaps import variant_name
from feen._formats.kif.parsing import parse, recognises
from feen._formats.kif.splitting import KifSplitter
from feen._formats.kif.writing import write_bod, write_ki2, write_ki2_tree, write_kif, write_kif_tree

# A bare diagram is recognised as KIF, as KI2 is, and the parser tells them apart.
BOD_FORMAT = Format(
    "bod",
    "BOD",
    never,
    parse,
    write_bod,
    ("fullmove_number", "move_number", "pockets"),
    many_lines=True,
    splitter=KifSplitter,
    counters=("move_number",),
)
KIF_FORMAT = replace(
    BOD_FORMAT,
    name="kif",
    title="KIF",
    recognises=recognises,
    write=write_kif,
    keeps=(*BOD_FORMAT.keeps, "tags"),
    write_tree=write_kif_tree,
    move_notation="kif",
    variant_name=variant_name,
    suffix="kifu",
)
KI2_FORMAT = replace(
    KIF_FORMAT,
    name="ki2",
    title="KI2",
    recognises=never,
    write=write_ki2,
    write_tree=write_ki2_tree,
    suffix="ki2u",
)
