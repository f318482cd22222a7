"""Everything that the commands print, and the exit status that follows from it."""

import sys
import time

from feen._cli.streams import send
from feen._errors import ErrorCode, FeenError
from feen._excerpt import printable, underline

NO_POSITION = "the input holds no position"
_PROGRESS_DELAY = 1.0
_PROGRESS_INTERVAL = 0.2


class UsageError(Exception):
    """The command cannot go on. The message is one line."""


class Console:
    def __init__(self) -> None:
        self.status = 0
        self.faults = 0
        # Whether some input could not be read to its end.
        self.is_incomplete = False
        self._is_terminal = sys.stdout.isatty()
        self._progress_width = 0
        self._next_progress = time.monotonic() + _PROGRESS_DELAY

    def out(self, text: str) -> None:
        if self._is_terminal:
            self._clear_progress()
        send(text + "\n")

    def write(self, text: str) -> None:
        """Data, which may hold users' text. A terminal gets its control characters as escapes."""
        if self._is_terminal:
            self._clear_progress()
            text = "\n".join(printable(line) for line in text.split("\n"))
        send(text)

    def err(self, text: str) -> None:
        self._clear_progress()
        sys.stderr.write(text + "\n")

    def say(self, text: str) -> None:
        """One line about the run itself."""
        self.flush()
        self.err(f"feen: {printable(text)}")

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
        send("", flush=True)

    def _clear_progress(self) -> None:
        if self._progress_width:
            sys.stderr.write("\r" + " " * self._progress_width + "\r")
            sys.stderr.flush()
            self._progress_width = 0


def describe(error: FeenError, place: str, indent: int) -> str:
    """`FILE:LINE:COLUMN: message`, and the span underlined."""
    head = f"{place}:{indent + (error.offset or 0) + 1}: {printable(error.message)}"
    if not isinstance(error.text, str) or not error.text:
        return head
    return f"{head}\n{underline(error.text, error.offset or 0, error.end or 0)}"
