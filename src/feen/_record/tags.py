"""What feen knows about the meaning of tags."""

import re
from typing import NamedTuple

from feen._board.board import COUNTERS, Counters
from feen._loading import regex


class Tag(NamedTuple):
    name: str
    value: str
    # An EPD operation as it was written, with the spaces and semicolons around it.
    spelling: str = ""


# EPD's operations for the move counters.
COUNTER_TAGS = {"hmvc": "halfmove_clock", "fmvn": "fullmove_number"}

# EPD's operations that list moves from the position, and those that give one line of play.
ALTERNATIVES, LINES = ("am", "bm", "pm", "sm"), ("pv", "sv")

# The side that solves a puzzle. If the other side is to move, the puzzle begins after that move.
PUZZLE_SIDE = "PuzzleSide"
# These stay true whatever is done to the board. Perft's counts, "D1" and so on, are judged apart.
_NAMES_AND_COUNTS = {"id", "hmvc", "fmvn", "acd", "acn", "acs", "ce", "dm", "rc", "puzzleid", "date", "round"}
_NAMES_AND_COUNTS |= {"entry", "ply", "clk"}
MOVE_TAGS = {
    *ALTERNATIVES,
    *LINES,
    "moves",
    "move",
    "bestmove",
    "line",
    "solution",
    "movescores",
    "作意",
    "解答",
}
_OPENINGS = {"eco", "nic", "opening", "variation", "subvariation", "openingtags"}
TURN_COLUMN = regex(r"(?:side[ _]?)?to[ _]?(?:move|play)|turn|手番", re.IGNORECASE)
_FOR_ONE_SIDE = regex(
    r"white.*|black.*|sente.*|gote.*|result|score|eval.*|cp|mate|wdl|[先後上下]手.*|手合割|N[-+]|(?-i:P[BW]|[BW][RT]|RE|KM|HA)",
    re.IGNORECASE,
)
# No flip changes these, or those for one side if it stays that side.
_ABOUT_THE_GAME = regex(
    r"event.*|site|variant|annotator|source|.*date|.*time.*|.*url|rating.*|棋戦|場所|.*日時|持ち時間|作者|作品名|表題"
    r"|(?-i:A[NP]|CP|DT|EV|GN|OT|PC|R[OU]|S[OT]|TM|US)",
    re.IGNORECASE,
)
_PERFT = regex(r"D[0-9]+")
_NAMES_A_MOVE = regex(
    r"""
    (?<![A-Za-z0-9])
    (?: [A-Z]?[a-l]?[0-9]?[-x@]?[a-l](?:10|[0-9]) (?:=?[A-Za-z])?   # Nf3, exd5, e7e8q, P@e4, or a bare square
      | [1-9][a-i][1-9][a-i] | [A-Z]\*[1-9][a-i]                    # 7g7f, P*5e
      | [O0]-[O0](?:-[O0])?
    )
    (?![A-Za-z0-9])
    | [1-9１-９] [一二三四五六七八九1-9１-９] 同? [玉王飛角金銀桂香歩龍竜馬と成]     # ５二金
    | [車车馬马炮砲兵卒相象仕士帥帅將将] [一二三四五六七八九1-9１-９]? [進进退平]    # 炮二平五
    """,
    re.VERBOSE,
)
_NAMES_A_RESULT = regex(
    r"(?<![-0-9])(?:1-0|0-1)(?![-0-9])|\b(?:white|black|sente|gote)\b|[先後]手", re.IGNORECASE
)
_COUNT = regex(
    r"(?:\#|M[ ]|mate[ ]in[ ])? [-+]?[0-9]++ (?:\.0)? [ ]? (?:moves?|ply|plies|手詰?め?)?",
    re.IGNORECASE | re.VERBOSE,
)
_LICHESS_MOVES = regex(r"(?:[a-h][1-8][a-h][1-8][qrbn]?(?: ++|\Z)){2,}+")
_NUMBER = regex(r"[-+#]?[0-9]*\.?[0-9]+")


def survives_flip(tag: Tag, *, swaps_sides: bool, drops_rights: bool) -> bool:
    """Whether a tag is still true after a flip."""
    name = tag.name.lower()
    if name in _NAMES_AND_COUNTS or _counts_moves(tag):
        return True
    if _PERFT.fullmatch(tag.name):
        return not drops_rights
    if name in MOVE_TAGS or name in _OPENINGS:
        return False
    if "://" not in tag.value and _NAMES_A_MOVE.search(tag.value):
        return False
    if not swaps_sides:
        return True
    # A number in a column with no name may well be a score for White.
    is_bare_score = tag.name.isdigit() and _NUMBER.fullmatch(tag.value)
    return not (is_bare_score or _FOR_ONE_SIDE.fullmatch(tag.name) or _NAMES_A_RESULT.search(tag.value))


def is_understood(tag: Tag) -> bool:
    """Whether a tag that survives a flip is known to stay true, and not merely not known to be false."""
    patterns = _ABOUT_THE_GAME, _FOR_ONE_SIDE, _PERFT
    return (
        tag.name.lower() in _NAMES_AND_COUNTS
        or _counts_moves(tag)
        or any(each.fullmatch(tag.name) for each in patterns)
    )


def _counts_moves(tag: Tag) -> bool:
    return tag.name.lower() in MOVE_TAGS and is_count(tag.value)


def is_count(value: str) -> bool:
    """Where moves might stand: a table's "3", or the "#3" of a mate suite's `bm`."""
    return _COUNT.fullmatch(value) is not None


def is_lichess_row(tags: tuple[Tag, ...]) -> bool:
    """Whether it has lichess's columns, and its way to write moves. With no header, they are numbered."""
    values = {tag.name.lower(): tag.value for tag in tags}
    if PUZZLE_SIDE.lower() in values:
        return False
    if len(values.get("1", "")) == 5 and "8" in values:
        return _LICHESS_MOVES.fullmatch(values.get("3", "")) is not None
    return "puzzleid" in values and _LICHESS_MOVES.fullmatch(values.get("moves", "")) is not None


def moves_tag(tags: tuple[Tag, ...], named: str = "") -> Tag | None:
    """The column, key or operation that holds an entry's moves. `named` is one that a layout shows."""
    named = named.lower()
    found = {
        tag.name.lower(): tag
        for tag in tags
        if tag.name.lower() in (named or "moves", "moves", "solution")
        and tag.value
        and not is_count(tag.value)
    }
    # lichess's moves begin with the opponent's, which a solution beside them may lack.
    if "solution" in found and is_lichess_row(tags):
        del found["solution"]
    return found.get(named) or found.get("solution") or found.get("moves")


def has_counter_tags(tags: tuple[Tag, ...]) -> bool:
    return not COUNTER_TAGS.keys().isdisjoint([tag[0] for tag in tags])


def with_counters_in_tags(tags: tuple[Tag, ...], counters: Counters) -> tuple[Tag, ...]:
    """`hmvc` and `fmvn` are the counters, and so follow them."""
    followed = []
    for tag in tags:
        if tag.name in COUNTER_TAGS and is_counter(tag.value):
            counter = counters[COUNTERS.index(COUNTER_TAGS[tag.name])]
            if counter is None:
                continue
            if counter != int(tag.value):
                tag = Tag(tag.name, str(counter))
        followed.append(tag)
    return tuple(followed)


def counters_from_tags(tags: tuple[Tag, ...], counters: Counters) -> Counters:
    clock, number, plies = counters
    for name, value, _ in tags:
        if name in COUNTER_TAGS and is_counter(value):
            clock, number = (int(value), number) if name == "hmvc" else (clock, int(value))
    return clock, number, plies


def is_counter(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= 9
