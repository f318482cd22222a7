"""Guessing the encoding of text that is not Unicode: the one in which it reads most like words.

Each character has a cost, which is about the number of bits by which it would surprise a reader.
"""

import re
from functools import lru_cache

WESTERN = "cp1252"
# Of two that cost the same, the first is taken.
TITLES = {
    WESTERN: "Windows-1252",
    "cp932": "Shift-JIS",
    "gbk": "GBK",
    "cp950": "Big5",
    "euc_jp": "EUC-JP",
    "cp949": "EUC-KR",
    "cp1251": "Windows-1251",
}
UNDECODED = re.compile("[\udc80-\udcff]")
# The first bytes of each East Asian encoding's punctuation, and of its everyday characters.
_EVERYDAY = {
    "cp932": {0x81, 0x82, 0x83, *range(0x88, 0x99)},
    "gbk": {0xA1, 0xA3, *range(0xB0, 0xD8)},
    "cp950": {0xA1, 0xA2, *range(0xA4, 0xC7)},
    "euc_jp": {*range(0xA1, 0xA6), *range(0xB0, 0xD0)},
    "cp949": {0xA1, 0xA3, *range(0xB0, 0xC9)},
}
_JAPANESE, _CHINESE = (
    "将棋先後手合割持駒歩香桂銀飛玉詰問第級段年月",
    "象棋第局先車馬炮兵進退平紅黑題難殘车马进红题难残",
)
_ABOUT_GAMES = {
    "cp932": _JAPANESE,
    "euc_jp": _JAPANESE,
    "gbk": _CHINESE,
    "cp950": _CHINESE,
    "cp949": "장기초한",
}
_WESTERN_SIGNS = "‘’“”„–—…•€£°½×±«»¿¡§©·´\xa0"
_ASCII, _FREQUENT, _LETTER, _COMMON, _USUAL, _ODD, _RARE, _DAMAGED = 4.5, 5, 7, 9.5, 12, 16, 20, 40
# Chinese has no spaces between its words, as Korean has, and a word does not change its alphabet.
_OUT_OF_PLACE = re.compile("(?<=[一-鿿]) (?=[一-鿿])|(?<=[a-z])[а-я]{2}|[а-я]{2}(?=[a-z])")
_NOT_ASCII = re.compile("[^\x00-\x7f]")


def best_encoding(sample: bytes) -> str:
    return min(TITLES, key=lambda encoding: _cost(decoded(sample, encoding), encoding))


def decoded(data: bytes, encoding: str) -> str:
    if encoding != WESTERN:
        return data.decode(encoding, "replace")
    # Whatever is UTF-8 stays so, since an old editor may have added a word to a newer file.
    # But French's é, a hard space and » are UTF-8 by chance.
    text = data.decode("ascii" if b"\xa0\xbb" in data else "utf-8", "surrogateescape")
    return UNDECODED.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode(WESTERN, "replace"), text)


def _cost(text: str, encoding: str) -> float:
    text = f" {text} "
    cost = _ASCII * len(text) + _FREQUENT * len(_OUT_OF_PLACE.findall(text))
    for match in _NOT_ASCII.finditer(text):
        character, neighbours = match[0], text[match.start() - 1] + text[match.end()]
        latin = sum(each.isascii() and each.isalpha() for each in neighbours)
        if character == "\ufffd":
            cost += _DAMAGED
        elif encoding in _EVERYDAY:
            # Such a character seldom touches a Latin word, as one that is made of O’Kelly's ’K would.
            cost += _east_asian_cost(character, encoding) + 6 * latin
        else:
            cost += _alphabet_cost(character, neighbours, latin > 0)
        cost -= _ASCII
    return cost


def _alphabet_cost(character: str, neighbours: str, touches_latin: bool) -> float:
    if character in _WESTERN_SIGNS:
        return _LETTER if neighbours.isascii() else _COMMON
    if _is_cyrillic(character):
        is_in_word = any(map(_is_cyrillic, neighbours)) and not touches_latin
        is_in_place = character.islower() or not neighbours[0].islower()
        return (_FREQUENT if character.islower() else _COMMON) if is_in_word and is_in_place else _ODD
    if character > "\u3000":
        return _USUAL
    return _LETTER if touches_latin and character.isalpha() and character < "ɐ" else _ODD


def _is_cyrillic(character: str) -> bool:
    return "А" <= character <= "я" or character in "ёіїє"


@lru_cache(maxsize=8192)
def _east_asian_cost(character: str, encoding: str) -> float:
    data = character.encode(encoding, "replace")
    # Only Shift-JIS and Big5 have everyday characters whose second byte is low.
    if data[0] not in _EVERYDAY[encoding] or (data[-1] < 0xA1 and encoding not in ("cp932", "cp950")):
        return _RARE
    if character in _ABOUT_GAMES[encoding]:
        return _LETTER
    if "가" <= character <= "힣":
        return _COMMON + 1 if _is_plain_syllable(character) else _ODD
    return _COMMON if "ぁ" <= character <= "ー" else _USUAL


def _is_plain_syllable(character: str) -> bool:
    """Nine in ten Korean syllables have no doubled consonant, a frequent vowel and a frequent ending."""
    rest, final = divmod(ord(character) - ord("가"), 28)
    initial, vowel = divmod(rest, 21)
    return (
        initial not in (1, 4, 8, 10, 13) and vowel not in (3, 7, 10, 15) and final in (0, 1, 4, 8, 16, 17, 21)
    )
