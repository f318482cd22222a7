"""The comparisons with python-chess. They need nothing else, so they also run inside Pyodide."""

import chess

import feen
from benchmarks.measuring import compare, each


def chess_rows(cases, rounds=15):
    fens = [fen for fen, _, _ in cases]
    texts = [str(feen.from_fen(fen)) for fen in fens]
    boards = list(map(chess.Board, fens))
    records = [feen.read(fen).record for fen in fens]
    # Each diff takes back the move that led to the position.
    diffs = [
        (feen.parse(text), {a: feen.parse(text)[b], b: None})
        for text, (_, a, b) in zip(texts, cases, strict=True)
    ]
    build = "`chess.Board(fen)`", each(chess.Board, fens)
    write = "`board.fen()`", each(chess.Board.fen, boards)
    mirror = "`board.mirror()`", each(chess.Board.mirror, boards)
    judge = "`chess.Board(fen).status()`", each(lambda fen: chess.Board(fen).status(), fens)
    pairs = [
        (("`is_valid`, chess", each(feen.is_valid, texts)), build),
        (("`parse`, then `squares`", each(lambda text: feen.parse(text).squares, texts)), build),
        (("`from_fen`, marks included", each(feen.from_fen, fens)), build),
        (("`read` of a FEN", each(feen.read, fens)), build),
        (("`parse`, then `to_fen`", each(lambda text: feen.to_fen(feen.parse(text)), texts)), write),
        (("`board_diff` of two squares, then `str`", lambda: _change(diffs)), write),
        (("`parse`, `flip_ranks`, `swap_sides`", lambda: _mirror(texts)), mirror),
        (("`Record.flip_colors`", each(feen.Record.flip_colors, records)), mirror),
        (("`from_fen`, then `problems`", each(lambda fen: feen.problems(feen.from_fen(fen)), fens)), judge),
    ]
    return compare(pairs, len(cases), rounds)


def _change(diffs):
    for position, diff in diffs:
        str(position.board_diff(diff))


def _mirror(texts):
    for text in texts:
        feen.parse(text).flip_ranks().swap_sides()
