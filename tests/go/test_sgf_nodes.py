"""Which of an SGF's nodes become the start, the tags and the steps of a tree."""

import pytest

import feen
from tests.helpers import marked, refusal


def steps(text):
    return [(node.move, node.comment) for node in feen.read(text).tree.main_line()]


@pytest.mark.parametrize(
    ("text", "position"),
    [
        pytest.param("(;SZ[3]HA[2])", "3/3/3 / G/g", id="Black has yet to place the handicap"),
        pytest.param("(;SZ[3]HA[1]AB[aa])", "S2/3/3 / G/g", id="one stone is no handicap"),
        pytest.param("(;SZ[3]HA[none]AB[aa];B[bb])", "S2/3/3 / G/g", id="a word is no handicap"),
        pytest.param("(;SZ[3]AB[]AW[ ][bb])", "3/1s1/3 / G/g", id="an empty list of stones"),
        pytest.param("(;SZ[3]AB[aa];AW[bb];B[cc])", "S2/3/3 / G/g", id="a problem's later stones"),
        pytest.param("(;SZ[3]AB[aa];AW[bb];W[cc])", "S2/3/3 / G/g", id="a move after later stones"),
        pytest.param("(;SZ[3]HA[2](;AB[aa][cc];W[bb])(;B[aa]))", "S2/1s1/2S / G/g", id="a handicap game"),
        pytest.param("(;GM[1];SZ[3];B[aa])", "S2/3/3 / g/G", id="the size in the second node"),
        pytest.param("(;SZ[3]PL[2])", "3/3/3 / g/G", id="White by number"),
        pytest.param("(;SZ[3]PL[ w ])", "3/3/3 / g/G", id="White in lower case"),
    ],
)
def test_the_stones_and_the_turn(text, position):
    assert str(feen.read(text).position) == position


def test_stones_in_the_second_node_are_the_start_if_the_first_has_none():
    tree = feen.read("(;SZ[3]PB[Kuro];AB[aa]PW[Shiro];W[bb])").tree
    assert (str(tree.record.position), dict(tree.record.tags)) == (
        "S2/3/3 / g/G",
        {"PB": "Kuro", "PW": "Shiro"},
    )
    assert [node.move for node in tree.main_line()] == ["B2"]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("(;SZ[3]AB[aa];AW[bb];B[cc])", [("AW:B2/PL:B", ""), ("C1", "")]),
        ("(;SZ[3];B[aa];AW[bb];W[cc])", [("A3", ""), ("AW:B2/PL:W", ""), ("C1", "")]),
        ("(;SZ[3];B[aa]C[one];;W[bb])", [("A3", "one"), ("B2", "")]),
        ("(;SZ[3];B[aa]C[one];XX[other];W[bb])", [("A3", "one"), ("B2", "")]),
        ("(;SZ[3];B[aa]W[bb]C[both])", [("A3", ""), ("B2", "both")]),
        ("(;SZ[3];B[aa]C[one][two])", [("A3", "one\ntwo")]),
    ],
)
def test_a_node_is_a_step_only_if_it_has_something_of_its_own(text, line):
    assert steps(text) == line


def test_a_first_nodes_property_with_several_values_keeps_them_all():
    reading = feen.read("(;SZ[3]XX[one][two];B[aa])")
    assert "XX" not in reading.record.tags
    assert "XX[one][two]" in feen.write(reading.tree, "sgf").text


def test_a_game_may_mark_exactly_as_many_points_as_the_limit():
    text = "(;SZ[50]" + "AE[aa:XX]" * 200
    assert feen.read(text + ")").position.shape == (50, 50)
    assert marked(refusal(feen.read, text + "AB[aa])")) == "AB[aa]"
