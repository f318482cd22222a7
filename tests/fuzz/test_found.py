"""What the fuzzers have found."""

import pickle

import pytest

import feen


@pytest.mark.parametrize("name", ["10clk", "²", "clk"])
def test_a_tree_with_any_command_that_pgn_takes_is_stored(name):
    tree = pickle.loads(pickle.dumps(feen.read(f"1. e4 {{[%{name} 5]}} *").tree))
    assert f"[%{name} 5]" in feen.write(tree, "pgn").text
