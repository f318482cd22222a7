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
