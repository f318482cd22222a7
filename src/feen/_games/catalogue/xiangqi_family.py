"""Xiangqi's relatives, and janggi."""

from dataclasses import replace

from feen._games.catalogue.entry import variant
from feen._games.catalogue.usual import XIANGQI
from feen._games.look import Markings

JANGGI = variant(
    replace(XIANGQI, family="janggi", _style="K", _other_tokens={}),
    "janggi",
    "Janggi",
    "rhea1aehr/4g4/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/4G4/RHEA1AEHR",
    aliases="koreanchess",
    add={"A": ("guard", "W"), "E": ("elephant", "nZ"), "C": ("cannon", "pR"), "P": ("soldier", "fsW")},
    sides=("Cho", "Han"),
    look={
        "face": "octagon",
        "characters": {"G": "楚 漢", "A": "士", "E": "象", "H": "馬", "R": "車", "C": "包", "P": "卒 兵"},
        "markings": replace(XIANGQI._look.markings, river=None, files=(), first_side_files=()),
    },
    passes=True,
    has_usual_pieces=False,
)

GAMES = (
    JANGGI,
    variant(JANGGI, "janggicasual", "Janggi, casual rules"),
    variant(JANGGI, "janggimodern", "Janggi, modern rules"),
    variant(JANGGI, "janggitraditional", "Janggi, traditional rules"),
    variant(
        XIANGQI,
        "minixiangqi",
        "Minixiangqi",
        "rchghcr/p1ppp1p/7/7/7/P1PPP1P/RCHGHCR",
        remove="A E",
        add={"P": ("soldier", "fsW")},
        has_usual_pieces=False,
        look={"markings": Markings(palaces=((3, 1), (3, 5)))},
    ),
    variant(
        XIANGQI,
        "manchu",
        "Manchu chess",
        "rheagaehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/9/9/M1EAGAE2",
        add={"M": ("banner", "RcpRnN")},
        has_usual_pieces=False,
        look={"characters": {**XIANGQI._look.characters, "M": "旗"}},
    ),
    variant(
        XIANGQI,
        "supply",
        "Supply chess",
        pockets=True,
        has_second_board=True,
        unplayable="captures go to another board",
    ),
)
