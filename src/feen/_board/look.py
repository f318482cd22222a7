"""What a game's board and pieces look like. The pictures know these terms, and no game."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

# A place on the board as (file, rank), from 0 at a1.
Point = tuple[int, int]


@dataclass(frozen=True)
class Markings:
    """What is printed on a board of the game's own size."""

    # Dots on these points, or on the lower left corner of these squares.
    stars: tuple[Point, ...] = ()
    # Crossed diagonals around these points, and small corners around those.
    palaces: tuple[Point, ...] = ()
    posts: tuple[Point, ...] = ()
    # The words in a river across the middle, left and right.
    river: tuple[str, str] | None = None
    diagonals: bool = False
    # Squares that are goals.
    goals: tuple[Point, ...] = ()
    # The players' own names for the files, from file a, and the ranks, from rank 1.
    files: tuple[str, ...] = ()
    ranks: tuple[str, ...] = ()
    # Where each side counts the files its own way, `files` is the second side's and this is the first's.
    first_side_files: tuple[str, ...] = ()
    # The squares that have numbers, from number 1, and whether the players call them by those.
    numbered: tuple[int, ...] = ()
    named_by_number: bool = False


@dataclass(frozen=True)
class Look:
    face: Literal["figure", "wedge", "disc", "octagon", "stone", "draught", "letter"] = "letter"
    board: Literal["chequered", "squares", "lines", "felt"] = "squares"
    # Kind to character, or to the first side's and the second's with a space between.
    characters: Mapping[str, str] = field(default_factory=dict)
    # The royal piece's character without and with `'`, in a position that tells the two kings apart so.
    jewelled: str = ""
    # Piece's name to figure, where the figure has another name.
    figures: Mapping[str, str] = field(default_factory=dict)
    # The figure that stands for a wall, if it is not a block.
    wall: str = ""
    # Whether the first side has the dark pieces.
    first_is_dark: bool = False
    markings: Markings = Markings()
