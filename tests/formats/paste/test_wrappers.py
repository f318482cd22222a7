"""Positions as programs, forums, JSON and LaTeX wrap them."""

import json

import chess
import pytest

import feen
from tests.helpers import CHESS_FEN, codes, refusal

POCKETS = "4k3/8/8/8/8/8/8/4K3[Nq] w - - 0 1"
BOARD = "k7/8/8/8/8/8/8/K7"
FEN = f"{BOARD} w - - 0 1"


def said(reading):
    return [(note.code, note.message) for note in reading.notes]


@pytest.mark.parametrize(
    ("text", "fen"),
    [
        (repr(chess.Board()), CHESS_FEN),
        (f'chess.Board("{CHESS_FEN}")', CHESS_FEN),
        (f"[FEN]{POCKETS}[/FEN]", POCKETS),
        (f"[d]{CHESS_FEN}", CHESS_FEN),
        (f"\\fenboard{{{CHESS_FEN}}}", CHESS_FEN),
    ],
)
def test_markup_is_taken_off(text, fen):
    reading = feen.read(text)
    assert (feen.to_fen(reading.record), "Unwrapped" in codes(reading.notes)) == (fen, True)


def test_a_json_objects_other_values_are_tags():
    fields = {"id": "é", "fen": FEN, "rating": 1500, "themes": ["pin", "é"], "none": None, "solved": True}
    expected = {"id": "é", "rating": "1500", "themes": '["pin", "é"]', "solved": "true"}
    assert dict(feen.read(json.dumps(fields) + ",").record.tags) == expected


@pytest.mark.parametrize(
    "fields",
    [
        {"FEN": FEN, "before": FEN.replace(" w ", " b ")},
        {"position": FEN.replace(" w ", " b "), "fen": FEN},
        {"start": FEN, "page": "https://example.org/a/b/c/d e"},
        {"fen": 3, "start": FEN},
    ],
)
def test_which_value_of_a_json_object_is_the_position(fields):
    assert feen.to_fen(feen.read(json.dumps(fields)).record) == FEN


@pytest.mark.parametrize(
    ("fields", "code"), [({"a": FEN, "b": FEN}, "Ambiguous"), ({"name": "A"}, "UnknownFormat")]
)
def test_a_json_object_needs_just_one_position(fields, code):
    error = refusal(feen.read, json.dumps(fields))
    assert (error.code, "JSON object" in error.message) == (code, True)


@pytest.mark.parametrize(("rest", "is_noted"), [("", False), (' [Event "?"] 1. Kb1', True)])
def test_what_stands_beside_a_fen_tag_in_a_line_is_said_to_be_left_out(rest, is_noted):
    reading = feen.read(f'[FEN "{FEN}"]{rest}', "fen")
    is_dropped = any(code == "ExtrasDropped" and "other tags" in message for code, message in said(reading))
    assert (feen.to_fen(reading.record), is_dropped) == (FEN, is_noted)
