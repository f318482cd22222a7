"""An encoding that is given, or that a file's first bytes show."""

import codecs
from contextlib import suppress

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NOT_FOR_FILES = ("punycode", "idna", "unicode-escape", "raw-unicode-escape")


def checked_encoding(name: str | None) -> str | None:
    if name is None:
        return None
    if not isinstance(name, str):
        raise wrong_type("an encoding's name", name)
    with suppress(LookupError, ValueError):
        "a".encode(name).decode(name, "replace")
        if (known := codecs.lookup(name).name) not in _NOT_FOR_FILES:
            return known
    message = f"there is no encoding {quote(name)}; try utf-8, cp932, euc-jp, gbk, big5, euc-kr or cp1252"
    raise FeenError(ErrorCode.INVALID_ARGUMENT, message)


def unicode_encoding(head: bytes) -> str:
    """The encoding that the first bytes show, or else UTF-8."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 still shows in every other byte being zero.
    head = head[:64]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
