"""`to_rows`, `to_html`, `--unique`, and what else people hold: boards, columns and readings."""

import io
import json
import pickle
import re

import chess
import chess.pgn
import chess.variant
import cshogi
import pandas as pd
import polars as pl
import pytest
import shogi

import feen
from tests.cli.running import feen as run
from tests.files.samples import MATE, ROOK
from tests.helpers import CHESS_FEN, SHOGI_SFEN, refusal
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


@pytest.mark.parametrize("kind", [*chess.variant.VARIANTS, "960"])
def test_python_chesss_boards_keep_their_game(kind):
    board = chess.Board.from_chess960_pos(7) if kind == "960" else kind()
    for ply in range(30):
        moves = sorted(board.legal_moves, key=str)
        board.push(moves[ply * 5 % len(moves)]) if moves else None
    record = feen.read(board).record
    assert record.game == feen.find_game("chess960" if kind == "960" else kind.uci_variant)
    assert set(record.legal_moves("uci")) == set(map(str, board.legal_moves)) or board.is_variant_end()


@pytest.mark.parametrize("board", [shogi.Board(), cshogi.Board()])
def test_shogis_boards(board):
    assert feen.to_sfen(feen.read(board)) == feen.convert(board, "sfen").text == SHOGI_SFEN


@pytest.mark.parametrize("column", [pd.Series, pl.Series, lambda texts: pd.Series(texts, dtype="string")])
def test_a_column_of_texts_with_a_gap_and_a_fault(column):
    errors = []
    readings = feen.read_all(column([ROOK, None, "8/8 w", "1. e4\ne5"]), ply="all", on_error=errors.append)
    assert [each.line for each in readings] == [1, 4, 4, 4]
    assert [(error.line, error.message[:18]) for error in errors] == [
        (2, "row 2: there is no"),
        (3, "row 3: this board "),
    ]
    assert refusal(feen.read_all, [ROOK], column=1).code == "InvalidArgument"


def test_a_reading_stands_for_its_record():
    reading = feen.read(f"atomic: {ROOK}")
    calls = [
        *(feen.to_fen, feen.to_svg, feen.to_text, feen.problems, feen.Record, feen.MoveTree),
        *(lambda value: feen.write(value, "pgn"), lambda value: feen.link(value, "lichess")),
        lambda value: feen.to_fen(value, fullmove_number=3),
        lambda value: feen.Record(value, "chess"),
        lambda value: feen.start_position("chess").board_changes(value),
        lambda value: reading.record.flip_files().replace(position=value),
        lambda value: json.dumps(value, default=feen.json_default),
        lambda value: (feen.write_all([value], file := io.StringIO(), "csv"), file.getvalue()),
        lambda value: feen.EditorWidget(value).record,
    ]
    assert [call(reading) for call in calls] == [call(reading.record) for call in calls]


@pytest.mark.parametrize(
    ("call", "value", "advice"),
    [
        (feen.read, chess.pgn.Game(), "pass str(game)"),
        (feen.read, [ROOK], "feen.read_all takes"),
        (feen.read, feen.read(ROOK), "read already"),
        (feen.from_fen, chess.Board(), "feen.read takes a board"),
        (feen.to_fen, ROOK, "feen.read makes one"),
        (feen.to_svg, feen.read(ROOK).tree, "pass its .record"),
        (feen.read_all, pd.DataFrame({"fen": [ROOK]}), "pass one column"),
        (feen.to_array, pl.DataFrame({"fen": [ROOK]}), "pass one column"),
        (feen.to_array, [ROOK, 3], "row 2: expected str"),
        (feen.to_array, feen.read(ROOK), "put a single one in a list"),
        (feen.to_rows, "a.pgn", "as feen.read_all gives"),
        (feen.to_rows, [ROOK], "feen.read makes one"),
        (feen.to_html, feen.from_fen(ROOK), "put a single one in a list"),
    ],
)
def test_a_wrong_type_says_what_to_pass(call, value, advice):
    with pytest.raises(TypeError, match=re.escape(advice)):
        call(value)


PUZZLES = f'[Event "<i>One"]\n[FEN "{MATE}"]\n\n71. Ra8# {{<script>}} *\n\n[Event "A game"]\n\n1. e4 e5 *\n'


def test_a_handout_keeps_text_as_text_and_is_the_commands(tmp_path):
    (tmp_path / "a.pgn").write_text(PUZZLES)
    page = feen.to_html(feen.read_all(tmp_path / "a.pgn"), "</title><b>Ü", 3, True)
    assert ("<script" in page, "<i>One" in page, page.count("&lt;/title&gt;&lt;b&gt;Ü")) == (False, False, 2)
    assert (page.count("<figure>"), page.count("<li "), "width: 33%" in page) == (2, 1, True)
    assert "Ra8#" not in feen.to_html(feen.read_all(tmp_path / "a.pgn"))
    options = "--title", "</title><b>Ü", "--columns", "3", "--answers", tmp_path / "a.pgn"
    assert run("handout", "--output", tmp_path / "a.html", *options) == (0, "", "")
    assert (tmp_path / "a.html").read_text(encoding="utf-8") == page
    assert run("handout", *options)[1] == page.encode("ascii", "xmlcharrefreplace").decode()
    assert run("handout", "--output", tmp_path / "a.pgn", *options)[0] == 2
    assert refusal(feen.to_html, [], columns=5).message == "a handout has 1 to 4 columns"


def test_a_records_answer_may_be_its_column():
    record = feen.Record(feen.from_fen(MATE), tags={"Solution": "Ra8#"})
    assert '<li value="1"><b>Ra8#</b>' in feen.to_html([record], answers=True)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_unique_drops_repeats_whatever_their_counters(jobs):
    lines = [
        ROOK,
        MATE,
        f"{MATE[:-5]} 7 9",
        f'{ROOK[:-5]} id "x";',
        f"atomic: {MATE}",
        MATE.replace(" w ", " b "),
    ]
    status, out, errors = run(
        "convert", "--to", "fen", "--unique", "--jobs", jobs, stdin="\n".join(lines * 900).encode()
    )
    assert (status, out.splitlines()) == (0, [ROOK, MATE, MATE, lines[-1]])
    assert "left out 5,396 repeated positions" in errors


def test_unique_with_every_ply_and_with_whole_games():
    games = b"1. Nf3 Nf6 2. Ng1 Ng8 *\n\n1. Nf3 d5 *\n\n1. Nf3 {Again} d5 *\n"
    fens = run("convert", "--to", "fen", "--unique", "--ply", "all", stdin=games)[1].splitlines()
    assert (fens[0], len(fens)) == (CHESS_FEN, 5)
    assert run("convert", "--to", "pgn", "--unique", "--moves", stdin=games)[1].count("[Event") == 3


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


def test_a_handout_has_a_title_for_its_tab_and_answers_only_if_asked():
    puzzle = feen.read(f'[FEN "{MATE}"]\n\n71. Ra8# *')
    assert "<title>Positions</title>" in feen.to_html([])
    assert ["Ra8#" in feen.to_html([puzzle.tree], answers=answers) for answers in (False, True)] == [
        False,
        True,
    ]


@pytest.mark.parametrize(("ply", "has_answer"), [(0, True), ("last", False)])
def test_a_readings_moves_are_an_answer_only_to_the_position_that_they_start_from(ply, has_answer):
    page = feen.to_html(feen.read_all([f'[FEN "{MATE}"]\n\n71. Ra8# *'], ply=ply), answers=True)
    assert ("Ra8#" in page) == has_answer


def test_a_games_moves_need_not_be_playable_unless_answers_are_asked_for():
    assert "<figure>" in feen.to_html([feen.read(f'[FEN "{MATE}"]\n\n71. Qa8 *')])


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
