"""The state that the page keeps for another day."""

import pytest

from tests.editor.driver import Driver, state_of
from tests.editor.test_edits import KINGS, typed
from tests.editor.test_lists import names, opening
from tests.editor.test_play import listed, playing
from tests.files.samples import MATE, ROOK
from tests.helpers import CHESS


def reloaded(do, **changes):
    back = Driver()
    back("open", fragment="", saved=state_of(do.view) | changes, file=getattr(do, "file", None))
    return back


@pytest.mark.parametrize(
    "action",
    [
        {"type": "turn", "side": "second"},
        {"type": "caption", "text": "x"},
        {"type": "arrow", "from": 0, "to": 1},
        {"type": "tag", "old": "", "name": "a", "value": "b"},
        {"type": "text", "text": "nonsense"},
        {"type": "comment", "text": "x"},
        {"type": "change_list", "change": "add"},
    ],
)
def test_anything_but_a_games_start_is_worth_keeping(action):
    do = Driver()
    assert (do.view["progress"]["isUntouched"], do(**action)["progress"]["isUntouched"]) == (True, False)


def test_work_is_called_by_its_most_particular_name():
    do = Driver()
    assert do.view["progress"]["title"] == "Chess"
    assert do("caption", text="Mate")["progress"]["title"] == "Mate"
    assert do("change_list", change="add")["progress"]["title"] == "A list of 2"
    assert do.open(ROOK, name="a.fen")["progress"]["title"] == "a.fen"
    assert do("title", text="Week 1")["progress"]["title"] == "Week 1"
    assert reloaded(do).view["list"]["title"] == "Week 1"


def test_work_of_one_name_is_told_apart_by_its_moves_and_its_place_in_a_list():
    def row(do):
        return do.view["progress"]["title"], do.view["progress"]["detail"]

    assert row(typed("1. e4 e5")) == ("Chess", "2 moves: e4 e5")
    assert row(typed("1. d4")) == ("Chess", "1 move: d4")
    do = opening(
        '[White "Ann"]\n[Black "Bo"]\n\n1. e4 *\n\n[White "Cy"]\n[Black "Di"]\n\n1. c4 *', name="a.pgn"
    )
    do("choose", to=1)
    assert row(do) == ("a.pgn", "Entry 2 of 2 · Chess · Cy \N{EN DASH} Di · 1 move: c4")


def test_a_preset_or_new_text_begins_new_work_and_says_nothing_of_the_old():
    do = Driver()
    assert do("arrow", **{"from": 0, "to": 1})["progress"]["work"] == 0
    view = do("preset", name="shogi")
    assert (view["progress"]["work"], view["message"]["text"]) == (1, "Shogi: start position.")
    assert do.paste(KINGS)["progress"]["work"] == 2


def test_a_history_comes_back_at_its_step():
    do = Driver()
    steps = [do.view["progress"]["step"], do("turn", side="second")["progress"]["step"]]
    back = reloaded(do, steps=steps, current=0, piece="+z")
    assert (back.view["custom"], back.view["turn"], back("redo")["turn"]) == ("+z", "first", "second")


def test_a_list_that_had_no_file_comes_back():
    do = playing("1. e4")
    do("caption", text="One")
    do("change_list", change="add")
    back = reloaded(do)
    assert names(back) == ["One", "Chess"]
    back("choose", to=0)
    assert listed(back) == ["1. e4"]


def test_a_place_far_into_a_file_comes_back():
    do = opening("".join(f'{ROOK[:-5]} id "{number}";\n' for number in range(200)))
    do("choose", to=180)
    view = reloaded(do).view
    assert (view["list"]["index"], view["tags"]) == (180, [["id", "180"]])


def test_a_move_of_a_lists_game_comes_back():
    do = opening("1. e4 e5 2. Nf3 *")
    do("walk", to=2)
    assert reloaded(do).view["at"] == 2
    do("set", name="playing", value=False)
    do("ply", to=1)
    assert reloaded(do).view["at"] == 1


@pytest.mark.parametrize("text", ["nonsense", f" {KINGS}"])
def test_half_typed_text_in_a_list_comes_back(text):
    do = opening(f"{ROOK}\n{MATE}\n")
    do("text", text=text)
    view = reloaded(do).view
    assert (view["text"], view["feen"], view["list"]["count"]) == (text, do.view["feen"], 2)


@pytest.mark.parametrize(
    ("step", "runs"),
    [
        ({"index": 2}, None),
        ({"index": -1}, None),
        ({"origin": 2}, None),
        ({"origin": -1}, None),
        ({"origin": None}, None),
        ({"record": None}, None),
        ({}, [[0]]),
        ({}, [[-1, 9]]),
        ({}, [{"caption": "no position"}]),
    ],
)
def test_a_damaged_list_is_refused(step, runs):
    do = opening(f"{ROOK}\n{MATE}\n")
    state = state_of(do.view)
    listing = state["list"] | ({"runs": runs} if runs else {})
    view = reloaded(do, steps=[state["steps"][0] | step], list=listing).view
    assert (view["message"]["text"], view["feen"]) == ("The saved work is damaged.", CHESS)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"current": 1}, "is damaged"),
        ({"current": -1}, "is damaged"),
        ({"version": 0}, "is damaged"),
        ({"version": "3"}, "is damaged"),
        ({"version": 5}, "newer version"),
    ],
)
def test_a_damaged_history_is_refused(change, words):
    assert words in reloaded(typed(KINGS), **change).view["message"]["text"]


def test_looking_elsewhere_or_undoing_ends_a_group():
    do = opening("4 / W/w\n4 / W/w\n")
    do.move({"piece": "P"}, "a", group=1)
    do.move({"piece": "P"}, "b", group=2)
    do("undo")
    do.move({"piece": "P"}, "c", group=2)
    assert do("undo")["feen"] == "P3 / W/w"
    do.move({"piece": "P"}, "d", group=3)
    do("choose", to=1)
    do.move({"piece": "Q"}, "a", group=3)
    assert (do("undo")["feen"], do("choose", to=0)["feen"]) == ("4 / W/w", "P2P / W/w")


def test_one_step_can_be_undone_however_large_it_is():
    do = Driver()
    do("text", text="?" * 500_000)
    assert (do.view["error"]["marked"], do("undo")["text"]) == ("", CHESS)


def test_moves_that_are_only_text_come_back_with_their_start():
    do = playing(f'[Variant "Nonesuch"]\n[FEN "{KINGS}"]\n\n1. Kb9 *\n')
    assert listed(reloaded(do)) == ["1. Kb9"]
    do("turn", side="second")
    back = reloaded(do)
    assert listed(back) == ["[1… Kb9]"]
    back("turn", side="first")
    assert listed(back) == ["1. Kb9"]


def test_an_edit_that_is_taken_back_after_a_reload_leaves_the_file_as_it_came():
    text = f'[FEN   "{KINGS}"]\n1.Kb1 *'
    do = opening(text)
    do.move("a8", "b8")
    back = reloaded(do)
    back.move("b8", "a8")
    assert back.saved() == (text.encode(), [])


def test_old_steps_are_forgotten_only_as_far_as_is_needed(monkeypatch):
    def kept(do):
        return do.view["progress"]["last"] - do.view["progress"]["first"]

    monkeypatch.setattr("feen._editor.state.history._MOST_STEPS", 5)
    monkeypatch.setattr("feen._editor.state.history._MOST_CHARACTERS", 3500)
    do = Driver("K1 / W/w")
    for _ in range(7):
        do("transform", name="flip_files")
    assert kept(do) == 5
    for letter in "abcde":
        do("text", text=letter * 1000)
    assert kept(do) == 2


def test_a_file_that_turns_out_too_large_leaves_what_was_there_before(monkeypatch):
    text = f"{ROOK}\n" * 300
    do, earlier = opening(text), opening(MATE, name="earlier")
    monkeypatch.setattr("feen._editor.state.opened.MOST_ENTRIES", 200)
    assert earlier.open(text)["list"]["name"] == "earlier"
    back = reloaded(do)
    while back.view["list"]:
        back("go_on")
    assert (back.view["own"]["text"], "too large" in back.view["message"]["text"]) == (ROOK, True)


def test_an_untouched_entry_is_still_untouched_after_a_reload():
    do = opening(f"{ROOK}\n{MATE}\n")
    back = reloaded(do)
    back("choose", to=1)
    assert back.view["savedList"] == do("choose", to=1)["savedList"]
    assert all(isinstance(run, list) for run in back.view["savedList"]["runs"])


def test_a_bad_entry_comes_back_as_its_text():
    do = opening(f"{ROOK}\n8/8 w\n")
    do("next_bad")
    assert (reloaded(do).view["feen"], reloaded(do).view["own"]["text"]) == (do.view["feen"], "8/8 w")


def test_an_illegal_move_of_a_record_comes_back_after_it_was_set_aside():
    do = playing("shogi: startpos moves 7g7e")
    do("walk", to="start")
    do.set_up()
    do.move("c3", "d4")
    back = Driver()
    assert back("open", fragment=do.view["link"])["plies"] == 0
    back.move("d4", "c3")
    assert back.view["plies"] == 1
