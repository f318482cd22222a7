"""What the writers of trees share: each side's total time, and notes on what a format lacks."""

import re

import pytest

import feen

SHOGI = '[Variant "Shogi"]\n'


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
