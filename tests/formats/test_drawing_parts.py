"""A drawn board's coordinates, layers, hands and FEN line."""

import io

import chess
import pytest

import feen
from tests.editor.driver import Driver
from tests.helpers import marked, refusal, said

FEN = "k7/8/8/8/8/8/1P6/K6R w - - 0 1"
RANKS = str(chess.Board(FEN)).splitlines()
DRAWN = "\n".join(RANKS)
FROM_BLACK = [rank[::-1] for rank in RANKS[::-1]]
WHITE, BLACK = "White (W) to move, in hand: nothing", "Black (w), in hand: nothing"


@pytest.mark.parametrize(
    "lines",
    [
        [f"{rank} {8 - row}" for row, rank in enumerate(RANKS)],
        [f"{rank} {row + 1}" for row, rank in enumerate(FROM_BLACK)],
        [f"{row + 1} | {rank} |" for row, rank in enumerate(FROM_BLACK)],
        [*RANKS, "a b c d e f g h"],
        [*FROM_BLACK, "h g f e d c b a"],
    ],
)
def test_either_kind_of_coordinate_shows_which_way_up_a_board_is(lines):
    reading = feen.read("\n".join(lines))
    assert (feen.to_fen(reading.record), "no coordinates" in said(reading)) == (FEN, False)


def test_a_fen_line_wins_and_the_notes_say_what_else_was_there():
    fen = "k7/8/8/8/8/8/8/K7 b - - 4 9"
    reading = feen.read(f"position startpos\nd\nLoyd\n{DRAWN}\n\nFen: {fen}\nKey: 8F8F01D4\nCheckers:")
    assert feen.to_fen(reading.record) == fen
    assert "read from the FEN beside the drawn board" in said(reading)
    dropped = [note.message for note in reading.notes if note.code == "ExtrasDropped"]
    assert [("Loyd" in each, "startpos" in each, "Key" in each) for each in dropped] == [(True, False, False)]


def test_a_second_fen_line_is_a_second_position():
    second = "Fen: k7/8/8/8/8/8/8/K7 b - - 4 9"
    error = refusal(feen.read, f"{DRAWN}\nFen: {FEN}\nKey: 8F8F01D4\n{second}")
    assert (error.code, marked(error)) == ("Ambiguous", second)


@pytest.mark.parametrize(
    "feen_text",
    ["k^2K^ P/ W/w", "kK / W/w", "k^/1/K^ / W/w", "ab/ba / w/W", "ab/2//2/ba / W/w", "k^/1//1/K^ / W/w"],
)
@pytest.mark.parametrize("side", feen.Side)
def test_small_boards_read_back_from_either_side(feen_text, side):
    position = feen.parse(feen_text)
    assert feen.read(feen.to_text(position, orientation=side)).position == position


@pytest.mark.parametrize(("cell", "board"), [("-R", "K6-R"), ("R'", "K6R'"), ("R^", "K6R^")])
def test_a_drawing_keeps_a_mark_that_fen_lacks(cell, board):
    position = feen.read(DRAWN.replace("R", cell)).position
    assert str(position) == f"k7/8/8/8/8/8/1P6/{board} / W/w"


def test_layers_with_no_marks_or_hands_are_one_board():
    text = "Layer B\nk . . . .\n. . . . .\n\nLayer A\n. . . . .\n. . . . K"
    assert str(feen.read(text).position).startswith("k4/5//5/4K ")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Layer B\nk . . . .\n. . . . .\n\nLayer A\n. . . . K", "not all of one size"),
        (f"{WHITE}\n{BLACK}", "no ranks"),
    ],
)
def test_a_board_that_has_no_shape_is_refused(text, words):
    error = refusal(feen.read, text)
    assert (error.code, words in error.message) == ("BoardNotRegular", True)


@pytest.mark.parametrize(
    "hands",
    [[WHITE], [WHITE, BLACK.replace(",", " to move,")], [WHITE.replace(" to move", ""), BLACK]],
    ids=["one hand", "both to move", "neither to move"],
)
def test_hands_need_two_lines_and_one_side_to_move(hands):
    error = refusal(feen.read, "\n".join([DRAWN, "", *hands]))
    assert (error.code, marked(error)) == ("InvalidField", hands[-1])


def test_an_edited_drawing_is_saved_as_a_drawing_of_the_new_position():
    driver, board = Driver(), chess.Board(FEN)
    driver.open(f"{DRAWN}\n\n{DRAWN}")
    driver.move("h1", "h5")
    board.push_san("Rh5")
    saved = driver.saved()[0].decode()
    assert saved.replace("^", "").replace("+", "").startswith(f"{board}\n")
    assert len(list(feen.read_all(io.StringIO(saved)))) == 2


def test_a_board_of_one_numbered_rank_is_not_turned_round():
    assert str(feen.read(f"1 k^ . . K^ .\n\n{WHITE}\n{BLACK}").position) == "k^2K^1 / W/w"
