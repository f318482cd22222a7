import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from feen._cli import main

FEEN = [sys.executable, "-m", "feen"]
posix_only = pytest.mark.skipif(
    os.name != "posix", reason="needs Unix's shell, signals, limits or permissions"
)


def scripts_of(environment):
    return environment / ("bin" if os.name == "posix" else "Scripts")


def allow_interrupt():
    """A shell starts background jobs with the signal ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def feen(*arguments, stdin=b"", cwd=None, **env):
    """Exit status, standard output and standard error."""
    done = subprocess.run(
        [*FEEN, *map(str, arguments)],
        input=stdin,
        capture_output=True,
        cwd=cwd,
        env=os.environ | env,
        timeout=300,
    )
    return done.returncode, *(data.decode().replace(os.linesep, "\n") for data in (done.stdout, done.stderr))


def on_terminal(command, **env):
    """Everything that a command writes to a terminal."""
    ours, theirs = pytest.importorskip("pty").openpty()
    env = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **env}
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=theirs, stderr=theirs, env=env):
        os.close(theirs)
        seen = b""
        with suppress(OSError):
            while chunk := os.read(ours, 65536):
                seen += chunk
    os.close(ours)
    return seen.decode()


def in_process(capsys, *arguments):
    """As `feen` gives, in a hundredth of the time. It has no standard input."""
    status = main(list(map(str, arguments)))
    return status, *capsys.readouterr()
