"""SGF in both directions, against sgfmill."""

import io
import random
from contextlib import suppress

import pytest
from sgfmill import boards, sgf

import feen
from tests.go.test_go import stones
from tests.helpers import codes, marked, refusal

PROBLEM = (
    "(;GM[1]SZ[9]PB[Kuro]PW[Shiro]RE[B+R]KM[6.5]AB[aa:bb]AW[ee]C[a \\] b]TR[aa][bb]LB[cc:d4]"
    "(;W[cc]C[right]TE[1]GW[1]CR[aa]AR[aa:cc]V[2.5];B[]LN[aa:ab])\n(;W[dd](;B[ff])(;B[gg]BL[30]TB[ii])))"
)


def random_game(seed):
    """A tree with set-up stones, passes, moves out of turn, suicides and marks, made by sgfmill."""
    chance = random.Random(seed)
    size = chance.choice([4, 5, 9, 21])
    game = sgf.Sgf_game(size)
    game.get_root().set("PB", "名人 ]\\")
    ends = [(game.get_root(), boards.Board(size))]
    for _ in range(80):
        parent, board = ends[-1] if chance.random() < 0.9 else chance.choice(ends)
        node, board = parent.new_child(), board.copy()
        empty = [point for point in board.board_points if not board.get(*point)]
        if chance.random() < 0.05 and parent.has_property("B"):
            cleared = [point for _, point in board.list_occupied_points()][:2]
            board.apply_setup([], [], cleared)
            node.set_setup_stones([], [], cleared)
            node.set("PL", "w")
        else:
            point, color = chance.choice([*empty, None]), chance.choice("bw")
            node.set_move(color, point)
            if point:
                board.play(*point, color)
        if chance.random() < 0.2:
            node.set("C", chance.choice(["a ] b", "(;B[aa])", "two\n\nlines", "back\\slash: 黒"]))
            node.set("TR", set(chance.sample(board.board_points, 2)))
            node.set("LB", [(chance.choice(board.board_points), "a:]")])
        ends.append((node, board))
    return game, {id(node): board for node, board in ends}


def contents(node):
    """What sgfmill reads in each node, but for whose turn it is, which is worked out."""
    own = {name: node.get(name) for name in node.properties() if name != "PL"}
    return own, [contents(child) for child in node]


@pytest.mark.parametrize("seed", range(30))
def test_a_seeded_tree_has_sgfmills_boards_and_comes_back_whole(seed):
    game, board_at = random_game(seed)
    tree = feen.read(game.serialise()).tree
    waiting = [(tree, game.get_root())]
    while waiting:
        ours, theirs = waiting.pop()
        assert stones(ours.record) == set(board_at[id(theirs)].list_occupied_points())
        assert ours.comment == (theirs.get("C") if theirs.has_property("C") else "")
        waiting += zip(ours.children, theirs, strict=True)
    writing = feen.write(tree, "sgf")
    assert contents(sgf.Sgf_game.from_string(writing.text).get_root()) == contents(game.get_root())
    assert writing.notes == ()
    assert feen.MoveTree.from_dict(tree.to_dict()) == tree == tree.flip_colors().flip_colors()


@pytest.mark.parametrize("format", ["pgn", "csv"])
def test_other_formats_with_moves_hold_gos(format):
    tree = feen.read("(;SZ[9]AW[ee](;W[cc];W[dd];AB[hh]AE[ee];B[]C[a])(;W[dd]))").tree
    back = feen.read(feen.write(tree, format).text, format).tree
    assert feen.write(back, "sgf") == feen.write(tree, "sgf")


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ("(;SZ[5];B[ba];W[aa];B[ab];W[tt])", "1S3/S4/5/5/5 / G/g"),
        ("(;SZ[3:2]AB[cb])", "3/2S / G/g"),
        ("(;SZ[3]AB[aa];W[bb])", "S2/3/3 / g/G"),
        ("(;SZ[3]AB[aa]HA[0];W[bb])", "S2/3/3 / g/G"),
        ("(;SZ[3]AB[aa]PL[B];W[bb])", "S2/3/3 / G/g"),
        ("(;SZ[3]AB[aa][cc]HA[2];W[bb])", "S2/1s1/2S / G/g"),
        ("(;SZ[3]AB[aa][cc]HA[2])", "S2/3/2S / g/G"),
        ("(;SZ[3]C[first];AB[bb:aa];W[cc])", "SS1/SS1/3 / g/G"),
        ("(;SZ[3](;AB[aa];W[cc])(;AB[bb];B[aa]))", "S2/3/3 / g/G"),
        ("(;SZ[3]AW[aa]AB[ab][ba])", "sS1/S2/3 / G/g"),
        ("(;SZ[3]B[aa]W[bb];B[cc]AW[ca])", "S1s/1s1/2S / g/G"),
        ("(;SZ[3];B[aa];W[aa])", "s2/3/3 / G/g"),
        ("(\n;\nGaMe[1] SiZe [3]\r\n;Black[aa])", "S2/3/3 / g/G"),
        ("(\n;\nSZ[3]\n;B[aa])", "S2/3/3 / g/G"),
        ("(SZ[3];B[aa](W[bb])(W[cc]))", "S2/1s1/3 / G/g"),
    ],
)
def test_the_position_that_a_text_gives(text, position):
    assert str(feen.read(text).position) == position
    assert [str(each.position) for each in feen.read_all(io.StringIO(text))] == [position]


def test_tt_is_a_point_on_a_board_past_19():
    assert str(feen.read("(;SZ[20];B[tt])").position["t1"]) == "S"


def test_a_node_that_only_comments_joins_the_one_before_unless_both_have_words():
    tree = feen.read("(;SZ[5];B[aa];C[one];W[bb]C[two];C[three\\\n more])").tree
    assert [(node.move, node.comment) for node in tree.main_line()] == [
        ("A5", "one"),
        ("B4", "two"),
        ("PL:B", "three more"),
    ]
    assert feen.write(tree, "sgf").text.endswith(";B[aa]C[one];W[bb]C[two];C[three more])")


def test_marks_and_judgements_are_a_trees_arrows_and_glyphs():
    right = feen.read(PROBLEM).tree.children[0]
    assert (right.glyphs, right.arrows) == ((1, 16), (("a9", "a9", "green"), ("a9", "c7", "green")))


def test_flips_turn_moves_marks_players_and_the_result():
    def flipped(name):
        writing = feen.convert(PROBLEM, "sgf", moves=True, transform=name)
        assert writing.notes == ()
        return writing.text.replace("\n", "").removeprefix("(;GM[1]FF[4]CA[UTF-8]SZ[9]")

    assert flipped("flip-colors") == (
        "PW[Kuro]PB[Shiro]RE[W+R]KM[-6.5]AB[ee]AW[aa][ba][ab][bb]PL[B]TR[aa][bb]LB[cc:d4]C[a \\] b]"
        "(;B[cc]TE[1]GB[1]CR[aa]AR[aa:cc]V[-2.5]C[right];W[]LN[aa:ab])(;B[dd](;W[ff])(;W[gg]WL[30]TW[ii])))"
    )
    assert flipped("flip-files") == (
        "PB[Kuro]PW[Shiro]RE[B+R]KM[6.5]AB[ha][ia][hb][ib]AW[ee]PL[W]TR[ia][hb]LB[gc:d4]C[a \\] b]"
        "(;W[gc]TE[1]GW[1]CR[ia]AR[ia:gc]V[2.5]C[right];B[]LN[ia:ib])(;W[fd](;B[df])(;B[cg]BL[30]TB[ai])))"
    )


def test_what_sgf_cannot_hold_is_noted_or_refused():
    pgn = '[Variant "go9"]\n[Black "Kuro"]\n[Site "?"]\n[Mood "x"]\n[SZ "3"]\n\n'
    pgn += "1. D4 $40 { [%clk 0:01:00][%cal Rd4e5] } *"
    writing = feen.convert(pgn, "sgf", moves=True)
    assert writing.text == "(;GM[1]FF[4]CA[UTF-8]SZ[9]PB[Kuro]\n;B[df]AR[df:ee])"
    assert list(map(str, writing.notes)) == [
        'SGF has no name for some tags, so they were left out: "Mood, SZ"',
        "SGF has no place for the glyphs and clocks",
        "SGF has no place for the colours of arrows",
    ]
    assert codes(feen.convert("+S4/5/5/5/5 S/ G/g", "sgf").notes) == "HandPiecesDropped MarksChanged"
    assert "SGF cannot hold Chess" in refusal(feen.write, feen.start_position("chess"), "sgf").message


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("(;GM[6];B[31])", "GM[6]", "this SGF is of backgammon"),
        ("(;GM[99])", "GM[99]", 'this SGF is of game number "99"'),
        ("(;SZ[53])", "SZ[53]", "a board has 2 to 52 lines"),
        ("(;SZ[9:1])", "SZ[9:1]", "a board has 2 to 52 lines"),
        ("(;SZ[9];B[aa];W[jj])", "W[jj]", 'move 2, "W[jj]", names no point'),
        ("(;SZ[9]AB[aa][aj])", "[aj]", '"[aj]" names no point of a board of 9 by 9'),
        ("(;SZ[9]AB[tt])", "AB[tt]", "names no point"),
        ("(;PL[x])", "PL[x]", "names no side"),
        ("(;B[aa]", "]", 'the game has no closing ")"'),
        ("(;C[open)", "[open)", 'this "[" is never closed'),
        ("(;B[aa];[bb])", "[bb])", "this value has no property's name"),
        ("(;C[a [1k]: hi])", ":", '"]" must be written "\\]"'),
        ("(;B[aa]) (;B[bb])", "(;B[bb])", "a second position starts here"),
        ("(;SZ[52]" + "TR[aa:ZZ]" * 185 + ")", "TR[aa:ZZ]", "can set up and mark 500,000 points"),
    ],
    ids=lambda value: value[:20],
)
def test_damage_is_named_where_it_is(text, place, message):
    error = refusal(feen.read, text)
    assert (marked(error), message in error.message) == (place, True)


def test_an_illegal_move_is_played_with_a_note():
    notes = feen.read("(;SZ[5];B[aa];B[bb])").notes
    assert 'move 2, "B[bb]", was played although it is illegal: it is by the side' in notes[-1].message


def test_a_collection_is_split_wherever_its_games_meet():
    text = (
        "From a friend:\n(;SZ[3];B[aa]C[(;SZ[9\\]) \\\\])(;SZ[4]\n;B[bb]) (\n;SZ[5](;B[aa])\n(;B[bb]))\n"
        "(;GM[1]SZ[6];B[aa]C[cut short\n(;GM[1]FF[4]SZ[7];B[aa]\n(;SZ[8];B[zz])(;SZ[9])\n"
    )
    errors = []
    readings = list(feen.read_all(io.StringIO(text), on_error=errors.append))
    assert [(each.position.shape[0], each.line) for each in readings] == [(3, 1), (4, 2), (5, 3), (9, 8)]
    assert [error.line for error in errors] == [6, 7, 8]
    assert 'the text outside the game was left out: "From a friend:"' in map(str, readings[0].notes)


def test_a_collection_on_one_long_line_is_split():
    text = "(;SZ[5]C[" + "\\]" * 40_000 + "])" + "(;SZ[5];B[aa])" * 300
    assert len(list(feen.read_all(io.StringIO(text)))) == 301


@pytest.mark.parametrize(
    ("name", "codec", "player"),
    [
        ("gb2312", "gbk", "聶衛平"),
        ("Shift_JIS", "cp932", "十"),
        ("KOI8-R", "koi8-r", "Ян"),
        ("gb2312", "utf-8", "柯洁"),
    ],
)
def test_ca_names_the_encoding_unless_the_bytes_do_not_fit_it(name, codec, player):
    data = f"(;CA[{name}]PB[{player}])".encode(codec)
    for reading in (feen.read(data), *feen.read_all(io.BytesIO(data))):
        assert reading.record.tags["PB"] == player
        assert "CharactersReplaced" not in codes(reading.notes)


def test_nothing_recurses_on_depth():
    text = "(;SZ[5]" + "(;B[](;W[aa])" * 3000 + ")" * 3001
    [reading] = feen.read_all(io.StringIO(text))
    assert feen.write(reading.tree, "sgf").text.count("W[aa]") == 3000


def test_damaged_texts_raise_only_feens_error():
    chance, read = random.Random(1), 0
    for _ in range(1500):
        text = list(PROBLEM)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text[at : at + chance.randint(0, 4)] = chance.choice(
                ["", *"()[];:\\\nBWa9", "AE[aa]", "PL[]", "XKO[aa]"]
            )
        with suppress(feen.FeenError):
            for reading in feen.read_all(io.StringIO("".join(text))):
                feen.write(reading.tree.flip_files().flip_colors(), "sgf")
                read += 1
    assert read > 300
