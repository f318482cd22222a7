"""PIN and EPIN: the tokens that name pieces."""

from __future__ import annotations

from typing import Self

from feen._errors import ErrorCode, wrong_type
from feen._tokens.parts import (
    ABBR,
    DERIVED_BIT,
    DIMINISHED_BIT,
    ENHANCED_BIT,
    SIDE,
    STATE,
    STATE_BITS,
    TERMINAL_BIT,
    Side,
    State,
    pack_flag,
)
from feen._tokens.token import Token, TokenFault


class Piece(Token):
    """What PIN and EPIN share."""

    __slots__ = ("is_diminished", "is_enhanced", "is_normal", "is_terminal", "prefix", "state", "suffix")

    is_diminished: bool
    is_enhanced: bool
    is_normal: bool
    is_terminal: bool
    prefix: str
    state: State
    suffix: str

    def enhance(self) -> Self:
        """This piece with `+`.

        >>> feen.Pin.parse("P").enhance()
        Pin.parse('+P')
        """
        return self._with(STATE_BITS, ENHANCED_BIT)

    def diminish(self) -> Self:
        """This piece with `-`.

        >>> feen.Pin.parse("P").diminish()
        Pin.parse('-P')
        """
        return self._with(STATE_BITS, DIMINISHED_BIT)

    def normalize(self) -> Self:
        """This piece with neither `+` nor `-`.

        >>> feen.Pin.parse("+P").normalize()
        Pin.parse('P')
        """
        return self._with(STATE_BITS, 0)

    def unenhance(self) -> Self:
        """This piece without `+`. A `-` stays.

        >>> feen.Pin.parse("+P").unenhance()
        Pin.parse('P')
        """
        return self._with(ENHANCED_BIT, 0)

    def undiminish(self) -> Self:
        """This piece without `-`. A `+` stays.

        >>> feen.Pin.parse("-P").undiminish()
        Pin.parse('P')
        """
        return self._with(DIMINISHED_BIT, 0)

    def with_state(self, state: State) -> Self:
        """This piece in the given state.

        >>> feen.Pin.parse("-P").with_state(feen.State.ENHANCED)
        Pin.parse('+P')
        """
        return self._with(STATE_BITS, STATE.pack(state))

    def with_terminal(self, terminal: bool) -> Self:
        """This piece with or without `^`.

        >>> feen.Pin.parse("K").with_terminal(True)
        Pin.parse('K^')
        """
        return self._with(TERMINAL_BIT, pack_flag(terminal, TERMINAL_BIT))

    def same_state(self, other: Piece) -> bool:
        """Whether both have `+`, both have `-`, or both have neither.

        >>> feen.Pin.parse("+P").same_state(feen.Pin.parse("+r"))
        True
        """
        return self._same(STATE_BITS, other, Piece)

    def same_terminal(self, other: Piece) -> bool:
        """Whether both have `^`, or neither has.

        >>> feen.Pin.parse("K^").same_terminal(feen.Pin.parse("K"))
        False
        """
        return self._same(TERMINAL_BIT, other, Piece)


class Pin(Piece):
    """A piece's letter, side, state and terminal mark, such as `+K^`. One shared object per value.

    `abbr` is its letter as a capital and `letter` as written, between `prefix` and `suffix`. Its `side` is
    also in `is_first` and `is_second`, and its `state` in `is_normal`, `is_enhanced` and `is_diminished`.
    `is_terminal` is its `^`. `ABBRS` has the capitals, and `MAX_LENGTH` is the length of the longest text.

    >>> feen.Pin("K", feen.Side.SECOND, terminal=True)
    Pin.parse('k^')
    """

    __module__ = "feen"
    __slots__ = ()
    MAX_LENGTH = 3

    def __new__(cls, abbr: str, side: Side, state: State = State.NORMAL, *, terminal: bool = False) -> Pin:
        return cls._at(
            ABBR.pack(abbr) | SIDE.pack(side) | STATE.pack(state) | pack_flag(terminal, TERMINAL_BIT)
        )

    @staticmethod
    def _fault(data: bytes) -> TokenFault:
        signed = data[:1] in (b"+", b"-")
        if not signed and (len(data) == 3 or (len(data) == 2 and not data[:1].isalpha())):
            message = "a piece is an optional + or -, one letter, and an optional ^"
            return ErrorCode.INVALID_STATE_MODIFIER, message, 0, 1
        at = 1 if signed and len(data) > 1 else 0
        if not data[at : at + 1].isalpha():
            return ErrorCode.INVALID_LETTER, "a piece needs a letter, A to Z or a to z", at, at + 1
        return ErrorCode.INVALID_TERMINAL_MARKER, "a piece has one letter; expected ^ here", at + 1, at + 2


class Epin(Piece):
    """A PIN that may also be derived (of the other side's style), such as `+K^'`. Boards hold these.

    It has the fields of `Pin`, and `is_derived` and `is_native` say whether it has `'`.

    >>> print(feen.Epin("K", feen.Side.SECOND, derived=True))
    k'
    """

    __module__ = "feen"
    __slots__ = ("is_derived", "is_native")
    MAX_LENGTH = 4

    is_derived: bool
    is_native: bool

    def __new__(
        cls,
        abbr: str,
        side: Side,
        state: State = State.NORMAL,
        *,
        terminal: bool = False,
        derived: bool = False,
    ) -> Epin:
        return cls._at(Pin(abbr, side, state, terminal=terminal)._code | pack_flag(derived, DERIVED_BIT))

    @classmethod
    def from_pin(cls, pin: Pin) -> Epin:
        """The native piece that `pin` names.

        >>> feen.Epin.from_pin(feen.Pin.parse("K"))
        Epin.parse('K')
        """
        if not isinstance(pin, Pin):
            raise wrong_type("a Pin", pin)
        return cls._at(pin._code)

    @property
    def pin(self) -> Pin:
        """This piece without its style.

        >>> feen.Epin.parse("K'").pin
        Pin.parse('K')
        """
        return Pin._at(self._code & ~DERIVED_BIT)

    def derive(self) -> Epin:
        """This piece with `'`.

        >>> print(feen.Epin.parse("K").derive())
        K'
        """
        return self._with(DERIVED_BIT, DERIVED_BIT)

    def native(self) -> Epin:
        """This piece without `'`.

        >>> print(feen.Epin.parse("K'").native())
        K
        """
        return self._with(DERIVED_BIT, 0)

    def with_derived(self, derived: bool) -> Epin:
        """This piece with or without `'`.

        >>> print(feen.Epin.parse("K").with_derived(True))
        K'
        """
        return self._with(DERIVED_BIT, pack_flag(derived, DERIVED_BIT))

    def with_pin(self, pin: Pin) -> Epin:
        """Another piece, derived if this one is.

        >>> print(feen.Epin.parse("K'").with_pin(feen.Pin.parse("q")))
        q'
        """
        return self.from_pin(pin).with_derived(self.is_derived)

    def same_derived(self, other: Epin) -> bool:
        """Whether both have `'`, or neither has.

        >>> feen.Epin.parse("K'").same_derived(feen.Epin.parse("q'"))
        True
        """
        return self._same(DERIVED_BIT, other, Epin)

    @staticmethod
    def _fault(data: bytes) -> TokenFault:
        at = data.find(b"'", 0, -1)
        if at >= 0:
            return ErrorCode.INVALID_DERIVATION_MARKER, "' comes once, at the very end of a piece", at, at + 1
        pin = data.removesuffix(b"'")
        if not pin:
            return ErrorCode.EMPTY, "' needs a piece in front of it", 0, 1
        if len(pin) > Pin.MAX_LENGTH:
            return ErrorCode.TOO_LONG, "only ' can be a piece's fourth character", 0, len(pin)
        return Pin._fault(pin)


def _variants(derived: bool | None) -> list[tuple[int, str, str, dict[str, object]]]:
    """Every state and terminal mark. `derived` is None for PIN, which has no such attribute."""
    variants = []
    for terminal in (False, True):
        for state, prefix in zip(State, ("", "+", "-"), strict=True):
            suffix = ("^" if terminal else "") + ("'" if derived else "")
            attributes: dict[str, object] = {f"is_{each}": each is state for each in State}
            attributes |= {"state": state, "prefix": prefix, "suffix": suffix, "is_terminal": terminal}
            if derived is not None:
                attributes |= {"is_derived": derived, "is_native": not derived}
            bits = STATE.pack(state) | TERMINAL_BIT * terminal | DERIVED_BIT * bool(derived)
            variants.append((bits, prefix, suffix, attributes))
    return variants


Pin._populate(_variants(None))
Epin._populate(_variants(False) + _variants(True))

PieceLike = Epin | Pin | str | bytes


def as_epin(piece: PieceLike) -> Epin:
    """Wherever a piece is expected, its text or its PIN will do."""
    if isinstance(piece, Epin):
        return piece
    return Epin.from_pin(piece) if isinstance(piece, Pin) else Epin.parse(piece)
