"""Othello's positions and transcripts. Only what recognises them is loaded beforehand."""

import re
from typing import TYPE_CHECKING

from feen._formats.format import Format, on_first_use

if TYPE_CHECKING:  # What loads on first use, for PyInstaller to find.
    from feen._formats.othello import games, obf  # noqa: F401

# A line with a wrong square, or a few too many, is still recognised, so that its error can say so.
OBF = re.compile(r"(?=[-.*]*+ ?[XO])(?=\S*?[-.*XO]{20})[^\s/;,]{56,72}+(?: [XO]\b| ?;|\Z)", re.IGNORECASE)
_TRANSCRIPT = re.compile(r"(?:(?:f5|e6|d3|c4)[- ,]?[a-h][1-8][^/]*+|f5)\Z", re.IGNORECASE)

FORMAT = Format(
    "obf",
    "OBF",
    lambda text: OBF.match(text) is not None,
    on_first_use(f"{__name__}.obf", "parse"),
    on_first_use(f"{__name__}.obf", "write"),
    ("tags", "pockets"),
)
# It is only detected, and reads as the PGN that it stands for.
TRANSCRIPT = Format(
    "transcript",
    "an Othello transcript",
    lambda text: _TRANSCRIPT.match(text) is not None,
    on_first_use(f"{__name__}.games", "parse_transcript"),
    FORMAT.write,
)
