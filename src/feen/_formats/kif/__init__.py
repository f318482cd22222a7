"""KIF and KI2, the Japanese game records, and BOD, which is their diagram alone."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from feen._formats.format import Format, never, on_first_use
from feen._formats.stated_encodings import shogi_encoding

if TYPE_CHECKING:  # What loads on first use, for PyInstaller to find.
    from feen._formats.kif import parsing, splitting, writing  # noqa: F401

_has_marker = on_first_use(f"{__name__}.parsing", "has_marker")

# A bare diagram is recognised as KIF, as KI2 is, and the parser tells them apart.
BOD_FORMAT = Format(
    "bod",
    "BOD",
    never,
    on_first_use(f"{__name__}.parsing", "parse"),
    on_first_use(f"{__name__}.writing", "write_bod"),
    ("fullmove_number", "move_number", "pockets"),
    many_lines=True,
    splitter=on_first_use(f"{__name__}.splitting", "KifSplitter"),
    counters=("move_number",),
)
KIF_FORMAT = replace(
    BOD_FORMAT,
    name="kif",
    title="KIF",
    recognises=lambda text: not text.isascii() and _has_marker(text),
    write=on_first_use(f"{__name__}.writing", "write_kif"),
    keeps=(*BOD_FORMAT.keeps, "tags"),
    write_tree=on_first_use(f"{__name__}.writing", "write_kif_tree"),
    move_notation="kif",
    variant_name=on_first_use("feen._formats.handicaps", "variant_name"),
    suffix="kifu",
    tag_names="kif",
    own_encoding=partial(shogi_encoding, _has_marker),
)
KI2_FORMAT = replace(
    KIF_FORMAT,
    name="ki2",
    title="KI2",
    recognises=never,
    write=on_first_use(f"{__name__}.writing", "write_ki2"),
    write_tree=on_first_use(f"{__name__}.writing", "write_ki2_tree"),
    suffix="ki2u",
)
