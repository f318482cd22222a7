"""DhtmlXQ, in which Chinese sites keep xiangqi games."""

import re
from typing import TYPE_CHECKING

from feen._formats.format import Format, on_first_use

if TYPE_CHECKING:  # What loads on first use, for PyInstaller to find.
    from feen._formats.dhtmlxq import parsing, writing  # noqa: F401

MARKER = re.compile(r"(?<![^\r\n])[ \t\ufeff]*+\[DhtmlXQ(?:HTML|iFrame)?(?:_\w++)?\]")


def recognises(text: str) -> bool:
    return MARKER.search(text) is not None


FORMAT = Format(
    "dhtmlxq",
    "DhtmlXQ",
    recognises,
    on_first_use(f"{__name__}.parsing", "parse"),
    on_first_use(f"{__name__}.writing", "write"),
    ("tags",),
    write_tree=on_first_use(f"{__name__}.writing", "write_tree"),
    move_notation="wxf",
    many_lines=True,
    splitter=on_first_use(f"{__name__}.parsing", "DhtmlSplitter"),
    own_encoding=lambda head: "gb18030" if b"[DhtmlXQ" in head else "",
)
