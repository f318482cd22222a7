"""Splitting a JSON list, or a run of objects on several lines each, without holding all of it."""

import re
from collections.abc import Iterator

from feen._errors import ErrorCode, FeenError
from feen._files.entry import LONGEST_GAME, Entry, failed
from feen._files.lines import PIECE, Line
from feen._formats import jkf

_TOKEN = re.compile(r'\\.?|[\[\]{}"]', re.DOTALL)


def entries(lines: Iterator[Line]) -> Iterator[Entry]:
    """Each object or string that is outermost, or directly in the outermost list."""
    depth = first = number = open_lists = 0
    in_string = is_escaped = False
    held: str | None = None
    for number, line in lines:
        start = 0
        for token in _TOKEN.finditer(line, 1 if is_escaped else 0):
            mark = token[0]
            if mark[0] == "\\" or (in_string and mark != '"'):
                continue
            if held is None:
                if mark not in '{"':
                    open_lists += 1 if mark == "[" else -1
                    continue
                held, start, first = "", token.start(), number
            if mark == '"':
                in_string = not in_string
            else:
                depth += 1 if mark in "{[" else -1
            if not (depth or in_string):
                yield _entry(first, number, held + line[start : token.end()])
                held = None
        is_escaped = (len(line) - len(line.rstrip("\\"))) % 2 == 1
        if held is not None and len(held) <= LONGEST_GAME:
            held += line[start:]
    if held is not None:
        yield failed(first, number, FeenError(ErrorCode.INVALID_FIELD, "this JSON value never closes"))
    elif open_lists > 0:
        message = "this JSON list never closes; the file may have been cut short"
        yield failed(number, number, FeenError(ErrorCode.INVALID_FIELD, message))


def _entry(first: int, last: int, text: str) -> Entry:
    if len(text) <= LONGEST_GAME and jkf.FORMAT.recognises(text):
        return Entry(first, last, text, format=jkf.FORMAT.name)
    text = text[:PIECE]
    return Entry(first, last, text.replace("\\/", "/") if text[0] == '"' else text)
