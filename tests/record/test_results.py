"""A tree's result, as moves that end its game come and go."""

import pytest

import feen
from feen import MoveTree

BEFORE_MATE = "1. f3 e5 2. g4"


def end_of(text):
    return feen.read(text).tree.main_line()[-1]


def moves_of(node):
    return feen.write(node.root, "pgn").text.partition("\n\n")[2]


def result_of(node):
    return feen.read(feen.write(node.root, "pgn").text).record.tags["Result"]


@pytest.mark.parametrize("old", ["*", "1-0", "0-1", "1/2-1/2"])
@pytest.mark.parametrize("has_tag", [False, True])
def test_a_mate_sets_the_result_until_it_is_removed(old, has_tag):
    node = end_of(f'[Result "{old}"]\n\n' * has_tag + f"{BEFORE_MATE} {old}").add("Qh4")
    assert (moves_of(node), result_of(node)) == (f"{BEFORE_MATE} Qh4# 0-1", "0-1")
    assert node.record.tags.get("Result") == ("0-1" if has_tag else None)
    node = node.children[0].remove()
    assert (node.move, moves_of(node), result_of(node)) == ("g4", f"{BEFORE_MATE} {old}", old)


def test_a_mate_in_a_variation_counts_only_while_it_is_the_main_line():
    mate = end_of(f"{BEFORE_MATE} a6 *").parent.add("Qh4").children[1]
    assert result_of(mate) == "*"
    other = mate.promote().parent.children[1]
    assert moves_of(other) == f"{BEFORE_MATE} Qh4# (2... a6) 0-1"
    assert (other.promote().move, moves_of(other.promote())) == ("a6", f"{BEFORE_MATE} a6 (2... Qh4#) *")
    assert result_of(mate.parent.children[0].remove()) == "0-1"


def test_a_node_after_the_new_result_is_still_itself():
    deep = feen.read("1. f3 (1. e4 e5 (1... c5)) e5 2. g4 a6 (2... Qh4#) *").tree
    assert deep.main_line()[-1].remove().root.children[1].children[1].move == "c5"


def test_a_files_own_star_stays():
    tree = feen.read(f'[Result "*"]\n\n{BEFORE_MATE} Qh4# *').tree
    for edited in (
        tree,
        tree.add("f3", "e5", "g4", "Qh4"),
        tree.add("e4"),
        tree.add("e4").children[1].remove(),
    ):
        assert result_of(edited) == "*"


def test_a_record_alone_has_no_result():
    mated = feen.start("chess").play("f3", "e5", "g4", "Qh4")
    assert result_of(MoveTree(mated)) == "*"
    assert "Result" not in mated.tags


def test_a_resignation_outlasts_other_moves():
    node = end_of(f'[Result "0-1"]\n\n{BEFORE_MATE} 0-1')
    assert result_of(node.add("a6")) == result_of(node.remove()) == "0-1"


def test_a_game_that_goes_on_past_a_repetition_is_open_again():
    drawn = MoveTree(feen.start("chess")).add(*["Nf3", "Nf6", "Ng1", "Ng8"] * 4).main_line()[-1]
    assert result_of(drawn) == "1/2-1/2"
    assert result_of(drawn.add("e4")) == "*"


@pytest.mark.parametrize(
    ("start", "moves", "format", "written"),
    [
        ("4k4/9/4P4/9/9/9/9/9/4K4 b G 1", "G*5b", "kif", "   2 詰み"),
        ("4k4/9/4P4/9/9/9/9/9/4K4 b G 1", "G*5b", "csa", "%TSUMI"),
        ("4k4/9/9/9/9/9/9/9/4K4 b G 1", "5i5h 5a5b 5h5i 5b5a " * 3, "kif", "  13 千日手"),
        # The first side has checked with every move, and is to move.
        ("4k4/9/9/9/9/9/9/9/K4R3 b - 1", "4i5i 5a4a 5i4i 4a5a " * 3, "kif", "  13 反則負け"),
        ("(;GM[4]SZ[15]RE[W+R])", "a1 b1 a2 b2 a3 b3 a4 b4 a5", "sgf", "RE[B+]"),
        ('[GameType "20"]\n[FEN "W:W28:B23"]\n*', "28x19", "pdn", '[Result "2-0"]'),
    ],
)
def test_each_format_says_it_in_its_own_way(start, moves, format, written):
    assert written in feen.write(feen.read(start).tree.add(*moves.split()), format).text


def test_two_passes_give_no_result():
    assert "RE[W+3.5]" in feen.write(feen.read("(;GM[1]SZ[9]RE[W+3.5])").tree.add("pass", "pass"), "sgf").text


def test_a_variation_is_written_without_the_main_lines_result():
    tree = feen.read('[Result "1-0"]\n\n1. f3 (1. g4 e5 2. f3 Qh4#) (1. e4 e5) e5 1-0').tree
    assert [feen.write(node, "pgn").text.split()[-1] for node in tree.children] == ["1-0", "0-1", "*"]
    assert "RE" not in feen.write(feen.read("(;SZ[9]RE[B+R](;B[aa])(;B[bb]))").tree.children[1], "sgf").text


def test_a_result_outlasts_the_line_that_it_came_with():
    tree = feen.read("1. e4 (1. d4 d5) e5 1-0").tree
    assert moves_of(tree.children[1].promote().root.children[1].remove()) == "1. d4 d5 1-0"
    assert moves_of(tree.main_line()[-1].remove()) == "1. e4 (1. d4 d5) 1-0"


@pytest.mark.parametrize(("result", "word"), [("0-1", "投了"), ("1-0", None), ("*", None)])
def test_a_new_result_tag_replaces_a_closing_word_that_disagrees(result, word):
    tree = feen.read("1 ７六歩(77)\n2 ３四歩(33)\n3 投了\n").tree.replace(tags={"Result": result})
    assert moves_of(tree).endswith(" " + result)
    assert ("投了" in feen.write(tree, "kif").text) == bool(word)


def test_history_begins_at_the_root():
    readings = list(feen.read_all(["1. " + "Nf3 Nf6 Ng1 Ng8 " * 4], ply="all"))
    assert [readings[ply].tree.main_line()[-1].repetitions for ply in (0, 4, 5)] == [5, 4, 3]
    assert readings[-1].tree.outcome is None


def test_a_merge_takes_a_result_with_its_line():
    mated = feen.read(f"{BEFORE_MATE} Qh4# 0-1").tree
    for old in "1-0", "*":
        merged = feen.read(f'[Result "{old}"]\n\n{BEFORE_MATE} {old}').tree.merge(mated)
        assert (moves_of(merged), merged.record.tags["Result"]) == (f"{BEFORE_MATE} Qh4# 0-1", "0-1")
    merged = MoveTree(feen.start("go9")).merge(feen.read("(;GM[1]SZ[9]RE[B+R];B[ee];W[cc])").tree)
    assert "RE[B+R]" in feen.write(merged, "sgf").text
