"""The ways of writing a move. Each module has one, in both directions."""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from feen._games.board import Board
from feen._games.move_notations.notation import Notation
from feen._games.movement.generator import Ply
from feen._games.movement.move import IllegalMoveError, Move
from feen._wording import listed

if TYPE_CHECKING:  # What loads on first use, for PyInstaller to find.
    from feen._games.move_notations import (  # noqa: F401
        chinese,
        csa,
        gomoku,
        gtp,
        iccs,
        ki2,
        kif,
        othello,
        pdn,
        san,
        sgf,
        uci,
        usi,
        wxf,
    )

NAMES: tuple[str, ...] = ("uci", "san", "ki2", "kif", "csa", "usi", "wxf", "chinese", "iccs")
NAMES += ("gtp", "gomoku", "sgf", "pdn", "othello")


@cache
def notation_named(name: str) -> Notation:
    """One of `NAMES`. It is loaded when it is first needed."""
    notation: Notation = import_module(f"{__name__}.{name}").NOTATION
    return notation


def play_text(board: Board, text: str, names: Sequence[str], previous: Move | None = None) -> Ply:
    """The legal move in the first of these notations that gives one. Otherwise the first one's reason."""
    refusal = None
    for name in names:
        try:
            if ply := notation_named(name).read(board, text, previous):
                return ply
        except IllegalMoveError as error:
            refusal = refusal or error
    if refusal:
        raise refusal
    examples = dict.fromkeys(f'"{notation_named(name).example}"' for name in names)
    family = "" if board.game.family in ("other", "go") else f" {board.game.family}"
    raise IllegalMoveError(f"is not a{family} move such as {listed(list(examples), 'or')}")
