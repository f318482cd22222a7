"""A score after the moves, such as `2-0` or `34-30`, as a game's result."""

import pytest

import feen


@pytest.mark.parametrize(
    ("score", "result"),
    [
        ("34-30", "1-0"),
        ("9-55", "0-1"),
        ("32-32", "1/2-1/2"),
        ("0-64", "0-1"),
        ("64-0", "1-0"),
        ("0-0", None),
    ],
)
def test_a_tree_keeps_who_won_and_the_tag_keeps_the_score(score, result):
    tree = feen.read(f"f5d6 {score}").tree
    assert (tree.to_dict()["nodes"][-1].get("ending"), tree.record.tags["Result"]) == (result, score)


def test_a_comment_after_the_score_goes_to_the_last_move():
    assert feen.read("1. 32-28 {quiet} 2-0 {on time}").tree.children[0].comment == "quiet on time"


@pytest.mark.parametrize(("tag", "result"), [('Result "1-0"', "1-0"), ('Event "Cup"', "2-0")])
def test_a_score_is_the_result_tag_only_if_there_is_none(tag, result):
    assert feen.read(f"[{tag}]\n1. 32-28 2-0").record.tags["Result"] == result


def test_a_score_in_a_variation_is_not_the_games():
    reading = feen.read("1. 32-28 19-23 (18-23 2-0)")
    assert (reading.position, dict(reading.record.tags)) == (feen.read("1. 32-28 19-23").position, {})
