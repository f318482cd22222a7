"""The encoding of some bytes: the caller's, the one that they state, or UTF-8. It is never guessed."""

import codecs
from contextlib import suppress

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._formats.registry import FORMATS
from feen._formats.source import Source

_MARKS = [
    (codecs.BOM_UTF8, "utf-8"),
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


def encoding_of(head: bytes) -> str:
    """From a text's first bytes. UTF-8 comes before a statement, which editors leave as it was."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    with suppress(UnicodeError):
        codecs.getincrementaldecoder("utf-8")().decode(head)
        return "utf-8"
    return next(filter(None, (format.own_encoding(head) for format in FORMATS.values())), "utf-8")


def not_in(encoding: str) -> str:
    return (
        f"is not in the encoding {encoding}; give its own with --encoding or encoding=, such as cp1252 or gbk"
    )


def source_of(given: str | bytes) -> Source:
    if isinstance(given, str):
        return Source.of(given)
    encoding = encoding_of(given)
    try:
        text = given.decode(encoding)
    except UnicodeDecodeError as error:
        message = f"these bytes are not in the encoding {encoding}; decode them first, and pass the text"
        raise FeenError(ErrorCode.UNREADABLE_FILE, message, given, error.start, error.end) from None
    # In UTF-8, errors count in bytes.
    return Source.of(given if encoding == "utf-8" else text)
