"""The library beside its peers. Each side meets each input once, in a fresh process, timed by its CPU."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from fnmatch import fnmatch
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from textwrap import indent

import chess

import feen
from benchmarks import positions
from benchmarks.measuring import HEAD, figures, print_table, traced_bytes
from benchmarks.rows import ROWS

CACHE = Path(tempfile.gettempdir()) / "feen-benchmarks"
MODULES = (
    r"(?<![\w.\"])(feen|chess(?:\.pgn|\.variant)?|c?shogi(?:\.KIF)?|pyffish|numpy|rust_chess|bulletchess)\."
)
# As a user's would, the processes find their bytecode cached. Debian keeps pgn-extract in /usr/games.
ENVIRONMENT = os.environ | {
    "PYTHONDONTWRITEBYTECODE": "",
    "PYTHONPYCACHEPREFIX": str(CACHE / "bytecode"),
    "PATH": os.pathsep.join([os.environ["PATH"], "/usr/games"]),
}
SCRIPT = """
import hashlib, io, json, random, resource, subprocess, sys, time
{imports}

def clock():
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

def run(*command):
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

def measure(path, kept):
    items, keep = json.load(open(path + ".json")), kept.append
{setup}
    start = clock()
{code}
    seconds = (clock() - start) / len(items)
    kept = [each.tobytes() if hasattr(each, "tobytes") else each for each in kept]
    print(json.dumps([seconds, hashlib.sha256(repr(kept).encode()).hexdigest() if kept else None]))

measure(sys.argv[1], [])
"""


def input_path(name, options):
    """A file of these inputs as text, with their list beside it as JSON. Each is made only once."""
    files = [Path(positions.__file__), *(sorted(options.games.glob("*.pgn")) if options.games else [])]
    key = hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()[:10]
    path = CACHE / f"{key}-{options.limit}-{name}"
    if not path.exists():
        items = positions.INPUTS[name](positions.Games(options.games, options.limit))
        CACHE.mkdir(exist_ok=True)
        Path(f"{path}.json").write_text(json.dumps(items))
        path.write_text("\n".join(map(str, items)), "utf-8")
    return path


def modules_of(side):
    return sorted(set(re.findall(MODULES, f"{side.setup} {side.code}")))


def is_installed(side):
    if '"pgn-extract"' in side.code:
        return shutil.which("pgn-extract", path=ENVIRONMENT["PATH"])
    return all(find_spec(module.partition(".")[0]) for module in modules_of(side))


def measure(side, path):
    """The seconds for each input, and a digest of what was kept. Imports are not timed; first uses are."""
    imports = [f"import {module}" for module in modules_of(side)]
    imports += re.findall(r"(?<![\w\"])feen\.\w+", side.code)  # Naming one of feen's functions loads it.
    setup, code = indent(side.setup, "    "), indent(side.code, "    ")
    script = SCRIPT.format(imports="\n".join(imports), setup=setup, code=code)
    return json.loads(subprocess.check_output([sys.executable, "-c", script, path], env=ENVIRONMENT))


def compared(name, row, options):
    """A line of the table for each peer. The sides take turns, so that all see the same machine."""
    inputs, ours, *peers = row
    sides = [ours, *filter(is_installed, peers)]
    paths = [input_path(side.inputs or inputs, options) for side in sides]
    rounds = [list(map(measure, sides, paths)) for _ in range(options.rounds)]
    assert len({digest for _, digest in rounds[0] if digest}) <= 1, f"the results of {name} differ"
    times = {side: median(each[at][0] for each in rounds) for at, side in enumerate(sides)}
    for peer in peers:
        if peer in times:
            yield [name, *figures(ours, times[ours], peer, times[peer])]
        else:
            yield [name, ours.title, "", peer.title, "not installed", ""]


def memory_row(fens):
    """A position keeps the str that it was parsed from; from bytes, it pays for a str of its own."""
    texts = [str(feen.from_fen(fen)) for fen in fens]
    encoded = [text.encode() for text in texts]
    builds = [
        lambda: [position for position in map(feen.parse, texts) if position.squares],
        lambda: [position for position in map(feen.parse, encoded) if position.squares],
        lambda: list(map(chess.Board, fens)),
    ]
    return [f"{traced_bytes(build)[0] / len(fens):,.0f} bytes" for build in builds]


def main(options):
    names = [*ROWS, "memory"]
    chosen = [name for name in names if any(fnmatch(name, pattern) for pattern in options.rows)]
    if not all(any(fnmatch(name, pattern) for name in names) for pattern in options.rows):
        sys.exit(f"The rows are {', '.join(names)}.")
    print(f"Chess is from {options.games or 'random play'}, up to {options.limit} games of each kind.")
    lines = (line for name in chosen if name in ROWS for line in compared(name, ROWS[name], options))
    print_table(["Row", *HEAD], lines)
    if "memory" in chosen:
        fens = json.loads(Path(f"{input_path('fens', options)}.json").read_text())
        head = ["A decoded chess position", "With its text", "`chess.Board`"]
        print_table(head, [memory_row(fens)])
