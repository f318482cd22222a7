"""The library beside its peers."""

import os
import subprocess
import sys
import tempfile

import chess
import cshogi
import shogi

import feen
from benchmarks.chess_rows import HEAD, chess_rows, each, row
from benchmarks.measuring import best_times, print_table, traced_bytes
from benchmarks.positions import COUNT, chess_cases, shogi_cases
from feen import Pin
from feen._site.wheel import build_wheel


def shogi_rows():
    sfens = shogi_cases()
    texts = [str(feen.from_sfen(sfen)) for sfen in sfens]
    ours, python, cpp = best_times(
        each(feen.is_valid, texts), each(shogi.Board, sfens), each(cshogi.Board, sfens)
    )
    return [
        row("`is_valid`, shogi with hands", "`shogi.Board(sfen)`", (ours, python), COUNT),
        row("the same", "`cshogi.Board(sfen)`, C++", (ours, cpp), COUNT),
    ]


def token_times():
    table = {str(pin): pin for pin in Pin.all()}
    texts = list(table) * 100

    def parse():
        for text in texts:
            Pin.parse(text)

    def look_up():
        for text in texts:
            table[text]

    return [time / len(texts) * 1e9 for time in best_times(parse, look_up, rounds=50)]


def import_times():
    """Each import needs a new process. The first round only fills the bytecode cache."""
    script = "import time; start = time.perf_counter(); import {}; print(time.perf_counter() - start)"
    with tempfile.TemporaryDirectory() as cache:
        env = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}
        rounds = [
            [
                float(subprocess.check_output([sys.executable, "-c", script.format(name)], env=env))
                for name in ("feen", "chess")
            ]
            for _ in range(21)
        ]
    return [min(times) * 1e3 for times in zip(*rounds[1:], strict=True)]


def memory(fens):
    """A position keeps the str that it was parsed from; from bytes, it pays for a str of its own."""
    texts = [str(feen.from_fen(fen)) for fen in fens]
    encoded = [text.encode() for text in texts]

    def decoded(sources):
        return lambda: [position for position in map(feen.parse, sources) if position.squares]

    builds = decoded(texts), decoded(encoded), lambda: list(map(chess.Board, fens))
    return [traced_bytes(build)[0] / COUNT for build in builds]


def main():
    cases = chess_cases()
    print_table(HEAD, chess_rows(cases) + shogi_rows())
    shared, own, board = memory([fen for fen, _, _ in cases])
    costs = [
        ("`Pin.parse`", "a dict look-up", "{:.0f} ns", token_times()),
        ("`import feen`", "`import chess`", "{:.1f} ms", import_times()),
        ("a decoded chess position", "`chess.Board`", "{:.0f} bytes", (shared, board)),
        ("the same, counting its text", "`chess.Board`", "{:.0f} bytes", (own, board)),
    ]
    print_table(
        ["Ours", "Cost", "Beside", "Cost", "Ours ÷ theirs"],
        [[ours, unit.format(a), peer, unit.format(b), f"{a / b:.2f}"] for ours, peer, unit, (a, b) in costs],
    )
    print(f"\nThe wheel is {len(build_wheel()) / 1000:.0f} kB.")
