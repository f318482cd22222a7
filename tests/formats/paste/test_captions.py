"""The words around a drawn board or a list of pieces, and in a label: the side to move, and the rest."""

import io

import chess
import pytest

import feen
from tests.helpers import all_notes, marked, messages, refusal

KINGS = "k7/8/8/8/8/8/8/K7"
DRAWN = str(chess.Board(f"{KINGS} w - - 0 1"))
LIST = "White: Ka1\nBlack: Ka8"
EITHER = pytest.mark.parametrize("position", [DRAWN, LIST], ids=["drawn", "list"])
BOARD = "r3k3/8/8/8/8/5N2/8/4K2R"
SHOGI = "4k4/9/4P4/9/9/9/9/9/4K4"


def turn(reading):
    return feen.to_fen(reading.record).split()[1]


def fen(reading):
    return feen.to_fen(reading.record)


def in_a_file(text, **options):
    return list(feen.read_all(io.StringIO(text), **options))


@EITHER
@pytest.mark.parametrize(
    "caption", ["Black to play", "Side to move: Black", "turn = black", "Black's move", "Black moves."]
)
def test_ways_to_give_the_side_to_move(position, caption):
    for text in f"{caption}\n{position}", f"{position}\n\n{caption}":
        reading = feen.read(text)
        assert (turn(reading), messages(reading, "ExtrasDropped")) == ("b", [])


@pytest.mark.parametrize("caption", ["To move: {}", "**To play: {}**", "Turn: {}"])
def test_a_side_after_a_colon_is_the_turn_and_heads_no_list(caption):
    assert turn(feen.read(caption.format("Black") + "\nWhite: Ka1")) == "b"
    text = "".join(f"{caption.format(side)}\n{LIST}\n\n" for side in ("Black", "White", "Black"))
    assert [turn(each) for each in feen.read_all(io.StringIO(text))] == list("bwb")


@pytest.mark.parametrize("caption", ["Black to move:", "Black's turn:"])
def test_a_list_may_start_on_the_line_that_gives_the_turn(caption):
    assert feen.to_fen(feen.read(f"{caption} White\nKa1\nBlack\nKa8").record) == f"{KINGS} b - - 0 1"


@EITHER
def test_a_caption_that_names_both_sides_gives_no_turn(position):
    reading = feen.read(f"Black to move, or White to move\n{position}")
    assert (turn(reading), "or White to move" in messages(reading, "ExtrasDropped")[0]) == ("w", True)


@EITHER
def test_the_turn_may_be_said_twice_among_other_words(position):
    reading = feen.read(f"Black to move\nLoyd\n{position}\n\nBlack to move and win\n1859")
    assert turn(reading) == "b"
    assert messages(reading, "ExtrasDropped") == [
        'the text around the position was left out: "Loyd Black to move and win 1859"'
    ]


@EITHER
def test_words_between_two_fens_are_a_fault_in_a_file(position):
    errors, text = [], f"{position}\n\n{KINGS} b - - 0 1\nLoyd\n{KINGS} w - - 0 1\n"
    readings = list(feen.read_all(io.StringIO(text), on_error=errors.append))
    assert ([turn(each) for each in readings], [error.text for error in errors]) == (list("wbw"), ["Loyd"])


def test_an_empty_line_ends_a_drawn_board():
    ranks = DRAWN.splitlines()
    error = refusal(feen.read, "\n".join([*ranks[:7], "", ranks[7]]))
    assert (error.code, marked(error)) == ("Ambiguous", ranks[7])


@EITHER
def test_a_caption_with_no_position_stays_apart_from_the_fen_below_it(position):
    errors, text = [], f"Loyd:\n{position}\n\nKubbel:\n```\n{KINGS} b - - 0 1\n"
    readings = list(feen.read_all(io.StringIO(text), on_error=errors.append))
    assert ([turn(each) for each in readings], [error.line for error in errors]) == (
        list("wb"),
        [position.count("\n") + 4],
    )


def test_a_second_label_keeps_the_turn_that_the_first_gave():
    assert turn(feen.read(f"Black to move: FEN: {KINGS}")) == "b"


@pytest.mark.parametrize(
    ("label", "board", "is_first"),
    [
        ("Black to move", BOARD, False),
        ("Puzzle 3, black to play and win", BOARD, False),
        ("Black's turn", BOARD, False),
        ("White to move", BOARD, True),
        ("Black to move", SHOGI, True),
        ("Gote to move", SHOGI, False),
        ("Black to move", "4k4/9/9/9/9/9/9/9/9/3K5", False),
    ],
)
def test_a_label_gives_a_missing_turn_and_is_held_against_one_that_is_there(label, board, is_first):
    [reading] = in_a_file(f"{label}: {board}\n")
    assert reading.position.active_style.is_first == is_first
    assert "the label gave" in all_notes(reading)
    for turn in "wb":
        plain, labelled = feen.read(f"{board} {turn}").position, feen.read(f"{label}: {board} {turn}")
        assert labelled.position == plain
        assert ("other side" in all_notes(labelled)) == (plain.active_style.is_first != is_first)


def test_labels_that_say_more_or_less():
    assert fen(feen.read(f"Black moves the rook too early: {BOARD}")).split()[1] == "w"
    assert feen.read(f"Atomic, Black to move: {BOARD}").record.game.id == "atomic"
    assert "other side" in all_notes(feen.read("Black to move: k^1/1K^ / W/w"))
    assert "other side" not in all_notes(feen.read("Black to move: startpos moves e2e4"))
