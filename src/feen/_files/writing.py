"""From records to a file."""

import io
import json
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from typing import IO, Any

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._files.replacing import replacing
from feen._formats import table
from feen._formats.format import Format
from feen._formats.registry import format_named
from feen._formats.results import Reading
from feen._formats.writing import write_record, write_tree
from feen._position import Position
from feen._record import Record, as_record
from feen._record.notes import Note, NoteCode
from feen._record.tree import MoveTree

_MOST_COLUMNS = 1000
# The module that compresses as each suffix promises, or "" if there is none.
COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma", ".zip": "zipfile", ".zst": "compression.zstd"}
COMPRESSORS |= dict.fromkeys(
    [".7z", ".br", ".bzip2", ".gzip", ".lz", ".lz4", ".lzma", ".rar", ".z", ".zstd"], ""
)
COMPRESSORS |= dict.fromkeys([".tar", ".tbz2", ".tgz", ".txz"], "")


@contextmanager
def joined(format: Format, write: Callable[[str], object]) -> Iterator[Callable[[str], object]]:
    """Gives a function that takes each record's text, and puts between them what a file of them needs."""
    if format is table.FORMAT:
        with _one_table(write) as add:
            yield add
        return
    gap = ""

    def add_text(text: str) -> None:
        nonlocal gap
        write(f"{gap}{text}\n")
        gap = format.separator + "\n"

    yield add_text if format.many_lines else lambda text: write(text + "\n")


@contextmanager
def _one_table(write: Callable[[str], object]) -> Iterator[Callable[[str], None]]:
    """The header needs every record's tags, so the rows wait in a temporary file."""
    import csv
    import tempfile

    columns: dict[str, None] = {}

    def add(text: str) -> None:
        try:
            header, cells = csv.reader(io.StringIO(text, newline=""))
        except csv.Error:
            raise FeenError(ErrorCode.INPUT_TOO_LONG, "a tag is too long for a table's cell") from None
        row = dict(zip(map(table.as_given, header), map(table.as_given, cells), strict=True))
        if len(columns.keys() | row.keys()) > _MOST_COLUMNS:
            raise FeenError(ErrorCode.INPUT_TOO_LONG, f"a table can have at most {_MOST_COLUMNS:,} columns")
        columns.update(dict.fromkeys(row))
        rows.write(json.dumps(row) + "\n")

    with tempfile.TemporaryFile("w+", encoding="ascii") as rows:
        yield add
        rows.seek(0)
        if columns:
            write(table.write_line(columns) + "\n")
        for row in map(json.loads, rows):
            write(table.write_line(row.get(name, "") for name in columns) + "\n")


@contextmanager
def whole_file(path: "str | os.PathLike[str]") -> Iterator[IO[str]]:
    """A text file, compressed as its name says, that takes the place of `path` once all of it is written."""
    with ExitStack() as stack:
        name, suffix = os.path.splitext(os.path.basename(path))
        module = _compressor(name, suffix.lower())
        file: Any = stack.enter_context(replacing(path))
        if suffix.lower() == ".zip":
            archive = stack.enter_context(module.ZipFile(file, "w", module.ZIP_DEFLATED))
            file = stack.enter_context(archive.open(name, "w", force_zip64=True))
        elif module:
            file = stack.enter_context(module.open(file, "wb"))
        yield stack.enter_context(io.TextIOWrapper(file, "utf-8", "replace", newline=""))


def _compressor(name: str, suffix: str) -> Any:
    if suffix not in COMPRESSORS:
        return None
    if name.lower().endswith(".tar"):
        suffix = ".tar"
    with suppress(ImportError):
        if COMPRESSORS[suffix]:
            return import_module(COMPRESSORS[suffix])
    reason = " before Python 3.14" if suffix == ".zst" else ""
    message = f"feen cannot write a {suffix} file{reason}; end the name in .gz, .bz2, .xz or .zip"
    raise FeenError(ErrorCode.INVALID_ARGUMENT, message)


def write_all(
    records: Iterable[Position | Record | Reading | MoveTree],
    target: "str | os.PathLike[str] | IO[bytes] | IO[str]",
    format: str,
) -> tuple[Note, ...]:
    r"""Write positions, records or trees to a path, or to a file open as bytes or text, one at a time.

    Returns the first note of each kind on what was lost. A path is written whole, or left as it was.

    >>> import io
    >>> file = io.StringIO()
    >>> feen.write_all([feen.parse("k^7/8/1K^6/8/8/8/8/7R / W/w")], file, "fen")
    ()
    >>> file.getvalue()
    'k7/8/1K6/8/8/8/8/7R w - - 0 1\n'
    """
    chosen = format_named(format)
    if isinstance(target, (str, os.PathLike)):
        with whole_file(target) as file:
            return write_all(records, file, format)
    if not hasattr(target, "write"):
        raise wrong_type("a path or an open file", target)
    firsts: dict[NoteCode, Note] = {}
    with joined(chosen, _text_writer(target)) as add:
        for number, record in enumerate(records, 1):
            try:
                if isinstance(record, MoveTree):
                    writing = write_tree(record, chosen)
                else:
                    writing = write_record(as_record(record), chosen)
            except FeenError as error:
                raise FeenError(error.code, f"position {number:,}: {error.message}") from None
            add(writing.text)
            for note in writing.notes:
                firsts.setdefault(note.code, note)
    return tuple(firsts.values())


def _text_writer(file: Any) -> Callable[[str], object]:
    try:
        file.write("")
    except TypeError:
        return lambda text: file.write(text.encode("utf-8", "replace"))
    return lambda text: file.write(text)
