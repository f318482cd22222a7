"""The `feen` command."""

import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress

from feen._cli.arguments import parse_arguments
from feen._cli.console import Console, UsageError, discard_output, prepare_streams
from feen._errors import FeenError

# What a shell reports for a program that these signals ended.
_INTERRUPTED, _PIPE_CLOSED, _BY_SIGNAL = 130, 141, 128
# Windows has no SIGHUP.
_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class _Terminated(BaseException):
    """One of those signals, raised so that it cleans up as Ctrl-C does."""


def _terminate(number: int, _: object) -> None:
    # A second signal must not cut the cleaning up short.
    for each in _ENDING_SIGNALS:
        signal.signal(each, signal.SIG_IGN)
    raise _Terminated(number)


@contextmanager
def _tidy_termination() -> Iterator[None]:
    with ExitStack() as stack:
        with suppress(ValueError):  # Only the main thread can take signals.
            for each in _ENDING_SIGNALS:
                # Under nohup, it is ignored and must stay so.
                if signal.getsignal(each) != signal.SIG_IGN:
                    stack.callback(signal.signal, each, signal.signal(each, _terminate))
        yield


def main(argv: Sequence[str] | None = None) -> int:
    prepare_streams()
    console = Console()
    try:
        try:
            arguments = parse_arguments(sys.argv[1:] if argv is None else argv, console.say)
            with _tidy_termination():
                arguments.run(arguments, console)
        finally:
            console.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except _Terminated as ending:
        return _BY_SIGNAL + int(ending.args[0])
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
