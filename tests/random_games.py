"""Seeded random games, played by other libraries. The oracle tests and the benchmarks share them."""

import random

import chess
import chess.engine
import chess.pgn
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


_WORDS = ["good", "a plan: f4", "Ünïcode ♘", "two\nlines", "(not a variation)", "1-0; $5"]


def annotated_games(count, plies=40, seed=1, variant="chess"):
    """python-chess's games, with variations, comments, glyphs, arrows, clocks and scores."""
    rng, games = random.Random(seed), []
    starts = [board.copy(stack=False) for _, board in chess_games(variant, 2, seed=seed)]
    for number in range(count):
        start = starts[0] if number % 2 else rng.choice(starts)
        game = chess.pgn.Game.from_board(start)
        game.headers.update(White="Ann", Black="Ben", Result=rng.choice(["1-0", "0-1", "1/2-1/2", "*"]))
        lines = [(game, start.copy(), plies)]
        for node, board, length in lines:
            while length and (legal := [move for move in board.legal_moves if not node.has_variation(move)]):
                if rng.random() < 0.12:
                    lines.append((node, board.copy(), min(length, 6) - 1))
                node, length = node.add_variation(rng.choice(legal)), length - 1
                board.push(node.move)
                _annotate(node, rng)
        games.append(game)
    return games


def _annotate(node, rng):
    if rng.random() < 0.2:
        node.comments = [rng.choice(_WORDS)]
    if node.starts_variation() and rng.random() < 0.3:
        node.starting_comments = [rng.choice(_WORDS)]
    if rng.random() < 0.15:
        node.nags = set(rng.sample([1, 2, 5, 10, 14, 17, 146], 2))
    if rng.random() < 0.1:
        squares = rng.choices(chess.SQUARES, k=3)
        color = rng.choice(["red", "green", "blue", "yellow"])
        node.set_arrows([(squares[0], squares[0]), chess.pgn.Arrow(*squares[1:], color=color)])
    if rng.random() < 0.3:
        node.set_clock(rng.randrange(5400))
    if rng.random() < 0.1:
        score = rng.choice([chess.engine.Cp(rng.randrange(-300, 300)), chess.engine.Mate(-3)])
        node.set_eval(chess.engine.PovScore(score, chess.WHITE))
