"""The encoding that a text states for itself: in the first line of a KIF or a CSA, or with SGF's `CA`."""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress

from feen._loading import regex

_FIRST_LINE = regex(r"^(?:#KIF|'CSA)\b[^\r\n]{0,40}? encoding=([-\w]++)", re.MULTILINE)
_CA = regex(r"[(;\]]\s*+CA\s*+\[\s*+([-\w]{3,20})\s*+\]")
_SGF_START = regex(r"\s*+\(\s*+(?:;|[A-Z]{2}\[)")
# Programs name a standard, and write the larger code page that has it.
_LARGER = {"gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932", "big5": "cp950", "euc_kr": "cp949"}
_LARGER |= {"iso8859-1": "cp1252"}
# What those formats call the encodings that Python has other names for.
_NAMES = {"utf-8": "UTF-8", "cp932": "Shift_JIS", "cp949": "EUC-KR", "cp950": "Big5", "euc_jp": "EUC-JP"}
_CODE_PAGE = regex(r"cp[0-9]++|euc_jp|gb18030|koi8-.|iso8859-[0-9]++|mac-[a-z0-9]++|big5hkscs")


def shogi_encoding(recognises: Callable[[str], bool], head: bytes) -> str:
    text = head.decode("cp932", "replace")
    return (_code_page(_FIRST_LINE.search(text)) or "cp932") if recognises(text) else ""


def sgf_encoding(head: bytes) -> str:
    return _code_page(_CA.search(head.decode("latin-1")))


def has_ca(game: bytes) -> bool:
    return _CA.search(game.decode("latin-1")) is not None


def stated_encoding(head: bytes) -> tuple[str, str] | None:
    """If the text starts as one of those formats, and states other than UTF-8: that, and its code page."""
    text = head.decode("latin-1")
    statement = _CA.search(text) if _SGF_START.match(text) else _FIRST_LINE.match(text)
    return (statement[1], page) if statement and (page := _code_page(statement)) else None


def _code_page(statement: re.Match[str] | None) -> str:
    with suppress(LookupError):
        name = codecs.lookup(statement[1]).name if statement else ""
        if _CODE_PAGE.fullmatch(name := _LARGER.get(name, name)):
            return name
    return ""


def restated(text: str, encoding: str) -> str:
    """With what it says of its encoding made true."""
    name = "UTF-8" if encoding.startswith("utf") else _NAMES.get(encoding, encoding)
    for statement in _FIRST_LINE, _CA:
        text = statement.sub(lambda said: said[0].replace(said[1], name), text)
    return text
