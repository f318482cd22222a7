"""What goes in each cell when a record or a tree is written as CSV."""

import csv

import pytest

import feen
from tests.helpers import CHESS, CHESS_FEN, codes, refusal

KINGS = "4k3/8/8/8/8/8/8/4K3 w - - 0 1"


def row(writing):
    (only,) = csv.DictReader(writing.text.splitlines())
    return only


def record(text, game=None, **parts):
    return feen.Record(feen.parse(text), game, **parts)


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("@home", "'@home"),
        ("'=1", "''=1"),
        ("'tis", "'tis"),
        ("-1.5", "-1.5"),
        ("+-", "'+-"),
    ],
)
def test_only_a_formula_gets_an_apostrophe_and_loses_it_again(value, cell):
    writing = feen.write(feen.read(KINGS).record.replace(tags={"Note": value}), "csv")
    assert row(writing)["Note"] == cell
    assert feen.read(writing.text, "csv").record.tags == {"Note": value}


@pytest.mark.parametrize(
    "text",
    [
        "4k^3/8/8/8/8/8/8/4K^3 p/ W/w",
        "4k^3/8/8/8/8/8/P7/4K^3 / W/w",
        "k^2/3/2K^ / W/w",
        "k^2K^ / W/w",
        "k^2/3/2K^ / W/j",
        str(feen.find_game("chess-1d").start),
        str(feen.find_game("raumschach").start),
    ],
)
def test_a_position_that_no_fen_would_bring_back_is_feen(text):
    assert row(writing := feen.write(record(text), "csv"))["Position"] == text
    assert not writing.notes
    counted = feen.write(record(text, halfmove_clock=4, fullmove_number=9), "csv")
    assert [note.message for note in counted.notes] == ['FEEN has no move counters, so "4 9" was left out']


@pytest.mark.parametrize(
    ("given", "variant"),
    [
        (feen.read(KINGS), None),
        (feen.read(KINGS, game="atomic"), "atomic"),
        (feen.read(KINGS, game="3check"), None),
        (feen.read("rbsgk/4p/5/P4/KGSBR b - 1"), None),
        (record("4k^3/8/8/8/8/8/8/4K^3 / S/s", "chess"), None),
    ],
)
def test_a_variant_column_is_added_only_where_the_position_does_not_show_it(given, variant):
    assert row(feen.write(given, "csv")).get("Variant") == variant


def test_a_tag_named_like_the_positions_column_is_renamed():
    writing = feen.write(feen.read(KINGS).record.replace(tags={"Position": "a", "Position_": "b"}), "csv")
    assert row(writing) == {"Position": KINGS, "Position_": "a", "Position__": "b"}
    assert set(codes(writing.notes).split()) == {"CharactersReplaced"}


@pytest.mark.parametrize(
    ("text", "moves"),
    [
        (CHESS_FEN, None),
        ("1. e4 e5", "e2e4 e7e5"),
        ("1. e4 (1. d4) 1... e5", "1. e4 (1. d4) 1... e5"),
        ("1. e4 {Best} e5", "1. e4 { Best } 1... e5"),
        ("1. e4 -- 2. d4", "1. e2e4 0000 2. d2d4"),
        ("1. e4 e5 1-0", "1. e4 e5 1-0"),
        ("position startpos moves 7g7f 3c3d", "7g7f 3c3d"),
        ("position startpos moves h2e2 h9g7", "C2=5 H8+7"),
        ("(;SZ[9];B[cc];W[gg])", "C7 G3"),
    ],
)
def test_a_bare_line_is_for_engines_and_anything_more_is_movetext(text, moves):
    assert row(feen.write(feen.read(text).tree, "csv")).get("Moves") == moves


def test_an_empty_cell_is_no_tag():
    assert feen.read(f"Position,A,B\n{KINGS},,b", "csv").record.tags == {"B": "b"}


@pytest.mark.parametrize("rows", [0, 2])
def test_read_takes_exactly_one_row(rows):
    assert refusal(feen.read, "Position" + f"\n{KINGS}" * rows, "csv").code == "Ambiguous"


def test_a_tag_too_long_for_a_table_is_refused(tmp_path):
    record = feen.Record(feen.parse(CHESS), tags={"a": "x" * 4_000_000})
    assert refusal(feen.write_all, [record], tmp_path / "a.csv", "csv").code == "InputTooLong"
