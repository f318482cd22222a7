"""Files with one position on each line: plain lists, EPD, tuning data, JSON Lines and opening books."""

import re
from collections.abc import Iterator

from feen._files.entry import Entry, Span, Structure
from feen._files.lines import PIECE, NumberedLine, trimmed
from feen._loading import regex
from feen._record.tags import Tag

_COMMENT = regex(r"\"(?:[^\"\\]|\\.)*+\"|\"[^\"]*+\"|(?P<comment>(?<!\S)#)")
_LONGEST_OPERATION = 300
_OPEN_OPERATION = regex(
    r"""
    (?: ; \s*+ | \s (?: - | [a-l][0-9]++ | [0-9]++ ) \s++ )     # after an operation, or the position
    (?! [a-h][36] \s++ \Z | moves \s ) [A-Za-z] \w*+ \s [^;]*+ \Z
    """,
    re.VERBOSE,
)
_SCORE = r"(?: 1/2-1/2 | 1-0 | 0-1 | \#?[-+]?[0-9]*+\.?[0-9]++ | [-+]?[0-9]++ )"
_SCORED = regex(
    rf"""
    (?P<position> (?P<board> [^ ]++ ) [ ][wbr]                                     # board and turn
                  (?: [ ][-\w]{{1,20}}+ (?![./]) ){{1,2}}+                         # rights
                  (?: [ ][0-9]\+[0-9] )? (?: [ ][0-9]++ (?![-./]) ){{0,2}}+ )      # counters
    (?P<rest> \s*+ [|,] .++                                                       # | 530 | 1.0, or ,530,1
            | (?: [\s;]*+ (?: \[{_SCORE}\] | "{_SCORE}" | (?<=[\s;]){_SCORE} (?![^\s;]) ) )++ ;?  # [0.5]
    ) \Z
    """,
    re.VERBOSE,
)
_NOT_IN_A_BOARD = regex(r'[\s"]')
_VALUE = regex(r"""[^\s;\[\]"]++""")
_BOOK_MOVE = regex(r"(?:[1-9][a-i][1-9][a-i]\+?|[A-Z]\*[1-9][a-i]|resign|none|win)(?: [^/]*)?")


def plain_lines(lines: Iterator[NumberedLine]) -> Iterator[Span]:
    """The lines that hold something. An overlong one is cut just past the limit, so that it is refused."""
    previous = 0
    for number, line in lines:
        if number == previous or line.isspace():
            continue
        previous = number
        text = without_comment(line) if "#" in line else line
        if len(text) == PIECE and text[-1] not in "\r\n":
            yield Entry(number, number, text)
        elif text := trimmed(text):
            bare = text.lstrip()
            yield Entry(number, number, bare, len(text) - len(bare))
        else:
            yield Structure(number, number)


def spans(lines: Iterator[NumberedLine]) -> Iterator[Span]:
    follows_sfen = False
    for span in plain_lines(lines):
        if isinstance(span, Structure) or (follows_sfen and _BOOK_MOVE.fullmatch(span.text)):
            yield Structure(span.line, span.line)
        else:
            follows_sfen = span.text.startswith("sfen ")
            yield without_score(span)


def without_score(entry: Entry) -> Entry:
    """What follows a position in tuning data becomes tags, numbered as its columns would be."""
    match = _SCORED.match(entry.text)
    # The board is looked at last, which halves the time for a line with no score.
    if not match or _NOT_IN_A_BOARD.search(match["board"]):
        return entry
    rest = match["rest"].strip()
    values = map(str.strip, rest[1:].split(rest[0])) if rest[0] in "|," else _VALUE.findall(rest)
    tags = tuple(Tag(str(column), value) for column, value in enumerate(values, 2) if value)
    return entry._replace(text=match["position"], tags=tags + entry.tags)


def without_comment(line: str) -> str:
    for match in _COMMENT.finditer(line):
        if match["comment"] and not _is_in_a_value(line[: match.start()], line[match.end() :]):
            return line[: match.start()]
    return line


def _is_in_a_value(before: str, after: str) -> bool:
    """Whether a # between these is part of an EPD operation, a cell or a score, such as "| #3"."""
    if before.rstrip().endswith(("|", ",")):
        return True
    is_joined = bool(after[:1].strip())
    if _OPEN_OPERATION.search(before[-_LONGEST_OPERATION:]):
        return is_joined or ";" in after
    return is_joined and ("|" in before or "," in before)
