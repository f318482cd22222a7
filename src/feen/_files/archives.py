"""Opening compressed files and archives by their first bytes. Each module is imported when it is needed."""

import io
from collections.abc import Iterator
from typing import IO, TYPE_CHECKING, Any, NamedTuple

from feen._errors import ErrorCode, FeenError

if TYPE_CHECKING:
    from zipfile import ZipFile

_OFFICE_PARTS = {
    "content.xml": "an .ods spreadsheet or another OpenDocument file",
    "xl/workbook.bin": "an .xlsb workbook",
    "Index/Document.iwa": "a Numbers or Pages document",
    "[Content_Types].xml": "a Word or other Office document",
    "mimetype": "a document",
}
_SAVE_AGAIN = "save it as CSV, .xlsx or plain text"
_DEEPEST = 3
_ENOUGH = 8
_HEAD = 65_536


class Stream(io.RawIOBase):
    """A binary file whose first bytes are known. Closing it leaves that file open."""

    def __init__(self, file: IO[bytes] | Any, kind: str = "") -> None:
        """`kind` names the archive that `file` comes out of, if any."""
        self.file, self._kind = file, kind
        self._read = getattr(file, "read1", file.read)
        self.head = self._next(_HEAD)
        # A pipe may give one byte at a time, and a person at a terminal one short line.
        while 0 < len(self.head) < _ENOUGH and not (self.head.endswith(b"\n") and self.head[1:].isalnum()):
            if not (more := self._next(_HEAD)):
                break
            self.head += more
        self._unread = self.head

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._unread[: len(buffer)] or self._next(len(buffer))
        self._unread = self._unread[len(data) :]
        buffer[: len(data)] = data
        return len(data)

    def _next(self, size: int) -> bytes:
        try:
            return bytes(self._read(size))
        except Exception as error:
            # Each decompressor has exceptions of its own.
            if not self._kind or isinstance(error, FeenError):
                raise
            raise _damaged(self._kind) from None


class Member(NamedTuple):
    """One file's content, a workbook, or why it cannot be had. The name is "" unless it is in a zip."""

    name: str
    content: "Stream | ZipFile | FeenError"


def unreadable(message: str) -> FeenError:
    return FeenError(ErrorCode.UNREADABLE_FILE, message)


def _damaged(kind: str) -> FeenError:
    return unreadable(f"this {kind} file is damaged or cut short")


def members(file: IO[bytes] | Any, name: str = "", kind: str = "", depth: int = 0) -> Iterator[Member]:
    try:
        stream = Stream(file, kind)
        if depth > _DEEPEST:
            raise unreadable(f"archives can be at most {_DEEPEST} deep")
        if stream.head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            yield from _zip_members(stream, name, depth)
        elif stream.head.startswith(b"\xd0\xcf\x11\xe0"):
            raise unreadable(f"this is an old .xls or .doc file, or has a password; {_SAVE_AGAIN}")
        elif opened := _decompressed(stream):
            yield from members(opened[1], name, opened[0], depth + 1)
        else:
            yield Member(name, stream)
    except FeenError as error:
        yield Member(name, error)


def _decompressed(stream: Stream) -> tuple[str, object] | None:
    head = stream.head
    if head.startswith(b"\x1f\x8b"):
        import gzip

        return "gzip", gzip.GzipFile(fileobj=io.BufferedReader(stream))
    if head.startswith(b"BZh") and head[4:5] in (b"1", b"\x17"):
        import bz2

        return "bzip2", bz2.BZ2File(io.BufferedReader(stream))
    if head.startswith(b"\xfd7zXZ\x00"):
        import lzma

        return "xz", lzma.LZMAFile(io.BufferedReader(stream))
    if head.startswith(b"\x28\xb5\x2f\xfd") or head[1:4] == b"\x2a\x4d\x18":
        try:
            from compression import zstd  # type: ignore[import-not-found,unused-ignore]
        except ImportError:
            raise unreadable(
                "Zstandard needs Python 3.14; before that, use: zstd -dc FILE | feen convert"
            ) from None
        return "Zstandard", zstd.ZstdFile(io.BufferedReader(stream))
    return None


def _zip_members(stream: Stream, outer_name: str, depth: int) -> Iterator[Member]:
    import zipfile

    try:
        archive = zipfile.ZipFile(_seekable(stream, depth))
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
        raise _damaged("zip") from None
    with archive:
        names = set(archive.namelist())
        if "xl/workbook.xml" in names:
            yield Member(outer_name, archive)
            return
        for part, kind in _OFFICE_PARTS.items():
            if part in names and ("mimetype" in names or part != "content.xml"):
                raise unreadable(f"this is {kind}, which feen does not read; {_SAVE_AGAIN}")
        for member in archive.infolist():
            name = member.filename
            if not name or name.endswith("/") or name.rpartition("/")[2].startswith("."):
                continue
            # The other methods expand without a limit.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or member.flag_bits & 1:
                yield Member(
                    name, unreadable("this has a password or an unusual compression; unpack it first")
                )
                continue
            try:
                file = archive.open(member)
            except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError, OverflowError):
                yield Member(name, _damaged("zip"))
                continue
            with file:
                yield from members(file, name, "zip", depth + 1)


def _seekable(stream: Stream, depth: int) -> IO[bytes]:
    """A zip's index is at its end, so one from a pipe is stored first."""
    if not depth and hasattr(stream.file, "seekable") and stream.file.seekable():
        return stream.file
    import shutil
    import tempfile

    copy = tempfile.TemporaryFile()  # noqa: SIM115 (it goes when the archive does)
    shutil.copyfileobj(stream, copy)
    return copy
