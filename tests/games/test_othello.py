"""Othello's squares, moves and problems. `draughts_and_othello.py` runs the oracles deep."""

import random
import re

import pyffish
import pytest

import feen
from tests.editor.driver import Driver
from tests.games.draughts_and_othello import play_othello

START = "-" * 27 + "OX------XO" + "-" * 27 + " X;"
# Black cannot move, and White can take b1 from c1.
STUCK = "OX" + "-" * 25 + "OO------OO" + "-" * 27 + " X;"


def moves(tree):
    return [node.move for node in tree.main_line()]


def test_othello_equals_open_spiel():
    assert any(["pass" in play_othello(seed)[0] for seed in range(8)])  # noqa: C419


@pytest.mark.parametrize(("game", "seed"), [("flipello", 3), ("flipello10", 0), ("flipersi", 0)])
def test_reversi_equals_fairy_stockfish(game, seed):
    rng, fen, record = (
        random.Random(seed),
        pyffish.start_fen(game),
        feen.Record(feen.start_position(game), game),
    )
    while moves := sorted(pyffish.legal_moves(game, fen, [])):
        assert sorted(record.legal_moves("uci")) == moves
        move = rng.choice(moves)
        fen, record = pyffish.get_fen(game, fen, [move]), record.play(move)
        ours = feen.write(record, "fairy").text
        # Only flipersi has its discs in hand.
        assert ours == fen if game == "flipersi" else ours.partition("[")[0] == fen.partition("[")[0]
        assert ours.partition("]")[2] == fen.partition("]")[2]
        if "@" in move and fen.partition("[")[0].strip("Pp/") == "":
            break
    assert (record.legal_moves(), record.fullmove_number > 20) == ((), True)


def test_players_coordinates():
    record = feen.read("f5").record
    assert feen.to_text(record).splitlines()[4] == "5  . . . P P P . ."
    for side in feen.Side:
        assert feen.read(feen.to_text(record, orientation=side)).position == record.position
    heights = {name: int(y) for y, name in re.findall(r'y="(\d+)">([18])<', feen.to_svg(record))}
    assert heights["1"] < heights["8"]
    do = Driver("8/8/8/3pP3/3Pp3/8/8/8 / W/w")
    assert START in str(do.view)
    do.move("d4", "a8")
    assert "on a1, from d5" in str(do.view)


def test_problems():
    def found(text):
        return [(each.message, each.squares) for each in feen.problems(feen.read(text).record)]

    assert found("X" + START[1:]) == [
        ("Black's disc on a1 is not joined to the centre by other discs", ("a8",))
    ]
    assert found(START.replace("-OX", "X-X")) == [
        ("the centre is filled first, but there is no disc on d4", ("d5",))
    ]
    assert feen.problems(feen.Record(feen.start_position("flipersi"), "flipersi").play("d4")) == []


def test_a_side_with_no_disc_in_hand_has_no_move_in_flipersi():
    assert feen.read("flipersi: 8/8/8/3pP3/3Pp3/8/8/8[p] w - - 0 1").record.legal_moves() == ()


def test_a_null_move_is_not_a_pass():
    tree = feen.read('[Variant "Othello"]\n1. -- e3 *').tree
    assert moves(tree) == ["--", "e3"]


def test_a_pass_does_not_start_the_clock_again():
    assert feen.read(STUCK).record.replace(halfmove_clock=3).play("pass").halfmove_clock == 4
