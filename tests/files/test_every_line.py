"""No line of a file is lost in silence."""

import csv
import io
import json
import random

import pytest

import feen
from tests.files.samples import MATE, ROOK
from tests.helpers import CHESS_FEN

AWKWARD = [
    "#1",
    "Puzzle #2",
    '"',
    'say "no"',
    "a,b;c|d\te",
    "two\nlines",
    "第1問：頭金",
    "%",
    "$5",
    "'tis so",
    "900",
    "x",
]


def read(text, **options):
    """Each reading's FEN and tags, and the lines of the faults."""
    errors = []
    readings = list(feen.read_all(io.StringIO(text), on_error=errors.append, **options))
    return [(feen.to_fen(each.record), dict(each.record.tags)) for each in readings], [
        each.line for each in errors
    ]


@pytest.mark.parametrize("delimiter", ",;\t|")
def test_tables_with_awkward_cells_come_back_row_for_row(delimiter):
    rng = random.Random(delimiter)
    for _ in range(150):
        names = rng.sample(["FEN", "Name", "Theme"], 3)
        rows = [
            {name: rng.choice([ROOK, MATE] if name == "FEN" else AWKWARD) for name in names}
            for _ in range(rng.randint(1, 5))
        ]
        file = io.StringIO()
        csv.writer(file, delimiter=delimiter).writerows([names, *(row.values() for row in rows)])
        assert read(file.getvalue()) == ([(row.pop("FEN"), row) for row in rows], []), file.getvalue()


@pytest.mark.parametrize("cell", ["5k2/8/8 w", "5k2/8/8?8/8/1R6 5K2 w - -", ""])
def test_a_damaged_first_row_is_a_fault_and_no_header(cell):
    assert read(f"one,{cell},900\ntwo,{ROOK},800\n") == ([(ROOK, {"1": "two", "3": "800"})], [1])


def test_a_numbered_row_with_no_position_is_a_fault_and_a_comment_is_not():
    assert read(f"No,FEN\n#1,{ROOK}\n#2,\n# Hard ones, by hand\n#3,{MATE}\n")[1] == [3]


@pytest.mark.parametrize("row", ['{},"', '",{}', '",{},"', '{},"open'])
def test_a_stray_quotation_mark_is_text(row):
    lines = [row.replace('"open', "a").replace('"', "a").format(MATE), *[row.format(ROOK)] * 3]
    header = ",".join("FEN" if cell == "{}" else f"c{at}" for at, cell in enumerate(row.split(",")))
    readings, faults = read("\n".join([header, *lines]))
    assert ([fen for fen, _ in readings], faults) == ([MATE, ROOK, ROOK, ROOK], [])
    assert list(readings[-1][1].values()) == [cell for cell in row.split(",") if cell != "{}"]


@pytest.mark.parametrize(
    ("rest", "tags"),
    [
        (" bm #3;", {"bm": "#3"}),
        (' id "t"; c0 Study #12;', {"id": "t", "c0": "Study #12"}),
        (" c0 Study # 12; # good", {"c0": "Study # 12"}),
        (" bm Rb8; #good", {"bm": "Rb8"}),
        (" 4 40 #good; very", {}),
        (" 4 40 | 530 | 1.0 # good", {"2": "530", "3": "1.0"}),
        (" 4 40 |Puzzle #1|", {"2": "Puzzle #1"}),
    ],
)
def test_a_hash_inside_a_value_is_text(rest, tags):
    [(_, found)], faults = read(ROOK.rsplit(" ", 2)[0] + rest)
    assert (found, faults) == (tags, [])


def test_ply_plays_the_moves_of_json_lines():
    [(fen, tags)], _ = read(json.dumps({"fen": CHESS_FEN, "Moves": "e2e4 e7e5"}), ply=1)
    assert (fen.split()[:2], tags) == (
        ["rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR", "b"],
        {"Moves": "e7e5"},
    )
