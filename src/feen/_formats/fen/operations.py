"""EPD's operations, such as `bm Nf3; id "test 1";`, in both directions."""

import re

from feen._excerpt import has_line_break
from feen._formats.tag_names import note_changed_tags
from feen._record.notes import Note
from feen._record.tags import ALTERNATIVES, LINES, Tag

_STRING = r"""
    " (?: [^"\\] | \\. )*+ " (?= \s*+ (?: [;"] | \Z ) )    # with escapes, as python-chess writes it
    | " [^"]*+ "?                                          # or without, as the standard has it
"""
_OPERATION = re.compile(
    rf"""
    [\s;]*+ (?P<name> [^\s;]++ )
    (?P<operands> (?: {_STRING} | [^;"]++ )*+ )
    (?: ; (?: [\s;]*+ \Z )? )?
    """,
    re.VERBOSE,
)
_QUOTED = re.compile(_STRING, re.VERBOSE)
_ESCAPE = re.compile(r'\\(["\\])')
_NOT_IN_A_NAME = re.compile(r"[^A-Za-z0-9_]")
_MOVES = re.compile(r"[-+#=@*!? A-Za-z0-9]*")
_NUMBER = re.compile(r"[-+]?[0-9]+(?:\.[0-9]+)?")


def read_operations(text: str) -> tuple[Tag, ...]:
    tags = [
        Tag(match["name"], _QUOTED.sub(_unquoted, match["operands"].strip()), match[0])
        for match in _OPERATION.finditer(text)
    ]
    return tuple(tags)


def _unquoted(string: re.Match[str]) -> str:
    return _ESCAPE.sub(r"\1", string[0][1:].removesuffix('"'))


def write_operations(tags: list[Tag], notes: list[Note]) -> str:
    """What follows EPD's four fields, with the space in front of it."""
    text, renamed, lost = "", [], []
    for tag in tags:
        spelling = tag.spelling
        if not spelling:
            if not tag.name or not tag.name.isascii():
                lost.append(tag.name)
                continue
            name = _operation_name(tag.name)
            if name != tag.name or has_line_break(tag.value):
                renamed.append(tag.name)
            spelling = f" {name}{_operands(name, tag.value)};"
        if text and not text.rstrip().endswith(";") and not spelling.lstrip().startswith(";"):
            text += ";"
        text += spelling if text or spelling[0] in " ;" else " " + spelling
    note_changed_tags(notes, "EPD", renamed, lost)
    return text


def _operation_name(name: str) -> str:
    """A column's number becomes a comment's name, such as c2. "moves" would start a list of moves."""
    name = _NOT_IN_A_NAME.sub("_", name)
    if name == "moves":
        return "Moves"
    return name if name[0].isalpha() else "c" + name


def _operands(name: str, value: str) -> str:
    is_text = name == "id" or (name[0] == "c" and name[1:].isdigit())
    if name in (*ALTERNATIVES, *LINES) and _MOVES.fullmatch(value):
        return f" {value}".rstrip()
    if _NUMBER.fullmatch(value) and not is_text:
        return f" {value}"
    escaped = " ".join(value.splitlines()).replace("\\", "\\\\").replace('"', '\\"')
    return f' "{escaped}"'
