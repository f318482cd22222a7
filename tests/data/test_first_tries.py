"""What a newcomer tries first either works, or says what to do, and that advice works."""

import io
import json
import re

import chess
import pandas as pd
import polars as pl
import pytest

import feen
from tests.cli.running import feen as run
from tests.files.samples import ROOK
from tests.helpers import refusal

BEFORE = "1k6/8/1K6/8/8/8/8/7R b - - 0 9"
LICHESS = f"PuzzleId,FEN,Moves,Rating\n00aB1,{BEFORE},b8a8 h1h8,600\n"
TINY = "[tiny:chess]\nmaxRank = 5\nmaxFile = g\nstartFen = 2k4/7/7/7/R1K4 w - - 0 1\n"


@pytest.mark.parametrize("answers", [False, True])
def test_a_handout_shows_a_lichess_puzzle_after_the_opponents_move(answers):
    board = chess.Board(BEFORE)
    board.push_uci("b8a8")
    page = feen.to_html(feen.read_all(io.StringIO(LICHESS)), answers=answers)
    assert feen.to_svg(feen.read(board), plain=True) in page
    assert "<b>1. 00aB1</b> <span>White to move</span>" in page
    solutions = [re.sub("<.*?>", "", each).split() for each in re.findall("<li .*?</li>", page)]
    assert solutions == [["10.", "Rh8#"]] * answers
    assert run("handout", *["--answers"] * answers, stdin=LICHESS.encode())[1] == (
        page.encode("ascii", "xmlcharrefreplace").decode()
    )


@pytest.mark.parametrize(("ply", "side"), [(0, "Black"), (1, "White")])
def test_a_ply_that_is_given_decides_the_handouts_position(ply, side):
    assert f"<span>{side} to move</span>" in feen.to_html(feen.read_all(io.StringIO(LICHESS), ply=ply))


def test_the_command_says_when_there_are_no_answers():
    assert "no page of answers" in run("handout", "--answers", ROOK)[2]
    assert "no page of answers" not in run("handout", ROOK)[2]
    assert "no page of answers" not in run("handout", "--answers", stdin=LICHESS.encode())[2]


@pytest.mark.parametrize("library", [pd, pl])
@pytest.mark.parametrize("call", [feen.read_all, feen.to_array, feen.to_rows, feen.to_html])
def test_the_advice_for_a_whole_table_keeps_its_moves(library, call):
    table = library.read_csv(io.StringIO(LICHESS))
    with pytest.raises(TypeError) as caught:
        call(table)
    [advice] = re.findall(r"io\.StringIO\(table\.\w+\(.*?\)\)", str(caught.value))
    [reading] = feen.read_all(eval(advice, {"io": io, "table": table}))
    assert [node.move for node in reading.tree.main_line()] == ["Ka8", "Rh8#"]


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
        (lambda: feen.to_array(feen.read("1. e4 e5").tree.main_line()), "pass its .record"),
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
    assert "give game=" in refusal(feen.Record(tiny.start).legal_moves).message
    assert "Ra5+" in feen.Record(tiny.start, game=tiny).legal_moves()
    assert "load_games" in refusal(feen.read, "startpos", game="wxyz").message


def test_a_tree_goes_into_json_as_a_record_does():
    tree = feen.read("1. e4 {Best} (1. d4) e5 *").tree
    text = json.dumps({"game": tree}, default=feen.json_default)
    assert feen.MoveTree.from_dict(json.loads(text)["game"]) == tree
    with pytest.raises(TypeError, match="not JSON serializable"):
        json.dumps(pd.Series([1]), default=feen.json_default)


def test_python_chesss_board():
    with pytest.raises(AttributeError, match=r"feen\.read\(fen\)\.record"):
        feen.Board()
