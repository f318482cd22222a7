"""One game of PGN: its tags, and where its start and its moves are."""

import re
from itertools import pairwise

from feen._errors import ErrorCode, FeenError
from feen._formats.movetext import Movetext
from feen._formats.notes import Notes
from feen._formats.options import ReadOptions
from feen._formats.pgn.movetext import COMMENT, SECOND_GAME, parse_movetext
from feen._formats.pgn.signs import first_moves, is_draughts, is_othello
from feen._formats.source import Source
from feen._formats.steps import Parsed, PlacedTag
from feen._record.notes import NoteCode
from feen._record.tags import Tag

TAG_LINE = re.compile(r'[\s\ufeff]*+\[\s*+[^\s"\[\]{]++\s*+["“]')
CHINESE_MOVE = re.compile("[车車俥马馬傌炮砲兵相仕帅帥][一二三四五六七八九][进進退平]")
FIRST_MOVE = re.compile(
    r"[\s\ufeff]*+(?:\{[^}]*+\}\s*+)?1\s*+\.\s*+"
    rf"(?:[N♘♞]?[a-h][1-8]|Ng1|Nb1|(?:F5|E6|C4|D3)\b|{CHINESE_MOVE.pattern})(?![^\s/]*+/)"
)
NO_NUMBERS = re.compile(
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
_GAP = re.compile(r"\n[ \t\r]*+\n\s*+\Z")
_ONLY_A_POSITION = re.compile(r'\s*+(?:\[\s*+S?FE?EN\s*+"[^"]*+"\s*+\]\s*+)++', re.IGNORECASE)
_FEN_TAG = re.compile(r'\[\s*+S?FE?EN\s*+"([^"]++)"\s*+\]', re.IGNORECASE)
POSITION_TAGS = ("fen", "sfen", "feen")
_TAG = re.compile(
    r"""
    \[ \s*+ (?P<name> [^\s"\[\]]++ ) \s*+ ["“]
    (?P<value> (?: [^"“”\\\r\n]++
                | \\ (?! " \] [ \t]*+ (?: [\r\n] | \Z ) ) .         # a backslash may be its last character
                | \\ | ["“”] (?! [ \t]*+ \] ) )*+ )                 # quotes within may lack an escape
    ["”] [ \t]*+ \]
    """,
    re.VERBOSE,
)
_BETWEEN_TAGS = re.compile(r"(?:[\s\ufeff]++|[%;#][^\r\n]*+|\{[^}]*+\}(?=\s*+\[))*+")
_ESCAPE = re.compile(r'\\(["\\])')


def recognises(text: str) -> bool:
    """A FEN tag on its own is only a wrapping."""
    if TAG_LINE.match(text):
        return not _ONLY_A_POSITION.fullmatch(text)
    return bool(FIRST_MOVE.match(text) or NO_NUMBERS.match(text))


def parse(source: Source, options: ReadOptions) -> Parsed:
    tags, parsed = parse_parts(source, options, Notes())
    if is_draughts(parsed, options.game):
        from feen._formats.pdn.parsing import parse as parse_pdn

        return parse_pdn(source, options)
    if is_othello(parsed, options.game):
        from feen._formats.othello.games import as_archive

        return as_archive(parsed, bool(options.game or parsed.game_tags))
    if options.game is None:
        _refuse_janggi(source, tags)
    if not (parsed.game_tags or parsed.start) and _is_xiangqi(parsed):
        return parsed._replace(game_tags=(PlacedTag("Game", "xiangqi", 0, 0),))
    return parsed


def parse_parts(source: Source, options: ReadOptions, notes: Notes) -> tuple[list[PlacedTag], Parsed]:
    """Whatever the game, and with the places of all its tags."""
    tags, movetext = _tags_and_moves(source, options, notes)
    if not (tags or movetext.main):
        raise source.refusal(ErrorCode.EMPTY, "there is no game here")
    if not tags and NO_NUMBERS.match(source.text):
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
            raise source.refusal(ErrorCode.AMBIGUOUS, SECOND_GAME, *move.span)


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
    return any(own) or CHINESE_MOVE.match(first_moves(parsed)) is not None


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


def _parse_tags(source: Source) -> tuple[list[PlacedTag], list[str], int]:
    """The tags, the comments among them, and where the moves begin."""
    text, at = source.text, 0
    tags: list[PlacedTag] = []
    comments: list[str] = []
    while True:
        if gap := _BETWEEN_TAGS.match(text, at):
            at = gap.end()
            if len(gap[0]) > 2:
                comments += COMMENT.findall(gap[0])
        if not text.startswith("[", at):
            return tags, comments, at
        match = _TAG.match(text, at)
        if not match:
            line = text[at : at + 200].splitlines()[0]
            message = 'this is not a PGN tag such as [Event "Name"]'
            raise source.refusal(ErrorCode.INVALID_FIELD, message, at, at + len(line))
        value = _ESCAPE.sub(r"\1", match["value"]) if "\\" in match["value"] else match["value"]
        tags.append(PlacedTag(match["name"], value, *match.span("value")))
        at = match.end()
