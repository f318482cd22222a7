"""Working through a file's entries in several processes, in order and in little memory."""

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from itertools import cycle
from typing import Any, TypeVar

from feen._cli.console import UsageError
from feen._files.entry import Entry

Result = TypeVar("Result")
# One end of a pipe. Its class differs on Windows.
Pipe = Any
# In characters: some tens of milliseconds of work.
_BATCH = 64_000
_WAITING_FOR_EACH = 3


@contextmanager
def workers(
    work: Callable[[Entry], Result], jobs: int
) -> Iterator[Callable[[Iterable[Entry]], Iterator[tuple[Entry, Result]]]]:
    """Gives a function from entries to each of them with its result. `work` must pickle."""
    if jobs == 1:
        yield lambda entries: ((entry, work(entry)) for entry in entries)
        return
    import multiprocessing

    # Each has a pipe of its own. The standard pools share one, and hang if a worker is killed as it writes.
    pipes = []
    with ExitStack() as stack:
        for _ in range(jobs):
            ours, theirs = multiprocessing.Pipe()
            worker = multiprocessing.Process(target=_serve, args=(theirs, work), daemon=True)
            worker.start()
            stack.callback(worker.join)
            stack.callback(worker.kill)
            theirs.close()
            pipes.append(ours)
        yield partial(_in_order, pipes)


def _in_order(pipes: list[Pipe], entries: Iterable[Entry]) -> Iterator[tuple[Entry, Any]]:
    waiting: deque[tuple[list[Entry], Pipe]] = deque()
    for batch, pipe in zip(_batches(entries), cycle(pipes)):
        with _worker_needed():
            # Plain tuples pickle several times faster than named ones.
            pipe.send(list(map(tuple, batch)))
        waiting.append((batch, pipe))
        if len(waiting) > len(pipes) * _WAITING_FOR_EACH:
            yield from _results(*waiting.popleft())
    for batch, pipe in waiting:
        yield from _results(batch, pipe)


def _results(batch: list[Entry], pipe: Pipe) -> Iterator[tuple[Entry, Any]]:
    with _worker_needed():
        return zip(batch, pipe.recv(), strict=True)


@contextmanager
def _worker_needed() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise UsageError("one of the jobs was stopped from outside, perhaps for lack of memory") from None


def _batches(entries: Iterable[Entry]) -> Iterator[list[Entry]]:
    batch: list[Entry] = []
    size = 0
    for entry in entries:
        batch.append(entry)
        size += len(entry.text) + 20
        if entry.tags:
            size += sum(len(tag.value) for tag in entry.tags)
        if size > _BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _serve(pipe: Pipe, work: Callable[[Entry], object]) -> None:
    """Ctrl-C and a hang-up are for the main process. If that is killed, this one must not stay behind."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    import multiprocessing
    import pickle
    import threading
    from concurrent.futures import ThreadPoolExecutor

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()
    # The main process may be sending too, and so not yet listening.
    sender = ThreadPoolExecutor(1)
    with suppress(EOFError, ConnectionError):
        while True:
            results = [work(Entry._make(entry)) for entry in pipe.recv()]
            sender.submit(pipe.send_bytes, pickle.dumps(results))
