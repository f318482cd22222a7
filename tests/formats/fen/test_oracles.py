"""Conversions checked against python-chess, cshogi, python-shogi and pyffish."""

import random
import re
from collections import Counter

import chess
import pyffish
import pytest
import shogi

import feen
from tests.random_games import chess_games, shogi_games


def expected_token(board, square):
    piece = board.piece_at(square)
    if piece is None:
        return None
    sign = ""
    if piece.piece_type == chess.KING:
        return "-" * board.is_attacked_by(not piece.color, square) + piece.symbol() + "^"
    if chess.BB_SQUARES[square] & board.clean_castling_rights():
        turned = board.copy(stack=False)
        turned.turn, turned.ep_square = piece.color, None
        sign = "+" if any(turned.generate_castling_moves(to_mask=chess.BB_SQUARES[square])) else "-"
    if piece.piece_type == chess.PAWN:
        if chess.square_rank(square) == (1 if piece.color else 6):
            sign = "+"
        elif board.has_legal_en_passant() and square == board.ep_square + (-8 if board.turn else 8):
            sign = "-"
    return sign + piece.symbol()


def check_chess(board):
    position = feen.from_fen(board.fen(en_passant="fen"))
    tokens = [position[name] and str(position[name]) for name in chess.SQUARE_NAMES]
    assert tokens == [expected_token(board, square) for square in chess.SQUARES], board.fen()
    counters = {"halfmove_clock": board.halfmove_clock, "fullmove_number": board.fullmove_number}
    assert feen.to_fen(position, **counters) == board.fen().replace("~", "").replace("[]", "")
    assert feen.from_fen(board.shredder_fen()) == position
    assert feen.write(position, "fen").notes == ()
    return position, tokens


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse"])
def test_chess_games(variant):
    seen = Counter()
    for start, board in chess_games(variant, 40):
        position, tokens = check_chess(board)
        seen.update(token.upper() for token in tokens if token)
        moves = " ".join(move.uci() for move in board.move_stack)
        assert feen.read(f"position fen {start} moves {moves}").position == position, moves
    assert all(seen[marker] for marker in ("-K^", "+R", "-R", "+P", "-P"))


def test_crowded_castling_and_en_passant():
    """Scattered attackers reach the pins and shielded squares that games seldom do."""
    rng = random.Random(2)
    for _ in range(3000):
        board = chess.Board(None, chess960=True)
        left, king, right = sorted(rng.sample(range(8), 3))
        file = rng.randrange(7)
        placed = {rng.randrange(24): rng.choice("qrbnN") for _ in range(3)}
        placed |= {rng.choice([*range(24, 32), *range(40, 56)]): "k", rng.randrange(24, 32): "R"}
        placed |= {left: "R", king: "K", right: "R", 24 + file: "P", 25 + file: "p"}
        placed.pop(8 + file, None), placed.pop(16 + file, None)
        board.set_piece_map({square: chess.Piece.from_symbol(symbol) for square, symbol in placed.items()})
        board.turn, board.ep_square = chess.BLACK, 16 + file
        board.castling_rights = chess.BB_SQUARES[left] | chess.BB_SQUARES[right]
        kings_touch = board.king(False) is None or chess.square_distance(board.king(False), king) < 2
        # python-chess assumes that a check on the side to move came from the last move.
        if not kings_touch and not board.is_check():
            check_chess(board)


def test_every_chess960_start():
    for number in range(960):
        assert feen.chess960_position(number) == check_chess(chess.Board.from_chess960_pos(number))[0]


def test_shogi_games():
    for moves, sfen in shogi_games(25):
        position = feen.from_sfen(sfen)
        assert feen.to_sfen(position, move_number=len(moves) + 1) == sfen == shogi.Board(sfen).sfen()
        assert feen.read("position startpos moves " + " ".join(moves)).position == position


def from_zero(moves):
    return re.sub(r"\d+", lambda rank: str(int(rank[0]) - 1), moves)


def test_xiangqi_games():
    rng = random.Random(1)
    start = pyffish.start_fen("xiangqi")
    for _ in range(4):
        fen, moves = start, []
        while len(moves) < 60 and (legal := sorted(pyffish.legal_moves("xiangqi", fen, []))):
            moves.append(rng.choice(legal))
            fen = pyffish.get_fen("xiangqi", fen, moves[-1:])
            clock, number = map(int, fen.split()[-2:])
            position = feen.from_xiangqi_fen(fen)
            assert feen.to_xiangqi_fen(position, halfmove_clock=clock, fullmove_number=number) == fen
        from_one = " ".join(moves)
        assert feen.read(f"position fen {start} moves {from_one}").position == position
        assert feen.read(f"position startpos moves {from_zero(from_one)}", "xiangqi").position == position


def test_one_xiangqi_move_is_never_misread_and_seldom_ambiguous():
    rng, fen, outcomes = random.Random(3), pyffish.start_fen("xiangqi"), Counter()
    for _ in range(30):
        legal = sorted(pyffish.legal_moves("xiangqi", fen, []))
        for move in legal:
            expected = feen.from_xiangqi_fen(pyffish.get_fen("xiangqi", fen, [move]))
            for spelling in (move, from_zero(move)):
                try:
                    outcomes[feen.from_xiangqi_fen(f"{fen} moves {spelling}") == expected] += 1
                except feen.FeenError as error:
                    outcomes[error.code] += 1
        fen = pyffish.get_fen("xiangqi", fen, [rng.choice(legal)])
    assert set(outcomes) == {True, "Ambiguous"}
    assert outcomes["Ambiguous"] < outcomes[True] / 25


def test_makruk_start():
    assert (
        str(feen.start_position("makruk")).replace("^", "").split()[0]
        == pyffish.start_fen("makruk").split()[0]
    )
