import json

import pytest

import feen
from tests.editor.driver import CASTLES, Driver
from tests.helpers import CHESS, CHESS_FEN, LARGEST, SHOGI


def test_moving_between_board_hands_and_palette():
    do = Driver("+r3/4 / J/j")
    assert do.move("a2", {"hand": "first"}) == "4/4 R/ J/j"
    assert do.view["message"]["text"] == "Sente rook added to Sente's hand."
    assert do.move({"hand": "first", "piece": "R"}, {"hand": "second"}) == "4/4 /r J/j"
    assert do.move({"hand": "second", "piece": "r"}, "b1") == "4/1r2 / J/j"
    assert do.move({"piece": "+P"}, "b1", toggle=True) == "4/1+P2 R/ J/j"
    assert do.move({"piece": "+P"}, "b1", toggle=True) == "4/4 R/ J/j"
    assert do("count", hand="first", piece="G", count=3)["feen"] == "4/4 3GR/ J/j"
    assert do.move({"hand": "first", "piece": "G"}) == "4/4 2GR/ J/j"


def test_a_captured_chess_piece_keeps_its_case_and_loses_its_sign():
    assert Driver().move("a8", {"hand": "first"}).endswith(" r/ W/w")


def test_marks_follow_each_edit():
    do = Driver(CASTLES)
    assert do.move({"piece": "q"}, "f5") == "+r3k^2+r/8/8/5q2/8/8/8/+R3K^2-R / W/w"
    assert do.move("f5", "e5") == "+r3k^2+r/8/8/4q3/8/8/8/-R3-K^2-R / W/w"
    assert do.move("e5") == CASTLES
    assert do.move("h1", "g1") == "+r3k^2-r/8/8/8/8/8/8/+R3K^1R1 / W/w"
    assert do.move("e8", "f8") == "r4k^1r/8/8/8/8/8/8/+R3K^1R1 / W/w"
    assert do("letter", square="a2", letter="P")["feen"] == "r4k^1r/8/8/8/8/8/+P7/+R3K^1R1 / W/w"
    assert do("control", id="K", value=True)["feen"].endswith("/+R3K^1+R1 / W/w")
    assert do("control", id="Q", value=False)["feen"].endswith("/R3K^1+R1 / W/w")
    assert [box["value"] for box in do.view["controls"][:4]] == [True, False, False, False]


def test_en_passant_is_offered_only_when_legal_and_lapses():
    do = Driver("k^7/8/8/3pP3/8/8/8/K^7 / W/w")
    assert do.view["controls"][4]["options"] == [["-", "None"], ["d6", "d6"]]
    assert do("control", id="en-passant", value="d6")["feen"] == "k^7/8/8/3-pP3/8/8/8/K^7 / W/w"
    assert "-p" in do.move("a1", "b1")
    assert do("turn", side="second")["feen"] == "k^7/8/8/3pP3/8/8/8/1K^6 / w/W"


def test_a_sign_set_by_hand_is_not_overruled_in_silence():
    do = Driver()
    assert "Keep marks right" in do("mark", square="e1", mark="+")["message"]["text"]
    do("set", name="keep_marks", value=False)
    assert "Q+K^B" in do("mark", square="e1", mark="+")["feen"]
    assert "Q+K^B" in do.move("e2", "e4")


@pytest.mark.parametrize(
    ("text", "results"),
    [
        ("P / W/w", ["Q"]),
        ("p / J/j", ["+p", "p"]),
        ("Z^ / G/g", ["Z^"]),
        ("Q / W/w", ["Q"]),
        ("G / J/j", ["G"]),
    ],
)
def test_double_click(text, results):
    do = Driver(text)
    assert [do("promote", square="a")["squares"]["0"] for _ in results] == results


def test_every_token_can_be_made():
    do = Driver("1 / W/j")
    for piece in feen.Epin.all():
        parts = {"abbr": piece.abbr, "side": piece.side, "state": piece.state}
        made = do("custom", **parts, terminal=piece.is_terminal, derived=piece.is_derived)["custom"]
        assert do.move({"piece": made}, "a") == f"{piece} / W/j"


def test_typed_text_is_never_rewritten():
    do = Driver(SHOGI)
    old_marks = "8/8/8/8/8/8/P7/+R3+K^3 / C/c"
    assert do("text", text=old_marks)["feen"] == old_marks
    assert do("text", text=f" {CHESS_FEN}")["feen"] == CHESS
    for view in (do("set", name="flipped", value=True), do("turn", side="first"), do("view")):
        assert view["text"] == f" {CHESS_FEN}"
    assert do.move("e2", "e4") == do.view["text"]
    assert do("undo")["text"] == f" {CHESS_FEN}"


@pytest.mark.parametrize(
    ("text", "marked", "fixed"),
    [
        ("8/3P3 / W/w", "3P3", "8/3P4 / W/w"),
        ("8/4P4K / W/w", "4P4K", "8/4P2K / W/w"),
        ("k7/8/8/8/8/8/8/6K w", "6K", "k7/8/8/8/8/8/8/6K1 w"),
        ("8 / W/J", "W/J", "8 / W/j"),
        ("8 / Ww", "Ww", "8 / W/w"),
        ("8 P W/w", "P", "8 P/ W/w"),
        ("K'^7 / W/w", "^", "K^'7 / W/w"),
        ("😀7 / W/w", "😀", "7 / W/w"),
        ("8//8 / W/w", "8", "8/8 / W/w"),
        ("5/5/5", "5/5/5", "5/5/5 / W/w"),
        ("8 2p W/w", "2p", "8 /2p W/w"),
        ("8 P2b W/w", "P2b", "8 P/2b W/w"),
        ("k7/8/8/8/8/8/8/K7 black", "black", None),
        ("startpos moves e2e4 e2e4", "e2e4", "startpos moves e2e4"),
        ("hello", "hello", None),
    ],
)
def test_an_error_keeps_the_board_and_offers_a_fix(text, marked, fixed):
    view = Driver().paste(text)
    error = view["error"]
    assert (view["feen"], view["text"], error["marked"]) == (CHESS, text, marked)
    assert text.startswith(error["before"] + marked)
    assert (error["offer"] and error["offer"]["action"]["text"]) == fixed


def test_a_paste_into_other_text_can_replace_it():
    offer = Driver()("text", text=CHESS + SHOGI, pasted=SHOGI)["error"]["offer"]
    assert offer["action"] == {"type": "text", "text": SHOGI, "pasted": SHOGI, "box": "feen"}


def test_a_group_is_one_step_and_history_is_bounded():
    do = Driver("4 / W/w")
    for square in "abc":
        do.move({"piece": "P"}, square, group=1)
    assert (do("undo")["feen"], do.view["canUndo"]) == ("4 / W/w", False)
    assert do("redo")["feen"] == "PPP1 / W/w"
    size = len(json.dumps(do("transform", name="flip_files")["progress"]))
    for _ in range(250):
        do("transform", name="flip_files")
    assert do.view["progress"]["last"] - do.view["progress"]["first"] == 200
    # Only the three numbers of steps have more digits.
    assert len(json.dumps(do.view["progress"])) <= size + 6
    for number in range(30):
        do("text", text=f"{number}" + "?" * 50_000)
    assert do.view["progress"]["last"] - do.view["progress"]["first"] < 10


def test_resizing_offers_to_crop():
    do = Driver("K1/1Q / W/w")
    assert do("resize", files=3, ranks=2, layers=2)["feen"] == "3/3//K2/1Q1 / W/w"
    offer = do("resize", files=2, ranks=1, layers=1)["message"]["offer"]
    assert do(**offer["action"])["feen"] == "1Q / W/w"


@pytest.mark.parametrize(
    ("text", "action", "words"),
    [
        (CHESS, {"type": "empty", "files": 256, "ranks": 8, "layers": 1}, "at most 255"),
        (CHESS, {"type": "resize", "files": None, "ranks": 8, "layers": 1}, "whole number"),
        (CHESS, {"type": "counter", "name": "fullmove_number", "value": 0}, "from 1 to"),
        (CHESS, {"type": "count", "hand": "first", "piece": "P", "count": 33}, "65 pieces"),
        (CHESS, {"type": "mark", "square": "e4", "mark": "+"}, "no piece on that square"),
        (CHESS, {"type": "letter", "square": "e4", "letter": "f"}, "Chess has no piece F"),
        (CHESS, {"type": "mark", "square": "d1", "mark": "+"}, "Chess has no piece +Q"),
        (SHOGI, {"type": "move", "from": {"piece": "K^"}, "to": {"hand": "first"}}, "king cannot be in hand"),
        (SHOGI, {"type": "control", "id": "K", "value": True}, "no such control"),
        (
            "/".join(["P" * 255] * 15) + " / W/w",
            {"type": "resize", "files": 255, "ranks": 255, "layers": 1},
            "4,096",
        ),
    ],
    ids=range(10),
)
def test_a_refusal_gives_its_reason_and_changes_nothing(text, action, words):
    do = Driver(text)
    before = do.view
    assert words in do(**action)["message"]["text"]
    assert do.view["message"]["refused"]
    assert {**do.view, "message": None} == {**before, "message": None}


@pytest.mark.parametrize(("name", "text"), [("shogi", SHOGI), ("atomic", CHESS), ("fischerandom", CHESS)])
def test_presets_and_their_links(name, text):
    view = Driver("1 / W/w")("preset", name=name)
    assert (view["feen"], view["game"]) == (text, name)
    opened = Driver()("open", fragment=view["link"])
    assert (opened["text"], opened["game"], opened["canUndo"]) == (text, name, False)
    assert not opened["message"]["refused"]


def test_filling_the_defenders_hand():
    do = Driver("k^8/9/+P8/9/9/9/9/9/9 G/ J/j")
    assert do("control", id="remaining", value=True)["feen"] == "k^8/9/+P8/9/9/9/9/9/9 G/17p4l4n4s3g2b2r J/j"
    do.move({"piece": "G"}, "a1")
    assert do("control", id="remaining", value=True)["feen"].endswith(" G/17p4l4n4s2b2g2r J/j")
    assert [token for token, _ in do.view["sides"][1]["hand"]] == list("rbgsnlp")
    assert (
        "more rooks than a set has"
        in Driver("RRR6" + "/9" * 8 + " / J/j")("control", id="remaining", value=True)["message"]["text"]
    )


def test_announcements_use_the_games_own_words():
    do = Driver("k^7/8/8/8/8/8/7R/K^6N / W/w")
    do.move("h2", "h8")
    assert do.view["pieces"]["-k^"]["name"] == "black king, in check"
    do.move("h8", "h1")
    assert do.view["message"]["text"] == "White rook on h1, from h8, in place of white knight."
    assert (
        do("resize", files=9, ranks=8, layers=1)["message"]["text"] == "Board resized to 9 files by 8 ranks."
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("rnabqkbcnr/10/RNABQKBCNR b - - 0 1", "rnabqk^bcnr/10/RNABQK^BCNR / w/W"),
        ("4k/5/5/5/K4 b 2P 1", "4k^/5/5/5/K^4 2P/ J/j"),
    ],
)
def test_a_variants_fen_keeps_its_turn_and_hands(text, expected):
    do = Driver()
    if error := do("text", text=text)["error"]:
        do(**error["offer"]["action"])
    assert do.view["feen"] == expected


def test_exports_say_what_they_leave_out():
    do = Driver("8/8/8/8/8/8/8/8 r/ W/w")
    assert [len(do.exported(format)["notes"]) for format in ("feen", "fen")] == [0, 1]
    assert Driver("Z7/8/8/8/8/8/8/8 / W/w").exported("fen")["notes"] == ["Chess FEN has no piece Z (on a8)."]


@pytest.mark.parametrize("saved", [{"version": 99}, {"version": 1, "steps": [["x", "x"]], "current": 0}, 5])
def test_unusable_saved_state_falls_back_to_the_link(saved):
    view = Driver()("open", fragment="K7%20/%20W/w", saved=saved)
    assert (view["feen"], view["message"]["refused"]) == ("K7 / W/w", True)


def test_the_largest_board_has_a_small_view():
    do = Driver(LARGEST)
    assert do.move({"piece": "K^"}, "iu255").startswith("254K^/255/")
    assert len(json.dumps(do.view)) < 80_000


def test_counters_tags_and_promoted_marks_survive_edits():
    do = Driver()
    do("text", text='r3k3/8/8/8/8/8/8/Q~3K3[] w q - hmvc 4; fmvn 17; id "one";')
    do.move("a1", "b2")
    do("rewrite")
    do("text", text=do.view["text"].replace("4K^3", "5K^2"))
    assert do.exported("epd")["text"] == 'r3k3/8/8/8/8/8/1Q~6/5K2[] w q - hmvc 4; fmvn 17; id "one";'
    do.paste("k7/8/8/8/8/8/8/K7 / W/w")
    assert do.exported("fen")["text"] == "k7/8/8/8/8/8/8/K7 w - - 0 1"


def test_the_game_changes_only_when_the_person_changes_it():
    do = Driver()
    do("preset", name="makruk")
    assert do("resize", files=9, ranks=9, layers=1)["game"] == "makruk"
    assert do.view["pieces"]["S"]["name"] == "white khon"
    assert do("style", side="first", abbr="W")["game"] == "mixed"
    do("preset", name="atomic")
    do.move("e2", "e4")
    assert do.view["game"] == "atomic"
    assert do("text", text=SHOGI)["game"] == "shogi"


def test_a_sign_that_cannot_be_had_is_refused():
    do = Driver("4k^3/8/8/8/8/8/8/4K^2R / W/w")
    assert do("mark", square="h1", mark="-")["message"]["refused"]
    assert do("mark", square="h1", mark="+")["feen"].endswith("4K^2+R / W/w")


def test_false_is_false():
    assert Driver("K1/1Q / W/w")("resize", files=2, ranks=1, layers=1, crop=False)["message"]["refused"]
    assert "true or false" in Driver()("resize", files=2, ranks=1, layers=1, crop="no")["message"]["text"]


def test_saved_state_with_other_settings_opens():
    saved = {"version": 1, "steps": [[SHOGI, SHOGI]], "current": 0, "settings": {"letters": True, "gone": 1}}
    view = Driver()("open", fragment="", saved=saved)
    assert (view["feen"], view["settings"]["letters"], view["settings"]["flipped"]) == (SHOGI, True, False)


def test_a_flip_turns_a_best_move_and_says_what_it_dropped():
    do = Driver()
    do("text", text='4k3/8/8/8/8/8/8/4K2R w K - bm Rh7; c0 "see h1"; eco "A00";')
    view = do("transform", name="flip_colors")
    assert (view["feen"], view["tags"]) == (
        "4k^2+r/8/8/8/8/8/8/4K^3 / w/W",
        [["bm", "Rh2"], ["c0", "see h1"]],
    )
    assert view["message"]["text"] == 'Colours flipped; this dropped the tag "eco".'


def test_a_picture_follows_the_view():
    do = Driver("K^1/2 / W/w")
    do("set", name="flipped", value=True)
    assert '<g transform="translate(100 100)"><g fill="#fdfaf3"' in do.ask("picture")["picture"]


def test_walls_move_and_go():
    do = Driver()
    do("text", text="duck: 4k3/8/8/3*4/8/8/8/4K3 w - - 0 1")
    do.move("d5", "a1")
    assert do.exported("fairy")["text"] == "4k3/8/8/8/8/8/8/*3K3 w - - 0 1"
    do.move({"piece": "Q"}, "a1")
    assert do.exported("fairy")["text"] == "4k3/8/8/8/8/8/8/Q3K3 w - - 0 1"
