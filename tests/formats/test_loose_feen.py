"""FEEN that is repaired as it is read, and FEEN that is past repair."""

import pytest

import feen
from tests.helpers import codes, marked, refusal


@pytest.mark.parametrize(
    ("text", "clean", "notes"),
    [
        ("k7/8 W/w", "k7/8 / W/w", "FieldsAssumed"),
        ("k07/008 / W/w", "k7/8 / W/w", "CountsRepaired"),
        ("k7/8 PBP/1p W/w", "k7/8 2PB/p W/w", "HandsReordered"),
        ("k7/8 2PB/p CHESS/shogi", "k7/8 2PB/p W/j", "CharactersReplaced"),
    ],
)
def test_each_repair_has_its_own_note(text, clean, notes):
    reading = feen.read(text)
    assert (str(reading.position), codes(reading.notes)) == (clean, notes)


@pytest.mark.parametrize(
    "text",
    [
        "k^7/8",
        "k^7/8 P/",
        "k^7/8 W/w more",
        "k^7/8 W/w / more",
        "k^7/8 PBP/ W/w more",
        "k^7/8 / W/w and more",
        "k^7/8 / W/w and then more",
        "k^7/8 / more k^7/8 / W/w",
        "k^7/8 P W/w",
        "k^7/8 P/p/ W/w",
    ],
)
def test_what_no_repair_fits_is_refused_as_parse_refuses_it(text):
    error, strict = refusal(feen.read, text), refusal(feen.parse, text)
    assert (error.code, error.message, error.offset) == (strict.code, strict.message, strict.offset)


@pytest.mark.parametrize(
    ("text", "code", "place"),
    [
        ("k7/8 / W/w K7/8 / w/W", "Ambiguous", "K7/8 / w/W"),
        ("k7/8 B0P/ W/w", "InvalidHandCount", "0"),
        ("k7/8 /p2 W/w", "InvalidPieceToken", "2"),
        ("k7/8 P/p? W/w", "InvalidPieceToken", "?"),
        ("k07/7? / W/w", "InvalidPieceToken", "?"),
    ],
)
def test_a_fault_keeps_its_place_in_the_text_as_given(text, code, place):
    error = refusal(feen.read, text)
    assert (error.code, marked(error)) == (code, place)
