"""Each layout of file at a usual size and at ten times that, through `feen convert`."""

import csv
import io
import json
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path

import xlsxwriter

import feen
from benchmarks.files import WITH_PEAK, python
from benchmarks.measuring import print_table
from benchmarks.positions import distinct_fens, pgn_games

START = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"


def table(rows):
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue()


def workbook(rows):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return file.getvalue()


def layouts():
    """Each one's name, its usual count, a function from a count to its content, and any options."""
    fens = distinct_fens(100_000)
    games = ["[Event" + game for game in pgn_games(200, plies=40).split("[Event")[1:]]
    shogi = feen.read("startpos moves 7g7f 3c3d 8h2b+ 3a2b B*4e" + " 5a5b 5i5h 5b5a 5h5i" * 9).tree

    def rows(count):
        return [["FEN", "Name", "Rating"], *([fen, f"Étude {at}", at] for at, fen in enumerate(fens[:count]))]

    def objects(count):
        return [{"fen": fen, "rating": at} for at, fen in enumerate(fens[:count])]

    def some_games(count):
        return islice(cycle(games), count)

    def repeated(text):
        return lambda count: f"{text}\n\n" * count

    yield "EPD", 10_000, lambda count: "".join(f'{fen.rsplit(" ", 2)[0]} id "a";\n' for fen in fens[:count])
    yield (
        "CSV in Windows-1252",
        10_000,
        lambda count: table(rows(count)).encode("cp1252"),
        "--encoding=cp1252",
    )
    yield "xlsx", 10_000, lambda count: workbook(rows(count))
    yield "JSON Lines", 10_000, lambda count: "\n".join(map(json.dumps, objects(count)))
    yield "JSON under a key, on one line", 10_000, lambda count: json.dumps({"all": objects(count)})
    yield (
        "JSON with positions as keys",
        10_000,
        lambda count: json.dumps(dict.fromkeys(fens[:count], 1), indent=1),
    )
    yield "PGN", 1000, lambda count: "\n".join(some_games(count))
    yield "A table of games", 1000, lambda count: table([["id", "pgn"], *enumerate(some_games(count))])
    for format in "kif", "ki2", "jkf":
        yield format.upper(), 500, repeated(feen.write(shogi, format).text)
    yield "CSA", 500, repeated(feen.write(shogi, "csa").text + "\n/")
    yield "PON", 1000, repeated(feen.write(shogi.record, "pon").text)
    yield "Drawn boards", 1000, repeated(feen.to_text(feen.read(fens[50]).record))
    yield "Piece lists", 1000, repeated("White: Kg1, Qd1, a2\nBlack: Ke8")
    yield (
        "Moves in one row, `--ply all`",
        1200,
        lambda count: f"FEN,Moves\n{START},{'g1f3 g8f6 f3g1 f6g8 ' * (count // 4)}",
        "--ply=all",
    )


def measured(folder, content, options):
    (folder / "input").write_bytes(content if isinstance(content, bytes) else content.encode())
    start = time.perf_counter()
    errors = python(folder, "-c", WITH_PEAK, "convert", "input", *options)
    return time.perf_counter() - start, int(errors.split()[-1]) / 1024


def growth_rows(folder):
    for name, count, content, *options in layouts():
        (small, low), (large, high) = (
            measured(folder, content(size), options) for size in (count, 10 * count)
        )
        yield [
            name,
            f"{count:,}",
            f"{small:.2f} to {large:.2f} s ({large / small:.1f})",
            f"{low:.0f} to {high:.0f} MB",
        ]


def main():
    if sys.platform == "linux":
        with tempfile.TemporaryDirectory() as name:
            print_table(
                ["Layout", "Entries, then ten times as many", "Time", "Peak memory"],
                list(growth_rows(Path(name))),
            )
