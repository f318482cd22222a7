"""Games of JKF in one file, where each starts a line."""

import io

import feen


def test_a_game_may_go_on_in_the_next_line():
    game = feen.convert("position startpos moves 7g7f 3c3d", "jkf", moves=True).text.replace("\n", "")
    front, comma, back = game.rpartition(",")
    readings = list(feen.read_all(io.StringIO(f"{game}\n{front}{comma}\n{back}\n{game}\n")))
    assert [reading.line for reading in readings] == [1, 2, 4]
    assert {reading.position for reading in readings} == {feen.from_sfen("startpos moves 7g7f 3c3d")}
