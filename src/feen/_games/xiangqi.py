"""Xiangqi."""

from feen._games.game import Game

XIANGQI = Game(
    title="Chinese (xiangqi)",
    style="C",
    sides=("Red", "Black"),
    pieces={"G": "general", "A": "advisor", "E": "elephant", "H": "horse"}
    | {"R": "chariot", "C": "cannon", "P": "soldier"},
    royal="G",
    starts={"xiangqi": ("Xiangqi", "rheag^aehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAG^AEHR / C/c")},
    face="disc",
    board="lines",
    # Older material writes the soldier as S, and the style as X.
    characters={"G": "帥將", "A": "仕士", "E": "相象", "H": "傌馬", "R": "俥車", "C": "炮砲"}
    | {"P": "兵卒", "S": "兵卒"},
    claims=lambda letter, shape, abbrs: letter == "X",
)
