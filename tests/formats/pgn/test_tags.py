"""What a PGN's tags and first moves say about its start and its game."""

import pytest

import feen
from tests.helpers import marked, refusal

KINGS = "k7/8/8/8/8/8/8/K7 w - - 0 1"
BARE_KINGS = "4k3/8/8/8/8/8/8/4K3"


def test_the_tags_of_the_start_are_not_the_records():
    record = feen.read(f'[Event "a \\"b\\" \\\\"]\n[SetUp "1"]\n[FEN "{KINGS}"]\n*').record
    assert (dict(record.tags), feen.to_fen(record)) == ({"Event": 'a "b" \\'}, KINGS)


def test_an_empty_fen_tag_means_the_usual_start():
    assert feen.read('[Event "a"]\n[FEN " "]\n*').position == feen.start_position("chess")


@pytest.mark.parametrize(
    ("text", "code", "place"),
    [
        (f'[Event "a"]\n[FEN "8/8 w"]\n[FEN "{KINGS}"]\n*', "Ambiguous", KINGS),
        ('[Event "a"]\n[Site b]\n1. e4 *', "InvalidField", "[Site b]"),
        ('[초차림 "마상마상"]\n1. 79졸78', "UnknownGame", "마상마상"),
    ],
)
def test_a_bad_tag_is_pointed_at(text, code, place):
    error = refusal(feen.read, text)
    assert (error.code, marked(error)) == (code, place)


def test_a_comment_alone_is_no_game():
    assert refusal(feen.read, "{ words } *", "pgn").code == "Empty"


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        (f'[Event "a"]\n[FEN "{KINGS}"]\n1. Kb1 (', {"Event": "a"}),
        (f'[Event "a"]\n1. Kb1 [FEN "{KINGS}"]', {}),
        (f'[Event "a"]\n[Site b]\n[FEN "{KINGS}"]', {}),
    ],
)
def test_a_pasted_fen_tag_outlives_damage_unless_more_than_the_position_is_wanted(text, tags):
    reading = feen.read(text)
    assert (feen.to_fen(reading.record), dict(reading.record.tags)) == (KINGS, tags)
    assert reading.notes[0].message.startswith("the rest of the PGN was left out, since ")
    for options in {"format": "pgn"}, {"ply": 0}, {"moves": True}:
        assert reading.notes[0].message.endswith(refusal(feen.convert, text, "pgn", **options).message)


def test_damage_is_an_error_if_there_are_two_fen_tags():
    text = f'[Event "a"]\n[Site b]\n[FEN "{KINGS}"]\n[FEN "{KINGS}"]'
    assert marked(refusal(feen.read, text)) == "[Site b]"


@pytest.mark.parametrize(
    ("text", "game"),
    [
        ('[Red "a"]\n*', "xiangqi"),
        ('[Format "ICCS"]\n*', "xiangqi"),
        ('[Format "WXF"]\n*', "xiangqi"),
        ("1. 炮二平五 *", "xiangqi"),
        ('[Format "Swiss"]\n*', "chess"),
        ('[Event "WXF"]\n*', "chess"),
        ('[Red "a"]\n[Variant "Janggi"]\n*', "janggi"),
        (f'[Red "a"]\n[FEN "{KINGS}"]\n*', "chess"),
        ('[GameType "20"]\n*', "draughts"),
        ('[GameType "Blitz"]\n1. e4 *', "chess"),
        ('[Round "20"]\n1. e4 *', "chess"),
        ('[Variant "Standard"]\n1. 32-28 *', "draughts"),
        ('[Variant "Checkers"]\n*', "checkers"),
        ('[Variant "Standard"]\n1. c4 c5 *', "chess"),
        ('[FEN "k7/8/8/8/5p2/8/4P3/K7 w - - 0 1"]\n[Event "a"]\n1. e6 f4 *', "chess"),
    ],
)
def test_tags_and_first_moves_show_the_game(text, game):
    assert feen.read(text, ply=0).record.game.id == game


def test_the_game_that_is_asked_for_overrules_the_signs_of_another():
    for tag in 'GameType "20"', '초차림 "마상마상"':
        assert feen.read(f"[{tag}]\n1. e4 *", game="chess").tree.children[0].move == "e4"


def test_othello_is_not_said_to_be_assumed_when_it_is_asked_for():
    assert "GameAssumed" not in [note.code for note in feen.read("1. f5 d6", game="othello").notes]


def test_a_game_that_feen_does_not_know_is_not_taken_for_othello_by_its_moves():
    assert refusal(feen.read, '[Variant "Unheard of"]\n1. f5 d6 *').code == "UnknownGame"


@pytest.mark.parametrize(
    ("text", "game", "result"),
    [
        ('[Variant "Othello"]\n1. f5 34-30', None, "34-30"),
        ('[Event "a"]\n1. f5 34-30', "othello", "34-30"),
        ('[Variant "Russian draughts"]\n1. e3-f4 2-0', None, "2-0"),
        ('[Event "a"]\n1. e3-f4 f6-e5 2-0', "russian-draughts", "2-0"),
        ('[Variant "Checkers"]\n1. f6-e5 1-1', None, "1-1"),
        ('[Event "a"]\n1. f6-e5 1-1', "checkers", "1-1"),
        ('[Event "a"]\n[FEN "W:Wb6:Bh8"]\n1. b6-a7 2-0', None, "2-0"),
    ],
)
def test_a_game_that_is_named_has_its_own_kind_of_result(text, game, result):
    assert feen.read(text, game=game).record.tags["Result"] == result


def test_a_score_is_no_result_in_chess():
    assert marked(refusal(feen.read, '[Variant "Chess"]\n1. e4 34-30')) == "34-30"


@pytest.mark.parametrize(
    "rest",
    ["1. Kd1 (1. Kd2", "1. Kd1 {open", "1. Kd1 * thanks", '*\n\n[Event "b"]\n1. e4', "[White x]\n1. Kd1"],
)
def test_a_pasted_fen_tag_is_read_whatever_follows_it(rest):
    text = f'[Event "a"]\n[FEN "{BARE_KINGS} w - - 0 1"]\n{rest}'
    reading = feen.read(text)
    assert feen.to_fen(reading.record) == f"{BARE_KINGS} w - - 0 1"
    assert any("the rest of the PGN was left out" in note.message for note in reading.notes)
    assert refusal(lambda: feen.read(text, ply="last")).code in ("InvalidField", "Ambiguous")


@pytest.mark.parametrize("name", ["Standard", "chess", "From Position"])
def test_a_variant_tag_that_means_chess_is_known(name):
    reading = feen.read(f'[Variant "{name}"]\n\n1. e4 *')
    assert feen.to_fen(reading) == "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"
    assert reading.record.game.id == "chess"
    assert "variant" not in " ".join(note.message for note in reading.notes)
