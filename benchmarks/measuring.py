import gc
import time
import tracemalloc
from itertools import chain
from typing import NamedTuple


def best_times(*functions, rounds=15):
    """Each function's best time in seconds. They take turns, so that all see the same machine."""
    best = [float("inf")] * len(functions)
    for _ in range(rounds):
        for at, function in enumerate(functions):
            start = time.perf_counter()
            function()
            best[at] = min(best[at], time.perf_counter() - start)
    return best


def traced_bytes(function):
    """What the function's result keeps, and the most that it used."""
    gc.collect()
    tracemalloc.start()
    result = function()
    sizes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    del result
    return sizes


def print_table(head, rows):
    print()
    for row in chain([head, ["---"] * len(head)], rows):
        print("| " + " | ".join(row) + " |", flush=True)


HEAD = ["Ours", "Time", "Beside", "Time", "Times faster"]


class Side(NamedTuple):
    """Code to time. Its inputs are `items`, and the file at `path`. What sides `keep` must be equal."""

    title: str
    code: str
    setup: str = ""
    inputs: str = ""  # Their name, if they are not the row's.


def each(title, call, given="x", inputs=""):
    """A side that makes one call for each input `x`. What it is `given` is made before the clock starts."""
    return Side(title, f"for x in items: {call}", f"items = [{given} for x in items]", inputs)


def figures(ours, mine, peer, theirs):
    return [
        ours.title,
        f"{mine * 1e6:,.2f} µs",
        peer.title,
        f"{theirs * 1e6:,.2f} µs",
        f"{theirs / mine:.3g}",
    ]
