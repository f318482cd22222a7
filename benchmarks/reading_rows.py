"""`read` on each kind of line, and on a mix of them."""

import random
from functools import partial

import chess
import chess.variant
import pyffish

import feen
from benchmarks.measuring import compare, each
from benchmarks.positions import (
    chess960_fens,
    crazyhouse_fens,
    en_passant_fens,
    epd_lines,
    fairy_positions,
    scattered,
)

_FEN = "`chess.Board(fen)`", chess.Board
_CHESS960 = "`chess.Board(fen, chess960=True)`", partial(chess.Board, chess960=True)
_EPD = "`chess.Board.from_epd`", chess.Board.from_epd
_CRAZYHOUSE = "`CrazyhouseBoard(fen)`", chess.variant.CrazyhouseBoard


def chess_reading_rows(fens):
    """feen is not told what kind a line is. python-chess is."""
    shuffled, lines, pocketed = chess960_fens(), epd_lines(1000), crazyhouse_fens(1000)
    kinds = [
        ("a FEN where en passant is legal", en_passant_fens(300), _FEN),
        ("a Chess960 FEN", shuffled, _CHESS960),
        ("EPD with `bm` and `id`", lines, _EPD),
        ("a crazyhouse FEN", pocketed, _CRAZYHOUSE),
    ]
    shares = [(fens[1000:2600], _FEN), (lines[:200], _EPD), (shuffled[:100], _CHESS960)]
    mix = [(text, build) for texts, (_, build) in [*shares, (pocketed[:100], _CRAZYHOUSE)] for text in texts]
    random.Random(1).shuffle(mix)
    ours = "`read` of a mix", each(lambda line: feen.read(line[0]), mix)
    theirs = "each line's own constructor", each(lambda line: line[1](line[0]), mix)
    rows = compare([(ours, theirs)], len(mix))
    for name, texts, (peer, build) in kinds:
        rows += compare(
            [((f"`read` of {name}", each(feen.read, texts)), (peer, each(build, texts)))], len(texts)
        )
    records, boards = [feen.read(fen).record for fen in pocketed], list(map(_CRAZYHOUSE[1], pocketed))
    ours = "`to_fen` of a crazyhouse record", each(feen.to_fen, records)
    return rows + compare([(ours, ("its `fen()`", each(lambda board: board.fen(), boards)))], len(pocketed))


def other_board_rows(fens):
    """python-chess reads none of these, so its board stands beside them for scale."""
    usual = "`chess.Board(fen)`, 64 squares", each(chess.Board, fens[::10][:300])
    grand = fairy_positions("grand", 300)
    stones = feen.Position((19, 19), ["Ss"[at % 2] for at in range(361)], first_style="G")
    named = "`read` of a Grand chess FEN, named", each(partial(feen.read, game="grand"), grand)
    ours = [
        ("`read` of a xiangqi FEN", each(feen.read, fairy_positions("xiangqi", 300))),
        named,
        ("the same, not named", each(feen.read, grand)),
        ("`is_valid`, a full 19×19 board", each(feen.is_valid, _scattered(stones))),
        ("`parse`, 12×12 chu shogi", each(feen.parse, _scattered(feen.start_position("chushogi")))),
        ("`parse`, 5×5×5 Raumschach", each(feen.parse, _scattered(feen.start_position("raumschach")))),
    ]
    fairy = "pyffish's `validate_fen`, C++", each(lambda fen: pyffish.validate_fen(fen, "grand"), grand)
    return compare([*((mine, usual) for mine in ours), (named, fairy)], 300)


def _scattered(position):
    return list(map(str, scattered(position, 300)))
