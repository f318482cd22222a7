"""Makruk and the other chess games of South-East Asia."""

from dataclasses import replace

from feen._games.catalogue.entry import variant
from feen._games.catalogue.usual import CHESS
from feen._games.chess.rules import ChessRules
from feen._games.look import Look, Markings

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
    add={"K": "khun", "M": "met", "S": "khon", "N": "ma", "R": "ruea", "P": "bia", "+P": "promoted bia"},
)
_CAMBODIAN = variant(
    MAKRUK,
    "cambodian",
    "Ouk chaktrang",
    aliases="oukchatrang",
    add={"K": "ang", "M": "neang", "S": "koul", "N": "ses", "R": "tuuk", "P": "trey", "+P": "promoted trey"},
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
        add={"A": "ai-wok"},
        look={"figures": {"ai-wok": "met"}},
    ),
    variant(
        _FAMILY,
        "sittuyin",
        "Sittuyin",
        "8/8/4pppp/pppp4/4PPPP/PPPP4/8/8[KFRRSSNNkfrrssnn]",
        aliases="burmesechess",
        add={"K": "king", "F": "general", "S": "elephant", "N": "horse", "R": "chariot", "P": "pawn"},
        look={"figures": {"general": "ferz"}, "markings": Markings(diagonals=True)},
        sides=("Red", "Black"),
        promotions="F",
    ),
    variant(
        _FAMILY,
        "asean",
        "ASEAN chess",
        "rnbqkbnr/8/pppppppp/8/8/PPPPPPPP/8/RNBQKBNR",
        add=CHESS.pieces,
        look={"board": "chequered"},
    ),
)
