"""Distinct positions from seeded random games."""

import random
from itertools import islice

import chess
import chess.pgn
import pyffish

import feen
from tests.random_games import chess_games, shogi_games

COUNT = 3000


def chess_cases():
    """Each FEN, with the two squares of the move that led to it."""
    cases = {}
    for _, board in chess_games("chess", 40):
        move = board.peek()
        squares = [chess.square_name(move.from_square), chess.square_name(move.to_square)]
        cases.setdefault(board.epd(), [board.fen(), *squares])
    return _first(cases)


def shogi_cases():
    """SFENs in which a piece is in hand."""
    return _first({sfen.rpartition(" ")[0]: sfen for _, sfen in shogi_games(60) if " - " not in sfen})


def distinct_fens(count):
    fens = {}
    for _, board in chess_games("chess", count):
        fens.setdefault(board.epd(), board.fen())
        if len(fens) == count:
            break
    return list(fens.values())


def pgn_games(count, plies=120):
    boards = {id(board): board for _, board in chess_games("chess", count, plies)}
    return "".join(f"{chess.pgn.Game.from_board(board)}\n\n" for board in boards.values())


def fairy_positions(game, count, plies=100):
    rng, fens = random.Random(1), []
    while len(fens) < count:
        fen = pyffish.start_fen(game)
        for _ in range(plies):
            if moves := sorted(pyffish.legal_moves(game, fen, [])):
                fen = pyffish.get_fen(game, fen, [rng.choice(moves)])
                fens.append(fen)
    return fens[:count]


def scattered(position, count):
    """The same pieces on other squares."""
    rng, squares = random.Random(1), position.squares
    for _ in range(count):
        yield feen.Position(
            position.shape, rng.sample(squares, len(squares)), first_style=position.first_style
        )


def _first(cases):
    assert len(cases) >= COUNT
    return list(islice(cases.values(), COUNT))
