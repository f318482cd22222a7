"""Pastes that are only detected: they have no name, and read as the FEN or FEEN that they stand for.

A FEN rules both out at a glance, so neither is loaded for one.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from feen._formats.format import Format, on_first_use

if TYPE_CHECKING:  # What loads on first use, for PyInstaller to find.
    from feen._formats.paste import drawn_board, piece_list  # noqa: F401


def _paste(name: str, title: str, module: str, splitter: str, may_be: Callable[[str], bool]) -> Format:
    module = f"feen._formats.paste.{module}"
    has_marker = on_first_use(module, "has_marker")
    return Format(
        name,
        title,
        lambda text: may_be(text) and has_marker(text),
        on_first_use(module, "parse"),
        on_first_use(module, "write"),
        many_lines=True,
        splitter=on_first_use(module, splitter),
    )


DRAWN_BOARD = _paste(
    "board", "a drawn board", "drawn_board", "BoardSplitter", lambda text: "\n" in text or "/" not in text
)
PIECE_LIST = _paste(
    "pieces", "a list of pieces", "piece_list", "ListSplitter", lambda text: "/" not in text[:12]
)
