"""Sound texts for the fuzzers to damage. Each uses as much of its format as it can."""

import json

_BOARD = [[{} for _ in range(9)] for _ in range(9)]
_BOARD[0][0], _BOARD[1][2] = {"color": 1, "kind": "OU"}, {"color": 0, "kind": "TO"}


def _move(color, piece, origin, target, **more):
    squares = {name: {"x": at // 10, "y": at % 10} for name, at in (("from", origin), ("to", target)) if at}
    return {"move": {"color": color, "piece": piece, **squares, **more}}


_TIME = {"now": {"m": 0, "s": 3}, "total": {"h": 0, "m": 1, "s": 3}}
_JKF_GAME = {
    "header": {"先手": "A", "手合割": "平手"},
    "initial": {"preset": "HIRATE"},
    "moves": [
        {"comments": ["start"]},
        _move(0, "FU", 77, 76) | {"time": _TIME, "comments": ["a", "&b"]},
        _move(1, "FU", 33, 34) | {"forks": [[_move(1, "KI", 41, 52, relative="L"), {"special": "CHUDAN"}]]},
        _move(0, "KA", 88, 22, promote=True, capture="KA"),
        _move(1, "GI", 31, 22, same=True),
        _move(0, "KA", 0, 45),
        {"special": "TORYO"},
    ],
}
_JKF_PROBLEM = {
    "header": {},
    "initial": {"preset": "OTHER", "data": {"color": 0, "board": _BOARD, "hands": [{"KI": 1}, {"FU": 17}]}},
    "moves": [{}, _move(0, "KI", 0, 12), {"special": "TSUMI"}],
}
RECORDS = {
    "sgf game": "(;GM[1]FF[4]CA[UTF-8]SZ[9]HA[2]KM[0.5]PB[É]RE[B+R]AB[cg][gc]C[a \\] b]\n"
    ";W[ee]WL[10]LB[aa:x]TE[1](;B[de]CR[ee]AR[aa:cc];W[]SQ[aa:bb];AE[ee]AW[ab]PL[B];B[tt])(;B[ef]BM[2]))\n"
    "(;GM[4]SZ[15];B[hh];W[hi])",
    "sgf problem": "(;SZ[5:7]AB[ba][ab:ac][bc]AW[ca][bb][db][cc]PL[B]XKO[ee]VW[aa:dd];B[cb]N[Ko]GB[1])",
    "pdn game": '[Event "É"]\n[GameType "20,W,10,10,N2,0"]\n[Result "2-0"]\n\n'
    "1. 32-28 19-23 (18-23 {quieter [%clk 0:01:00]}) 2. 28x19! 14x23 $2 2-0\n\n"
    '[GameType "21"]\n\n1. 11-15 22-18 2. 15x22 25x18 *\n',
    "pdn problem": '[FEN "W:W28,K50,31-33:B14,23,K44:H0:F1"]\n\n1. 28x19x10 *\n\n'
    '[GameType "25"]\n[FEN "W:Wc3,Kh2:Bf6,b6."]\n\n1. cd4 f6-e5 2. d4:f6 1-0\n',
    "draughts": "W:W28,K50,31-33:B14,23,K44\nB:Wc3,Kh2:Bf6,b6.\n",
    "obf": f"{'-' * 27}OX------XO{'-' * 27} X; F5:+0; D3:-2;\n",
    "othello": '[Event "A"]\n[Result "34-30"]\n\n1. F5 D6 2. C3 D3\n',
    "ki2": "手合割：平手\n▲７六歩 △３四歩 ▲２二角成 △同　銀\n*note\n▲５八金右\n\n変化：2手\n△８四歩\n",
    "jkf game": json.dumps(_JKF_GAME, ensure_ascii=False),
    "jkf problem": json.dumps(_JKF_PROBLEM, indent=0),
}
INI = """\
[camels:chess]
# feen title = Camel chess
# feen name n = camel
# feen figure n = unicorn
customPiece1 = n:CfmWpR2
promotionPieceTypes = nq
promotionLimit = q:1
mobilityRegionWhiteCustomPiece1 = *1 *2 *3 *4 a* e5

[small:camels]
maxRank = 6
maxFile = f
startFen = rnqknr/pppppp/6/6/PPPPPP/RNQKNR[] w KQkq - 0 1
promotionRank = 6
castlingKingsideFile = e
pieceDrops = true
capturesToHand = true

[tiny]
variantTemplate = shogi
maxRank = 4
maxFile = 3
king = k:WF
shogiPawn = p
gold = g
promotedPieceType = p:g
promotionRegionWhite = *4
startFen = 1k1/p2/2P/1K1[Gg] w 0 1
"""
