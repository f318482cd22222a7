"""Saving a file: in its own layout, and in another format."""

import base64
import gzip
import io
import json
import zipfile

import pytest

import feen
from feen._editor.state import opened
from tests.editor.driver import Driver
from tests.editor.test_lists import names, opening
from tests.editor.test_play import listed
from tests.files.samples import DIAGRAM, MATE, ROOK, SAMPLES, TSUME
from tests.helpers import CHESS, CHESS_FEN, SHOGI

GAME = '[Event "a"]\n\n1. e4 e5 2. Nf3 *\n'


def opening_with(text, **options):
    do = Driver()
    do("open_file", file={"name": "a.txt", "data": base64.b64encode(text.encode()).decode(), **options})
    return do


def saved_text(do, format=""):
    data, notes = do.saved(format)
    return data.decode(), [note.partition(": ")[2] for note in notes]


def test_only_a_list_from_one_text_file_has_a_layout_of_its_own():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        files.writestr("a.txt", ROOK)
        files.writestr("b.txt", MATE)
    assert [opening(SAMPLES[name]).view["list"]["layout"] for name in ("pgn", "csv")] == ["PGN", "CSV"]
    made = Driver()
    made("change_list", change="add")
    for do in (opening(archive.getvalue()), made):
        assert (do.view["list"]["layout"], do.view["list"]["count"]) == ("", 2)
        assert "did not come from one file" in do.ask("save", format="")["refusal"]
    assert (made.view["list"]["name"], made.view["list"]["progress"]) == ("Positions", 1)


@pytest.mark.parametrize("format", ["", "fen"])
def test_all_of_a_file_is_saved_before_it_has_been_gone_through(format):
    assert saved_text(opening_with(f"{ROOK}\n" * 120), format) == (f"{ROOK}\n" * 120, [])


@pytest.mark.parametrize(
    "text",
    [
        f"# title\n\n# about\n  position fen {ROOK}  # why\r\n\n# next\n{MATE}",
        f"{ROOK} [0.5]\n",
        f'{{"id": 1, "fen": "{ROOK}", "note": null}}\n{{"fen": "{MATE}"}}\n',
        f'["{ROOK}", "{MATE}"]',
        f'[["{ROOK}", null, 2.5, "a"]]',
        f'{{"one": ["{ROOK}", 2], "two": ["{MATE}", 3]}}',
        f'{{"{ROOK}": 1, "{MATE}": {{"a": 2}}}}',
        f'{{"{ROOK}": {{"2": 2}}}}',
        f'{{"one": "{ROOK}", "two": "{MATE}"}}',
        f"1\t{ROOK}\tx\n2\t{MATE}\ty\n",
        f"name,epd\nA,{ROOK[:-5]} bm Rb8+ Rb7;\n",
        f"Variant,FEN\nAtomic,{ROOK}\n",
    ],
)
def test_an_edit_changes_the_position_and_not_a_byte_around_it(text):
    do = opening(text)
    do("turn", side="second")
    assert saved_text(do) == (text.replace(" w ", " b ", 1), [])


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({ROOK: 1}, {ROOK: {"2": 1, "id": "x"}}),
        ([ROOK], [{"fen": ROOK, "id": "x"}]),
        ([[ROOK, 1]], [[ROOK, 1, "x"]]),
        ([{"fen": ROOK, "n": 1}], [{"fen": ROOK, "n": 1, "id": "x"}]),
    ],
)
def test_a_new_tag_finds_a_place_in_json(before, after):
    do = opening(json.dumps(before))
    do("tag", old="", name="id", value="x")
    assert json.loads(do.saved()[0]) == after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ([{"fen": ROOK, "n": None}], [{"fen": ROOK, "n": None}, {"fen": CHESS_FEN}]),
        ([[ROOK, 1]], [[ROOK, 1], CHESS_FEN]),
        ({"a": [ROOK, 1]}, {"a": [ROOK, 1], CHESS_FEN: CHESS_FEN}),
        ({ROOK: 1}, {ROOK: 1, CHESS_FEN: None}),
    ],
)
def test_a_new_position_in_json_takes_no_value_from_the_first(before, after):
    do = opening(json.dumps(before))
    do("change_list", change="add")
    assert json.loads(do.saved()[0]) == after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (f"{ROOK}\r\n{MATE}", f"{MATE}\r\n{ROOK}\r\n"),
        (f"\ufeff{ROOK}\n# two\n{MATE}\n", f"\ufeff# two\n{MATE}\n{ROOK}\n"),
        (f"{ROOK}\n\ufeff{MATE}\n", f"{MATE}\n{ROOK}\n"),
        (f'["{ROOK}", 1]\n["{MATE}", 2]\n', f'["{MATE}", 2]\n["{ROOK}", 1]\n'),
        ("1. e4 *\n\n1. d4 *\n", "1. d4 *\n\n1. e4 *\n\n"),
    ],
)
def test_entries_that_change_places_stay_on_lines_of_their_own(before, after):
    do = opening(before)
    do("change_list", change="down")
    assert saved_text(do)[0] == after


@pytest.mark.parametrize(
    "actions",
    [
        [("change_list", {"change": "down"})],
        [("change_list", {"change": "delete"})],
        [("change_list", {"change": "duplicate"})],
        [("change_list", {"change": "add"}), ("change_list", {"change": "up"})],
        [("tag", {"old": "", "name": "Source", "value": "É"})],
    ],
)
@pytest.mark.parametrize("text", SAMPLES.values(), ids=SAMPLES)
def test_a_byte_order_mark_stays_at_the_head_of_the_file(text, actions):
    plain, marked = opening(text.encode()), opening(text.encode("utf-8-sig"))
    for action, fields in actions:
        plain(action, **fields)
        marked(action, **fields)
    assert saved_text(plain)[0] != text or saved_text(plain)[1]
    assert saved_text(marked)[0] == "\ufeff" + saved_text(plain)[0]


def test_a_new_tag_makes_a_fen_an_epd_and_a_changed_score_is_left_out():
    do = opening(f"{ROOK}\n")
    do("tag", old="", name="id", value="x")
    assert saved_text(do)[0] == f'{ROOK[:-5]} hmvc 4; fmvn 40; id "x";\n'
    do = opening(f"{ROOK} [0.5]\n")
    do("tag", old="2", name="2", value="1.0")
    assert saved_text(do) == (f"{ROOK}\n", ["the score after it is left out."])


def test_an_edited_position_of_a_book_loses_its_moves():
    rest = f"sfen {TSUME}\nG*1b none 9 1 1\n"
    do = opening(f"#YANEURAOU-DB2016 1.00\nsfen {TSUME}\nG*2b none 0 1 1\n{rest}")
    do("turn", side="second")
    assert saved_text(do) == (
        f"#YANEURAOU-DB2016 1.00\nsfen {TSUME.replace(' b ', ' w ')}\n{rest}",
        ["the book's moves from it are left out."],
    )


def test_a_files_encoding_is_kept_while_the_text_fits_it():
    do = opening(f"作品名：頭金\n{DIAGRAM}\n".encode("cp932"))
    do("turn", side="second")
    data, notes = do.saved()
    assert ("頭金" in data.decode("cp932"), b"UTF-8" in data, notes) == (True, False, [])
    do = opening(f"name,fen\nRéti,{ROOK}\n".encode("cp1252"), encoding="cp1252")
    do("tag", old="name", name="name", value="黒")
    assert do.saved() == (f"name,fen\n黒,{ROOK}\n".encode(), ["It is saved as UTF-8, not cp1252."])


def test_a_table_gets_excels_mark_only_if_it_needs_it():
    do = opening(f'{ROOK[:-5]} id "É";')
    marks = [each.saved(format)[0][:3] for each, format in ((do, "csv"), (do, "epd"), (Driver(), "csv"))]
    assert [mark == b"\xef\xbb\xbf" for mark in marks] == [True, False, False]


def test_a_position_that_the_files_format_cannot_hold_stops_the_save():
    do = opening(GAME + "\n" + GAME)
    do.paste("K^1/2//2/2 / W/w")
    assert do.ask("save", format="")["refusal"].startswith("Entry 2 cannot be saved in this file's format")


@pytest.mark.parametrize("format", ["", "fen"])
def test_each_loss_is_told_once_with_a_count(format):
    do = opening(f"{ROOK}\n" * 3)
    for index in (1, 2):
        do("choose", to=index)
        do("caption", text="x")
    do("arrow", **{"from": 0, "to": 1})
    do("choose", to=0)
    do("set", name="playing", value=True)
    do("play_text", text="Rb8")
    do("walk", to="start")
    data, notes = do.saved(format)
    assert (data.decode(), [note.partition(" no place for ")[2] for note in notes]) == (
        f"{ROOK}\n" * 3,
        ["its moves and comments.", "a caption (and likewise 1 more).", "arrows."],
    )
    assert [note[:8] for note in notes] == ["Entry 1:", "Entry 2:", "Entry 3:"]


@pytest.mark.parametrize("is_edited", [False, True])
def test_what_a_format_leaves_out_is_told(is_edited):
    do = opening(f"{ROOK}\n")
    if is_edited:
        do("turn", side="second")
    assert ["no move counters" in note for note in saved_text(do, "feen")[1]] == [True]


def test_an_arrow_is_saved_in_a_game_that_was_not_otherwise_edited():
    do = opening(GAME)
    do("arrow", **{"from": 52, "to": 36})
    text, notes = saved_text(do)
    assert ("2. Nf3 { [%cal Ge2e4] }".replace(" ", "") in text.replace(" ", ""), notes) == (True, [])


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (f"fen,solution\n{ROOK},\n", f"fen,solution\n{ROOK},b2b8\n"),
        (f'{{"fen": "{ROOK}"}}\n', f'{{"fen": "{ROOK}", "Moves": "b2b8"}}\n'),
    ],
)
def test_a_first_solution_is_saved_as_engines_write_it(before, after):
    do = opening(before)
    do("set", name="playing", value=True)
    do("play_text", text="Rb8")
    assert saved_text(do) == (after, [])


def test_a_lichess_row_says_when_it_no_longer_starts_before_the_puzzle():
    text = f"PuzzleId,FEN,Moves\n00001,{ROOK},b2b8 f8e7 b8b7 e7e6\n"
    do = opening(text)
    assert do.view["own"]["notes"] == []
    do("tag", old="PuzzleId", name="PuzzleId", value="00002")
    assert saved_text(do) == (text.replace("00001", "00002"), [])
    do.move("f1", "g1")
    header, kept, row = saved_text(do)[0].splitlines()
    assert kept == text.splitlines()[1].replace("00001", "00002")
    assert (header, row.split(",")[2:]) == ("PuzzleId,FEN,Moves,PuzzleSide", ["f8e7 b8b7 e7e6", "Black"])


def test_a_position_that_is_added_to_lichesss_rows_begins_where_it_stands():
    do = opening(f"PuzzleId,FEN,Moves\n00001,{ROOK},b2b8 f8e7 b8b7 e7e6\n")
    do("change_list", change="add")
    do("tag", old="", name="PuzzleId", value="00002")
    do("set", name="playing", value=True)
    do("play_text", text="e4 e5")
    again = opening(do.saved()[0])
    assert (again("choose", to=1)["feen"], again.view["plies"]) == (CHESS, 2)


def test_a_new_rows_solution_goes_to_the_tables_own_column():
    text = f"fen,solution\n{ROOK},b2b8\n"
    do = opening(text)
    do("change_list", change="add")
    do("text", text=MATE)
    do("set", name="playing", value=True)
    do("play_text", text="Ra8")
    assert saved_text(do) == (f"{text}{MATE},a1a8\n", [])


def test_what_a_game_in_a_cell_loses_is_noted():
    do = opening("name,pgn\nx,1. e4 e5 2. Nf3 *\n")
    do("tag", old="", name="two words", value="c")
    assert ['respelt to suit PGN: "two words"' in note for note in saved_text(do)[1]] == [True]


def test_an_entry_of_another_game_is_saved_in_a_list_of_feens():
    do = opening("K^7 / W/w\n8 / W/w\n")
    do("text", text=SHOGI)
    assert (saved_text(do), names(do)[0]) == ((f"{SHOGI}\n8 / W/w\n", []), "Shogi")


def test_an_entry_moves_to_the_top_and_an_edited_one_keeps_its_ply_and_is_flipped_once():
    do = opening(f"{GAME}\n{GAME.replace('e4', 'd4')}")
    do("choose", to=1)
    do("ply", to=1)
    do("tag", old="Event", name="Event", value="b")
    assert do("change_list", change="up")["list"]["index"] == 0
    do("flip_list", name="flip_colors")
    assert (do.view["at"], listed(do)) == (1, ["1… d5 2. e4 Nf6"])
    do("choose", to=1)
    do("ply", to=2)
    assert [row["detail"][:5] for row in do.ask("rows", start=0, count=2)["rows"]] == ["White", "Black"]


def test_a_chosen_ply_shows_in_the_entrys_row():
    do = opening(GAME)
    do("ply", to=2)
    assert do.ask("rows", start=0, count=1)["rows"][0]["detail"] == "White to move"


def test_a_list_of_a_game_with_no_mirror_image_is_not_mirrored():
    assert opening("B:W21:B1\n" * 2)("flip_list", name="flip_files")["message"]["refused"]


def test_a_list_with_no_file_has_nothing_to_go_on_with():
    do = Driver()
    do("change_list", change="add")
    assert do("go_on")["list"]["count"] == 2


def test_an_archive_may_not_unpack_to_more_than_the_limit(monkeypatch):
    monkeypatch.setattr(opened, "LARGEST_FILE", 1000)
    assert "too large" in opening(gzip.compress(f"{ROOK}\n".encode() * 40)).view["message"]["text"]


def test_a_tables_moves_are_a_tag_in_epd_and_stay_one_if_they_cannot_be_played():
    data, notes = opening(f"fen,Moves\n{ROOK},b2b8\n").saved("epd")
    assert (data.endswith(b'Moves "b2b8";\n'), notes) == (
        True,
        ["Entry 1: it reads back without the same moves."],
    )
    do = opening(f"fen,moves\n{ROOK},a1a2\n")
    assert (do.view["tags"], listed(do)) == ([["moves", "a1a2"]], [])


def test_a_whole_game_is_saved_whole_and_wrong_text_stops_the_save():
    do = opening(GAME)
    assert "1. e4 e5 2. Nf3" in saved_text(do, "pgn")[0]
    do("text", text="nonsense")
    assert "has an error" in do.ask("save", format="pgn")["refusal"]


@pytest.mark.parametrize(
    "text",
    [
        f'[Event "a"]\n[FEN "{ROOK}"]\n\n*\n',
        f"sfen {TSUME.replace(' b ', ' w ')}\n# next\nsfen {TSUME}\n",
        f"fen\tid\n{ROOK}\ta\nK7 / W/w\tb\n",
    ],
)
def test_an_edited_entry_reads_back_as_it_was_shown(text):
    do = opening(text)
    do("turn", side="second" if do.view["turn"] == "first" else "first")
    saved, notes = saved_text(do)
    assert (next(feen.read_all(io.StringIO(saved))).position, notes) == (
        feen.parse(do.view["feen"]),
        [],
    )
    assert saved.count("#") == text.count("#")


@pytest.mark.parametrize(
    "text", [f"name,fen\nA,{ROOK}\n", f"{ROOK}\n", f'["{ROOK}"]'], ids=["csv", "fen", "json"]
)
def test_a_new_position_is_written_as_the_first_is(text):
    do = opening(text.rstrip())
    do("change_list", change="add")
    assert [feen.to_fen(each.record) for each in feen.read_all(io.BytesIO(do.saved()[0]))] == [
        ROOK,
        CHESS_FEN,
    ]


@pytest.mark.parametrize("text", [f"name,fen\nA,{ROOK}\n", f"{ROOK}\n"], ids=["csv", "fen"])
def test_what_a_cell_or_a_line_cannot_hold_is_told(text):
    do = opening(text)
    do("count", hand="first", piece="q", count=1)
    assert ["hand" in note for note in saved_text(do)[1]] == [True]


def test_each_row_keeps_its_own_format_and_a_variant_column_names_the_game():
    do = opening(f"fen,id\n{ROOK},a\nk^7/8/8/8/8/8/8/K^7 / W/w,b\n")
    do("choose", to=1)
    do("turn", side="second")
    assert saved_text(do)[0].endswith("K^7 / w/W,b\n")
    do = opening(f"fen,Variant\n{ROOK},atomic\n")
    do("turn", side="second")
    assert saved_text(do)[1] == []


@pytest.mark.parametrize(
    "text",
    ['name,pgn\nA,"[Site ""x""]\n\n1. e3 e6"\n', '[{"name": "A", "pgn": "[Site \\"x\\"] 1. e3 e6"}]'],
    ids=["csv", "json"],
)
def test_a_game_in_a_cell_keeps_its_own_tags_apart_from_the_columns(text):
    do = opening(text)
    do("transform", name="flip_files")
    saved, _ = saved_text(do)
    assert (saved.count("name"), saved.count("Site"), saved.count("pgn")) == (1, 1, 1)
    assert listed(opening(saved)) == ["1. d3 d6"]
    assert {"name": "A", "Site": "x"}.items() <= dict(opening(saved).view["tags"]).items()


def test_moves_go_back_to_a_key_or_a_column_that_has_no_usual_name():
    do = opening(f"x,{ROOK},b2b8 f8e7\n")
    do("transform", name="flip_files")
    assert saved_text(do)[0].endswith(",g2g8 c8d7\n")
    for before, after in (("b2b8", "g2g8"), ("Rb8+", "40. Rg8+")):
        do = opening(json.dumps([{"fen": ROOK, "solution": before}]))
        do("transform", name="flip_files")
        assert list(json.loads(do.saved()[0])[0].items())[1:] == [("solution", after)]


def test_a_jkf_under_a_key_keeps_its_key():
    do = opening(json.dumps({"a": {"moves": [{}]}, "b": {"moves": [{}]}}))
    do("turn", side="second")
    assert list(json.loads(do.saved()[0])) == ["a", "b"]


def test_a_transcript_that_is_edited_stays_on_one_line():
    do = opening("f5d6c3\nf5f6\n")
    do("turn", side="first")
    assert len(list(feen.read_all(io.BytesIO(do.saved()[0])))) == len(do.saved()[0].splitlines()) == 3


@pytest.mark.parametrize(
    ("data", "is_kept"),
    [
        ({"a": [ROOK, MATE, ROOK]}, True),
        ({"a": [ROOK, MATE], "b": [ROOK]}, False),
        ({"a": [ROOK], "b": [MATE]}, False),
    ],
)
def test_json_keeps_its_nesting_in_a_new_order_only_if_it_is_one_list(data, is_kept):
    do = opening(json.dumps(data))
    do("change_list", change="down")
    assert isinstance(json.loads(do.saved()[0]), dict) == is_kept


def test_a_sheet_has_all_of_a_file_that_has_not_been_gone_through():
    assert opening_with("K1 / W/w\n" * 60).ask("sheet")["handout"][0].count("<figure>") == 60


def test_one_endless_entry_is_not_unpacked_far_past_the_largest_file(monkeypatch):
    monkeypatch.setattr(opened, "LARGEST_FILE", 100_000)
    message = Driver().open(gzip.compress(b"# " + b"x" * 5_000_000), "a.gz")["message"]
    assert message["refused"]
    assert "too large" in message["text"]


@pytest.mark.parametrize(
    ("text", "title"),
    [(f"{DIAGRAM}\n", "作品名：Mate in one\n"), ("(;GM[1]SZ[9]AB[cc])\n", "GN[Mate in one]")],
)
def test_a_caption_is_the_title_in_a_file_that_has_one(text, title):
    do = opening(text.encode())
    do("caption", text="Mate in one")
    saved, notes = saved_text(do)
    assert (title in saved, notes) == (True, [])
