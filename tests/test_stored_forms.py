"""What users have stored must open in every later release. Never regenerate the files in stored/."""

import base64
import json
import pickle
import shutil
from pathlib import Path

import pytest

import feen
from feen import Epin, Pin, Side, Sin, State
from feen._editor import Editor
from feen._site.folder import write_folder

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
    assert Editor().dispatch({"type": "open", "fragment": fragment})["text"] == MARKED
    assert str(feen.read(f"https://example.org/#{fragment}").position) == MARKED


def test_saved_editor_state():
    editor = Editor()
    view = editor.dispatch({"type": "open", "fragment": "", "saved": load("history-entry-v1.json")["saved"]})
    assert (view["feen"], view["text"], view["custom"]) == (MARKED, "8/7 / W/w", "Z^")
    assert view["settings"].items() >= {"flipped": True, "letters": False, "keep_marks": True}.items()
    texts = [editor.dispatch({"type": kind})["text"] for kind in ("redo", "undo", "undo")]
    assert texts == ["K^NR2rnk^ / W/w", "8/7 / W/w", MARKED]


def test_a_site_can_be_updated(tmp_path):
    (tmp_path / "app").mkdir()
    for name in ("index.html", "app/old.js"):
        (tmp_path / name).write_bytes(b"old")
    shutil.copy(STORED / "site-manifest-v1.json", tmp_path / ".feen-site.json")
    write_folder(tmp_path, {"index.html": b"new"})
    assert ((tmp_path / "index.html").read_bytes(), (tmp_path / "app").exists()) == (b"new", False)
