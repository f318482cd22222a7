"""SGF in both directions, against sgfmill."""

import io
import random
from contextlib import suppress

import pytest
from sgfmill import boards, sgf

import feen
from tests.games.test_go import stones
from tests.helpers import codes, marked, refusal

PROBLEM = (
    "(;GM[1]SZ[9]PB[Kuro]PW[Shiro]RE[B+R]KM[6.5]AB[aa:bb]AW[ee]C[a \\] b]TR[aa][bb]LB[cc:d4]"
    "(;W[cc]C[right]TE[1]GW[1]CR[aa]AR[aa:cc]V[2.5];B[]LN[aa:ab])\n(;W[dd](;B[ff])(;B[gg]BL[30]TB[ii])))"
)
HEAD = "(;GM[1]FF[4]CA[UTF-8]SZ[9]"
EMPTY = feen.read("(;SZ[9])").record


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


def steps(text):
    return [(node.move, node.comment) for node in feen.read(text).tree.main_line()]


def from_pgn(movetext):
    return feen.convert(f'[Variant "go9"]\n{movetext}', "sgf", moves=True)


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
        ("(;B[aa](;W[bb])(;W[cc]", "]", 'the game has no closing ")"'),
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
    assert [(each.position.shape[0], each.line) for each in readings] == [
        (3, 1),
        (4, 2),
        (5, 3),
        (7, 7),
        (9, 8),
    ]
    assert [error.line for error in errors] == [6, 8]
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


@pytest.mark.parametrize(
    ("tags", "properties", "notes"),
    [
        ({"Event": "?", "Date": "????.??.??"}, "", ""),
        ({"RE": "?"}, "RE[?]", ""),
        ({"Event": "go9"}, "EV[go9]", ""),
        ({"Variant": "go9"}, "", ""),
        ({"Variant": "Capture Go"}, "", "ExtrasDropped"),
        ({"B": "aa"}, "", "ExtrasDropped"),
        ({"AW": "aa"}, "", "ExtrasDropped"),
    ],
)
def test_a_tag_is_written_unless_it_says_nothing_or_would_change_the_board(tags, properties, notes):
    writing = feen.write(EMPTY.replace(tags=tags), "sgf")
    assert (writing.text, codes(writing.notes)) == (f"{HEAD}{properties})", notes)


@pytest.mark.parametrize("command", ["[%B bb]", "[%AW bb]", "[%C words]"])
def test_a_command_cannot_pose_as_a_move_a_stone_or_a_comment(command):
    writing = from_pgn(f"1. A9 {{ {command} }} *")
    assert (writing.text, codes(writing.notes)) == (f"{HEAD}\n;B[aa])", "ExtrasDropped")


def test_an_empty_board_with_white_to_move_says_so():
    assert feen.convert("9/9/9/9/9/9/9/9/9 / g/G", "sgf").text == f"{HEAD}PL[W])"


def test_an_empty_list_of_points_comes_back():
    assert feen.convert("(;SZ[9];B[aa]VW[]DD[])", "sgf", moves=True) == feen.Writing(
        f"{HEAD}\n;B[aa]VW[]DD[])", ()
    )


def test_every_judgement_comes_back_without_a_note():
    judgements = "TE[1]BM[1]TE[2]BM[2]IT[]DO[]DM[1]UC[1]GW[1]GB[1]GW[2]GB[2]"
    writing = from_pgn("1. A9 $1 $2 $3 $4 $5 $6 $10 $13 $16 $17 $18 $19 *")
    assert writing == feen.Writing(f"{HEAD}\n;B[aa]{judgements})", ())


def test_a_result_after_the_moves_is_no_move_but_the_games_result():
    writing = from_pgn("1. A9 1-0")
    nodes = sgf.Sgf_game.from_string(writing.text).get_main_sequence()
    assert [node.get_move() for node in nodes if node.get_move()[0]] == [("b", (8, 0))]
    assert (sgf.Sgf_game.from_string(writing.text).get_winner(), writing.notes) == ("w", ())
    contradicted = from_pgn('[RE "B+R"]\n1. A9 1-0')
    assert list(map(str, contradicted.notes)) == ['SGF has no word for the ending "1-0"']


def test_each_variation_starts_a_line_and_closes_once():
    writing = feen.convert("(;SZ[9];B[aa](;W[bb];B[cc])(;W[dd](;B[ee])(;B[ff];W[gg])))", "sgf", moves=True)
    assert writing.text.splitlines() == [
        HEAD,
        ";B[aa]",
        "(;W[bb];B[cc])",
        "(;W[dd]",
        "(;B[ee])",
        "(;B[ff];W[gg])))",
    ]


def test_a_long_game_is_in_lines_of_twelve_moves():
    moves = [
        f";{color}[{column}{row}]"
        for row in "ace"
        for column, color in zip("abcdefgh", "BW" * 4, strict=True)
    ]
    text = feen.convert(f"(;SZ[9]{''.join(moves)};B[ii])", "sgf", moves=True).text
    assert text.splitlines() == [HEAD, "".join(moves[:12]), "".join(moves[12:]), ";B[ii])"]


def test_a_piece_that_is_no_stone_is_refused_by_its_point():
    error = refusal(feen.write, EMPTY.replace(position=feen.parse("K8/9/9/9/9/9/9/9/9 / G/g")), "sgf")
    assert (error.code, "on a9, which is no stone" in error.message) == ("UnsupportedPiece", True)


def test_a_board_of_another_size_than_its_games_is_refused():
    error = refusal(feen.write, EMPTY.replace(position=feen.parse("5/5/5/5/5 / G/g")), "sgf")
    assert (error.code, "on a board of another size" in error.message) == ("UnsupportedShape", True)


def test_an_illegal_move_in_a_variation_is_kept_with_a_note():
    writing = feen.convert("(;SZ[9];B[aa](;W[bb])(;B[cc]))", "sgf", moves=True)
    assert writing.text.endswith("(;B[cc]))")
    [note] = writing.notes
    assert note.message.startswith('move 2, "B[cc]", was played although it is illegal')


def test_sgf_holds_only_stones():
    record = feen.Record(feen.start_position("go9").board_diff({"c3": "S"}), "go9")
    assert "AB[cg]" in feen.write(record, "sgf").text
    assert "cannot hold Chess" in refusal(feen.write, feen.start_position("chess"), "sgf").message
