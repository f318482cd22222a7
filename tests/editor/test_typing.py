"""Text in the two boxes: what a correction keeps, and what is said and offered."""

import pytest

from tests.editor.driver import Driver
from tests.editor.test_edits import KINGS, typed
from tests.editor.test_kept_work import reloaded
from tests.editor.test_lists import opening
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN

FEEN = "k^7/8/8/8/8/8/8/K^7 / W/w"


def atomic():
    do = typed(f'atomic: {KINGS[:-4]} fmvn 17; id "one";')
    assert do("rewrite")["text"] == FEEN
    return do


def test_a_correction_with_a_piece_that_the_game_lacks_leaves_that_game():
    do = atomic()
    do("text", text=FEEN.replace("K^7", "K^6Z"))
    assert do.editor.record.game.id == "custom"


@pytest.mark.parametrize(
    ("text", "game", "number", "tags"),
    [
        (FEEN.replace("K^7", "K^6R"), "atomic", 17, 1),
        (FEEN.replace("W/w", "w/W"), "atomic", 17, 1),
        (FEEN.replace("K^7", "K^QQQRRRB"), "atomic", 17, 1),
        (FEEN.replace("8/K^7", "7P/K^QQQRRRB"), "atomic", 17, 1),
        (FEEN.replace("8/", "", 1), "custom", None, 1),
        (FEEN.replace("W/w", "W/j"), "mixed", None, 1),
    ],
)
def test_a_keystroke_keeps_what_feen_has_no_place_for_while_it_suits(text, game, number, tags):
    do = atomic()
    view = do("text", text=text)
    assert (view["game"], do.editor.record.fullmove_number, len(view["tags"])) == (game, number, tags)


def test_typing_may_pass_through_an_error_and_a_paste_begins_afresh():
    do = atomic()
    do("text", text=FEEN.replace("K^7", "K^"))
    assert do("text", text=FEEN.replace("K^7", "K^6R"))["game"] == "atomic"
    do.paste("1K^6/8/8/8/8/8/8/k^6 / w/W")
    assert do.type("1K^6/8/8/8/8/8/8/k^7 / w/W")["tags"] == []
    assert do.paste("2K^5/8/8/8/8/8/8/k^7 / w/W")["game"] == "chess"


def test_typing_keeps_the_tags_however_much_it_changes_and_a_paste_never_does():
    do = Driver("K1 / W/w")
    do("tag", old="", name="id", value="one")
    assert do.type("1k / w/W")["tags"] == [["id", "one"]]
    assert do.paste("k1 / w/W")["tags"] == []


def test_a_paste_in_a_list_is_a_new_entry():
    do = opening(f"Name,FEN\nA,{KINGS}\n")
    do("arrow", **{"from": 0, "to": 1})
    view = do.paste(SHOGI)
    assert (view["tags"], view["list"]["count"], view["overlays"]) == ([], 2, [])
    view = do("choose", to=0)
    assert (view["tags"], len(view["overlays"])) == ([["Name", "A"]], 1)


def test_a_fen_is_corrected_in_its_game_unless_only_another_fits():
    do = atomic()
    assert "Atomic" in do("text", box="own", text=do.view["own"]["text"].replace("K7", "K6"))["gameTitle"]
    do = typed(KINGS)
    assert do("text", box="own", text=KINGS.replace("w - - 0 1", "/ W/j"))["game"] == "mixed"


@pytest.mark.parametrize(
    ("text", "box", "format", "canonical", "words"),
    [
        (FEEN, "feen", "FEEN", True, ""),
        (FEEN, "own", "FEEN", True, ""),
        ("8 PB/ W/w", "feen", "FEEN", False, "put in order"),
        (SHOGI_SFEN, "feen", "SFEN", False, ""),
        (SHOGI_SFEN, "own", "SFEN", True, ""),
        ("1. e4 e5", "feen", "PGN", False, ""),
    ],
)
def test_the_verdict_names_the_format_and_what_was_repaired(text, box, format, canonical, words):
    view = Driver()("text", text=text, box=box)
    reading, notes = view["reading"], "".join(view["reading"]["notes"])
    assert (reading["format"], reading["canonical"], bool(notes)) == (format, canonical, bool(words))
    assert (words in notes, view["text"] if box == "feen" else view["own"]["text"]) == (True, text)


def test_wrong_text_hides_what_is_said_about_the_last_good_position():
    do = Driver("K^K^6/8/8/8/8/8/8/8 r/ W/w")
    assert all([do.view["cautions"], do.view["own"]["notes"], do.ask("exports")["exports"]])
    view = do("text", text="nonsense")
    assert (view["cautions"], view["own"]["notes"], view["own"]["text"], view["reading"]) == (
        [],
        [],
        "",
        None,
    )
    assert (do.ask("exports"), do.ask("explain", offset=0)) == ({"exports": []}, {})
    for query in (do.ask("save", format="fen"), do.ask("sheet")):
        assert query == {"refusal": "The text has an error; mend it or undo it first."}


@pytest.mark.parametrize(
    ("text", "label", "fixed"),
    [
        ("8 - W/w", 'Change "-" to "/"', "8 / W/w"),
        ("8 / W", 'Change "W" to "W/w"', "8 / W/w"),
        ("8 / W-j", 'Change "W-j" to "W/j"', "8 / W/j"),
        ("8/7 / W/w", 'Change "7" to "8"', "8/8 / W/w"),
        ("4/KQRB1 / W/w", 'Change "KQRB1" to "KQRB"', "4/KQRB / W/w"),
        ("4/KQ / W/w", 'Change "KQ" to "KQ2"', "4/KQ2 / W/w"),
        ("8/8 /", 'Add "W/w"', "8/8 / W/w"),
        ("/8 / W/w", 'Remove "/"', "8 / W/w"),
        ("K'?7 / W/w", 'Remove "?"', "K'7 / W/w"),
        ("K^^7 / W/w", 'Remove "^"', "K^7 / W/w"),
        (KINGS.replace("0 1", "0 1 ?"), 'Remove "?"', f"{KINGS} "),
    ],
)
def test_a_fix_says_all_that_it_changes(text, label, fixed):
    offer = Driver()("text", text=text, box="own")["error"]["offer"]
    assert offer == {"label": label, "action": {"type": "text", "text": fixed, "box": "own"}}


@pytest.mark.parametrize(
    ("text", "pasted"),
    [
        ("8 / Wwww", None),
        (KINGS.replace("0 1", "0 1 7"), None),
        ("8/7 / W/w" + " " * 2000, None),
        (f"{CHESS}junk junk", "junk junk"),
    ],
)
def test_no_fix_is_offered_that_would_guess_or_drop_what_the_text_says(text, pasted):
    assert Driver()("text", text=text, pasted=pasted)["error"]["offer"] is None


def test_a_paste_that_can_be_read_needs_no_offer():
    assert Driver()("text", text=SHOGI, pasted=SHOGI)["error"] is None


@pytest.mark.parametrize(
    ("before", "action"),
    [
        (CHESS_FEN, {"type": "preset", "name": "atomic"}),
        (KINGS, {"type": "preset", "name": "chess"}),
        (KINGS, {"type": "preset", "name": "shogi"}),
        (KINGS, {"type": "preset", "name": "makruk"}),
        ("k^7/8/8/8/8/8/8/K^6Z / W/w", {"type": "preset", "name": "atomic"}),
        ("k^7/8/8/8/8/8/K^7 / W/w", {"type": "preset", "name": "atomic"}),
        (KINGS, {"type": "game", "name": "atomic"}),
        (CHESS_FEN, {"type": "text", "text": f"atomic: {KINGS}"}),
        (f"atomic: {KINGS}", {"type": "game", "name": "chess"}),
        (f"atomic: {KINGS}", {"type": "text", "text": "makruk: startpos"}),
    ],
)
def test_no_way_back_is_offered_where_there_is_no_doubt(before, action):
    assert typed(before)(**action)["message"]["offer"] is None


def test_a_typo_in_a_correction_is_judged_in_the_game_that_it_was_in():
    do = typed("grand: startpos")
    view = do("text", box="own", text=do.view["own"]["text"].replace("r8r", "r8z"))
    assert "Grand" in view["error"]["message"]
    assert reloaded(do).view["error"] == view["error"]


def test_a_correction_that_only_another_game_fits_is_that_games():
    do = typed("k7/8/8/8/8/8/8/K7 w")
    offer = do("text", box="own", text="k7/8/8/8/8/8/8/K6M w")["error"]["offer"]
    assert (offer["label"], do(**offer["action"])["game"]) == ("Read it as Makruk", "makruk")


def test_a_correction_is_the_same_work_and_may_be_eight_characters():
    do = atomic()
    work = do.view["progress"]["work"]
    view = do("text", text=FEEN.replace("8/K^7", "QRBNQRBN/K^7"))
    assert (view["game"], view["progress"]["work"]) == ("atomic", work)


def test_text_stays_in_a_designers_game_if_it_fits_and_names_no_other():
    for text, game in ((KINGS, "mine"), (f"atomic: {KINGS}", "atomic"), (SHOGI_SFEN, "shogi")):
        do = opening("[mine:chess]\nking = k:KN\n")
        assert do("text", text=text)["game"] == game


def test_notes_stay_beside_moves_except_those_about_the_moves():
    [note] = typed("startpos moves e2e4").view["reading"]["notes"]
    assert "chess was assumed" in note


def test_one_position_is_no_file():
    assert Driver().ask("is_file", text=f'[Event "a"]\n[FEN "{KINGS}"]\n\n*') == {"isFile": False}
