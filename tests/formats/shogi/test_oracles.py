"""Shogi's records, checked against cshogi and tsshogi."""

import io
import json
import random
import subprocess
from itertools import groupby
from pathlib import Path

import cshogi

import feen
from tests.files.samples import TSUME
from tests.helpers import SHOGI_SFEN
from tests.random_games import shogi_games

# No "foulWin": tsshogi reads its own JKF of that as a loss.
_ENDINGS = [
    "resign",
    "interrupt",
    "repetitionDraw",
    "impass",
    "mate",
    "timeout",
    "foulLose",
    "enteringOfKing",
]
_COMMENTS = ["", "", "", "好手", "二行の\n*コメント", "変化：3手\nまで2手で"]


def in_node(**request):
    command = ["node", Path(__file__).with_name("records.mjs")]
    return json.loads(subprocess.check_output(command, input=json.dumps(request).encode()))


def shogi_line(board, length, rng):
    moves = list(board.legal_moves) if length else []
    children = []
    for move in rng.sample(moves, min(len(moves), rng.choices([1, 2, 3], [20, 2, 1])[0])):
        board.push(move)
        rest = shogi_line(board, min(length - 1, 3) if children else length - 1, rng)
        children.append({"move": cshogi.move_to_usi(move), "children": rest})
        board.pop()
    if not children and rng.random() < 0.6:
        children = [{"ending": rng.choice(_ENDINGS), "children": []}]
    return [child | {"comment": rng.choice(_COMMENTS), "seconds": rng.randrange(200)} for child in children]


def kept_by(format, node):
    """KI2 has no times, and CSA no variations."""
    children = [kept_by(format, child) for child in node["children"][: 1 if format == "csa" else None]]
    return node | {"children": children} | ({"seconds": 0} if format == "ki2" and "seconds" in node else {})


def tsshogi(**request):
    command = ["node", Path(__file__).with_name("tsshogi.mjs")]
    return json.loads(subprocess.check_output(command, input=json.dumps(request).encode()))


def every_ply(text):
    return [reading.record for reading in feen.read_all(io.StringIO(text), ply="all")]


def test_tsshogi_reads_in_each_format_the_game_that_it_wrote_in_each():
    rng, formats = random.Random(1), ["kif", "ki2", "jkf", "csa"]
    handicap = "lnsgkgsnl/9/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL w - 1"
    middles = [sfen.rpartition(" ")[0] + " 1" for _, sfen in shogi_games(2)][45::30]
    trees = [
        {"sfen": sfen, "comment": "はじめに", "children": shogi_line(cshogi.Board(sfen), 50, rng)}
        for sfen in [SHOGI_SFEN, SHOGI_SFEN, handicap, *middles]
    ]
    cases = [
        (to, feen.convert(texts[source], to, moves=True).text, kept_by(to, kept_by(source, tree)), source)
        for tree, texts in zip(trees, in_node(trees=trees)["written"], strict=True)
        for source in formats
        for to in formats
    ]
    for read, (to, _, expected, source) in zip(
        in_node(texts=[case[:2] for case in cases])["read"], cases, strict=True
    ):
        assert read == expected, (source, to)


def test_every_ply_agrees_with_cshogi():
    plies = [(id(moves), moves, sfen) for moves, sfen in shogi_games(10)]
    games = [list(game) for _, game in groupby(plies, key=lambda ply: ply[0])]
    written = tsshogi(games=[" ".join(game[0][1]) for game in games])["games"]
    for game, texts in zip(games, written, strict=True):
        for format in ("kif", "ki2", "csa"):
            assert [feen.to_sfen(record) for record in every_ply(texts[format])] == [
                SHOGI_SFEN,
                *(sfen for _, _, sfen in game),
            ]


def test_diagrams_agree_with_tsshogi_both_ways():
    sfens = [TSUME, *(sfen.rpartition(" ")[0] + " 1" for _, sfen in list(shogi_games(4))[::7])]
    tagged = {"先手": "A", "手合割": "平手", "id": "x"}
    records = [feen.read(sfen).record.replace(tags=tagged, move_number=9) for sfen in sfens]
    formats = ("kif", "bod", "csa")
    answer = tsshogi(
        sfens=sfens, texts=[(to, feen.write(each, to).text) for each in records for to in formats]
    )
    assert answer["texts"] == [sfen for sfen in sfens for _ in formats]
    for sfen, texts in zip(sfens, answer["sfens"], strict=True):
        assert {feen.read(texts[format]).position for format in formats} == {feen.from_sfen(sfen)}


def test_handicaps_agree_with_tsshogi():
    names = "香 右香 角 飛車 飛香 二枚 四枚 六枚 八枚 十枚"
    texts = [("kif", f"手合割：{name}落ち\n") for name in names.split()]
    assert [feen.convert(text, "sfen").text for _, text in texts] == tsshogi(texts=texts)["texts"]
