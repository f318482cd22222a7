"""A new game as a form has it. `designer/form.py` makes the game."""

from dataclasses import dataclass
from typing import Literal

# A king can be in check, and a pawn promotes on the last rank.
Role = Literal["piece", "king", "pawn"]


@dataclass(eq=False, repr=False)
class PieceDesign:
    letter: str
    name: str
    # A figure's name, or "" to draw the letter.
    look: str
    betza: str
    role: Role
    # Its setting in the design's `definition`, such as "rook", or "" for a piece that was added.
    slot: str = ""


@dataclass(eq=False, repr=False)
class Design:
    title: str
    files: int
    ranks: int
    pieces: tuple[PieceDesign, ...]
    # FEN's board, or "" to have the pieces laid out.
    start: str
    double_step: bool
    drops: bool
    # The variants.ini that the form was filled from. Whatever the form cannot show is kept from it.
    definition: str = ""
