"""What must hold for any input at all. The property tests and the fuzzers share these."""

import json
from xml.etree import ElementTree

import feen
from feen import FeenError
from feen._editor import Editor


def check_refusal(error, text):
    assert error.text is text
    assert 0 <= error.offset <= error.end <= len(text)
    assert all(line.isprintable() for line in str(error).split("\n"))


def check_parse(text):
    try:
        position = feen.parse(text)
    except FeenError as error:
        assert not feen.is_valid(text)
        check_refusal(error, text)
        return None
    assert feen.is_valid(text)
    rebuilt = feen.Position(
        position.shape,
        position.squares,
        first_hand=position.first_hand,
        second_hand=position.second_hand,
        first_style=position.first_style,
        second_style=position.second_style,
        active_side=position.active_side,
    )
    assert str(rebuilt) == (text.decode() if isinstance(text, bytes) else text)
    assert rebuilt.piece_count == position.piece_count
    return position


def check_read(text, format=None):
    try:
        reading = feen.read(text, format)
    except FeenError as error:
        assert format not in (None, "feen") or not feen.is_valid(text)
        check_refusal(error, text)
        return
    assert check_parse(str(reading.position)) == reading.position
    assert all(note.message.isprintable() for note in reading.notes)
    writing = feen.write(reading.position, reading.format)
    assert writing.notes == ()
    assert feen.read(writing.text) == feen.Reading(reading.position, reading.format, ())


def check_exporters(position):
    for format in ("feen", "fen", "sfen", "xiangqi"):
        try:
            writing = feen.write(position, format)
        except FeenError as error:
            assert error.code in ("UnsupportedShape", "UnsupportedPiece")
            continue
        reading = feen.read(writing.text)
        assert (reading.format, reading.notes) == (format, ())
        assert (reading.position == position) == (not writing.notes)
    if position.square_count < 2000:
        assert ElementTree.fromstring(feen.to_svg(position)).tag.endswith("svg")
        assert feen.to_text(position).isascii()


def check_action(editor, action):
    """Dispatch one action, check what holds for all of them, and return the view."""
    before = editor.dispatch({"type": "view"})
    view = json.loads(editor.dispatch_json(json.dumps(action)))
    assert feen.is_valid(view["feen"])
    assert set(view["squares"].values()) <= set(view["pieces"])
    if error := view["error"]:
        assert view["text"].startswith(error["before"] + error["marked"])
        assert not error["offer"] or feen.read(error["offer"]["action"]["text"])
    else:
        assert str(feen.read(view["text"]).position) == view["feen"]
    if view["message"]["refused"] and action["type"] != "open":
        assert view["saved"] == before["saved"]
    reloaded = Editor().dispatch({"type": "open", "fragment": view["link"], "saved": view["saved"]})
    assert (reloaded["saved"], reloaded["text"]) == (view["saved"], view["text"])
    assert Editor().dispatch({"type": "open", "fragment": view["link"]})["feen"] == view["feen"]
    return view
