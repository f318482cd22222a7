"""A record that was read from FEN, or played, has a board and no FEEN yet. It must act as one that has."""

import pickle
import random

import chess
import pyffish
import pytest

import feen
from tests.random_games import chess_games

PLAYABLE = [game for game in feen.games() if game.notations and game.family != "go"]


def through_feen(record):
    return feen.Record.from_dict(record.to_dict())


def fairy(record):
    return feen.write(record, "fairy").text


def outcome(call):
    try:
        return call()
    except feen.FeenError as error:
        return error.message


@pytest.mark.parametrize("game", PLAYABLE, ids=lambda game: game.id)
def test_a_played_record_acts_as_its_stored_form_does(game):
    rng = random.Random(game.id)
    record = feen.read("startpos", game=game).record
    for ply in range(24):
        if not (moves := record.legal_moves("uci")):
            break
        record = record.play(rng.choice(moves), notation="uci")
        if ply % 8 == 7:
            stored = through_feen(record)
            assert (record, hash(record)) == (stored, hash(stored))
            assert sorted(record.legal_moves("uci")) == sorted(stored.legal_moves("uci"))
            assert record.is_check == stored.is_check
            assert record.flip_colors() == stored.flip_colors()
            assert outcome(record.flip_files) == outcome(stored.flip_files)
            assert feen.write(record, "fairy") == feen.write(stored, "fairy")
            assert feen.problems(record) == feen.problems(stored)


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse"])
def test_check_is_known_after_each_move_of_a_long_game(variant):
    for start, board in chess_games(variant, 6):
        if len(board.move_stack) == 1:
            record = feen.read(start, game=variant).record
        record = record.play(board.peek().uci())
        assert record.is_check == board.is_check()
        assert record.flip_colors().is_check == board.is_check()
        assert len(record.legal_moves("uci")) == board.legal_moves.count()


@pytest.mark.parametrize(
    ("fen", "game", "move"),
    [
        ("4k3/8/8/8/4N3/8/8/K3R3 w - - 0 1", "chess", "e4c3"),
        ("8/8/8/R2pP2k/8/8/8/K7 w - d6 0 1", "chess", "e5d6"),
        ("5k2/8/8/8/8/8/8/4K2R w K - 0 1", "chess", "e1g1"),
        ("7k/4P3/8/8/8/8/8/K7 w - - 0 1", "chess", "e7e8r"),
        # A piece becomes a cannon's screen, and one leaves a horse's leg.
        ("4k4/9/9/9/R8/9/9/4C4/9/3K5 w - - 0 1", "xiangqi", "a6e6"),
        ("4k4/3R5/3N5/9/9/9/9/9/9/3K5 w - - 0 1", "xiangqi", "d9a9"),
    ],
)
def test_a_check_is_seen_that_the_moving_piece_alone_does_not_give(fen, game, move):
    record = feen.read(fen, game=game).record
    assert not record.is_check
    assert record.play(move, notation="uci").is_check


def test_a_king_stays_in_check_when_the_wrong_side_moves():
    record = feen.read("4k3/8/8/8/8/8/P7/K3R3 w - - 0 1").record
    assert record.play("a3").is_check


def test_a_record_is_not_changed_by_the_moves_played_from_it():
    fen = "r3k2r/8/8/3pP3/8/8/8/R3K2R[Nn] w KQkq d6 3 9"
    record = feen.read(fen).record
    for move in record.legal_moves():
        record.play(move).legal_moves()
    assert feen.to_fen(record) == fen
    assert pickle.loads(pickle.dumps(record)) == feen.read(fen).record


def test_a_flip_of_a_board_is_python_chesss_mirror():
    for _, board in chess_games("chess", 4):
        flipped = feen.read(board.fen()).record.flip_colors()
        assert chess.Board(feen.to_fen(flipped)).epd() == board.mirror().epd()


def test_a_fen_with_more_pieces_than_squares_is_refused_as_it_is_read():
    with pytest.raises(feen.FeenError, match="pieces"):
        feen.read("4k4/9/9/9/9/9/9/9/4K4 b 80P 1")
    assert feen.read("4k4/9/9/9/9/9/9/9/4K4 b 79P 1").position.hand_piece_count == 79


def test_one_wing_has_one_right_to_castle():
    record = feen.read("4k3/8/8/8/8/8/8/RR2K3[H] b QB - 0 1", game="seirawan").record.play("Ke7")
    assert sorted(record.legal_moves("uci")) == sorted(pyffish.legal_moves("seirawan", fairy(record), []))


def test_a_right_that_a_second_king_ends_does_not_come_back():
    record = feen.read("r3k3/1k6/8/8/8/8/8/4K3 b q - 0 1", game="chess").record
    assert feen.to_fen(record.play("b7c8", "Ke2", "c8c7")).split()[2] == "-"


def test_a_promoted_pawn_moves_as_the_piece_that_it_stands_for():
    spelt, plain = (f"k7/8/8/8/3{piece}4/8/8/7K w - - 0 1" for piece in ("+P", "A"))
    record = feen.read(spelt, game="ai-wok").record
    assert sorted(record.legal_moves("uci")) == sorted(pyffish.legal_moves("ai-wok", plain, []))
    assert "+P" in str(record)


def test_a_move_that_makes_too_many_pieces_is_refused_at_once():
    record = feen.read(f"P5p/7/7/7/7/7/p5P[{'P' * 45}] w 0 1", game="ataxx").record
    with pytest.raises(feen.FeenError, match="pieces"):
        record.play("P@a6")
