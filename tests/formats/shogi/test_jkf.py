"""JKF's presets, boards, moves and forks, as its specification spells them."""

import json

import pytest

import feen
from tests.helpers import SHOGI_SFEN, lines_of, marked, read_file, refusal, sfen

START = SHOGI_SFEN.split()[0]
LOWER_HALF = "ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL"
NO_HAND = dict.fromkeys(["FU", "KY", "KE", "GI", "KI", "KA", "HI"], 0)


def jkf(*moves, **more):
    return json.dumps({"header": {}, "moves": [{}, *moves], **more})


def at(digits):
    return {"x": digits // 10, "y": digits % 10}


def move(origin, target, piece="FU", **more):
    places = {name: at(digits) for name, digits in (("from", origin), ("to", target)) if digits}
    return {"move": {**places, "piece": piece, **more}}


def own_start(pieces=(), empty=None, **more):
    """The kings at home, and these pieces."""
    cells = {51: {"color": 1, "kind": "OU"}, 59: {"color": 0, "kind": "OU"}, **dict(pieces)}
    board = [[cells.get(10 * file + rank, empty) for rank in range(1, 10)] for file in range(1, 10)]
    return {"preset": "OTHER", "data": {"color": 0, "board": board, **more}}


def written(text):
    return json.loads(feen.convert(text, "jkf", moves=True).text)


def jkf_with(*moves, **more):
    return json.dumps({"header": {}, "moves": [{}, *moves], **more}, indent=1)


def pawn(file, rank=7, **more):
    return {"move": {"from": {"x": file, "y": rank}, "to": {"x": file, "y": rank - 1}, "piece": "FU"}, **more}


@pytest.mark.parametrize(
    ("preset", "position"),
    [
        ("HIRATE", SHOGI_SFEN),
        ("KY", f"lnsgkgsn1/1r5b1/{LOWER_HALF} w - 1"),
        ("KA", f"lnsgkgsnl/1r7/{LOWER_HALF} w - 1"),
        ("10", f"4k4/9/{LOWER_HALF} w - 1"),
    ],
)
def test_a_preset_is_read_and_written(preset, position):
    assert sfen(jkf(initial={"preset": preset})) == position
    assert written(position) == {"header": {}, "initial": {"preset": preset}, "moves": [{}]}


@pytest.mark.parametrize(
    ("position", "color", "first", "second"),
    [
        (f"{START} b P 1", 0, {"FU": 1}, {}),
        (f"{START} b 2p 1", 0, {}, {"FU": 2}),
        (f"lnsgkgsnl/1r7/{LOWER_HALF} w B 1", 1, {"KA": 1}, {}),
        (f"4k4/9/{LOWER_HALF} w R2g 1", 1, {"HI": 1}, {"KI": 2}),
        (f"{START} w - 1", 1, {}, {}),
        (f"lnsgkgsnl/1r7/{LOWER_HALF} b - 1", 0, {}, {}),
    ],
)
def test_a_presets_board_with_other_hands_or_another_turn_is_written_in_full(position, color, first, second):
    data = written(position)
    assert data["initial"]["preset"] == "OTHER"
    assert data["initial"]["data"]["color"] == color
    assert data["initial"]["data"]["hands"] == [NO_HAND | first, NO_HAND | second]
    assert sfen(json.dumps(data)) == position


def test_a_board_is_a_list_of_files():
    pieces = {12: {"color": 0, "kind": "TO"}, 87: {"color": 1, "kind": "RY"}}
    initial, position = own_start(pieces, {}, hands=[NO_HAND, NO_HAND]), "4k4/8+P/9/9/9/9/1+r7/9/4K4 b - 1"
    assert (written(position)["initial"], sfen(jkf(initial=initial))) == (initial, position)


@pytest.mark.parametrize("empty", [{}, None, {"color": None}])
def test_an_empty_square_has_no_kind_and_hands_may_be_left_out(empty):
    assert sfen(jkf(initial=own_start(empty=empty))) == "4k4/9/9/9/9/9/9/9/4K4 b - 1"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (jkf(initial={"preset": "OTHER", "data": {}}), '"board" is not 9 lists'),
        (jkf(initial={"preset": "OTHER", "data": {"board": ["123456789"] * 9}}), '"board" is not 9 lists'),
        (jkf(initial=own_start({11: 7})), "a square is not an object"),
        (jkf(initial=own_start({11: {"kind": "XX"}})), '"XX" is not a piece'),
        (jkf(initial=own_start(hands=[{"FU": -1}])), 'no hand can hold -1 of "FU"'),
        (jkf(initial=own_start(hands=[{"FU": 100}])), 'no hand can hold 100 of "FU"'),
        (jkf(initial=own_start(hands=[{"TO": 1}])), 'no hand can hold 1 of "TO"'),
        (jkf(initial=own_start(hands=[{"FU": "1"}])), "a count in hand is not a whole number"),
        (jkf(header={"先手": 1}), 'the header "先手" is not a string'),
        (jkf({"comments": "x"}), '"comments" is not a list'),
    ],
    ids=lambda value: value if len(value) < 50 else "",
)
def test_a_part_of_the_wrong_shape_is_named(text, words):
    error = refusal(feen.read, text)
    assert (error.code, words in error.message) == ("InvalidField", True)


def test_the_header_names_the_game_unless_the_caller_does():
    named = jkf(header={"手合割": "王手将棋"})
    assert feen.read(named).record.game.id == "checkshogi"
    assert written(named)["header"] == {"手合割": "王手将棋"}
    assert feen.read(jkf(header={"手合割": "平手"})).record.game.id == "shogi"
    small = jkf(header={"手合割": "5五将棋"})
    assert (refusal(feen.read, small).code, sfen(small, game="shogi")) == ("UnsupportedShape", SHOGI_SFEN)
    assert refusal(feen.read, jkf(header={"手合割": "中将棋"})).code == "UnknownGame"


def test_each_move_is_written_with_what_it_does():
    line = "position startpos moves 7g7f 3c3d 8h2b 3a2b 6i5h 2b3c 2g2f B*8h 2f2e 8h9i+"
    moves = written(line)["moves"]
    assert [moves[ply] for ply in (1, 3, 4, 5, 8, 10)] == [
        move(77, 76, color=0),
        move(88, 22, "KA", color=0, promote=False, capture="KA"),
        move(31, 22, "GI", color=1, same=True, capture="KA"),
        move(69, 58, "KI", color=0, relative="L"),
        move(None, 88, "KA", color=1),
        move(88, 99, "KA", color=1, promote=True, capture="KY"),
    ]
    assert feen.read(json.dumps({"moves": moves})).position == feen.read(line).position


def test_a_drop_that_could_be_a_move_is_marked():
    line = "position sfen 4k4/9/9/9/9/9/9/9/4K3G b G 1 moves G*1h"
    assert written(line)["moves"][1] == move(None, 18, "KI", color=0, relative="H")


@pytest.mark.parametrize(("relative", "home"), [("L", "LNS1KGSNL"), ("R", "LNSGK1SNL")])
def test_a_move_with_no_origin_is_told_by_its_relative(relative, home):
    assert sfen(jkf(move(None, 58, "KI", relative=relative))).endswith(f"/1B2G2R1/{home} w - 2")


def test_a_move_with_no_target_takes_the_piece_that_just_moved():
    text = jkf(move(77, 76), move(33, 34), move(88, 22, "KA", promote=True), move(31, None, "GI", same=True))
    assert sfen(text) == "lnsgkg1nl/1r5s1/pppppp1pp/6p2/9/2P6/PP1PPPPPP/7R1/LNSGKGSNL b Bb 5"


@pytest.mark.parametrize(
    ("damage", "shown"),
    [
        ({"to": {"x": 3, "y": 0}}, "△3?歩(33)"),
        ({"to": {"x": 10, "y": 4}}, "△?4歩(33)"),
        ({"to": {"x": "3", "y": 4}}, "△?4歩(33)"),
        ({"to": 34}, "△?歩(33)"),
        ({"piece": "XX"}, "△３四?(33)"),
        ({"to": at(55), "from": at(56)}, "△５五歩(56)"),
    ],
)
def test_a_damaged_move_is_shown_and_marked(damage, shown):
    first = move(77, 76) | {"comments": ["piece"]}
    text = jkf(first, {"move": move(33, 34, color=1)["move"] | damage}, move(27, 26))
    error = refusal(feen.read, text)
    assert (error.code, shown in error.message) == ("InvalidMove", True)
    assert error.offset == text.index('"piece":', text.index('"piece":') + 1)


def test_the_first_item_holds_the_starts_comments_and_may_be_left_out():
    def tree(*moves):
        return feen.read(json.dumps({"initial": {"preset": "HIRATE"}, "moves": moves})).tree

    assert tree({"comments": ["a", "b"]}).comment == "a\nb"
    assert (tree().children, tree(move(77, 76)).children[0].move) == ((), "▲７六歩")


def test_play_goes_on_after_a_pause_whose_comment_is_kept():
    text = jkf(move(77, 76), {"special": "CHUDAN", "comments": ["lunch"]}, move(33, 34))
    line = [(each.move, each.comment) for each in feen.read(text).tree.main_line()]
    assert line == [("▲７六歩", "lunch"), ("△３四歩", "")]


def test_only_another_ending_may_follow_the_result():
    moves = [move(77, 76, color=0), {"special": "TORYO"}]
    assert written(jkf(*moves, {"special": "TSUMI"}))["moves"] == [{}, *moves]
    error = refusal(feen.read, jkf(*moves, move(33, 34)))
    assert (error.code, marked(error)) == ("Ambiguous", '"piece":')


def test_forks_times_and_comments_come_back_as_they_were():
    time = {"now": {"m": 61, "s": 5}, "total": {"h": 2, "m": 3, "s": 4}}
    inner = move(83, 84, color=1) | {"forks": [[move(43, 44, color=1)]]}
    forks = [[move(27, 26, color=0), inner], [move(57, 56, color=0)]]
    moves = [move(77, 76, color=0) | {"time": time, "comments": ["a", "b"], "forks": forks}]
    assert written(jkf(*moves))["moves"] == [{}, *moves]
    assert "７六歩(77)   (61:05/02:03:04)+" in feen.convert(jkf(*moves), "kif", moves=True).text


def test_forks_may_be_100_deep():
    # Each side's rook goes to and fro in the deepest line, and a pawn's move is the main one beside it.
    rooks = [(28, 38), (82, 72), (38, 28), (72, 82)]

    def nested(depth):
        line = []
        for ply in reversed(range(depth)):
            pawn = move(33, 34) if ply % 2 else move(77, 76)
            line = [pawn | {"forks": [[move(*rooks[ply % 4], "HI"), *line]]}]
        return jkf(*line)

    tree = feen.read(nested(100)).tree
    assert feen.read(feen.write(tree, "jkf").text).tree == tree
    assert "at most 100 deep" in refusal(feen.read, nested(101)).message
    line = ["2h3h", "8b7b", "3h2h", "7b8b"] * 25
    deeper = tree.add(*line, "7g7f").add(*line, "2h3h")
    assert refusal(feen.write, deeper, "jkf").code == "InputTooLong"


def test_a_variant_is_named_in_the_header():
    text = feen.convert(SHOGI_SFEN, "jkf", game="checkshogi").text
    assert json.loads(text)["header"] == {"手合割": "王手将棋"}


def test_a_comment_that_quotes_jkf_is_not_jkf():
    assert feen.read(f"手合割：平手\n1 ７六歩(77)\n*{jkf()}").format == "kif"


def test_a_long_jkf_on_many_lines():
    [reading] = read_file(jkf_with(pawn(7, comments=["x" * 99] * 1000, forks=[[pawn(2)]])))
    assert (reading.format, lines_of(reading.tree)) == ("jkf", [["▲７六歩"], ["▲２六歩"]])


def test_a_damaged_jkf_names_its_place():
    text = jkf_with(pawn(7, forks=[[pawn(2, 5)]]))
    error = refusal(lambda: read_file(text)[0].tree)
    assert (error.code, error.line) == ("InvalidMove", text[: text.rindex('"piece"')].count("\n") + 1)
    assert marked(refusal(feen.read, text.replace("{},", "{};", 1))) == ";"
    for damaged, words in [
        (jkf_with(7), "a move is not an object"),
        (jkf_with(initial={"preset": "ODD"}), 'preset "ODD"'),
        (jkf_with(initial={"preset": "OTHER", "data": {"board": []}}), "9 lists"),
        ('{"moves":[{},' + '{"forks":[[' * 2000 + "{}" + "]]}" * 2000 + "]}", "at most 100 deep"),
    ]:
        assert words in refusal(feen.read, damaged).message


def test_a_move_of_jkf_with_no_origin_is_a_drop_where_others_have_one():
    record = feen.read("4k4/9/9/9/9/9/9/9/4K3G b G 1").record
    data = json.loads(feen.write(feen.MoveTree(record).add("G*1h", "5a5b"), "jkf").text)
    del data["moves"][1]["move"]["relative"]
    assert feen.read(json.dumps(data)).tree.children[0].move == "▲１八金打"


def test_jkf_may_say_the_same_square_and_end_twice():
    def move(color, origin, target, piece):
        ends = {"from": origin, "to": target}
        squares = {name: dict(zip("xy", map(int, at), strict=True)) for name, at in ends.items() if at}
        return {"move": {"color": color, "piece": piece, **squares}}

    moves = [
        move(0, "77", "76", "FU"),
        move(1, "33", "34", "FU"),
        move(0, "88", "22", "KA"),
        move(1, "31", "", "GI"),
    ]
    text = json.dumps({"moves": [{}, *moves, {"special": "TORYO"}, {"special": "TORYO"}]})
    assert feen.read(text).position == feen.read("startpos moves 7g7f 3c3d 8h2b 3a2b").position
