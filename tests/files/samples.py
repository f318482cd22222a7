"""A small file of each layout. The fuzzers start from these too."""

ROOK = "5k2/8/8/8/8/8/1R6/5K2 w - - 4 40"
MATE = "7k/8/6K1/8/8/8/8/R7 w - - 0 71"
TSUME = "8k/9/7+P1/9/9/9/9/9/9 b G2r2b3g4s4n4l17p 1"
EMPTY_RANK = "| ・ ・ ・ ・ ・ ・ ・ ・ ・|"
DIAGRAM = "\n".join(
    [
        "後手の持駒：飛二　角二　金三　銀四　桂四　香四　歩十七",
        "  ９ ８ ７ ６ ５ ４ ３ ２ １",
        "+---------------------------+",
        "| ・ ・ ・ ・ ・ ・ ・ ・v玉|一",
        EMPTY_RANK + "二",
        "| ・ ・ ・ ・ ・ ・ ・ と ・|三",
        *(EMPTY_RANK + rank for rank in "四五六七八九"),
        "+---------------------------+",
        "先手の持駒：金",
    ]
)
SAMPLES = {
    "epd": f'{ROOK[:-5]} bm Rb8+; id "Étude 1";\n{MATE[:-5]} bm Ra8#; id "two";\n',
    "tuning": f'{ROOK} [0.5]\n{MATE} | 530 | 1.0\n{ROOK} "1-0"\n{MATE},530,1\n{ROOK}; 1-0\n',
    "csv": f'PuzzleId,FEN,Moves,Themes\nÉtude,{ROOK},b2b8 f8e7,endgame\nx2,{MATE},a1a8,"mate, easy"\n',
    "json": f'[\n {{"id": 1,\n  "fen": "{ROOK}"}},\n {{"id": "a\\"}}", "position": "{MATE}"}}\n]\n',
    "pgn": (
        '[Event "Étude"]\n[White "A \\"B\\" C"]\n\n1. e4 {a [note]\n(here)} '
        "e5 (1... c5 (1... e6)) 2. Ng1-f3 $1 1-0\n\n"
        f'[Event "Two"]\n[SetUp "1"]\n[FEN "{MATE}"]\n\n71. Ra8# *\n'
    ),
    "kif": f"作品名：頭金\n{DIAGRAM}\n手数----指手---------消費時間--\n"
    "   1 １二金打\n   2 詰み\n"
    "手合割：角落ち\n手数----指手--\n1 ３四歩(33) ( 0:01/00:00:01)\n*note\n"
    "2 ７六歩(77)\n変化：2手\n2 ２六歩(27)\n",
    "csa": "V2.2\nN+A, B\nPI82HI\n-\n-3334FU,T3\n+7776FU\n%TORYO\n/\nP-11OU\nP+23TO00KI\n"
    "P-00AL\n+\n+0012KI\n",
}
