"""When an archive's game is only assumed to be Othello, and the passes that archives leave out."""

import pytest

import feen
from tests.helpers import codes, marked, refusal

# Black cannot move. White can play c1 and a3, in either order.
STUCK = '[Variant "Othello"]\n[FEN "pP6/P7/8/3pp3/3pp3/8/8/8[] w - - 0 1"]\n'


@pytest.mark.parametrize(
    ("tag", "is_assumed"),
    [
        ('Result "34-30"', False),
        ('Result "64-0"', False),
        ('Result "1-0"', True),
        ('Result "1/2-1/2"', True),
        ('Round "12-13"', True),
    ],
)
def test_only_a_count_of_discs_confirms_the_game(tag, is_assumed):
    assert ("GameAssumed" in codes(feen.read(f"[{tag}]\n1. F5 D6").notes)) == is_assumed


def test_text_after_the_result_is_noted():
    notes = feen.read("1. F5 D6 1-0\nwww.example.org").notes
    assert 'the text after the result was left out: "www.example.org"' in map(str, notes)


def test_each_pass_is_put_in():
    line = feen.read(STUCK + "1. C1 A3 *").tree.main_line()
    assert [node.move for node in line] == ["pass", "c1", "pass", "a3"]


def test_the_first_wrong_move_is_blamed_though_more_follow():
    error = refusal(feen.read, "f5a1c3d3c4")
    assert (marked(error), error.message.startswith("move 2")) == ("a1", True)


@pytest.mark.parametrize(
    ("moves", "notes"),
    [
        ("1. pass c1 2. pass a3 *", ""),
        ("1. pass $2 c1 2. pass a3 *", "ExtrasDropped"),
        ("1. pass c1 2. pass $2 a3 *", "ExtrasDropped"),
    ],
)
def test_a_pass_with_a_glyph_is_left_out_with_a_note(moves, notes):
    writing = feen.convert(STUCK + moves, "pgn", moves=True)
    assert (writing.text.endswith("\n1. C1 A3 *"), codes(writing.notes)) == (True, notes)
