"""KIF and KI2, the Japanese game records, and BOD, which is their diagram alone."""

from dataclasses import replace

from feen._formats.format import Format, never
from feen._formats.kif.parsing import parse, recognises
from feen._formats.kif.splitting import KifSplitter
from feen._formats.kif.writing import write_bod, write_kif

# A bare diagram is recognised as KIF, whose parser tells the two apart.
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
    suffix="kifu",
)
