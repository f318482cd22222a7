"""PGN, checked against python-chess and Fairy-Stockfish."""

import io
import random

import chess
import chess.pgn
import pyffish
import pytest

import feen
from tests.random_games import annotated_games, chess_games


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


def every_ply(text):
    return [reading.record for reading in feen.read_all(io.StringIO(text), ply="all")]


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


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse"])
def test_every_ply_agrees_with_python_chess(variant):
    games = {}
    for _, board in chess_games(variant, 25):
        games[id(board)] = board
    texts, expected = [], []
    for board in games.values():
        game = chess.pgn.Game.from_board(board)
        texts.append(str(game))
        expected += [game.board().fen(), *(node.board().fen() for node in game.mainline())]
    fens = [feen.to_fen(record) for record in every_ply("\n\n".join(texts))]
    if variant == "crazyhouse":  # The two differ on whether a drop starts the clock again.
        fens, expected = ([fen.split()[:4] + fen.split()[5:] for fen in each] for each in (fens, expected))
    assert fens == expected


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse"])
def test_python_chess_reads_what_feen_writes(variant):
    tags = {"id": 'a "b" \\ c', "White": "Ünal"}
    for _, board in chess_games(variant, 2):
        record = feen.read(board.fen(), game=variant).record.replace(tags=tags)
        game = chess.pgn.read_game(io.StringIO(feen.write(record, "pgn").text))
        assert (game.errors, game.board().fen(), game.headers["White"]) == ([], board.fen(), "Ünal")
        read = type(board)(chess960=board.chess960)
        assert read.set_epd(feen.write(record, "epd").text).items() >= tags.items()
        assert read.fen() == board.fen()
