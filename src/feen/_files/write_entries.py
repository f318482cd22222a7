"""From records to a file."""

import codecs
import io
import json
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Any

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._files.replacing import replacing
from feen._files.sources import require_readings
from feen._files.suffixes import FilePath, compressor_of, encoding_to_write, format_to_write, suffix_of
from feen._formats import table
from feen._formats.format import Format
from feen._formats.registry import format_named
from feen._formats.shogi import jkf
from feen._formats.stated_encodings import restated
from feen._position import Position
from feen._reading.converting import checked_moves, written_value
from feen._reading.results import Reading
from feen._record import Record
from feen._record.notes import LaterTags, Note, NoteCode
from feen._record.tree import MoveTree
from feen._wording import listed

TextSink = Callable[[str], object]

_MOST_COLUMNS = 1000


@contextmanager
def joined(format: Format, write: TextSink) -> Iterator[TextSink]:
    """Gives a function that takes each record's text, and puts between them what a file of them needs."""
    if format is table.FORMAT or format is jkf.FORMAT:
        with (_one_table if format is table.FORMAT else _one_json_value)(write) as add:
            yield add
        return
    gap = ""

    def add_text(text: str) -> None:
        nonlocal gap
        write(f"{gap}{text}\n")
        gap = format.separator + "\n"

    yield add_text if format.many_lines else lambda text: write(text + "\n")


@contextmanager
def entries_to(path: FilePath, format: Format) -> Iterator[TextSink]:
    """As `joined`, into a file that is all that its name promises."""
    with whole_file(path, encoding_to_write(path)) as file:
        write = _text_writer(file)
        with _one_json_value(write) if suffix_of(path) == ".json" else joined(format, write) as add:
            yield add


@contextmanager
def _one_json_value(write: TextSink) -> Iterator[TextSink]:
    """One entry stands alone, and any other number are a list."""
    count, waiting = 0, ""

    def add(text: str) -> None:
        nonlocal count, waiting
        if count:
            write(f"[\n{waiting},\n" if count == 1 else f"{waiting},\n")
        count, waiting = count + 1, text

    yield add
    write({0: "[]\n", 1: f"{waiting}\n"}.get(count, f"{waiting}\n]\n"))


@contextmanager
def _one_table(write: TextSink) -> Iterator[TextSink]:
    """The header needs every record's tags, so the rows wait in a temporary file."""
    import tempfile

    columns: dict[str, None] = {}

    def add(text: str) -> None:
        header, cells = table.rows_in(io.StringIO(text, newline=""), len(text))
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
def whole_file(path: FilePath, encoding: str = "utf-8") -> Iterator[IO[str]]:
    """A text file, compressed as its name says, that takes the place of `path` once all of it is written."""
    with ExitStack() as stack:
        name, suffix = os.path.splitext(os.path.basename(path))
        module = compressor_of(path)
        file: Any = stack.enter_context(replacing(path))
        if suffix.lower() == ".zip":
            archive = stack.enter_context(module.ZipFile(file, "w", module.ZIP_DEFLATED))
            file = stack.enter_context(archive.open(name, "w", force_zip64=True))
        elif suffix.lower() == ".gz":
            # Left to itself, gzip would record the name of the draft.
            file = stack.enter_context(module.GzipFile(name, "wb", fileobj=file))
        elif module:
            file = stack.enter_context(module.open(file, "wb"))
        # All that UTF-8 cannot hold is half of a surrogate pair, which is no character.
        errors = "replace" if encoding == "utf-8" else "strict"
        yield stack.enter_context(io.TextIOWrapper(file, encoding, errors, newline=""))


def write_all(
    records: Iterable[Position | Record | Reading | MoveTree],
    target: "str | os.PathLike[str] | IO[bytes] | IO[str]",
    format: str | None = None,
    *,
    moves: bool | None = None,
) -> tuple[Note, ...]:
    r"""Write positions, records, readings or trees to a path or an open file, each as `write` does.

    Returns the first note of each kind on what was lost, and then any tags that only later ones name. A path
    is written whole, or left as it was. Its name gives the format if none is given, and is refused if it
    promises another.

    >>> import io
    >>> file = io.StringIO()
    >>> feen.write_all([feen.parse("k^7/8/1K^6/8/8/8/8/7R / W/w")], file, "fen")
    ()
    >>> file.getvalue()
    'k7/8/1K6/8/8/8/8/7R w - - 0 1\n'
    """
    require_readings(records, "an iterable of positions, records, readings or trees")
    chosen, moves = None if format is None else format_named(format), checked_moves(moves)
    if isinstance(target, (str, os.PathLike)):
        chosen = format_to_write(target, chosen)
    elif not hasattr(target, "write"):
        raise wrong_type("a path or an open file", target)
    if chosen is None:
        raise FeenError(
            ErrorCode.INVALID_ARGUMENT, 'give a format, or a path whose name has one, such as "games.pgn"'
        )
    firsts: dict[NoteCode, Note] = {}
    later_tags = LaterTags()
    encoding = encoding_to_write(target) if isinstance(target, (str, os.PathLike)) else _encoding_of(target)
    is_path = isinstance(target, (str, os.PathLike))
    with entries_to(target, chosen) if is_path else joined(chosen, _text_writer(target)) as add:  # type: ignore[arg-type]
        for number, record in enumerate(records, 1):
            try:
                writing = written_value(record, chosen, moves)
                add(writing.text)
            except FeenError as error:
                error.message = f"position {number:,}: {error.message}"
                raise
            for note in (*writing.notes, *notes_on_twins(writing.text, encoding)):
                later_tags.add(note, number, is_given=firsts.setdefault(note.code, note) == note)
    return (*firsts.values(), *(note for _, note in later_tags.notes()))


def notes_on_twins(text: str, encoding: str) -> tuple[Note, ...]:
    """Shift-JIS has one code for two characters, such as a wave dash and a wide tilde."""
    if encoding != "cp932":
        return ()
    back = {char: char.encode(encoding, "ignore").decode(encoding) for char in dict.fromkeys(text)}
    changes = [f"{quote(char)} as {quote(twin)}" for char, twin in back.items() if twin not in (char, "")]
    message = f"Shift-JIS reads back {listed(changes)}; a name that ends in .kifu or .ki2u keeps UTF-8"
    return (Note(NoteCode.CHARACTERS_REPLACED, message),) if changes else ()


def _encoding_of(file: object) -> str:
    return codecs.lookup(getattr(file, "encoding", None) or "utf-8").name


def _text_writer(file: Any) -> TextSink:
    try:
        file.write("")
    except TypeError:
        return lambda text: file.write(text.encode("utf-8", "replace"))
    encoding = _encoding_of(file)
    if encoding.startswith("utf"):
        return lambda text: file.write(text)

    def write(text: str) -> None:
        try:
            file.write(restated(text, encoding))
        except UnicodeEncodeError as error:
            lacked = quote(error.object[error.start])
            message = f"the file's encoding, {encoding}, has no {lacked}; use UTF-8"
            if encoding == "cp932":
                message = f"Shift-JIS has no {lacked}; end the name in .kifu or .ki2u, which are UTF-8"
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message) from None

    return write
