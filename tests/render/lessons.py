"""A small lesson in each of five games. Each puzzle has a question, and a wrong line with a comment."""

LESSONS = {
    "chess.pgn": """[Event "Back rank"]
[FEN "r5k1/5ppp/8/8/8/8/4RPPP/4R1K1 w - - 0 1"]

{ How does White mate in two? [%csl Rg8] }
1. Re8+ (1. Re7 { Too slow. } h6) Rxe8 2. Rxe8# { The back rank. } 1-0

[Event "Promotion"]
[FEN "8/8/8/8/8/8/K1k2p2/8 b - - 0 1"]

1... f1=R 2. Ka3 Rf4 *

[White "Ann"]
[Black "Bob"]

1. e4 e5 2. Bc4 { Eyes f7. [%cal Gc4f7] } (2. Nf3 Nc6) Nc6 3. Qh5 Nf6?? 4. Qxf7# 1-0
""",
    "shogi.kifu": """作品名：三手詰
後手の持駒：なし
  ９ ８ ７ ６ ５ ４ ３ ２ １
+---------------------------+
| ・ ・ ・v銀v玉v銀 ・ ・ ・|一
| ・ ・ ・ ・ ・ ・ ・ ・ ・|二
| ・ ・ ・ ・ 銀 ・ ・ ・ ・|三
| ・ ・ ・ ・ ・ ・ ・ ・ ・|四
| ・ ・ ・ ・ ・ ・ ・ ・ ・|五
| ・ ・ ・ ・ ・ ・ ・ ・ 角|六
| ・ ・ ・ ・ ・ ・ ・ ・ ・|七
| ・ ・ ・ ・ ・ ・ ・ ・ ・|八
| ・ ・ ・ ・ ・ ・ ・ ・ ・|九
+---------------------------+
先手の持駒：銀
*三手で詰ませてください。
1 ５二角成(16)
2 同　銀(61)
3 ６二銀打

変化：1手
1 ５二銀打
*数が足りません。
""",
    "xiangqi.pgn": """[Game "Chinese Chess"]
[Event "双车错"]
[FEN "4k4/9/9/9/9/9/9/R8/1R7/3K5 w - - 0 1"]

{红先胜} 1. 车九进六 (1. 车八进八 {太急}) 将５平６ 2. 车八进八 1-0
""",
    "go.sgf": """(;GM[1]FF[4]SZ[19]GN[Life in the corner]
AB[bq][cq][dq][dr][ds][aq]AW[bp][cp][dp][eq][er][es][ap][ep]
PL[B]LB[br:A][bs:B][eq:1]TR[dq][cp]SQ[bq]MA[cq]CR[dr][er]C[Black to live: A or B?]
(;B[bs]C[White takes the vital point.];W[br])(;B[br];W[bs];B[cs]C[RIGHT]))
""",
    "draughts.pdn": """[Event "A shot"]
[GameType "20"]
[FEN "W:W28,33,39:B1,17,19"]

{ Give one, take two. }
1. 28-23 (1. 28-22 { That only trades. } 17x28) 19x28 2. 33x11 *
""",
}
