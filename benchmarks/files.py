"""Whole processes on whole files: beside a short script, on two cores, and as the file grows."""

import filecmp
import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from itertools import cycle, islice
from pathlib import Path

import feen
from benchmarks.measuring import best_times, print_table
from benchmarks.positions import distinct_fens, pgn_games

LINES = 100_000
LOOP = "import sys, chess\nfor line in open(sys.argv[1]): print(chess.Board(line).fen())"
# The peak is read from /proc, since getrusage would report the larger one inherited from this process.
WITH_PEAK = """
import sys, feen._cli
assert feen._cli.main(sys.argv[1:]) == 0
print(next(line.split()[1] for line in open("/proc/self/status") if "VmHWM" in line), file=sys.stderr)
"""


def python(folder, *arguments, output="ours"):
    """Runs as a user's would: with its output buffered and its bytecode cached. Gives standard error."""
    usual = {"PYTHONUNBUFFERED": "", "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": f"{folder}/cache"}
    with open(folder / output, "wb") as file:
        options = {"cwd": folder, "env": os.environ | usual, "stdout": file, "stderr": subprocess.PIPE}
        return subprocess.run([sys.executable, *arguments], check=True, **options).stderr


def script_rows(folder):
    convert = partial(python, folder, "-m", "feen", "convert", "--to", "fen")
    loop = partial(python, folder, "-c", LOOP, "positions.fen", output="theirs")
    *ours, theirs = best_times(
        lambda: convert("positions.feen"), lambda: convert("positions.fen"), loop, rounds=4
    )
    assert filecmp.cmp(folder / "ours", folder / "theirs", shallow=False)
    for name, seconds in zip(("FEEN", "FEN"), ours, strict=True):
        yield [name, f"{seconds:.2f} s", f"{theirs:.2f} s", f"{theirs / seconds:.1f}"]


def job_rows(folder):
    for command in "convert --ply all --to fen games.pgn", "lint positions.fen":
        runs = (partial(python, folder, "-m", "feen", *command.split(), "--jobs", jobs) for jobs in "12")
        one, two = best_times(*runs, rounds=3)
        yield [f"`feen {command}`", f"{one:.1f} s", f"{two:.1f} s", f"{one / two:.2f}"]


def growth_rows(folder, fens, games):
    for name, entries, count in [
        ("lines of FEN", fens, 30_000),
        ("lines of FEN", fens, 300_000),
        ("PGN games", games, 2_000),
        ("PGN games", games, 20_000),
    ]:
        (folder / "input").write_text("\n".join(islice(cycle(entries), count)))
        start = time.perf_counter()
        errors = python(folder, "-c", WITH_PEAK, "convert", "input")
        seconds, peak = time.perf_counter() - start, int(errors.split()[-1]) / 1024
        yield [f"{count:,} {name}", f"{seconds:.1f} s", f"{seconds / count * 1e6:,.0f} µs", f"{peak:.0f} MB"]


def main():
    fens = distinct_fens(LINES)
    games = ["[Event" + game for game in pgn_games(2000, plies=80).split("[Event")[1:]]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "positions.fen").write_text("\n".join(fens))
        (folder / "positions.feen").write_text("\n".join(str(feen.from_fen(fen)) for fen in fens))
        (folder / "games.pgn").write_text("\n".join(games))
        head = ["`feen convert --to fen` from", "Time", "A python-chess loop", "Times faster"]
        print_table(head, list(script_rows(folder)))
        print_table(["Command", "One job", "`--jobs 2`", "Times faster"], list(job_rows(folder)))
        if sys.platform == "linux":
            head = ["Through `feen convert`", "Time", "Each", "Peak memory"]
            print_table(head, list(growth_rows(folder, fens, games)))
