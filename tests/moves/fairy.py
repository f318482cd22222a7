"""Seeded random games, played side by side by feen and by Fairy-Stockfish.

The tests play a few. `python -m tests.moves.fairy [--games N] [--seed N] [GAME...]` plays many.
"""

import argparse
import random
import re
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import pyffish

import feen

# Othello's start has more discs than FEEN allows, so its family has a comparison of its own.
LEFT_OUT = {"flipello", "flipello10", "flipersi"}
GAMES = [name for name in pyffish.variants() if name not in LEFT_OUT]
SHUFFLED = ("fischerandom", "caparandom")
# Fairy-Stockfish lists a pawn drop that mates in these, and then counts it as a loss.
NO_MATE_BY_PAWN = {"torishogi": "S"} | dict.fromkeys(
    ("shogi", "minishogi", "checkshogi", "judkins", "gorogoro", "euroshogi", "okisakishogi"), "P"
)
_SPECIAL = re.compile(r"O-O|=|/")


def start_of(name, rng):
    if name == "fischerandom":
        return feen.to_fen(feen.chess960_position(rng.randrange(960)))
    if name == "caparandom":
        rank = rng.sample("RRRNNBBQAC", 10)
        rank[[at for at, piece in enumerate(rank) if piece == "R"][1]] = "K"
        home = "".join(rank)
        return f"{home.lower()}/pppppppppp/10/10/10/10/PPPPPPPPPP/{home} w KQkq - 0 1"
    return pyffish.start_fen(name)


def their_moves(name, fen):
    moves = pyffish.legal_moves(name, fen, [], name in SHUFFLED)
    if name not in NO_MATE_BY_PAWN:
        return moves
    return [
        move
        for move in moves
        if not (move.startswith(NO_MATE_BY_PAWN[name] + "@") and mates(name, fen, move))
    ]


def mates(name, fen, drop):
    """Only a drop straight in front of the king can."""
    board = fen.partition("[")[0].replace("+", "").split("/")
    rows = [re.sub("[0-9]+", lambda count: "." * int(count[0]), row) for row in board]
    first = " w " in fen
    row, file = len(rows) - int(drop[3:]) + (-1 if first else 1), ord(drop[2]) - ord("a")
    if not (0 <= row < len(rows) and rows[row][file] == ("k" if first else "K")):
        return False
    # In check shogi any check ends the game, so shogi's own rules say whether it is mate.
    return not pyffish.legal_moves("shogi" if name == "checkshogi" else name, fen, [drop])


def chosen(rng, record, moves):
    """Purely random play seldom castles or promotes, and never gets to an ending."""
    if "san" in record.game.notations and len(moves) < 200:
        sans = dict(zip(record.legal_moves("uci"), record.legal_moves("san"), strict=True))
        special = [move for move in moves if _SPECIAL.search(sans[move])]
        captures = [move for move in moves if "x" in sans[move]]
        pawns = [move for move in moves if sans[move][0] in "abcdefghijklP"]
        for group, chance in (special, 0.5), (captures, 0.25), (pawns, 0.25):
            if group and rng.random() < chance:
                return rng.choice(group)
    return rng.choice(moves)


def comparable(name, record, move):
    """Less the halfmove clock where a drop sets it, since the oracles differ on that."""
    has_clock = record.game.family != "shogi" and "@" not in move
    return record.replace(halfmove_clock=record.halfmove_clock if has_clock else None, move_number=None)


def check_result(name, record, fen, move):
    theirs = feen.read(fen, "fairy", name).record
    ours = feen.read(feen.write(record, "fairy").text, "fairy", name).record
    assert ours.position == record.position
    assert comparable(name, ours, move) == comparable(name, theirs, move), (
        feen.write(record, "fairy").text,
        fen,
    )
    return theirs


def check_spellings(name, record, fen, move):
    by_uci = record.legal_moves("uci")
    for notation in record.game.notations:
        texts = record.legal_moves(notation)
        assert len(set(texts)) == len(by_uci), (notation, Counter(texts).most_common(2))
        text = texts[by_uci.index(move)]
        assert record.play(text, notation=notation) == record.play(move, notation="uci"), (notation, text)
        if notation == "wxf" and "@" not in move:
            theirs = pyffish.get_san(name, fen, move, False, pyffish.NOTATION_XIANGQI_WXF)
            assert text == theirs, (text, theirs)
        if notation == "san":
            theirs = pyffish.get_san(name, fen, move, name in SHUFFLED)
            if "/" in text and len(theirs.rstrip("+#")) < len(text.rstrip("+#")):
                # It leaves out the origin if the other piece could not gate. feen reads that too.
                assert record.play(theirs, notation="san") == record.play(text), (text, theirs)
                theirs = theirs[0] + text[1] + theirs[1:]
            # It marks a win of any kind as mate, and check only where the king is an ordinary one.
            assert text.rstrip("+#").replace("P@", "@") == theirs.rstrip("+#").replace("P@", "@"), (
                text,
                theirs,
            )


def play_a_game(name, rng, plies):
    """Returns how many positions were compared."""
    fen = start_of(name, rng)
    record = feen.read(fen, "fairy", name).record
    for ply in range(plies):
        try:
            moves = sorted(their_moves(name, fen))
            if not moves:
                is_over = pyffish.is_immediate_game_end(name, fen, [], name in SHUFFLED)[0]
                assert is_over or record.legal_moves() == ()
                assert is_over or record.is_checkmate == record.is_check
                return ply
            ours = sorted(record.legal_moves("uci"))
            assert ours == moves, set(ours) ^ set(moves)
            check_check(name, record, fen)
            move = chosen(rng, record, moves)
            check_spellings(name, record, fen, move)
            before, fen = fen, pyffish.get_fen(name, fen, [move], name in SHUFFLED)
            record = record.play(move)
            theirs = check_result(name, record, fen, move)
            assert feen.problems(record) == []
        except (AssertionError, feen.FeenError) as error:
            error.add_note(f"{name}, ply {ply}: {fen}")
            raise
        # Bikjang ends a game in a way that its FEN does not show.
        if "janggi" in name and pyffish.is_immediate_game_end(name, before, [move])[0]:
            return ply + 1
        record = record.replace(halfmove_clock=theirs.halfmove_clock)
    return plies


def check_check(name, record, fen):
    theirs = pyffish.gives_check(name, fen, [], name in SHUFFLED)
    # Petrified kings may touch, since neither can capture, and yet Fairy-Stockfish calls that check.
    assert record.is_check == theirs or (name == "petrified" and theirs)


def play_games(name, games, plies, seed):
    rng = random.Random(f"{name} {seed}")
    return sum(play_a_game(name, rng, plies) for _ in range(games))


def _reported(name, games, plies, seed):
    try:
        return play_games(name, games, plies, seed), ""
    except (AssertionError, feen.FeenError) as error:
        line = error.__traceback__
        while line.tb_next:
            line = line.tb_next
        return 0, f"{error.__notes__[0]}\n  line {line.tb_lineno}: {str(error)[:400]}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--games", type=int, default=10)
    parser.add_argument("--plies", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("names", nargs="*", default=GAMES)
    options = parser.parse_args()
    positions = failures = 0
    with ProcessPoolExecutor() as pool:
        play = partial(_reported, games=options.games, plies=options.plies, seed=options.seed)
        for count, failure in pool.map(play, options.names):
            positions, failures = positions + count, failures + bool(failure)
            if failure:
                print(failure, flush=True)
    print(f"{len(options.names) - failures} of {len(options.names)} games agree, in {positions:,} positions")
    sys.exit(bool(failures))


if __name__ == "__main__":
    main()
