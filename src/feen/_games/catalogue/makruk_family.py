"""Makruk and the other chess games of South-East Asia."""

from dataclasses import replace

from feen._games.catalogue.entry import variant
from feen._games.catalogue.usual import CHESS, CHESS_PIECES
from feen._games.chess.rules import ChessRules
from feen._games.look import Look, Markings
from feen._games.movement.betza import PAWN

_FAMILY = replace(
    CHESS,
    family="makruk",
    pieces={},
    _style="S",
    _look=Look("figure"),
    _other_tokens={},
    _rules=ChessRules(
        has_usual_pieces=False,
        castling=False,
        double_step=(),
        en_passant=(),
        counting=True,
        pocket_order="KSFRN",
        unplayable="feen does not keep its count of the moves in an endgame",
    ),
)
MAKRUK = variant(
    # Fairy-Stockfish has no promoted bia: it is a met.
    replace(_FAMILY, _other_tokens={"+P": "M"}),
    "makruk",
    "Makruk",
    "rnsmksnr/8/pppppppp/8/8/PPPPPPPP/8/RNSKMSNR",
    aliases="thaichess",
    add={
        "K": ("khun", "K"),
        "M": ("met", "F"),
        "S": ("khon", "FfW"),
        "N": ("ma", "N"),
        "R": ("ruea", "R"),
        "P": ("bia", PAWN),
        "+P": ("promoted bia", "F"),
    },
)
_CAMBODIAN = variant(
    MAKRUK,
    "cambodian",
    "Ouk chaktrang",
    aliases="oukchatrang",
    add={
        "K": ("ang", "K"),
        "M": ("neang", "F"),
        "S": ("koul", "FfW"),
        "N": ("ses", "N"),
        "R": ("tuuk", "R"),
        "P": ("trey", PAWN),
        "+P": ("promoted trey", "F"),
    },
    look={
        "figures": {"ang": "khun", "neang": "met", "koul": "khon", "ses": "ma", "tuuk": "ruea", "trey": "bia"}
        | {"promoted trey": "promoted bia"}
    },
    gates="DEde",
)

GAMES = (
    MAKRUK,
    variant(MAKRUK, "makpong", "Makpong"),
    _CAMBODIAN,
    variant(_CAMBODIAN, "karouk", "Kar ouk", checks_to_win=1),
    variant(
        replace(MAKRUK, _other_tokens={"+P": "A"}),
        "ai-wok",
        "Ai-wok",
        "rnsaksnr/8/pppppppp/8/8/PPPPPPPP/8/RNSKASNR",
        remove="M",
        add={"A": ("ai-wok", "RNF")},
        look={"figures": {"ai-wok": "met"}},
    ),
    variant(
        _FAMILY,
        "sittuyin",
        "Sittuyin",
        "8/8/4pppp/pppp4/4PPPP/PPPP4/8/8[KFRRSSNNkfrrssnn]",
        aliases="burmesechess",
        add={
            "K": ("king", "K"),
            "F": ("general", "F"),
            "S": ("elephant", "FfW"),
            "N": ("horse", "N"),
            "R": ("chariot", "R"),
            "P": ("pawn", PAWN),
        },
        look={"figures": {"general": "ferz"}, "markings": Markings(diagonals=True)},
        sides=("Red", "Black"),
        promotions="F",
    ),
    variant(
        _FAMILY,
        "asean",
        "ASEAN chess",
        "rnbqkbnr/8/pppppppp/8/8/PPPPPPPP/8/RNBQKBNR",
        add={**CHESS_PIECES, "Q": ("queen", "F"), "B": ("bishop", "FfW")},
        look={"board": "chequered"},
    ),
)
