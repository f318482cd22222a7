"""Taking a position out of its quotes, label, list item, code block or JSON object."""

import json
import re
from typing import NamedTuple

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.format import Hints, Notes
from feen._formats.paste.labels import hints_from_columns, hints_from_label
from feen._formats.paste.link_moves import LinkMoves
from feen._formats.source import Source
from feen._loading import regex
from feen._record.notes import NoteCode
from feen._record.tags import Tag


class Pasted(NamedTuple):
    """A pasted position, part way through its clean-up."""

    source: Source
    # What its wrappings have said so far.
    hints: Hints
    # As in ReadOptions.
    strict: bool
    tags: tuple[Tag, ...] = ()
    # What follows the position in the editor's own link.
    link_parameters: dict[str, str] | None = None
    link_moves: LinkMoves | None = None


# Taking a position out of a JSON object, whose other values become tags.

POSITION_KEYS = ("feen", "fen", "sfen", "position", "setup", "epd")
_STRING = regex(r'"(?:[^"\\]++|\\.)*+"')
_ESCAPE = regex(r"\\(?:u[0-9a-fA-F]{4}|.)")
_BOARD = regex(r"(?:[-+^'~*\w]++/){3}[-+^'~*\w\[\]]++ ")


def open_object(pasted: Pasted, notes: Notes) -> Pasted:
    source = pasted.source
    fields = _decoded(source.text)
    if fields is None:
        return pasted
    keys = position_keys(fields)
    if not keys:
        message = 'this JSON object holds no position under a key such as "fen", "sfen" or "position"'
        raise source.refusal(ErrorCode.UNKNOWN_FORMAT, message)
    if len(keys) > 1:
        raise source.refusal(ErrorCode.AMBIGUOUS, "this JSON object holds two positions")
    value = next(match for match in _STRING.finditer(source.text) if json.loads(match[0]) == fields[keys[0]])
    source = source.part(value.start() + 1, value.end() - 1)
    source = source.replaced(_ESCAPE, lambda escape: str(json.loads(f'"{escape}"')))
    notes.add(NoteCode.UNWRAPPED, "the position was read from a JSON object")
    tags = tags_of({key: other for key, other in fields.items() if key != keys[0]})
    hints = hints_from_columns(pasted.hints, [tag for tag in tags if isinstance(fields[tag.name], str)])
    return pasted._replace(source=source, hints=hints, tags=pasted.tags + tags)


def tags_of(fields: dict[str, object]) -> tuple[Tag, ...]:
    """A null is left out, as an empty cell is."""
    return tuple(
        Tag(key, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
        for key, value in fields.items()
        if value is not None
    )


def position_keys(fields: dict[str, object]) -> list[str]:
    """The key that is named for a position, or else each one whose value looks like a board."""
    texts = {key: value for key, value in fields.items() if isinstance(value, str)}
    by_name = {key.lower(): key for key in texts}
    for name in POSITION_KEYS:
        if name in by_name:
            return [by_name[name]]
    return [key for key, value in texts.items() if "://" not in value and _BOARD.search(value[:400])]


def _decoded(text: str) -> dict[str, object] | None:
    text = text.strip().lstrip("\ufeff").removesuffix(",")
    if not text.startswith("{"):
        return None
    try:
        fields: dict[str, object] = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return fields


_PGN_TAG = regex(r"\[\s*+S?FE?EN\s*+\"([^\"]*+)\"\s*+\]", re.IGNORECASE)
_FENCE = regex(r"```(?:[a-z]*+[ \t\r]*+\n)?(.*)```\Z", re.DOTALL)
_MARKUP = regex(
    r"""
    (?: chess\.)? Board\( ['"] ([^'"]++) ['"] \) \Z     # python-chess's repr
    | \[(?:fen|d)\] ([^\[]++ (?: \[ \w*+ \] [^\[]*+ )? ) (?: \[/(?:fen|d)\] )? \Z     # a forum's
    | \\fenboard\{ ([^}]++) \} \Z                       # LaTeX's
    """,
    re.IGNORECASE | re.VERBOSE,
)
_MARKDOWN_LINK = regex(r"\[[^\]/]*+\]\((\S+)\)\Z")
_LABEL = regex(
    r"""
    # Any words that end in a colon, even in bold or as a JSON key, if a board follows.
    (\*\*|"|) [^/:"*'`<(\[] [^/:"*]{0,60}+ (?: :\1 | \1: ) \s++ (?=[^/]*+/|startpos|[WB]:[WB]|[-XO]{64})
    | (?: (?:(?:position|chess|shogi|xiangqi)[\s_]++|x-|shredder[ -])? s?fen
        | position | setboard | feen | epd )
      (?: \s*+[:=][\s_]*+ | \s++-\s++ | [\s_]++ )
    """,
    re.IGNORECASE | re.VERBOSE,
)
_LIST_MARK = regex(r"(?:[->*•]|[0-9]{1,6}[.)])\s++(?=[^/]++/)")
_CLOSERS = {'"': '"', "'": "'", "`": "`", "<": ">", "(": ")", "*": "*"}
_ENDS_AS_FEEN = regex(r"[^;]*\s[A-Za-z]/[A-Za-z]")


def unwrap(pasted: Pasted, notes: Notes) -> Pasted | None:
    """Remove one wrapping, if there is any."""
    source, hints = pasted.source, pasted.hints
    text = source.text
    bare = text.rstrip(".,;")
    if fence := _FENCE.match(text):
        span, what = fence.span(1), "its code block"
    elif not pasted.strict and (markup := _MARKUP.match(text)):
        span, what = markup.span(markup.lastindex or 0), "its markup"
    elif mark := _LIST_MARK.match(text):
        span, what = (mark.end(), len(text)), f"the {quote(mark[0].strip())} in front"
    elif (label := _LABEL.match(text)) and not (pasted.strict and label[1] is not None and "/" not in text):
        hints = hints_from_label(hints, label[0], pasted.strict)
        span, what = (label.end(), len(text)), f"its label, {quote(label[0].strip(), 60)}"
    elif len(bare) > 1 and _CLOSERS.get(bare[0]) == bare[-1]:
        span, what = (1, len(bare) - 1), "its quotes"
    elif link := _MARKDOWN_LINK.match(bare):
        span, what = link.span(1), "its link's title"
    elif text.startswith("[") and (tag := _PGN_TAG.search(text)):
        if second := _PGN_TAG.search(text, tag.end()):
            raise source.refusal(ErrorCode.AMBIGUOUS, "there are two FEN tags; give one", *second.span())
        if tag[0] != text:
            notes.add(NoteCode.EXTRAS_DROPPED, "the PGN's other tags and its moves were left out")
        span, what = tag.span(1), "its PGN tag"
    elif bare != text and (";" not in text or _ENDS_AS_FEEN.fullmatch(bare)):  # In EPD, ; has a meaning.
        span, what = (0, len(bare)), "the punctuation after it"
    else:
        return None
    notes.add(NoteCode.UNWRAPPED, f"the position was read without {what}")
    return pasted._replace(source=source.part(*span), hints=hints)
