"""PON in both directions: where its faults are, where one ends in a file, and what it loses."""

import io
import json

import pytest

import feen
from tests.editor.driver import Driver
from tests.helpers import all_notes, fault_in, marked, refusal

PON = {
    "board": ["k^", None, None, "K^"],
    "hands": {"first": [], "second": []},
    "styles": {"first": "W", "second": "w"},
    "turn": "first",
}
ONE_LINE, INDENTED = json.dumps(PON), json.dumps(PON, indent=1)
TURN_FIRST = json.dumps(
    {"turn": "second"} | {key: PON[key] for key in ("board", "hands", "styles")}, indent=1
)
BOARD = "r3k3/8/8/8/8/5N2/8/4K2R"

PON_OBJECT = {
    "board": [["k^", None, None], [None, "+P'", "K^"]],
    "hands": {"first": ["P", "P"], "second": ["b"]},
    "styles": {"first": "C", "second": "s"},
    "turn": "second",
}


def in_a_file(text, **options):
    return list(feen.read_all(io.StringIO(text), **options))


@pytest.mark.parametrize(
    ("change", "place"),
    [
        ({"hands": {"first": [1], "second": []}}, "hands"),
        ({"hands": {"first": [], "second": [["p"]]}}, "hands"),
        ({"hands": {"first": ["PP"], "second": []}}, "PP"),
        ({"board": ["k^", "é", None, "K^"]}, "board"),
        ({"styles": {"first": "W", "second": "W"}}, "styles"),
    ],
)
def test_a_fault_is_placed_at_its_token_or_else_at_its_key(change, place):
    error = refusal(feen.read, json.dumps(PON | change), format="pon")
    assert marked(error) == f'"{place}"'


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"hands": {"first": [1], "second": []}}, "a hand is a list of pieces"),
        ({"board": "k"}, '"board" is lists of equal length'),
        ({"board": None}, '"board" is lists of equal length'),
    ],
)
def test_a_value_of_the_wrong_kind_is_told_the_right_one(change, words):
    assert words in refusal(feen.read, json.dumps(PON | change), format="pon").message


def test_a_bare_text_in_place_of_the_object_is_refused():
    assert "PON is an object with the keys" in refusal(feen.read, '"board"', format="pon").message


@pytest.mark.parametrize("format", [None, "pon"])
@pytest.mark.parametrize(
    ("parts", "lines"),
    [
        ([ONE_LINE, ONE_LINE], [1, 2]),
        ([ONE_LINE, INDENTED, INDENTED, ONE_LINE], [1, 2, 19, 36]),
        ([ONE_LINE, "", TURN_FIRST], [1, 3]),
        ([ONE_LINE, INDENTED.replace("\n", "\n\n"), INDENTED], [1, 2, 35]),
    ],
)
def test_an_object_ends_where_its_braces_close(parts, lines, format):
    readings = list(feen.read_all(io.StringIO("\n".join(parts) + "\n"), format))
    assert [reading.line for reading in readings] == lines
    assert {str(reading.position).partition(" ")[0] for reading in readings} == {"k^2K^"}


def test_an_object_that_is_cut_short_does_not_take_the_next_with_it():
    errors, file = [], io.StringIO(f"{ONE_LINE}\n{ONE_LINE[:-1]}\n{ONE_LINE}\n")
    assert [reading.line for reading in feen.read_all(file, on_error=errors.append)] == [1, 3]
    assert [error.line for error in errors] == [2]


@pytest.mark.parametrize(
    ("text", "game", "notes"),
    [
        ("rbsgk^/4p/5/P4/K^GSBR / J/j", "minishogi", []),
        ("4k^3/8/8/8/8/8/8/4K^3 / S/s", "chess", []),
        ("4k^3/8/8/8/8/8/8/4K^3 / W/w", "atomic", ["PON does not say that the game is Atomic"]),
    ],
)
def test_only_a_variant_that_the_position_does_not_show_is_lost(text, game, notes):
    assert [note.message for note in feen.write(feen.Record(feen.parse(text), game), "pon").notes] == notes


@pytest.mark.parametrize(
    ("board", "placement"),
    [
        (PON_OBJECT["board"], "k^2/1+P'K^"),
        (["k", None, None, None, "K"], "k3K"),
        ([[["a", None], [None, None]], [[None, None], [None, "B"]]], "a1/2//2/1B"),
    ],
)
def test_pon_in_both_directions(board, placement):
    data, position = PON_OBJECT | {"board": board}, feen.parse(f"{placement} 2P/b s/C")
    assert json.loads(feen.write(position, "pon").text) == data
    for text in (json.dumps(data), json.dumps(data, indent=1, sort_keys=True)):
        reading = feen.read(text)
        assert (reading.position, reading.format, reading.notes) == (position, "pon", ())
        assert [each.position for each in in_a_file(f"{text}\n{text}\n", format="pon")] == [position] * 2
        assert [each.position for each in in_a_file(f"{text}\n{text}\n")] == [position] * 2
        assert [each.position for each in in_a_file(f"[{text},\n{text}]")] == [position] * 2
        assert Driver()("text", text=text)["feen"] == str(position)


def test_pon_holds_every_start_and_says_what_it_loses():
    for game in feen.games():
        assert feen.read(feen.write(game.start, "pon").text).position == game.start
    assert not feen.convert(f"{BOARD} w - - 0 1", "pon").notes
    lost = all_notes(feen.convert(f"{BOARD} w - - 3 9", "pon", game="atomic"))
    assert all(words in lost for words in ("Atomic", "3 9"))


@pytest.mark.parametrize(
    ("change", "words", "place"),
    [
        ({"turn": "w"}, '"first" or "second"', "turn"),
        ({"clock": 1}, 'no "clock"', "clock"),
        ({"hands": {"first": []}}, '"second" is missing', "hands"),
        ({"hands": {"first": "P", "second": []}}, "list of pieces", "hands"),
        ({"styles": None}, "an object", "styles"),
        ({"styles": {"first": None, "second": "w"}}, "a letter", "styles"),
        ({"board": [["k"], [None, None]]}, "equal length", "board"),
        ({"board": [1, 2]}, "null", "board"),
        ({"board": []}, "at least one square", "board"),
        ({"board": [[[["k"]]]]}, "3 dimensions", "board"),
        ({"board": ["k", "KK", None, None, None]}, "", "KK"),
    ],
)
def test_a_fault_in_pon_is_named_and_placed(change, words, place):
    message, found = fault_in(json.dumps(PON_OBJECT | change))
    assert (words in message, found) == (True, f'"{place}"'), message


def test_json_that_is_not_pon():
    assert fault_in(json.dumps(PON_OBJECT).replace("null", "None"))[1] == "N"
    assert feen.read(json.dumps(PON_OBJECT | {"fen": f"{BOARD} w"})).format == "fen"
