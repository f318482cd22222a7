"""Many lines of ordinary chess FEN at once, by operations on all their text.

It refuses nothing: a line that it declines goes to the reader, which has every rule.
"""

import re

_LINE = re.compile(
    rb"""
    ^ ([1-8KQRBNPkqrbnp/]{15,71}+) [ ] ([wb]) [ ] (?: - | (?=\w) K?Q?k?q? ) [ ] (?: - | [a-h][36] )
      (?: [ ] [0-9]{1,6}+ [ ] [1-9][0-9]{0,5}+ )? \r? $
    """,
    re.VERBOSE | re.MULTILINE,
)
_COUNTS_ALIKE = bytes.maketrans(b"2345678", b"1111111")
_TURNS = bytes.maketrans(b"wb", b"\1\0")
# After each of a board's ranks of eight squares.
_ENDS = b"///////|"


def plain_boards(text: bytes, count: int) -> tuple[bytes, bytes] | None:
    """The squares and the turns, if `text` is so many such lines and nothing else."""
    found = _LINE.findall(text)
    if not len(found) == count == text.count(b"\n") + 1:
        return None
    placements, turns = zip(*found, strict=True)
    ranks = joined = b"|".join(placements) + b"|"
    for count_of_empty in range(1, 9):
        ranks = ranks.replace(b"%d" % count_of_empty, b"." * count_of_empty)
    squares = ranks.translate(None, b"/|")
    if ranks[8::9] != _ENDS * count or len(squares) != 64 * count or b"11" in joined.translate(_COUNTS_ALIKE):
        return None
    return squares, b"".join(turns).translate(_TURNS)
