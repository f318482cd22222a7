import os
import pty
import subprocess
import sys
from contextlib import suppress

FEEN = [sys.executable, "-m", "feen"]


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
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def on_terminal(command, **env):
    """Everything that a command writes to a terminal."""
    ours, theirs = pty.openpty()
    env = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **env}
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=theirs, stderr=theirs, env=env):
        os.close(theirs)
        seen = b""
        with suppress(OSError):
            while chunk := os.read(ours, 65536):
                seen += chunk
    os.close(ours)
    return seen.decode()
