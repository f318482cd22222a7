"""JKF, shogi's game record in JSON."""

import re
from functools import partial
from typing import TYPE_CHECKING

from feen._formats.format import Format, on_first_use
from feen._formats.stated_encodings import shogi_encoding

if TYPE_CHECKING:  # What loads on first use, for PyInstaller to find.
    from feen._formats.jkf import parsing, writing  # noqa: F401

_OWN_KEY = re.compile(
    r"""
    "moves" \s*+ : \s*+ \[ \s*+ \{ \s*+ (?: \} | "comments" )
    | "initial" \s*+ : \s*+ \{ \s*+ "(?: preset | data )"
    """,
    re.VERBOSE,
)
_OPENING = re.compile(r'[\s\ufeff]*+\{\s*+"')


def recognises(text: str) -> bool:
    return _OPENING.match(text) is not None and _OWN_KEY.search(text) is not None


FORMAT = Format(
    "jkf",
    "JKF",
    recognises,
    on_first_use(f"{__name__}.parsing", "parse"),
    on_first_use(f"{__name__}.writing", "write"),
    ("tags", "pockets"),
    write_tree=on_first_use(f"{__name__}.writing", "write_tree"),
    move_notation="csa",
    variant_name=on_first_use("feen._formats.handicaps", "variant_name"),
    many_lines=True,
    tag_names="kif",
    own_encoding=partial(shogi_encoding, recognises),
)
