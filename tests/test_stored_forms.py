"""What users have stored must open in every later release. Never regenerate the files in stored/."""

import base64
import io
import json
import pickle
import shutil
from pathlib import Path

import pytest

import feen
from feen import Epin, Pin, Side, Sin, State
from feen._editor import Editor
from feen._site.folder import write_folder
from tests.editor.driver import Driver
from tests.editor.test_play import listed

STORED = Path(__file__).parent / "stored"
MARKED = "+K^'2/1-p1 2B/q j/W"


def load(name):
    return json.loads((STORED / name).read_text())


@pytest.mark.parametrize("kind", [Pin, Epin, Sin])
def test_packed_integers(kind):
    stored = load("packed-integers-v1.json")[kind.__name__]
    assert {str(token): int(token) for token in kind.all()} == stored
    assert all(str(kind.from_int(code)) == text for text, code in stored.items())


@pytest.mark.parametrize("protocol", range(6))
def test_pickles(protocol):
    data = base64.b64decode(load("pickles-v1.json")[protocol])
    *values, error = pickle.loads(data)
    position = feen.parse(MARKED)
    note = feen.Note(feen.NoteCode.UNWRAPPED, "a note")
    assert values == [
        *(Pin.parse("+K^"), Epin.parse("-p'"), Sin.parse("w"), Side.SECOND, State.ENHANCED),
        *(
            position,
            position.first_hand,
            feen.Reading(position, "feen", (note,)),
            feen.Writing("text", (note,)),
        ),
    ]
    assert (error.code, error.text, error.offset, error.end) == ("BoardNotRegular", "8/7 / W/w", 2, 3)
    assert b"feen._" not in data + pickle.dumps([*values, error], protocol)


@pytest.mark.parametrize(
    "fragment",
    ["%2BK%5E%272/1-p1%202B/q%20j/W", "%2BK%5E'2%2F1-p1%202B%2Fq%20j%2FW", "+K^'2/1-p1%202B/q%20j/W"],
)
def test_links(fragment):
    assert Editor().respond({"type": "open", "fragment": fragment})["text"] == MARKED
    assert str(feen.read(f"https://example.org/#{fragment}").position) == MARKED


def test_saved_editor_state():
    editor = Editor()
    view = editor.respond({"type": "open", "fragment": "", "saved": load("history-entry-v1.json")["saved"]})
    assert (view["feen"], view["text"], view["custom"]) == (MARKED, "8/7 / W/w", "Z^")
    assert view["settings"].items() >= {"flipped": True, "letters": False, "keep_marks": True}.items()
    texts = [editor.respond({"type": kind})["text"] for kind in ("redo", "undo", "undo")]
    assert texts == ["K^NR2rnk^ / W/w", "8/7 / W/w", MARKED]


@pytest.mark.parametrize("stored", load("records-v1.json"), ids=lambda stored: stored["game"])
def test_records_as_data_as_pickles_and_as_links(stored):
    data, editor = base64.b64decode(stored["pickle"]), Editor()
    editor.respond({"type": "open", "fragment": stored["link"]})
    for record in (feen.Record.from_dict(stored["dict"]), pickle.loads(data), editor.record):
        assert (record.game.id, feen.write(record, stored["format"]).text) == (stored["game"], stored["text"])
    assert b"feen._" not in data


@pytest.mark.parametrize("protocol", range(6))
def test_pickles_of_readings_games_and_problems(protocol):
    data = base64.b64decode(load("pickles-of-results-v1.json")[protocol])
    reading, game, problem = pickle.loads(data)
    assert feen.to_fen(reading.record) == "8/8/8/8/8/8/8/K7 w - - 0 3"
    assert (game, problem.code) == (feen.find_game("chess"), "RoyalMissing")
    assert b"feen._" not in data


def test_a_link_with_a_diagram():
    fragment = "k%5E7/8/1K%5E6/8/8/8/8/7R%20/%20W/w&view=flipped&arrows=h1-h8&caption=Mate%20in%20one"
    view = Editor().respond({"type": "open", "fragment": fragment})
    assert (view["caption"], view["settings"]["flipped"]) == ("Mate in one", True)
    assert view["progress"]["step"]["arrows"] == [["h1", "h8"]]


def test_kept_work_with_a_list():
    kept, editor = load("kept-work-v2.json"), Editor()
    [work] = kept["works"]
    view = editor.respond(
        {"type": "open", "fragment": "", "saved": work["saved"], "file": kept["files"][work["file"]]}
    )
    assert (view["caption"], view["list"]["index"], view["settings"]["flipped"]) == ("Mate in one", 1, True)
    saved = base64.b64decode(editor.respond({"ask": "save", "format": ""})["download"]["data"])
    assert saved.decode().splitlines() == [
        '7k/8/6K1/8/8/8/8/1R6 w - - bm Ra8#; id "one";',
        'k7/8/1K6/8/8/8/8/7R w - - id "two";',
        '4k3/8/4K3/8/8/8/8/7R w - -  id "three";',
    ]


def test_saved_state_and_a_link_with_moves():
    """Two mirrored puzzles. In the first, the rook and a pawn were shifted, and a move has a comment."""
    stored, do, linked = load("saved-state-v3.json"), Driver(), Driver()
    do("open", fragment="", saved=stored["saved"], file=stored["file"])
    linked("open", fragment=stored["link"])
    for each in do, linked:
        assert each.view["own"]["text"] == "1k6/ppp4p/8/8/8/8/6P1/R2KR3 b - - 1 1"
        assert listed(each) == ["1. Re1 First", "  [1. h2h4 Slow] [1… a7a6]", "1… h6 2. Re8#! 1-0"]
    do("choose", by=1)
    assert (do.view["list"]["title"], listed(do)[1]) == ("Week 1", "  1. h4 Slow 1… a6")


def test_saved_state_with_a_file_that_was_added_to_a_flipped_list():
    """Three games, less the first, with their colours flipped, and then five puzzles."""
    stored, do = load("saved-state-of-two-files-v4.json"), Driver()
    do("open", fragment="", **stored)
    names = [row["name"] for row in do.ask("rows", start=0, count=9)["rows"]]
    assert names == ["Cy – Bob", "Ann Lee – Cy", "p1", "p2", "p3", "p4", "p5"]
    assert do.view["own"]["text"] == "k7/8/1K6/8/8/8/8/7R w - - 0 1"


def test_saved_state_with_typing_under_way_and_a_half_mended_game():
    """In the first, a rook was overtyped with T after a paste. In the second, "Ke5" was cut down to "e"."""
    (typing, mending), do = load("saved-state-v4.json"), Driver()
    assert do("open", fragment="", saved=typing["saved"])["game"] == "custom"
    view = do.type(do.view["text"].replace("T", "R"))
    assert (view["own"]["text"], view["caption"]) == ("k7/8/1K6/8/8/8/8/7R w - - 4 40", "Mine")
    assert [do("undo")["progress"]["work"] for _ in range(4)] == [1, 1, 1, 0]
    do("open", fragment="", saved=mending["saved"], file=mending["file"])
    assert do("choose", to=1)["own"]["text"].endswith("2. c4 e 3. Nc3 *")


@pytest.mark.parametrize("stored", load("trees-of-each-family-v1.json"), ids=lambda stored: stored["game"])
def test_trees_as_data_as_pickles_as_links_and_as_saved_state(stored):
    """Each is what reading its source gives."""
    games = feen.load_games(io.StringIO("[camels:chess]\ncustomPiece1 = n:C"))
    [source] = feen.read_all(io.StringIO(stored["source"]), games=games)
    data, linked, saved = base64.b64decode(stored["pickle"]), Editor(), Editor()
    linked.respond({"type": "open", "fragment": stored["link"]})
    saved.respond({"type": "open", "fragment": "", "saved": stored["saved"]})
    pickled, reading, game = pickle.loads(data)
    for tree in (feen.MoveTree.from_dict(stored["dict"]), pickled, reading.tree, linked.tree, saved.tree):
        assert tree == source.tree
        assert (tree.record.game.id, [node.move for node in tree.main_line()]) == (
            stored["game"],
            stored["moves"],
        )
    assert linked.record == saved.record == source.tree.main_line()[-1].record
    assert (game, b"feen._" in data) == (source.record.game, False)


def test_a_link_with_moves_that_are_set_aside_or_made_by_another_piece():
    """The rook was shifted from a1 to h1, and the pawn from a2 to b2."""
    do = Driver()
    do("open", fragment=load("link-with-edited-moves-v1.json")["link"])
    assert listed(do) == ["1. Rd1", "  [1. a4] [Kh8]"]
    do.set_up()
    do("letter", square="a1", letter="R")
    do("letter", square="a2", letter="P")
    assert listed(do) == ["1. Rad1", "  1. a4 [Kh8]"]  # The rook on h1 still guards h8.


def test_a_site_can_be_updated(tmp_path):
    (tmp_path / "app").mkdir()
    for name in ("index.html", "app/old.js"):
        (tmp_path / name).write_bytes(b"old")
    shutil.copy(STORED / "site-manifest-v1.json", tmp_path / ".feen-site.json")
    write_folder(tmp_path, {"index.html": b"new"})
    assert ((tmp_path / "index.html").read_bytes(), (tmp_path / "app").exists()) == (b"new", False)
