"""Tags and counters as EPD's operations."""

import chess
import pytest

import feen
from tests.helpers import codes

FIELDS = "4k3/8/8/8/8/8/8/4K3 w - -"


def epd(tags, **counters):
    return feen.write(feen.Record(feen.from_fen(FIELDS), tags=tags, **counters), "epd")


@pytest.mark.parametrize(
    ("name", "value", "operation"),
    [
        ("id", "12", 'id "12";'),
        ("c0", "12", 'c0 "12";'),
        ("ce", "-12", "ce -12;"),
        ("D1", "5", "D1 5;"),
        ("acs", "1.5", "acs 1.5;"),
        ("bm", "Ke2 Kd2", "bm Ke2 Kd2;"),
        ("pv", "Ke2 Ke7", "pv Ke2 Ke7;"),
        ("bm", "Ke2; or not", 'bm "Ke2; or not";'),
        ("Event", "Ke2", 'Event "Ke2";'),
        ("c1", 'a "b" \\ c', r'c1 "a \"b\" \\ c";'),
    ],
)
def test_moves_and_numbers_are_bare_and_text_is_quoted(name, value, operation):
    writing = epd({name: value})
    assert writing == feen.Writing(f"{FIELDS} {operation}", ())
    assert feen.read(writing.text).record.tags == {name: value}


def test_python_chess_reads_the_operations():
    tags = {"id": "007", "c0": 'say "no"; twice', "acd": "12", "bm": "Ke2"}
    _, operations = chess.Board.from_epd(epd(tags).text)
    assert operations == {**tags, "acd": 12, "bm": [chess.Move.from_uci("e1e2")]}


@pytest.mark.parametrize(
    ("name", "value", "operation", "code"),
    [
        ("", "a", "", "ExtrasDropped"),
        ("先手", "a", "", "ExtrasDropped"),
        ("My name", "a", ' My_name "a";', "CharactersReplaced"),
        ("2", "530", ' c2 "530";', "CharactersReplaced"),
        ("moves", "e1e2", ' Moves "e1e2";', "CharactersReplaced"),
        ("c0", "a\nb", ' c0 "a b";', "CharactersReplaced"),
    ],
)
def test_a_tag_that_epd_cannot_spell_is_respelt_or_left_out(name, value, operation, code):
    writing = epd({name: value, "acd": "3"})
    assert (writing.text, codes(writing.notes)) == (f"{FIELDS}{operation} acd 3;", code)


@pytest.mark.parametrize(
    ("operations", "counters", "written"),
    [
        ("", {}, ""),
        ("", {"halfmove_clock": 4}, " hmvc 4; fmvn 1;"),
        (" bm Ke2;", {"fullmove_number": 9}, " hmvc 0; fmvn 9; bm Ke2;"),
        (" hmvc 4;", {}, " hmvc 4;"),
        (" fmvn 9;", {}, " fmvn 9;"),
        (" fmvn 9;", {"halfmove_clock": 4}, " hmvc 4; fmvn 9;"),
        (" bm Ke2", {}, " bm Ke2"),
        (" ;D1 5 ;D2 25", {}, " ;D1 5 ;D2 25"),
    ],
)
def test_counters_are_added_only_where_they_say_something(operations, counters, written):
    assert feen.write(feen.read(FIELDS + operations), "epd", **counters) == feen.Writing(FIELDS + written, ())


@pytest.mark.parametrize(
    "text",
    [
        '3k5/9/9/9/9/9/9/9/9/1N2K4 w - - id "a";',
        '5k4/10/10/10/10/10/10/AC3K4 b - - id "a";',
        'r3k3/8/8/8/8/8/8/4K3[Q] b q - id "a";',
        f'{FIELDS} c0 "from 8/8/8/8/8/8/8/8 w";',
    ],
)
def test_epd_holds_other_games_and_quoted_boards(text):
    assert feen.convert(text, "epd").text == text


def test_operations_are_parted_and_named_so_that_they_read_back():
    record = feen.read("k7/8/8/8/8/8/8/K7 w - - id a").record
    tagged = record.replace(tags={"id": "a", "moves": "Kb1", "2": "7", "ce": "7"})
    assert feen.write(tagged, "epd").text.endswith(' - - id a; Moves "Kb1"; c2 "7"; ce 7;')
