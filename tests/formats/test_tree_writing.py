"""What the writers of trees share: each side's total time, and notes on what a format lacks."""

import io
import re

import pytest

import feen
from feen import MoveTree
from tests.formats.samples import ANNOTATED_KIF
from tests.helpers import CHESS_FEN, SHOGI_SFEN, XIANGQI_FEN, codes, lines_of, read_file

SHOGI = '[Variant "Shogi"]\n'
START = MoveTree(feen.read(CHESS_FEN).record)


def test_a_sides_total_time_is_added_up_along_its_own_line():
    text = SHOGI + (
        "1. c4 {[%emt 0:00:10]} g6 {[%emt 0:00:03]} 2. h4 {[%emt 0:01:00]} "
        "(2. g4 {[%emt 0:00:05]}) b6 3. h5 {[%emt 0:00:01]} b5 {[%emt 0:00:04]} *"
    )
    totals = re.findall(r"/(\d\d:\d\d:\d\d)\)", feen.convert(text, "kif", moves=True).text)
    assert totals == ["00:00:10", "00:00:03", "00:01:10", "00:01:11", "00:00:07", "00:00:15"]


def test_a_command_that_has_no_place_is_named():
    writing = feen.convert(SHOGI + "1. c4 {[%mood calm][%eval 0.1]} *", "kif", moves=True)
    assert 'KIF has no place for the "mood" commands and scores' in map(str, writing.notes)


@pytest.mark.parametrize(
    ("text", "lost"),
    [
        ("1. e4 {[%cal Gg1f3]} *", "1 move and 1 comment"),
        ("1. e4 ({or} 1. d4) *", "2 moves, 1 variation and 1 comment"),
        ("1. e4 {[%clk 0:01:00]} e5 1-0", "2 moves"),
    ],
)
def test_arrows_and_words_before_a_move_count_as_lost_comments(text, lost):
    [note] = feen.write(feen.read(text).tree, "fen").notes
    assert re.search(r"\d.*(?:move|comment)s?", note.message)[0] == lost


@pytest.mark.parametrize(
    ("comment", "is_noted"), [("words", True), ("[%csl Ge4]", True), ("[%clk 0:01:00]", False)]
)
def test_a_position_with_only_a_comment_says_that_it_is_left_out(comment, is_noted):
    notes = feen.read(f'[Event "a"]\n{{{comment}}} *').notes
    assert ("the comments were left out" in map(str, notes)) == is_noted


def test_a_pause_leaves_its_word_and_its_comment_with_the_move_before():
    tree = feen.read("1 ７六歩(77)\n*before\n2 中断\n*lunch\n2 ３四歩(33)\n").tree
    assert [node.comment for node in tree.main_line()] == ["before\nlunch", ""]
    assert "# 中断" in feen.write(tree, "kif").text.splitlines()


@pytest.mark.parametrize(
    ("format", "lost"),
    [
        ("ki2", ["times"]),
        ("csa", ["2 variations", "bookmarks"]),
        ("jkf", ["bookmarks"]),
        ("pgn", ["投了"]),
        ("sfen", ["5 moves, 2 variations and 1 comment", "手合割"]),
    ],
)
def test_what_a_format_cannot_hold_gets_a_note(format, lost):
    messages = " ".join(map(str, feen.convert(ANNOTATED_KIF, format, moves=True).notes))
    assert [words for words in lost if words not in messages] == []


HOSTILE = 'a } b { [%clk 1:00:00]\n\n[Event "x"]\n1-0\n変化：1手\n/\n+7776FU,T1\n}END [/DhtmlXQ] || "\\'


@pytest.mark.parametrize("format", ["pgn", "csv", "kif", "ki2", "csa", "jkf", "wxf", "dhtmlxq"])
def test_a_comment_cannot_break_out(format):
    text, line = (
        (XIANGQI_FEN, ["h3e3", "h10g8"]) if format in ("wxf", "dhtmlxq") else (SHOGI_SFEN, ["7g7f", "3c3d"])
    )
    tree, file = feen.MoveTree(feen.read(text).record).add(*line).add(line[0], comment=HOSTILE), io.BytesIO()
    notes = feen.write_all([tree, tree], file, format)
    trees = [reading.tree for reading in read_file(file.getvalue())]
    assert list(map(lines_of, trees)) == [lines_of(tree)] * 2
    is_respelt = "CharactersReplaced" in [note.code for note in notes]
    assert (
        is_respelt
        == (trees[0].children[0].comment != HOSTILE)
        == (format in ("pgn", "csv", "wxf", "dhtmlxq"))
    )


def test_an_ending_that_a_format_has_no_word_for_gets_a_note():
    for format in "kif", "ki2":
        assert "MAX_MOVES" in feen.convert("PI\n+\n+7776FU\n%MAX_MOVES", format, moves=True).notes[0].message


def test_moves_that_are_kept_as_text_get_a_note():
    text = '[Variant "Own"]\n[FEN "k7/8/8/8/8/8/8/K7 w - - 0 1"]\n1. Zz9 *'
    game, moves = feen.convert(text, "pgn", moves=True).notes
    assert ("was read as Chess" in game.message, "kept as text" in moves.message) == (True, True)


def test_a_format_without_moves_gets_the_start_and_a_note():
    writing = feen.write(START.add("e4").add("d4", comment="Or"), "fen", fullmove_number=7)
    assert (writing.text, codes(writing.notes)) == (CHESS_FEN[:-1] + "7", "ExtrasDropped")
    assert writing.notes[0].message.endswith("no place for the 2 moves, 1 variation and 1 comment")
