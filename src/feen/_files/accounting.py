"""No line is lost in silence: a splitter must say what each one is, or it is reported as a fault."""

from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

from feen._errors import ErrorCode, FeenError
from feen._files.entry import Entry
from feen._files.lines import Line, trimmed


class Structure(NamedTuple):
    """Lines that are the layout's own, such as a header or a comment, or the rest of a refused entry."""

    line: int
    last_line: int


Span = Entry | Structure


def accounted(split: Callable[[Iterator[Line]], Iterator[Span]], lines: Iterator[Line]) -> Iterator[Entry]:
    """The entries that `split` gives in the order of their lines, and a fault for each line that it skips."""
    waiting: deque[Line] = deque()

    def taken() -> Iterator[Line]:
        previous = 0
        for line in lines:
            if line[0] != previous and not line[1].isspace():
                waiting.append(line)
                previous = line[0]
            yield line

    for span in split(taken()):
        while waiting and waiting[0][0] <= span.last_line:
            line = waiting.popleft()
            if line[0] < span.line:
                yield from _skipped(*line)
        if isinstance(span, Entry):
            yield span
    for line in waiting:
        yield from _skipped(*line)


def _skipped(number: int, line: str) -> Iterator[Entry]:
    if text := trimmed(line):
        message = "this line belongs to no entry of the file"
        yield Entry(
            number, number, text, fault=FeenError(ErrorCode.INVALID_FIELD, message, text, 0, len(text))
        )
