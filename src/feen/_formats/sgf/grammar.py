"""SGF's text as nodes and their properties, whatever the game."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.format import Notes
from feen._formats.source import Source
from feen._loading import regex
from feen._record.notes import NoteCode

# Early SGF spelt a name out, as AddBlack. Only its capitals count.
NAME = r"(?:[A-Z][a-z]*+){1,2}+"
_OPENING = regex(rf"\(\s*+(?:;|{NAME}\[)")
_TOKEN = regex(r"\s*+(?:([;()])|([A-Za-z][A-Za-z0-9]*+)\s*+(?=\[)|\[((?:[^\\\]]++|\\.)*+)\])", re.DOTALL)
# A backslash takes the meaning from the next character, and joins a line to the next.
_ESCAPE = regex(r"\\(?:\n|(.))")
_NOT_OF_A_NAME = regex("[a-z]")
_LINE_BREAK = regex(r"\r\n?|\n\r?")
# Old editors end a file with Ctrl-Z or NULs, and files that were joined have a byte order mark inside.
_PADDING = " \t\r\n\ufeff\x1a\0"
_UNCLOSED = 'the game has no closing ")"; it may have been cut short'
_OF_A_ROOT = ("GM", "FF", "SZ", "CA", "AP")


class PropertyValue(NamedTuple):
    text: str
    # From the property's name, if this is its first value, to the closing bracket.
    start: int
    end: int


@dataclass(slots=True)
class SgfNode:
    start: int
    properties: dict[str, list[PropertyValue]] = field(default_factory=dict)
    children: list["SgfNode"] = field(default_factory=list, repr=False)

    def text(self, name: str) -> str:
        return self.properties[name][0].text.strip() if name in self.properties else ""


def parse_tree(source: Source, notes: Notes) -> SgfNode:
    text = source.text
    opening = _OPENING.search(text)
    if not opening:
        raise source.refusal(ErrorCode.INVALID_FIELD, 'this is not SGF, whose games start with "(;"')
    # `above` is a parent for the root. `open_trees` has the node from which each open bracket branches.
    above = node = SgfNode(0)
    open_trees: list[SgfNode] = []
    values: list[PropertyValue] | None = None
    at = start = opening.start()
    while open_trees or at == opening.start():
        token = _TOKEN.match(text, at)
        if not token and len(open_trees) == 1 and not text[at:].strip(_PADDING):
            _refuse_inner_game(source, above.children[0])
            notes.add(NoteCode.FIELDS_ASSUMED, _UNCLOSED)
            break
        if not token or (token[3] is not None and values is None):
            raise _damage(source, at)
        sign, name, value = token.groups()
        if value is not None and values is not None:
            value = _LINE_BREAK.sub("\n", value)
            values.append(
                PropertyValue(_ESCAPE.sub(r"\1", value) if "\\" in value else value, start, token.end())
            )
            start = token.end()
        else:
            start, values = token.start(token.lastindex or 0), None
        # Some programs leave out the ";" after a bracket.
        if sign == ";" or (name and text[at - 1] in "()"):
            node.children.append(SgfNode(start))
            node = node.children[-1]
        if name:
            values = node.properties.setdefault(_short_name(name), [])
        elif sign == "(":
            open_trees.append(node)
        elif sign == ")":
            node = open_trees.pop()
        at = token.end()
    if following := _OPENING.search(text, at):
        raise source.second_position(following.start())
    for outside in text[: opening.start()], text[at:]:
        if outside := outside.strip().strip(_PADDING):
            notes.add(
                NoteCode.EXTRAS_DROPPED, f"the text outside the game was left out: {quote(outside, 60)}"
            )
    return above.children[0]


def _short_name(name: str) -> str:
    return _NOT_OF_A_NAME.sub("", name) or name.upper()


def _refuse_inner_game(source: Source, root: SgfNode) -> None:
    """After a game that was never closed, the next one would pass for a variation."""
    waiting = [root]
    for node in waiting:
        waiting += node.children
        before = source.text[max(0, node.start - 20) : node.start].rstrip()
        if node is not root and before.endswith("(") and not node.properties.keys().isdisjoint(_OF_A_ROOT):
            raise source.second_position(node.start)


def _damage(source: Source, at: int) -> Exception:
    rest = source.text[at:].lstrip()
    at = len(source.text) - len(rest)
    if not rest or rest.rstrip().isalpha():
        return source.refusal(ErrorCode.INVALID_FIELD, _UNCLOSED, max(0, len(source.text.rstrip()) - 1))
    word = rest.split()[0][:20]
    message = f'{quote(word)} is no property such as B[dd]; in a comment, "]" must be written "\\]"'
    if rest[0] == "[":
        message = "this value has no property's name" if _TOKEN.match(rest) else 'this "[" is never closed'
    return source.refusal(ErrorCode.INVALID_FIELD, message, at, at + len(word))


def escaped(text: str) -> str:
    return text.replace("\\", "\\\\").replace("]", "\\]")


_START = regex(r"[\s\ufeff]*+\(\s*+;\s*+(?:[A-Za-z]++\s*+\[|[;()]|\Z)")
# A file is known by single lines, and its "(" and ";" may have had lines of their own.
_FIRST_PROPERTY = regex(rf"[\s\ufeff]*+[(;]?\s*+({NAME})\[")
_TELLING_NAMES = {*_OF_A_ROOT, "PB", "PW", "EV", "GN", "DT", "KM", "HA", "RE", "AB", "AW", "VW"}
_ONLY_MOVES = regex(r"(?:\s*+;?\s*+(?:B|W|Black|White)\[[a-z]{2}\])++[\s;)]*+")


def recognises(text: str) -> bool:
    if _START.match(text):
        return True
    first = _FIRST_PROPERTY.match(text)
    return bool(first and (_short_name(first[1]) in _TELLING_NAMES or _ONLY_MOVES.fullmatch(text)))
