"""Detecting how a file's text is encoded."""

import codecs
import re
from contextlib import suppress

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
WESTERN = "cp1252"
# Each East Asian encoding, and the first bytes of its kana, punctuation and everyday characters.
_EVERYDAY = {
    "cp932": {0x81, 0x82, 0x83, *range(0x88, 0x99)},
    "euc_jp": {*range(0xA1, 0xA6), *range(0xB0, 0xD0)},
    "gbk": {0xA1, 0xA2, 0xA3, *range(0xB0, 0xD8)},
    "cp950": set(range(0xA1, 0xC7)),
}
_NOT_FOR_FILES = ("punycode", "idna", "unicode-escape", "raw-unicode-escape")
_JAPANESE = re.compile("[ぁ-ん]|[ァ-ン]{2}|先手|後手|持駒|手合|手数|棋戦|日時|作品")
# Big5 often decodes as one of the others too, but a xiangqi move tells it.
_CHINESE_MOVE = re.compile("[車俥馬傌炮砲包兵卒相象仕士帥將][一二三四五六七八九１-９1-9]?[進退平]")
_NOT_ASCII = re.compile("[^\x00-\x7f]+")


def checked_encoding(name: str | None) -> str | None:
    if name is None:
        return None
    if not isinstance(name, str):
        raise wrong_type("an encoding's name", name)
    with suppress(LookupError, ValueError):
        "a".encode(name).decode(name, "replace")
        if (known := codecs.lookup(name).name) not in _NOT_FOR_FILES:
            return known
    message = f"there is no encoding {quote(name)}; try utf-8, cp932, euc-jp, gbk, big5 or cp1252"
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


def legacy_encoding(sample: bytes) -> str:
    """For whole lines that are not UTF-8. Western accents stand alone, and East Asian characters in runs."""
    if _CHINESE_MOVE.search(sample.decode("cp950", "replace")):
        return "cp950"
    for encoding, everyday in _EVERYDAY.items():
        try:
            text = sample.decode(encoding)
        except UnicodeDecodeError:
            continue
        runs = _NOT_ASCII.findall(text)
        usual = sum(character.encode(encoding, "replace")[0] in everyday for run in runs for character in run)
        is_likely = any(len(run) > 1 for run in runs) and usual >= 0.7 * sum(map(len, runs))
        # EUC-JP and GBK use the same bytes, so only the words tell them apart.
        if is_likely and (encoding != "euc_jp" or _JAPANESE.search(text)):
            return encoding
    return WESTERN
