"""The fields after the pieces, in draughts's FEN and in OBF."""

import pytest

import feen
from tests.helpers import codes, marked, refusal


@pytest.mark.parametrize("field", [":H", ":Hx", ":F1,2"])
def test_a_counter_that_is_no_number_is_refused(field):
    error = refusal(feen.read, f"W:W46:B5{field}", "draughts")
    assert (error.code, marked(error)) == ("InvalidField", field)


def test_a_move_number_of_zero_is_none():
    record = feen.read("W:W46:B5:H0:F0").record
    assert (record.halfmove_clock, record.fullmove_number) == (0, None)


def test_obf_notes_the_discs_in_hand_that_it_leaves_out():
    writing = feen.convert("flipersi: 8/8/8/3pP3/3Pp3/8/8/8[PPp] w - - 0 1", "obf")
    assert writing.text == "-" * 27 + "OX------XO" + "-" * 27 + " X;"
    assert "HandPiecesDropped" in codes(writing.notes)
