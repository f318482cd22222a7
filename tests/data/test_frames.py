"""A DataFrame as a table."""

import io

import pandas
import polars
import pytest

import feen
from tests.helpers import read_file, refusal

FEN = "k7/8/1K6/8/8/8/8/7R w - - 4 17"
TABLE = (
    f'Id,FEN,Solution,Rating,Note\np1,{FEN},Rh8#,600,"=two,\nlines"\np2,{FEN},Rh2,,\np3,{FEN},Rh3,1900,x\n'
)
each_library = pytest.mark.parametrize("library", [pandas, polars])


def trees(readings):
    return [each.tree for each in readings]


@each_library
def test_a_frame_is_read_as_its_file_is(library):
    frame = library.read_csv(io.StringIO(TABLE))
    assert trees(feen.read_all(frame)) == trees(read_file(TABLE))
    assert [(each.line, each.record.tags["Id"]) for each in feen.read_all(frame, where="Rating>600")] == [
        (3, "p3")
    ]


def test_a_named_index_is_a_column_and_a_lazy_frame_is_collected():
    indexed, lazy = (
        pandas.read_csv(io.StringIO(TABLE), index_col="Id"),
        polars.read_csv(io.StringIO(TABLE)).lazy(),
    )
    assert trees(feen.read_all(indexed)) == trees(feen.read_all(lazy)) == trees(read_file(TABLE))


@each_library
@pytest.mark.parametrize(
    ("columns", "moves"),
    [
        ({"game": ['[White "A"]\n\n1. e4 e5 *']}, ["e4", "e5"]),
        ({"id": [7], "moves": ["e4 e5"]}, ["e4", "e5"]),
        ({"data": ['{"a": 1}'], "board": [FEN], "moves": [["h1h2", "a8b8"]]}, ["Rh2", "Kb8"]),
    ],
)
def test_its_column_is_found_by_what_it_holds(library, columns, moves):
    [tree] = trees(feen.read_all(library.DataFrame(columns)))
    assert [node.move for node in tree.main_line()] == moves


@each_library
def test_feens_own_rows_come_back(library):
    texts = [FEN, "atomic: " + FEN, "startpos moves 7g7f", "(;SZ[9];B[ee])", "k2/2K / W/w", "W:W28:B23"]
    records = [
        *(feen.read(text).record for text in texts),
        feen.Record(feen.start_position("chess-vs-ogi")),
        feen.Record(feen.start_position("raumschach")),
    ]
    records[0] = records[0].replace(tags={"id": "00008"})
    assert [each.record for each in feen.read_all(library.DataFrame(feen.to_rows(records)))] == records


@each_library
def test_rows_keep_their_entry_when_they_are_read_again(library):
    rows = feen.to_rows(feen.read_all(["1. e4", "1. d4 d5"], ply="all"))
    assert [row["entry"] for row in rows] == [1, 1, 2, 2, 2]
    again = feen.to_rows(feen.read_all(library.DataFrame(rows), where="ply=2"))
    assert [(row["entry"], row["move"], row["fen"]) for row in again] == [("2", "d5", rows[-1]["fen"])]


@each_library
def test_a_fault_names_its_row_and_a_doubt_its_columns(library):
    frame, errors = library.DataFrame({"n": [1, 2, 3], "fen": [None, FEN, "k7/9/8/8/8/8/8/K7 w"]}), []
    assert [each.line for each in feen.read_all(frame, on_error=errors.append)] == [2]
    assert [(error.line, error.message[:7]) for error in errors] == [(1, "row 1: "), (3, "row 3: ")]
    two = library.DataFrame({"a": [FEN], "b": [FEN.replace("7R", "R7")]})
    assert 'columns "a" and "b" hold positions' in refusal(feen.read_all, two).message
    assert next(feen.read_all(two, column="b")).record.pieces()["a1"] == "R"
    assert 'among "n"' in refusal(feen.read_all, library.DataFrame({"n": [1]})).message
    assert list(feen.read_all(frame.head(0))) == []


@pytest.mark.parametrize(
    "text",
    ["1 ７六歩(77) ( 0:16/00:00:16)\n2 ３四歩(33) ( 1:05/00:01:05)\n", "PI\n+\n+7776FU\nT16\n-3334FU\nT65\n"],
)
def test_shogis_times_reach_clk(text):
    assert [row["clk"] for row in feen.to_rows(feen.read_all([text], ply="all"))] == [
        "",
        "0:00:16",
        "0:01:05",
    ]
