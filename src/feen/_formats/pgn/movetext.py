"""PGN's moves, with their variations, comments and glyphs, in one pass over the text."""

import re
from collections.abc import Sequence
from typing import Literal

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.movetext import ROOT, Annotations, Movetext
from feen._formats.notes import Notes
from feen._formats.source import LINE_END, Source
from feen._record.nodes import written_node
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
    \s*+ (?: (?! 1\. (?! [ ]?[.…] ) )                                  # any number but a game's first:
             [0-9]++ (?: [.…]++ | (?<!0000) (?![^\s{}();]) ) \s*+ )*+  # 12., 12... or 12
    (?: (?P<result> (?: 1[-–]0 | 0[-–]1 | 1/2 (?:[-–]1/2)? | ½ (?:[-–]½)? | \* ) (?![^\s{}();]) )
    | (?P<first> 1\. )
    | e\.?p\.?[+\#]? (?![^\s{}();])
    | (?P<word> (?: N | RR ) (?![^\s{}();]) )
    | (?P<move> (?: 同[ \u3000] | [\w@♔-♟] | --(?![-+]) | <>
                  | [-+] (?= [A-Z][-+=.*@] | [0-9]{4}[A-Z] | [1-9][-+=.][1-9] ) )      # +R=6, +7776FU
                (?: [^\s{}();$,±∓⩲⩱∞▲△☗☖]++ | \( (?: [QRBN] | [1-9]{2} ) \)
                  | , (?: [a-l][0-9]{1,2}+ ){1,2}+ (?![^\s{}();$!?+\#]) )*+ )
    | (?P<comment> \{ [^}]*+ \} | ;[^\r\n]*+ ) | ^%[^\r\n]*+
    | (?P<glyph> \$[0-9]*+ | [!?]{1,2} | [-+=]/?[-+=] | [=±∓⩲⩱∞□‼⁇⁉⁈] )
    | (?P<bracket> [(){}\[] )
    | \S | \Z )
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
    annotations, current, is_over = movetext.annotations, ROOT, False
    for comment in comments:
        add_comment(annotations[ROOT], comment)
    # Where each variation opened, and the move to go on from when it closes.
    opened: list[tuple[int, int]] = []
    # Takes what stands in front of a variation's first move, and why that move cannot be played.
    opening: Annotations | None = None
    fault = ""
    for token in _TOKEN.finditer(source.text, start):
        if (name := token.lastgroup) is None:
            continue
        text, span = token[name], token.span(name)
        match name:
            case "move":
                if is_over and not opened:
                    raise source.refusal(ErrorCode.AMBIGUOUS, "this follows the game's result", *span)
                current = movetext.add_node(written_node(text, span, fault), current)
                if opening:
                    annotations[current] = Annotations([], opening.comment, opening.glyphs, opening.commands)
                    opening, fault = None, ""
                if text[-1] in "-+=!?‼⁇⁉⁈":
                    _take_signs(movetext, current)
                if not opened:
                    movetext.main.append(current)
            case "comment":
                add_comment(opening or annotations[current], text)
            case "glyph" | "word":
                (opening or annotations[current]).glyphs += _glyphs(text)
            case "first" if (
                not opened and len(movetext.main) > 1 and not _counts_from_zero(source, start, movetext)
            ):
                raise source.refusal(ErrorCode.AMBIGUOUS, SECOND_GAME, *span)
            case "result" if not (opened or is_over):
                if text != "*":
                    result = "1/2-1/2" if text.startswith(("1/", "½")) else text.replace("–", "-")
                    movetext.add(result, span[0], current, is_ending=True)
                is_over, rest = True, source.text[span[1] :].lstrip()
                if FOOTER.match(rest) and not _MORE_MOVES.search(rest):
                    message = f"the text after the result was left out: {quote(rest)}"
                    notes.add(NoteCode.EXTRAS_DROPPED, message)
                    break
            case "bracket" if text == "(" and len(opened) < DEEPEST_VARIATION:
                opened.append((span[0], current))
                is_alone = current == ROOT or opening is not None
                opening, fault = Annotations(), "starts a variation that follows no move" if is_alone else ""
                current = movetext.parents[current]
            case "bracket" if text == ")" and opened:
                current = opened.pop()[1]
                if opening:
                    annotations[current].comments += opening.comments
                opening, fault = None, ""
            case "bracket" if text == "[":
                raise source.refusal(ErrorCode.AMBIGUOUS, SECOND_GAME, *span)
            case "bracket":
                raise source.refusal(ErrorCode.INVALID_FIELD, _BRACKET_FAULTS[text], *span)
    if opened:
        at = opened[-1][0]
        raise source.refusal(ErrorCode.INVALID_FIELD, "this variation never closes", at, at + 1)
    return movetext


def _counts_from_zero(source: Source, start: int, movetext: Movetext) -> bool:
    """Then move 1 is the second."""
    return (
        len(movetext.main) == 2
        and _ZERO.search(source.text, start, movetext.main_line()[0].span[0]) is not None
    )


def _take_signs(movetext: Movetext, index: int) -> None:
    """Both a judgement such as ! and an evaluation such as +- are glyphs. The judgement stays in the text."""
    node = movetext.nodes[index]
    text, start = _EVALUATION.sub("", node.text), node.span[0]
    judgement = _JUDGEMENT.search(text)
    if glyphs := _glyphs(judgement[0] if judgement else "") + _glyphs(node.text[len(text) :]):
        movetext.annotations[index].glyphs += glyphs
    if text != node.text:
        movetext.nodes[index] = node._replace(text=text, span=(start, start + len(text)))


def _glyphs(text: str) -> tuple[int, ...]:
    if text[1:].isdigit() and len(text) < 5:
        return (int(text[1:]),)
    glyph = GLYPHS.get(text) or GLYPHS.get(text[:2])
    return (glyph,) if glyph else ()


def add_comment(said: Annotations, comment: str) -> None:
    """`comment` has its braces, or its semicolon. Commands such as [%clk 0:03:00] are taken out of it."""
    words = comment[1:-1] if comment[0] == "{" else comment[1:]
    if "[%" in words:
        parts = _COMMAND.split(words)
        for at in range(1, len(parts), 3):
            said.commands.append((parts[at], parts[at + 1].strip()))
        words = "".join(parts[::3])
    if words := words.strip():
        said.comments.append(" " + LINE_END.sub("\n", words))
