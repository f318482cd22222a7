"""The `feen` command."""

import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress

from feen._cli.arguments import parse_arguments
from feen._cli.console import Console, UsageError
from feen._cli.streams import discard_output, prepare_streams
from feen._errors import FeenError

# What a shell reports for a program that these signals ended.
_INTERRUPTED, _PIPE_CLOSED, _TERMINATED = 130, 141, 143


class _Terminated(BaseException):
    """SIGTERM, raised so that it cleans up as Ctrl-C does."""


def _terminate(*_: object) -> None:
    # A second signal must not cut the cleaning up short.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    raise _Terminated


@contextmanager
def _tidy_termination() -> Iterator[None]:
    with ExitStack() as stack:
        with suppress(ValueError):  # Only the main thread can take signals.
            stack.callback(signal.signal, signal.SIGTERM, signal.signal(signal.SIGTERM, _terminate))
        yield


def main(argv: Sequence[str] | None = None) -> int:
    prepare_streams()
    console = Console()
    try:
        try:
            arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
            with _tidy_termination():
                arguments.run(arguments, console)
        finally:
            console.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except _Terminated:
        return _TERMINATED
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
