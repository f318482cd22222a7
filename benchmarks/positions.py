"""Distinct positions from seeded random games."""

from itertools import islice

import chess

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


def _first(cases):
    assert len(cases) >= COUNT
    return list(islice(cases.values(), COUNT))
