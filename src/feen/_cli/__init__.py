"""The `feen` command."""

import sys
from collections.abc import Sequence

from feen._cli.arguments import parse_arguments
from feen._cli.console import Console, UsageError
from feen._cli.streams import discard_output, prepare_streams
from feen._errors import FeenError

# What a shell reports for a program that these signals ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    prepare_streams()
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
        discard_output()
        if isinstance(error, BrokenPipeError):
            return _PIPE_CLOSED
        console.complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    return console.status
