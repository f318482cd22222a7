"""Reading PGN: its moves and its tags."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from feen._board.game import Game
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Notes, Parsed, PlacedTag, ReadOptions
from feen._formats.movetext import ROOT, Annotations, Movetext
from feen._formats.pgn.scores import SCORE, with_score
from feen._formats.source import LINE_END, Source
from feen._games.catalogue.by_name import listed_game
from feen._loading import regex
from feen._record.node_annotations import JUDGEMENT_GLYPHS
from feen._record.nodes import written_node
from feen._record.notes import NoteCode
from feen._record.tags import Tag

# What shows that a text with PGN's syntax is a record of draughts, of Othello or of xiangqi.

DRAUGHTS_FEN = regex(r"\s*+[WB?]\s*+:(?:\s*+[WB]\s*+(?:K?[a-h]?[0-9]|:|\.?\Z)[^/]*+|:\.?)\Z", re.IGNORECASE)
_DRAUGHTS_TYPE = regex("(?:[23][0-9]|4[01])(?![0-9])")
_DRAUGHTS_MOVE = regex(r"(?!0-0)[0-9]{1,2}[-x:](?:[0-9]{1,2}\b|\Z)|[aceg]3?-?[bdfh]4")
# A game of chess can start with c4 c5 or d3 c5, but with none of these.
_OTHELLO_START = regex("(?:F5|E6|C4|D3)(?: [C-F][3-6]|$)|(?:f5|e6) [df][46]|(?:c4|d3) (?:[ce]3|c5 [b-f]6)")
OTHELLO_TAGS = (PlacedTag("Game", "othello", 0, 0),)
_XIANGQI_TAG = regex(
    rb"""
    \[ \s*+ (?: Red \s*+ "
              | (?: Game | Variant ) \s*+ " (?i: Chinese[ ]Chess | Xiangqi ) "
              | Format \s*+ " (?: Chinese | ICCS | WXF ) "
              | FEN \s*+ " (?: [1-9RNHBEAKGCPrnhbeakgcp]{1,9}+ / ){9} )
    """,
    re.VERBOSE,
)


def xiangqi_encoding(head: bytes) -> str:
    return "gb18030" if _XIANGQI_TAG.search(head) else ""


def game_named(parsed: Parsed, asked: Game | str | None) -> Game | str | None:
    named = (listed_game(tag.value) for tag in parsed.game_tags if tag.value.lower() != "standard")
    return asked or next(filter(None, named), None)


def _first_moves(parsed: Parsed) -> str:
    movetext = parsed.movetext
    return " ".join([movetext.nodes[at].text for at in movetext.main[:3]]) if movetext else ""


def is_draughts(parsed: Parsed, asked: Game | str | None) -> bool:
    if asked is None and any(
        tag.name == "GameType" and _DRAUGHTS_TYPE.match(tag.value) for tag in parsed.tags
    ):
        return True
    if isinstance(parsed.start, Source):
        return DRAUGHTS_FEN.match(parsed.start.text) is not None
    if game := game_named(parsed, asked):
        return isinstance(game, Game) and "pdn" in game.notations
    return _DRAUGHTS_MOVE.match(_first_moves(parsed).partition(" ")[0]) is not None


def _is_othello(parsed: Parsed, asked: Game | str | None) -> bool:
    if game := game_named(parsed, asked):
        return isinstance(game, Game) and "othello" in game.notations
    moves = "" if parsed.start or parsed.game_tags else _first_moves(parsed)
    return _OTHELLO_START.match(moves) is not None


# PGN's moves, with their variations, comments and glyphs, in one pass over the text.

DEEPEST_VARIATION = 1000
_GLYPHS = JUDGEMENT_GLYPHS | {"□": 7, "=": 10, "∞": 13, "⩲": 14, "⩱": 15}
_GLYPHS |= {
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
_GLYPHS |= {"RR": 145, "N": 146}

_WHOLE_COMMENT = regex(r"(\{[^}]*+\}|;[^\r\n]*+)|[%#][^\r\n]*+")
_TOKEN = regex(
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
FOOTER = regex(r"[-=*]{3}|https?://|www\.|[\u3000-\u9fff]")
_MORE_MOVES = regex(r'^[ \t]*+(?:\[\w++\s*+"|1\.)', re.MULTILINE)
_ZERO = regex(r"(?<![0-9])0\.\s*+\Z")
_SECOND_GAME = "a second game starts here; give one at a time"
_EVALUATION = regex(r"(?<=[1-8QRBNO0+#!?])(?:[-+=]/?[-+=]|=|-)\Z")
_JUDGEMENT = regex(r"[!?‼⁇⁉⁈]++\Z")
_COMMAND = regex(r"\[%(\w++)\s*+([^\]\[]*+)\][ ]?")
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
        _add_comment(annotations[ROOT], comment)
    # Where each variation opened, and the move to go on from when it closes.
    opened: list[tuple[int, int]] = []
    # Takes what stands in front of a variation's first move, and why that move cannot be played.
    opening: Annotations | None = None
    fault = ""
    # The comments after a variation, which stand in front of whatever comes next. None elsewhere.
    later: list[str] | None = None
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
                elif later:
                    annotations[current].opening_comment = "".join(later).strip()
                later = None
                if text[-1] in "-+=!?‼⁇⁉⁈":
                    _take_signs(movetext, current)
                if not opened:
                    movetext.main.append(current)
            case "comment" if later is not None:
                _add_comment(Annotations(later, commands=annotations[current].commands), text)
            case "comment":
                _add_comment(opening or annotations[current], text)
            case "glyph" | "word":
                (opening or annotations[current]).glyphs += _glyphs(text)
            case "first" if (
                not opened and len(movetext.main) > 1 and not _counts_from_zero(source, start, movetext)
            ):
                raise source.refusal(ErrorCode.AMBIGUOUS, _SECOND_GAME, *span)
            case "result" if not (opened or is_over):
                result = "1/2-1/2" if text.startswith(("1/", "½")) else text.replace("–", "-")
                movetext.closing = result, span
                if result != "*":
                    ending = movetext.add(result, span[0], current, is_ending=True)
                    if later:
                        annotations[ending].comments, later = later, None
                is_over, rest = True, source.text[span[1] :].lstrip()
                if FOOTER.match(rest) and not _MORE_MOVES.search(rest):
                    message = f"the text after the result was left out: {quote(rest)}"
                    notes.add(NoteCode.EXTRAS_DROPPED, message)
                    break
            case "bracket" if text == "(" and len(opened) < DEEPEST_VARIATION:
                opened.append((span[0], current))
                is_alone = current == ROOT or opening is not None
                fault = "starts a variation that follows no move" if is_alone else ""
                opening, later = Annotations(later or []), None
                current = movetext.parents[current]
            case "bracket" if text == ")" and opened:
                if later:
                    annotations[current].comments += later
                current, later = opened.pop()[1], []
                if opening:
                    annotations[current].comments += opening.comments
                    later = None
                opening, fault = None, ""
            case "bracket" if text == "[":
                raise source.refusal(ErrorCode.AMBIGUOUS, _SECOND_GAME, *span)
            case "bracket":
                raise source.refusal(ErrorCode.INVALID_FIELD, _BRACKET_FAULTS[text], *span)
    if opened:
        at = opened[-1][0]
        raise source.refusal(ErrorCode.INVALID_FIELD, "this variation never closes", at, at + 1)
    if later:
        annotations[current].comments += later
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
    glyph = _GLYPHS.get(text) or _GLYPHS.get(text[:2])
    return (glyph,) if glyph else ()


def _add_comment(said: Annotations, comment: str) -> None:
    """`comment` has its braces, or its semicolon. Commands such as [%clk 0:03:00] are taken out of it."""
    words = comment[1:-1] if comment[0] == "{" else comment[1:]
    if "[%" in words:
        parts = _COMMAND.split(words)
        for at in range(1, len(parts), 3):
            said.commands.append((parts[at], parts[at + 1].strip()))
        words = "".join(parts[::3])
    if words := words.strip():
        said.comments.append(" " + LINE_END.sub("\n", words))


# The tags, and a whole game.

TAG_LINE = regex(r'[\s\ufeff]*+\[\s*+[^\s"\[\]{]++\s*+["“]')
_CHINESE_MOVE = regex("[车車俥马馬傌炮砲兵相仕帅帥][一二三四五六七八九][进進退平]")
_FIRST_MOVE = regex(
    r"[\s\ufeff]*+1\s*+\.\s*+"
    rf"(?:[N♘♞]?[a-h][1-8]|Ng1|Nb1|(?:F5|E6|C4|D3)\b|{_CHINESE_MOVE.pattern})(?![^\s/]*+/)"
)
NO_NUMBERS = regex(
    r"""
    [\s\ufeff]*+ (?: \{[^}]*+\} \s*+ )? (?: 1[ ] )?
    (?: (?: [A-Z♘♞]?[a-h][12]-? | [A-Z♘♞] )? [a-h][34] ) [!?]*+             # White's first move
    (?: ,?\s++ (?: (?: \{[^}]*+\} | \([^)]*+\) | \$[0-9]++ ) \s*+ )*+
        (?: [A-Z♘♞]?[a-h][78]-? | [A-Z♘♞] )? [a-h][56] (?![\w/])            # and Black's
      | [ ]++ (?: 1-0 | 0-1 | 1/2 | \* ) )
    (?: [^,;:|/\t\r\n{]++ | ,[ ] | (?<=1)/2 )*+ (?: [\r\n{] | \Z )          # not a label, or a table's row
    """,
    re.VERBOSE,
)
_GAP = regex(r"\n[ \t\r]*+\n\s*+\Z")
_ONLY_A_POSITION = regex(r'\s*+(?:\[\s*+S?FE?EN\s*+"[^"]*+"\s*+\]\s*+)++', re.IGNORECASE)
_FEN_TAG = regex(r'\[\s*+S?FE?EN\s*+"([^"]++)"\s*+\]', re.IGNORECASE)
POSITION_TAGS = ("fen", "sfen", "feen")
_BETWEEN_TAGS = regex(r"((?:[\s\ufeff\x1a\0]++|[%;\#][^\r\n]*+|\{[^}]*+\})*+)")
_PREAMBLE = regex(r"\A(?:[\s\ufeff]*+(?:[%;][^\r\n]*+|\{[^}]*+\}))++")
_TAG = regex(
    _BETWEEN_TAGS.pattern
    + r"""
    \[ \s*+ (?P<name> [^\s"\[\]]++ ) \s*+ ["“]
    (?P<value> (?: [^"“”\\\r\n]++
                | \\ (?! " \] [ \t]*+ (?: [\r\n] | \Z ) ) .         # a backslash may be its last character
                | \\ | ["“”] (?! [ \t]*+ \] ) )*+ )                 # quotes within may lack an escape
    ["”] [ \t]*+ \]
    """,
    re.VERBOSE,
)
_ESCAPE = regex(r'\\(["\\])')


def without_preamble(text: str) -> str:
    """From the first tag or move, past any comments and `%` lines."""
    return text[match.end() :] if (match := _PREAMBLE.match(text)) else text


def recognises(text: str) -> bool:
    """A FEN tag on its own is only a wrapping."""
    text = without_preamble(text)
    if TAG_LINE.match(text):
        return not _ONLY_A_POSITION.fullmatch(text)
    return bool(_FIRST_MOVE.match(text) or NO_NUMBERS.match(text))


def with_game(parsed: Parsed, tags: list[PlacedTag], options: ReadOptions) -> Parsed:
    """The records of Othello and of xiangqi seldom name their game, but show it in other ways."""
    if _is_othello(parsed, options.game):
        return _as_othello(parsed, bool(options.game or parsed.game_tags))
    if options.game is None:
        _refuse_janggi(parsed.source, tags)
    if not (parsed.game_tags or parsed.start) and _is_xiangqi(parsed):
        return parsed._replace(game_tags=(PlacedTag("Game", "xiangqi", 0, 0),))
    return parsed


def _as_othello(parsed: Parsed, is_named: bool) -> Parsed:
    """A PGN whose moves are Othello's."""
    parsed = with_score(parsed, SCORE)
    if is_named:
        return parsed
    notes = Notes(parsed.notes or ())
    if not any(tag.name == "Result" and len(tag.value) > 3 and SCORE.match(tag.value) for tag in parsed.tags):
        notes.add(NoteCode.GAME_ASSUMED, "by its first moves, this was taken for Othello (flipello)")
    return parsed._replace(notes=notes, game_tags=OTHELLO_TAGS)


def parse_parts(source: Source, options: ReadOptions, notes: Notes) -> tuple[list[PlacedTag], Parsed]:
    """Whatever the game, and with the places of all its tags."""
    tags, movetext = _tags_and_moves(source, options, notes)
    if not (tags or movetext.main):
        raise source.refusal(ErrorCode.EMPTY, "there is no game here")
    if not tags and NO_NUMBERS.match(without_preamble(source.text)):
        _refuse_second_game(source, movetext)
    fens = [tag for tag in tags if tag.name.lower() in POSITION_TAGS and tag.value.strip()]
    if len(fens) > 1:
        raise source.refusal(ErrorCode.AMBIGUOUS, "there are two FEN tags; give one", *fens[1][2:])
    kept = tuple(Tag(*tag[:2]) for tag in tags if tag.name.lower() not in (*POSITION_TAGS, "setup"))
    game_tags = tuple(tag for tag in tags if tag.name.lower() in ("variant", "game"))
    start = source.part(fens[0].start, fens[0].end) if fens else None
    return tags, Parsed("pgn", source, start, notes, kept, game_tags, movetext)


def _refuse_second_game(source: Source, movetext: Movetext) -> None:
    """With no tags and no numbers, only an empty line parts two games."""
    for last, move in pairwise(movetext.main_line()):
        if _GAP.search(source.text, last.span[1], move.span[0]) and NO_NUMBERS.match(
            source.text, move.span[0]
        ):
            raise source.refusal(ErrorCode.AMBIGUOUS, _SECOND_GAME, *move.span)


def _refuse_janggi(source: Source, tags: list[PlacedTag]) -> None:
    """Its records have tags as PGN's do, and must not be taken for chess."""
    for tag in tags:
        if tag.name in ("초차림", "한차림"):
            message = f"the tag {tag.name} shows that this is a GIB of janggi, which feen does not read"
            raise source.refusal(ErrorCode.UNKNOWN_GAME, message, tag.start, tag.end)


def _is_xiangqi(parsed: Parsed) -> bool:
    """Its programs have a tag for Red, and seldom one for the game."""
    own = (
        tag.name == "Red" or (tag.name == "Format" and tag.value in ("ICCS", "WXF")) for tag in parsed.tags
    )
    return any(own) or _CHINESE_MOVE.match(_first_moves(parsed)) is not None


def _tags_and_moves(source: Source, options: ReadOptions, notes: Notes) -> tuple[list[PlacedTag], Movetext]:
    """In a paste, a lone FEN tag is the position that is wanted, even if what is around it is damaged."""
    tags: list[PlacedTag] = []
    try:
        tags, comments, end = _parse_tags(source)
        return tags, parse_movetext(source, end, "game", notes, comments)
    except FeenError as error:
        found = list(_FEN_TAG.finditer(source.text))
        if options.is_format_given or options.ply is not None or options.needs_moves or len(found) != 1:
            raise
        notes.add(NoteCode.EXTRAS_DROPPED, f"the rest of the PGN was left out, since {error.message}")
    if not any(tag.name.lower() in POSITION_TAGS for tag in tags):
        tags = [PlacedTag("FEN", found[0][1], *found[0].span(1))]
    return tags, Movetext("game", is_damaged=True)


def tags_before_moves(text: str) -> tuple[Tag, ...]:
    matches = _tag_matches(Source.of(text))[0]
    return tuple([tuple.__new__(Tag, (match[2], _unescaped(match[3]), "")) for match in matches])


def _parse_tags(source: Source) -> tuple[list[PlacedTag], list[str], int]:
    """The tags, the comments among them, and where the moves begin."""
    matches, last_gap = _tag_matches(source)
    tags = [tuple.__new__(PlacedTag, (match[2], _unescaped(match[3]), *match.span(3))) for match in matches]
    gaps = [*(match[1] for match in matches), last_gap[0]]
    return (
        tags,
        [each for gap in gaps if len(gap) > 2 for each in _WHOLE_COMMENT.findall(gap) if each],
        last_gap.end(),
    )


def _tag_matches(source: Source) -> tuple[list[re.Match[str]], re.Match[str]]:
    """Each tag with what stands before it, and what stands after the last."""
    text, at, matches, match_tag = source.text, 0, [], _TAG.match
    while match := match_tag(text, at):
        matches.append(match)
        at = match.end()
    gap = _BETWEEN_TAGS.match(text, at)
    assert gap
    if text.startswith("[", at := gap.end()):
        line = text[at : at + 200].splitlines()[0]
        message = 'this is not a PGN tag such as [Event "Name"]'
        raise source.refusal(ErrorCode.INVALID_FIELD, message, at, at + len(line))
    return matches, gap


def _unescaped(value: str) -> str:
    return _ESCAPE.sub(r"\1", value) if "\\" in value else value
