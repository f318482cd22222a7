"""Seeded games against pydraughts and OpenSpiel. As a program, it takes the number of games to play."""

import random
import re
import sys

import draughts
import pyspiel

import feen

VARIANTS = {
    "draughts": "standard",
    "checkers": "english",
    "russian-draughts": "russian",
    "brazilian-draughts": "brazilian",
}


def contents(fen):
    """pydraughts sorts the squares as text."""
    turn, *sides = fen.split(":")
    return turn, {side[0]: set(filter(None, side[1:].split(","))) for side in sides}


def squares(fen):
    return {name.lstrip("K") for names in contents(fen)[1].values() for name in names}


def fen_of(record):
    return feen.write(record, "draughts").text


def square_name(game, number):
    """In the games that have letters, pydraughts counts from a1."""
    if "-" not in game:
        return str(number)
    rank, place = divmod(number - 1, 4)
    return f"{'abcdefgh'[2 * place + rank % 2]}{rank + 1}"


def compare_draughts(game, board, record):
    """Each move's ends and captures. Returns their moves, each with its full route as a text."""
    fen, theirs, routes = fen_of(record), set(), []
    assert contents(fen) == contents(board.fen)
    for move in board.legal_moves():
        names = [square_name(game, number) for number in move.steps_move]
        theirs.add((names[0], names[-1], frozenset(square_name(game, number) for number in move.captures)))
        routes.append((move, ("x" if move.captures else "-").join(names)))
    ours = []
    for text, uci in zip(record.legal_moves(), record.legal_moves("uci"), strict=True):
        names, after = re.split("[-x:]", text), record.play(text)
        taken = squares(fen) - squares(fen_of(after)) - {names[0]}
        assert (record.play(uci, notation="uci"), "-" not in text) == (after, bool(taken)), (fen, text)
        ours.append((names[0], names[-1], frozenset(taken)))
    assert (set(ours), len(ours)) == (theirs, len(theirs)), fen
    return routes


def crowded_fen(game, rng):
    """Kings among scattered men, for the long captures that a game seldom has."""
    count = 50 if game == "draughts" else 32
    numbers, edge = rng.sample(range(1, count + 1), rng.randrange(6, count // 2)), count // 8 - (count > 32)
    kings = {number for number in numbers if not edge < number <= count - edge or rng.random() < 0.3}
    names = ["K" * (number in kings) + square_name(game, number) for number in numbers]
    few, many = ",".join(names[:3]), ",".join(names[3:])
    return f"W:W{few}:B{many}" if rng.random() < 0.5 else f"B:W{many}:B{few}"


def play_draughts(game, seed, plies, crowded=False):
    """Returns how many positions were compared."""
    rng = random.Random(f"{game} {seed}")
    board = draughts.Board(VARIANTS[game], crowded_fen(game, rng) if crowded else "startpos")
    start = record = feen.read(board.fen, game=game).record
    played = []
    while len(played) < plies and (routes := compare_draughts(game, board, record)):
        move, text = rng.choice(routes)
        board.push(move)
        record = record.play(text, notation="pdn")
        played.append(text)
    tree = feen.MoveTree(start).add(*played, notation="pdn")
    back = feen.read(feen.write(tree, "pdn").text, ply="last").record
    assert (back.game.id, contents(fen_of(back))) == (game, contents(board.fen))
    return len(played)


def obf_of(state):
    rows = re.findall(r"^[1-8] ((?:[-xo] ){8})", str(state), re.MULTILINE)
    return "".join(rows).replace(" ", "").upper()


def play_othello(seed):
    """Returns the moves, with any passes, and the last board as OBF has it."""
    rng, state = random.Random(seed), pyspiel.load_game("othello").new_initial_state()
    record, played = feen.Record(feen.start_position("othello")), []
    while not state.is_terminal():
        theirs = {state.action_to_string(action): action for action in state.legal_actions()}
        assert sorted(record.legal_moves()) == sorted(theirs)
        assert feen.write(record, "obf").text == f"{obf_of(state)} {'XO'[state.current_player()]};"
        assert feen.problems(record) == []
        played.append(rng.choice(sorted(theirs)))
        state.apply_action(theirs[played[-1]])
        record = record.play(played[-1])
    assert (record.legal_moves(), feen.write(record, "obf").text[:64]) == ((), obf_of(state))
    transcript = "".join(move for move in played if move != "pass")
    assert [node.move for node in feen.read(transcript).tree.main_line()] == played
    return played, obf_of(state)


if __name__ == "__main__":
    seeds = range(int(sys.argv[1]))
    for game in VARIANTS:
        in_games = sum(play_draughts(game, seed, 150) for seed in seeds)
        crowded = sum(play_draughts(game, seed, 3, crowded=True) for seed in range(15 * len(seeds)))
        print(game, in_games + crowded, "positions", flush=True)
    print("othello", sum(len(play_othello(seed)[0]) for seed in range(10 * len(seeds))), "positions")
