"""One odd board among plain lines of chess FEN is read, or refused, as it would be alone."""

import io

import chess
import pytest

import feen
from tests.helpers import refusal

PLAIN = "4k3/8/8/8/8/8/4P3/4K3"
SOURCES = [list, lambda lines: io.BytesIO("".join(line + "\n" for line in lines).encode())]


def lines_with(*boards):
    return [f"{board} w - - 0 1" for board in (PLAIN, PLAIN, *boards, PLAIN)]


def letters(array):
    return [
        [str(feen.Epin.from_int(cell)) if cell else "." for rank in board for cell in rank]
        for board in array.tolist()
    ]


@pytest.mark.parametrize("source", SOURCES, ids=["list", "file"])
@pytest.mark.parametrize(
    ("board", "same"),
    [
        ("4k3/8/8/8/8/8/8/Q~3K3", "4k3/8/8/8/8/8/8/Q3K3"),
        ("4k2r~/8/8/8/8/8/8/4K3", "4k2r/8/8/8/8/8/8/4K3"),
        ("4k3/44/8/8/8/8/8/R21K3", "4k3/8/8/8/8/8/8/R3K3"),
    ],
)
def test_a_mark_or_a_split_count_takes_no_square(source, board, same):
    expected = [str(chess.Board(line)).split() for line in lines_with(same)]
    assert letters(feen.to_array(source(lines_with(board)))) == expected


@pytest.mark.parametrize("source", SOURCES, ids=["list", "file"])
@pytest.mark.parametrize(
    ("boards", "code"),
    [
        # In the first four, each rank has eight characters once its counts are spelt out.
        (["4k3/8/8/8/8/8/8/Q~2K3"], "BoardNotRegular"),
        (["4k3/8/8/8/8/8/8/+P2K3"], "InvalidPieceToken"),
        (["4k3/8/8/8/8/8/8/X3K3"], "InvalidPieceToken"),
        (["4k3/8/8/8/8/8/8/?3K3"], "InvalidPieceToken"),
        (["4k3/8/8/8/8/8/8/+P3K3"], "InvalidPieceToken"),
        (["4k3/8/8/8/8/7/9/4K3"], "BoardNotRegular"),
        (["4k3/8/8/8/8/8/4K3", "8/4k3/8/8/8/8/8/8/4K3"], "UnsupportedShape"),
    ],
)
def test_a_board_that_is_not_chess_is_refused_by_its_number(source, boards, code):
    error = refusal(feen.to_array, source(lines_with(*boards)), game="chess")
    assert error.code == code
    assert error.message.startswith(("row 3: ", "line 3: "))


@pytest.mark.parametrize("source", SOURCES, ids=["list", "file"])
@pytest.mark.parametrize("counts", [(4, 6), (6, 4), (6, 2, 4), (2, 6, 6, 2), (6, 6, 4)])
def test_lines_may_have_more_or_fewer_fields_than_each_other(source, counts):
    lines = [
        " ".join(f"4k3/8/8/8/8/8/{row + 1}P{6 - row}/4K3 b - - 0 1".split()[:count])
        for row, count in enumerate(counts)
    ]
    assert letters(feen.to_array(source(lines))) == [str(chess.Board(line)).split() for line in lines]
