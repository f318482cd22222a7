"""Chess's relatives on boards of other sizes."""

from dataclasses import replace
from typing import Any

from feen._board.rules import Rules
from feen._board.small_rules.promotion import PromotionLimits
from feen._games.catalogue.chess_family import BARING, COMPOUNDS, FAIRY, ODD_PAWNS, OLD, behind_pawns, facing
from feen._games.catalogue.defaults import CHESS
from feen._games.catalogue.variant import variant

_ON_RANK_3: dict[str, Any] = {"double_step": (3,), "en_passant": (5,)}
_WIZARDS = {"C": ("champion", "DAW"), "W": ("wizard", "CF")}
_WOLVES = {
    "W": ("wolf", "RN"),
    "F": ("fox", "BN"),
    "S": ("sergeant", "fKifmnD"),
    "N": ("nightrider", "NN"),
    "E": ("elephant", "NNQ"),
}
_OFF_THE_PLANE = replace(
    CHESS, _rules=Rules(CHESS._rules.signs, unplayable="its board is not flat, with ranks and files")
)


def _ten(*ranks: str) -> str:
    return facing(*ranks, "P" * 10, between="10/10/10/10")


_CAPABLANCA = variant(
    FAIRY,
    "capablanca",
    "Capablanca chess",
    behind_pawns("RNABQKBCNR"),
    aliases="capa",
    add=COMPOUNDS,
    castled_files=(8, 2),
    promotions="QCARBN",
)
_GRAND_SET = {"Q": 1, "C": 1, "A": 1, "R": 2, "B": 2, "N": 2}
_GRAND = variant(
    FAIRY,
    "grand",
    "Grand chess",
    _ten("R8R", "1NBQKCABN1"),
    add={"A": ("cardinal", "BN"), "C": ("marshal", "RN")},
    castling=False,
    promotions="QCARBN",
    promotion_zone=3,
    move_rules=(PromotionLimits(_GRAND_SET),),
    **_ON_RANK_3,
)

WELL_KNOWN = (_CAPABLANCA,)
GAMES = (
    variant(
        _CAPABLANCA, "capahouse", "Capahouse", aliases="capahouse960", pockets=True, captures_to_hand=True
    ),
    variant(_CAPABLANCA, "caparandom", "Capablanca random chess", aliases="capablanca960", shuffled=True),
    variant(_CAPABLANCA, "gothic", "Gothic chess", behind_pawns("RNBQCKABNR")),
    variant(_CAPABLANCA, "embassy", "Embassy chess", behind_pawns("RNBQKCABNR"), castled_files=(7, 1)),
    variant(
        FAIRY,
        "janus",
        "Janus chess",
        behind_pawns("RJNBKQBNJR"),
        add={"J": ("janus", "BN")},
        castled_files=(8, 1),
        promotions="QJRBN",
    ),
    variant(
        FAIRY,
        "centaur",
        "Royal court",
        behind_pawns("RCNBQKBNCR"),
        add={"C": ("centaur", "KN")},
        castled_files=(8, 2),
        promotions="QCRBN",
    ),
    variant(
        FAIRY,
        "gustav3",
        "Gustav III's chess",
        facing("ARNBQKBNRA", "*PPPPPPPP*", between="*8*/*8*/*8*/*8*"),
        add={"A": ("adjutant", "QN")},
        walls=True,
        castled_files=(7, 3),
        promotions="QARBN",
    ),
    variant(
        FAIRY,
        "modern",
        "Modern chess",
        "rnbqkmbnr/ppppppppp/9/9/9/9/9/PPPPPPPPP/RNBMKQBNR",
        add={"M": ("minister", "BN")},
        promotions="QMRBN",
    ),
    variant(
        FAIRY,
        "chancellor",
        "Chancellor chess",
        behind_pawns("RNBQKCNBR", 5),
        add={"C": ("chancellor", "RN")},
        promotions="QCRBN",
    ),
    variant(
        FAIRY,
        "courier",
        "Courier chess",
        facing("RNEBMK1WBENR", "1PPPPP1PPPP1", between="6f5/p5p4p/P5P4P/6F5"),
        remove="Q",
        add={
            "B": ("courier", "B"),
            "E": ("alfil", "A"),
            "F": ("ferz", "F"),
            "M": ("man", "K"),
            "W": ("wazir", "W"),
        },
        promotions="F",
        endings=BARING,
        **OLD,
    ),
    _GRAND,
    variant(
        _GRAND,
        "opulent",
        "Opulent chess",
        _ten("RW6WR", "CLBNQKNBLA"),
        add={**COMPOUNDS, "N": ("knight", "NW"), "W": ("wizard", "CF"), "L": ("lion", "FDH")},
        promotions="QCARBNWL",
        move_rules=(PromotionLimits({**_GRAND_SET, "W": 2, "L": 2}),),
    ),
    variant(
        FAIRY,
        "tencubed",
        "TenCubed chess",
        _ten("2CWAMWC2", "1RNBQKBNR1"),
        add={"A": ("archbishop", "BN"), "M": ("marshal", "RN"), **_WIZARDS},
        castling=False,
        promotions="QMA",
        **_ON_RANK_3,
    ),
    variant(
        FAIRY,
        "shako",
        "Shako",
        _ten("C8C", "ERNBQKBNRE"),
        add={"E": ("elephant", "FA"), "C": ("cannon", "mRcpR")},
        castling_rank=2,
        castled_files=(7, 3),
        promotions="QRBNCE",
        **_ON_RANK_3,
    ),
    variant(
        FAIRY,
        "omicron",
        "Omicron chess",
        facing("W**********W", "*CRNBQKBNRC*", "*PPPPPPPPPP*", between="*10*/*10*/*10*/*10*"),
        add=_WIZARDS,
        walls=True,
        castling_rank=2,
        castled_files=(8, 4),
        promotions="QRBNCW",
        promotion_zone=2,
        promotion_forced=2,
        **_ON_RANK_3,
    ),
    variant(
        FAIRY,
        "troitzky",
        "Troitzky chess",
        facing("****QK****", "**RNBBNR**", "*PPPPPPPP*", between="*8*/10/10/*8*"),
        walls=True,
        castling=False,
        promotion_squares="a6 b8 c9 d9 e10 f10 g9 h9 i8 j6",
        **_ON_RANK_3,
    ),
    variant(
        FAIRY,
        "wolf",
        "Wolf chess",
        "qwfrbbnk/pssppssp/1pp2pp1/8/8/8/8/1PP2PP1/PSSPPSSP/KNBBRFWQ",
        add={**_WOLVES, "+P": ("elephant", "NNQ")},
        look={"figures": {"wolf": "chancellor", "fox": "archbishop"}},
        castling=False,
        double_step=(),
        double_step_squares="*2 b3 c3 f3 g3",
        other_pawns="S",
        promotions="QWFRB",
        en_passant=(4, 5),
        **ODD_PAWNS,
    ),
    variant(
        FAIRY, "losalamos", "Los Alamos chess", behind_pawns("RNQKNR", 2), remove="B", promotions="QRN", **OLD
    ),
    variant(FAIRY, "gardner", "Gardner's minichess", behind_pawns("RNBQK", 1), **OLD),
    variant(_OFF_THE_PLANE, "chess-1d", "One-dimensional chess", "KNR2rnk"),
    variant(
        _OFF_THE_PLANE,
        "raumschach",
        "Raumschach",
        "rnknr/ppppp/5/5/5//buqbu/ppppp/5/5/5//5/5/5/5/5//5/5/5/PPPPP/BUQBU//5/5/5/PPPPP/RNKNR",
        # Betza's notation is for flat boards, and a unicorn always changes its layer.
        add={"U": ("unicorn", "")},
    ),
)
