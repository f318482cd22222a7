"""The games that a text is taken for with no note."""

from feen._board.betza import PAWN
from feen._board.endings import Endings
from feen._board.game import Game, Look, Markings
from feen._board.small_rules.goals import last_check
from feen._board.small_rules.regions import Confined, MovesFrom
from feen._games.catalogue.variant import betza_of, names_of, variant
from feen._games.chess.material import no_attackers, too_few_to_mate
from feen._games.chess.rules import ChessRules, sign_meanings
from feen._games.shogi.rules import ShogiRules
from feen._games.xiangqi.rules import GeneralsNeverFace, XiangqiRules

_NUMERALS = (*"一二三四五六七八九十", "十一", "十二")


def shogi_markings(ranks: int, files: int, stars: tuple[int, ...] = ()) -> Markings:
    return Markings(
        stars=tuple((file, rank) for file in stars for rank in stars),
        files=tuple(str(number) for number in range(files, 0, -1)),
        ranks=_NUMERALS[:ranks][::-1],
    )


CHESS_PIECES = {
    "K": ("king", "K"),
    "Q": ("queen", "Q"),
    "R": ("rook", "R"),
    "B": ("bishop", "B"),
    "N": ("knight", "N"),
    "P": ("pawn", PAWN),
}
CHESS = Game(
    id="chess",
    title="Chess",
    family="chess",
    shape=(8, 8),
    pieces=names_of(CHESS_PIECES),
    _betza=betza_of(CHESS_PIECES),
    royal=("K",),
    pockets=False,
    aliases=("normal", "standard", "fromPosition"),
    _rules=ChessRules(sign_meanings()),
    _look=Look("figure", "chequered"),
    _style="W",
    _side_names=("White", "Black"),
    _array="rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR",
    _other_tokens={"+K": "K", "+K^": "K"},
)
CHESS960 = variant(CHESS, "fischerandom", "Chess960", aliases="fischerrandom frc freestyle", shuffled=True)
CRAZYHOUSE = variant(
    CHESS,
    "crazyhouse",
    "Crazyhouse",
    aliases="zh crazyhouse960",
    pockets=True,
    captures_to_hand=True,
    endings=Endings(is_dead=too_few_to_mate, move_limit=0),
)
THREE_CHECK = variant(
    CHESS,
    "3check",
    "Three-check",
    aliases="3check960",
    checks_to_win=3,
    endings=Endings((last_check,), is_dead=no_attackers),
)

GOLD = "WfF"
# In two rows of seven, each promoted piece is beside its plain one.
_SHOGI_PIECES = {
    "R": ("rook", "R"),
    "B": ("bishop", "B"),
    "G": ("gold", GOLD),
    "S": ("silver", "FfW"),
    "N": ("knight", "fN"),
    "L": ("lance", "fR"),
    "P": ("pawn", "fW"),
    "+R": ("dragon", "RF"),
    "+B": ("horse", "BW"),
    "K": ("king", "K"),
    "+S": ("promoted silver", GOLD),
    "+N": ("promoted knight", GOLD),
    "+L": ("promoted lance", GOLD),
    "+P": ("tokin", GOLD),
}
SHOGI = Game(
    id="shogi",
    title="Shogi",
    family="shogi",
    shape=(9, 9),
    pieces=names_of(_SHOGI_PIECES),
    _betza=betza_of(_SHOGI_PIECES),
    royal=("K",),
    pockets=True,
    aliases=("hirate",),
    _rules=ShogiRules(),
    _look=Look(
        "wedge",
        characters={"K": "玉 王", "R": "飛", "B": "角", "G": "金", "S": "銀", "N": "桂", "L": "香", "P": "歩"}
        | {"+R": "龍", "+B": "馬", "+S": "全", "+N": "圭", "+L": "杏", "+P": "と"},
        jewelled="王 玉",
        markings=shogi_markings(9, 9, stars=(3, 6)),
    ),
    _style="J",
    _side_names=("Sente", "Gote"),
    _array="lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL",
    _other_tokens={"K^'": "K"},
)

PALACE = "d1-f3"
_XIANGQI_PIECES = {
    "G": ("general", "W"),
    "A": ("advisor", "F"),
    "E": ("elephant", "nA"),
    "H": ("horse", "nN"),
    "R": ("chariot", "R"),
    "C": ("cannon", "mRcpR"),
    "P": ("soldier", "fW"),
}
XIANGQI = Game(
    id="xiangqi",
    title="Xiangqi",
    family="xiangqi",
    shape=(10, 9),
    pieces=names_of(_XIANGQI_PIECES),
    _betza=betza_of(_XIANGQI_PIECES),
    royal=("G",),
    pockets=False,
    aliases=("chinesechess",),
    _rules=XiangqiRules(
        move_rules=(
            Confined("G A", PALACE),
            Confined("E", "*1-*5"),
            MovesFrom("P", "sW", "*6-*10"),
            GeneralsNeverFace(),
        )
    ),
    _look=Look(
        "disc",
        "lines",
        characters={"G": "帥 將", "A": "仕 士", "E": "相 象", "H": "傌 馬", "R": "俥 車", "C": "炮 砲"}
        | {"P": "兵 卒", "S": "兵 卒"},
        markings=Markings(
            palaces=((4, 1), (4, 8)),
            posts=(
                (1, 2),
                (7, 2),
                (1, 7),
                (7, 7),
                *((file, rank) for file in range(0, 9, 2) for rank in (3, 6)),
            ),
            river=("楚河", "漢界"),
            files=tuple("123456789"),
            first_side_files=_NUMERALS[:9][::-1],
        ),
    ),
    _style="C",
    _side_names=("Red", "Black"),
    _array="rheagaehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAGAEHR",
    _fen_letters={"G": "K", "E": "B", "H": "N"},
    # Older material writes the soldier as S, and with + once it has crossed the river.
    _other_tokens={"+P": "P", "S": "P", "+S": "P"},
)

GAMES = (CHESS, CHESS960, CRAZYHOUSE, THREE_CHECK, SHOGI, XIANGQI)
# The games that their own notations mean unless something says otherwise.
PLAIN_GAMES = (CHESS, SHOGI, XIANGQI)
# What the editor starts with.
DEFAULT_GAME = CHESS
