"""SGF's text as nodes and their properties, whatever the game."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.format import Notes
from feen._formats.source import LINE_END, Source
from feen._loading import regex
from feen._record.notes import NoteCode

_OPENING = regex(r"\(\s*+(?:;|[A-Z]++\[)")
_TOKEN = regex(r"\s*+(?:([;()])|([A-Za-z][A-Za-z0-9]*+)\s*+(?=\[)|\[((?:[^\\\]]++|\\.)*+)\])", re.DOTALL)
# A backslash takes the meaning from the next character, and joins a line to the next.
_ESCAPE = regex(r"\\(?:\n|(.))")
_NOT_OF_A_NAME = regex("[a-z]")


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
        if not token or (token[3] is not None and values is None):
            raise _damage(source, at)
        sign, name, value = token.groups()
        if value is not None and values is not None:
            value = LINE_END.sub("\n", value)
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
            # Early SGF spelt a name out, as AddBlack.
            values = node.properties.setdefault(_NOT_OF_A_NAME.sub("", name) or name.upper(), [])
        elif sign == "(":
            open_trees.append(node)
        elif sign == ")":
            node = open_trees.pop()
        at = token.end()
    if following := _OPENING.search(text, at):
        raise source.second_position(following.start())
    for outside in text[: opening.start()], text[at:]:
        if outside := outside.strip().strip("\ufeff\x1a\0"):
            notes.add(
                NoteCode.EXTRAS_DROPPED, f"the text outside the game was left out: {quote(outside, 60)}"
            )
    return above.children[0]


def _damage(source: Source, at: int) -> Exception:
    rest = source.text[at:].lstrip()
    at = len(source.text) - len(rest)
    if not rest or rest.rstrip().isalpha():
        message = 'the game has no closing ")"; it may have been cut short'
        return source.refusal(ErrorCode.INVALID_FIELD, message, max(0, len(source.text.rstrip()) - 1))
    word = rest.split()[0][:20]
    message = f'{quote(word)} is no property such as B[dd]; in a comment, "]" must be written "\\]"'
    if rest[0] == "[":
        message = "this value has no property's name" if _TOKEN.match(rest) else 'this "[" is never closed'
    return source.refusal(ErrorCode.INVALID_FIELD, message, at, at + len(word))


def escaped(text: str) -> str:
    return text.replace("\\", "\\\\").replace("]", "\\]")


_START = regex(
    r"""
    [\s\ufeff]*+ (?: \( \s*+ ; \s*+ (?: [A-Za-z]++ \s*+ \[ | [;()] | \Z )
                   | [(;]? \s*+ (?: GM | GaMe | FF | SZ | CA | AP | PB | EV ) \[    # after a line with "("
                 )
    """,
    re.VERBOSE,
)


def recognises(text: str) -> bool:
    return _START.match(text) is not None
