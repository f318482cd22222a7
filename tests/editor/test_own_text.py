"""The box that shows the position in its game's own notation, also after the board is resized."""

import pytest

from tests.editor.driver import Driver
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN, XIANGQI, XIANGQI_FEN


@pytest.mark.parametrize(
    ("start", "label", "text"),
    [(CHESS, "FEN", CHESS_FEN), (SHOGI, "SFEN", SHOGI_SFEN), (XIANGQI, "FEN", XIANGQI_FEN)],
)
def test_each_game_has_its_players_notation(start, label, text):
    own = Driver(start).view["own"]
    assert (own["label"], own["text"]) == (label, text)


@pytest.mark.parametrize("start", [CHESS, SHOGI, "4k^3/8/8/8/8/8/8/3K^M3 / S/s"])
def test_another_size_is_in_fairy_stockfishs_fen_and_on_no_site(start):
    do = Driver(start)
    assert do.view["sites"]
    view = do("resize", files=10, ranks=10, layers=1)
    assert (view["own"]["label"], view["own"]["text"].count("/"), view["sites"]) == ("FEN", 9, [])
