"""Sashité's ōgi and xiongqi, which play on chess's board, against it and against each other."""

from dataclasses import replace

from feen._board.game import Look
from feen._games.catalogue.defaults import CHESS, GOLD, SHOGI, XIANGQI
from feen._games.catalogue.variant import variant
from feen._games.chess.rules import sign_meanings
from feen._games.sanki.rules import SankiRules

RULES = SankiRules(sign_meanings(kings="KG", pawns="PFS"), promotions="QTERBN")
_PARENT = replace(CHESS, family="sanki", pieces={}, _rules=RULES, _other_tokens={})

OGI = variant(
    replace(
        _PARENT,
        _style="J",
        _look=Look("wedge", characters={**SHOGI._look.characters, "I": "姫", "F": "歩", "T": "と"}),
    ),
    "ogi",
    "Ōgi",
    "rnbikbnr/ffffffff/8/8/8/8/FFFFFFFF/RNBIKBNR",
    add={
        "K": ("king", "K"),
        "I": ("princess", "BN"),
        "R": ("rook", "R"),
        "B": ("bishop", "B"),
        "N": ("knight", "N"),
        "F": ("fu", "fWifmnD"),
        "T": ("tokin", GOLD),
    },
    sides=SHOGI._side_names,
    pockets=True,
    captures_to_hand=True,
    promotions="T",
    demotions={"T": "F"},
    # Every captured piece comes back, so no position is dead.
    endings=replace(RULES.endings, is_dead=None),
)
XIONGQI = variant(
    replace(
        _PARENT,
        _style="C",
        _look=Look("disc", characters={**XIANGQI._look.characters, "E": "妃 后", "B": "雄 熊", "N": "傌 馬"}),
    ),
    "xiongqi",
    "Xiongqi",
    "rnbegbnr/ssssssss/8/8/8/8/SSSSSSSS/RNBEGBNR",
    add={
        "G": ("general", "mWcR"),
        "E": ("empress", "RN"),
        "R": ("chariot", "R"),
        "B": ("bear", "B"),
        "N": ("knight", "N"),
        "S": ("soldier", "fWifmnD"),
    },
    royal="G",
    sides=XIANGQI._side_names,
    promotions="ERBN",
)
# What the style O means: an earlier ōgi, with shogi's pieces and signs.
EARLY_OGI = variant(
    replace(SHOGI, _style="O"),
    "",
    "",
    add={"I": ("princess", "BN"), "+I": ("promoted princess", "BNW")},
    look={"characters": {**SHOGI._look.characters, "I": "姫", "+I": "妃"}},
)

GAMES = (OGI, XIONGQI)
