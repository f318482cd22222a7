"""Makruk and the other chess games of South-East Asia."""

from dataclasses import replace

from feen._board.betza import PAWN
from feen._board.endings import Endings
from feen._board.game import Look, Markings
from feen._board.small_rules.drops import DropRegion
from feen._board.small_rules.goals import last_check
from feen._board.small_rules.restrictions import ForcedDrop, KingStandsItsGround
from feen._games.catalogue.defaults import CHESS, CHESS_PIECES
from feen._games.catalogue.variant import variant
from feen._games.chess.material import no_attackers, too_few_to_mate
from feen._games.chess.pawns import SittuyinPromotion
from feen._games.chess.rules import ChessRules
from feen._games.chess.variants import Counting, FirstLeaps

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
        clocks=Counting("P"),
    ),
)
MAKRUK = variant(
    # Fairy-Stockfish has no promoted bia: it is a met.
    replace(_FAMILY, _other_tokens={"+P": "M"}),
    "makruk",
    "Makruk",
    "rnsmksnr/8/pppppppp/8/8/PPPPPPPP/8/RNSKMSNR",
    aliases="thaichess",
    promotions="M",
    promotion_zone=3,
    promotion_forced=3,
    endings=Endings(is_dead=too_few_to_mate, move_limit=0),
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
    move_rules=(FirstLeaps(),),
    clocks=Counting("P", "cambodian"),
)

GAMES = (
    MAKRUK,
    variant(
        MAKRUK,
        "makpong",
        "Makpong",
        move_rules=(KingStandsItsGround(),),
        endings=Endings(is_dead=no_attackers, move_limit=0),
    ),
    _CAMBODIAN,
    variant(
        _CAMBODIAN,
        "karouk",
        "Kar ouk",
        checks_to_win=1,
        endings=Endings((last_check,), is_dead=no_attackers, move_limit=0),
    ),
    variant(
        replace(MAKRUK, _other_tokens={"+P": "A"}),
        "ai-wok",
        "Ai-wok",
        "rnsaksnr/8/pppppppp/8/8/PPPPPPPP/8/RNSKASNR",
        remove="M",
        promotions="A",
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
        promotion_zone=0,
        drop_squares="*1-*3",
        move_rules=(
            DropRegion("R", "*1"),
            ForcedDrop(),
            SittuyinPromotion("P", "F", "a8 b7 c6 d5 e5 f6 g7 h8"),
        ),
        clocks=Counting("P", "asean"),
    ),
    variant(
        _FAMILY,
        "asean",
        "ASEAN chess",
        "rnbqkbnr/8/pppppppp/8/8/PPPPPPPP/8/RNBQKBNR",
        add={**CHESS_PIECES, "Q": ("queen", "F"), "B": ("bishop", "FfW")},
        look={"board": "chequered"},
        clocks=Counting("P", "asean", khon="B"),
    ),
)
