"""A variants.ini as Fairy-Stockfish reads it.

The engine ends a line only at a line feed, takes a header or a name only from the very start of one, and
keeps all that follows a value. Each type of value then makes something else of that.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from feen._games.designer.ini import IniLine, Section
from feen._games.designer.ini_settings import SLOTS, meant_keys, type_of
from feen._loading import regex

MOST_FILES, MOST_RANKS = 12, 10
# A section cannot take one of these names, and only these are parents.
_NAMES = """3check 5check ai-wok almost amazon amazons antichess armageddon asean ataxx atomar atomic
    berolina breakthrough bughouse cambodian capablanca capahouse caparandom centaur chancellor
    chaturanga checkshogi chess chessgi chigorin clobber clobber10 codrus coregal courier
    crazyhouse dobutsu dragon duck embassy euroshogi extinction fairy fischerandom flipello
    flipello10 flipersi fox-and-hounds gardner georgian giveaway gorogoro gothic grand
    grasshopper gustav3 hoppelpoppel horde isolation isolation7x7 janggi janggicasual
    janggimodern janggitraditional janus jesonmor joust judkins karouk kinglet kingofthehill
    knightmate koedem kyotoshogi legan loop losalamos losers makpong makruk manchu micro mini
    minishogi minixiangqi misere modern newzealand nightrider nocastle nocheckatomic normal
    okisakishogi omicron opulent paradigm pawnback pawnsideways perfect petrified placement
    pocketknight raazuvaa racingkings seirawan shako shatar shatranj shogi shoshogi shouse
    sittuyin snailtrail sortofalmost spartan suicide supply tencubed threekings torishogi
    torpedo troitzky wolf xiangqi yarishogi"""
BUILT_IN = frozenset(_NAMES.split())
_SPACE = " \t\v\f\r"
_SQUARES = regex(r"[a-z*][1-9][0-9]?|[a-z]\*")
_ON_ITS_BOARD = regex(r"[a-l*](?:[1-9]|10|\*)")
# It counts on one character between the board, the turn and the rights.
_START = regex(r"(\S*)(?:\s(.)(?:.(?![0-9])(\S*))?)?", re.ASCII)
# These hold one piece, so the last letter counts. Only the next know `*`.
_ONE_PIECE = ("mustDropType", "dropNoDoubled", "flagPiece", "castlingKingPiece")
_ANY_PIECE = ("mustDropType", "flagPiece", "extinctionPieceTypes")


def engine_sections(text: str) -> dict[int, Section]:
    """By the number that feen gives the header's line. Names and values are as they were written."""
    sections: dict[int, Section] = {}
    section, number = Section("", "", IniLine(), {}), 1
    # It gives up on a header that ends the file.
    for whole in re.sub(r"(?m)^\[[^\]\n]*\]\Z", "", text).split("\n"):
        written = whole.removesuffix("\r")
        if written.startswith("["):
            name, _, parent = written[1:].partition("]")[0].partition(":")
            section = sections[number] = Section(name, parent, IniLine(name, number, written), {})
        else:
            key, _, value = written.partition("=")
            if value := value.lstrip(_SPACE):
                section.lines[key.rstrip(" ")] = IniLine(section.name, number, written, value)
        number += 1 + written.count("\r")
    return sections


def understood(section: Section) -> Iterator[tuple[str, IniLine]]:
    """The engine's settings, each with its value as feen would spell it. A piece's is left as it is."""
    for key, line in section.lines.items():
        # Here alone, the setting for both sides wins.
        is_overruled = key in meant_keys("wallingRegion") and "wallingRegion" in section.lines
        if key in SLOTS:
            yield key, line
        elif type_of(key) and not is_overruled:
            yield key, line._replace(value=_value(key, line.value))


def _value(key: str, text: str) -> str:
    words = re.split(f"[{_SPACE}]+", text.rstrip(_SPACE))
    match type_of(key):
        case "flag":
            return str(text == "true").lower()
        case "number":
            return re.split(r"(?<=[0-9])(?![0-9])|(?<=[a-z])", text)[0] if text[0].isalnum() else "0"
        case "region":
            return " ".join(_squares([word.lower() for word in words])) or "-"
        case "pieces":
            letters = re.split("[^A-Za-z*]", "".join(words))[0]
            letters = letters if key.startswith(_ANY_PIECE) else letters.replace("*", "")
            return (letters[-1:] if key.startswith(_ONE_PIECE) else letters) or "-"
        case "pairs":
            return re.split("[^-:A-Za-z0-9 ]", " ".join(words))[0].strip() or "-"
    return text if key == "startFen" or re.fullmatch(r"\S+", text) else "none"


def _squares(words: list[str]) -> list[str]:
    """It stops at a square beyond its largest board. To feen, too, such a square is nothing."""
    words = list(takewhile(_SQUARES.fullmatch, words))
    read = list(takewhile(_ON_ITS_BOARD.fullmatch, words))
    return read + [word for word in words if not _ON_ITS_BOARD.fullmatch(word)]


def start_as_read(fen: str) -> tuple[str, bool, set[str]]:
    """The board, whether the first side is to move, and the letters of the rights."""
    match = _START.match(fen)
    assert match
    board, turn, rights = match.groups("")
    return board, turn != "b", set(filter(str.isalpha, rights))
