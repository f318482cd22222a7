"""A variants.ini, played side by side by feen and by Fairy-Stockfish.

`python -m tests.games.designer.compare FILE [--games N] [--plies N] [--seed N] [NAME...]`
takes any such file.
"""

import argparse
import math
import random
import re
import sys
from collections import Counter
from itertools import count
from pathlib import Path

import pyffish

import feen
from tests.helpers import ini_of, start_of

_numbers = count()


def load_in_engine(text):
    """Returns what it put in front of each name, since the engine never forgets or replaces a game."""
    prefix, names = f"own{next(_numbers)}-", set()

    def renamed(header):
        name, parent = header.groups("")
        text = f"[{prefix}{name}{parent and ':'}{prefix if parent in names else ''}{parent}]"
        names.add(name)
        return text

    pyffish.load_variant_config(re.sub(r"(?m)^\[([^:\]]+)(?::(.+?))?\]", renamed, text))
    return prefix


def check_start(game, name):
    """The start is the engine's, and comes back from FEN and from FEEN."""
    start = feen.read(feen.write(start_of(game), "fairy").text, "fairy", game).record
    assert start.position == game.start
    assert start.promoted == start_of(game).promoted
    assert feen.read(str(game.start), game=game).position == game.start
    fen = pyffish.get_fen(name, pyffish.start_fen(name), [])
    if fen.count("P") + fen.count("p") > math.prod(game.shape):
        # FEEN cannot hold such hands.
        fen = re.sub(r"\[.*\]", "[]", fen)
    theirs = feen.read(fen, "fairy", game).record.replace(fullmove_number=1, halfmove_clock=0)
    assert theirs == feen.read(_as_the_engine_writes(start), "fairy", game).record, (
        fen,
        feen.write(start, "fairy").text,
    )
    assert feen.problems(start) == []
    return start


def is_mating_pawn_drop(record, move):
    """Fairy-Stockfish lists such a drop, and then counts it as a loss."""
    try:
        record.play(move, notation="uci")
    except feen.FeenError as error:
        return "gives checkmate by dropping" in error.message
    return False


def chosen(rng, record, moves):
    """Purely random play seldom castles, promotes or takes en passant."""
    if len(moves) > 200:
        return rng.choice(moves)
    sans = dict(zip(record.legal_moves("uci"), record.legal_moves("san"), strict=True))
    assert len(set(sans.values())) == len(moves), Counter(sans.values()).most_common(1)
    for pattern, chance in ("O-O|=|/", 0.5), ("x", 0.3), ("^[a-lP][^@]", 0.3), ("^[^@]*$", 0.5):
        group = [move for move in moves if re.search(pattern, sans[move])]
        if group and rng.random() < chance:
            return rng.choice(group)
    return rng.choice(moves)


def play_a_game(start, name, rng, plies):
    """Returns how many positions were compared."""
    game, record, played = start.game, start, []
    fen, shuffled = feen.write(start, "fairy").text, getattr(game._rules, "shuffled", False)
    for ply in range(plies):
        try:
            if pyffish.is_immediate_game_end(name, fen, played, shuffled)[0]:
                return ply
            ours, theirs = record.legal_moves("uci"), set(pyffish.legal_moves(name, fen, played, shuffled))
            theirs -= {move for move in theirs - set(ours) if is_mating_pawn_drop(record, move)}
            assert sorted(ours) == sorted(theirs), ("ours", set(ours) - theirs, "theirs", theirs - set(ours))
            if not ours:
                return ply + 1
            move = chosen(rng, record, sorted(ours))
            after = record.play(move, notation="uci")
            for notation in game.notations if len(ours) <= 200 else ():
                text = record.legal_moves(notation)[ours.index(move)]
                assert record.play(text, notation=notation) == after, (notation, text)
            played.append(move)
            check_result(after, pyffish.get_fen(name, fen, played, shuffled))
            assert feen.problems(after) == [], feen.problems(after)
            record = after
        except (AssertionError, feen.FeenError) as error:
            error.add_note(f"{game.id}: {feen.write(record, 'fairy').text}, the last of {played[-3:]}")
            raise
    return plies


def _as_the_engine_writes(record):
    """It shows a `~` only where the piece could go to a hand."""
    text, rules = feen.write(record, "fairy").text, record.game._rules
    return text if rules.captures_to_hand or rules.has_second_board else text.replace("~", "")


def check_result(record, fen):
    written = _as_the_engine_writes(record)
    ours, theirs = (feen.read(text, "fairy", record.game).record for text in (written, fen))
    assert ours.position == record.position, written
    assert _comparable(written) == _comparable(feen.write(theirs, "fairy").text), (written, fen)


def _comparable(fen):
    """Without the halfmove clock, on which oracles differ, and en passant, which the next moves show."""
    words = fen.split()
    return [*words[:3], words[3].isdigit() and words[3], *words[4:-2], words[-1]]


def compare(game, games=2, plies=80, seed=0, prefix=""):
    """Returns how many positions were compared. With no prefix, the engine gets the game's definition."""
    name, rng = (prefix or load_in_engine(ini_of(game))) + game.id, random.Random(f"{game.id} {seed}")
    assert name in pyffish.variants()
    start = check_start(game, name)
    return sum(play_a_game(start, name, rng, plies) for _ in range(games if game.notations else 0))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("names", nargs="*")
    for option, default in ("--games", 2), ("--plies", 80), ("--seed", 0):
        parser.add_argument(option, type=int, default=default)
    arguments = parser.parse_intermixed_args()
    totals, prefix = Counter(), load_in_engine(Path(arguments.file).read_text("utf-8-sig", "replace"))
    for game in feen.load_games(arguments.file):
        if arguments.names and game.id not in arguments.names:
            continue
        try:
            totals["positions"] += compare(game, arguments.games, arguments.plies, arguments.seed, prefix)
        except (AssertionError, feen.FeenError) as error:
            totals["different"] += 1
            print(f"{game.id} DIFFERS:", error, *getattr(error, "__notes__", ()), flush=True)
            continue
        totals["with the same moves" if game.notations else "without moves"] += 1
        if not game.notations:
            print(f"{game.id} has no moves: {game._rules.unplayable}", flush=True)
    print(", ".join(f"{number} {words}" for words, number in totals.items()))
    return int(totals["different"] > 0)


if __name__ == "__main__":
    sys.exit(main())
