"""What reading and writing take beside text, and what they say of a wrong argument."""

import io
import pathlib
import pickle

import chess
import chess.pgn
import chess.variant
import pytest

import feen
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN, XIANGQI, refusal


class ShogiBoard:
    def sfen(self):
        return SHOGI_SFEN


@pytest.mark.parametrize(
    ("board", "game"),
    [
        (chess.Board(), "chess"),
        (chess.Board(chess960=True), "fischerandom"),
        (chess.variant.AtomicBoard(), "atomic"),
        (chess.variant.AtomicBoard(chess960=True), "atomic"),
        (type("Board", (), {"fen": lambda self: CHESS_FEN})(), "chess"),
        (ShogiBoard(), "shogi"),
    ],
)
def test_a_board_says_which_game_it_is(board, game):
    assert feen.read(board).record.game.id == game


@pytest.mark.parametrize(
    ("value", "advice"),
    [
        (chess.pgn.Game(), "pass str(game), which is its PGN"),
        (pathlib.PurePath("games.pgn"), "feen.read_all takes a file, or many texts"),
        (io.StringIO(CHESS_FEN), "feen.read_all takes a file, or many texts"),
        (type("File", (), {"read": lambda self: CHESS_FEN})(), "feen.read_all takes a file, or many texts"),
        ([CHESS_FEN], "feen.read_all takes a file, or many texts"),
        (feen.read(CHESS_FEN), "it has been read already"),
        (chess.Board, ""),
        (ShogiBoard, ""),
        (7, ""),
    ],
    ids=range(9),
)
def test_what_is_no_text_and_no_board_gets_advice_that_fits(value, advice):
    with pytest.raises(TypeError, match="a board of python-chess") as caught:
        feen.read(value)
    assert str(caught.value).partition("; ")[2] == advice


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: list(feen.read_all([CHESS_FEN], games=["chess"])), "the games that load_games gives"),
        (lambda: list(feen.read_all([CHESS_FEN], games=7)), "the games that load_games gives"),
        (lambda: feen.convert(CHESS_FEN, "fen", moves="yes"), "True or False for moves"),
        (lambda: feen.convert(CHESS_FEN, "fen", transform=[1]), "a transform's name"),
        (lambda: feen.convert(CHESS_FEN, "fen", transform={"flip_files"}), "a transform's name"),
        (lambda: feen.convert(CHESS_FEN, None), "a format's name"),
        (lambda: feen.link(feen.parse(CHESS), None), "a site's name"),
    ],
)
def test_a_wrong_type_is_told_what_was_expected(call, words):
    with pytest.raises(TypeError, match=words):
        call()


@pytest.mark.parametrize("ply", [-1, "all", "1"])
def test_one_position_has_one_ply(ply):
    assert refusal(feen.read, "1. e4 e5", ply=ply).code == "InvalidArgument"


@pytest.mark.parametrize(
    ("text", "format", "counter"),
    [(CHESS, "fen", "move_number"), (SHOGI, "sfen", "halfmove_clock"), (CHESS, "feen", "fullmove_number")],
)
def test_a_counter_that_the_format_lacks_is_refused(text, format, counter):
    assert refusal(feen.write, feen.parse(text), format, **{counter: 3}).message.endswith(f"has no {counter}")


@pytest.mark.parametrize(
    ("counters", "ending"), [({"halfmove_clock": 0}, " 0 9"), ({"fullmove_number": 2}, " 4 2")]
)
@pytest.mark.parametrize(("write", "text"), [(feen.to_fen, CHESS), (feen.to_xiangqi_fen, XIANGQI)])
def test_one_counter_may_be_given_and_the_other_stays(write, text, counters, ending):
    assert write(feen.Record(feen.parse(text), halfmove_clock=4, fullmove_number=9), **counters).endswith(
        ending
    )


def test_a_bare_position_of_another_size_is_written_as_its_own_game():
    assert feen.to_sfen(feen.find_game("minishogi").start) == "rbsgk/4p/5/P4/KGSBR b - 1"


def test_a_reading_made_by_hand_keeps_its_record_or_makes_one():
    position = feen.parse(CHESS)
    record = feen.Record(position, "atomic", fullmove_number=9)
    given, bare = feen.Reading(position, "fen", (), record, 3), feen.Reading(position, "fen", ())
    assert (given.record, given.line, given.tree.record) == (record, 3, record)
    assert (bare.record, bare.line) == (feen.Record(position), None)
    assert pickle.loads(pickle.dumps(given)).record == record
