"""A file of JSON, a value at a time, without holding all of it. It may be damaged."""

import re
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from feen._files.entry import LONGEST_GAME
from feen._files.lines import Line

_SPACE = re.compile(r"[\s\ufeff\x1a\0]*+")
# A text that lacks its closing mark ends with its line, so that the damage does too.
_TEXT = r'"(?:[^"\\\r\n]++|\\.?)*+"?'
_INSIDE_TEXT = re.compile(r'(?:[^"\\\r\n]++|\\.)*+', re.DOTALL)
_SINGLE = re.compile(rf'{_TEXT}|(?://|#)[^\r\n]*+|[^"\[\]{{}},\r\n]++')
_TO_BRACKET = re.compile(rf'(?:[^"\[\]{{}}]++|{_TEXT})*+(.?)')
_LEAST_READ = 4096


class Value(NamedTuple):
    text: str
    line: int
    last_line: int
    indent: int
    # If not, it never closes or is too long to hold, and the text is its beginning.
    is_whole: bool


class Values:
    def __init__(self, lines: Iterator[Line]) -> None:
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

    def look(self) -> Value:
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
        return Value(text, line, last_line, self._offset + self._at - start, is_whole)

    def take(self, value: Value) -> int:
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
