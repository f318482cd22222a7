import json

import feen
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN, refusal


def test_position_can_be_read_set_and_observed():
    widget, seen, sent = feen.EditorWidget(CHESS_FEN), [], []
    widget.send = sent.append
    widget.observe(lambda change: seen.append(str(change.new)), "position")
    assert widget.position == feen.parse(CHESS)
    widget.position = SHOGI_SFEN
    assert refusal(setattr, widget, "position", "nonsense").code == "UnknownFormat"
    widget._handle_custom_msg({"id": "a", "action": {"type": "text", "text": "half typed"}}, [])
    widget._handle_custom_msg({"id": "a", "action": {"type": "undo"}}, [])
    widget._handle_custom_msg({"id": "a", "action": {"type": "undo"}}, [])
    assert (seen, widget.feen) == ([SHOGI, CHESS], CHESS)
    assert [message.get("edited") for message in sent] == [None, False, False, True]
    assert [message["view"]["text"] for message in sent] == [SHOGI, "half typed", SHOGI, CHESS]


def quiet(*given):
    widget, sent = feen.EditorWidget(*given), []
    widget.send = sent.append
    return widget, sent


def test_any_form_can_be_given_for_any_trait():
    reading = feen.read("1. e4 e5")
    for value in (reading, reading.record, reading.position, "1. e4 e5", reading.tree.main_line()[-1]):
        widget, _ = quiet()
        widget.record = value
        assert quiet(value)[0].position == widget.position == widget.tree.record.position == reading.position
    for value, moves in ((reading, 2), (reading.record, 0), (reading.position, 0)):
        widget, sent = quiet()
        widget.tree = value
        assert (len(widget.tree.main_line()), len(sent), sent[0]["view"]["plies"]) == (moves, 1, moves)
    assert (repr(quiet()[0]), quiet()[0].feen) == (f"EditorWidget({CHESS!r})", CHESS)


def test_the_same_position_keeps_its_counters_and_a_text_brings_its_own():
    widget, sent = quiet(CHESS_FEN.replace("0 1", "0 9"))
    widget.position = widget.position
    assert (widget.record.fullmove_number, sent) == (9, [])
    widget.position = CHESS_FEN
    assert widget.record.fullmove_number == 1
    widget.position = feen.parse(SHOGI)
    assert widget.record.game.id == "shogi"


def test_a_long_request_comes_in_pieces_from_each_view():
    widget, sent = quiet()
    texts = {"a": "先手の持駒", "b": SHOGI}
    data = {
        view: json.dumps({"type": "text", "text": text}, ensure_ascii=False).encode()
        for view, text in texts.items()
    }
    inside_a_kanji = data["a"].index("手".encode()) + 1

    def piece(view, part, is_last):
        widget._handle_custom_msg({"id": view, "isLastPiece": is_last}, [memoryview(data[view][part])])

    for _ in range(2):
        sent.clear()
        piece("a", slice(inside_a_kanji), False)
        piece("b", slice(inside_a_kanji), False)
        assert sent == []
        piece("a", slice(inside_a_kanji, None), True)
        piece("b", slice(inside_a_kanji, None), True)
        assert [(message["id"], message["view"]["text"]) for message in sent] == list(texts.items())
    assert widget.feen == SHOGI
