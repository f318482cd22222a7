"""Positions from games that Stockfish plays against itself.

Unlike random moves, these castle, trade pieces and give check about as often as people's games do.
"""

import random
import shutil
from functools import cache

import chess
import chess.engine
import chess.pgn

_STOCKFISH = shutil.which("stockfish") or "/usr/games/stockfish"
_RANDOM_PLIES = 4


@cache
def engine_games(count, chess960=False, plies=100):
    """Each game's last board. A search to a fixed depth gives the same games on every run."""
    rng, boards = random.Random(1), []
    with chess.engine.SimpleEngine.popen_uci(_STOCKFISH) as engine:
        for game in range(count):
            board = chess.Board.from_chess960_pos(rng.randrange(960)) if chess960 else chess.Board()
            while len(board.move_stack) < plies and not board.is_game_over():
                if len(board.move_stack) < _RANDOM_PLIES:
                    board.push(rng.choice(list(board.legal_moves)))
                else:
                    board.push(engine.play(board, chess.engine.Limit(depth=5), game=game).move)
            boards.append(board)
    return boards


def engine_positions(games, chess960=False):
    """Each distinct position, with the move that led to it and the one that was played next."""
    seen = set()
    for last in engine_games(games, chess960):
        board = last.root()
        for move, following in zip(last.move_stack, last.move_stack[1:], strict=False):
            board.push(move)
            if board.epd() not in seen:
                seen.add(board.epd())
                yield board, move, following


def engine_pgn(games):
    return "".join(f"{chess.pgn.Game.from_board(board)}\n\n" for board in engine_games(games))
