"""Records and trees as `to_dict` and pickle store them."""

import json
import pickle
from pathlib import Path

import pandas as pd
import pytest

import feen
from feen import MoveTree
from tests.helpers import CHESS_FEN, refusal
from tests.record.samples import PUZZLE

BARE_KINGS = "4k3/8/8/8/8/8/8/4K3"
KINGS_FEN = "4k3/8/8/8/8/8/8/4K3 w - -"
START = MoveTree(feen.read(CHESS_FEN).record)


def record(text, **options):
    return feen.read(text, **options).record


def tagged(**tags):
    return record(KINGS_FEN).replace(tags=tags)


@pytest.mark.parametrize(
    "damage",
    [
        {"version": None},
        {"version": 2},
        {"game": 3},
        {"tags": [["a"]]},
        {"walls": ["z9"]},
        {"move_number": -1},
    ],
)
def test_a_damaged_stored_record_is_refused(damage):
    assert refusal(feen.Record.from_dict, {**record(CHESS_FEN).to_dict(), **damage})


@pytest.mark.parametrize("part", [{"promoted": ["e4"]}, {"walls": ["e1"]}])
def test_stored_parts_must_agree_with_the_position(part):
    data = feen.read(f"{BARE_KINGS} w - -").record.to_dict()
    assert "not a stored record" in refusal(feen.Record.from_dict, data | part).message


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        ({"version": True}, "it has no version"),
        ({"version": 2}, "newer version"),
        ({"position": None}, "position is wrong"),
        ({"halfmove_clock": True}, "halfmove_clock is wrong"),
        ({"halfmove_clock": 10**9}, "halfmove_clock is wrong"),
        ({"gates": "A1"}, "gates is wrong"),
        ({"gates": "É"}, "gates is wrong"),
        ({"pockets": 1}, "pockets is wrong"),
        ({"checks_left": [1]}, "checks_left is wrong"),
        ({"ko": 3}, "ko is wrong"),
    ],
)
def test_a_damaged_part_of_a_stored_record_is_named(damage, words):
    assert words in refusal(feen.Record.from_dict, record(KINGS_FEN).to_dict() | damage).message


def test_a_stored_record_is_a_mapping_of_lists_with_no_defaults():
    data = record("Q~Q~6/8/8/8/8/8/8/8[] w - - 2+1 0 1").to_dict()
    assert (data["promoted"], data["checks_left"], "walls" in data) == (["a8", "b8"], [2, 1], False)
    assert tagged(a="b").to_dict()["tags"] == [["a", "b", ""]]
    assert "it has no version" in refusal(feen.Record.from_dict, [data]).message


def test_a_pickled_reading_has_its_tree_and_only_public_names():
    data = pickle.dumps(feen.read(PUZZLE, game="chess"))
    assert (pickle.loads(data).tree, b"feen._" in data) == (feen.read(PUZZLE).tree, False)


def test_stored_trees_of_version_1():
    stored = json.loads((Path(__file__).parents[1] / "stored/trees-v1.json").read_text(encoding="utf-8"))
    for each in stored:
        for tree in MoveTree.from_dict(each["dict"]), pickle.loads(bytes.fromhex(each["pickle"])):
            # The stored KIF has no summary, which only repeats its closing word.
            text = feen.write(tree, each["format"]).text
            assert text.replace("まで2手で後手の勝ち\n", "") == each["text"]
    assert len(stored) == 3


@pytest.mark.parametrize(
    ("nodes", "reason"),
    [
        ([], "no nodes"),
        ([{"child_count": 1}], "fewer nodes"),
        ([{}, {"move": "e2e4"}], "more nodes"),
        ([{"child_count": 1}, {}], "must be a move"),
        ([{"child_count": 1}, {"move": "e3e4"}], "empty square"),
        ([{"arrows": [["a1", "z9", "red"]]}], "arrows of node 0"),
        ([{"arrows": [["a1"]]}], "arrows of node 0"),
        ([{"glyphs": ["!"]}], "glyphs of node 0"),
        ([{"commands": [["a}", "b"]]}], "commands of node 0"),
        ([7], "node 0 is wrong"),
    ],
)
def test_a_damaged_stored_tree_is_refused(nodes, reason):
    assert reason in refusal(MoveTree.from_dict, START.to_dict() | {"nodes": nodes}).message


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"version": "1"}, "it has no version"),
        ({"version": 2}, "newer version"),
        ({"nodes": "ab"}, "it has no nodes"),
        ({"text_format": 1}, "it has no nodes"),
        ({"nodes": [{"ending": "1-0"}]}, "node 0 must be a move"),
        (
            {"nodes": [{"child_count": 1}, {"ending": "1-0", "child_count": 1}, {"move": "e2e4"}]},
            "node 1 must",
        ),
        ({"nodes": [{"child_count": -1}]}, "child_count of node 0"),
        ({"nodes": [{"glyphs": [-1]}]}, "glyphs of node 0"),
        ({"nodes": [{"commands": [["a"]]}]}, "commands of node 0"),
        ({"nodes": [{"commands": [["a", 1]]}]}, "commands of node 0"),
        ({"nodes": [{"commands": ["ab"]}]}, "commands of node 0"),
        ({"nodes": [{"arrows": [["a1", "a2", "pink"]]}]}, "arrows of node 0"),
    ],
)
def test_each_part_of_a_stored_tree_is_checked(change, reason):
    assert reason in refusal(MoveTree.from_dict, START.to_dict() | change).message


def test_a_stored_tree_has_lists_and_no_defaults():
    data = feen.read("1. Nf3 $0 {[%cal Ra1a8]} *").tree.to_dict()
    assert data["nodes"] == [
        {"child_count": 1},
        {"move": "g1f3", "glyphs": [0], "arrows": [["a1", "a8", "red"]]},
    ]
    assert list(data) == ["version", "record", "nodes"]
    assert MoveTree.from_dict(data | {"nodes": [{"child_count": 0, "glyphs": [0]}]}).glyphs == (0,)
    assert "it has no version" in refusal(MoveTree.from_dict, [data]).message


def test_a_tree_goes_into_json_as_a_record_does():
    tree = feen.read("1. e4 {Best} (1. d4) e5 *").tree
    text = json.dumps({"game": tree}, default=feen.json_default)
    assert feen.MoveTree.from_dict(json.loads(text)["game"]) == tree
    with pytest.raises(TypeError, match="not JSON serializable"):
        json.dumps(pd.Series([1]), default=feen.json_default)


def test_a_stored_move_outcome_and_labels_of_version_1():
    stored = json.loads((Path(__file__).parents[1] / "stored/moves-and-labels-v1.json").read_text("utf-8"))
    move, outcome, tree = (pickle.loads(bytes.fromhex(stored[name])) for name in ("move", "outcome", "tree"))
    assert (move.text(), move.origin, move.target, move.captured) == ("exd5", "e4", "d5", "p")
    assert (outcome.result, outcome.winner, outcome.reason) == ("0-1", feen.Side.SECOND, "checkmate")
    for each in tree, MoveTree.from_dict(stored["tree as a dict"]):
        assert (each.record.game.title, each.labels) == (
            "Chess against ōgi",
            (("e4", "triangle"), ("d5", "A")),
        )
        assert [node.move for node in each.main_line()] == ["e4", "Fd5"]
