"""Distinct positions from seeded games."""

import random
from itertools import islice

import chess
import chess.pgn
import pyffish

import feen
from benchmarks.real_play import engine_positions
from tests.random_games import chess_games, shogi_games

COUNT = 3000
GAMES = 40


def chess_cases():
    """Each FEN, with the two squares of the move that led to it. Every double step is in its FEN."""
    cases = [
        [board.fen(en_passant="fen"), chess.square_name(move.from_square), chess.square_name(move.to_square)]
        for board, move, _ in engine_positions(GAMES)
    ]
    assert len(cases) >= COUNT
    return cases[:COUNT]


def en_passant_fens(count):
    """In each, a pawn can be taken en passant. Engines seldom allow that, so these are from random games."""
    fens = {}
    for _, board in chess_games("chess", 100 * count, plies=60):
        if board.has_legal_en_passant():
            fens[board.epd()] = board.fen()
            if len(fens) == count:
                break
    return list(fens.values())


def chess960_fens():
    """Those that still have a right to castle, with the rooks' files as their letters."""
    boards = (board for board, _, _ in engine_positions(GAMES, chess960=True))
    return [board.shredder_fen() for board in boards if board.castling_rights]


def epd_lines(count):
    lines = (
        board.epd({"bm": [following], "id": f"test {number}"})
        for number, (board, _, following) in enumerate(engine_positions(GAMES))
    )
    return list(islice(lines, count))


def crazyhouse_fens(count):
    return list(islice({board.fen(): None for _, board in chess_games("crazyhouse", count // 50, 80)}, count))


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
