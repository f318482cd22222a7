"""Tables that have games' moves, and no positions."""

import io

import pytest

import feen
from tests.files.samples import ROOK
from tests.files.test_every_line import read
from tests.formats.pgn.test_movetext import OPEN_GAME


@pytest.mark.parametrize(
    "cell",
    [
        "1. e4 e5",
        "1.e4 e5 1/2-1/2",
        "e4 e5",
        "e2e4 e7e5",
        '"1. e4 {Best, by test} e5"',
        "https://lichess.org/analysis/pgn/e4_e5",
    ],
)
@pytest.mark.parametrize(
    "layout", ["Name,PGN\nx,{}\n", "moves\tName\n{}\tx\n", "Openings\n\nName;Züge\nx;{}\n"]
)
def test_a_row_is_a_game_in_any_notation(layout, cell):
    assert read(layout.format(cell)) == ([(OPEN_GAME, {"Name": "x"})], [])


def test_with_no_header():
    assert read("C20,1. e4 e5\nC21,\nC22,1. e5\n") == ([(OPEN_GAME, {"1": "C20"})], [2, 3])


def test_a_cell_may_hold_a_whole_pgn():
    row = 'A,"[White ""A""]\n[Site ""B""]\n\n1. e4 e5 *"\n'
    assert read("White,pgn\n" + row * 2) == ([(OPEN_GAME, {"White": "A", "Site": "B"})] * 2, [])


def test_the_moves_are_kept_and_are_no_tag():
    [reading] = feen.read_all(io.StringIO("eco,pgn\nC20,1. e4 e5 (1... c5)"))
    assert (reading.tree.record.tags, len(reading.tree.children[0].children)) == ({"eco": "C20"}, 2)
    assert len(read("eco,pgn\nC20,1. e4 e5", ply="all")[0]) == 3


@pytest.mark.parametrize(
    ("row", "same"),
    [
        (",7g7f 3c3d", "startpos moves 7g7f 3c3d"),
        (",▲７六歩 △３四歩", "startpos moves 7g7f 3c3d"),
        ("xiangqi,1. 炮二平五", '[Red "?"] 1. 炮二平五'),
        ("atomic,e4 d5 exd5", '[Variant "Atomic"] 1. e4 d5 2. exd5'),
    ],
)
def test_other_games(row, same):
    [reading] = feen.read_all(io.StringIO(f"Variant,Moves\n{row}"))
    assert reading.position == feen.read(same).position


def test_a_solution_is_not_taken_for_a_game():
    assert read(f"FEN,Moves\n,e4 e5\n{ROOK},Rb8+")[1] == [2]
    assert read(f"Start,Moves\n,e4 e5\n{ROOK},e4")[1] == [3]
    assert read(f"5k2/8 w,1. e4 e5\n{ROOK},1. Rb8+")[1] == [1]


def test_a_pgn_that_starts_with_a_comma_is_no_table():
    assert read("{ Notes, 1. e4 e5 }\n1. e4 e5 *\n") == ([(OPEN_GAME, {})], [])


def test_a_cell_in_front_may_have_two_lines_and_a_header_may_be_all():
    assert read('eco,name,pgn\nC20,"Open\ngame",1. e4 e5\n') == (
        [(OPEN_GAME, {"eco": "C20", "name": "Open\ngame"})],
        [],
    )
    assert read("eco,name,pgn\n") == ([], [])


def test_with_no_header_the_rows_before_the_first_game_are_faults():
    assert read("19,\n20,1. e4 e5\n") == ([(OPEN_GAME, {"1": "20"})], [1])


def test_a_header_that_does_not_name_moves_makes_no_game_of_a_square():
    assert read("Name,From\nx,e4\n")[0] == []


def test_a_column_that_is_named_for_moves_may_stand_beside_an_address():
    assert read("Path,Moves\nsee a/b/c/d,e4 e5\n") == ([(OPEN_GAME, {"Path": "see a/b/c/d"})], [])


def test_a_chosen_column_that_has_no_moves_is_read_as_positions():
    errors = []
    list(feen.read_all(io.StringIO("Name,PGN\nx,1. e4 e5\n,1. d4"), column=1, on_error=errors.append))
    assert "no position in column" in errors[-1].message


def test_a_ditto_does_not_swallow_the_next_game():
    assert read('Name,PGN\nx,e4 e5\n",e4 e5\n",e4 e5\n') == (
        [(OPEN_GAME, {"Name": name}) for name in 'x""'],
        [],
    )
