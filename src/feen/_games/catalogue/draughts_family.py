"""Draughts. The side that starts is at the bottom, so checkers's square 1 is g1."""

from dataclasses import replace
from typing import Any

from feen._board.endings import LOSS, Endings
from feen._board.game import Game, Markings
from feen._games.catalogue.defaults import CHESS
from feen._games.catalogue.variant import variant
from feen._games.draughts.draws import lone_king_on_eight, lone_king_on_ten
from feen._games.draughts.rules import KING, MAN, DraughtsRules

_PARENT = replace(
    CHESS, family="draughts", pieces={}, royal=(), _rules=DraughtsRules(), _style="D", _other_tokens={}
)
_ENDINGS = Endings(stalemate=LOSS, repetitions=3)
_ON_EIGHT = replace(_ENDINGS, by_history=(lone_king_on_eight,), move_limit=15)


def _draughts(
    id: str, title: str, size: int, *, black_starts: bool = False, by_letter: bool = False, **more: Any
) -> Game:
    half = size // 2
    men = ["m"] * (half - 1) + ["", ""] + ["M"] * (half - 1)
    ranks = [
        ((man + "1" if row % 2 else "1" + man) * half if man else str(size)) for row, man in enumerate(men)
    ]
    dark = tuple(square for square in range(size * size) if (square // size + square) % 2)
    markings = Markings(numbered=dark[::-1] if black_starts else dark, named_by_number=not by_letter)
    return variant(
        _PARENT,
        id,
        title,
        "/".join(ranks),
        add={MAN: ("man", ""), KING: ("king", "")},
        sides=("Black", "White") if black_starts else None,
        look={"face": "draught", "first_is_dark": black_starts, "markings": markings},
        **more,
    )


GAMES = (
    _draughts(
        "draughts",
        "International draughts",
        10,
        endings=replace(_ENDINGS, by_history=(lone_king_on_ten,), move_limit=25),
    ),
    _draughts(
        "checkers",
        "Checkers",
        8,
        black_starts=True,
        aliases="english-draughts",
        kings_fly=False,
        endings=replace(_ENDINGS, move_limit=40),
        takes_most=False,
    ),
    _draughts(
        "russian-draughts",
        "Russian draughts",
        8,
        by_letter=True,
        aliases="shashki",
        takes_most=False,
        crowns_in_passing=True,
        capture_sign=":",
        endings=_ON_EIGHT,
    ),
    _draughts("brazilian-draughts", "Brazilian draughts", 8, by_letter=True, endings=_ON_EIGHT),
)
