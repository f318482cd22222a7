"""Building a MoveTree, and finding the way in one."""

import json
import pickle
import tracemalloc

import pytest

import feen
from feen import MoveTree
from tests.helpers import CHESS_FEN, marked, refusal
from tests.record.samples import PUZZLE

START = MoveTree(feen.read(CHESS_FEN).record)


def moves(trees):
    return [tree.move for tree in trees]


def movetext(tree):
    return " ".join(feen.write(tree, "pgn").text.partition("\n\n")[2].split("\n"))


def test_a_puzzles_parts():
    tree = feen.read(PUZZLE).tree
    assert (tree.move, tree.comment) == (None, "Mate in one")
    assert tree.arrows == (("g8", "g8", "green"), ("a1", "a8", "red"))
    mate, slow = tree.children
    assert (mate.move, mate.glyphs, mate.comment, mate.children) == ("Ra8#", (1,), "No escape", ())
    assert mate.record.is_checkmate
    assert (moves(tree.main_line()), moves(slow.main_line())) == (["Ra8#"], ["h6"])


def test_add_follows_the_moves_that_are_there_and_changes_nothing():
    one = START.add("e4", "e7e5", "Nf3")
    two = one.add("e4", "c5", comment="Sicilian").add("d4").add("e2e4", comment="Best").add(comment="Start")
    assert movetext(two) == "{ Start } 1. e4 { Best } (1. d4) 1... e5 (1... c5 { Sicilian }) 2. Nf3 *"
    assert (movetext(one), START.children, one.add("e4", "e5")) == ("1. e4 e5 2. Nf3 *", (), one)
    assert two != one
    part = two.children[0].add("e6")
    assert (part.move, moves(part.children)) == ("e4", ["e5", "c5", "e6"])
    assert refusal(one.add, "e4", "e4").message.startswith('move 2, "e4", ')


def test_play_goes_on_after_a_result():
    tree = feen.read("1. e4 1-0").tree.add("e4", "e5")
    assert (moves(tree.main_line()), movetext(tree)) == (["e4", "e5"], "1. e4 e5 1-0")


def test_a_tree_starts_at_the_ply_that_is_given():
    text = "1. e4 { First } e5 { Second } 2. Nf3 (2. f4) *"
    assert movetext(feen.read(text, ply=2).tree) == "{ Second } 2. Nf3 (2. f4) *"
    assert feen.read(text, ply="last").tree.children == ()
    assert "before this ply" in feen.convert(text, "pgn", ply=2, moves=True).notes[0].message
    assert feen.convert(text, "pgn", ply=1, moves=True).notes == ()
    assert moves(feen.read("position startpos moves e2e4 e7e5").tree.main_line()) == ["e4", "e5"]
    assert feen.read(CHESS_FEN).tree == START


def test_damage_is_an_error_only_where_the_move_is_needed():
    text = "1. e4 (1. e5) e5 2. Nf3 *"
    reading = feen.read(text)
    error = refusal(lambda: reading.tree)
    assert (error.code, marked(error), error.offset) == ("InvalidMove", "e5", 10)
    assert moves(feen.read(text, ply=1).tree.main_line()) == ["e5", "Nf3"]
    assert "never closes" in refusal(lambda: feen.read(PUZZLE + " {").tree).message


def test_a_line_of_6000_plies_needs_no_recursion_and_little_memory():
    tracemalloc.start()
    tree = START.add(*["Nf3", "Nf6", "Ng1", "Ng8"] * 1500)
    again = feen.read(feen.write(tree, "pgn").text).tree
    line = again.main_line()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (len(line), line[-1].record.fullmove_number, peak < 30e6) == (6000, 3001, True)
    assert pickle.loads(pickle.dumps(tree)) == tree == tree.flip_colors().flip_colors()
    assert hash(MoveTree.from_dict(json.loads(json.dumps(tree.to_dict())))) == hash(tree)


def test_the_depth_of_variations_has_a_limit():
    def nested(depth):
        pairs = [("Nf3", "Nc3"), ("Nf6", "Nc6"), ("Nb1", "Nb1"), ("Nb8", "Nb8")]
        return "1. " + "".join("{} ({} ".format(*pairs[at % 4]) for at in range(depth)) + ")" * depth

    deepest = feen.read(nested(1000), "pgn").tree
    assert feen.read(feen.write(deepest, "pgn").text).tree.to_dict()["nodes"] == deepest.to_dict()["nodes"]
    assert "at most 1,000 deep" in refusal(feen.read, nested(1001), "pgn").message


def test_moves_that_feen_does_not_know_keep_their_text():
    text = '[Variant "Own"]\n[FEN "k7/8/8/8/8/8/8/K7 w - - 0 1"]\n\n1. Zz9! { Odd } (1. Yy8) Xx7 *'
    tree = feen.read(text).tree
    assert (moves(tree.main_line()), movetext(tree)) == (
        ["Zz9", "Xx7"],
        "1. Zz9 $1 { Odd } (1. Yy8) 1... Xx7 *",
    )
    assert pickle.loads(pickle.dumps(tree)) == tree
    for needs_moves in tree.flip_colors, lambda: tree.children[0].record, lambda: tree.add("Kb1"):
        assert refusal(needs_moves).code == "UnknownMoves"
    assert "3 moves" in feen.write(tree, "csv").notes[0].message


def test_a_positions_own_spelling_lasts_through_its_tree():
    record = feen.Record(feen.parse("4k^4/9/9/9/9/9/9/9/4K^'4 / J/j"), "shogi")
    assert str(MoveTree(record).add("5i5h").children[0].record) == "4k^4/9/9/9/9/9/9/4K^'4/9 / j/J"


def test_an_arrows_colour_is_one_of_four():
    error = refusal(feen.to_svg, START.record, arrows=[("e2", "e4", '"/><script>')])
    assert error.message.endswith("a colour is green, red, yellow or blue")


def test_a_tree_with_no_moves_needs_no_rules():
    tree = MoveTree(feen.parse("Z1 / Z/z")).add(comment="Odd")
    assert MoveTree.from_dict(tree.to_dict()).flip_files().flip_files() == tree
    with pytest.raises(TypeError, match="a comment as text"):
        tree.add(comment=None)


def test_a_tree_shows_its_position_its_move_and_its_size():
    tree = feen.read(PUZZLE).tree
    assert repr(tree) == f"<feen.MoveTree '{tree.record}', moves=3>"
    assert repr(tree.children[1]) == f"<feen.MoveTree '{tree.record.play('Ra7')}', move='Ra7', moves=1>"
    assert (tree == tree.record, tree.children[1].flip_files().move) == (False, None)
    unknown = feen.read('[Variant "Own"]\n[FEN "k7/8/8/8/8/8/8/K7 w - - 0 1"]\n\n1. Zz9 *').tree.children[0]
    assert unknown._repr_mimebundle_() == {"text/plain": "<feen.MoveTree '?', move='Zz9', moves=0>"}


def test_a_line_that_is_followed_keeps_its_comment():
    assert START.add("e4", comment="Best").add("e4").children[0].comment == "Best"
