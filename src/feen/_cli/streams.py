"""The standard streams, as different systems and shells hand them over."""

import errno
import io
import os
import sys
from contextlib import suppress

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


def send(text: str, *, flush: bool = False) -> None:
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
