"""pydraughts and python-chess open the files that feen writes, and find the same tags and moves."""

import random

import chess.pgn
import draughts
import pytest
from draughts.PDN import PDNReader

import feen
from tests.games.draughts_and_othello import VARIANTS

TAGS = {"Event": "Coupe d'été", "Site": "Москва", "Date": "2020.01.02", "White": "Å, B.", "Black": "高文龙"}


def seeded_game(game, seed):
    """With glyphs, and with a comment on each side of some variations."""
    rng, record = random.Random(seed), feen.start(game)
    words = [f'[{name} "{value}"]\n' for name, value in {**TAGS, "Round": seed}.items()]
    for ply in range(30):
        if not (legal := record.legal_moves()):
            break
        move, *others = rng.sample(legal, min(2, len(legal)))
        words += [move, f"$1 {{before}} ({others[0]}) {{after}}"] if others and ply % 7 == 3 else [move]
        record = record.play(move)
    return feen.read(" ".join(words), "pgn", game).tree


@pytest.mark.parametrize("game", VARIANTS)
def test_pydraughts_reads_a_pdn(tmp_path, game):
    trees, path = [seeded_game(game, seed) for seed in range(2)], tmp_path / "games.pdn"
    feen.write_all(trees, path)
    for tree, ours, theirs in zip(
        trees, feen.read_all(path), PDNReader(filename=str(path)).games, strict=True
    ):
        assert theirs.tags == dict(ours.record.tags)
        assert theirs.tags.items() >= tree.record.tags.items()
        assert (theirs.variant, theirs.moves) == (VARIANTS[game], [node.move for node in tree.main_line()])
        board = draughts.Board(theirs.variant)
        for move in theirs.moves:
            board.push(draughts.Move(board, pdn_move=move.replace(":", "x")))
        assert feen.read(board.fen, game=game).position == ours.position


@pytest.mark.parametrize("game", ["chess", "crazyhouse", "atomic"])
def test_python_chess_reads_a_pgn(tmp_path, game):
    trees, path = [seeded_game(game, seed) for seed in range(2)], tmp_path / "games.pgn"
    feen.write_all(trees, path)
    with path.open(encoding="utf-8") as file:
        for tree, ours in zip(trees, feen.read_all(path), strict=True):
            theirs = chess.pgn.read_game(file)
            assert (theirs.errors, dict(theirs.headers)) == ([], dict(ours.record.tags))
            assert dict(theirs.headers).items() >= tree.record.tags.items()
            assert [(node.san(), node.nags, len(node.variations)) for node in theirs.mainline()] == [
                (node.move, set(node.glyphs), len(node.children)) for node in tree.main_line()
            ]
        assert chess.pgn.read_game(file) is None
