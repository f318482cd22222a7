"""Engines' moves: UCI's `e2e4`, `e7e8q`, `N@f3` and `0000`, and USI's `7g7f`, `8h2b+` and `P*5e`."""

import re

from feen._formats.draft import Draft
from feen._formats.fen.xiangqi_moves import play_either_way
from feen._formats.playing import Moves, play_each
from feen._games.game import rules_on
from feen._games.moves import IllegalMoveError, Move
from feen._games.setup import Setup
from feen._games.shogi.rules import ShogiRules
from feen._games.xiangqi.rules import XiangqiRules
from feen._notation.coordinates import index_at

_UCI_SQUARE = "([a-z])([1-9][0-9]?)"
_USI_SQUARE = "([1-9][0-9]?)([a-z])"
_UCI = re.compile(f"(?:([A-Z])@|{_UCI_SQUARE}){_UCI_SQUARE}([a-zA-Z+]?)")
USI = re.compile(rf"(?:([A-Z])\*|{_USI_SQUARE}){_USI_SQUARE}(\+?)")


def play_moves(draft: Draft, setup: Setup, moves: Moves) -> Setup:
    """The setup after the moves, which may be the one given."""
    rules = rules_on(setup.game, setup.shape)
    if isinstance(rules, XiangqiRules):
        return play_either_way(draft, setup, moves)

    def play(setup: Setup, text: str) -> None:
        if rules.unplayable:
            move = Move()  # The rules refuse any move, with the reason, however it is written.
        elif isinstance(rules, ShogiRules):
            move = shogi_move(setup, text, draft.strict)
        else:
            move = chess_move(setup, text)
        rules.play(setup, move)

    play_each(draft, setup, moves, play)
    return setup


def chess_move(setup: Setup, text: str) -> Move:
    move = Move() if text == "0000" else _uci_move(setup, text)
    if move is None or move.kind == "+":
        raise IllegalMoveError('is not a chess move such as "e2e4", "e7e8q" or "N@f3"')
    return move


def shogi_move(setup: Setup, text: str, only_usi: bool = False) -> Move:
    move = _usi_move(setup, text)
    if move is None and not only_usi:
        move = _uci_move(setup, text)
    if move is None or (move.origin is not None and move.kind.isalpha()):
        raise IllegalMoveError('is not a shogi move such as "7g7f", "8h2b+" or "P*5e"')
    return move


def _uci_move(setup: Setup, text: str) -> Move | None:
    match = _UCI.fullmatch(text)
    if not match:
        return None
    dropped, *names, promotion = match.groups()
    squares = [
        index_at(setup.shape, 0, int(rank) - 1, ord(file) - ord("a"))
        for file, rank in (names[:2], names[2:])
        if file
    ]
    return _move(squares, dropped, promotion.upper())


def _usi_move(setup: Setup, text: str) -> Move | None:
    match = USI.fullmatch(text)
    if not match:
        return None
    dropped, *names, promotion = match.groups()
    squares = [usi_square(setup, int(file), rank) for file, rank in (names[:2], names[2:]) if file]
    return _move(squares, dropped, promotion)


def usi_square(setup: Setup, file: int, rank: str) -> int | None:
    """Files count from the right, and ranks from the top."""
    ranks, files = setup.shape
    return index_at(setup.shape, 0, ranks - 1 - (ord(rank) - ord("a")), files - file)


def _move(squares: list[int | None], dropped: str | None, promotion: str) -> Move | None:
    if None in squares or (dropped and promotion):
        return None
    if dropped:
        return Move(None, squares[0], dropped)
    return Move(squares[0], squares[1], promotion)
