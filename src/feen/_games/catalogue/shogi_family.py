"""Shogi's relatives, from Fairy-Stockfish and lishogi."""

from dataclasses import replace
from typing import Any

from feen._board.cells import shape_of
from feen._board.check import LastKingCheck
from feen._board.endings import LOSS, WIN
from feen._board.game import Game
from feen._board.small_rules.goals import Extinction, Goal, last_check
from feen._board.small_rules.promotion import TurningOver
from feen._games.catalogue.defaults import SHOGI, shogi_markings
from feen._games.catalogue.variant import variant
from feen._games.shogi.rules import NoDoubledPawns, NoMateByPawnDrop


def _relative(
    id: str, title: str, start: str, own: str = "", stars: tuple[int, ...] = (), **settings: Any
) -> Game:
    """`own` has a line for each kind that is not shogi's: the kind, its character, its Betza and its name."""
    rows = [line.split(maxsplit=3) for line in own.strip().splitlines()]
    ranks, files = shape_of(start)
    look = {
        "characters": {**SHOGI._look.characters, **{kind: character for kind, character, *_ in rows}},
        "markings": shogi_markings(ranks, files, stars),
    }
    if rows:
        settings = {"has_usual_pieces": False, "has_usual_names": False, **settings}
    pieces = {kind: (name, betza) for kind, _, betza, name in rows}
    return variant(SHOGI, id, title, start, add=pieces, look=look, **settings)


_ALL = " ".join(kind for kind in SHOGI.pieces if len(kind) == 1)
_ENDINGS = SHOGI._rules.endings
_NO_LIMITS: dict[str, Any] = {"allows_dead_pieces": True, "move_rules": ()}
_KYOTO = """
    K 玉 K king
    L 香 fR lance
    +L と WfF tokin
    S 銀 FfW silver
    +S 角 B bishop
    N 桂 fN knight
    +N 金 WfF gold
    P 歩 fW pawn
    +P 飛 R rook
"""
_MICRO = """
    K 玉 K king
    B 角 B bishop
    +B と WfF tokin
    R 飛 R rook
    +R 金 WfF gold
    L 香 fR lance
    +L 銀 FfW silver
    P 歩 fW pawn
    +P 桂 fN knight
"""
_DOBUTSU = """
    L 獅 K lion
    G 麒 W giraffe
    E 象 F elephant
    C 雛 fW chick
    +C 鶏 WfF hen
"""
_TORI = """
    K 鵬 K phoenix
    F 鷹 FsfW falcon
    +F 鵰 KbRfBbF2 eagle
    C 鶴 FvW crane
    P 雉 bFfD pheasant
    L 左鶉 fRrbBlbF left quail
    R 右鶉 fRlbBrbF right quail
    S 燕 fW swallow
    +S 鴈 fAbD goose
"""
_YARI = """
    R 槍飛 frlR yari rook
    +R 飛 R rook
    B 槍角 fFfR yari bishop
    +B 槍金 WfFbR yari gold
    N 槍桂 fRffN yari knight
    +N 槍金 WfFbR yari gold
    P 歩 fW pawn
    +P 槍銀 fKbR yari silver
"""
_OKISAKI = """
    Q 妃 Q queen
    N 桂 N knight
    L 香 vR lance
"""
_SHO = """
    E 象 FsfW drunk elephant
    +E 太 K prince
"""
# A lion's, an eagle's and a falcon's two steps in one move are beyond Betza, which has only where they end.
_CHU = """
    N 獅 KNAD lion
    Q 奔 Q queen
    D 龍 RF dragon
    +D 鷲 RbBfFfA soaring eagle
    H 馬 BW horse
    +H 鷹 BsbRfWfD horned falcon
    R 飛 R rook
    +R 龍 RF dragon
    B 角 B bishop
    +B 馬 BW horse
    V 竪 vRW vertical mover
    +V 牛 BvR flying ox
    M 横 sRW side mover
    +M 猪 BsR free boar
    X 鳳 WA phoenix
    +X 奔 Q queen
    O 麒 FD kirin
    +O 獅 KNAD lion
    E 象 FsfW drunk elephant
    +E 太 K prince
    T 虎 FsbW blind tiger
    +T 鹿 vRK flying stag
    G 金 WfF gold
    +G 飛 R rook
    S 銀 FfW silver
    +S 竪 vRW vertical mover
    C 銅 vWfF copper
    +C 横 sRW side mover
    F 豹 FvW ferocious leopard
    +F 角 B bishop
    A 反 vR reverse chariot
    +A 鯨 vRbB whale
    L 香 fR lance
    +L 駒 vRfB white horse
    I 仲 vW go-between
    +I 象 FsfW drunk elephant
    P 歩 fW pawn
    +P と WfF tokin
"""
_NO_HANDS: dict[str, Any] = {"pockets": False, "captures_to_hand": False, "royal": "K +E"}

GAMES = (
    _relative(
        "minishogi",
        "Minishogi",
        "rbsgk/4p/5/P4/KGSBR",
        aliases="mini 5x5shogi",
        remove="N L",
        endings=replace(_ENDINGS, repetition=LOSS, repetition_is_absolute=True),
        promotion_zone=1,
    ),
    replace(
        _relative(
            "kyotoshogi",
            "Kyoto shogi",
            "p+nks+l/5/5/5/+LSK+NP",
            _KYOTO,
            aliases="kyoto",
            remove=_ALL,
            turning_over=TurningOver(),
            kif_names={kind: name for kind, name, *_ in map(str.split, _KYOTO.strip().splitlines())}
            | {"K": "玉 玉 王"},
            **_NO_LIMITS,
        ),
        _sfen_letters={"+L": "T", "+N": "G", "+P": "R", "+S": "B", "@L": "T", "@N": "G"},
    ),
    variant(
        SHOGI, "checkshogi", "Check shogi", checks_to_win=1, endings=replace(_ENDINGS, own=(last_check,))
    ),
    variant(
        SHOGI,
        "annanshogi",
        "Annan shogi",
        "lnsgkgsnl/1r5b1/p1ppppp1p/1p5p1/9/1P5P1/P1PPPPP1P/1B5R1/LNSGKGSNL",
        aliases="annan",
        has_usual_pieces=False,
        is_annan=True,
        allows_dead_pieces=True,
    ),
    _relative(
        "chushogi",
        "Chu shogi",
        "lfcsgekgscfl/a1b1txot1b1a/mvrhdqndhrvm/pppppppppppp/3i4i3/12/12/"
        "3I4I3/PPPPPPPPPPPP/MVRHDNQDHRVM/A1B1TOXT1B1A/LFCSGKEGSCFL",
        _CHU,
        stars=(4, 8),
        aliases="chu",
        remove="R B G S N L P",
        lion_captures=True,
        unplayable="its lions move twice",
        **_NO_HANDS,
    ),
    _relative(
        "shoshogi",
        "Sho shogi",
        "lnsgkgsnl/1r2e2b1/ppppppppp/9/9/9/PPPPPPPPP/1B2E2R1/LNSGKGSNL",
        _SHO,
        stars=(3, 6),
        check_rule=LastKingCheck(),
        **_NO_HANDS,
    ),
    _relative("judkins", "Judkins shogi", "rbnsgk/5p/6/6/P5/KGSNBR", remove="L", promotion_zone=2),
    _relative(
        "gorogoro", "Goro goro shogi", "sgkgs/5/1ppp1/1PPP1/5/SGKGS", remove="R B N L", promotion_zone=2
    ),
    _relative(
        "micro",
        "Micro shogi",
        "kb+r+l/p3/4/3P/+L+RBK",
        _MICRO,
        remove=_ALL,
        turning_over=TurningOver(only_on_capture=True),
        **_NO_LIMITS,
    ),
    _relative(
        "dobutsu",
        "Dobutsu shogi",
        "gle/1c1/1C1/ELG",
        _DOBUTSU,
        remove=_ALL,
        royal="L",
        royals_go_to_hand=True,
        promotion_zone=1,
        must_promote=True,
        check_rule=None,
        pocket_order="LCGE",
        endings=replace(
            _ENDINGS,
            own=(Extinction(("L",), "lion captured"), Goal(("L", "L"), "*4", "try", must_be_safe=True)),
            perpetual_check=0,
        ),
        kif_names={
            "L": "ライオン ラ らいおん 玉 王",
            "G": "きりん き キリン 麒麟 飛",
            "E": "ぞう ぞ ゾウ 象 像 角",
            "C": "ひよこ ひ ヒヨコ ひよ子 歩",
            "+C": "にわとり に ニワトリ 鶏 と",
        },
        **_NO_LIMITS,
    ),
    _relative(
        "torishogi",
        "Tori shogi",
        "rpckcpl/3f3/sssssss/2s1S2/SSSSSSS/3F3/LPCKCPR",
        _TORI,
        aliases="tori",
        remove=_ALL,
        promotion_zone=2,
        must_promote=True,
        move_rules=(NoDoubledPawns("S", most_on_a_file=2), NoMateByPawnDrop("S")),
        pocket_order="PRLCFS",
        endings=replace(_ENDINGS, repetition=WIN),
    ),
    _relative(
        "euroshogi",
        "EuroShogi",
        "1nbgkgn1/1r4b1/pppppppp/8/8/PPPPPPPP/1B4R1/1NGKGBN1",
        "N 桂 fNsW knight",
        remove="S L",
        must_promote=True,
        has_usual_names=True,
        pocket_order="NGPRB",
    ),
    _relative(
        "yarishogi",
        "Yari shogi",
        "rnnkbbr/7/ppppppp/7/7/7/PPPPPPP/7/RBBKNNR",
        _YARI,
        remove="G S L",
        move_rules=(NoDoubledPawns(),),
        pocket_order="RBNP",
        endings=replace(_ENDINGS, repetitions=3, perpetual_check=3),
    ),
    _relative(
        "okisakishogi",
        "Okisaki shogi",
        "lnsgkqgsnl/1r6b1/pppppppppp/10/10/10/10/PPPPPPPPPP/1B6R1/LNSGQKGSNL",
        _OKISAKI,
        pocket_order="LGPSQRBN",
    ),
)
