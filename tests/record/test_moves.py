"""A game's start, a move's parts, and what attacks a square."""

import pickle
import random

import chess
import cshogi
import pyffish
import pytest

import feen
from tests.helpers import CHESS_FEN, SHOGI_SFEN, refusal
from tests.random_games import chess_games

PLAYABLE = [game for game in feen.games() if game.notations]


def parts(move):
    return move.origin, move.target, move.piece, move.captured, move.promotion


@pytest.mark.parametrize("name", ["chess", "atomic", "3check", "seirawan", "crazyhouse", "horde", "makruk"])
def test_a_start_is_fairy_stockfishs(name):
    record = feen.start(name)
    # The order of a pocket means nothing.
    expected = pyffish.start_fen(name).replace("HEhe", "EHeh")
    assert (record.game.id, feen.write(record, "fairy").text) == (name, expected)


def test_a_start_is_what_an_engine_means_by_startpos():
    for game in feen.games():
        assert feen.start(game) == feen.start(game.id)
        if len(game.shape) < 3:
            assert feen.start(game) == feen.read("startpos", game=game).record, game.id
    assert (feen.to_fen(feen.start("chess")), feen.to_sfen(feen.start("Shogi"))) == (CHESS_FEN, SHOGI_SFEN)
    assert feen.start("3check").checks_left == (3, 3)


def test_a_handicap_starts_with_the_second_side():
    record = feen.start("shogi-rook").play("3c3d")
    assert feen.to_sfen(record) == "lnsgkgsnl/7b1/pppppp1pp/6p2/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 2"
    assert feen.start("chess-vs-shogi").position == feen.start_position("chess-vs-shogi")


def test_a_start_needs_a_name_that_is_known():
    assert "did you mean atomic" in refusal(feen.start, "atomik").message
    with pytest.raises(TypeError, match="a game's name"):
        feen.start(960)


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse", "atomic"])
def test_moves_and_attackers_equal_python_chesss(variant):
    for _, board in list(chess_games(variant, 3, plies=120, seed=3))[::3]:
        record = feen.read(board.fen(), game=variant).record
        for move in board.legal_moves:
            uci, symbol = board.uci(move), lambda kind: chess.Piece(kind, board.turn).symbol()  # noqa: B023
            taken = board.piece_at(move.to_square) if board.is_capture(move) else None
            taken = chess.Piece(chess.PAWN, not board.turn) if board.is_en_passant(move) else taken
            assert parts(record.move(uci)) == (
                None if move.drop else uci[:2],
                uci[2:4],
                symbol(move.drop or board.piece_type_at(move.from_square)),
                taken and taken.symbol(),
                move.promotion and symbol(move.promotion),
            )
            assert record.move(board.san(move)).text("uci") == uci
        for square, name in enumerate(chess.SQUARE_NAMES):
            both = board.attackers(chess.WHITE, square) | board.attackers(chess.BLACK, square)
            assert record.attackers(name) == set(map(chess.square_name, both))


def test_shogis_moves_equal_cshogis():
    def name(square):
        return "ihgfedcba"[square // 9] + str(9 - square % 9)

    def piece(kind, is_first):
        letter = cshogi.PIECE_SYMBOLS[kind]
        return letter.upper() if is_first else letter

    rng, board, record = random.Random(1), cshogi.Board(), feen.start("shogi")
    for ply in range(150):
        moves, is_first = list(board.legal_moves), ply % 2 == 0
        for move in moves:
            is_drop, taken = cshogi.move_is_drop(move), cshogi.move_cap(move)
            usi = cshogi.move_to_usi(move)
            kind = board.piece_type(cshogi.move_from(move)) if not is_drop else None
            mover = piece(kind, is_first) if kind else usi[0] if is_first else usi[0].lower()
            assert parts(record.move(usi, "usi")) == (
                None if is_drop else name(cshogi.move_from(move)),
                name(cshogi.move_to(move)),
                mover,
                piece(taken, not is_first) if taken else None,
                "+" + mover if cshogi.move_is_promotion(move) else None,
            )
        if not moves:
            break
        board.push(move := rng.choice(moves))
        record = record.play(cshogi.move_to_usi(move))


@pytest.mark.parametrize("game", PLAYABLE, ids=lambda game: game.id)
def test_a_move_names_what_is_on_the_board_in_every_game(game):
    rng, record = random.Random(2), feen.start(game)
    for _ in range(6):
        if not (texts := record.legal_moves()):
            break
        move, pieces = record.move(text := rng.choice(texts)), record.pieces()
        assert (move.text(), str(move), pickle.loads(pickle.dumps(move))) == (text, text, move)
        assert move.origin is None or pieces[move.origin] == move.piece
        assert move.captured is None or move.captured in pieces.values()
        assert record.attackers(move.target or 0) <= pieces.keys()
        record = record.play(text)


@pytest.mark.parametrize(
    ("game", "text", "written", "expected"),
    [
        ("chess", "4k3/8/8/3pP3/8/8/8/4K3 w - d6 0 2", "exd6", ("e5", "d6", "P", "p", None)),
        ("chess", "4k3/8/8/8/8/8/1p6/R3K3 b - - 0 1", "bxa1=N", ("b2", "a1", "p", "R", "n")),
        ("chess", "4k3/8/8/8/8/8/8/R3K2R w KQ - 0 1", "O-O-O", ("e1", "c1", "K", None, None)),
        ("chess960", "4k3/8/8/8/8/8/8/R3K2R w KQ - 0 1", "O-O", ("e1", "h1", "K", None, None)),
        ("atomic", "r3k3/1P6/8/8/8/8/8/4K3 w - - 0 1", "bxa8=Q", ("b7", "a8", "P", "r", "Q")),
        ("seirawan", "4k3/8/8/8/8/8/8/4K2R[H] w KE - 0 1", "h1e1h", ("e1", "g1", "K", None, None)),
        ("seirawan", "startpos", "g1f3h", ("g1", "f3", "N", None, None)),
        ("duck", "startpos", "e2e4,e4e5", ("e2", "e4", "P", None, None)),
        ("janggi", "startpos", "e2e2", (None, None, None, None, None)),
        ("go9", "(;SZ[9]AB[ba]AW[aa]PL[B])", "A8", (None, "a8", "S", "s", None)),
        ("go9", "(;SZ[9]AB[ba]AW[aa]PL[W])", "J1", (None, "i1", "s", None, None)),
        ("go9", "startpos", "pass", (None, None, None, None, None)),
        ("flipello", "startpos", "f5", (None, "f4", "P", None, None)),
        ("draughts", "W:W32:B28,K19", "32x14", ("d4", "h8", "M", "+m", None)),
        ("draughts", "W:W7:B45", "7-1", ("c9", "b10", "M", None, "+M")),
    ],
)
def test_the_parts_of_unusual_moves(game, text, written, expected):
    assert parts(feen.read(text, game=game).record.move(written)) == expected


def test_a_move_is_a_value():
    start = feen.start("chess")
    move = start.move("Nf3")
    assert {move, start.move("g1f3"), start.play("e4", "e5").move("Nf3")} == {move}
    assert move not in (start.move("Nh3"), feen.start("atomic").move("Nf3"), "Nf3")
    with pytest.raises(AttributeError):
        move.target = "h3"
    with pytest.raises(TypeError, match=r"record\.move"):
        feen.Move()
    with pytest.raises(TypeError, match=r"pass its \.text\(\)"):
        start.play(move)


def test_bad_moves_squares_and_notations_are_refused():
    start = feen.start("chess")
    assert refusal(start.move, "e5").code == refusal(start.move, "e4", "uci").code == "InvalidMove"
    assert 'no notation "usi"' in refusal(start.move("e4").text, "usi").message
    assert refusal(start.attackers, "i9").message == 'this board has no square "i9": it runs from a1 to h8'
    assert refusal(feen.Record(feen.parse("Z1 / Z/z")).attackers, "a").code == "UnknownMoves"


@pytest.mark.parametrize("name", ["xiangqi", "janggi", "shogi", "grand"])
def test_whatever_fairy_stockfish_can_capture_is_attacked(name):
    rng, record = random.Random(4), feen.start(name)
    for _ in range(25):
        moves = pyffish.legal_moves(name, feen.write(record, "fairy").text, [])
        for move in map(record.move, moves):
            assert not move.captured or move.origin in record.attackers(move.target)
        record = record.play(rng.choice(moves), notation="uci")


def test_a_cannon_needs_one_screen_and_a_horse_a_free_leg():
    start = feen.start("xiangqi")
    # The cannon on b3 has the other on b8 as its screen, and the elephant on c1 blocks the horse.
    assert (start.attackers("b9"), start.attackers("b7")) == ({"b3"}, set())
    assert (start.attackers("c3"), start.attackers("d2")) == ({"b1"}, set())


def test_a_general_attacks_only_the_other_along_a_file():
    record = feen.read("4k4/9/9/9/9/9/9/9/9/4K4 w - - 0 1", game="xiangqi").record
    assert [record.attackers(square) for square in ("e10", "e9", "e5")] == [{"e1"}, {"e10"}, set()]


def test_janggis_cannon_does_not_attack_a_cannon():
    record = feen.read("c8/4k4/9/9/p8/9/9/9/3K5/C8 w - - 0 1", game="janggi").record
    assert (record.attackers("a10"), record.attackers("a9")) == (set(), {"a1"})


def test_a_piece_in_annan_shogi_attacks_as_the_one_behind_it():
    record = feen.read("k8/9/9/9/9/9/4P4/4B4/8K b - 1", game="annanshogi").record
    assert (record.attackers("g5"), record.attackers("e4")) == ({"e3"}, set())


@pytest.mark.parametrize("game", ["go9", "draughts", "flipello"])
def test_nothing_attacks_a_square_where_no_piece_captures_by_moving_onto_it(game):
    record = feen.start(game)
    assert not any(map(record.attackers, range(record.position.square_count)))
