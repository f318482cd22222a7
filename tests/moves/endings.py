"""Seeded random games, played to their end by feen and by Fairy-Stockfish.

The tests play a few. `python -m tests.moves.endings [--games N] [--seed N] [GAME...]` plays many.
"""

import argparse
import random
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import pyffish

import feen
from tests.moves import fairy

# python-chess has these too, and finds other dead positions in them. test_outcomes.py follows it.
OF_PYTHON_CHESS = {"antichess", "giveaway", "suicide", "atomic"}
# The engine calls some positions dead that are not.
MAY_STILL_BE_WON = {
    "ai-wok": "a lone ai-wok moves as a rook does, and more",
    "newzealand": "a lone kniroo captures as a rook does",
    "knightmate": "a royal knight and a bishop can mate",
    "bughouse": "pieces come from the other board",
    "supply": "pieces come from the other board",
}
# Its players may not move one piece to and fro, which feen does not judge.
LEFT_OUT = {*OF_PYTHON_CHESS, "janggimodern"}
RESULTS = {1: "1-0", 0: "1/2-1/2", -1: "0-1"}


def next_move(rng, legal, played, dithers):
    """A side that dithers mostly takes its last move back, so that positions repeat."""
    back = dithers and len(played) >= 2 and played[-2][2:] + played[-2][:2]
    return back if back in legal and rng.random() < 0.9 else rng.choice(legal)


def play_to_the_end(start, rng, most=3000):
    """The moves, and a node for the start and after each. In some games the sides go to and fro."""
    record, moves, dithers = start, [], rng.random() < 0.2
    while len(moves) < most and not record.outcome:
        legal = sorted(record.legal_moves("uci"))
        moves.append(next_move(rng, legal, moves, dithers))
        record = record.play(moves[-1], notation="uci")
    nodes = [feen.MoveTree(start).add(*moves, notation="uci")]
    for node in nodes[0].main_line():
        if nodes[-1].outcome:
            break
        nodes.append(node)
    return moves[: len(nodes) - 1], nodes


def verdicts(name, fen, moves, shuffled):
    """The engine's value for the side to move if the game is over, and if a player may end it. Or None."""
    position = name, fen, moves, shuffled
    if pyffish.is_immediate_game_end(*position)[0] or not pyffish.legal_moves(*position):
        return pyffish.game_result(*position), None
    may_end, value = pyffish.is_optional_game_end(*position)
    return None, value if may_end else None


def result_of(value, record):
    sign = (value > 0) - (value < 0)
    return RESULTS[sign if record.position.active_side is feen.Side.FIRST else -sign]


def check_a_game(name, start, rng, *, skips_dead=False, shuffled=False):
    """Returns why it ended. The engine replays the game for each question, so it is asked at few plies."""
    fen = feen.write(start, "fairy").text
    moves, nodes = play_to_the_end(start, rng)
    last, outcome = len(moves), nodes[-1].outcome
    try:
        for ply in sorted({*rng.sample(range(last + 1), min(last, 2)), max(0, last - 1), last}):
            node, position = nodes[ply], (name, fen, moves[:ply], shuffled)
            over, optional = verdicts(*position)
            is_dead = all(pyffish.has_insufficient_material(*position))
            if ply < last or not outcome:
                assert over is None
                assert skips_dead or not is_dead
            elif outcome.reason == "insufficient material":
                assert is_dead
            elif outcome.reason in ("repetition", "perpetual check", "move limit"):
                assert over is None
                assert optional is not None
                assert outcome.result == result_of(optional, node.record)
            else:
                assert over is not None
                assert outcome.result == result_of(over, node.record)
                assert node.record.legal_moves() == () or outcome.reason in ("two passes", "bikjang")
    except AssertionError as error:
        error.add_note(f"{name}, ply {ply} of {last}, {outcome}: {feen.write(node.record, 'fairy').text}")
        raise
    return outcome.reason if outcome else "not over"


def check_games(name, games, seed):
    rng, reasons = random.Random(f"{name} {seed}"), Counter()
    for _ in range(games):
        start = feen.read(fairy.start_of(name, rng), "fairy", name).record
        options = {"skips_dead": name in MAY_STILL_BE_WON, "shuffled": name in fairy.SHUFFLED}
        reasons[check_a_game(name, start, rng, **options)] += 1
    return reasons


GAMES = [name for name in fairy.GAMES if name not in LEFT_OUT]


def _reported(name, games, seed):
    try:
        return check_games(name, games, seed), ""
    except AssertionError as error:
        return Counter(), f"{error.__notes__[0]} (line {error.__traceback__.tb_next.tb_next.tb_lineno})"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--games", type=int, default=10)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("names", nargs="*", default=GAMES)
    options = parser.parse_args()
    reasons, failures = Counter(), 0
    with ProcessPoolExecutor() as pool:
        for found, failure in pool.map(
            partial(_reported, games=options.games, seed=options.seed), options.names
        ):
            reasons, failures = reasons + found, failures + bool(failure)
            if failure:
                print(failure, flush=True)
    print(
        f"{len(options.names) - failures} of {len(options.names)} games agree: {dict(reasons.most_common())}"
    )
    sys.exit(bool(failures))


if __name__ == "__main__":
    main()
