"""Seeded random games, played by other libraries. The oracle tests and the benchmarks share them."""

import random

import chess
import chess.variant
import cshogi


def chess_games(variant, games, plies=120, seed=1):
    """Yield (start FEN, board) after each move. The board is reused."""
    rng = random.Random(seed)
    for _ in range(games):
        if variant == "chess960":
            board = chess.Board.from_chess960_pos(rng.randrange(960))
        else:
            board = chess.variant.CrazyhouseBoard() if variant == "crazyhouse" else chess.Board()
        start = board.fen()
        while len(board.move_stack) < plies and (moves := list(board.legal_moves)):
            # Purely random play hardly ever castles or takes en passant.
            special = [move for move in moves if board.is_castling(move) or board.is_en_passant(move)]
            board.push(rng.choice(special if special and rng.random() < 0.4 else moves))
            yield start, board


def shogi_games(games, plies=120, seed=1):
    """Yield (USI moves so far, SFEN) after each move."""
    rng = random.Random(seed)
    for _ in range(games):
        board, played = cshogi.Board(), []
        while len(played) < plies and (moves := sorted(map(cshogi.move_to_usi, board.legal_moves))):
            played.append(rng.choice(moves))
            board.push_usi(played[-1])
            yield played, board.sfen()
