"""The library's messages as the page says them. It has no command line, and no keywords."""

from feen import _wording
from feen._loading import regex

_FOR_THE_PAGE = [
    (regex(pattern), words)
    for pattern, words in {
        r", or use --game or game=": "",
        r"use --game or game=": 'put its name in front, as in "russian:", or give it a GameType tag',
        r"give --game or game=": "choose one under Game",
        r"comes from --games or load_games": "comes from its variants.ini, which you can open",
        r"; choose one with --column or column=": "",
        r"; give its own with --encoding .*+": "",
        r", or else text that needs --encoding .*+": "",
        r"(?:; or|, so if it is Big5,) give \S++ with --encoding or encoding=": "",
        r"with feen\.read_all": 'with "Open"',
    }.items()
]


def sentence(message: str) -> str:
    if "--" in message or "feen." in message:
        for pattern, words in _FOR_THE_PAGE:
            message = pattern.sub(words, message)
    return _wording.sentence(message)
