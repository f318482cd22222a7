"""Shogi's relatives, from Fairy-Stockfish and lishogi."""

from dataclasses import replace
from typing import Any

from feen._games.catalogue.entry import variant
from feen._games.catalogue.usual import SHOGI, shogi_markings
from feen._games.cells import shape_of
from feen._games.game import Game


def _relative(
    id: str, title: str, start: str, own: str = "", stars: tuple[int, ...] = (), **settings: Any
) -> Game:
    """`own` has a line for each kind that is not shogi's: the kind, its character and its name."""
    rows = [line.split(maxsplit=2) for line in own.strip().splitlines()]
    ranks, files = shape_of(start)
    look = {
        "characters": {**SHOGI._look.characters, **{kind: character for kind, character, _ in rows}},
        "markings": shogi_markings(ranks, files, stars),
    }
    if rows:
        settings["has_usual_pieces"] = False
    return variant(SHOGI, id, title, start, add={kind: name for kind, _, name in rows}, look=look, **settings)


_ALL = " ".join(kind for kind in SHOGI.pieces if len(kind) == 1)
_TURNS_OVER = "its pieces turn over as they move"
_KYOTO = """
    K 玉 king
    L 香 lance
    +L と tokin
    S 銀 silver
    +S 角 bishop
    N 桂 knight
    +N 金 gold
    P 歩 pawn
    +P 飛 rook
"""
_MICRO = """
    K 玉 king
    B 角 bishop
    +B と tokin
    R 飛 rook
    +R 金 gold
    L 香 lance
    +L 銀 silver
    P 歩 pawn
    +P 桂 knight
"""
_DOBUTSU = """
    L 獅 lion
    G 麒 giraffe
    E 象 elephant
    C 雛 chick
    +C 鶏 hen
"""
_TORI = """
    K 鵬 phoenix
    F 鷹 falcon
    +F 鵰 eagle
    C 鶴 crane
    P 雉 pheasant
    L 左鶉 left quail
    R 右鶉 right quail
    S 燕 swallow
    +S 鴈 goose
"""
_YARI = """
    R 槍飛 yari rook
    +R 飛 rook
    B 槍角 yari bishop
    +B 槍金 yari gold
    N 槍桂 yari knight
    +N 槍金 yari gold
    P 歩 pawn
    +P 槍銀 yari silver
"""
_SHO = """
    E 象 drunk elephant
    +E 太 prince
"""
_CHU = """
    N 獅 lion
    Q 奔 queen
    D 龍 dragon
    +D 鷲 soaring eagle
    H 馬 horse
    +H 鷹 horned falcon
    R 飛 rook
    +R 龍 dragon
    B 角 bishop
    +B 馬 horse
    V 竪 vertical mover
    +V 牛 flying ox
    M 横 side mover
    +M 猪 free boar
    X 鳳 phoenix
    +X 奔 queen
    O 麒 kirin
    +O 獅 lion
    E 象 drunk elephant
    +E 太 prince
    T 虎 blind tiger
    +T 鹿 flying stag
    G 金 gold
    +G 飛 rook
    S 銀 silver
    +S 竪 vertical mover
    C 銅 copper
    +C 横 side mover
    F 豹 ferocious leopard
    +F 角 bishop
    A 反 reverse chariot
    +A 鯨 whale
    L 香 lance
    +L 駒 white horse
    I 仲 go-between
    +I 象 drunk elephant
    P 歩 pawn
    +P と tokin
"""
_NO_HANDS: dict[str, Any] = {"pockets": False, "captures_to_hand": False, "royal": "K +E"}

GAMES = (
    _relative(
        "minishogi",
        "Minishogi",
        "rbsgk/4p/5/P4/KGSBR",
        aliases="mini 5x5shogi",
        remove="N L",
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
            unplayable=_TURNS_OVER,
        ),
        _sfen_letters={"+L": "T", "+N": "G", "+P": "R", "+S": "B", "@L": "T", "@N": "G"},
    ),
    variant(SHOGI, "checkshogi", "Check shogi", checks_to_win=1),
    variant(
        SHOGI,
        "annanshogi",
        "Annan shogi",
        "lnsgkgsnl/1r5b1/p1ppppp1p/1p5p1/9/1P5P1/P1PPPPP1P/1B5R1/LNSGKGSNL",
        aliases="annan",
        has_usual_pieces=False,
        dead_ranks={},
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
        **_NO_HANDS,
    ),
    _relative("judkins", "Judkins shogi", "rbnsgk/5p/6/6/P5/KGSNBR", remove="L", promotion_zone=2),
    _relative(
        "gorogoro", "Goro goro shogi", "sgkgs/5/1ppp1/1PPP1/5/SGKGS", remove="R B N L", promotion_zone=2
    ),
    _relative("micro", "Micro shogi", "kb+r+l/p3/4/3P/+L+RBK", _MICRO, remove=_ALL, unplayable=_TURNS_OVER),
    _relative(
        "dobutsu",
        "Dobutsu shogi",
        "gle/1c1/1C1/ELG",
        _DOBUTSU,
        remove=_ALL,
        royal="L",
        royals_go_to_hand=True,
        promotion_zone=1,
        pocket_order="LCGE",
    ),
    _relative(
        "torishogi",
        "Tori shogi",
        "rpckcpl/3f3/sssssss/2s1S2/SSSSSSS/3F3/LPCKCPR",
        _TORI,
        aliases="tori",
        remove=_ALL,
        promotion_zone=2,
        dead_ranks={"S": 1},
        pocket_order="PRLCFS",
    ),
    _relative(
        "euroshogi",
        "EuroShogi",
        "1nbgkgn1/1r4b1/pppppppp/8/8/PPPPPPPP/1B4R1/1NGKGBN1",
        remove="S L",
        has_usual_pieces=False,
        dead_ranks={"P": 1},
        pocket_order="NGPRB",
    ),
    _relative(
        "yarishogi",
        "Yari shogi",
        "rnnkbbr/7/ppppppp/7/7/7/PPPPPPP/7/RBBKNNR",
        _YARI,
        remove="G S L",
        dead_ranks={"P": 1},
        pocket_order="RBNP",
    ),
    _relative(
        "okisakishogi",
        "Okisaki shogi",
        "lnsgkqgsnl/1r6b1/pppppppppp/10/10/10/10/PPPPPPPPPP/1B6R1/LNSGQKGSNL",
        "Q 妃 queen",
        dead_ranks={"P": 1},
        pocket_order="LGPSQRBN",
    ),
)
