"""Many positions in the editor."""

import gzip
import io
import json

import pytest

import feen
from feen._editor.state import opened
from tests.editor.driver import Driver, state_of
from tests.files.samples import DIAGRAM, MATE, ROOK, SAMPLES, TSUME
from tests.files.test_json import SHAPES
from tests.files.test_workbooks import by_openpyxl
from tests.helpers import CHESS

SUITE = (
    f'# A suite\r\n{ROOK[:-5]}   bm Rb8+;id "Étude";  # good\r\n\r\n'
    f'# next\r\n{MATE[:-5]} bm Ra8#; id "two";\r\n8/8 w\r\n'
)
MOVED = "6k1" + MATE[2:]
WITH_MATE = {name: data for name, (data, _) in SHAPES.items() if MATE in str(data)}


def names(do):
    return [row["name"] for row in do.ask("rows", start=0, count=9)["rows"]]


def opening(data, **options):
    do = Driver()
    do.open(data, **options)
    return do


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "a code page"])
@pytest.mark.parametrize("text", [*SAMPLES.values(), SUITE], ids=[*SAMPLES, "suite"])
def test_a_file_that_was_only_looked_at_is_saved_exactly(text, encoding):
    data = text.encode(("cp1252" if "É" in text else "cp932") if encoding == "a code page" else encoding)
    do = opening(gzip.compress(data), name="a.txt.gz", encoding="cp1252" if b"\xc9t" in data else None)
    do("choose", by=1)
    do("ply", by=1)
    assert (do.saved(), do.ask("save", format="")["download"]["name"]) == ((data, []), "a.txt")


@pytest.mark.parametrize(
    ("layout", "old", "new"),
    [
        ("epd", "7k/8/6K1", "6k1/8/6K1"),
        ("tuning", f"{MATE} | 530", f"6k1{MATE[2:]} | 530"),
        ("json", "7k/8/6K1", "6k1/8/6K1"),
    ],
)
def test_an_edit_changes_only_its_own_entry(layout, old, new):
    do = opening(SAMPLES[layout])
    do("choose", to=1)
    do.move("h8", "g8")
    data, notes = do.saved()
    assert (data.decode().split(), notes) == (SAMPLES[layout].replace(old, new).split(), [])


def test_an_edited_row_and_game_say_what_they_lose():
    do = opening(SAMPLES["pgn"])
    do.move("a2", "a3")
    data, notes = do.saved()
    assert (notes, data.decode().startswith(SAMPLES["pgn"].partition("1-0\n\n")[0])) == ([], True)
    assert data.decode().endswith("\n\n" + SAMPLES["pgn"].partition("1-0\n\n")[2])
    do = opening(f"Name;FEN\nA;{ROOK}\nB;{MATE}\n")
    do("tag", old="Name", name="Name", value="=A;1")
    do("tag", old="", name="New", value="x")
    data, notes = do.saved()
    assert data.decode() == f'Name;FEN\n"\'=A;1";{ROOK}\nB;{MATE}\n'
    assert notes == ['Entry 1: the table has no column for "New".']


def test_a_bad_entry_is_listed_and_can_be_mended():
    do = opening(SUITE)
    assert (names(do), do.view["list"]["bad"]) == (["Étude", "two", "Line 6"], 1)
    assert "2 ranks" in do.ask("rows", start=2, count=1)["rows"][0]["detail"]
    assert do.saved("fen")[1][-1].startswith("Entry 3: it is left out")
    assert do("next_bad")["own"]["text"] == "8/8 w"
    do("text", box="own", text=MATE)
    assert do.saved()[0].decode() == SUITE.replace("8/8 w\r", MATE + "\r")


def test_changes_to_the_list_and_their_undo():
    do = opening(SUITE)
    steps = [names(do)]
    for change, expected in [
        ("down", ["two", "Étude", "Line 6"]),
        ("duplicate", ["two", "Étude", "Étude", "Line 6"]),
        ("add", ["two", "Étude", "Étude", "Chess", "Line 6"]),
        ("up", ["two", "Étude", "Chess", "Étude", "Line 6"]),
        ("delete", ["two", "Étude", "Étude", "Line 6"]),
    ]:
        do("change_list", change=change)
        assert names(do) == expected
        steps.append(expected)
    lines = SUITE.splitlines(keepends=True)
    assert do.saved()[0].decode() == "".join(lines[at] for at in (0, 3, 4, 1, 2, 1, 2, 5))
    for expected in steps[-2::-1]:
        do("undo")
        assert names(do) == expected
    assert (do("undo")["list"], do.view["feen"]) == (None, CHESS)


@pytest.mark.parametrize("layout", ["pgn", "kif", "csa"])
def test_games_stay_apart_when_they_are_reordered(layout):
    do = opening(SAMPLES[layout])
    before = do.saved("feen")[0].splitlines()
    do("change_list", change="down")
    assert opening(do.saved()[0]).saved("feen")[0].splitlines() == before[::-1]


def test_stepping_through_a_game_and_a_puzzle():
    do = opening(SAMPLES["pgn"])
    assert (do.view["at"], do.view["plies"]) == (3, 3)
    assert do("ply", by=-2)["own"]["text"] == "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"
    assert (do("choose", by=1)["at"], do("choose", by=-1)["at"]) == (0, 1)
    assert do.open(SAMPLES["csv"])["own"]["text"] == "1R3k2/8/8/8/8/8/8/5K2 b - - 5 40"


def test_a_list_comes_back_with_its_file_and_without_it():
    do = opening(SUITE)
    do.move("b2", "b3")
    do("choose", to=1)
    do("caption", text="Mate")
    back = Driver()
    back("open", fragment="", saved=state_of(do.view), file=do.file)
    assert (names(back), back.view["list"]["index"], back.saved()) == (
        ["Étude", "Mate", "Line 6"],
        1,
        do.saved(),
    )
    view = Driver()("open", fragment="", saved=state_of(do.view))
    assert (view["list"], view["caption"], "was not kept" in view["message"]["text"]) == (None, "Mate", True)


def test_a_long_file_shows_at_once_and_a_longer_one_is_refused(monkeypatch):
    do = Driver()
    do.open(f"{ROOK}\n" * 300)
    view = do("open_file", file=do.file)
    assert (view["own"]["text"], view["list"]["count"] < 300, view["list"]["progress"] < 1) == (
        ROOK,
        True,
        True,
    )
    monkeypatch.setattr(opened, "MOST_ENTRIES", 200)
    view = Driver().open(f"{ROOK}\n" * 300)
    assert (view["list"], view["feen"], "takes 200 entries" in view["message"]["text"]) == (
        None,
        CHESS,
        True,
    )


@pytest.mark.parametrize(("data", "words"), [(b"", "holds no position"), (b"\x89PNG\0\0\0\r" * 9, "binary")])
def test_a_file_with_nothing_in_it_changes_nothing(data, words):
    view = Driver().open(data)
    assert (view["list"], view["message"]["refused"], words in view["message"]["text"]) == (None, True, True)


@pytest.mark.parametrize(
    ("text", "is_file"),
    [
        (f"{ROOK}\n{MATE}", True),
        ("1. e4 e5", True),
        (ROOK.replace(" w", "\nw"), False),
        ("a\nb", False),
        (TSUME, False),
    ],
)
def test_which_pastes_are_files(text, is_file):
    assert Driver().ask("is_file", text=text) == {"isFile": is_file}


@pytest.mark.parametrize(
    "fields", [{"position": 3, "fen": ROOK}, {"setup": "Ruy Lopez", "FEN": ROOK}, {"board": ROOK, "n": 1}]
)
def test_an_edited_json_object_keeps_its_keys(fields):
    do = opening(json.dumps([fields]))
    do("turn", side="second")
    assert json.loads(do.saved()[0]) == json.loads(json.dumps([fields]).replace(" w ", " b "))


def test_a_column_may_have_a_number_for_its_name():
    do = opening(f"fen,2024,7\n{ROOK},a,b\n")
    do("turn", side="second")
    assert do.saved()[0].decode() == f"fen,2024,7\n{ROOK.replace(' w ', ' b ')},a,b\n"


def test_deleting_the_only_entry_does_not_close_the_list():
    do = opening(f"{ROOK}\n{MATE}\n")
    do("change_list", change="delete")
    view = do("change_list", change="delete")
    assert (view["message"]["refused"], view["list"]["count"]) == (True, 1)


@pytest.mark.parametrize("format", ["", "csv"])
def test_a_saved_puzzle_opens_as_it_was_shown(format):
    do = opening(f"PuzzleId,FEN,Moves\n00001,{ROOK},b2b8 f8e7 b8b7 e7e6\n")
    do("counter", name="fullmove_number", value=9)
    back = opening(do.saved(format)[0])
    assert back.view["own"]["text"] == "1R3k2/8/8/8/8/8/8/5K2 b - - 5 40"
    assert back("choose", to=1)["own"]["text"] == "1R3k2/8/8/8/8/8/8/5K2 b - - 5 9"


@pytest.mark.parametrize(
    ("text", "format"),
    [(f'[Event "a"]\n[FEN "{MATE}"]\n\n{{A hint}} *\n', "pgn"), (f"{DIAGRAM}\n*ヒント\n", "kif")],
)
def test_a_positions_comment_outlasts_an_edit(text, format):
    do = opening(text)
    assert "comments" in do.saved("feen")[1][0]
    do("turn", side="second")
    for data, notes in do.saved(), do.saved(format):
        assert (feen.read(data).tree.comment in ("A hint", "ヒント"), notes) == (True, [])


def test_saving_says_when_the_game_is_lost():
    do = opening(f'[Variant "Atomic"]\n[FEN "{MATE}"]\n\n*\n')
    assert any("does not say that the game is Atomic" in note for note in do.saved("epd")[1])


def test_an_edited_jkf_of_many_lines_is_saved_as_jkf():
    do = opening(json.dumps({"header": {"先手": "甲"}, "moves": [{}]}, indent=1))
    do("turn", side="second")
    [saved] = feen.read_all(io.BytesIO(do.saved()[0]))
    assert (saved.format, str(saved.position)[-3:], saved.record.tags["先手"]) == ("jkf", "j/J", "甲")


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
