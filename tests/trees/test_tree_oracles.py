"""Annotated games through feen, checked against python-chess, tsshogi and Fairy-Stockfish."""

import io
import json
import random
import subprocess
from pathlib import Path

import chess
import chess.pgn
import cshogi
import pyffish
import pytest

import feen
from tests.helpers import SHOGI_SFEN
from tests.random_games import annotated_games, shogi_games


def words_of(comments):
    return " ".join(filter(None, (chess.pgn.Comment.from_pgn(each).text.strip() for each in comments)))


def described(node, square=int, sign=1, glyph=int):
    """All that python-chess knows of the moves after a node."""
    return [
        (
            (
                child.move.drop or square(child.move.from_square),
                square(child.move.to_square),
                child.move.promotion,
            ),
            (words_of(child.comments), child.starting_comments, set(map(glyph, child.nags))),
            sorted((square(arrow.tail), square(arrow.head), arrow.color) for arrow in child.arrows()),
            (child.clock(), child.eval() and child.eval().pov(sign > 0)),
            described(child, square, sign, glyph),
        )
        for child in node.variations
    ]


def through_feen(game, **options):
    text = feen.convert(str(game), "pgn", moves=True, **options).text
    read = chess.pgn.read_game(io.StringIO(text))
    assert not read.errors
    return read


# python-chess cannot read its own variations of crazyhouse.
@pytest.mark.parametrize("variant", ["chess", "chess960"])
def test_python_chess_reads_the_game_that_it_wrote(variant):
    for game in annotated_games(12, variant=variant):
        read = through_feen(game)
        assert described(read) == described(game)
        assert (read.board(), read.headers["Result"]) == (game.board(), game.headers["Result"])


def test_python_chess_reads_the_mirror_of_the_game_that_it_wrote():
    results = {"1-0": "0-1", "0-1": "1-0"}
    glyphs = {14: 15, 17: 16}
    for game in annotated_games(12, seed=2):
        read = through_feen(game, transform="flip_colors")
        assert described(read) == described(game, chess.square_mirror, -1, lambda nag: glyphs.get(nag, nag))
        assert read.board().fen() == game.board().mirror().fen()
        result = game.headers["Result"]
        assert [read.headers[name] for name in ("White", "Black", "Result")] == [
            "Ben",
            "Ann",
            results.get(result, result),
        ]


def test_a_trees_nodes_are_python_chesss():
    for game in annotated_games(6, seed=3):
        pairs = [(feen.read(str(game)).tree, game)]
        for tree, node in pairs:
            assert (tree.move, feen.to_fen(tree.record)) == (node.move and node.san(), node.board().fen())
            assert (tree.comment, set(tree.glyphs)) == (words_of(node.comments), node.nags)
            name = chess.square_name
            assert list(tree.arrows) == [
                (name(each.tail), name(each.head), each.color) for each in node.arrows()
            ]
            pairs += zip(tree.children, node.variations, strict=True)
        assert [each.move for each in pairs[0][0].main_line()] == [each.san() for each in game.mainline()]


def in_node(**request):
    command = ["node", Path(__file__).with_name("records.mjs")]
    return json.loads(subprocess.check_output(command, input=json.dumps(request).encode()))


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


@pytest.mark.parametrize(
    "variant",
    ["grand", "xiangqi", "janggi", "makruk", "shogi", "kyotoshogi", "dobutsu", "torishogi", "yarishogi"],
)
def test_a_variants_pgn_as_pychess_writes_it(variant):
    rng, start = random.Random(4), pyffish.start_fen(variant)
    fen, moves = start, []
    while len(moves) < 70 and (legal := pyffish.legal_moves(variant, fen, [])):
        promotions = [move for move in legal if move[-1] == "+"]
        moves.append(rng.choice(promotions or legal))
        fen = pyffish.get_fen(variant, fen, moves[-1:])
    sans = pyffish.get_san_moves(variant, start, moves, False, pyffish.NOTATION_SAN)
    tree = feen.read(f'[Variant "{variant.title()}"]\n[FEN "{start}"]\n\n1. {" ".join(sans)} *').tree
    assert tree.main_line()[-1].record.position == feen.read(fen, "fairy", variant).position
    again = feen.read(feen.write(tree, "pgn").text).tree
    assert again.to_dict()["nodes"] == tree.to_dict()["nodes"]
