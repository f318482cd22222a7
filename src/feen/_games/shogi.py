"""Shogi and its handicaps."""

from feen._games.game import Game
from feen._notation.limits import Shape

_BELOW = "ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGK^GSNL"

# The second side gives up pieces, and moves first.
_HANDICAPS = {
    "lance": "lnsgk^gsn1/1r5b1",
    "right-lance": "1nsgk^gsnl/1r5b1",
    "bishop": "lnsgk^gsnl/1r7",
    "rook": "lnsgk^gsnl/7b1",
    "rook-lance": "lnsgk^gsn1/7b1",
    "2-piece": "lnsgk^gsnl/9",
    "4-piece": "1nsgk^gsn1/9",
    "6-piece": "2sgk^gs2/9",
    "8-piece": "3gk^g3/9",
    "10-piece": "4k^4/9",
}
_BASE = {"R": "rook", "B": "bishop", "G": "gold", "S": "silver", "N": "knight", "L": "lance", "P": "pawn"}

# What both sides own between them, kings aside.
FULL_SET = {"R": 2, "B": 2, "G": 4, "S": 4, "N": 4, "L": 4, "P": 18}


def _claims(letter: str, shape: Shape, abbrs: set[str]) -> bool:
    # S meant shogi before it meant Siamese.
    return letter == "S" and (shape == (9, 9) or not abbrs.isdisjoint("GL"))


SHOGI = Game(
    title="Japanese (shogi)",
    style="J",
    sides=("Sente", "Gote"),
    # In two rows of seven, each promoted piece is beside its plain one.
    pieces={**_BASE, "+R": "dragon", "+B": "horse", "K": "king"}
    | {f"+{abbr}": f"promoted {_BASE[abbr]}" for abbr in "SNL"}
    | {"+P": "tokin"},
    starts={"shogi": ("Shogi", f"lnsgk^gsnl/1r5b1/{_BELOW} / J/j")}
    | {
        f"shogi-{name}": (f"Shogi, {name} handicap", f"{top}/{_BELOW} / j/J")
        for name, top in _HANDICAPS.items()
    },
    face="wedge",
    characters={"K": "玉王", "R": "飛", "B": "角", "G": "金", "S": "銀", "N": "桂", "L": "香", "P": "歩"}
    | {"+R": "龍", "+B": "馬", "+S": "全", "+N": "圭", "+L": "杏", "+P": "と"},
    edge_labels=("987654321", "九八七六五四三二一"),
    drops=True,
    claims=_claims,
)
