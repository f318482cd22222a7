"""A table's column of moves, as it is read and written again."""

import csv
import io
import random

import chess.pgn
import pytest

import feen
from tests.helpers import refusal

GAME = '[White "A"]\n[Black "B"]\n[Result "1-0"]\n\n'
GAME += "1. e4 {good [%eval 0.31] [%clk 0:05:00]} e5 (1... c5) 2. Nf3 1-0"
MATE_IN_ONE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"


def fen_and_moves(pgn):
    game = chess.pgn.read_game(io.StringIO(pgn))
    return game.headers.get("FEN"), pgn.strip().rpartition("\n\n")[2]


def by_write_all(text, to, ply=None, moves=None):
    file = io.StringIO()
    feen.write_all(feen.read_all(io.StringIO(text), ply=ply), file, to, moves=moves)
    return file.getvalue().strip()


# Tables


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def test_a_column_of_moves_keeps_its_name_and_spelling(run_on_text):
    table = f"Position,Solution\n{MATE_IN_ONE},1.Rh8#!"
    assert by_write_all(table, "csv") == run_on_text(table, "convert", "--to", "csv")[1].strip() == table


def test_a_column_of_moves_is_flipped_under_its_name(run_on_text):
    out = run_on_text(
        f"FEN,Solution\n{MATE_IN_ONE},1.Rh8#! {{Mate}}\n{MATE_IN_ONE},h1h8",
        "convert",
        "--to",
        "csv",
        "--transform",
        "flip_colors",
    )[1]
    assert [row["Solution"] for row in rows_of(out)] == ["1... Rh1# $1 { Mate }", "h8h1"]


def test_a_solution_that_is_no_line_of_play_stays_as_text(run_on_text):
    table = f"FEN,Solution\n{MATE_IN_ONE},see page 5"
    status, out, err = run_on_text(table, "convert", "--to", "pgn")
    assert (status, '[Solution "see page 5"]' in out, "kept as text" in err) == (0, True, True)
    assert run_on_text(table, "convert", "--moves", "--to", "pgn")[0] == 1


@pytest.mark.parametrize("count", ["1", "1.0", "#1", "Mate in 1", "1 move", "1手詰"])
def test_a_count_of_moves_hides_no_solution(count):
    for text in (
        f"FEN,Moves,Solution\n{MATE_IN_ONE},{count},Rh8#",
        f'{{"fen":"{MATE_IN_ONE}","moves":"{count}","solution":"Rh8#"}}',
    ):
        [reading] = feen.read_all(io.StringIO(text))
        assert [node.move for node in reading.tree.main_line()] == ["Rh8#"]
        assert next(feen.read_all(io.StringIO(text), ply=1)).record.is_checkmate
        for entry in reading, reading.record:
            assert "Rh8#" in feen.to_html([entry], answers=True)
        [again] = feen.read_all(io.StringIO(feen.write(reading.tree, "csv").text))
        assert (again.tree.children[0].move, count in again.tree.record.tags.values()) == ("Rh8#", True)
    [counted] = feen.read_all(io.StringIO(f"FEN,Moves\n{MATE_IN_ONE},{count}"))
    assert "Solutions" not in feen.to_html([counted], answers=True)


@pytest.mark.parametrize("other", ["Rh7", "M1"])
def test_a_solution_comes_before_a_column_of_moves(run_on_text, other):
    table = f"FEN,Moves,Solution\n{MATE_IN_ONE},{other},Rh8#"
    assert run_on_text(table, "lint")[0] == 0
    assert "Ra1a7" in run_on_text(table.replace("Rh8#", "Ra1a7"), "lint")[1]
    page = run_on_text(table, "handout", "--answers")[1]
    assert ("Rh8#" in page, "Rh7" in page) == (True, False)
    pgn = run_on_text(table, "convert", "--to", "pgn")[1]
    assert (fen_and_moves(pgn)[1], f'[Moves "{other}"]' in pgn) == ("1. Rh8# *", True)


@pytest.mark.parametrize("name", ["moves", "Moves", "MOVES", "Solution", "solution", "position"])
@pytest.mark.parametrize("value", ["d4", "3"])
def test_no_tag_takes_the_place_of_a_games_moves_in_a_table(name, value):
    [reading] = feen.read_all(io.StringIO(feen.convert(f'[{name} "{value}"]\n\n1. e4 *', "csv").text))
    assert [node.move for node in reading.tree.main_line()] == ["e4"]
    assert list(reading.tree.record.tags.values()) == [value]


def test_every_ply_in_a_table_has_what_rows_have(run_on_text):
    expected = [("0", "", "", "", ""), ("1", "e2e4", "e4", "0.31", "0:05:00"), ("2", "e7e5", "e5", "", "")]
    keys = "ply", "uci", "move", "eval", "clk"
    for text in (
        run_on_text(GAME, "convert", "--ply", "all", "--to", "csv")[1],
        by_write_all(GAME, "csv", ply="all"),
    ):
        assert [tuple(map(row.get, keys)) for row in rows_of(text)][:3] == expected
        assert len(list(feen.read_all(io.StringIO(text)))) == 4
    flipped = rows_of(
        run_on_text(GAME, "convert", "--ply", "all", "--to", "csv", "--transform", "flip_colors")[1]
    )[1]
    assert tuple(map(flipped.get, (*keys, "White", "Result"))) == (
        "1",
        "e7e5",
        "e5",
        "-0.31",
        "0:05:00",
        "B",
        "0-1",
    )


def test_a_move_with_no_mirror_image_is_left_out_of_its_row(run_on_text):
    game = '[FEN "k7/8/8/8/8/8/8/4K2R w K - 0 1"]\n\n1. O-O Kb8 *'
    _, out, err = run_on_text(game, "convert", "--ply", "all", "--to", "csv", "--transform", "flip_files")
    assert ([row["move"] for row in rows_of(out)], "no legal mirror image" in err) == (["", "", "Kg8"], True)


AWKWARD = [
    "word ",
    "\n",
    '"',
    ",",
    "\t",
    ";",
    "# ",
    "```\n",
    "先手：甲\n",
    "V2.2\n",
    "START{",
    f"\n{MATE_IN_ONE}\n",
    "1. e4 ",
    "=1",
]


@pytest.mark.parametrize("seed", range(40))
def test_any_table_that_feen_writes_reads_back(seed):
    rng = random.Random(seed)

    def text(most):
        return f"a{''.join(rng.choices(AWKWARD, k=rng.randrange(most)))}z"

    def tree():
        record = feen.read(rng.choice([MATE_IN_ONE, "k^2/3/2K^ / W/w"])).record.replace(
            tags={text(2): text(6)}
        )
        return feen.MoveTree(record).add(
            *record.game.notations[:1] and ["Rh2"], comment=text(rng.choice([9, 9, 30_000]))
        )

    trees, file = [tree() for _ in range(3)], io.StringIO(newline="")
    notes = feen.write_all(trees, file, "csv")
    file.seek(0)
    back = [reading.tree for reading in feen.read_all(file)]
    assert [each.record.position for each in back] == [each.record.position for each in trees]
    assert [dict(each.record.tags) for each in back] == [dict(each.record.tags) for each in trees]
    assert (back, notes) == (trees, ())


def test_a_row_that_could_not_be_read_back_is_not_written():
    tree = feen.MoveTree(feen.read(MATE_IN_ONE).record).add("Rh2", comment="x" * 4_000_000)
    assert "4,000,000" in refusal(feen.write, tree, "csv").message


def test_rows_whose_quotes_never_close_take_linear_time():
    faults = []
    assert list(
        feen.read_all(
            io.StringIO(f"FEN,a,b\n{MATE_IN_ONE},x,y\n" + 'a"b,"c\n' * 30_000), on_error=faults.append
        )
    )
    assert len(faults) == 30_000
