"""The file that a command writes. It replaces no input, and no file once an input has failed."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from feen._cli.console import Console, UsageError


class _NothingToKeepError(Exception):
    """Leaves the output file as it was."""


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
