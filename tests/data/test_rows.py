"""`to_rows`: a row for each entry or each ply."""

import io
import pickle

import pandas as pd
import polars as pl
import pytest

import feen
from tests.files.samples import ROOK
from tests.helpers import SHOGI_SFEN
from tests.random_games import annotated_games


def test_every_ply_has_python_chesss_move_clock_and_fen():
    games, wanted = list(annotated_games(4, plies=30)), []
    for game in games:
        for node in [game, *game.mainline()]:
            uci, san = (node.uci(), node.san()) if node.parent else ("", "")
            wanted.append(
                (node.ply() - game.ply(), node.board().fen(), uci, san, node.clock() if node.parent else None)
            )
    text = "\n\n".join(map(str, games))
    rows = feen.to_rows(feen.read_all(io.StringIO(text), ply="all"))
    clocks = [pd.Timedelta(row["clk"]).total_seconds() if row["clk"] else None for row in rows]
    assert [
        (*map(row.get, ("ply", "fen", "uci", "move")), clock) for row, clock in zip(rows, clocks, strict=True)
    ] == wanted
    assert any(clocks)


def test_a_row_has_the_games_own_notation_and_the_sources_columns():
    table = f"Position,game,Moves\n{SHOGI_SFEN},Final,7g7f\n"
    [_, row] = feen.to_rows(pickle.loads(pickle.dumps(list(feen.read_all(io.StringIO(table), ply="all")))))
    board = "lnsgkgsnl/1r5b1/ppppppppp/9/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL"
    assert row == {
        "feen": board.replace("k", "k^").replace("K", "K^") + " / j/J",
        "fen": f"{board} w - 2",
        "game": "shogi",
        "turn": "gote",
        "entry": 1,
        "ply": 1,
        "uci": "c3c4",
        "move": "▲７六歩",
        "eval": "",
        "clk": "",
        "game_": "Final",
        "Moves": "",
    }
    assert [row["fen"][:9] for row in feen.to_rows(map(feen.start_position, ["checkers", "raumschach"]))] == [
        "B:W21,22,",
        "",
    ]


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_a_column_that_comes_late_is_not_lost(frame):
    late = feen.read_all(['[Site "Oslo"]\n\n1. e4 {[%eval #-3]} (1. d4 d4) *'], ply="all")
    table = frame(feen.to_rows([*[feen.read(ROOK).record] * 150, *late]))
    assert [list(table[name])[-3:] for name in ("Site", "eval", "ply")] == [
        ["", "Oslo", "Oslo"],
        ["", "", "#-3"],
        [0, 0, 1],
    ]


@pytest.mark.parametrize(
    ("call", "options", "words"),
    [
        (feen.to_html, {"title": 1}, "text for the title"),
        (feen.to_html, {"answers": "yes"}, "True or False for answers"),
        (feen.to_html, {"columns": 2.0}, "columns"),
        (feen.to_array, {"planes": 1}, "True or False for planes"),
    ],
)
def test_an_option_of_the_wrong_type_is_named(call, options, words):
    with pytest.raises(TypeError, match=words):
        call([], **options)


def test_only_every_ply_has_a_moves_columns():
    assert list(feen.to_rows([feen.read("1. e4")])[0]) == ["feen", "fen", "game", "turn"]
    rows = feen.to_rows(feen.read_all(['[GameType "21"]\n\n1. 9-13 *', "1. e4", "1. d4"], ply="all"))
    assert [(row["uci"], row["move"]) for row in rows[1::2]] == [
        ("g3h4", "9-13"),
        ("e2e4", "e4"),
        ("d2d4", "d4"),
    ]


def test_every_row_has_every_key_in_one_order():
    rows = feen.to_rows(feen.Record(feen.from_fen(ROOK), tags=tags) for tags in ({}, {"a": "1"}, {"b": "2"}))
    assert [list(row.items())[4:] for row in rows] == [
        [("a", ""), ("b", "")],
        [("a", "1"), ("b", "")],
        [("a", ""), ("b", "2")],
    ]


def test_a_move_that_uci_cannot_spell_has_an_empty_cell():
    rows = feen.to_rows(feen.read_all(io.StringIO("(;SZ[27];B[aa])"), ply="all"))
    assert [(row["uci"], row["move"]) for row in rows] == [("", ""), ("", "A27")]
