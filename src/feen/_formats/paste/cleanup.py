"""Removing what surrounds a pasted position, whatever its format."""

import re
from urllib.parse import unquote

from feen._excerpt import has_line_break
from feen._formats.format import Notes
from feen._formats.paste.link_moves import URL_ESCAPE
from feen._formats.paste.links import open_link
from feen._formats.paste.wrappers import Pasted, open_object, unwrap
from feen._formats.source import Source, is_clean
from feen._loading import regex
from feen._notation.check_feen import is_valid
from feen._record.notes import NoteCode

_LOOKALIKES = {
    **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # Full-width forms
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe58\ufe63\u30fc", "-"),
    **dict.fromkeys("\u2018\u2019\u201a\u201b\u2032\u02bc\u00b4", "'"),
    **dict.fromkeys("\u201c\u201d\u201e\u201f\u00ab\u00bb\u2039\u203a\u300c\u300d\u300e\u300f", '"'),
    **dict.fromkeys("\u02c6\u2038", "^"),
    **dict.fromkeys("\u2044\u2215", "/"),
    "\u02dc": "~",
    # Invisible: soft hyphen, zero-width and direction marks, byte-order mark.
    **dict.fromkeys(map(chr, [0xAD, *range(0x200B, 0x2010), *range(0x202A, 0x202F), 0xFEFF]), ""),
    **dict.fromkeys(map(chr, range(0x2060, 0x206A)), ""),
}
_NON_ASCII = regex(r"[^\x00-\x7f]")
_ODD_SPACING = regex(r"[\s_]{2,}|[^\S ]|_")
_LINE_BREAK = regex(r"[^\S\t ]")
# The side to move shows that this is a relative of FEN, so the spaces cannot be those of FEEN's fields.
_SPACED_BOARD = regex(r"\A(?:[^ /]++ ?/ ?){7,9}[^ /]++(?= [wbr](?: |\Z))")
_WORDS_IN_FRONT = regex(r"([^/]+) (?:https?://|(?:[^ /]++/){7})")
_BEFORE_OPERATIONS = regex(
    r"""
    \s[wb] (?: \s++ [^\s;"/]{1,24}+ ){2}    # the turn, castling and en passant: " w KQ -"
    (?: \s++ [+0-9]++ (?![^\s;]) ){0,4}+    # counters: " 0 1"
    (?: \s*+ (?=;\s*+\w) | \s++ (?!moves\b) (?=[A-Za-z]\w*+[\s;]) )
    """,
    re.VERBOSE,
)
_AFTER_OPERATIONS = regex(r";[^\w;]*+\Z")
_DEEPEST_NESTING = 8


def clean_up(pasted: Pasted, notes: Notes) -> Pasted:
    """Leave only the position's own fields, with one space between them. EPD operations stay as written."""
    if is_clean(pasted.source.text, pasted.strict):
        return pasted
    if not pasted.strict:
        pasted = open_object(pasted, notes)
    for _ in range(_DEEPEST_NESTING):
        plain = pasted.source.replaced(
            _NON_ASCII, lambda char: _LOOKALIKES.get(char, char), _operations(pasted)
        )
        if plain is not pasted.source:
            notes.add(NoteCode.CHARACTERS_REPLACED, "look-alike or invisible characters were made plain")
        pasted = pasted._replace(source=_trimmed(plain, notes))
        # Valid FEEN is left alone, even when its pieces spell a label: "fen / W/w".
        if is_valid(pasted.source.text):
            break
        if not (inner := unwrap(pasted, notes) or open_link(pasted, notes) or _unescaped(pasted, notes)):
            break
        pasted = inner
    return pasted._replace(source=_respaced(pasted, notes))


def _respaced(pasted: Pasted, notes: Notes) -> Source:
    source = pasted.source.replaced(_ODD_SPACING, lambda _: " ", _operations(pasted))
    source = source.replaced(_LINE_BREAK, lambda space: " " if has_line_break(space) else space)
    if source is not pasted.source:
        notes.add(NoteCode.SPACING_FIXED, "white space or underscores between fields became single spaces")
        source = _trimmed(source, notes)
    joined = source.replaced(_SPACED_BOARD, lambda board: board.replace(" ", ""))
    if joined is not source:
        notes.add(NoteCode.SPACING_FIXED, "white space between ranks was removed")
    if words := _WORDS_IN_FRONT.match(joined.text):
        raise joined.stray_text(*words.span(1))
    return joined


def _operations(pasted: Pasted) -> range:
    """Where the text has EPD operations. A closing quote after the last of them is not theirs."""
    text = pasted.source.text
    before = None if pasted.strict else _BEFORE_OPERATIONS.search(text)
    if not before:
        return range(0)
    after = _AFTER_OPERATIONS.search(text, before.end())
    return range(before.end(), after.start() + 1 if after else len(text))


def _trimmed(source: Source, notes: Notes) -> Source:
    text = source.text
    if text == text.strip():
        return source
    notes.add(NoteCode.SPACING_FIXED, "white space around the position was removed")
    start = len(text) - len(text.lstrip())
    return source.part(start, start + len(text.strip()))


def _unescaped(pasted: Pasted, notes: Notes) -> Pasted | None:
    source = pasted.source.replaced(URL_ESCAPE, unquote, _operations(pasted))
    if source is pasted.source:
        return None
    notes.add(NoteCode.CHARACTERS_REPLACED, "percent escapes were decoded")
    return pasted._replace(source=source)
