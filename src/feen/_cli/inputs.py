"""Telling files from positions among the arguments, and opening them."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from typing import cast

from feen._cli.console import Console
from feen._cli.lines import Line, read_lines
from feen._errors import FeenError
from feen._excerpt import printable
from feen._formats import read

_PATH_LIKE = re.compile(r"\A(?:\.{1,2}|~|[A-Za-z]:)[/\\]|\.[A-Za-z][A-Za-z0-9]{0,4}\Z")
_POSITION_LIKE = re.compile(
    r"""
    \^ | /\s | \s/ | \s./.\Z | /.*\s.?/.?\Z     # FEEN's marks, hands or turn
    | /.*\s[wbr](?:\s|\Z)                       # a side to move
    | \A[^/]+(?:/\w*){6}.*[1-9]                 # seven or more ranks
    | :// | \A(?:position|s?fen|startpos)[\s:]  # a link or a label
    """,
    re.IGNORECASE | re.VERBOSE,
)
_PROGRESS_EVERY = 512


@dataclass(frozen=True)
class Source:
    name: str
    lines: Iterator[Line]

    def place(self, line: Line) -> str:
        return f"{printable(self.name)}:{line.number}"


def _is_position(argument: str) -> bool:
    """Whether an argument that names no file was meant as a position, even a faulty one."""
    if _PATH_LIKE.search(argument):
        return False
    try:
        read(argument)
    except FeenError:
        return _POSITION_LIKE.search(argument[:1000]) is not None or len(argument) > 1000
    return True


def sources(arguments: list[str], console: Console) -> Iterator[Source]:
    for number, argument in enumerate(arguments or ["-"], 1):
        if argument == "-":
            yield Source("<stdin>", _file_lines("<stdin>", None, console))
        elif os.path.lexists(argument) or not _is_position(argument):
            yield Source(argument, _file_lines(argument, argument, console))
        else:
            yield Source(f"<argument {number}>", iter([Line(1, 0, argument)]))


def _file_lines(name: str, path: str | None, console: Console) -> Iterator[Line]:
    try:
        with ExitStack() as stack:
            file = _standard_input(console) if path is None else stack.enter_context(open(path, "rb"))
            size = os.fstat(file.fileno()).st_size if file.seekable() else 0
            lines = read_lines(file)
            stack.callback(lines.close)
            for count, line in enumerate(lines, 1):
                yield line
                if count % _PROGRESS_EVERY == 0:
                    console.progress(name, line.number, file.tell() / size if size else None)
    except FileNotFoundError:
        hint = " (if this is a position, put all of it in quotes)" * ("/" in name and "." not in name)
        console.complain(f"{name}: no such file{hint}")
    except OSError as error:
        console.complain(f"{name}: cannot be read: {error.strerror}")
    except EOFError as error:
        console.position_failed()
        console.say(f"{name}: {error}")


def _standard_input(console: Console) -> io.BufferedReader:
    if sys.stdin is None:
        raise OSError(0, "it is closed")
    if sys.stdin.isatty():
        console.say(f"type one position on each line; {'Ctrl-Z' if os.name == 'nt' else 'Ctrl-D'} ends")
    return cast(io.BufferedReader, sys.stdin.buffer)
