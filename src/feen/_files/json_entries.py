"""A file of JSON a value at a time, and what each value holds: one entry, several, or none."""

import json
import re
from collections import deque
from collections.abc import Iterator
from typing import Any, NamedTuple

from feen._files.entry import LONGEST_GAME, Entry
from feen._files.lines import NumberedLine
from feen._files.table_rows import MOVES_NAME, POSITION_CELL, RANKS, as_game, holds_game
from feen._formats.format import Format
from feen._formats.paste.wrappers import POSITION_KEYS, position_keys, tags_of
from feen._formats.registry import MANY_LINES
from feen._loading import regex
from feen._reading.detect import detect_format
from feen._reading.requests import MAX_READ_LENGTH
from feen._record.tags import Tag

_SPACE = regex(r"[\s\ufeff\x1a\0]*+")
# A text that lacks its closing mark ends with its line, so that the damage does too.
_TEXT = r'"(?:[^"\\\r\n]++|\\.?)*+"?'
_INSIDE_TEXT = regex(r'(?:[^"\\\r\n]++|\\.)*+', re.DOTALL)
_SINGLE = regex(rf'{_TEXT}|(?://|#)[^\r\n]*+|[^"\[\]{{}},\r\n]++')
_TO_BRACKET = regex(rf'(?:[^"\[\]{{}}]++|{_TEXT})*+(.?)')
_LEAST_READ = 4096


class JsonValue(NamedTuple):
    text: str
    line: int
    last_line: int
    indent: int
    # If not, it never closes or is too long to hold, and the text is its beginning.
    is_whole: bool


class JsonValues:
    def __init__(self, lines: Iterator[NumberedLine]) -> None:
        self._lines = lines
        self._text, self._at = "", 0
        # Offsets in the whole file: of `_text`, and of the start of each line that is held, with its number.
        self._offset, self._starts = 0, deque([(0, 0)])

    def next_mark(self) -> str:
        """The next character that is not white space, or "" at the end. It is not taken."""
        while True:
            self._at = _SPACE.match(self._text, self._at).end()  # type: ignore[union-attr]
            if self._at < len(self._text):
                while len(self._starts) > 1 and self._starts[1][0] <= self._offset + self._at:
                    self._starts.popleft()
                return self._text[self._at]
            self._starts = deque([self._starts[-1]])
            if not self._read_more():
                return ""

    def look(self) -> JsonValue:
        """The value that starts at the mark. It is not taken."""
        while (end := self._end()) is None and len(self._text) - self._at <= LONGEST_GAME:
            if not self._read_more():
                break
        text, (start, line) = self._text[self._at : end], self._starts[0]
        last_line = line
        for offset, number in self._starts:
            if offset >= self._offset + self._at + len(text.rstrip()):
                break
            last_line = number
        is_whole = len(text) <= LONGEST_GAME and (end is not None or text[0] not in "[{")
        return JsonValue(text, line, last_line, self._offset + self._at - start, is_whole)

    def take(self, value: JsonValue) -> int:
        """Pass the value that was looked at, even one that was too long. Returns its last line."""
        if value.is_whole or value.text[0] != '"':
            self._at += len(value.text)
            return value.last_line
        self._at += 1
        while True:
            self._at = _INSIDE_TEXT.match(self._text, self._at).end()  # type: ignore[union-attr]
            if self._text[self._at : self._at + 1] not in ("", "\\") or not self._read_more():
                self._at = min(self._at + 1, len(self._text))
                return value.line

    def take_mark(self) -> int:
        """Returns its line."""
        self._at += 1
        return self._starts[0][1]

    def _end(self) -> int | None:
        if single := _SINGLE.match(self._text, self._at):
            return single.end() if single.end() < len(self._text) else None
        depth = 0
        for match in _TO_BRACKET.finditer(self._text, self._at):
            if not match[1]:
                break
            depth += 1 if match[1] in "[{" else -1
            if not depth:
                return match.end()
        return None

    def _read_more(self) -> bool:
        """As much again as is held, so that a value is scanned only a few times."""
        pieces, self._offset, self._at = [self._text[self._at :]], self._offset + self._at, 0
        size = len(pieces[0])
        for number, line in self._lines:
            if number != self._starts[-1][1]:
                self._starts.append((self._offset + size, number))
            pieces.append(line)
            size += len(line)
            if size >= 2 * len(pieces[0]) + _LEAST_READ:
                break
        self._text = "".join(pieces)
        return len(pieces) > 1


# The tag for the key that an entry stands under.
KEY_TAG = "key"
# JKF and PON have one of these, and an object that is only around them does not.
_OWN_KEYS = {"moves", "initial", "board"}
_FEEN_END = regex(r"/\S*+ \w/\w\Z")


def is_position(value: object) -> bool:
    """Even a damaged one."""
    if not isinstance(value, str) or "://" in value:
        return False
    return bool(POSITION_CELL.fullmatch(value) or RANKS.search(value[:400]) or _FEEN_END.search(value[-40:]))


def holds_entries(data: object) -> bool:
    waiting = [data]
    while waiting:
        value = waiting.pop()
        if isinstance(value, dict):
            if position_keys(value) or moves_key(value) or any(map(is_position, value)) or own_format(value):
                return True
            waiting += value.values()
        elif isinstance(value, list):
            waiting += value
        elif is_position(value) or (isinstance(value, str) and holds_game(value, is_named=False)):
            return True
    return False


def entry_in(value: JsonValue, data: Any, header: list[str], is_item: bool) -> Entry | None:
    """If the value is one entry. `is_item` says that it stands in a list."""
    entry = whole_entry(value)
    if isinstance(data, str):
        if holds_game(data, is_named=False):
            return as_game(entry._replace(text=data))
        return entry._replace(text=json.dumps(data, ensure_ascii=False)) if is_position(data) else None
    if isinstance(data, list):
        return _row(entry, data, header, is_item)
    if not isinstance(data, dict) or any(map(is_position, data)):
        return None
    if format := own_format(data):
        return entry._replace(format=format.name)
    # In a list, an object with two positions is in doubt. Elsewhere its keys name them.
    if len(keys := bare_position_keys(data)) == 1 or (keys and is_item):
        is_long = len(entry.text) > MAX_READ_LENGTH
        return entry._replace(text=json.dumps(data, ensure_ascii=False)) if is_long else entry
    if key := moves_key(data):
        others = {name: other for name, other in data.items() if name != key}
        if not holds_entries([other for other in others.values() if not isinstance(other, str)]):
            return as_game(entry._replace(text=_moves_text(data[key]), tags=tags_of(others)))
    return None


def whole_entry(value: JsonValue) -> Entry:
    indent = value.indent if value.line == value.last_line else 0
    return Entry(value.line, value.last_line, value.text.rstrip(), indent, row=value.text.rstrip())


def tags_beside_key(data: Any) -> tuple[Tag, ...]:
    """For the value of a key that is a position. It is numbered as the second column would be."""
    return tags_of(data if isinstance(data, dict) else {"2": data})


def is_header(data: object) -> bool:
    names = data if isinstance(data, list) and all(isinstance(name, str) for name in data) else []
    return any(name.lower() in POSITION_KEYS for name in names)


def _row(entry: Entry, cells: list[Any], header: list[str], is_item: bool) -> Entry | None:
    """One position and its values. Outside a list, texts alone are a list of positions, some damaged."""
    found = [at for at, cell in enumerate(cells) if is_position(cell)]
    if len(found) != 1 or holds_entries([cell for cell in cells if not isinstance(cell, str)]):
        return None
    if not is_item and all(isinstance(cell, str) for cell in cells):
        return None
    names = header if len(set(header)) == len(cells) else [str(at + 1) for at in range(len(cells))]
    others = {name: cell for name, cell in zip(names, cells, strict=False) if name != names[found[0]]}
    return entry._replace(text=cells[found[0]], tags=tags_of(others))


def own_format(data: dict[str, Any]) -> Format | None:
    if not any(isinstance(data.get(key), (list, dict)) for key in _OWN_KEYS):
        return None
    return detect_format(json.dumps(data), MANY_LINES)


def bare_position_keys(data: dict[str, Any]) -> list[str]:
    """A game that has a FEN tag looks like a board too."""
    return [key for key in position_keys(data) if not moves_key({key: data[key]})]


def moves_key(data: dict[str, Any]) -> str:
    named = (key for key in data if MOVES_NAME.fullmatch(key))
    return next((key for key in named if holds_game(_moves_text(data[key]), is_named=True)), "")


def _moves_text(value: object) -> str:
    moves: list[Any] = value if isinstance(value, list) else [value]
    return " ".join(moves).strip() if all(isinstance(move, str) for move in moves) else ""
