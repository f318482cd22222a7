"""The comparisons with python-chess. They need nothing else, so they also run inside Pyodide."""

import chess

import feen
from benchmarks.measuring import best_times

HEAD = ["Ours", "Time", "Beside", "Time", "Times faster"]


def each(function, items):
    def run():
        for item in items:
            function(item)

    return run


def row(ours, peer, times, count):
    mine, theirs = (time / count * 1e6 for time in times)
    return [ours, f"{mine:.1f} µs", peer, f"{theirs:.1f} µs", f"{theirs / mine:.1f}"]


def chess_rows(cases, rounds=15):
    fens = [fen for fen, _, _ in cases]
    texts = [str(feen.from_fen(fen)) for fen in fens]
    boards = list(map(chess.Board, fens))
    # Each diff takes back the move that led to the position.
    diffs = [
        (feen.parse(text), {a: feen.parse(text)[b], b: None})
        for text, (_, a, b) in zip(texts, cases, strict=True)
    ]

    def decode():
        for text in texts:
            feen.parse(text).squares  # noqa: B018

    def change():
        for position, diff in diffs:
            str(position.board_diff(diff))

    peers = each(chess.Board, fens), each(chess.Board.fen, boards)
    build, write, *ours = best_times(
        *peers, each(feen.is_valid, texts), decode, change, each(feen.from_fen, fens), rounds=rounds
    )
    return [
        row("`is_valid`, chess", "`chess.Board(fen)`", (ours[0], build), len(cases)),
        row("`parse`, then `squares`", "`chess.Board(fen)`", (ours[1], build), len(cases)),
        row("`board_diff` of two squares, then `str`", "`board.fen()`", (ours[2], write), len(cases)),
        row("`from_fen`, marks included", "`chess.Board(fen)`", (ours[3], build), len(cases)),
    ]
