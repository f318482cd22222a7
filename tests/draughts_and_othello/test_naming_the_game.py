"""What says which kind of draughts a PDN or its FEN is, in reading and in writing."""

import pytest

import feen
from tests.helpers import codes, marked, refusal


@pytest.mark.parametrize(
    ("tags", "game"),
    [
        ('[GameType "English"]', "checkers"),
        ('[GameType ""]', "checkers"),
        ('[Variant ""]', "checkers"),
        ('[Variant "?"]', "checkers"),
        ('[Variant "Standard"]', "checkers"),
        ('[Variant "From Position"]', "checkers"),
        ('[Variant "Checkers"]', "checkers"),
        ('[Variant "Russian draughts"]', "russian-draughts"),
        ('[Variant "brazilian-draughts"]', "brazilian-draughts"),
        ('[Variant "Russian"]\n[GameType "26"]', "brazilian-draughts"),
    ],
)
def test_a_tag_names_the_game_or_leaves_it_to_the_squares(tags, game):
    assert feen.read(f'{tags}\n[FEN "W:W22:B11"]\n*', "pdn").record.game.id == game


def test_the_game_that_is_asked_for_overrules_a_type_that_is_not_read():
    reading = feen.read('[GameType "40"]\n1. 32-28 *', game="draughts")
    assert (reading.record.game.id, reading.tree.children[0].move) == ("draughts", "32-28")


def test_a_variant_that_is_no_kind_of_draughts_is_refused_at_its_tag():
    error = refusal(feen.read, '[Variant "Crazyhouse"]\n1. 32-28 *', "pdn")
    assert (error.code, marked(error)) == ("UnknownGame", "Crazyhouse")
    assert "another game, whose PDN feen does not read" in error.message


@pytest.mark.parametrize(
    ("move", "game"),
    [
        ("20-24", "checkers"),
        ("21-17", "russian-draughts"),
        ("30-26", "russian-draughts"),
        ("31-26", "draughts"),
    ],
)
def test_the_first_square_of_a_game_suggests_its_kind(move, game):
    assert feen.read(f"1. {move} *", "pdn", ply=0).record.game.id == game


@pytest.mark.parametrize(
    ("given", "move", "written"),
    [
        ("20,W,10,10,N2,0", "32-28", "20,W,10,10,N2,0"),
        ("21,B,8,8,N1,0", "11-15", "21,B,8,8,N1,0"),
        ("21,B,8,8,A0,0", "11-15", "21"),
        ("25,W,8,8,N2,0", "c3-d4", "25"),
    ],
)
def test_a_game_type_says_how_squares_are_named_only_if_they_are_written_so(given, move, written):
    writing = feen.convert(f'[GameType "{given}"]\n1. {move} *', "pdn", moves=True)
    assert f'[GameType "{written}"]' in writing.text
    assert codes(writing.notes) == ("" if given == written else "ExtrasDropped")


@pytest.mark.parametrize("variant", ["Standard", "standard", "?"])
def test_a_variant_tag_that_names_no_other_game_stays(variant):
    writing = feen.convert(f'[Variant "{variant}"]\n[GameType "20"]\n1. 32-28 *', "pdn", moves=True)
    assert (f'[Variant "{variant}"]' in writing.text, writing.notes) == (True, ())


def test_a_variant_tag_that_names_another_game_is_made_true():
    record = feen.read("W:W28,50:B23").record.replace(tags={"Variant": "Checkers"})
    writing = feen.write(record, "pdn")
    assert f'[Variant "{record.game.title}"]' in writing.text
    assert list(map(str, writing.notes)) == ['the tag Variant was "Checkers", and now names the game']


def test_the_usual_men_with_the_other_side_to_move_need_their_fen():
    reading = feen.read('[FEN "B:W31-50:B1-20"]\n1... 19-23 *')
    assert reading.position == feen.read("B:W31-50:B1-20").position
    again = feen.read(feen.write(reading.tree, "pdn").text)
    assert (again.position, again.tree.children[0].move) == (reading.position, "19-23")
