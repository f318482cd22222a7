from itertools import filterfalse

import pytest

import feen
from feen._board.betza import ANY_DISTANCE, parse_betza, region
from feen._games.playing import has_own_moves
from tests.helpers import marked, refusal


@pytest.mark.parametrize(
    ("betza", "offsets"),
    [
        ("", set()),
        ("W", {(0, 1), (0, -1), (1, 0), (-1, 0)}),
        ("fsW", {(0, 1), (1, 0), (-1, 0)}),
        ("WfF", {(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1)}),
        ("fN", {(1, 2), (-1, 2)}),
        ("fsN", {(2, 1), (-2, 1)}),
        ("fhN", {(1, 2), (-1, 2), (2, 1), (-2, 1)}),
        ("rbN", {(1, -2)}),
        ("brN", {(2, -1)}),
        ("flF", {(-1, 1)}),
        ("fK", {(0, 1), (1, 1), (-1, 1)}),
        ("vD", {(0, 2), (0, -2)}),
        ("bAfH", {(2, -2), (-2, -2), (0, 3)}),
        ("fCbZ", {(1, 3), (-1, 3), (2, -3), (-2, -3)}),
        ("fLbJfG", {(1, 3), (-1, 3), (2, -3), (-2, -3), (3, 3), (-3, 3)}),
    ],
)
def test_directions(betza, offsets):
    assert {(step.right, step.forward) for step in parse_betza(betza)} == offsets


@pytest.mark.parametrize(
    ("betza", "differences"),
    [
        ("fW", {}),
        ("fR", {"reach": ANY_DISTANCE}),
        ("fWW", {"reach": ANY_DISTANCE}),
        ("fW0", {"reach": ANY_DISTANCE}),
        ("fR3", {"reach": 3}),
        ("fmW", {"captures": False}),
        ("fcW", {"moves": False}),
        ("fmcW", {}),
        ("fpR", {"reach": ANY_DISTANCE, "hops": True}),
        ("fgR", {"hops": True}),
        ("fpR3", {"reach": ANY_DISTANCE, "hops": True, "span": 3}),
        ("fnR", {"reach": ANY_DISTANCE}),
        ("ifnW", {"is_lame": True, "is_first_move": True}),
    ],
)
def test_modifiers(betza, differences):
    [step] = parse_betza(betza)
    assert step == type(step)(0, 1, **differences)


@pytest.mark.parametrize(("betza", "rest"), [("WX", "X"), ("Wfm", "fm"), ("N xR", " xR"), ("3", "3")])
def test_a_fault_is_pointed_at(betza, rest):
    assert marked(refusal(parse_betza, betza)) == rest


def test_every_piece_of_the_catalogue_has_its_string():
    # Go, draughts and Othello bring their own moves.
    for game in filterfalse(has_own_moves, feen.games()):
        immobile = [kind for kind in game.pieces if not parse_betza(game._betza[kind])]
        assert immobile == (["U"] if game.id == "raumschach" else [])


def test_a_region_is_turned_about_for_the_second_side():
    assert (region((3, 4), "a1 *3", True), region((3, 4), "a1-b2", False)) == ({8, 0, 1, 2, 3}, {2, 3, 6, 7})
    assert region((3, 4), "b*", True) == {1, 5, 9}
    assert region((3, 4), "a4 e1 d3", True) == {3}
