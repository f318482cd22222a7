"""A file as numbered lines, however it was saved."""

import io
import re
from collections.abc import Callable, Iterator
from typing import IO

from feen._files.archives import Stream, unreadable
from feen._files.code_pages import UNDECODED, WESTERN, best_encoding, decoded
from feen._files.encodings import unicode_encoding
from feen._formats.reading import MAX_READ_LENGTH
from feen._formats.sgf.encoding import named_encoding

# A line's number, and its text with its ending. A long line comes in pieces, which share a number.
Line = tuple[int, str]
PIECE = MAX_READ_LENGTH + 1
# A line is skipped for this long in the hope of an end, which an endless stream does not have.
_LONGEST_LINE = 256 * 2**20
# So many bytes that are not UTF-8 settle a guess.
_ENOUGH_TO_GUESS = 4096
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_ASCII_RUN = re.compile(rb"[\x00-\x7f]{5,}")
# Shift-JIS is the standard of shogi's records, so it is no guess where their words appear in it.
_SHOGI_RECORD = re.compile("[先後上下]手[：の番]|手合割|手数|[▲△][１-９]")
# Other encodings seldom make up a UTF-8 character of three bytes by chance.
_LONG_CHARACTER = re.compile("[\u0800-\uffff]")


class _AnyLineEnd:
    """A caller's text stream, which may not end a line at a lone CR. `io.StringIO` does not."""

    def __init__(self, file: IO[str]) -> None:
        self._file, self._held = file, io.StringIO()

    def readline(self, size: int) -> str:
        line = self._held.readline(size)
        if line.endswith(("\r", "\n")) or len(line) == size:
            return line
        line += self._file.readline(size - len(line))
        if "\r" not in line:
            return line
        self._held = io.StringIO(line, newline="")
        return self._held.readline(size)


class Text:
    """`encoding` is what the file has been found to be in so far, and may be `is_doubtful`."""

    def __init__(self, source: Stream | IO[str], encoding: str | None = None, room: int = 0) -> None:
        """With `room`, up to so many characters are `kept`, a line to an item."""
        self.kept: list[str] = []
        self.kept_size, self._room = 0, room
        self.is_doubtful = False
        self._is_guessed = encoding is None
        self._sample, self._lines_in_sample = b"", 0
        self.encoding, self._head = encoding or "utf-8", b""
        if isinstance(source, Stream):
            self.encoding, self._head = encoding or unicode_encoding(source.head), source.head
            _refuse_binary(source.head, self.encoding)
            errors = "surrogateescape" if self.encoding == "utf-8" else "replace"
            source = io.TextIOWrapper(io.BufferedReader(source), self.encoding, errors, newline="")
            if self._is_guessed and self.encoding == "utf-8":
                self._guess_from_head()
            self._readline: Callable[[int], str] = source.readline
        else:
            self._readline = _AnyLineEnd(source).readline

    def lines(self) -> Iterator[Line]:
        number, length, ending = 1, 0, ""
        while line := self._next_piece(number):
            if ending == "\r" and line == "\n":
                ending = line
                continue
            ending = line[-1]
            if not line.isascii():
                line = self._decoded(line, number)
            if self._room:
                self._keep(number, line)
            # The fence of a block of code, from a chat, counts as an empty line.
            yield number, "\n" if line.startswith("```") and "/" not in line else line
            if ending in "\r\n":
                number, length = number + 1, 0
            elif (length := length + len(line)) > _LONGEST_LINE:
                raise unreadable(f"line {number:,} does not seem to end, so reading stopped there")

    def _keep(self, number: int, piece: str) -> None:
        self.kept_size += len(piece)
        if self.kept_size > 2 * self._room:
            raise unreadable("this is too large to keep")
        if number > len(self.kept):
            self.kept.append(piece)
        else:
            self.kept[-1] += piece

    def _next_piece(self, number: int) -> str:
        try:
            return self._readline(PIECE)
        except UnicodeError:
            raise unreadable(
                f"near line {number:,}, the file is not in the encoding that was given"
            ) from None

    def _decoded(self, line: str, number: int) -> str:
        if not self._head or self.encoding.startswith(("utf-16", "utf-32")):
            return line
        if not self._is_guessed:
            if "\ufffd" in line or UNDECODED.search(line):
                raise unreadable(f"line {number:,} is not in the encoding {self.encoding}")
            return line
        if not UNDECODED.search(line) and (
            self.encoding in ("utf-8", WESTERN) or _LONG_CHARACTER.search(line)
        ):
            return line
        data = line.encode("utf-8", "surrogateescape")
        if len(self._sample) < _ENOUGH_TO_GUESS and number > self._lines_in_sample:
            self._add_to_sample(data)
        line = decoded(data, self.encoding)
        self.is_doubtful = self.is_doubtful or "\ufffd" in line
        return line

    def _guess_from_head(self) -> None:
        lines = [] if self._head.isascii() else self._head.splitlines(keepends=True)[:-1]
        self._lines_in_sample = len(lines)
        if others := [line for line in lines if UNDECODED.search(line.decode("utf-8", "surrogateescape"))]:
            self._add_to_sample(b"".join(others))

    def _add_to_sample(self, data: bytes) -> None:
        """The guess is made again each time that the sample has doubled."""
        size = len(self._sample)
        self._sample += _ASCII_RUN.sub(lambda run: run[0][:2] + run[0][-2:], data)[:_ENOUGH_TO_GUESS]
        if len(self._sample).bit_length() == size.bit_length():
            return
        if named := named_encoding(self._head):
            self.encoding = named
            return
        self.encoding = best_encoding(self._sample)
        self.is_doubtful = not (
            self.encoding == "cp932" and _SHOGI_RECORD.search(decoded(self._sample, "cp932"))
        )


def _refuse_binary(head: bytes, encoding: str) -> None:
    if head[257:262] == b"ustar":
        raise unreadable("this is a tar archive; unpack it first")
    start = head[:4096].decode(encoding, "ignore")
    text = start.rstrip("\0\x1a\r\n")
    if "\0" in start and not text:
        raise unreadable("this file starts with nothing but NUL bytes, and is not text that feen can read")
    # A database's export may have a stray NUL in a cell.
    if ("\0" in text and len(_CONTROL.findall(text)) * 100 > len(text)) or head.startswith(b"%PDF"):
        raise unreadable("this is a binary file, and not text that feen can read")


def trimmed(text: str) -> str:
    """Files that were joined have a byte-order mark inside, and old editors end one with Ctrl-Z or NULs."""
    return text.lstrip("\ufeff").rstrip().rstrip("\x1a\0").rstrip()
