"""Splitting JSON into its entries, however they are nested."""

import json
from collections.abc import Iterator
from typing import Any

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._files.entry import LONGEST_GAME, Entry, Span, Structure, failed
from feen._files.json_entries import (
    KEY_TAG,
    JsonValue,
    JsonValues,
    bare_position_keys,
    entry_in,
    holds_entries,
    is_header,
    is_position,
    own_format,
    tags_beside_key,
    whole_entry,
)
from feen._files.lines import NumberedLine
from feen._files.table_rows import RANKS
from feen._formats.paste.wrappers import POSITION_KEYS, position_keys
from feen._formats.registry import MANY_LINES
from feen._loading import regex
from feen._reading.detect import detect_format
from feen._record.notes import Note, NoteCode
from feen._record.tags import Tag

_DEEPEST = 30
_TOO_DEEP = f"JSON can be at most {_DEEPEST} deep"
_MOST_NAMES = 20
# Of a value that is too long.
_SHOWN = 200
_OPENING = regex(r'\[\s*+(?:[\[{"]|\]?\Z)|\{\s*+(?:\Z|"(?:[^"\\]|\\.)*+"\s*+(?::|\Z))')
_DAMAGED: Any = object()


def starts_json(line: str) -> bool:
    """But for JSON Lines, in which each object is a position as people paste it."""
    if not _OPENING.match(line):
        return False
    data = _decoded(line.removesuffix(","))
    if not isinstance(data, dict):
        return True
    is_list = len(data) > 1 and len(position_keys(data)) == len(data)
    return is_list or not (bare_position_keys(data) or own_format(data))


def spans(lines: Iterator[NumberedLine]) -> Iterator[Span]:
    """The last entry waits for the file's end, to say what stood around the entries."""
    walk = _JsonWalker(lines)
    held: list[Span] = []
    for span in walk.members("", 0, is_quiet=False):
        if isinstance(span, Entry):
            yield from held
            held = [span]
        elif held and isinstance(held[-1], Structure) and span.line <= held[-1].last_line + 1:
            held[-1] = Structure(held[-1].line, span.last_line)
        else:
            held.append(span)
    if held and isinstance(last := held[0], Entry) and walk.left_out:
        message = (
            f"the JSON's keys around the positions were left out: {quote(', '.join(walk.left_out), 200)}"
        )
        held[0] = last._replace(notes=(Note(NoteCode.EXTRAS_DROPPED, message),))
    yield from held


class _JsonWalker:
    def __init__(self, lines: Iterator[NumberedLine]) -> None:
        self._values = JsonValues(lines)
        self._header: list[str] = []
        self._groups: dict[int, str] = {}
        self._last_line = 1
        self._has_ended = False
        self.left_out: dict[str, None] = {}

    def members(self, opening: str, depth: int, is_quiet: bool) -> Iterator[Span]:
        """Up to the closing bracket. If `is_quiet`, a value with no position in it is no fault."""
        while mark := self._values.next_mark():
            if mark in ",]}":
                yield self._mark()
                if mark != "," and opening:
                    return
                continue
            value, key = self._values.look(), None
            if opening == "{" and mark == '"':
                key = value
                self._take(key)
                if self._values.next_mark() == ":":
                    self._mark()
                if self._values.next_mark() in ("", ",", "]", "}"):
                    yield self._fault(key, "this JSON key has no value")
                    continue
                value = self._values.look()
            yield from self._member(key, value, opening, depth, is_quiet)
        if opening and not self._has_ended:
            self._has_ended = True
            message = f"this JSON {'list' if opening == '[' else 'value'} never closes"
            message += "; the file may have been cut short"
            yield failed(self._last_line, self._last_line, FeenError(ErrorCode.INVALID_FIELD, message))

    def _member(
        self, key: JsonValue | None, value: JsonValue, opening: str, depth: int, is_quiet: bool
    ) -> Iterator[Span]:
        name = _decoded(key.text) if key else ""
        name = name if isinstance(name, str) else "?"
        data = _decoded(value.text) if value.is_whole else _DAMAGED
        entry = None if data is _DAMAGED else entry_in(value, data, self._header, opening == "[")
        if key and data is not _DAMAGED and is_position(name):
            entry = whole_entry(value)._replace(text=name, indent=key.indent + 1, tags=tags_beside_key(data))
        elif entry and key and name.lower() not in POSITION_KEYS:
            entry = entry._replace(tags=(Tag(KEY_TAG, name), *entry.tags))
        elif not entry and _has_members(value, data, depth):
            yield Structure((key or value).line, self._mark().line)
            # What is too long to look through may be other data, such as a column of numbers.
            is_quiet = bool(key) and not value.is_whole and not RANKS.search(value.text)
            # Where there are several groups, their names tell them apart.
            if is_quiet or self._groups.setdefault(depth, name) != name:
                self._leave_out("" if is_quiet else self._groups[depth], name)
            yield from self.members(value.text[0], depth + 1, is_quiet)
            return
        self._take(value)
        if not entry and data is _DAMAGED and not value.text.startswith(("//", "#")):
            entry = self._damaged(value, depth)
        elif not entry and depth >= _DEEPEST and holds_entries(data):
            entry = self._fault(value, _TOO_DEEP)
        elif not entry and is_header(data):
            self._header = data
        elif not entry and (key or is_quiet or data is _DAMAGED):
            self._leave_out(name)
        elif not entry:
            entry = whole_entry(value)
        if entry and key:
            entry = entry._replace(line=key.line, key=key.text)
        yield entry or Structure((key or value).line, value.last_line)

    def _damaged(self, value: JsonValue, depth: int) -> Entry:
        if len(value.text) > LONGEST_GAME:
            return self._fault(value, f"a JSON value can be at most {LONGEST_GAME:,} characters long")
        if value.is_whole and (format := detect_format(value.text, MANY_LINES)):
            return whole_entry(value)._replace(format=format.name)
        if depth >= _DEEPEST:
            return self._fault(value, _TOO_DEEP)
        try:
            json.loads(value.text)
        except json.JSONDecodeError as error:
            return self._fault(value, f"this is not JSON: {error.msg.lower().removesuffix(' at')}", error.pos)
        except (ValueError, RecursionError):
            pass
        return self._fault(value, "this JSON is too deep, or has too long a number")

    def _fault(self, value: JsonValue, message: str, at: int = 0) -> Entry:
        entry = whole_entry(value if value.is_whole else value._replace(text=value.text[:_SHOWN]))
        at = min(at, len(entry.text) - 1)
        return entry._replace(fault=FeenError(ErrorCode.INVALID_FIELD, message, entry.text, at, at + 1))

    def _mark(self) -> Structure:
        self._last_line = self._values.take_mark()
        return Structure(self._last_line, self._last_line)

    def _take(self, value: JsonValue) -> None:
        self._last_line = self._values.take(value)

    def _leave_out(self, *names: str) -> None:
        if len(self.left_out) < _MOST_NAMES:
            self.left_out |= dict.fromkeys(filter(None, names))


def _has_members(value: JsonValue, data: Any, depth: int) -> bool:
    """Whether a value that is not itself an entry is to be gone through for them."""
    if value.text[0] not in "[{" or depth >= _DEEPEST:
        return False
    if not value.is_whole or (depth == 0 and value.text[0] == "["):
        return True
    if data is not _DAMAGED:
        return holds_entries(data)
    return sum(map(is_position, value.text.split('"'))) > 1 and not detect_format(value.text, MANY_LINES)


def _decoded(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return _DAMAGED
