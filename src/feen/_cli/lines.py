"""Streaming the positions out of a file, however it was saved."""

import codecs
import io
import re
from collections.abc import Generator
from typing import NamedTuple

from feen._formats import MAX_READ_LENGTH

# A line is skipped for this long in the hope of an end, which an endless stream does not have.
_LONGEST_SKIP = 256 * 2**20
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_COMMENT = re.compile(r"\"[^\"]*+\"|(?P<comment>(?<!\S)#)")
_UNDECODED = re.compile("[\udc80-\udcff]")


class Line(NamedTuple):
    number: int
    # How many characters were trimmed in front of the text.
    indent: int
    text: str


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 still shows in every other byte being zero.
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def read_lines(file: io.BufferedReader) -> Generator[Line, None, None]:
    """The lines that hold something. An overlong one is cut just past the limit, so that it is refused."""
    encoding = _encoding(file.peek(64)[:64])
    stream = io.TextIOWrapper(file, encoding, "surrogateescape" if encoding == "utf-8" else "replace")
    number = 0
    try:
        while line := stream.readline(MAX_READ_LENGTH + 1):
            number += 1
            is_cut = len(line) > MAX_READ_LENGTH and not line.endswith("\n")
            if not line.isascii():
                if _UNDECODED.search(line):
                    line = line.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
                line = line if is_cut else line.lstrip("\ufeff")
            text = _without_comment(line) if "#" in line else line
            if is_cut and text is line:
                yield Line(number, 0, line)
            elif text := text.rstrip("\x1a").rstrip():  # Old editors end a file with Ctrl-Z.
                yield Line(number, len(text) - len(text.lstrip()), text.lstrip())
            if is_cut:
                _skip_line(stream, number)
    finally:
        stream.detach()


def _without_comment(line: str) -> str:
    return next((line[: match.start()] for match in _COMMENT.finditer(line) if match["comment"]), line)


def _skip_line(stream: io.TextIOWrapper, number: int) -> None:
    for _ in range(_LONGEST_SKIP // MAX_READ_LENGTH):
        part = stream.readline(MAX_READ_LENGTH)
        if not part or part.endswith("\n"):
            return
    raise EOFError(f"line {number} does not seem to end, so reading stopped there")
