"""Waiting for a condition, where nothing announces it. No test waits for a length of time."""

import time
from contextlib import suppress
from pathlib import Path

_PATIENCE_SECONDS = 120


def until(condition, failure):
    """The first true value of `condition()`. `failure` says what is wrong if there never is one."""
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, failure
        time.sleep(0.02)
    return value


def _threads(pid):
    """The state and the counts of context switches of each thread of a process and of its descendants."""
    for task in Path(f"/proc/{pid}/task").iterdir():
        lines = (task / "status").read_text().splitlines()
        yield [line.split()[1] for line in lines if line.startswith("State:") or "ctxt_switches" in line]
        for child in (task / "children").read_text().split():
            yield from _threads(child)


def until_blocked(process):
    """Waits until a command and all its jobs wait for a pipe. Only Linux shows that: elsewhere it returns."""
    earlier = None

    def has_not_run():
        nonlocal earlier
        with suppress(FileNotFoundError, ProcessLookupError):
            before, earlier = earlier, list(_threads(process.pid))
            return before == earlier and all(state in "SZ" for state, *_ in earlier)

    if Path("/proc/thread-self/children").exists():
        until(has_not_run, "the command never came to rest")
