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


HEAD = ["Ours", "Time", "Beside", "Time", "Times faster"]


def each(function, items):
    def run():
        for item in items:
            function(item)

    return run


def compare(pairs, count, rounds=15):
    """A row for each pair of (name, function), ours and a peer's. Each function does `count` things."""
    functions = list(dict.fromkeys(function for pair in pairs for _, function in pair))
    times = dict(zip(functions, best_times(*functions, rounds=rounds), strict=True))
    rows = []
    for (name, ours), (peer_name, peer) in pairs:
        mine, theirs = times[ours] / count * 1e6, times[peer] / count * 1e6
        rows.append([name, f"{mine:.1f} µs", peer_name, f"{theirs:.1f} µs", _ratio(theirs / mine)])
    return rows


def _ratio(ratio):
    return f"{ratio:.1f}" if ratio >= 1 else f"{ratio:.2f}"
