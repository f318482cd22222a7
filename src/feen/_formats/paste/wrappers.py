"""Taking a position out of its quotes, label, list item, code block or PGN tag."""

import re

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.notes import Notes
from feen._formats.paste.naming import hints_from_label
from feen._formats.paste.pasted import Pasted
from feen._record.notes import NoteCode

_PGN_TAG = re.compile(r"\[\s*+S?FE?EN\s*+\"([^\"]*+)\"\s*+\]", re.IGNORECASE)
_FENCE = re.compile(r"```(?:[a-z]*+[ \t\r]*+\n)?(.*)```\Z", re.DOTALL)
_MARKUP = re.compile(
    r"""
    (?: chess\.)? Board\( ['"] ([^'"]++) ['"] \) \Z     # python-chess's repr
    | \[(?:fen|d)\] ([^\[]++ (?: \[ \w*+ \] [^\[]*+ )? ) (?: \[/(?:fen|d)\] )? \Z     # a forum's
    | \\fenboard\{ ([^}]++) \} \Z                       # LaTeX's
    """,
    re.IGNORECASE | re.VERBOSE,
)
_MARKDOWN_LINK = re.compile(r"\[[^\]/]*+\]\((\S+)\)\Z")
_LABEL = re.compile(
    r"""
    # Any words that end in a colon, even in bold or as a JSON key, if a board follows.
    (\*\*|"|) [^/:"*'`<(\[] [^/:"*]{0,60}+ (?: :\1 | \1: ) \s++ (?=[^/]*+/|startpos|[WB]:[WB]|[-XO]{64})
    | (?: (?:(?:position|chess|shogi|xiangqi)[\s_]++|x-|shredder[ -])? s?fen
        | position | setboard | feen | epd )
      (?: \s*+[:=][\s_]*+ | \s++-\s++ | [\s_]++ )
    """,
    re.IGNORECASE | re.VERBOSE,
)
_LIST_MARK = re.compile(r"(?:[->*•]|[0-9]{1,6}[.)])\s++(?=[^/]++/)")
_CLOSERS = {'"': '"', "'": "'", "`": "`", "<": ">", "(": ")", "*": "*"}
_ENDS_AS_FEEN = re.compile(r"[^;]*\s[A-Za-z]/[A-Za-z]")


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
