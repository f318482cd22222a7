"""CSA, the game record of computer shogi."""

import re
from functools import partial
from typing import TYPE_CHECKING

from feen._formats.format import Format, on_first_use
from feen._formats.stated_encodings import shogi_encoding
from feen._games.shogi.names import CSA_KINDS

if TYPE_CHECKING:  # What loads on first use, for PyInstaller to find.
    from feen._formats.csa import parsing, splitting, writing  # noqa: F401

_PIECE = f"(?:{'|'.join(CSA_KINDS)})"
# A line that only this format has.
MARKER = re.compile(
    rf"""
    ^[ \t\ufeff]*+ (?: V[23](?:\.[0-9])? | PI(?:[0-9]{{2}}{_PIECE})*+ | P[-+](?:[0-9]{{2}}(?:{_PIECE}|AL))++
                     | P[1-9](?:[ ]*+(?:\*|[-+]{_PIECE})){{5,}}+ ) [ \t]*+ (?: [,\r\n] | \Z )
    """,
    re.VERBOSE | re.MULTILINE,
)


def recognises(text: str) -> bool:
    return MARKER.search(text) is not None


FORMAT = Format(
    "csa",
    "CSA",
    recognises,
    on_first_use(f"{__name__}.parsing", "parse"),
    on_first_use(f"{__name__}.writing", "write"),
    ("tags", "pockets"),
    write_tree=on_first_use(f"{__name__}.writing", "write_tree"),
    move_notation="csa",
    many_lines=True,
    splitter=on_first_use(f"{__name__}.splitting", "CsaSplitter"),
    separator="/",
    tag_names="csa",
    own_encoding=partial(shogi_encoding, recognises),
)
