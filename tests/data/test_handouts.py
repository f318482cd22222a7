"""`to_html` and the handout command: a page of diagrams, with or without answers."""

import io
import re

import chess
import pytest

import feen
from tests.cli.running import feen as run
from tests.files.samples import MATE, ROOK
from tests.helpers import refusal

PUZZLES = f'[Event "<i>One"]\n[FEN "{MATE}"]\n\n71. Ra8# {{<script>}} *\n\n[Event "A game"]\n\n1. e4 e5 *\n'
BEFORE = "1k6/8/1K6/8/8/8/8/7R b - - 0 9"
LICHESS = f"PuzzleId,FEN,Moves,Rating\n00aB1,{BEFORE},b8a8 h1h8,600\n"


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
    for solution, printed in ("Ra8#", "1.\xa0Ra8#"), ("The rook mates", "The rook mates"):
        record = feen.Record(feen.from_fen(MATE), tags={"Solution": solution})
        assert f'<li value="1"><b>{printed}</b>' in feen.to_html([record], answers=True)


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


@pytest.mark.parametrize("answers", [False, True])
def test_a_handout_shows_a_lichess_puzzle_after_the_opponents_move(answers):
    board = chess.Board(BEFORE)
    board.push_uci("b8a8")
    page = feen.to_html(feen.read_all(io.StringIO(LICHESS)), answers=answers)
    assert feen.to_svg(feen.read(board), plain=True) in page
    assert "<b>1. </b> <span>White to move</span>" in page
    solutions = [re.sub("<.*?>", "", each).split() for each in re.findall("<li .*?</li>", page)]
    assert solutions == [["10.", "Rh8#", "(00aB1)"]] * answers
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
