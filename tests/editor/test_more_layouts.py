"""Nested JSON, workbooks and tables of games in the editor."""

import json

import pytest

from tests.editor.test_lists import names, opening
from tests.files.samples import MATE, ROOK
from tests.files.test_json import SHAPES
from tests.files.test_workbooks import by_openpyxl

MOVED = "6k1" + MATE[2:]
WITH_MATE = {name: data for name, (data, _) in SHAPES.items() if MATE in str(data)}


@pytest.mark.parametrize("data", WITH_MATE.values(), ids=WITH_MATE)
def test_an_edit_leaves_the_rest_of_the_json_as_it_was(data):
    text = json.dumps({"about": {"by": None}, "all": data}, indent=2)
    do = opening(text)
    assert do.saved() == (text.encode(), [])
    do("choose", to=1)
    do.move("h8", "g8")
    saved, notes = do.saved()
    assert (json.dumps(json.loads(saved), indent=2), notes) == (text.replace(MATE, MOVED), [])


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({"v": 1, "all": [{"fen": ROOK}, {"fen": MATE}]}, {"v": 1, "all": [{"fen": MATE}, {"fen": ROOK}]}),
        ({ROOK: 1, MATE: 2}, {MATE: 2, ROOK: 1}),
        ({"a": [ROOK], "b": {"c": MATE, "d": ROOK}}, [{"c": MATE}, ROOK, {"d": ROOK}]),
    ],
)
def test_a_changed_order_keeps_what_it_can(before, after):
    do = opening(json.dumps(before))
    do("change_list", change="down")
    saved, notes = do.saved()
    assert (json.dumps(json.loads(saved)), bool(notes)) == (json.dumps(after), isinstance(after, list))


def test_a_position_is_added_to_a_list_of_one():
    do = opening(json.dumps({"all": [{"fen": ROOK}]}))
    do("change_list", change="duplicate")
    assert json.loads(do.saved()[0]) == {"all": [{"fen": ROOK}] * 2}


def test_a_workbook_opens_and_is_saved_as_csv():
    do = opening(by_openpyxl(a=[["Name", "FEN"], ["One", ROOK], ["Two", MATE]]), name="a.xlsx")
    assert names(do) == ["One", "Two"]
    assert do.saved("csv")[0].decode() == f"Position,Name\n{ROOK},One\n{MATE},Two\n"


def test_an_edit_of_a_game_in_a_table_is_a_new_row():
    do = opening("name,pgn\nOpen,1. e4 e5\nClosed,1. d4 d5\n")
    do.move("a2", "a3")
    saved, notes = do.saved()
    row = "Open,rnbqkbnr/pppp1ppp/8/4p3/4P3/P7/1PPP1PPP/RNBQKBNR w KQkq - 0 2"
    assert (saved.decode(), len(notes)) == (f"name,pgn\nOpen,1. e4 e5\n{row}\nClosed,1. d4 d5\n", 0)
    assert names(opening(saved)) == ["Open", "Open", "Closed"]


def test_what_was_guessed_is_shown_until_the_entry_is_edited():
    do = opening(f'[{{"name": "Réti", "fen": "{MATE.split()[0]} w"}}, "1. e4"]')
    assert [note.partition(";")[0] for note in do.view["own"]["notes"]] == [
        "Castling and en passant are missing"
    ]
    do.move("h8", "g8")
    assert do.view["own"]["notes"] == []
    do("choose", to=1)
    assert do.view["own"]["notes"] == []


def test_an_edit_below_a_very_long_line_is_saved_in_its_own_place():
    text = f"{ROOK}\n# {'x' * 200_000}\n{MATE}\n{ROOK}\n"
    do = opening(text)
    do("choose", to=len(names(do)) - 2)
    do.move("h8", "g8")
    assert do.saved()[0].decode() == text.replace(MATE, MOVED)
