"""What Chinese records share, whatever their format: words for results, and moves with no spaces."""

import re

from feen._formats.source import Source
from feen._games.xiangqi.chinese import WHOLE_MOVE
from feen._loading import regex

# The first for each result is the one that is written.
RESULT_WORDS = {
    **dict.fromkeys(("红胜", "红方胜", "红先胜", "先胜", "黑负", "黑先负"), "1-0"),
    **dict.fromkeys(("黑胜", "黑方胜", "黑先胜", "先负", "红负", "红先负"), "0-1"),
    **dict.fromkeys(("和棋", "和局", "红先和", "黑先和", "先和", "和"), "1/2-1/2"),
}
# The traditional characters of results and of headers' names.
SIMPLIFIED = str.maketrans(
    "紅勝負標題類賽輪佈結點組臺記錄評論備註時規則級團體質譜價瀏覽數來網變著",
    "红胜负标题类赛轮布结点组台记录评论备注时规则级团体质谱价浏览数来网变着",
)
FOOTER = r"棋[谱譜]由[^\r\n]{0,80}?生成"
_JOINED = regex(
    rf"""
      \{{ [^}}]*+ | ;[^\r\n]*+ | "[^\r\n]*"             # a comment or a tag's value, which stays as it is
    | (?P<move> {WHOLE_MOVE} [!?]*+ ) (?= [\w*] )
    | (?P<footer> (?<![^\r\n]) {FOOTER} \s*+ \Z )
    """,
    re.VERBOSE,
)


def result_named(words: str) -> str:
    """As PGN writes it, or as it is if it is not known."""
    return RESULT_WORDS.get(words.translate(SIMPLIFIED), words)


def as_movetext(source: Source) -> Source:
    """For PGN's syntax: with a space after each Chinese move, and without dpxq's footer."""
    if source.text.isascii():
        return source
    edits = [
        (found.end(), found.end(), " ") if found["move"] else (*found.span(), "")
        for found in _JOINED.finditer(source.text)
        if found.lastgroup
    ]
    return source.edited(edits) if edits else source
