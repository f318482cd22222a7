"""Working through a file's entries in several processes, in order and in little memory."""

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from feen._cli.console import UsageError
from feen._files.entry import Entry

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Result = TypeVar("Result")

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
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker)
    try:
        yield partial(_in_order, pool, work, jobs * _WAITING_FOR_EACH)
    except BrokenExecutor:
        raise UsageError("one of the jobs was stopped from outside, perhaps for lack of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _in_order(
    pool: "Executor", work: Callable[[Entry], Result], most_waiting: int, entries: Iterable[Entry]
) -> Iterator[tuple[Entry, Result]]:
    waiting: deque[tuple[list[Entry], Future[list[Result]]]] = deque()
    for batch in _batches(entries):
        # Plain tuples pickle several times faster than named ones.
        waiting.append((batch, pool.submit(_work_through, work, list(map(tuple, batch)))))
        if len(waiting) > most_waiting:
            done, future = waiting.popleft()
            yield from zip(done, future.result(), strict=True)
    for done, future in waiting:
        yield from zip(done, future.result(), strict=True)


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


def _work_through(work: Callable[[Entry], Result], batch: list[tuple[Any, ...]]) -> list[Result]:
    return list(map(work, map(Entry._make, batch)))


def _start_worker() -> None:
    """Ctrl-C is for the main process to handle. If that process is killed, this one must not stay behind."""
    import multiprocessing
    import threading

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=end_with_parent, daemon=True).start()
