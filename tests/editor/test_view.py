"""What the page is given to show: both boxes, warnings, lessons and diagrams."""

import json

import pytest

from tests.editor import js_types
from tests.editor.driver import CASTLES, Driver
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN, XIANGQI, XIANGQI_FEN


def test_the_javascript_types_are_the_python_types():
    assert js_types.MODEL.read_text() == js_types.model(), "run python -m tests.editor.js_types"


def test_both_boxes_follow_each_other_and_a_wrong_one_empties_the_other():
    do = Driver()
    do("preset", name="atomic")
    do("tag", old="", name="id", value="one")
    view = do("text", box="own", text=CHESS_FEN + "2")
    assert (view["text"], view["game"], view["tags"], view["counters"][0]["value"]) == (
        CHESS,
        "atomic",
        [["id", "one"]],
        12,
    )
    view = do("text", box="own", text=CHESS_FEN.replace("/8/", "/7/", 1))
    assert (view["text"], view["error"]["box"], view["sites"]) == ("", "own", [])
    assert "has an error" in do.ask("picture")["refusal"]
    assert do("text", box="own", text=SHOGI)["own"]["label"] == "SFEN"


def test_a_new_game_offers_to_keep_the_position_and_new_text_the_game():
    do = Driver(CASTLES)
    view = do(**do("preset", name="antichess")["message"]["offer"]["action"])
    assert (view["feen"], view["game"]) == ("r3k2r/8/8/8/8/8/8/R3K2R / W/w", "antichess")
    offer = do.paste(CHESS_FEN)["message"]["offer"]
    assert (offer["label"], do(**offer["action"])["game"]) == ("Read it as Antichess", "antichess")


@pytest.mark.parametrize(
    ("fen", "label", "mended", "game"),
    [
        ("7k/8/8/8/8/8/8/K6R w - - 0 1", "Make it Black's move", "7k/8/8/8/8/8/8/K6R b - - 0 1", "chess"),
        ("4k3/8/8/8/8/8/8/2R1K3 w Q - 0 1", "Drop the right", "4k3/8/8/8/8/8/8/2R1K3 w - - 0 1", "chess"),
        (
            "4k3/8/8/8/8/8/8/2R1K3 w Q - 0 1",
            "Switch to Chess960",
            "4k3/8/8/8/8/8/8/2R1K3 w Q - 0 1",
            "fischerandom",
        ),
    ],
)
def test_a_plain_problem_has_a_remedy(fen, label, mended, game):
    do = Driver()
    [caution] = do("text", text=fen)["cautions"]
    view = do(**next(offer["action"] for offer in caution["offers"] if offer["label"] == label))
    assert (view["own"]["text"], view["game"], view["cautions"]) == (mended, game, [])


def test_shogi_has_its_own_squares_slots_and_captures():
    do = Driver("k^8/9/9/9/4+p4/9/9/9/4R4 / J/j")
    assert do.move("e1", "e5") == "k^8/9/9/9/4R4/9/9/9/9 P/ J/j"
    assert do.view["message"]["text"].startswith(
        "Sente rook on 5五, from 5九, in place of gote tokin, which goes to"
    )
    assert do.view["sides"][0]["hand"] == [*([kind, 0] for kind in "RBGSNL"), ["P", 1]]
    assert (do.view["hasHands"], Driver().view["hasHands"]) == (True, False)
    mini = Driver("4k^/5/5/5/5 G/ J/j")("control", id="remaining", value=True)
    assert mini["own"]["text"] == "4k/5/5/5/5 b G2r2bg2s2p 1"


def test_only_unusual_marks_are_picked_out():
    assert (Driver().view["unusual"], Driver("k^7/8/8/4+P3/8/8/8/-K^7 / W/w").view["unusual"]) == (
        [],
        [28, 56],
    )


@pytest.mark.parametrize(
    ("offset", "token", "words", "squares", "hand"),
    [
        (0, "k^", "Gote king on a2; ^ marks", [0], None),
        (3, "2", "Empty squares, from b2 to c2.", [1, 2], None),
        (6, "+P", "Sente tokin on a1.", [3], None),
        (10, "2G", "Sente gold: 2 in Sente's hand.", [], "first"),
        (12, "p", "Gote pawn: 1 in Gote's hand.", [], "second"),
        (14, "j", "Gote moves next", [], None),
    ],
)
def test_each_part_of_a_feen_is_explained(offset, token, words, squares, hand):
    part = Driver("k^2/+P2 2G/p j/J").ask("explain", offset=offset)["explanation"]
    assert (part["token"], part["words"][: len(words)], part["squares"], part["hand"]) == (
        token,
        words,
        squares,
        hand,
    )


def test_a_link_carries_the_whole_diagram():
    do = Driver()
    do("text", text="atomic: 4k3/8/8/8/8/8/8/4K2R w K - 4 17")
    do("arrow", **{"from": 63, "to": 7})
    do("caption", text="A & <b> #1")
    do("set", name="flipped", value=True)
    opened = Driver()
    opened("open", fragment=do.view["link"])
    assert opened.view["link"].endswith(
        "&game=atomic&clock=4&move=17&view=flipped&arrows=h1-h8&caption=A%20%26%20%3Cb%3E%20%231"
    )
    assert opened.ask("picture") == do.ask("picture")
    assert Driver("K7 / W/w").view["link"] == "K7%20/%20W/w"


def test_arrows_follow_a_flip_and_a_transform_says_what_it_dropped():
    do = Driver(CASTLES)
    do("arrow", **{"from": 56, "to": 48})
    assert do("transform", name="flip_colors")["link"].endswith("arrows=a8-a7")
    assert (
        do("transform", name="flip_files")["message"]["text"]
        == "Mirrored left to right; this dropped castling."
    )
    assert do("transform", name="rotate")["link"].endswith("arrows=h1-g1")
    assert do("resize", files=7, ranks=8, layers=1, crop=True)["message"]["text"].endswith(
        "arrows were dropped."
    )


def test_only_what_changed_is_sent():
    do = Driver()
    assert set(json.loads(do.editor.respond_json('{"type": "turn", "side": "second"}'))) == {
        *("text", "own", "feen", "link", "sites", "turn", "canUndo", "message", "progress"),
    }


def test_the_controls_say_which_rights_stand():
    do = Driver()
    controls = do("text", text="r3k2r/8/8/1pPp4/8/8/8/R3K2R w Kq d6 0 1")["controls"]
    assert [(control["label"], control["value"]) for control in controls] == [
        ("White O-O", True),
        ("White O-O-O", False),
        ("Black O-O", False),
        ("Black O-O-O", True),
        ("En passant", "d6"),
    ]


def test_a_chess960_number_sets_up_its_array():
    do = Driver()
    do("preset", name="fischerandom")
    assert do("control", id="chess960", value=0)["own"]["text"].startswith("bbqnnrkr/pppppppp/")


@pytest.mark.parametrize(
    ("text", "token", "name"),
    [
        ("k^7/8/8/8/8/8/8/K^Q^6 / W/w", "Q^", "white queen, terminal"),
        ("k^7/8/8/8/8/8/8/K^Q^6 / W/w", "K^", "white king"),
        ("k^7/8/8/8/8/8/8/K^Q'6 / W/w", "Q'", "white queen, derived"),
        ("k^8/9/9/9/9/9/9/9/K^'8 / J/j", "K^'", "sente king, jewelled"),
    ],
)
def test_a_pieces_name_has_the_marks_that_it_does_not_imply(text, token, name):
    assert Driver(text).view["pieces"][token]["name"] == name


@pytest.mark.parametrize(
    ("game", "controls"),
    [("chess", "K Q k q en-passant"), ("makruk", ""), ("minishogi", "remaining"), ("shoshogi", "")],
)
def test_a_game_has_only_the_controls_that_it_needs(game, controls):
    assert [each["id"] for each in Driver()("preset", name=game)["controls"]] == controls.split()


@pytest.mark.parametrize(
    ("start", "label", "text"),
    [(CHESS, "FEN", CHESS_FEN), (SHOGI, "SFEN", SHOGI_SFEN), (XIANGQI, "FEN", XIANGQI_FEN)],
)
def test_each_game_has_its_players_notation(start, label, text):
    own = Driver(start).view["own"]
    assert (own["label"], own["text"]) == (label, text)


@pytest.mark.parametrize("start", [CHESS, SHOGI, "4k^3/8/8/8/8/8/8/3K^M3 / S/s"])
def test_another_size_is_in_fairy_stockfishs_fen_and_on_no_site(start):
    do = Driver(start)
    assert do.view["sites"]
    view = do("resize", files=10, ranks=10, layers=1)
    assert (view["own"]["label"], view["own"]["text"].count("/"), view["sites"]) == ("FEN", 9, [])
