"""Every game of Fairy-Stockfish's, checked against pyffish."""

import random

import pyffish
import pytest

import feen

FLIPELLO = ("flipello", "flipello10")
# Taken before any test has loaded games of its own into the engine.
BUILT_IN = pyffish.variants()
GAMES = [name for name in BUILT_IN if name not in FLIPELLO]


def played(name, games=1, plies=60):
    """Yield (FEN before, move, FEN after) from seeded random play."""
    rng = random.Random(name)
    for _ in range(games):
        fen = pyffish.start_fen(name)
        for _ in range(plies):
            if not (moves := sorted(pyffish.legal_moves(name, fen, []))):
                break
            move = rng.choice(moves)
            before, fen = fen, pyffish.get_fen(name, fen, [move])
            yield before, move, fen


def means_the_same(name, ours, theirs):
    def meaning(fen):
        return pyffish.get_fen(name, fen, []), sorted(pyffish.legal_moves(name, fen, []))

    return ours == theirs or meaning(ours) == meaning(theirs)


def test_the_catalogue_has_every_game():
    assert len(BUILT_IN) == 121
    assert all(feen.find_game(name) for name in BUILT_IN)


@pytest.mark.parametrize("name", GAMES)
def test_positions_mean_the_same_after_a_round_trip(name):
    game = feen.find_game(name)
    assert feen.read(pyffish.start_fen(name), "fairy", name).position == game.start
    for before, move, fen in played(name):
        record = feen.read(fen, "fairy", name).record
        assert feen.problems(record) == [], fen
        writing = feen.write(record, "fairy")
        assert (means_the_same(name, writing.text, fen), writing.notes) == (True, ()), (writing, fen)

        # Through bare FEEN it comes back too, unless a note says what it lacks.
        bare = feen.write(record.replace(halfmove_clock=None, fullmove_number=None), "feen")
        counters = {"halfmove_clock": record.halfmove_clock, "fullmove_number": record.fullmove_number}
        back = feen.write(feen.read(bare.text, game=name).record, "fairy", **counters).text
        losses = [note for note in bare.notes if "empty pocket" not in note.message]
        assert losses or means_the_same(name, back, fen), (back, fen)

        if game.notations:
            assert feen.read(f"{before} moves {move}", "fairy", name).position == record.position, (
                before,
                move,
            )


@pytest.mark.parametrize("name", FLIPELLO)
def test_flipello_has_more_pieces_than_feen_allows(name):
    with pytest.raises(feen.FeenError, match="pieces"):
        feen.read(pyffish.start_fen(name), "fairy", name)
    board = pyffish.start_fen(name).partition("[")[0]
    assert str(feen.start_position(name)) == f"{board} / W/w"
