"""Other people's letters in a FEN: composers' S for a knight, and Ataxx's x and o."""

import re

from feen._formats.source import Source

KNIGHT_NOTE = "S was taken for a knight, as composers write it"
# Beside S, a composer's N is a nightrider.
COMPOSERS_BOARD = re.compile(r"(?=[^Ss ]*+[Ss])(?:[1-8KQRBSPkqrbsp]++/){7}[1-8KQRBSPkqrbsp]++(?![^ \[])")
ATAXX_BOARD = re.compile(
    r"(?=[-1-9/]*+ ?[xo])(?:[-1-9xo]++/)++[-1-9xo]++(?: [xo](?![^ ;])|\Z)", re.IGNORECASE
)
_KNIGHTS = str.maketrans("Ss", "Nn")
_STONES = str.maketrans("xo-", "Pp*")


def with_knights(source: Source) -> Source:
    return _respelt(source, source.text.partition(" ")[0].translate(_KNIGHTS))


def with_stones(source: Source) -> Source:
    """In Ataxx's own FEN, x moves first and a dash is a gap in the board."""
    board, *turn = source.text.lower().split(" ")[:2]
    return _respelt(source, board.translate(_STONES) + "".join(" w" if t[0] == "x" else " b" for t in turn))


def _respelt(source: Source, start: str) -> Source:
    """Letter by letter, so that errors keep their places."""
    return source.edited([(at, at + 1, new) for at, new in enumerate(start) if new != source.text[at]])
