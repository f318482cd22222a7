"""Everything that the commands print, the streams that they print to, and the exit status."""

import errno
import io
import os
import sys
import time
from contextlib import suppress

from feen._errors import ErrorCode, FeenError
from feen._excerpt import printable, underline
from feen._loading import regex

_STANDARD_OUTPUT_HANDLE = -11
_UNDERSTAND_ESCAPES = 0x0004


class _ClosedOutput(io.TextIOBase):
    """Fails only when written to, so that a command with --output still works."""

    def write(self, text: str) -> int:
        raise OSError(errno.EBADF, "it is closed", "standard output")


def prepare_streams() -> None:
    if sys.stdout is None:
        sys.stdout = _ClosedOutput()
    if sys.stderr is None:
        sys.stderr = io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file of KIF must not depend on the system's code page.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _send(text: str, *, flush: bool = False) -> None:
    """Write to standard output. Windows reports a closed pipe as an invalid argument."""
    try:
        if text:
            sys.stdout.write(text)
        if flush:
            sys.stdout.flush()
    except OSError as error:
        if error.errno == errno.EINVAL:
            raise BrokenPipeError(errno.EPIPE, "Broken pipe") from None
        raise


def discard_output() -> None:
    """After a failed write, Python would flush again on exit and print the same failure as a traceback."""
    with suppress(io.UnsupportedOperation):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def shows_color() -> bool:
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        # The classic console prints colour codes as text until it is asked to understand them.
        import ctypes

        kernel = ctypes.windll.kernel32
        handle, mode = kernel.GetStdHandle(_STANDARD_OUTPUT_HANDLE), ctypes.c_ulong()
        if not kernel.GetConsoleMode(handle, ctypes.byref(mode)):
            return False
        return bool(kernel.SetConsoleMode(handle, mode.value | _UNDERSTAND_ESCAPES))
    return True


_PROGRESS_DELAY = 1.0
_PROGRESS_INTERVAL = 0.2


# The library's advice names the option and then Python's argument.
_FOR_PYTHON = regex(r"(--[a-z]++) or (?:[a-z]++=(?:True)?|load_games)|; [^;]* feen\.read(?:_all)?\Z")


def for_shell(message: object) -> str:
    """A message or a note of the library's, without what only a Python program could do."""
    return _FOR_PYTHON.sub(r"\1", str(message))


def said(message: object) -> str:
    return printable(for_shell(message))


class UsageError(Exception):
    """The command cannot go on. The message is one line."""


class Console:
    def __init__(self) -> None:
        self.status = 0
        self.faults = 0
        # What to say if there was nothing to work on.
        self.no_position = "the input holds no position"
        # Whether some input could not be read to its end.
        self.is_incomplete = False
        self._is_terminal = sys.stdout.isatty()
        self._progress_width = 0
        self._next_progress = time.monotonic() + _PROGRESS_DELAY

    def out(self, text: str) -> None:
        if self._is_terminal:
            self._clear_progress()
        _send(text + "\n")

    def write(self, text: str) -> None:
        """Data, which may hold users' text. A terminal gets its control characters as escapes."""
        if self._is_terminal:
            self._clear_progress()
            text = "\n".join(printable(line) for line in text.split("\n"))
        _send(text)

    def err(self, text: str) -> None:
        self._clear_progress()
        sys.stderr.write(text + "\n")

    def say(self, text: str) -> None:
        """One line about the run itself."""
        self.flush()
        self.err(f"feen: {said(text)}")

    def complain(self, text: str) -> None:
        self.status, self.is_incomplete = 2, True
        self.say(text)

    def position_failed(self, error: FeenError | None = None) -> None:
        is_unreadable = error is not None and error.code is ErrorCode.UNREADABLE_FILE
        self.status = max(self.status, 2 if is_unreadable else 1)

    def progress(self, name: str, lines: int, fraction: float | None) -> None:
        if time.monotonic() >= self._next_progress and sys.stderr.isatty():
            self._next_progress = time.monotonic() + _PROGRESS_INTERVAL
            text = f"{printable(name)[-40:]}: {lines:,} lines" + (f" ({fraction:.0%})" if fraction else "")
            sys.stderr.write("\r" + text.ljust(self._progress_width))
            sys.stderr.flush()
            self._progress_width = len(text)

    def flush(self) -> None:
        self._clear_progress()
        _send("", flush=True)

    def _clear_progress(self) -> None:
        if self._progress_width:
            sys.stderr.write("\r" + " " * self._progress_width + "\r")
            sys.stderr.flush()
            self._progress_width = 0


def describe(error: FeenError, place: str, indent: int) -> str:
    """`FILE:LINE:COLUMN: message`, and the span underlined."""
    head = f"{place}:{indent + (error.offset or 0) + 1}: {said(error.message)}"
    if not isinstance(error.text, str) or not error.text:
        return head
    return f"{head}\n{underline(error.text, error.offset or 0, error.end or 0)}"
