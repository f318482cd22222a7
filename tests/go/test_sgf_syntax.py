"""SGF's names and brackets, where a text is cut short, and where a collection's games meet."""

import io

import pytest

import feen
from tests.helpers import marked, refusal


def test_a_name_all_in_lower_case_is_read():
    assert str(feen.read("(;SZ[3];b[aa];w[bb])").position) == "S2/1s1/3 / G/g"


@pytest.mark.parametrize("text", ["(;SZ[9];B[aa];W", "(;SZ[9];B[aa];AB \n"])
def test_a_game_that_stops_within_a_name_was_cut_short(text):
    assert "it may have been cut short" in refusal(feen.read, text).message


def test_an_error_starts_at_the_name_and_not_at_the_space_before_it():
    error = refusal(feen.read, "(;SZ[9];B[aa];\n  W[jj])")
    assert marked(error) == "W[jj]"


@pytest.mark.parametrize(
    ("text", "found"),
    [
        pytest.param("(;SZ[3]C[one\n(two) [a\\] [b\\] [c\\]])\n(;SZ[4])", [(1, 3), (3, 4)], id="a bracket"),
        pytest.param("(;SZ[3]C[one\n(;SZ[9\\]C[x\\]])\n(;SZ[4])", [(1, 3), (3, 4)], id="a short quotation"),
        pytest.param("(;SZ[3]C[one\n])\n(;SZ[4])", [(1, 3), (3, 4)], id="the comment's end"),
        pytest.param("(;SZ[3])\n\n(;SZ[4])\n\n", [(1, 3), (3, 4)], id="empty lines"),
        pytest.param("Words: (;SZ[3]) (;SZ[4])", [(1, 3), (1, 4)], id="words in front"),
    ],
)
def test_only_a_new_game_splits_a_collection(text, found):
    readings = feen.read_all(io.StringIO(text), "sgf")
    assert [(each.line, each.position.shape[0]) for each in readings] == found


def test_words_in_front_of_a_collection_are_noted_with_its_first_game():
    first = next(feen.read_all(io.StringIO("Words: (;SZ[3]) (;SZ[4])"), "sgf"))
    assert 'the text outside the game was left out: "Words:"' in map(str, first.notes)
