"""Lists of pieces: how far a name or a line reaches, and which notes they get."""

import io

import pytest

import feen
from tests.helpers import codes, marked, refusal, said


def fen(reading):
    return feen.to_fen(reading.record).removesuffix(" - - 0 1")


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
    assert fen(feen.read(f"White: {white}\nBlack: Ke8")) == f"4k3/8/8/8/8/{ranks} w"


def test_a_list_that_goes_on_over_a_line_leaves_nothing_out():
    reading = feen.read("White: Ke1,\nQd1\nBlack: Ke8\nWhite to move")
    assert (fen(reading), codes(reading.notes)) == ("4k3/8/8/8/8/8/8/3QK3 w", "FieldsAssumed")


@pytest.mark.parametrize("layout", ["After Qd1\n{}", "{}\n\nAfter Qd1", "{}\nLoyd\nAfter Qd1"])
def test_a_caption_that_names_a_square_adds_no_piece(layout):
    reading = feen.read(layout.format("White: Ke1\nBlack: Ke8"))
    assert (fen(reading), "After Qd1" in said(reading)) == ("4k3/8/8/8/8/8/8/4K3 w", True)


def test_a_stated_turn_wins_over_a_helpmates():
    reading = feen.read("White: Ke1\nBlack: Ke8\nh#2\nWhite to move")
    assert (fen(reading)[-1], "helpmate" in said(reading)) == ("w", False)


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
    assert [(each.line, fen(each)[-1]) for each in readings] == [(1, "w"), (4, "b")]


def test_a_list_is_not_read_as_a_game_with_layers():
    assert refusal(feen.read, "White: Ke1\nBlack: Ke8", game="raumschach").code == "UnsupportedShape"
