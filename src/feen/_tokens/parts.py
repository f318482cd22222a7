"""A token's attributes, and the bit fields that hold them. The layout is a stored format."""

from __future__ import annotations

from enum import StrEnum

from feen._errors import ErrorCode, FeenError, require_bool, wrong_type
from feen._excerpt import quote

# The low six bits are those of the ASCII letter, so no token packs to 0.
ABBR_BITS = 0x01F
SECOND_BIT = 0x020
LETTER_BITS = ABBR_BITS | SECOND_BIT
ENHANCED_BIT = 0x040
DIMINISHED_BIT = 0x080
STATE_BITS = ENHANCED_BIT | DIMINISHED_BIT
TERMINAL_BIT = 0x100
DERIVED_BIT = 0x200

ABBRS = tuple("ABCDEFGHIJKLMNOPQRSTUVWXYZ")


class Side(StrEnum):
    """A player. The first side writes in upper case.

    >>> feen.Pin.parse("k").side is feen.Side.SECOND
    True
    """

    __module__ = "feen"

    FIRST = "first"
    SECOND = "second"

    def flip(self) -> Side:
        """The other player.

        >>> feen.Side.FIRST.flip()
        <Side.SECOND: 'second'>
        """
        return Side.SECOND if self is Side.FIRST else Side.FIRST


class State(StrEnum):
    """A piece's state: no prefix, `+` or `-`.

    >>> feen.Pin.parse("+P").state is feen.State.ENHANCED
    True
    """

    __module__ = "feen"

    NORMAL = "normal"
    ENHANCED = "enhanced"
    DIMINISHED = "diminished"


class Field:
    """One attribute's values, and the bits that each of them sets."""

    def __init__(self, bits: dict[str, int], rule: str, code: ErrorCode) -> None:
        self._bits, self._rule, self._code = bits, rule, code

    def pack(self, value: str) -> int:
        if not isinstance(value, str):
            raise wrong_type(self._rule, value)
        if value not in self._bits:
            raise FeenError(self._code, f"expected {self._rule}, not {quote(value)}")
        return self._bits[value]


ABBR = Field(
    {abbr: ord(abbr) & ABBR_BITS for abbr in ABBRS},
    "a capital letter from A to Z (the side is given separately)",
    ErrorCode.INVALID_LETTER,
)
SIDE = Field(
    {Side.FIRST: 0, Side.SECOND: SECOND_BIT}, "Side.FIRST or Side.SECOND", ErrorCode.INVALID_ARGUMENT
)
STATE = Field(
    {State.NORMAL: 0, State.ENHANCED: ENHANCED_BIT, State.DIMINISHED: DIMINISHED_BIT},
    "State.NORMAL, State.ENHANCED or State.DIMINISHED",
    ErrorCode.INVALID_ARGUMENT,
)


def pack_flag(value: bool, bit: int) -> int:
    return bit if require_bool(value, "a mark") else 0
