import gc
import time
import tracemalloc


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
    for row in (head, ["---"] * len(head), *rows):
        print("| " + " | ".join(row) + " |", flush=True)
