"""PGN's moves, with their variations, comments and glyphs, in one pass over the text."""

import re
from collections.abc import Sequence
from typing import Literal

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.movetext import ROOT, Movetext, WrittenMove
from feen._formats.notes import Notes
from feen._formats.source import LINE_END, Source
from feen._record.notes import NoteCode

DEEPEST_VARIATION = 1000
GLYPHS = {"!": 1, "?": 2, "!!": 3, "??": 4, "!?": 5, "?!": 6, "□": 7, "=": 10, "∞": 13, "⩲": 14, "⩱": 15}
GLYPHS |= {
    "+=": 14,
    "+/=": 14,
    "=+": 15,
    "=/+": 15,
    "±": 16,
    "+/-": 16,
    "∓": 17,
    "-/+": 17,
    "+-": 18,
    "-+": 19,
}
GLYPHS |= {"‼": 3, "⁇": 4, "⁉": 5, "⁈": 6, "RR": 145, "N": 146}

COMMENT = re.compile(r"\{[^}]*+\}|;[^\r\n]*+")
_TOKEN = re.compile(
    r"""
    (?=\S) (?:
    (?P<result> (?: 1[-–]0 | 0[-–]1 | 1/2 (?:[-–]1/2)? | ½ (?:[-–]½)? | \* ) (?![^\s{}();]) )
    | (?P<first> 1\. (?! [ ]?[.…] ) )
    | [0-9]++ (?: [.…]++ | (?<!0000) (?![^\s{}();]) )                  # 12., 12... or 12
    | e\.?p\.?[+\#]? (?![^\s{}();])
    | (?P<word> (?: N | RR ) (?![^\s{}();]) )
    | (?P<move> (?: 同[ \u3000] | [\w@♔-♟] | --(?![-+]) | <>
                  | [-+] (?= [A-Z][-+=.*@] | [0-9]{4}[A-Z] | [1-9][-+=.][1-9] ) )      # +R=6, +7776FU
                (?: [^\s{}();$,±∓⩲⩱∞▲△☗☖]++ | \( (?: [QRBN] | [1-9]{2} ) \)
                  | , (?: [a-l][0-9]{1,2}+ ){1,2}+ (?![^\s{}();$!?+\#]) )*+ )
    | (?P<comment> \{ [^}]*+ \} | ;[^\r\n]*+ ) | ^%[^\r\n]*+
    | (?P<glyph> \$[0-9]*+ | [!?]{1,2} | [-+=]/?[-+=] | [=±∓⩲⩱∞□‼⁇⁉⁈] )
    | (?P<bracket> [(){}\[] ) )
    """,
    re.VERBOSE | re.MULTILINE,
)
# A line of what Chinese sites put under a game.
FOOTER = re.compile(r"[-=*]{3}|https?://|www\.|[\u3000-\u9fff]")
_MORE_MOVES = re.compile(r'^[ \t]*+(?:\[\w++\s*+"|1\.)', re.MULTILINE)
_ZERO = re.compile(r"(?<![0-9])0\.\s*+\Z")
SECOND_GAME = "a second game starts here; give one at a time"
_EVALUATION = re.compile(r"(?<=[1-8QRBNO0+#!?])(?:[-+=]/?[-+=]|=|-)\Z")
_JUDGEMENT = re.compile(r"[!?‼⁇⁉⁈]++\Z")
_COMMAND = re.compile(r"\[%(\w++)\s*+([^\]\[]*+)\][ ]?")
_BRACKET_FAULTS = {
    "(": f"variations can be at most {DEEPEST_VARIATION:,} deep",
    ")": "this closes no variation",
    "{": "this comment never closes",
    "}": "this closes no comment",
}


def parse_movetext(
    source: Source, start: int, kind: Literal["game", "column"], notes: Notes, comments: Sequence[str] = ()
) -> Movetext:
    """`comments` are about the start, and came before the moves."""
    movetext = Movetext(kind)
    moves, current, is_over = movetext.moves, ROOT, False
    for comment in comments:
        add_comment(moves[ROOT], comment)
    # Where each variation opened, and the move to go on from when it closes.
    opened: list[tuple[int, int]] = []
    # Takes what stands in front of a variation's first move.
    opening: WrittenMove | None = None
    for token in _TOKEN.finditer(source.text, start):
        match token.lastgroup:
            case "move":
                if is_over and not opened:
                    raise source.refusal(ErrorCode.AMBIGUOUS, "this follows the game's result", *token.span())
                moves.append(_written(token, current, opening))
                current, opening = len(moves) - 1, None
                if not opened:
                    movetext.main.append(current)
            case None:
                continue
            case "comment":
                add_comment(opening or moves[current], token[0])
            case "glyph" | "word":
                (opening or moves[current]).glyphs += _glyphs(token[0])
            case "first" if (
                not opened and len(movetext.main) > 1 and not _counts_from_zero(source, start, movetext)
            ):
                raise source.refusal(ErrorCode.AMBIGUOUS, SECOND_GAME, *token.span())
            case "result" if not (opened or is_over):
                if token[0] != "*":
                    result = "1/2-1/2" if token[0].startswith(("1/", "½")) else token[0].replace("–", "-")
                    movetext.add(result, token.start(), current, is_ending=True)
                is_over, rest = True, source.text[token.end() :].lstrip()
                if FOOTER.match(rest) and not _MORE_MOVES.search(rest):
                    message = f"the text after the result was left out: {quote(rest)}"
                    notes.add(NoteCode.EXTRAS_DROPPED, message)
                    break
            case "bracket" if token[0] == "(" and len(opened) < DEEPEST_VARIATION:
                opened.append((token.start(), current))
                is_alone = current == ROOT or opening is not None
                opening = WrittenMove(fault="starts a variation that follows no move" if is_alone else "")
                current = moves[current].parent
            case "bracket" if token[0] == ")" and opened:
                current = opened.pop()[1]
                if opening:
                    moves[current].comments += opening.comments
                opening = None
            case "bracket" if token[0] == "[":
                raise source.refusal(ErrorCode.AMBIGUOUS, SECOND_GAME, *token.span())
            case "bracket":
                raise source.refusal(ErrorCode.INVALID_FIELD, _BRACKET_FAULTS[token[0]], *token.span())
    if opened:
        at = opened[-1][0]
        raise source.refusal(ErrorCode.INVALID_FIELD, "this variation never closes", at, at + 1)
    return movetext


def _counts_from_zero(source: Source, start: int, movetext: Movetext) -> bool:
    """Then move 1 is the second."""
    return (
        len(movetext.main) == 2
        and _ZERO.search(source.text, start, movetext.main_line()[0].start) is not None
    )


def _written(token: re.Match[str], parent: int, opening: WrittenMove | None) -> WrittenMove:
    text, start = token[0], token.start()
    move = WrittenMove(text, start, token.end(), parent)
    if opening:
        move.opening_comment, move.glyphs, move.commands = opening.comment, opening.glyphs, opening.commands
        move.fault = opening.fault
    if text[-1] in "-+=!?‼⁇⁉⁈":
        move.text = _EVALUATION.sub("", text)
        move.end = start + len(move.text)
        judgement = _JUDGEMENT.search(move.text)
        move.glyphs += _glyphs(judgement[0] if judgement else "") + _glyphs(text[len(move.text) :])
    return move


def _glyphs(text: str) -> tuple[int, ...]:
    if text[1:].isdigit() and len(text) < 5:
        return (int(text[1:]),)
    glyph = GLYPHS.get(text) or GLYPHS.get(text[:2])
    return (glyph,) if glyph else ()


def add_comment(move: WrittenMove, comment: str) -> None:
    """`comment` has its braces, or its semicolon. Commands such as [%clk 0:03:00] are taken out of it."""
    words = comment[1:-1] if comment[0] == "{" else comment[1:]
    if "[%" in words:
        move.commands += tuple((name, value.strip()) for name, value in _COMMAND.findall(words))
        words = _COMMAND.sub("", words)
    if words := words.strip():
        move.comments.append(" " + LINE_END.sub("\n", words))
