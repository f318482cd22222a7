"""What the library's calls take beside text, and what they say of a wrong argument."""

import io
import json
import pathlib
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
from tests.files.samples import ROOK
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN, XIANGQI, refusal

BEFORE = "1k6/8/1K6/8/8/8/8/7R b - - 0 9"
LICHESS = f"PuzzleId,FEN,Moves,Rating\n00aB1,{BEFORE},b8a8 h1h8,600\n"
TINY = "[tiny:chess]\nmaxRank = 5\nmaxFile = g\nstartFen = 2k4/7/7/7/R1K4 w - - 0 1\n"
GENERALS = "3k5/9/9/9/9/9/9/9/9/4K4 w - -"


class ShogiBoard:
    def sfen(self):
        return SHOGI_SFEN


@pytest.mark.parametrize(
    ("board", "game"),
    [
        (chess.Board(), "chess"),
        (chess.Board(chess960=True), "fischerandom"),
        (chess.variant.AtomicBoard(), "atomic"),
        (chess.variant.AtomicBoard(chess960=True), "atomic"),
        (type("Board", (), {"fen": lambda self: CHESS_FEN})(), "chess"),
        (ShogiBoard(), "shogi"),
    ],
)
def test_a_board_says_which_game_it_is(board, game):
    assert feen.read(board).record.game.id == game


@pytest.mark.parametrize(
    ("value", "advice"),
    [
        (chess.pgn.Game(), "pass str(game), which is its PGN"),
        (pathlib.PurePath("games.pgn"), "feen.read_all takes a file, or many texts"),
        (io.StringIO(CHESS_FEN), "feen.read_all takes a file, or many texts"),
        (type("File", (), {"read": lambda self: CHESS_FEN})(), "feen.read_all takes a file, or many texts"),
        ([CHESS_FEN], "feen.read_all takes a file, or many texts"),
        (feen.read(CHESS_FEN), "it has been read already"),
        (chess.Board, ""),
        (ShogiBoard, ""),
        (7, ""),
    ],
    ids=range(9),
)
def test_what_is_no_text_and_no_board_gets_advice_that_fits(value, advice):
    with pytest.raises(TypeError, match="a board of python-chess") as caught:
        feen.read(value)
    assert str(caught.value).partition("; ")[2] == advice


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: list(feen.read_all([CHESS_FEN], games=["chess"])), "the games that load_games gives"),
        (lambda: list(feen.read_all([CHESS_FEN], games=7)), "the games that load_games gives"),
        (lambda: feen.convert(CHESS_FEN, "fen", moves="yes"), "True or False for moves"),
        (lambda: feen.convert(CHESS_FEN, "fen", transform=[1]), "a transform's name"),
        (lambda: feen.convert(CHESS_FEN, "fen", transform={"flip_files"}), "a transform's name"),
        (lambda: feen.convert(CHESS_FEN, None), "a format's name"),
        (lambda: feen.link(feen.parse(CHESS), None), "a site's name"),
    ],
)
def test_a_wrong_type_is_told_what_was_expected(call, words):
    with pytest.raises(TypeError, match=words):
        call()


@pytest.mark.parametrize("ply", [-1, "all", "1"])
def test_one_position_has_one_ply(ply):
    assert refusal(feen.read, "1. e4 e5", ply=ply).code == "InvalidArgument"


@pytest.mark.parametrize(
    ("text", "format", "counter"),
    [(CHESS, "fen", "move_number"), (SHOGI, "sfen", "halfmove_clock"), (CHESS, "feen", "fullmove_number")],
)
def test_a_counter_that_the_format_lacks_is_refused(text, format, counter):
    assert refusal(feen.write, feen.parse(text), format, **{counter: 3}).message.endswith(f"has no {counter}")


@pytest.mark.parametrize(
    ("counters", "ending"), [({"halfmove_clock": 0}, " 0 9"), ({"fullmove_number": 2}, " 4 2")]
)
@pytest.mark.parametrize(("write", "text"), [(feen.to_fen, CHESS), (feen.to_xiangqi_fen, XIANGQI)])
def test_one_counter_may_be_given_and_the_other_stays(write, text, counters, ending):
    assert write(feen.Record(feen.parse(text), halfmove_clock=4, fullmove_number=9), **counters).endswith(
        ending
    )


def test_a_bare_position_of_another_size_is_written_as_its_own_game():
    assert feen.to_sfen(feen.find_game("minishogi").start) == "rbsgk/4p/5/P4/KGSBR b - 1"


def test_a_reading_made_by_hand_keeps_its_record_or_makes_one():
    position = feen.parse(CHESS)
    record = feen.Record(position, "atomic", fullmove_number=9)
    given, bare = feen.Reading(position, "fen", (), record, 3), feen.Reading(position, "fen", ())
    assert (given.record, given.line, given.tree.record) == (record, 3, record)
    assert (bare.record, bare.line) == (feen.Record(position), None)
    assert pickle.loads(pickle.dumps(given)).record == record


@pytest.mark.parametrize("call", [lambda text: list(feen.read_all(text)), feen.to_array, feen.load_games])
@pytest.mark.parametrize("text", [ROOK, TINY, "1. e4 e5 " * 999])
def test_a_text_in_place_of_a_path(call, text):
    with pytest.raises(OSError, match=r"pass io\.StringIO\(text\)"):
        call(text)
    with pytest.raises(FileNotFoundError) as caught:
        call("missing.pgn")
    assert not hasattr(caught.value, "__notes__")


def test_a_path_in_place_of_a_text():
    assert "feen.read_all" in refusal(feen.read, "games.pgn.gz").message
    assert "feen.read_all" not in refusal(feen.read, "hello").message


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: feen.to_html("puzzles.csv"), "pass feen.read_all(file)"),
        (lambda: feen.to_rows(io.StringIO(LICHESS)), "pass feen.read_all(file)"),
        (lambda: feen.read(ROOK).record.play(["Rb8"]), "not list; give several as play(*moves)"),
        (lambda: feen.read(ROOK).record.play(chess.Move.from_uci("b2b8")), "not Move; pass move.uci()"),
        (lambda: feen.read("startpos", game=feen.load_games(io.StringIO(TINY))), "pick one of the games"),
    ],
)
def test_a_wrong_type(call, advice):
    with pytest.raises(TypeError, match=re.escape(advice)):
        call()


def test_a_game_of_ones_own_that_was_not_given():
    [tiny] = feen.load_games(io.StringIO(TINY))
    assert "--game or game=" in refusal(feen.Record(tiny.start).legal_moves).message
    assert "Ra5+" in feen.Record(tiny.start, game=tiny).legal_moves()
    assert "load_games" in refusal(feen.read, "startpos", game="wxyz").message


def test_python_chesss_board():
    with pytest.raises(AttributeError, match=r"feen\.read\(fen\)\.record"):
        feen.Board()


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
        (feen.to_array, pl.DataFrame({"fen": [ROOK]}), "pass feen.read_all"),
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


def test_xiangqis_counters_can_be_given():
    position = feen.from_xiangqi_fen(GENERALS)
    assert feen.to_xiangqi_fen(position, halfmove_clock=3, fullmove_number=20) == GENERALS + " 3 20"
