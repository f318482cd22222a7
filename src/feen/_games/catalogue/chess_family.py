"""Chess's relatives on its own board. Ids and letters are Fairy-Stockfish's."""

from dataclasses import replace
from typing import Any

from feen._board.check import DupleCheck
from feen._board.endings import DRAW, LOSS, WIN, Endings, second_side_wins
from feen._board.game import Markings
from feen._board.small_rules.counters import Clocks
from feen._board.small_rules.goals import ANY, Extinction, Goal
from feen._board.small_rules.neighbours import AtomicCheck, Explosions
from feen._board.small_rules.promotion import PromotionLimits
from feen._board.small_rules.regions import Confined
from feen._board.small_rules.restrictions import ForcedCapture, ForcedDrop, NoCaptureOfItsKind, NoChecks
from feen._board.small_rules.walls import Duck, Petrify
from feen._games.catalogue.defaults import CHESS, CRAZYHOUSE, THREE_CHECK
from feen._games.catalogue.variant import variant
from feen._games.chess.material import bishops_never_meet, no_attackers, too_few_to_explode
from feen._games.chess.rules import sign_meanings
from feen._games.chess.variants import Gating, Placement, ShatarMate

# The parent of the games in which some piece does not move as it does in chess.
FAIRY = variant(CHESS, "", "", has_usual_pieces=False)
# No castling and no double step.
OLD: dict[str, Any] = {"castling": False, "double_step": (), "en_passant": (), "signs": {}}
ODD_PAWNS: dict[str, Any] = {"two_square_en_passant": True}
COMPOUNDS = {"A": ("archbishop", "BN"), "C": ("chancellor", "RN")}


def facing(*ranks: str, between: str = "8/8/8/8") -> str:
    """A start in which the second side faces the first side's ranks, which are given from the back."""
    return "/".join([*(rank.lower() for rank in ranks), between, *reversed(ranks)])


def behind_pawns(back_rank: str, empty_ranks: int = 4) -> str:
    files = len(back_rank)
    return facing(back_rank, "P" * files, between="/".join([str(files)] * empty_ranks))


_CENTRE = Markings(goals=((3, 3), (3, 4), (4, 3), (4, 4)))
_KING_TAKEN = Extinction(("K",), "no king left")
_EXPLODED = Endings((Extinction(("K",), "explosion"),))
# The side that bares the other's king wins, unless its own is bared at once.
BARING = Endings((Extinction((ANY,), "bare king", left=1, against=2, has_reply=True),), stalemate=LOSS)
_GIVING_ALL = Endings((Extinction((ANY,), "no pieces left", WIN),), stalemate=WIN, is_dead=bishops_never_meet)
_GIVEAWAY = variant(
    CHESS,
    "giveaway",
    "Giveaway",
    royal="",
    check=False,
    promotions="QRBNK",
    move_rules=(ForcedCapture(),),
    endings=_GIVING_ALL,
)
_ANTICHESS = variant(_GIVEAWAY, "antichess", "Antichess", aliases="antichess960", castling=False)
_EXTINCTION = variant(
    CHESS,
    "extinction",
    "Extinction chess",
    check=False,
    promotions="QRBNK",
    endings=Endings((Extinction(tuple("KQRBNP")),)),
)
_ATOMIC = variant(
    FAIRY,
    "atomic",
    "Atomic",
    aliases="atomic960",
    endings=replace(_EXPLODED, is_dead=too_few_to_explode),
    explodes=True,
    move_rules=(Explosions(),),
    check_rule=AtomicCheck(),
)
_LOOP = variant(CRAZYHOUSE, "loop", "Loop chess", demotes=False, endings=CHESS._rules.endings)
_BUGHOUSE = variant(
    CRAZYHOUSE, "bughouse", "Bughouse", has_second_board=True, endings=Endings(stalemate=LOSS)
)
_SIDEWAYS = variant(
    FAIRY, "pawnsideways", "Sideways pawns", add={"P": ("pawn", "fsmWfceFifmnD")}, **ODD_PAWNS
)
_AMAZON = variant(
    FAIRY,
    "amazon",
    "Amazon chess",
    behind_pawns("RNBAKBNR"),
    remove="Q",
    add={"A": ("amazon", "QN")},
    promotions="ARBN",
)
_SEIRAWAN = variant(
    FAIRY,
    "seirawan",
    "Seirawan chess",
    CHESS._array + "[HEhe]",
    aliases="schess seirawan960",
    add={"H": ("hawk", "BN"), "E": ("elephant", "RN")},
    gates="BCDFGbcdfg",
    move_rules=(Gating(),),
    drop_squares="",
    promotions="QRBNEH",
)
_SHATRANJ = variant(
    FAIRY,
    "shatranj",
    "Shatranj",
    behind_pawns("RNBKQBNR"),
    add={"Q": ("ferz", "F"), "B": ("alfil", "A")},
    look={"board": "squares"},
    promotions="Q",
    endings=replace(BARING, move_limit=70),
    **OLD,
)
_PERFECT_PIECES = {"C": ("chancellor", "RN"), "M": ("minister", "BN"), "G": ("general", "QN")}
_SPARTANS = {
    "G": ("general", "RF"),
    "W": ("warlord", "BN"),
    "C": ("captain", "WD"),
    "L": ("lieutenant", "FAsmW"),
    "H": ("hoplite", "fmFfcWimA"),
}

WELL_KNOWN = (
    _ANTICHESS,
    _ATOMIC,
    variant(
        CHESS,
        "horde",
        "Horde",
        "rnbqkbnr/pppppppp/8/1PP2PP1/PPPPPPPP/PPPPPPPP/PPPPPPPP/PPPPPPPP",
        aliases="horde960",
        endings=Endings((Extinction((ANY,), "no pieces left"),)),
        double_step=(1, 2),
        first_rank_pawns="P",
    ),
    variant(
        CHESS,
        "kingofthehill",
        "King of the Hill",
        aliases="koth kingofthehill960",
        endings=Endings((Goal(("K", "K"), "d4-e5", "king of the hill"),)),
        look={"markings": _CENTRE},
    ),
    variant(
        CHESS,
        "racingkings",
        "Racing Kings",
        "8/8/8/8/8/8/krbnNBRK/qrbnNBRQ",
        aliases="racingkings960",
        endings=Endings((Goal(("K", "K"), "*8|*8", has_reply=True),)),
        forbids_checks=True,
        move_rules=(NoChecks(),),
        look={"markings": Markings(goals=tuple((file, 7) for file in range(8)))},
        castling=False,
    ),
    variant(
        FAIRY,
        "duck",
        "Duck chess",
        look={"wall": "duck"},
        check=False,
        walls=True,
        move_rules=(Duck(),),
        endings=Endings((_KING_TAKEN,), stalemate=WIN),
    ),
    _SEIRAWAN,
    _AMAZON,
)
GAMES = (
    # With chess's pieces
    variant(THREE_CHECK, "5check", "Five-check", checks_to_win=5),
    variant(
        CHESS, "armageddon", "Armageddon", endings=Endings(is_dead=no_attackers, tiebreak=second_side_wins)
    ),
    variant(CHESS, "nocastle", "No-castling chess", aliases="nocastling", castling=False),
    variant(CHESS, "raazuvaa", "Raazuvaa", **OLD),
    variant(CHESS, "torpedo", "Torpedo chess", double_step=(2, 3, 4, 5, 6), en_passant=(4, 5, 6, 7)),
    variant(CHESS, "misere", "Misère chess", royal="", endings=replace(CHESS._rules.endings, checkmate=WIN)),
    variant(
        CHESS,
        "losers",
        "Loser's chess",
        royal="",
        move_rules=(ForcedCapture(),),
        endings=Endings((Extinction((ANY,), "bare king", WIN, left=1),), checkmate=WIN, stalemate=WIN),
    ),
    _GIVEAWAY,
    variant(_ANTICHESS, "suicide", "Suicide chess", endings=replace(_GIVING_ALL, counts_pieces=True)),
    variant(
        _GIVEAWAY,
        "codrus",
        "Codrus",
        promotions="QRBN",
        endings=Endings((replace(_KING_TAKEN, verdict=WIN),), stalemate=WIN),
    ),
    _EXTINCTION,
    variant(
        _EXTINCTION,
        "kinglet",
        "Kinglet",
        royal="",
        promotions="K",
        endings=Endings((Extinction(("P",), "no pawns left"),)),
    ),
    variant(
        CHESS,
        "threekings",
        "Three kings",
        behind_pawns("KNBQKBNK"),
        check=False,
        castling=False,
        endings=Endings((Extinction(("K",), "king captured", left=2),)),
    ),
    variant(FAIRY, "coregal", "Coregal chess", royal="K Q"),
    variant(
        _ATOMIC, "nocheckatomic", "Atomic without check", check=False, kings_vanish=True, endings=_EXPLODED
    ),
    variant(
        _ATOMIC,
        "atomar",
        "Atomar",
        check=False,
        kings_vanish=True,
        move_rules=(Explosions(immune="K"), NoCaptureOfItsKind("K")),
        endings=Endings((_KING_TAKEN,)),
    ),
    variant(FAIRY, "berolina", "Berolina chess", add={"P": ("Berolina pawn", "mfFcfeWimfnA")}, **ODD_PAWNS),
    _SIDEWAYS,
    variant(
        FAIRY,
        "pawnback",
        "Backward pawns",
        add={"P": ("pawn", "fbmWfceFifmnD")},
        move_rules=(Confined("P", "*2-*8"),),
        clocks=Clocks(),
        **ODD_PAWNS,
    ),
    variant(
        _SIDEWAYS,
        "petrified",
        "Petrified chess",
        add={"K": ("king", "mK")},
        move_rules=(Petrify("QRBN"),),
        walls=True,
        kings_vanish=True,
        endings=Endings(),
    ),
    variant(
        FAIRY,
        "legan",
        "Legan chess",
        "knbrp3/bqpp4/npp5/rp1p3P/p3P1PR/5PPN/4PPQB/3PRBNK",
        add={"P": ("pawn", "mflFcflW")},
        promotion_squares="a5-a8 b8-d8",
        first_rank_pawns="Pp",
        **OLD,
    ),
    # With pockets
    _BUGHOUSE,
    _LOOP,
    variant(_LOOP, "chessgi", "Chessgi", first_rank_pawns="Pp"),
    variant(
        _BUGHOUSE,
        "koedem",
        "Koedem",
        royal="",
        check=False,
        move_rules=(ForcedDrop("K"),),
        endings=Endings((replace(_KING_TAKEN, against=2),), stalemate=LOSS),
    ),
    variant(CHESS, "pocketknight", "Pocket knight", CHESS._array + "[Nn]"),
    variant(
        CHESS,
        "placement",
        "Placement chess",
        "8/pppppppp/8/8/8/8/PPPPPPPP/8[KQRRBBNNkqrrbbnn]",
        drop_squares="*1",
        move_rules=(Placement(), ForcedDrop()),
    ),
    variant(_SEIRAWAN, "shouse", "S-House", captures_to_hand=True, drop_squares="**"),
    variant(
        FAIRY,
        "dragon",
        "Dragon chess",
        CHESS._array + "[Dd]",
        add={"D": ("dragon", "BN")},
        promotions="QDRBN",
        drop_squares="*1",
    ),
    # With other pieces
    variant(_AMAZON, "georgian", "Georgian chess", castling=False, en_passant=()),
    variant(
        FAIRY,
        "almost",
        "Almost chess",
        behind_pawns("RNBCKBNR"),
        remove="Q",
        add={"C": ("chancellor", "RN")},
        promotions="CRBN",
    ),
    variant(
        FAIRY,
        "sortofalmost",
        "Sort of almost chess",
        "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBCKBNR",
        add={"C": ("chancellor", "RN")},
        promotions="QCRBN",
        promotions_by_side=("CRBN", "QRBN"),
    ),
    variant(
        FAIRY,
        "chigorin",
        "Chigorin chess",
        "rbbqkbbr/pppppppp/8/8/8/8/PPPPPPPP/RNNCKNNR",
        add={"C": ("chancellor", "RN")},
        promotions="QCRBN",
        promotions_by_side=("CRN", "QRB"),
    ),
    variant(
        FAIRY,
        "knightmate",
        "Knightmate",
        behind_pawns("RMBQKBMR"),
        remove="N",
        add={"K": ("royal knight", "N"), "M": ("commoner", "K")},
        promotions="QRBM",
        # With a knight for a king, one bishop can mate.
        endings=Endings(is_dead=no_attackers),
    ),
    variant(
        FAIRY,
        "grasshopper",
        "Grasshopper chess",
        facing("RNBQKBNR", "G" * 8, "P" * 8, between="8/8"),
        add={"G": ("grasshopper", "gQ")},
        double_step=(),
        en_passant=(),
        promotions="QRBNG",
    ),
    variant(FAIRY, "nightrider", "Nightrider chess", add={"N": ("nightrider", "NN")}),
    variant(FAIRY, "hoppelpoppel", "Hoppel-Poppel", add={"N": ("knibis", "mNcB"), "B": ("biskni", "mBcN")}),
    variant(FAIRY, "newzealand", "New Zealand chess", add={"R": ("rookni", "mRcN"), "N": ("kniroo", "mNcR")}),
    variant(FAIRY, "paradigm", "Paradigm chess30", add={"B": ("dragon bishop", "BnN")}),
    variant(
        FAIRY,
        "perfect",
        "Perfect chess",
        behind_pawns("CMQGKBNR"),
        add=_PERFECT_PIECES,
        look={"figures": {"general": "amazon"}},
        partners="RC",
        signs=sign_meanings(partners="RC"),
        promotions="QGCMRBN",
    ),
    variant(
        FAIRY,
        "spartan",
        "Spartan chess",
        "lgkcckwl/hhhhhhhh/8/8/8/8/PPPPPPPP/RNBQKBNR",
        add=_SPARTANS,
        look={"figures": {"warlord": "archbishop"}},
        en_passant=(),
        other_pawns="H",
        promotions_by_side=("QRBN", "KGWLC"),
        move_rules=(PromotionLimits({"K": 2}),),
        check_rule=DupleCheck(),
        endings=Endings(),
    ),
    _SHATRANJ,
    variant(
        _SHATRANJ,
        "chaturanga",
        "Chaturanga",
        CHESS._array,
        endings=Endings(stalemate=LOSS, is_dead=no_attackers, move_limit=70),
    ),
    variant(
        FAIRY,
        "shatar",
        "Shatar",
        facing("RNBJKBNR", "PPP1PPPP", between="8/3p4/3P4/8"),
        remove="Q",
        add={"J": ("bers", "RF")},
        look={"figures": {"bers": "queen"}},
        promotions="J",
        endings=Endings((Extinction((ANY,), "bare king", DRAW, left=1),), checkmate=ShatarMate("N", "RJ")),
        **OLD,
    ),
    variant(
        FAIRY,
        "fairy",
        "Fairy chess",
        add={**COMPOUNDS, "S": ("silver", "FfW"), "F": ("ferz", "F"), "M": ("commoner", "K")},
    ),
)
