"""The encoding that an SGF names for itself, with `CA`."""

import codecs
import re
from contextlib import suppress

from feen._formats.source import Source

_NAMED = re.compile(rb"[;\]]\s*+CA\[([-\w]{3,20})\]")
# Programs name a standard, and write the larger code page that has it.
_LARGER = {"gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932", "big5": "cp950", "euc_kr": "cp949"}
_CODE_PAGE = re.compile(r"cp9(?:32|49|50)|cp125.|euc_jp|gb18030|koi8-.|iso8859-(?!1$)[0-9]+")


def named_encoding(data: bytes) -> str:
    """Or "". UTF-8 shows itself, and Latin-1 is what programs say by default, so neither counts."""
    if match := _NAMED.search(data):
        with suppress(LookupError):
            name = codecs.lookup(match[1].decode()).name
            if _CODE_PAGE.fullmatch(name := _LARGER.get(name, name)):
                return name
    return ""


def decoded_source(source: Source) -> Source:
    """Bytes that are not UTF-8 are in the encoding that they name."""
    if isinstance(source.given, bytes):
        for encoding in filter(None, ("utf-8", named_encoding(source.given))):
            with suppress(UnicodeError):
                text = source.given.decode(encoding)
                return source if encoding == "utf-8" else Source.of(text)
    return source
