"""Xiangqi's relatives, and janggi."""

from dataclasses import replace

from feen._board.endings import two_passes
from feen._board.game import Markings
from feen._board.small_rules.regions import Confined, MovesFrom
from feen._board.small_rules.restrictions import NoChecks
from feen._games.catalogue.defaults import PALACE, XIANGQI
from feen._games.catalogue.variant import variant
from feen._games.xiangqi.rules import (
    Bikjang,
    CannonsBlockCannons,
    GeneralsNeverFace,
    JanggiPoints,
    Passing,
    bikjang_accepted,
)

_PALACE_LINES = "d1 f1 e2 d3 f3 d8 f8 e9 d10 f10"
_ALONG_THE_LINES = {"G": "F", "A": "F", "R": "B", "C": "pB", "P": "fF"}
_WITHOUT_BIKJANG = (
    *(MovesFrom(kind, betza, _PALACE_LINES, _PALACE_LINES) for kind, betza in _ALONG_THE_LINES.items()),
    Confined("G A", PALACE),
    CannonsBlockCannons(),
    Passing(),
)
_CASUAL = replace(XIANGQI._rules.endings, by_history=(two_passes,))
_TRADITIONAL = replace(_CASUAL, by_history=(bikjang_accepted, two_passes))
_POINTS = JanggiPoints({"R": 13, "C": 7, "H": 5, "E": 3, "A": 3, "P": 2})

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
    has_red_side=False,
    move_rules=(*_WITHOUT_BIKJANG, Bikjang()),
    endings=replace(_TRADITIONAL, tiebreak=_POINTS),
    has_usual_pieces=False,
)

GAMES = (
    JANGGI,
    variant(JANGGI, "janggicasual", "Janggi, casual rules", move_rules=_WITHOUT_BIKJANG, endings=_CASUAL),
    variant(
        JANGGI,
        "janggimodern",
        "Janggi, modern rules",
        move_rules=_WITHOUT_BIKJANG,
        endings=replace(_CASUAL, tiebreak=_POINTS, move_limit=100, repetitions=4, perpetual_check=4),
    ),
    variant(JANGGI, "janggitraditional", "Janggi, traditional rules", endings=_TRADITIONAL),
    variant(
        XIANGQI,
        "minixiangqi",
        "Minixiangqi",
        "rchghcr/p1ppp1p/7/7/7/P1PPP1P/RCHGHCR",
        remove="A E",
        move_rules=(Confined("G", "c1-e3"), GeneralsNeverFace()),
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
        endings=replace(XIANGQI._rules.endings, is_dead=None),
        drop_squares="*1-*5",
        # A piece is dropped only where it could have gone.
        move_rules=(
            *XIANGQI._rules.move_rules,
            Confined("A", "d1 f1 e2 d3 f3"),
            Confined("E", "c1 g1 a3 e3 i3 c5 g5"),
            Confined("P", "*6-*10 a4-a5 c4-c5 e4-e5 g4-g5 i4-i5"),
            NoChecks(only_drops=True),
        ),
    ),
)
