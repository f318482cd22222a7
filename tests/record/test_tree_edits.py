"""Going about in a tree and editing it, beside python-chess's nodes."""

import copy
import io
import json
import pickle
import random
from functools import reduce

import chess.pgn
import pytest

import feen
from feen import MoveTree
from tests.helpers import lines_of, refusal
from tests.random_games import annotated_games

START = MoveTree(feen.start("chess"))
GAME = '[White "Ann"] 1. e4 e5 (1... c5 2. Nf3 (2. c3 d5) d6) (1... e6) 2. Nf3 1-0'
UNKNOWN = '[Variant "Own"]\n[FEN "k7/8/8/8/8/8/8/K7 w - - 0 1"]\n\n1. Zz9 (1. Yy8) Xx7 *'


def tree_of(text, **options):
    return feen.read(text, **options).tree


def movetext(node):
    return " ".join(feen.write(node, "pgn").text.partition("\n\n")[2].split("\n"))


def find(tree, move):
    return next(node for node in tree.walk() if node.move == move)


def their_nodes(node):
    return [node, *(below for child in node.variations for below in their_nodes(child))]


def assert_same(tree, game):
    for ours, theirs in zip(tree.walk(), their_nodes(game), strict=True):
        assert feen.to_fen(ours) == theirs.board().fen()
        assert [child.move for child in ours.children] == [child.san() for child in theirs.variations]
        assert (ours.parent and feen.to_fen(ours.parent)) == (theirs.parent and theirs.parent.board().fen())
        assert set(ours.glyphs) == theirs.nags


@pytest.mark.parametrize("seed", range(4))
def test_random_edits_equal_python_chesss(seed):
    rng, [game] = random.Random(seed), annotated_games(1, plies=12, seed=seed)
    tree = tree_of(str(game))
    for _ in range(40):
        ours, theirs = rng.choice(list(zip(tree.walk(), their_nodes(game), strict=True)))
        edit, legal = rng.choice("aaaagppr" if theirs.parent else "a"), list(theirs.board().legal_moves)
        if edit == "a" and legal:
            ours = ours.add((move := rng.choice(legal)).uci())
            if not theirs.has_variation(move):
                theirs.add_variation(move)
        elif edit == "g":
            theirs.nags = {rng.randrange(1, 20)}
            ours = ours.replace(glyphs=theirs.nags)
        elif edit == "p":
            ours, first = ours.promote(), theirs
            while first.parent and first.is_main_variation():
                first = first.parent
            if first.parent:
                first.parent.promote_to_main(first)
        elif edit == "r":
            theirs.parent.remove_variation(theirs)
            ours, theirs = ours.remove(), theirs.parent
        assert feen.to_fen(ours) == theirs.board().fen()
        tree = ours.root
    assert_same(tree, game)
    assert_same(tree_of(feen.write(tree, "pgn").text), game)


def test_clocks_and_scores_equal_python_chesss():
    more = "1. e4 { [%clk 1:02:03.5] [%eval -0.30,21] } e5 { [%eval #+2] [%emt 0:00:09] } *"
    for game in [*annotated_games(3), chess.pgn.read_game(io.StringIO(more))]:
        for ours, theirs in zip(tree_of(str(game)).walk(), their_nodes(game), strict=True):
            assert ours.clock == theirs.clock()
            score = theirs.eval() and theirs.eval().white()
            if score is None:
                assert ours.eval is None
            elif score.is_mate():
                assert (ours.eval[0], int(ours.eval[1:])) == ("#", score.mate())
            else:
                assert round(100 * float(ours.eval)) == score.score()


def test_a_clock_or_a_score_that_is_no_number_is_none():
    node = tree_of("1. e4 { [%clk soon] [%eval good] } *").children[0]
    assert (node.clock, node.eval) == (None, None)


def test_sgfs_clock_is_the_movers():
    tree = tree_of("(;SZ[9];B[aa]BL[59.5];W[bb]BL[59.5]WL[40];B[cc]WL[40]BL[0];W[dd]WL[x])")
    assert [node.clock for node in tree.walk()] == [None, 59.5, 40, 0, None]


def test_a_walk_starts_at_its_node_and_leaves_out_the_result():
    tree = tree_of(GAME)
    expected = [None, "e4", "e5", "Nf3", "c5", "Nf3", "d6", "c3", "d5", "e6"]
    assert [node.move for node in tree.walk()] == expected
    assert [node.move for node in find(tree, "c5").walk()] == ["c5", "Nf3", "d6", "c3", "d5"]
    assert (tree.parent, find(tree, "e6").parent.move, find(tree, "d5").root) == (None, "e4", tree)


def test_an_edit_gives_the_same_node_in_the_whole_game_and_changes_nothing():
    tree = tree_of(GAME)
    node = find(tree, "c3").add("Nf6").replace(comment="Alapin").promote()
    assert (node.move, movetext(node)) == ("c3", "{ Alapin } 2... d5 (2... Nf6) *")
    assert movetext(node.root) == (
        "1. e4 e5 (1... c5 2. c3 { Alapin } (2. Nf3 d6) 2... d5 (2... Nf6)) (1... e6) 2. Nf3 1-0"
    )
    assert lines_of(node.promote().root)[0] == ["e4", "c5", "c3", "d5"]
    assert (node.remove().move, lines_of(node.remove())) == ("c5", [["Nf3", "d6"]])
    assert tree == tree_of(GAME) == find(tree, "e5").promote().root
    assert "the root cannot be removed" in refusal(tree.remove).message


def test_a_game_is_played_a_move_at_a_time():
    node = START
    for move in ["Nf3", "Nf6", "Ng1", "Ng8"] * 300:
        node = node.add(move).children[-1].replace(comment=move)
    assert (node.record.fullmove_number, node.parent.comment) == (601, "Ng1")
    assert len(list(node.root.walk())) == 1201


def test_new_moves_come_before_a_result():
    end = tree_of("1. e4 1-0").children[0].add("e5").add("c5").children[0].remove()
    assert [node.move for node in end.root.main_line()] == ["e4", "c5"]


def test_a_move_may_refer_to_the_one_before_its_node():
    node = MoveTree(feen.start("shogi")).add("7g7f", "3c3d", "8h2b+").main_line()[-1].add("同銀")
    assert node.children[0].record == node.record.play("3a2b")


@pytest.mark.parametrize(("sign", "glyph"), [("!", 1), ("?", 2), ("!!", 3), ("??", 4), ("!?", 5), ("?!", 6)])
def test_add_keeps_a_moves_sign(sign, glyph):
    assert movetext(START.add("c4" + sign, "e5", f"g1f3{sign} ")) == f"1. c4 ${glyph} e5 2. Nf3 ${glyph} *"
    there = tree_of("1. c4 $2 $14 *").add("c4" + sign)
    assert there.children[0].glyphs == there.add("c4", "e5").children[0].glyphs == (glyph, 14)


def test_a_sign_alone_is_no_move():
    assert refusal(START.add, "!").message.startswith('"!" is not')
    with pytest.raises(TypeError, match="a move as text"):
        START.add(4)


@pytest.mark.parametrize(
    ("game", "move", "format", "parts"),
    [
        ("chess", "e4", "pgn", {"glyphs": [5, 146], "arrows": ["d4", ("e2", "e4", "red")]}),
        ("go9", "E5", "sgf", {"glyphs": [1], "arrows": ["d4", ("e2", "e4")]}),
        ("shogi", "7g7f", "kif", {}),
    ],
)
def test_what_is_replaced_survives_a_file(game, move, format, parts):
    name = {"pgn": "White", "sgf": "PB", "kif": "先手"}[format]
    node = MoveTree(feen.start(game)).add(move).children[0]
    node = node.replace(comment=" One\r\ntwo ", tags={name: "Ann"}, **parts)
    back = tree_of(feen.write(node.root, format).text).children[0]
    for each in node, back:
        assert (each.comment, each.record.tags[name], each.root.record.tags[name]) == (
            "One\ntwo",
            "Ann",
            "Ann",
        )
        assert list(each.glyphs) == parts.get("glyphs", [])
        color = "red" if format == "pgn" else "green"
        assert each.arrows == ((("d4", "d4", "green"), ("e2", "e4", color)) if parts else ())


def test_replace_changes_only_what_is_given():
    node = tree_of("1. e4! { Best [%cal Ge7e5] [%clk 0:01:00] } *").children[0]
    assert node.replace() == node
    assert movetext(node.replace(comment="", arrows=[]).root) == "1. e4 $1 { [%clk 0:01:00] } *"
    assert movetext(node.replace(glyphs=()).root) == "1. e4 { Best [%cal Ge7e5][%clk 0:01:00] } *"
    assert node.replace(glyphs=[255, 1, 255]).glyphs == (255, 1)


@pytest.mark.parametrize("result", ["0-1", "*"])
def test_a_new_result_tag_closes_the_moves_too(result):
    node = find(tree_of('[Result "1-0"] 1. e4 (1. d4 d5) 1-0'), "d4").replace(tags={"Result": result})
    assert (node.move, movetext(node.root)) == ("d4", f"1. e4 (1. d4 d5) {result}")
    assert movetext(tree_of("1. e4 1-0").replace(tags={"White": "Ann"})) == "1. e4 1-0"


@pytest.mark.parametrize(
    ("parts", "error", "words"),
    [
        ({"comment": 3}, TypeError, "a comment as text"),
        ({"glyphs": "!"}, TypeError, "a list of numbers"),
        ({"glyphs": 1}, TypeError, "a list of numbers"),
        ({"glyphs": ["!"]}, TypeError, "an integer for a glyph"),
        ({"glyphs": [0]}, feen.FeenError, "from 1 to 255, not 0"),
        ({"glyphs": [256]}, feen.FeenError, "from 1 to 255, not 256"),
        ({"arrows": "e4"}, TypeError, "a list of arrows"),
        ({"arrows": 4}, TypeError, "a list of arrows"),
        ({"arrows": [("e2", "e9")]}, feen.FeenError, 'no square "e9"'),
        ({"arrows": [("e2",)]}, feen.FeenError, "an arrow is two squares"),
        ({"arrows": [("e2", "e4", "pink")]}, feen.FeenError, "a colour is green"),
        ({"tags": ["White"]}, TypeError, "a mapping"),
        ({"tags": {"Round": 1}}, TypeError, "text for a tag"),
    ],
)
def test_replace_refuses_what_no_file_could_hold(parts, error, words):
    with pytest.raises(error, match=words):
        START.add("e4").children[0].replace(**parts)


def test_the_root_takes_no_glyph():
    assert refusal(START.replace, glyphs=[1]).message == "a glyph goes on a move, and the root has none"


def test_the_tree_of_a_later_ply_has_its_own_root():
    tree = list(feen.read_all([GAME], ply="all"))[1].tree
    node = find(tree, "c5")
    assert (tree.parent, node.parent, node.root, node.root.move) == (None, tree, tree, None)
    assert lines_of(node.remove().root) == [["e5", "Nf3"], ["e6"]]
    assert node.promote().root.children[0].move == node.replace(comment="Sharp").move == "c5"
    assert "the root cannot" in refusal(tree.remove).message


def test_moves_that_feen_does_not_know_can_be_annotated_and_rearranged():
    node = find(tree_of(UNKNOWN), "Yy8").replace(comment="Odd", glyphs=[1], tags={"Variant": "Own"}).promote()
    assert movetext(node.root) == "1. Yy8 $1 { Odd } (1. Zz9 Xx7) *"
    assert refusal(node.root.merge, START).code == refusal(START.merge, node.root).code == "UnknownMoves"


def test_a_stored_node_holds_what_follows_it():
    node = find(tree_of(GAME), "c3")
    for back in pickle.loads(pickle.dumps(node)), copy.deepcopy(node), MoveTree.from_dict(node.to_dict()):
        assert (back, back.parent, lines_of(back)) == (node, None, [["d5"]])
    assert json.loads(json.dumps(node, default=feen.json_default)) == node.to_dict()


@pytest.mark.parametrize(
    ("game", "call"),
    [
        *(("chess", call) for call in (feen.to_fen, feen.to_svg, feen.to_text, feen.problems, feen.Record)),
        ("shogi", feen.to_sfen),
        ("xiangqi", feen.to_xiangqi_fen),
        ("chess", MoveTree),
        ("chess", lambda value: feen.link(value, "lichess")),
        ("chess", lambda value: feen.write(value, "fen").text),
        ("chess", lambda value: feen.to_html([value])),
        ("chess", lambda value: feen.to_rows([value])),
        ("chess", lambda value: feen.to_array([value], planes=True).tobytes()),
        ("chess", lambda value: feen.start_position("chess").board_changes(value)),
        ("chess", lambda value: feen.start("chess").replace(position=value)),
    ],
)
def test_a_node_is_taken_wherever_a_record_is(game, call):
    start = feen.start(game)
    move = start.legal_moves()[0]
    assert call(MoveTree(start).add(move).children[0]) == call(start.play(move))


def test_a_handout_shows_a_puzzles_later_node_as_it_is():
    row = "PuzzleId,FEN,Moves,Rating\nabcde,k7/8/1K6/8/8/8/8/7R b - - 0 1,a8b8 h1h7 b8a8 h7h8,600"
    [reading] = feen.read_all(io.StringIO(row))
    for node in reading.tree.main_line():
        assert feen.to_svg(node) in feen.to_html([node])


# Merging


def merged(*texts):
    first, *others = map(tree_of, texts)
    return movetext(first.merge(*others))


def test_merged_games_equal_python_chesss_lines():
    rng, book, trees = random.Random(1), chess.pgn.Game(), []
    for _ in range(40):
        node, moves = book, []
        for _ in range(rng.randrange(7)):
            move = rng.choice(list(node.board().legal_moves)[:3])
            node = node.variation(move) if node.has_variation(move) else node.add_variation(move)
            moves.append(move.uci())
        trees.append(START.add(*moves))
    assert_same(START.merge(*trees), book)
    assert_same(reduce(MoveTree.merge, trees), book)
    assert_same(START.merge(*trees[:20]).merge(START.merge(*trees[20:])), book)


def test_a_merge_loses_nothing_and_doubles_nothing():
    one = tree_of("{ A } 1. e4! { Best [%cal Ge7e5] [%clk 0:01:00] } e5 ({ Or } 1... c5) *")
    two = tree_of("1. e4! $14 { Open [%cal Ge7e5,Rc7c5] [%clk 0:02:00] [%eval 0.3] } e6 ({ Try } 1... c5) *")
    both = one.merge(two)
    assert movetext(both) == (
        "{ A } 1. e4 $1 $14 { Best Open [%cal Ge7e5,Rc7c5][%clk 0:01:00][%eval 0.3] } "
        "1... e5 ({ Or Try } 1... c5) (1... e6) *"
    )
    assert (both.children[0].comment, two.merge(both).children[0].comment) == ("Best\nOpen", "Open\nBest")
    assert both == both.merge(one) == both.merge(two, both)


def test_a_tree_merged_with_itself_is_the_same():
    texts = [*map(str, annotated_games(3)), "1. e4 { A\n\nB\nA } (1. e4 c5) e5 1-0"]
    for tree in map(tree_of, texts):
        assert tree.merge(tree) == tree


def test_sgfs_marks_are_merged_point_by_point():
    one, two = tree_of("(;SZ[9];B[aa]TR[bb][cc]LB[dd:a,b])"), tree_of("(;SZ[9];B[aa]TR[cc][ee]LB[ff:a,b])")
    assert "TR[bb][cc][ee]LB[dd:a,b][ff:a,b]" in feen.write(one.merge(two), "sgf").text


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["1. e4 e5 1-0", "1. e4 c5 0-1", "1. e4 e5 0-1"], "1. e4 e5 (1... c5) 1-0"),
        (["1. e4 e5 *", "1. d4 0-1", "1. e4 0-1"], "1. e4 (1. d4) 1... e5 *"),
        (["1. e4 *", "1. d4 1-0", "1. e4 e5 0-1"], "1. e4 (1. d4) 1... e5 0-1"),
        (["1. e4 1-0", "1. e4 e5 0-1"], "1. e4 e5 1-0"),
    ],
)
def test_a_merge_has_one_result(texts, expected):
    assert merged(*texts) == expected


def test_a_result_tag_is_the_trees_own_result():
    tree = START.replace(tags={"Result": "1-0"}).merge(tree_of("1. e4 0-1"))
    assert movetext(tree) == "1. e4 1-0"


def test_shogis_closing_words_stay_with_their_lines():
    one, two = tree_of("1 ７六歩(77)\n2 投了\n"), tree_of("1 ２六歩(27)\n2 中断\n")
    text = feen.write(one.merge(two, one, two), "kif").text
    assert text.count("2 投了") == text.count("2 中断") == 1
    assert lines_of(tree_of(text)) == [*lines_of(one), *lines_of(two)]


def test_a_transposition_is_merged_at_a_node():
    other = find(tree_of("1. Nf3 Nf6 2. Ng1 Ng8 3. d4 d5 4. Nf3! { Same } c5 (4... e6) 1-0"), "d5").children[
        0
    ]
    node = find(tree_of("1. Nf3 (1. c4) d5 2. d4 e6 *"), "d4").merge(other)
    assert movetext(node.root) == "1. Nf3 (1. c4) 1... d5 2. d4 { Same } 2... e6 (2... c5) *"
    assert (node.move, [child.record.fullmove_number for child in node.children]) == ("d4", [3, 3])


def test_a_node_is_merged_with_another_of_its_own_tree():
    tree = tree_of("1. Nf3 Nf6 2. Ng1 Ng8 3. e4 *")
    assert lines_of(find(tree, "Ng8").merge(tree)) == [["e4"], ["Nf3", "Nf6", "Ng1", "Ng8", "e4"]]


def test_a_merge_needs_the_same_position():
    assert (
        "this one is of Chess, and the other of Atomic"
        in refusal(START.merge, MoveTree(feen.start("atomic"))).message
    )
    assert "and the other starts at" in refusal(START.merge, START.add("e4").children[0]).message
    checks = MoveTree(feen.start("3check"))
    fewer = tree_of(feen.to_fen(checks).replace("3+3", "2+3"), game="3check")
    assert "checks left differ" in refusal(checks.merge, fewer).message
    assert checks.merge(MoveTree(feen.Record(checks.record.position, "3check"))) == checks
    for wrong, advice in (feen.read("1. e4"), r"pass its \.tree"), ([START], r"merge\(\*trees\)"):
        with pytest.raises(TypeError, match=advice):
            START.merge(wrong)
