import copy
import itertools
import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import feen
from feen import Epin, Pin, Position, Side, Sin, parse
from tests.helpers import CHESS, LARGEST, refusal
from tests.strategies import pieces, positions, shapes

CUBE = "abc/def//ghi/jkl / W/w"


def test_reading_a_position():
    position = parse("k^2/1+P'1 2Bp/r j/W")
    king, pawn = Epin.parse("k^"), Epin.parse("+P'")
    assert position.shape == (2, 3)
    assert position.squares == (king, None, None, None, pawn, None)
    assert position.nested_squares == ((king, None, None), (None, pawn, None))
    assert position["a2"] is position[0] is king
    assert position["b1"] is pawn
    assert list(position.first_hand.items()) == [(Epin.parse("B"), 2), (Epin.parse("p"), 1)]
    assert position.second_hand == {Epin.parse("r"): 1}
    assert (position.first_style, position.second_style) == (Sin.parse("W"), Sin.parse("j"))
    assert (position.active_style, position.inactive_style) == (Sin.parse("j"), Sin.parse("W"))
    assert (position.active_side, position.inactive_side) == (Side.SECOND, Side.FIRST)
    assert (position.square_count, position.piece_count) == (6, 6)
    assert (position.board_piece_count, position.hand_piece_count) == (2, 4)


def test_squares_are_decoded_once_and_only_when_asked_for():
    position = parse(CHESS)
    assert position._squares is None
    assert position.squares is position.squares


def test_hands_are_read_only_and_take_text():
    hand = parse("9 2Bp/ W/w").first_hand
    assert hand["B"] == hand[Pin.parse("B")] == hand[b"B"] == 2
    assert ("Q" in hand, "??" in hand, 5 in hand, hand.get("Q", 0)) == (False, False, False, 0)
    assert (len(hand), str(hand), repr(hand)) == (2, "2Bp", "feen.Hand({'B': 2, 'p': 1})")
    assert pickle.loads(pickle.dumps(hand)) == hand
    with pytest.raises(TypeError, match="item assignment"):
        hand["B"] = 3


def test_hands_can_be_built_compared_and_hashed():
    hand = feen.Hand({"p": 1, Pin.parse("B"): 2, "Q": 0})
    assert {hand} == {parse("9 2Bp/ W/w").first_hand}
    assert hand == {"B": 2, "p": 1}
    assert hand not in ({"B": 2}, {"B": 2, "p": 2}, {"B": 2, b"B": 2}, "2Bp")
    assert refusal(feen.Hand, {"P": 10**5000}).code == "TooManyPieces"


def test_a_style_that_is_left_out_is_the_other_sides():
    assert str(Position.empty((2,))) == "2 / W/w"
    assert Position.empty((2,), first_style="J") == Position.empty((2,), second_style="j") == parse("2 / J/j")


def test_a_position_is_immutable_and_not_iterable():
    position = parse(CHESS)
    with pytest.raises(AttributeError, match="shape"):
        position.shape = (64,)
    with pytest.raises(TypeError, match="not iterable"):
        iter(position)
    assert position != CHESS


@pytest.mark.parametrize(
    ("shape", "name", "index"),
    [
        ((8,), "e", 4),
        ((30,), "aa", 26),
        ((8, 8), "a8", 0),
        ((8, 8), "a1", 56),
        ((255, 255), "iu255", 254),
        ((3, 3, 3), "c3B", 11),
        ((3, 3, 3), "a1A", 24),
        ((27, 2, 1), "a2AA", 0),
    ],
)
def test_coordinates(shape, name, index):
    position = Position.empty(shape)
    assert (position.square_index(name), position.square_name(index)) == (index, name)


@pytest.mark.parametrize(
    "square",
    ["", "e", "4", "i1", "e9", "e0", "e04", "E4", "e4A", "e4 ", "é4", "e٤", "e" + "9" * 5000, 64, -1],
)
def test_squares_off_the_board(square):
    assert refusal(parse(CHESS).__getitem__, square).code == "InvalidSquare"


@pytest.mark.parametrize(
    ("text", "change", "expected"),
    [
        (CUBE, Position.flip_files, "cba/fed//ihg/lkj / W/w"),
        (CUBE, Position.flip_ranks, "def/abc//jkl/ghi / W/w"),
        (CUBE, Position.flip_layers, "ghi/jkl//abc/def / W/w"),
        (CUBE, lambda p: p.rotate(90), "da/eb/fc//jg/kh/li / W/w"),
        (CUBE, lambda p: p.rotate(180), "fed/cba//lkj/ihg / W/w"),
        (CUBE, lambda p: p.rotate(-90), "cf/be/ad//il/hk/gj / W/w"),
        (CUBE, lambda p: p.resize((1,), crop=True), "j / W/w"),
        (CUBE, lambda p: p.board_diff({"a1A": None, "b1A": None, 0: "+Z"}), "+Zbc/def//ghi/2l / W/w"),
        ("ab1 / W/w", lambda p: p.rotate(180), "1ba / W/w"),
        ("ab1 / W/w", lambda p: p.resize((2, 2, 4)), "4/4//4/ab2 / W/w"),
        ("K^7 2BPp/r W/j", Position.swap_sides, "k^7 R/2bPp w/J"),
        ("8 / W/j", Position.toggle, "8 / j/W"),
        ("8 / w/W", lambda p: p.with_styles("J", Sin.parse("c")), "8 / c/J"),
        ("8 B/ W/w", lambda p: p.first_hand_diff({"P": 2, "B": -1}), "8 2P/ W/w"),
        ("8 /p W/w", lambda p: p.second_hand_diff({"p": 1, Pin.parse("p"): 1}), "8 /3p W/w"),
    ],
)
def test_changes(text, change, expected):
    assert str(change(parse(text))) == expected


@pytest.mark.parametrize(
    ("action", "code"),
    [
        (lambda: Position.empty((1, 8)), "DimensionalCoherence"),
        (lambda: Position.empty((2, 1, 8)), "DimensionalCoherence"),
        (lambda: Position.empty((1, 2, 8)), "DimensionalCoherence"),
        (lambda: Position.empty(()), "InvalidShape"),
        (lambda: Position.empty((8, 0)), "InvalidShape"),
        (lambda: Position.empty((2, 2, 2, 2)), "TooManyDimensions"),
        (lambda: Position.empty((10**5000,)), "DimensionTooLarge"),
        (lambda: Position.empty((41, 41, 41)), "TooManySquares"),
        (lambda: Position.empty((255, 255, 1)), "InputTooLong"),
        (lambda: Position.empty((8,), first_style="w"), "StylesSameCase"),
        (lambda: Position.empty((8,), first_style="w", second_style="W"), "InvalidStyleToken"),
        (lambda: Position((2,), ["K"]), "InvalidShape"),
        (lambda: Position((2,), itertools.repeat("K")), "InvalidShape"),
        (lambda: parse("1/1 / W/w").rotate(90), "DimensionalCoherence"),
        (lambda: parse("8 / W/w").rotate(90), "InvalidShape"),
        (lambda: parse(CHESS).rotate(45), "InvalidArgument"),
        (lambda: parse(CHESS).resize((7, 8)), "PiecesCutOff"),
        (lambda: parse("8 3P/ W/w").resize((2,)), "TooManyPieces"),
        (lambda: parse("1 P/ W/w").board_diff({0: "K"}), "TooManyPieces"),
        (lambda: parse("8 / W/w").first_hand_diff({"P": 10**5000}), "TooManyPieces"),
        (lambda: parse("8 P/ W/w").first_hand_diff({"P": -2}), "NotInHand"),
        (lambda: parse(LARGEST).board_diff(dict.fromkeys(range(4000), "P")), "InputTooLong"),
        (lambda: parse(CHESS).board_diff({"e4": "PP"}), "InvalidTerminalMarker"),
        (lambda: parse(CHESS).board_changes(parse(CUBE)), "InvalidShape"),
    ],
)
def test_what_has_no_spelling_is_refused_at_once(action, code):
    assert refusal(action).code == code


@pytest.mark.parametrize(
    "action",
    [
        lambda p: Position.empty(8),
        lambda p: p[1.5],
        lambda p: p.resize((4, 4), crop="no"),
        lambda p: p.board_diff(["e4"]),
        lambda p: p.board_diff({"e4": 5}),
        lambda p: p.first_hand_diff("P"),
        lambda p: p.first_hand_diff({"P": 1.0}),
        lambda p: p.board_changes(CHESS),
    ],
)
def test_wrong_types(action):
    with pytest.raises(TypeError, match="expected"):
        action(parse(CHESS))


def facts(position):
    return str(position), position.shape, position.squares, position.board_piece_count, position.piece_count


@given(positions())
def test_round_trips(position):
    for twin in (parse(str(position)), pickle.loads(pickle.dumps(position)), copy.deepcopy(position)):
        assert (twin, hash(twin), facts(twin)) == (position, hash(position), facts(position))
    assert eval(repr(position), {"feen": feen}) == position
    assert all(position.square_index(position.square_name(n)) == n for n in range(position.square_count))


@given(positions())
def test_each_transform_has_an_inverse(position):
    flips = Position.flip_files, Position.flip_ranks, Position.flip_layers
    for change in (*flips, Position.swap_sides, Position.toggle, lambda p: p.rotate(180)):
        assert facts(change(position)) == facts(parse(str(change(position))))
        assert change(change(position)) == position
    if len(position.shape) > 1 and position.shape[-1] > 1:
        assert position.rotate(90).rotate(270) == position
        assert position.rotate(90).rotate(90) == position.rotate(180)
    assert position.resize(tuple(size + 1 for size in position.shape)).resize(position.shape) == position


@given(st.data(), shapes, pieces)
def test_diffs_have_inverses(data, shape, piece):
    one, other = (Position(shape, data.draw(positions(st.just(shape))).squares) for _ in range(2))
    assert facts(one.board_diff(one.board_changes(other))) == facts(other)
    empty = Position.empty(shape)
    assert empty.first_hand_diff({piece: 1}).first_hand_diff({piece: -1}) == empty


def test_json_both_ways():
    data = {"start": parse(CHESS), "pieces": [Epin.parse("+K^'"), None], "name": "K"}
    text = json.dumps(data, default=feen.json_default)
    assert json.loads(text) == {"start": CHESS, "pieces": ["+K^'", None], "name": "K"}
    assert json.loads(text, object_hook=feen.json_object_hook(start=parse, pieces=Epin.parse)) == data
    assert json.dumps(parse("8 2P/ W/w").first_hand, default=feen.json_default) == '{"P": 2}'
    with pytest.raises(TypeError, match="not JSON serializable"):
        json.dumps({1}, default=feen.json_default)


def test_notebooks_get_a_picture_and_text():
    position = parse(CHESS)
    bundle = position._repr_mimebundle_()
    assert bundle == {
        "image/svg+xml": feen.to_svg(position),
        "text/plain": f"{feen.to_text(position)}\n{CHESS}",
    }


def test_a_record_stands_in_for_its_position():
    record = feen.Record(feen.parse("K1 / W/w"))
    assert feen.parse("1K / W/w").board_changes(record) == {"a": feen.Epin.parse("K"), "b": None}
