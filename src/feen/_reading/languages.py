"""Other languages' letters for chess's pieces."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial

_ENGLISH = ("K", "Q", "R", "B", "N")
_LANGUAGES = {
    "German": "K D T L S",
    "Spanish or Italian": "R D T A C",
    "French": "R D T F C",
    "Dutch": "K D T L P",
    "Portuguese": "R D T B C",
    "Polish": "K H W G S",
    "Czech": "K D V S J",
    "Hungarian": "K V B F H",
    "Finnish": "K D T L R",
    "Russian": "Кр Ф Л С К",
}
# At the start of a move, or at the end of a promotion. O is castling's. The letter comes first, for speed.
_LETTER = re.compile(r"[A-NP-ZА-Я](?<![^ 18=].)(?:(?<=К)р)?")


def translations(moves: Iterable[str]) -> Iterator[tuple[str, Callable[[str], str]]]:
    """If the letters are not English: each language that has them all, and how to put a move into English."""
    used = sorted(set(_LETTER.findall(" ".join(moves))))
    if set(used) <= {*_ENGLISH, "P"}:
        return
    meanings: dict[tuple[str, ...], list[str]] = {}
    for language, letters in _LANGUAGES.items():
        english = dict(zip(letters.split(), _ENGLISH, strict=True))
        if set(used) <= english.keys():
            meanings.setdefault(tuple(english[letter] for letter in used), []).append(language)
    for meaning, languages in meanings.items():
        yield " or ".join(languages), partial(_translated, dict(zip(used, meaning, strict=True)))


def _translated(english: dict[str, str], move: str) -> str:
    return _LETTER.sub(lambda letter: english.get(letter[0], letter[0]), move)
