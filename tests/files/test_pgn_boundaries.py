"""Where one game of a PGN file ends and the next begins."""

import io

import pytest

import feen
from tests.files.samples import MATE, ROOK
from tests.files.test_every_line import read

OPEN_GAME = "rnbqkbnr/pppp1ppp/8/4p3/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2"


def games(text):
    """Each game's first line and moves, and then each error's line."""
    errors = []
    readings = feen.read_all(io.StringIO(text), "pgn", on_error=errors.append)
    found = [(each.line, " ".join(node.move for node in each.tree.main_line())) for each in readings]
    return found + [error.line for error in errors]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ('[Event "a"]\n1. e4\n[Site "b"]\n1. d4', [(1, "e4"), (3, "d4")]),
        ('[Event "a"]\n[Event "b"]\n1. d4', [(1, ""), (2, "d4")]),
        ('[Site "a"]\n\n[Site "b"]\n1. d4', [(1, ""), (3, "d4")]),
        ('[Site "a"]\n[Site "b"]\n1. d4', [(1, "d4")]),
        ('[Site "a"]\n\n[Event "b"]\n1. d4', [(1, "d4")]),
        ('[Event "a"] 1. e4\n[Site "b"] 1. d4', [(1, "e4"), (2, "d4")]),
        ('[Event "a" ]\n[Site "b" ]\n1. d4', [(1, "d4")]),
        ('[Event "a"]\n% escaped\n[Site "b"]\n1. d4', [(1, "d4")]),
        ('[Event "a"]\n{ words }\n[Site "b"]\n1. d4', [(1, "d4")]),
        ('[Event "a"]\n; words {\n\n[Site "b"]\n1. d4', [(1, "d4")]),
    ],
)
def test_tags_start_a_game_after_moves_or_when_they_repeat(text, found):
    assert games(text) == found


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ('1. e4 { see\n[White "b"]\n} e5 *', [(1, "e4 e5")]),
        ("1. e4 { see\n\n1. d4 1-0\n} e5 *", [(1, "e4 e5")]),
        ("1. e4 { see\n# one } e5 *\n1. d4 *", [(1, "e4 e5"), (3, "d4")]),
        ("1. e4 ; so 1-0\ne5 *", [(1, "e4 e5")]),
        ("1. e4 1-0 { over }\n{ and out }\n1. d4 *", [(1, "e4"), (3, "d4")]),
        ('1. e4 { open\n[Event "b"]\n1. d4 *', [(2, "d4"), 1]),
        ('1. e4 { open\n\n[White "b"]\n1. d4 *', [(3, "d4"), 1]),
        ('[Event "a"]\n{ open\n\n[White "b"]\n1. d4 *', [(4, "d4"), 2]),
    ],
)
def test_a_comment_hides_what_is_in_it_unless_it_never_closes(text, found):
    assert games(text) == found


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("1. e4 e5\n\n1. d4 d5", [(1, "e4 e5"), (3, "d4 d5")]),
        ("1. e4 (1. c4) e5\n\n1. d4 d5", [(1, "e4 e5"), (3, "d4 d5")]),
        ("1. e4\n\n1... e5", [(1, "e4 e5")]),
        ("1. e4 (\n\n1. d4 d5) e5", [(1, "e4 e5")]),
        ("1. e4\n1. e5", [(1, "e4 e5")]),
        ("e4 e5\n\nd4 d5", [(1, "e4 e5"), (3, "d4 d5")]),
        ("e4 e5\n\n1. d4 d5", [(1, "e4 e5"), (3, "d4 d5")]),
        ("e4 e5\nd4 d5", [(1, "e4 e5 d4 d5")]),
        ("1. e4 e5\n\nd4 d5", [(1, "e4 e5 d4 d5")]),
        ("1. e4 e5\n\nd4 d5\n\nc4 c5", [(1, "e4 e5 d4 d5 c4 c5")]),
        ("e4 e5 Nf3 (\n\nd4 d5) Nc6", [(1, "e4 e5 Nf3 Nc6")]),
        ('[Event "a"]\ne4 e5\n\nd4 d5', [(1, "e4 e5 d4 d5")]),
        ("e4 e5 1/2-1/2\nd4 d5", [(1, "e4 e5"), (2, "d4 d5")]),
        ("1. e4 1-0\n---\nwords\n1. d4 *", [(1, "e4"), (4, "d4")]),
    ],
)
def test_games_without_tags_are_parted_by_a_result_or_an_empty_line(text, found):
    assert games(text) == found


@pytest.mark.parametrize("ending", ["1-0\n", "{ " + "word " * 10 + "} 1-0\n"])
def test_a_result_at_the_end_of_a_very_long_line_ends_the_game(ending):
    assert games("1. e4 " + " " * 200_000 + ending + "1. d4 *") == [(1, "e4"), (2, "d4")]


def test_a_second_fen_tag_starts_a_game_even_with_no_empty_line():
    assert read(f'[FEN "{ROOK}"]\n[FEN "{MATE}"]\n', format="pgn") == ([(ROOK, {}), (MATE, {})], [])


def test_a_comment_may_close_on_a_line_that_starts_with_a_hash():
    assert read("1. e4 { trap\n#1 } e5 *\n1. e4 e5 *") == ([(OPEN_GAME, {})] * 2, [])
