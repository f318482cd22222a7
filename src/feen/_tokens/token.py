"""What every token shares: one immutable object per value, found by text or by integer."""

from __future__ import annotations

from typing import Any, ClassVar, NoReturn, Self

from feen._errors import ErrorCode, FeenError, require_int, show_int, wrong_type
from feen._tokens.parts import ABBR, ABBR_BITS, ABBRS, SECOND_BIT, SIDE, Side
from feen._wording import plural

# A code, a sentence and a span of bytes.
TokenFault = tuple[ErrorCode, str, int, int]


class Token:
    __slots__ = ("_code", "_text", "abbr", "is_first", "is_second", "letter", "side")

    ABBRS: ClassVar[tuple[str, ...]] = ABBRS
    MAX_LENGTH: ClassVar[int]
    _by_text: ClassVar[dict[object, Any]]
    _by_code: ClassVar[dict[int, Any]]

    _code: int
    _text: str
    abbr: str
    is_first: bool
    is_second: bool
    letter: str
    side: Side

    @classmethod
    def parse(cls, text: str | bytes) -> Self:
        """The token that `text` spells. Raises FeenError if there is none.

        >>> feen.Pin.parse("+r").abbr
        'R'
        """
        token = cls.try_parse(text)
        if token is None:
            raise cls._refusal(text)
        return token

    @classmethod
    def try_parse(cls, text: object) -> Self | None:
        """The token that `text` spells, or None. Never raises.

        >>> feen.Pin.try_parse("K"), feen.Pin.try_parse("KK")
        (Pin.parse('K'), None)
        """
        if not isinstance(text, (str, bytes)) or len(text) > cls.MAX_LENGTH:
            return None
        return cls._by_text.get(text.decode("latin-1") if isinstance(text, bytes) else text)

    @classmethod
    def is_valid(cls, text: object) -> bool:
        """Whether `text` spells a token. Never raises.

        >>> feen.Pin.is_valid("+K"), feen.Sin.is_valid("+K")
        (True, False)
        """
        return cls.try_parse(text) is not None

    @classmethod
    def from_int(cls, code: int) -> Self:
        """The token that packs to `code`: the inverse of `int(token)`.

        >>> feen.Pin.from_int(11)
        Pin.parse('K')
        """
        code = require_int(code, "a packed token")
        if code not in cls._by_code:
            message = f"{show_int(code)} is not a packed {cls.__name__.upper()}"
            raise FeenError(ErrorCode.INVALID_PACKED_INTEGER, message)
        return cls._at(code)

    @classmethod
    def all(cls) -> tuple[Self, ...]:
        """Every value, in the order of their integers.

        >>> feen.Sin.all()[:2]
        (Sin.parse('A'), Sin.parse('B'))
        """
        return tuple(cls._by_code.values())

    def flip(self) -> Self:
        """The same token for the other side.

        >>> feen.Pin.parse("K").flip()
        Pin.parse('k')
        """
        return self._at(self._code ^ SECOND_BIT)

    def with_abbr(self, abbr: str) -> Self:
        """This token with another letter, which is given as a capital.

        >>> feen.Pin.parse("p").with_abbr("Q")
        Pin.parse('q')
        """
        return self._with(ABBR_BITS, ABBR.pack(abbr))

    def with_side(self, side: Side) -> Self:
        """This token for the given side.

        >>> feen.Pin.parse("K").with_side(feen.Side.SECOND)
        Pin.parse('k')
        """
        return self._with(SECOND_BIT, SIDE.pack(side))

    def same_abbr(self, other: Token) -> bool:
        """Whether both have the same letter, in either case.

        >>> feen.Pin.parse("K").same_abbr(feen.Pin.parse("k"))
        True
        """
        return self._same(ABBR_BITS, other, Token)

    def same_side(self, other: Token) -> bool:
        """Whether both belong to the same side.

        >>> feen.Pin.parse("K").same_side(feen.Pin.parse("k"))
        False
        """
        return self._same(SECOND_BIT, other, Token)

    def __str__(self) -> str:
        return self._text

    def __format__(self, spec: str) -> str:
        return format(self._text, spec)

    def __repr__(self) -> str:
        return f"{type(self).__name__}.parse({self._text!r})"

    def __int__(self) -> int:
        return self._code

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return type(self).parse, (self._text,)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed; its methods return other tokens")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name, None)

    @classmethod
    def _at(cls, code: int) -> Self:
        return cls._by_code[code]  # type: ignore[no-any-return]

    def _with(self, mask: int, bits: int) -> Self:
        return self._at(self._code & ~mask | bits)

    def _same(self, mask: int, other: Token, kind: type[Token]) -> bool:
        if not isinstance(other, kind):
            raise wrong_type("a token that has this attribute", other)
        return not (self._code ^ other._code) & mask

    @classmethod
    def _populate(cls, variants: list[tuple[int, str, str, dict[str, object]]]) -> None:
        """Create every value: each letter in each variant of (bits, prefix, suffix, attributes)."""
        cls._by_text, cls._by_code = {}, {}
        assign = object.__setattr__
        for bits, prefix, suffix, attributes in variants:
            for side in Side:
                is_first = side is Side.FIRST
                shared = {**attributes, "side": side, "is_first": is_first, "is_second": not is_first}
                for code, abbr in enumerate(ABBRS, bits + SIDE.pack(side) + 1):
                    token = object.__new__(cls)
                    letter = abbr if is_first else abbr.lower()
                    assign(token, "_code", code)
                    assign(token, "_text", prefix + letter + suffix)
                    assign(token, "abbr", abbr)
                    assign(token, "letter", letter)
                    for name, value in shared.items():
                        assign(token, name, value)
                    cls._by_text[token._text] = cls._by_code[code] = token
        cls._speed_up_parse()

    @classmethod
    def _speed_up_parse(cls) -> None:
        """Put a bare look-up in front of `parse`: binding a class method costs more than the look-up."""
        table, checked = cls._by_text, cls.parse

        def parse(text: str | bytes) -> object:
            try:
                return table[text]
            except (KeyError, TypeError):
                pass
            return checked(text)

        # Pickles name it by its module and qualified name.
        parse.__doc__, parse.__module__, parse.__qualname__ = checked.__doc__, "feen", f"{cls.__name__}.parse"
        parse.__annotations__["return"] = cls
        cls.parse = staticmethod(parse)  # type: ignore[method-assign, assignment]

    @classmethod
    def _refusal(cls, text: object) -> Exception:
        if not isinstance(text, (str, bytes)):
            return wrong_type("str or bytes", text)
        head = text[: cls.MAX_LENGTH + 1]
        data = head.encode("utf-8", "surrogatepass") if isinstance(head, str) else head
        name = cls.__name__.upper()
        if not data:
            return FeenError(ErrorCode.EMPTY, f"this {name} is empty: it needs a letter", text, 0, 0)
        if len(data) > cls.MAX_LENGTH:
            message = f"this {name} is too long: the limit is {plural(cls.MAX_LENGTH, 'ASCII character')}"
            return FeenError(ErrorCode.TOO_LONG, message, text, 0, len(text))
        code, message, start, end = cls._fault(data)
        if isinstance(text, str):
            start, end = _characters(data[:start]), _characters(data[:end])
        return FeenError(code, message, text, start, end)

    @staticmethod
    def _fault(data: bytes) -> TokenFault:
        """Why bytes of an allowed length are not a token."""
        return ErrorCode.INVALID_LETTER, "a style is one letter, A to Z or a to z", 0, 1


def _characters(utf8: bytes) -> int:
    return sum(byte & 0xC0 != 0x80 for byte in utf8)
