"""JSON, however it is nested and spaced."""

import io
import json
import random
import re

import pytest

import feen
from tests.files.samples import MATE, ROOK
from tests.files.test_every_line import read
from tests.formats.pgn.test_movetext import OPEN_GAME

A, B = {"fen": ROOK, "n": 1}, {"fen": MATE, "n": 2}
NUMBERED = [(ROOK, {"n": "1"}), (MATE, {"n": "2"})]
SHAPES = {
    "a list": ([A, B], NUMBERED),
    "under a key": ({"puzzles": [A, B]}, NUMBERED),
    "far down": ({"data": {"page": [{"items": [A]}, {"items": [B]}]}}, NUMBERED),
    "in lists": ([[A], [B]], NUMBERED),
    "texts": ({"fens": [ROOK, MATE]}, [(ROOK, {}), (MATE, {})]),
    "texts in lists": ([[ROOK, MATE]], [(ROOK, {}), (MATE, {})]),
    "rows": ([[ROOK, 530, None], ["x", MATE, [1]]], [(ROOK, {"2": "530"}), (MATE, {"1": "x", "3": "[1]"})]),
    "rows and a header": ([["n", "FEN"], [1, ROOK], [2, MATE]], NUMBERED),
    "positions as keys": ({ROOK: {"n": 1}, MATE: {"n": 2, "none": None}}, NUMBERED),
    "keys and scores": ({ROOK: 5, MATE: None}, [(ROOK, {"2": "5"}), (MATE, {})]),
    "names of texts": ({"a": ROOK, "b": MATE}, [(ROOK, {"key": "a"}), (MATE, {"key": "b"})]),
    "names of objects": ({"a": A, "b": B}, [(ROOK, {"key": "a", "n": "1"}), (MATE, {"key": "b", "n": "2"})]),
    "null": ([{"fen": ROOK, "n": None}], [(ROOK, {})]),
    "games": (
        {"games": [{"n": 1, "pgn": "1. e4 e5"}, {"Moves": ["e2e4", "e7e5"]}]},
        [(OPEN_GAME, {"n": "1"}), (OPEN_GAME, {})],
    ),
    "nothing": ([], []),
}
SPACINGS = {
    "none": {"separators": (",", ":")},
    "indented": {"indent": 2},
    "tabs": {"indent": "\t", "separators": ("\r\n,", "\n:\n")},
    "very wide": {"separators": ("," + " " * 70_000, ":" + "\n" * 200)},
}


def notes(text):
    return [
        note.message
        for each in feen.read_all(io.StringIO(text))
        for note in each.notes
        if "keys" in note.message
    ]


@pytest.mark.parametrize("spacing", SPACINGS.values(), ids=SPACINGS)
@pytest.mark.parametrize(("data", "expected"), SHAPES.values(), ids=SHAPES)
def test_each_shape_with_any_white_space(data, expected, spacing):
    text = "\n" * 150 + json.dumps(data, **spacing).replace("/", "\\/" if "indent" in spacing else "/")
    assert (read(text), notes(text)) == ((expected, []), [])


@pytest.mark.parametrize("indent", [None, 1])
def test_a_file_that_is_too_long_to_hold(indent):
    rng = random.Random(1)
    rows = [
        {"fen": rng.choice([ROOK, MATE]), "say": rng.choice('"\\]}{é') * rng.randrange(1, 2000)}
        for _ in range(1500)
    ]
    text = json.dumps({"scores": [0.123456789] * 100_000, "rows": rows}, indent=indent)
    assert read(text) == ([(row["fen"], {"say": row["say"]}) for row in rows], [])
    assert notes(text) == ['the JSON\'s keys around the positions were left out: "scores"']


def test_a_note_names_what_stood_around_the_positions():
    text = json.dumps({"title": "x", "easy": [A], "hard": [B], "page": {"of": [1, 2]}})
    assert notes(text) == ['the JSON\'s keys around the positions were left out: "title, easy, hard, page"']


def test_json_lines_of_any_shape():
    lines = [{"puzzle": A}, [MATE, 2], {"moves": "e4 e5"}]
    expected = [(ROOK, {"key": "puzzle", "n": "1"}), (MATE, {"2": "2"}), (OPEN_GAME, {})]
    assert read("\n".join(map(json.dumps, lines))) == (expected, [])


@pytest.mark.parametrize(
    "item",
    [
        "null",
        "7",
        '"no"',
        '{"n": 1}',
        '{"fen": null}',
        '["x", 1]',
        "oops",
        '{"fen": "8/8 w"}',
        '"open',
        '{"a" 1}',
    ],
)
def test_a_bad_item_is_a_fault_on_its_line_and_the_rest_come_through(item):
    assert read(f'{{"all": [\n{json.dumps(A)},\n{item}\n,{json.dumps(B)},\n]}}') == (NUMBERED, [3])


def test_a_fault_has_its_place_and_cause():
    errors = []
    list(feen.read_all(io.StringIO(f'[{{\n"fen": "{ROOK}"\n  "n": 1}}]'), on_error=errors.append))
    assert [(each.line, each.offset, "expecting ',' delimiter" in each.message) for each in errors] == [
        (3, 2, True)
    ]


def test_a_file_cut_anywhere_gives_what_was_whole_and_a_fault():
    text = json.dumps({"all": [A, B]}, indent=1)
    for end in range(text.index("}") + 1, len(text)):
        readings, faults = read(text[:end])
        assert (readings[0], bool(faults)) == (NUMBERED[0], True), text[:end]
        assert [fen for fen, _ in readings[1:]] in ([], [MATE])


def test_a_first_line_cut_short_does_not_take_the_others_with_it():
    readings, faults = read("\n".join([json.dumps(A)[:20], json.dumps(A), json.dumps(B)]))
    assert (readings, faults[0]) == (NUMBERED, 1)


@pytest.mark.parametrize("format", ["jkf", "pon"])
def test_records_in_json_formats_may_be_nested(format):
    start = feen.read("startpos moves 7g7f").record
    text = json.dumps({"games": [json.loads(feen.write(start, format).text)] * 2})
    assert [(each.format, each.position) for each in feen.read_all(io.StringIO(text))] == [
        (format, start.position)
    ] * 2


@pytest.mark.parametrize("text", ["[" * 200_000, '{"a":' * 100_000, "[" * 40 + json.dumps(A) + "]" * 40])
def test_great_depth_is_a_fault(text):
    readings, faults = read(text)
    assert (readings, 1 <= len(faults) <= 2) == ([], True)


@pytest.mark.parametrize("beside", ["", f'"first": {json.dumps(B)}, '])
def test_an_entry_under_too_many_keys_is_a_fault(beside):
    def nested(depth):
        return "{" + beside + '"a": {' * (depth - 1) + f'"a": {json.dumps(A)}' + "}" * depth

    others = [MATE] if beside else []
    readings, faults = read(nested(30))
    assert ([fen for fen, _ in readings], faults) == ([*others, ROOK], [])
    errors = []
    readings = feen.read_all(io.StringIO(nested(31)), on_error=errors.append)
    assert list(map(feen.to_fen, readings)) == others
    assert ["at most 30 deep" in error.message for error in errors] == [True]


def test_other_data_may_be_deeper():
    assert read("{" + f'"fens": ["{ROOK}", "{MATE}"], ' + '"a": {' * 40 + "}" * 41) == (
        [(ROOK, {}), (MATE, {})],
        [],
    )


def test_a_comment_is_no_fault():
    assert read(f"// Saved on Monday, by hand\n[{json.dumps(A)},\n// and\n{json.dumps(B)}]") == (NUMBERED, [])


def test_an_address_with_many_slashes_is_no_position():
    text = json.dumps({"links": ["https://example.org/8/8/8/8/8/8/8/8"], "all": [ROOK]})
    assert [feen.to_fen(each.record) for each in feen.read_all(io.StringIO(text))] == [ROOK]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ([{"fen": ROOK}, "1. e4 e5"], [(ROOK, {}), (OPEN_GAME, {})]),
        ({"games": ["1. e4 e5"]}, [(OPEN_GAME, {})]),
        ({"all": [{ROOK: 1}]}, [(ROOK, {"2": "1"})]),
        ({"moves": "e4 e5", "puzzles": [ROOK]}, [(OPEN_GAME, {"key": "moves"}), (ROOK, {})]),
        ({"moves": [1, 2], "all": [ROOK]}, [(ROOK, {})]),
        ([[ROOK, {"fen": MATE}]], [(ROOK, {}), (MATE, {})]),
        ({"one": [ROOK, 5]}, [(ROOK, {"key": "one", "2": "5"})]),
        ([["fen", "n"], [ROOK, 1, 2]], [(ROOK, {"2": "1", "3": "2"})]),
        ({"url": "https://a.org/b/c/d/e/f", "all": [ROOK]}, [(ROOK, {})]),
    ],
)
def test_entries_are_told_from_what_is_around_them(data, expected):
    assert read(json.dumps(data, indent=1)) == (expected, [])


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (json.dumps({"all": [ROOK, "words"]}, indent=0), [4]),
        (json.dumps({"all": [ROOK, "8 P W/w", "8/7 / W/w"]}, indent=0), [4, 5]),
        (json.dumps([ROOK, {"a": ROOK, "b": MATE}], indent=0), [3]),
    ],
)
def test_what_stands_where_a_position_should_is_a_fault(text, lines):
    assert read(text) == ([(ROOK, {})], lines)


def test_a_key_with_no_value_is_a_fault():
    assert read(f'{{"a": ["{ROOK}", "{MATE}"],\n"b":\n}}') == ([(ROOK, {}), (MATE, {})], [2])


def test_a_feen_of_any_size_is_a_position():
    [reading] = feen.read_all(io.StringIO('{"all": ["K7 / W/w"], "n": 1}'))
    assert str(reading.position) == "K7 / W/w"


def test_a_damaged_jkf_is_one_fault():
    assert read('{"header": {}, "moves": [{},]}') == ([], [1])


@pytest.mark.parametrize("wrapping", ["[{}]", "{}\n"])
def test_a_game_that_has_a_fen_tag_keeps_its_tags_and_moves(wrapping):
    text = wrapping.format(json.dumps({"n": 1, "pgn": f'[Site "x"]\n[FEN "{MATE}"]\n\n71. Ra8# *'}))
    [reading] = feen.read_all(io.StringIO(text))
    assert (dict(reading.record.tags), reading.tree.children[0].move) == ({"n": "1", "Site": "x"}, "Ra8#")


@pytest.mark.parametrize("format", ["jkf", "pon"])
def test_a_damaged_record_in_a_list_is_one_fault_and_the_others_come_through(format):
    start = feen.read("startpos moves 7g7f").record
    whole, errors = json.dumps(json.loads(feen.write(start, format).text)), []
    text = f"[\n{whole},\n{whole[:-1]},}},\n{whole}\n]"
    readings = feen.read_all(io.StringIO(text), on_error=errors.append)
    assert [(each.line, each.position) for each in readings] == [(2, start.position), (4, start.position)]
    assert [error.line for error in errors] == [3]


def test_a_damaged_jkf_is_not_gone_through_for_the_positions_in_its_comments():
    moves = json.dumps([{"comments": [ROOK, MATE]}])
    errors, text = [], f'[\n{{"header": {{}}, "moves": {moves},}}\n]'
    assert list(feen.read_all(io.StringIO(text), on_error=errors.append)) == []
    assert [error.line for error in errors] == [2]


def test_json_lines_keep_their_other_keys_as_tags():
    assert read(f"{json.dumps(A)}\n{json.dumps(B)}") == (NUMBERED, [])
    assert [each.format for each in feen.read_all(io.StringIO(json.dumps({"fen": ROOK})))] == ["fen"]


def test_a_damaged_value_is_a_fault_even_under_a_position():
    assert read(f'{{\n"{ROOK}": oops,\n"{MATE}": null\n}}') == ([(MATE, {})], [2])


def test_the_note_on_other_keys_names_at_most_twenty():
    text = json.dumps({**{f"k{number}": 1 for number in range(30)}, "all": [A, B]})
    assert re.findall("k([0-9]+)", notes(text)[0]) == [str(number) for number in range(20)]


def test_a_stray_bracket_does_not_end_the_file():
    assert read(f"[{json.dumps(A)}]]\n[{json.dumps(B)}]")[0] == NUMBERED
