"""A file as numbered lines, however it was saved."""

import codecs
import io
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO

from feen._files.archives import Stream, unreadable
from feen._loading import regex
from feen._reading.encodings import encoding_of, not_in, notes_on_encoding
from feen._reading.requests import MAX_READ_LENGTH
from feen._reading.sgf_encodings import encoded_games, is_collection
from feen._record.notes import Note

# A line's number, and its text with its ending. A long line comes in pieces, which share a number.
NumberedLine = tuple[int, str]
PIECE = MAX_READ_LENGTH + 1
# A line is skipped for this long in the hope of an end, which an endless stream does not have.
_LONGEST_LINE = 256 * 2**20
_BLOCK = 2**18
_CONTROL = regex("[\x00-\x08\x0e-\x1f]")
_UNDECODED = regex("[\udc80-\udcff]")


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


class _JoinedTexts:
    """Texts that follow one another, and may meet within a line."""

    def __init__(self, texts: Iterator[str]) -> None:
        self._texts, self._held = texts, io.StringIO()

    def readline(self, size: int) -> str:
        line = self._held.readline(size)
        while not line.endswith(("\r", "\n")) and len(line) < size:
            if (text := next(self._texts, None)) is None:
                break
            self._held = io.StringIO(text, newline="")
            line += self._held.readline(size - len(line))
        return line


class DecodedFile:
    def __init__(self, source: Stream | IO[str], encoding: str | None = None, room: int = 0) -> None:
        """With `room`, up to so many characters are `kept`, a line to an item."""
        self.kept: list[str] = []
        self.kept_size, self._room = 0, room
        self.encoding, self._is_bytes = encoding or "utf-8", isinstance(source, Stream)
        # While all of a file is ASCII, its encoding is still open. This is how it began.
        self._ascii_head: bytearray | None = None
        self._read_as, self._head = self.encoding, b""
        # On the choice of its encoding. Whoever passes them on empties this.
        self.notes: tuple[Note, ...] = ()
        # Whether parts of it were in different encodings, as the games of an SGF collection may be.
        self.is_mixed = False
        self._readline: Callable[[int], str]
        if isinstance(source, Stream) and not encoding and is_collection(source.head):
            _refuse_binary(source.head, encoding_of(source.head))
            self._readline = _JoinedTexts(self._sgf_games(source)).readline
        elif isinstance(source, Stream):
            self.encoding = self._read_as = encoding or encoding_of(source.head)
            if not encoding and self.encoding == "utf-8":
                self._ascii_head, self._head = bytearray(), source.head
            elif not encoding:
                self.notes = notes_on_encoding(source.head)
            _refuse_binary(source.head, self.encoding)
            # A byte that cannot be decoded is refused by `_decoded`, which knows its line.
            file = io.TextIOWrapper(io.BufferedReader(source), self.encoding, "surrogateescape", newline="")
            self._readline = file.readline
        else:
            self._readline = _AnyLineEnd(source).readline

    def _sgf_games(self, source: Stream) -> Iterator[str]:
        encodings: set[str] = set()
        noted: set[Note] = set()
        for game in encoded_games(source.head, iter(partial(source.read, _BLOCK), b"")):
            if not game.data.isascii():
                encodings.add(game.encoding)
                self.encoding = self._read_as = game.encoding
                self.is_mixed = len(encodings) > 1
            yield game.data.decode(game.encoding, "surrogateescape")
            # A game is passed on only once the next has begun.
            self.notes += tuple(note for note in game.notes if note not in noted)
            noted.update(game.notes)

    def lines(self) -> Iterator[NumberedLine]:
        number, length, ending, is_fenced, has_quotes = 1, 0, "", False, False
        readline = self._readline
        while True:
            try:
                if not (line := readline(PIECE)):
                    return
            except UnicodeError:
                cause = not_in(self.encoding) if self._is_bytes else "is not in the encoding that was given"
                raise unreadable(f"near line {number:,}, the file {cause}") from None
            if ending == "\r" and line == "\n":
                ending = line
                continue
            ending = line[-1]
            if self._is_bytes and not line.isascii():
                line = self._decoded(line, number)
            elif self._ascii_head is not None and len(self._ascii_head) < PIECE:
                self._ascii_head += line.encode()
            if self._room:
                self._keep(number, line)
            # The fence of a block of code, from a chat, counts as an empty line. In a comment it is text.
            if line.startswith("```") and "/" not in line and (is_fenced or not has_quotes):
                line, is_fenced = "\n", True
            has_quotes = has_quotes or '"' in line or "{" in line
            yield number, line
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

    def _decoded(self, line: str, number: int) -> str:
        head, self._ascii_head = self._ascii_head, None
        if head is not None:
            start = bytes(head) + line.encode("utf-8", "surrogateescape")
            start = self._head if self._head.startswith(start) else start
            self.encoding, self.notes = encoding_of(start), notes_on_encoding(start)
        if self.encoding != self._read_as:
            line = line.encode("utf-8", "surrogateescape").decode(self.encoding, "surrogateescape")
        if _UNDECODED.search(line):
            error = unreadable(f"line {number:,} {not_in(self.encoding)}")
            error.line = number
            raise error
        return line


def _refuse_binary(head: bytes, encoding: str) -> None:
    if head[257:262] == b"ustar":
        raise unreadable("this is a tar archive; unpack it first")
    start = head[:4096].decode(encoding, "ignore")
    text = start.rstrip("\0\x1a\r\n")
    if "\0" in start and not text:
        raise unreadable("this file starts with nothing but NUL bytes, and is not text that feen can read")
    # A database's export may have a stray NUL in a cell.
    has_controls = "\0" in text and len(_CONTROL.findall(text)) * 100 > len(text)
    if (has_controls and not _starts_as_text(head, encoding)) or head.startswith(b"%PDF"):
        raise unreadable(
            "this is a binary file, or else text that needs --encoding or encoding=, such as utf-16-le"
        )


def _starts_as_text(head: bytes, encoding: str) -> bool:
    """A short file's one comment may have many NULs."""
    try:
        return not _CONTROL.search(codecs.getincrementaldecoder(encoding)().decode(head), 0, 8)
    except UnicodeError:
        return False


def trimmed(text: str) -> str:
    """Files that were joined have a byte-order mark inside, and old editors end one with Ctrl-Z or NULs."""
    return text.lstrip("\ufeff").rstrip().rstrip("\x1a\0").rstrip()
