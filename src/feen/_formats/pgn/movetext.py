"""The parts of one PGN game: its tags, and the moves of its main line."""

import re
from typing import NamedTuple

from feen._errors import ErrorCode
from feen._formats.draft import Draft
from feen._formats.playing import Moves

DEEPEST_VARIATION = 1000
RESULTS = ("1-0", "0-1", "1/2-1/2", "*")

_TAG = re.compile(
    r"""
    \[ \s*+ (?P<name> [^\s"\[\]]++ ) \s*+ ["“]
    (?P<value> (?: [^"“”\\\r\n]++ | \\. | ["“”\\] (?! [ \t]*+ \] ) )*+ )    # quotes within may lack an escape
    \\? ["”] [ \t]*+ \]
    """,
    re.VERBOSE,
)
_BETWEEN_TAGS = re.compile(r"(?:[\s\ufeff]++|[%;#][^\r\n]*+|\{[^}]*+\}(?=\s*+\[))*+")
_ESCAPE = re.compile(r'\\(["\\])')
_TOKEN = re.compile(
    r"""
    (?P<result> (?: 1[-–]0 | 0[-–]1 | 1/2[-–]1/2 | ½[-–]½ | \* ) (?![^\s{}();]) )
    | (?P<first> 1\. (?! [ ]?[.…] ) )
    | [0-9]++ (?: [.…]++ | (?<!0000) (?![^\s{}();]) )                  # 12., 12... or 12
    | (?: e\.?p\.?[+\#]? | N | RR ) (?![^\s{}();])                     # words about a move
    | (?P<move> (?: [\w@♔-♟] | --(?![-+]) ) (?: [^\s{}();$,±∓⩲⩱∞]++ | \([QRBN]\) )*+ )
    | \{ [^}]*+ \} | ;[^\r\n]*+ | ^%[^\r\n]*+ | \$[0-9]*+                # comments and glyphs
    | (?P<bracket> [(){}\[] )
    """,
    re.VERBOSE | re.MULTILINE,
)
_SECOND_GAME = "a second game starts here; give one at a time"
_EVALUATION = re.compile(r"(?<=[1-8QRBNO0+#!?])(?:[-+=]/?[-+=]|=|-)\Z")


class PgnTag(NamedTuple):
    name: str
    value: str
    # Where the value is in the text.
    start: int
    end: int


def read_tags(draft: Draft) -> tuple[list[PgnTag], int]:
    """The tags, and where the moves begin."""
    text, at = draft.text, 0
    tags: list[PgnTag] = []
    while True:
        gap = _BETWEEN_TAGS.match(text, at)
        at = gap.end() if gap else at
        if not text.startswith("[", at):
            return tags, at
        match = _TAG.match(text, at)
        if not match:
            line = text[at : at + 200].splitlines()[0]
            message = 'this is not a PGN tag such as [Event "Name"]'
            raise draft.refusal(ErrorCode.INVALID_FIELD, message, at, at + len(line))
        value = _ESCAPE.sub(r"\1", match["value"]) if "\\" in match["value"] else match["value"]
        tags.append(PgnTag(match["name"], value, *match.span("value")))
        at = match.end()


def read_main_line(draft: Draft, start: int) -> Moves:
    moves: Moves = []
    opened: list[int] = []
    is_over = False
    for token in _TOKEN.finditer(draft.text, start):
        kind = token.lastgroup
        if kind == "bracket":
            _follow_bracket(draft, token, opened)
        elif kind is None or opened:
            continue
        elif kind == "first":
            if len(moves) > 1:
                raise draft.refusal(ErrorCode.AMBIGUOUS, _SECOND_GAME, *token.span())
        elif kind == "result":
            is_over = True
        elif is_over:
            raise draft.refusal(ErrorCode.AMBIGUOUS, "this follows the game's result", *token.span())
        else:
            move = token[0]
            moves.append((token.start(), _EVALUATION.sub("", move) if move[-1] in "-+=" else move))
    if opened:
        raise draft.refusal(
            ErrorCode.INVALID_FIELD, "this variation never closes", opened[-1], opened[-1] + 1
        )
    return moves


def _follow_bracket(draft: Draft, token: re.Match[str], opened: list[int]) -> None:
    bracket = token[0]
    if bracket == "(" and len(opened) < DEEPEST_VARIATION:
        opened.append(token.start())
    elif bracket == ")" and opened:
        opened.pop()
    elif bracket == "[":
        raise draft.refusal(ErrorCode.AMBIGUOUS, _SECOND_GAME, *token.span())
    else:
        faults = {
            "(": f"variations can be at most {DEEPEST_VARIATION:,} deep",
            ")": "this closes no variation",
            "{": "this comment never closes",
            "}": "this closes no comment",
        }
        raise draft.refusal(ErrorCode.INVALID_FIELD, faults[bracket], *token.span())
