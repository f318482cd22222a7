"""Sorting the arguments into files and positions, opening them, and the file that a command writes."""

import io
import os
import re
import shlex
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import cast

from feen._cli.console import Console, UsageError
from feen._errors import FeenError
from feen._excerpt import printable
from feen._files.entry import Entry, Options
from feen._files.layouts import Layout
from feen._files.read_entries import parts
from feen._games.catalogue.by_name import listed_game
from feen._loading import regex
from feen._reading import read

_PATH_LIKE = regex(r"\A(?:\.{1,2}|~|[A-Za-z]:)[/\\]|\.[A-Za-z][A-Za-z0-9]{0,4}\Z")
_POSITION_LIKE = regex(
    r"""
    \^ | /\s | \s/ | \s./.\Z | /.*\s.?/.?\Z     # FEEN's marks, hands or turn
    | /.*\s[wbr](?:\s|\Z)                       # a side to move
    | :// | \A(?:position|s?fen|startpos)[\s:]  # a link or a label
    | \A1\.\s?N?[a-h][3-4]\s                    # a game's first move
    """,
    re.IGNORECASE | re.VERBOSE,
)
_RANK_LIKE = regex(r"(?=.*[1-9])[kqrbnplsgaceh+~1-9]{1,18}", re.IGNORECASE)
_TURN_LIKE = regex(r"[wbr]|[A-Za-z]/[A-Za-z]|moves")
_PROGRESS_EVERY = 512
# In characters.
_READ_AHEAD = 16_000


@dataclass(frozen=True, eq=False)
class Input:
    name: str
    layout: Layout
    is_file: bool = True
    # Whether more of its entries may follow those of other inputs.
    comes_again: bool = False

    def place(self, line: int) -> str:
        return f"{printable(self.name)}:{line}"


def options_of(arguments: Namespace) -> Options:
    return Options(
        arguments.source,
        arguments.game,
        arguments.ply,
        arguments.column,
        arguments.encoding,
        games=tuple(arguments.games),
        fits=arguments.choice.search and arguments.choice.search.fits,
    ).checked()


def _is_position(argument: str) -> bool:
    """Whether an argument that names no file was meant as a position, even a faulty one."""
    with suppress(FeenError):
        read(argument)
        return True
    if _PATH_LIKE.search(argument) and "://" not in argument:
        return False
    has_ranks = sum(bool(_RANK_LIKE.fullmatch(part)) for part in argument.split("/")) >= 4
    return (
        has_ranks or "\n" in argument or len(argument) > 1000 or _POSITION_LIKE.search(argument) is not None
    )


def _require_quotes(arguments: list[str]) -> None:
    """A shell cuts an unquoted FEN into words, and the first of them is another position."""
    words = [argument for argument in arguments if not os.path.lexists(argument)]
    if any(map(_TURN_LIKE.fullmatch, words[1:])):
        raise UsageError("this looks like one position cut into words; put all of it in quotes")


def sources(arguments: list[str], options: Options, console: Console) -> Iterator[Input]:
    _require_quotes(arguments)
    for number, argument in enumerate(arguments or ["-"], 1):
        if argument == "-":
            yield from _file_sources("<stdin>", None, options, console)
        elif os.path.lexists(argument) or not _is_position(argument):
            yield from _file_sources(argument, argument, options, console)
        else:
            entry = Entry(1, argument.count("\n") + 1, argument)
            yield Input(f"<argument {number}>", Layout("one position", iter([entry])), is_file=False)


def _file_sources(name: str, path: str | None, options: Options, console: Console) -> Iterator[Input]:
    try:
        with ExitStack() as stack:
            file = _standard_input(console) if path is None else stack.enter_context(open(path, "rb"))
            for member, layout, _ in parts(file, options):
                entries = _watched(name, file, layout.entries, console)
                yield Input(f"{name}/{member}" if member else name, layout._replace(entries=entries))
    except FileNotFoundError:
        hint = " (if this is a position, put all of it in quotes)" if "/" in name and "." not in name else ""
        if game := listed_game(name):
            hint = f' (for the start of that game, give "{game.id}: startpos")'
        console.complain(f"{name}: no such file{hint}")
    except OSError as error:
        console.complain(f"{name}: cannot be read: {error.strerror}")


def _watched(
    name: str, file: io.BufferedReader, entries: Iterator[Entry], console: Console
) -> Iterator[Entry]:
    """The entries, with progress shown as they go."""
    size = os.fstat(file.fileno()).st_size if file.seekable() else 0
    try:
        for count, entry in enumerate(_read_ahead(entries) if size else entries, 1):
            yield entry
            if count % _PROGRESS_EVERY == 0:
                console.progress(name, entry.last_line, file.tell() / size if size else None)
    except OSError as error:
        console.complain(f"{name}: cannot be read: {error.strerror}")


def _read_ahead(entries: Iterator[Entry]) -> Iterator[Entry]:
    """To split off many entries and then read them is quicker than to take turns. A pipe's must not wait."""
    waiting, size = [], 0
    try:
        for entry in entries:
            waiting.append(entry)
            size += len(entry.text) + len(entry.row) + 20
            if size > _READ_AHEAD:
                yield from waiting
                waiting, size = [], 0
    except OSError:
        yield from waiting
        raise
    yield from waiting


def _standard_input(console: Console) -> io.BufferedReader:
    if sys.stdin is None:
        raise OSError(0, "it is closed")
    if sys.stdin.isatty():
        console.say(f"type one position on each line; {'Ctrl-Z' if os.name == 'nt' else 'Ctrl-D'} ends")
    return cast(io.BufferedReader, sys.stdin.buffer)


# The file that a command writes. It replaces no input, and no file once an input has failed.


class _NothingToKeepError(Exception):
    """Leaves the output file as it was."""


def require_output_by_option(arguments: Namespace, command: str) -> None:
    """Many programs take the file to write as their last argument."""
    *others, last = arguments.inputs or ["-"]
    if not others or arguments.output is not None or os.path.lexists(last):
        return
    if _PATH_LIKE.search(last) and not _is_position(last):
        how = shlex.join(["feen", command, *others[:3], "-o", last])
        raise UsageError(f"{last}: no such file; to write it, give it after -o, as in: {how}")


@contextmanager
def output_guarded(arguments: Namespace, console: Console) -> Iterator[None]:
    """The file is opened inside this."""
    output = arguments.output
    for name in [*(arguments.inputs or ["-"]), *arguments.games_files]:
        with suppress(OSError, ValueError, AttributeError):
            found = os.fstat(sys.stdin.fileno()) if name == "-" else os.stat(name)
            if os.path.samestat(found, os.stat(output)) and os.path.isfile(output):
                raise UsageError(f"{output} is also the input; give --output another name")
    try:
        yield
    except _NothingToKeepError:
        console.position_failed()
        console.say(f"{output} was not written")


def require_all_input(count: int, console: Console) -> None:
    """Before the file is closed. `count` is how many entries it has."""
    if not count or console.is_incomplete:
        raise _NothingToKeepError
