"""Lists of pieces: how far a name or a line reaches, and which notes they get."""

import io

import chess
import pytest

import feen
from tests.formats.samples import random_boards
from tests.helpers import all_notes, codes, marked, refusal, said

BOARDS = list(random_boards(12))
PLACEMENTS = [board.board_fen() for board in BOARDS]


def fen_of_list(reading):
    return feen.to_fen(reading.record).removesuffix(" - - 0 1")


def fen(reading):
    return feen.to_fen(reading.record)


def placements(text):
    return [fen(reading).split()[0] for reading in feen.read_all(io.StringIO(text))]


@pytest.mark.parametrize(
    ("white", "ranks"),
    [
        ("Ke1, rooks a1, h1", "8/8/R3K2R"),
        ("rooks a2, b2, Ke1, c2", "8/RRP5/4K3"),
        ("knight on f3, Ke1, pawns a2 and b2", "5N2/PP6/4K3"),
        ("Ke1, a2, b3", "1P6/P7/4K3"),
    ],
)
def test_a_pieces_name_lasts_until_a_letter_or_another_name(white, ranks):
    assert fen_of_list(feen.read(f"White: {white}\nBlack: Ke8")) == f"4k3/8/8/8/8/{ranks} w"


def test_a_list_that_goes_on_over_a_line_leaves_nothing_out():
    reading = feen.read("White: Ke1,\nQd1\nBlack: Ke8\nWhite to move")
    assert (fen_of_list(reading), codes(reading.notes)) == ("4k3/8/8/8/8/8/8/3QK3 w", "FieldsAssumed")


@pytest.mark.parametrize("layout", ["After Qd1\n{}", "{}\n\nAfter Qd1", "{}\nLoyd\nAfter Qd1"])
def test_a_caption_that_names_a_square_adds_no_piece(layout):
    reading = feen.read(layout.format("White: Ke1\nBlack: Ke8"))
    assert (fen_of_list(reading), "After Qd1" in said(reading)) == ("4k3/8/8/8/8/8/8/4K3 w", True)


def test_a_stated_turn_wins_over_a_helpmates():
    reading = feen.read("White: Ke1\nBlack: Ke8\nh#2\nWhite to move")
    assert (fen_of_list(reading)[-1], "helpmate" in said(reading)) == ("w", False)


@pytest.mark.parametrize(
    ("piece", "game", "is_nightrider", "is_respelt"),
    [
        ("Q", None, False, False),
        ("N", None, True, False),
        ("S", None, False, True),
        ("N", "makruk", False, False),
    ],
)
def test_notes_on_knights_need_a_knight_in_doubt(piece, game, is_nightrider, is_respelt):
    notes = said(feen.read(f"Pieces White Ke1 {piece}f3 Black Ke8", game=game))
    assert ("nightrider" in notes, "S was taken for a knight" in notes) == (is_nightrider, is_respelt)


@pytest.mark.parametrize(
    ("text", "game", "code", "place"),
    [
        ("White: Sa1, Nb1", None, "UnsupportedPiece", "Nb1"),
        ("White: Sa1", "minixiangqi", "InvalidPieceToken", "Sa1"),
    ],
)
def test_s_is_a_knight_only_in_place_of_n(text, game, code, place):
    error = refusal(feen.read, text, game=game)
    assert (error.code, marked(error)) == (code, place)


@pytest.mark.parametrize("text", ["BeginProblem\nStipulation #2\nEndProblem", "White:"])
def test_a_list_with_no_pieces_is_no_empty_board(text):
    error = refusal(feen.read, text)
    assert (error.code, "no list of pieces" in error.message) == ("Empty", True)


def test_a_problems_commands_stay_with_its_own_pieces():
    text = "BeginProblem\nStipulation #2\n{0}\nNextProblem\nStipulation h#2\n{0}\nEndProblem\n"
    readings = feen.read_all(io.StringIO(text.format("Pieces White Ke1 Black Ke8")))
    assert [(each.line, fen_of_list(each)[-1]) for each in readings] == [(1, "w"), (4, "b")]


def test_a_list_is_not_read_as_a_game_with_layers():
    assert refusal(feen.read, "White: Ke1\nBlack: Ke8", game="raumschach").code == "UnsupportedShape"


def test_composers_habits():
    reading = feen.read("White (4): Kg1, Sf3, pawns a2 and b2. Black (1): Ke8. h#2")
    assert fen(reading) == "4k3/8/8/8/8/5N2/PP6/6K1 b - - 0 1"
    assert all(words in all_notes(reading) for words in ("S was taken for a knight", "helpmate"))
    assert "1. Kg2" in all_notes(feen.read("White: Kg1\nBlack: Ke8\n1. Kg2"))
    assert "nightrider" in all_notes(feen.read("Pieces White Kg1 Nf3 Black Ke8"))
    assert "nightrider" not in all_notes(feen.read("White: Kg1 Nf3 Black: Ke8"))
    assert fen(feen.read("W: Kg1; B: Ke8; Black to move")) == "4k3/8/8/8/8/8/8/6K1 b - - 0 1"


def test_a_label_or_a_comment_that_names_a_piece_is_no_list():
    assert feen.read("White e4: k^1/1K^ / W/w").format == "feen"
    assert placements(f"# A study. White: Kg1\n{chess.STARTING_FEN}\n") == PLACEMENTS[:1]


def test_a_list_in_a_named_game():
    makruk = feen.read("White: Kg1, Sf3, Nb1\nBlack: Ke8", game="makruk")
    assert str(makruk.position["f3"]) == "S"
    assert str(feen.read("White: Kj1, Aa1\nBlack: Ke8", game="capablanca").position["j1"]) == "K^"


def test_words_in_front_of_a_list_of_pieces_may_give_the_turn():
    assert feen.read("Black to move. White: Kg1\nBlack: Ke8").position.active_side == "second"
