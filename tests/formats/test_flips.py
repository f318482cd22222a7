"""Flips in games that are not chess."""

import pytest

import feen
from tests.files.samples import TSUME


@pytest.mark.parametrize("answer", ["５二金", "▲42金まで", "G*4b", "炮二平五"])
def test_a_tag_that_names_a_move_is_dropped(answer):
    record = feen.read(TSUME).record.replace(tags={"answer": answer, "作品名": "第五番"})
    assert dict(record.flip_files().tags) == {"作品名": "第五番"}


@pytest.mark.parametrize("moves", [False, True])
def test_one_note_names_the_tags_that_were_kept_unjudged(moves):
    text = 'k7/8/1K6/8/8/8/8/7R w - - bm #1; id "a"; label 560; Event "Club"; mood "good";'
    writing = feen.convert(text, "epd", transform=["flip_colors", "flip_files"], moves=moves)
    assert writing.text == "r7/8/8/8/8/6k1/8/7K b" + text.partition(" w")[2]
    assert [note.message.partition(": ")[2] for note in writing.notes] == ['"label, mood"']


def test_a_handicap_is_one_sides():
    record = feen.read("手合割：香落ち\n手数----指手--\n").record
    assert ("手合割" in record.tags, "手合割" in record.flip_colors().tags) == (True, False)


def test_in_a_race_both_sides_keep_their_goal():
    record = feen.read("8/8/8/8/8/7K/krbnNBR1/qrbnNBRQ b - - 1 1", game="racingkings").record
    assert feen.to_fen(record.flip_colors()) == "8/8/8/8/8/k7/1rbnNBRK/qrbnNBRQ w - - 1 1"


@pytest.mark.parametrize("game", feen.games(), ids=lambda game: game.id)
def test_a_flipped_start_is_possible_or_has_a_note(game):
    flipped = feen.Record(game.start, game).flip_colors()
    notes = feen.convert(str(game.start), "feen", game=game, transform="flip_colors").notes
    assert not feen.problems(flipped) or "GameAssumed" in [note.code for note in notes]


def test_rights_that_need_a_shuffled_start_survive_a_mirror():
    assert feen.to_fen(feen.read("4k3/8/8/8/8/8/8/2R1K3 w Q - 0 1").record.flip_files()).split()[2] == "K"
