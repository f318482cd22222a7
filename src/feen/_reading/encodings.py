"""The encoding of some bytes: the caller's, the one that they state, or UTF-8. It is never guessed."""

import codecs
from contextlib import suppress

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._formats.source import Source
from feen._formats.stated_encodings import stated_encoding
from feen._loading import LOADING
from feen._record.notes import Note, NoteCode

_MARKS = [
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# Any bytes fit a code page of one byte to a character, so they say nothing for it.
_OF_SEVERAL_BYTES = ("gb18030", "cp932", "cp949", "cp950", "euc_jp")
_IF_BIG5 = "; the text was read as GB18030, so if it is Big5, give big5 with --encoding or encoding="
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
    """From a text's first bytes. Where they are sound UTF-8, they must also bear a statement out."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if is_in("utf-8", head):
        stated = None if head.isascii() else stated_encoding(head)
        is_borne_out = stated and stated[1] in _OF_SEVERAL_BYTES and is_in(stated[0], head)
        return stated[1] if stated and is_borne_out else "utf-8"
    with LOADING:
        from feen._formats.registry import MANY_LINES

    return next(filter(None, (format.own_encoding(head) for format in MANY_LINES)), "utf-8")


def is_in(encoding: str, head: bytes, *, is_whole: bool = False) -> bool:
    with suppress(UnicodeError):
        codecs.getincrementaldecoder(encoding)().decode(head, is_whole)
        return True
    return False


def notes_on_encoding(head: bytes) -> tuple[Note, ...]:
    """A text editor that saves a file as UTF-8 leaves its statement as it was, so either may be right."""
    if head.isascii() or not (stated := stated_encoding(head)) or not is_in("utf-8", head):
        return ()
    name, page = stated
    chosen, other = (name, "utf-8") if encoding_of(head) == page else ("UTF-8", page)
    advice = f"or give {other} with --encoding or encoding="
    message = f"this states {name} but is sound UTF-8, and was read as {chosen}; {advice}"
    return (Note(NoteCode.FIELDS_ASSUMED, message),)


def with_encoding_named(error: FeenError, encoding: str) -> FeenError:
    """Big5 decodes as GB18030 with no error, so the first sign of it is a word that makes no sense."""
    if encoding == "gb18030" and not error.message.isascii() and _IF_BIG5 not in error.message:
        error.message += _IF_BIG5
    return error


def not_in(encoding: str) -> str:
    return (
        f"is not in the encoding {encoding}; give its own with --encoding or encoding=, such as cp1252 or gbk"
    )


def source_of(given: str | bytes) -> Source:
    if isinstance(given, str):
        return Source(given, given)
    if given.isascii():
        return Source(given, given.decode())
    encoding = encoding_of(given)
    try:
        text = given.decode(encoding)
    except UnicodeDecodeError as error:
        message = f"these bytes are not in the encoding {encoding}; decode them first, and pass the text"
        raise FeenError(ErrorCode.UNREADABLE_FILE, message, given, error.start, error.end) from None
    # In UTF-8, errors count in bytes.
    return Source.of(given if encoding == "utf-8" else text)
