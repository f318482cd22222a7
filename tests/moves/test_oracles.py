"""Moves and their spellings, checked against python-chess, cshogi, tsshogi and shogiops."""

import json
import random
import subprocess
from pathlib import Path

import chess
import chess.variant
import cshogi
import pytest

import feen
from tests.random_games import chess_games, shogi_games


def in_node(**request):
    command = ["node", Path(__file__).with_name("shogi.mjs")]
    return json.loads(subprocess.check_output(command, input=json.dumps(request).encode()))


def spelt(record, *notations):
    """Each move by its first spelling, with its others."""
    return {first: rest for first, *rest in zip(*map(record.legal_moves, notations), strict=True)}


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse"])
def test_san_check_and_mate_equal_python_chesss(variant):
    rng, mates = random.Random(1), 0
    for _, board in chess_games(variant, 8, plies=200, seed=7):
        record = feen.read(board.fen(), game=variant).record
        expected = {board.uci(move): [board.san(move)] for move in board.legal_moves}
        assert spelt(record, "uci", "san") == expected, board.fen()
        assert (record.is_check, record.is_checkmate) == (board.is_check(), board.is_checkmate())
        sans = [san for [san] in expected.values()]
        for san in [san for san in sans if san.endswith("#")] + rng.sample(sans, min(1, len(sans))):
            after, played = board.copy(stack=False), record.play(san, notation="san")
            after.push_san(san)
            fields = 4 if "@" in san else 6  # They differ on whether a dropped pawn starts the clock again.
            assert feen.to_fen(played).split()[:fields] == after.fen().split()[:fields]
            assert played.is_checkmate == after.is_checkmate()
            mates += after.is_checkmate()
    assert mates


@pytest.mark.parametrize("name", ["atomic", "antichess", "horde", "racingkings"])
def test_lichesss_variants_equal_python_chesss(name):
    rng = random.Random(2)
    for _ in range(4):
        board = chess.variant.find_variant(name)()
        record = feen.read(board.fen(), game=name).record
        while len(board.move_stack) < 120 and not board.is_game_over():
            moves = {board.uci(move): move for move in board.legal_moves}
            assert (set(record.legal_moves("uci")), record.is_check) == (set(moves), board.is_check()), (
                board.fen()
            )
            move = moves[rng.choice(sorted(moves))]
            record = record.play(board.san(move))
            board.push(move)


def test_san_tells_three_queens_apart():
    board = chess.Board("8/7k/8/8/Q2Q4/8/8/Q3K3 w - - 0 1")
    sans = {board.san(move) for move in board.legal_moves}
    assert {"Qa4d1", "Q1d1", "Qdd1"} <= sans == set(feen.read(board.fen()).record.legal_moves())


CROWDED = [
    "4k4/9/9/9/3G1G3/3GGG3/9/9/4K4 b G 1",
    "4k4/9/3S1S3/9/3SSS3/9/2N1N4/9/K8 b SN 1",
    "1k7/9/4+R4/9/+R8/9/2+B1+B4/9/8K b - 1",
    "8k/9/9/9/9/3+R+R4/9/+B7+B/4K4 b - 1",
    "4k4/3g1g3/4g4/2+p+p+p4/2+p6/9/9/9/4K4 w g 1",
    "k3r4/9/9/9/9/9/9/4G4/3GK4 b G 1",
]


def test_usi_equals_cshogis_and_the_other_spellings_tsshogis():
    sfens = [*CROWDED, *(sfen for _, sfen in list(shogi_games(5, plies=200))[::3])]
    moves = [sorted(map(cshogi.move_to_usi, cshogi.Board(sfen).legal_moves)) for sfen in sfens]
    theirs = in_node(positions=list(zip(sfens, moves, strict=True)))["positions"]
    for sfen, usis, spellings in zip(sfens, moves, theirs, strict=True):
        record, board = feen.read(sfen).record, cshogi.Board(sfen)
        assert spelt(record, "usi", "ki2", "kif", "csa") == dict(zip(usis, spellings, strict=True)), sfen
        assert (record.is_check, record.is_checkmate) == (board.is_check(), not usis)
        for usi, texts in list(zip(usis, spellings, strict=True))[:: 1 if sfen in CROWDED else 9]:
            board = cshogi.Board(sfen)
            board.push_usi(usi)
            assert {feen.to_sfen(record.play(text)) for text in (usi, *texts)} == {board.sfen()}, (
                sfen,
                texts,
            )


@pytest.mark.parametrize("name", ["kyotoshogi", "annanshogi"])
def test_lishogis_variants_equal_shogiops(name):
    for game in in_node(games=[name] * 4)["games"]:
        for sfen, legal, move, after in game:
            record = feen.read(sfen, game=name).record
            assert set(record.legal_moves("usi")) == set(legal), sfen
            assert feen.to_sfen(record.play(move)) == after
            for notation in record.game.notations:
                texts = record.legal_moves(notation)
                text = texts[record.legal_moves("usi").index(move)]
                assert (len(set(texts)), feen.to_sfen(record.play(text, notation=notation))) == (
                    len(legal),
                    after,
                )
