"""SIN: the letter that names a side's style of play."""

from __future__ import annotations

from feen._tokens.parts import ABBR, SIDE, Side
from feen._tokens.token import Token


class Sin(Token):
    """A style, such as `W` for the first side's Western pieces. One shared object per value.

    `abbr`, `letter`, `side`, `is_first`, `is_second`, `ABBRS` and `MAX_LENGTH` are as in `Pin`.

    >>> feen.Sin("W", feen.Side.SECOND)
    Sin.parse('w')
    """

    __module__ = "feen"
    __slots__ = ()
    MAX_LENGTH = 1

    def __new__(cls, abbr: str, side: Side) -> Sin:
        return cls._at(ABBR.pack(abbr) | SIDE.pack(side))


Sin._populate([(0, "", "", {})])
