"""Opening a file with options, and finding the way in its list."""

import pytest

from feen._editor.state import opened
from tests.editor.driver import Driver
from tests.editor.test_lists import opening
from tests.editor.test_play import listed
from tests.editor.test_saving import GAME, opening_with, saved_text
from tests.files.samples import MATE, ROOK
from tests.helpers import CHESS_FEN


@pytest.mark.parametrize(("ply", "at"), [("1", 1), ("0", 0), ("last", 3), ("all", 3), (None, 3)])
def test_a_game_opens_at_the_ply_that_was_asked_for(ply, at):
    view = opening_with(GAME, ply=ply).view
    assert (view["at"], view["message"]["text"]) == (at, "a.txt is open.")


def test_a_puzzle_opens_at_its_start_unless_its_end_is_asked_for():
    text = f"fen,moves\n{CHESS_FEN},g1f3 g8f6 f3g1 f6g8\n"
    assert [opening_with(text, ply=ply).view["at"] for ply in (None, "last")] == [0, 4]


def test_of_two_columns_of_positions_the_first_is_taken_unless_one_is_named():
    text = f"name,a,b\nx,{ROOK},{MATE}\n"
    view = opening_with(text).view
    assert (view["own"]["text"], "column 2 was taken" in view["message"]["text"]) == (ROOK, True)
    assert opening_with(text, column="b").view["own"]["text"] == MATE
    assert "no column" in opening_with(text, column="c").view["message"]["text"]


def test_a_file_whose_only_entry_is_bad_opens_to_be_mended():
    view = opening(f"name,fen\nx,{ROOK}\ny,\n")("next_bad")
    assert (view["list"]["index"], view["squares"], bool(view["error"])) == (1, {}, True)
    assert opening("[1 2]").view["list"]["bad"] == 1


def test_a_file_that_is_cut_off_or_too_large_is_refused(monkeypatch):
    assert "did not arrive whole" in Driver()("open_file", file={"name": "a", "data": "a"})["message"]["text"]
    monkeypatch.setattr(opened, "LARGEST_FILE", len(ROOK))
    assert opening(ROOK).view["list"]["count"] == 1
    assert "is too large" in opening(ROOK + "\n").view["message"]["text"]


def test_next_bad_goes_round_and_skips_what_was_mended():
    do = opening(f"8/8 w\n{ROOK}\n8/7 w\n{MATE}\n")
    assert [do("next_bad")["list"]["index"] for _ in range(3)] == [2, 0, 2]
    do.type(ROOK, box="own")
    assert [do("next_bad")["list"]["index"] for _ in range(2)] == [0, 0]
    do.type(ROOK, box="own")
    assert do("next_bad")["message"]["text"] == "Every entry can be read."


def test_a_list_says_where_it_is_and_stops_at_its_ends():
    do = opening(f"{ROOK}\n{MATE}\n")
    assert do("change_list", change="up")["message"]["text"] == "This is already the first position."
    assert do("choose", by=5)["message"]["text"] == "Entry 2 of 2."
    assert do("change_list", change="down")["message"]["text"] == "This is already the last position."
    assert do("ply", by=1)["message"]["text"] == "This position has no moves to step through."
    assert do("choose", to=0)["progress"]["last"] == 1


def test_a_closed_list_leaves_its_position_as_new_work():
    do = opening(GAME + "\n" + GAME)
    work = do("ply", to=1)["progress"]["work"]
    view = do("change_list", change="close")
    assert (view["list"], view["at"], view["plies"], view["progress"]["work"]) == (None, 1, 3, work + 1)
    assert do("title", text="x")["message"]["text"] == "Only a list has a title."
    assert (do("choose", by=1)["message"]["text"], do.view["list"]) == ("", None)


def test_a_ply_that_is_chosen_is_no_edit_and_is_what_a_position_format_gets():
    do = opening(GAME)
    do("ply", to=1)
    assert do.ask("rows", start=0, count=1)["rows"][0]["detail"] == "Black to move"
    text, notes = saved_text(do, "fen")
    assert (text.split()[:2], "no place for its moves" in notes[0]) == (
        ["rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR", "b"],
        True,
    )


def test_a_flipped_list_is_stepped_through_and_listed_flipped():
    do = opening(GAME + "\n" + GAME)
    do("flip_list", name="flip_colors")
    assert [row["detail"] for row in do.ask("rows", start=0, count=2)["rows"]] == ["White to move"] * 2
    assert (do("ply", to=1)["at"], listed(do)) == (1, ["1… e5 2. e4 Nf6"])
    do = opening("1. e4 e5 2. Nf3 Nf6 3. Be2 Be7 4. O-O a6 *")
    do("ply", to=7)
    do("flip_list", name="flip_files")
    # Castling has no mirror image, so this game stays whole as it was.
    assert (do.view["at"], do("ply", by=1)["at"], listed(do)[0][:8]) == (7, 8, "1. e4 e5")
