"""PDN, the game record of draughts, and its FEN. Only what recognises them is loaded beforehand."""

import re
from typing import TYPE_CHECKING

from feen._formats.format import Format, on_first_use
from feen._formats.pgn.signs import DRAUGHTS_FEN
from feen._formats.pgn.splitting import PgnSplitter

if TYPE_CHECKING:  # What loads on first use, for PyInstaller to find.
    from feen._formats.pdn import fen, parsing, writing  # noqa: F401

# With tags, or with both squares in letters, a PDN is recognised as PGN, whose parser hands it over.
_FIRST_MOVE = "(?:0?9|1[0-2]|2[1-4]|3[1-5])-(?:1[3-9]|2[06-9]|30)"
_NO_TAGS = re.compile(
    rf"[\s\ufeff]*+(?:\{{[^}}]*+\}}\s*+)?(?:1\.\s*+{_FIRST_MOVE}(?![-\w/.:])|{_FIRST_MOVE}\s++[0-9]++[-x][0-9]"
    r"|1\.\s*+(?:ab|cb|cd|ed|ef|gf|gh)4(?![-\w/.:]))"
)

FORMAT = Format(
    "pdn",
    "PDN",
    lambda text: _NO_TAGS.match(text) is not None,
    on_first_use(f"{__name__}.parsing", "parse"),
    on_first_use(f"{__name__}.writing", "write"),
    ("tags",),
    write_tree=on_first_use(f"{__name__}.writing", "write_tree"),
    many_lines=True,
    splitter=PgnSplitter,
    tag_names="pgn",
)
FEN_FORMAT = Format(
    "draughts",
    "Draughts FEN",
    lambda text: DRAUGHTS_FEN.match(text) is not None,
    on_first_use(f"{__name__}.fen", "parse"),
    on_first_use(f"{__name__}.fen", "write"),
)
