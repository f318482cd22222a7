"""The `feen` command."""

import io
import os
import sys
from collections.abc import Sequence

from feen._cli.arguments import parse_arguments
from feen._cli.console import Console, UsageError
from feen._errors import FeenError

# What a shell reports for a program that these signals ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file of KIF must not depend on the system's code page.
            stream.reconfigure(
                encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace"
            )
    console = Console()
    try:
        try:
            arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
            arguments.run(arguments, console)
        finally:
            console.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except UsageError as error:
        console.complain(str(error))
    except FeenError as error:
        console.complain(error.message)
    except OSError as error:
        # Python flushes again on exit, and would print the same failure as a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _PIPE_CLOSED
        console.complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    return console.status
