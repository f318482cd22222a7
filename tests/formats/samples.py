"""Records and positions that the tests of several formats share."""

import random

import chess

ANNOTATED_KIF = """手合割：平手
手数----指手---------消費時間--
   1 ７六歩(77)   ( 0:05/00:00:05)+
*角道
&序盤
   2 ３四歩(33)   ( 1:10/00:01:10)
   3 投了   ( 0:01/00:00:06)

変化：3手
   3 ２二角成(88)
   4 同　銀(31)

変化：1手
   1 ２六歩(27)"""
STUDY = """[Event "Club"]
[White "Ann"]
[Black "Bob"]
[Result "2-0"]

{ A quiet start } 1. 32-28! 19-23 (1... 18-23 $2 { loose } 2. 33-29) 2. 28x19 {[%clk 0:05:00]} 14x23 2-0"""


def random_boards(count):
    rng, board = random.Random(1), chess.Board()
    yield board.copy()
    for _ in range(count - 1):
        for _ in range(9):
            if moves := list(board.legal_moves):
                board.push(rng.choice(moves))
        yield board.copy()
