"""MoveTree itself: building, flipping, storing and drawing one."""

import json
import pickle
import re
import tracemalloc
from pathlib import Path

import pytest

import feen
from feen import MoveTree
from tests.helpers import CHESS_FEN, codes, marked, refusal

START = MoveTree(feen.read(CHESS_FEN).record)
PUZZLE = """[FEN "6k1/5ppp/8/8/8/8/8/R3K3 w - - 0 1"]

{ Mate in one [%csl Gg8][%cal Ra1a8] } 1. Ra8#! { No escape [%eval #1] } ({ Slow: } 1. Ra7 h6 $16) 1-0"""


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


def test_flips_turn_everything_with_the_board():
    tree = feen.read(PUZZLE).tree
    assert movetext(tree.flip_colors()) == (
        "{ Mate in one [%csl Gg1][%cal Ra8a1] } 1... Ra1# $1 { No escape [%eval #-1] }"
        " ({ Slow: } 1... Ra2 2. h3 $17) 0-1"
    )
    assert movetext(tree.flip_files()) == (
        "{ Mate in one [%csl Gb8][%cal Rh1h8] } 1. Rh8# $1 { No escape [%eval #1] }"
        " ({ Slow: } 1. Rh7 a6 $16) 1-0"
    )
    assert tree.flip_colors().flip_colors() == tree == tree.flip_files().flip_files()


def test_what_a_flip_cannot_turn_is_refused_or_noted():
    castles = feen.read('[FEN "4k3/8/8/8/8/8/8/4K2R w K - 0 1"]\n1. O-O { Safe on g1 [%c_arrow e1g1] } *')
    assert refusal(castles.tree.flip_files).message.startswith('move 1, "O-O", cannot be flipped')
    writing = feen.convert(feen.write(castles.tree, "pgn").text, "pgn", moves=True, transform="flip_colors")
    assert writing.text.endswith("1... O-O { Safe on g1 } *")
    assert ["c_arrow" in writing.notes[0].message, "comments" in writing.notes[1].message] == [True, True]


def test_a_flip_turns_epds_moves():
    epd = "6k1/5ppp/8/8/8/8/8/R3K3 w - - bm Ra8# Ra7; pv Ra7 h6; am Rb8;"
    writing = feen.convert(epd, "epd", moves=True, transform="flip_colors")
    assert writing.text == "r3k3/8/8/8/8/8/5PPP/6K1 b - - bm Ra1# Ra2; pv Ra2 h3;"
    assert '"am"' in writing.notes[0].message


def test_a_shogi_flip_turns_the_board_about_and_swaps_the_players():
    tree = feen.read("先手：甲\n後手：乙\n▲７六歩 △８四歩\nまで2手で後手の勝ち").tree.flip_colors()
    assert (moves(tree.main_line()), dict(tree.record.tags)) == (
        ["△３四歩", "▲２六歩"],
        {"後手": "甲", "先手": "乙"},
    )
    assert feen.write(tree, "ki2").text.endswith("まで2手で先手の勝ち")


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


def test_a_pickled_reading_has_its_tree_and_only_public_names():
    data = pickle.dumps(feen.read(PUZZLE, game="chess"))
    assert (pickle.loads(data).tree, b"feen._" in data) == (feen.read(PUZZLE).tree, False)


def test_stored_trees_of_version_1():
    stored = json.loads((Path(__file__).parents[1] / "stored/trees-v1.json").read_text(encoding="utf-8"))
    for each in stored:
        for tree in MoveTree.from_dict(each["dict"]), pickle.loads(bytes.fromhex(each["pickle"])):
            assert feen.write(tree, each["format"]).text == each["text"]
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


def test_a_notebook_shows_the_board_and_the_moves_as_text():
    views = feen.read(PUZZLE.replace("No escape", "<script>$x$")).tree._repr_mimebundle_()
    assert ("<svg" in views["text/html"], "<script" in views["text/html"]) == (True, False)
    assert ("&lt;script&gt;" in views["text/html"], "1. Ra8#" in views["text/plain"]) == (True, True)


def test_a_notebook_draws_each_arrow_in_its_colour():
    html = feen.read(PUZZLE).tree._repr_mimebundle_()["text/html"]
    circle = re.search('<circle [^>]* r="44" fill="none" stroke="#(......)"', html)[1]
    arrow = re.search('<path d="M24-9[^>]* fill="#(......)"', html)[1]
    strongest = [
        max("RGB", key=dict(zip("RGB", bytes.fromhex(pen), strict=True)).get) for pen in (circle, arrow)
    ]
    assert strongest == ["G", "R"]


def test_an_arrows_colour_is_one_of_four():
    error = refusal(feen.to_svg, START.record, arrows=[("e2", "e4", '"/><script>')])
    assert error.message.endswith("a colour is green, red, yellow or blue")


def test_a_format_without_moves_gets_the_start_and_a_note():
    writing = feen.write(START.add("e4").add("d4", comment="Or"), "fen", fullmove_number=7)
    assert (writing.text, codes(writing.notes)) == (CHESS_FEN[:-1] + "7", "ExtrasDropped")
    assert writing.notes[0].message.endswith("no place for the 2 moves, 1 variation and 1 comment")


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


@pytest.mark.parametrize(
    ("before", "colors", "files"),
    [
        ("$1 $14 $55 $61 $140", "$1 $15 $54 $60 $140", "$1 $14 $61 $55 $140"),
        ("{ [%eval -0.5,20] }", "{ [%eval 0.5,20] }", "{ [%eval -0.5,20] }"),
        (
            "{ [%eval 0.00] [%clk 0:01:00] }",
            "{ [%eval 0.00] [%clk 0:01:00] }",
            "{ [%eval 0.00] [%clk 0:01:00] }",
        ),
        ("{ [%eval good] }", "", "{ [%eval good] }"),
    ],
)
def test_glyphs_and_scores_follow_the_side_and_the_wing(before, colors, files):
    def marks(tree):
        return "".join(movetext(tree).split()[2:-1])

    tree = feen.read(f"1. e4 {before} *").tree
    assert (marks(tree.flip_colors()), marks(tree.flip_files())) == (
        colors.replace(" ", ""),
        files.replace(" ", ""),
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({"Result": "1-0", "WhiteElo": "9"}, {"Result": "0-1", "BlackElo": "9"}),
        ({"Result": "40-24"}, {"Result": "24-40"}),
        ({"Result": "1/2-1/2", "Round": "1-2"}, {"Result": "1/2-1/2", "Round": "1-2"}),
        ({"Result": "adjourned", "c0": "1-0"}, {"c0": "0-1"}),
        ({"Red": "A", "Black": "B"}, {"Black": "A", "Red": "B"}),
        ({"PB": "A", "RE": "B+3.5", "KM": "6.5"}, {"PW": "A", "RE": "W+3.5", "KM": "-6.5"}),
        ({"KM": "none", "dm": "3"}, {"dm": "3"}),
        ({"bm": "Ke2", "pv": "e4 e5"}, {"pv": "e5 e4"}),
    ],
)
def test_a_trees_tags_go_to_the_other_side(before, after):
    assert dict(MoveTree(START.record.replace(tags=before)).flip_colors().record.tags) == after


def test_a_best_move_with_no_mirror_image_is_dropped_and_players_stay():
    tree = feen.read('4k3/8/8/8/8/8/8/4K2R w K - bm O-O; White "A";').tree
    assert dict(tree.flip_files().record.tags) == {"White": "A"}
    unknown = MoveTree(feen.Record(feen.parse("Z1 / Z/z"), tags={"bm": "ab"}))
    assert dict(unknown.flip_files().record.tags) == {}


def test_sgfs_marks_turn_with_the_board_and_labels_keep_their_words():
    tree = feen.read("(;SZ[5];B[aa]TR[ab]LB[ac:a1]TB[ad]BL[30]V[2])").tree
    mirrored, swapped = (feen.write(each, "sgf").text for each in (tree.flip_files(), tree.flip_colors()))
    assert all(part in mirrored for part in ("B[ea]", "TR[eb]", "LB[ec:a1]", "TB[ed]", "BL[30]", "V[2]"))
    assert all(part in swapped for part in ("TW[", "WL[30]", "V[-2]"))


@pytest.mark.parametrize(
    ("text", "flipped"),
    [
        ("k7/8/8/3pP3/8/8/8/K7 w - d6 0 1 moves e5d6", "exd3"),
        ("seirawan: startpos moves g1f3h", "Nf6/H"),
        ("duck: startpos moves e2e4,e4e6", "e5,e3"),
        ("janggi: startpos moves e2e2", None),
    ],
)
def test_every_square_of_a_move_is_flipped(text, flipped):
    tree = feen.read(text).tree
    [node] = tree.flip_colors().main_line()
    assert node.record.position == tree.children[0].record.flip_colors().position
    assert node.record == tree.flip_colors().record.play(flipped or node.move)


def test_an_illegal_move_that_a_record_has_is_flipped_too():
    tree = feen.read("startpos moves 7g7e", game="shogi").tree
    assert moves(tree.flip_files().main_line()) == ["▲３五歩"]
    assert feen.convert("1. e4 {Good} *", "pgn", moves=True, transform="flip_colors").notes == ()
