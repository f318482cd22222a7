"""Which entries `--unique` takes for repeats."""

import io

import pytest

import feen
from tests.cli.running import feen as run
from tests.files.samples import MATE, ROOK
from tests.helpers import CHESS_FEN

GAME = '[White "A"]\n[Black "B"]\n[Result "1-0"]\n\n'
GAME += "1. e4 {good [%eval 0.31] [%clk 0:05:00]} e5 (1... c5) 2. Nf3 1-0"
LAST = "rnbqkbnr/pppp1ppp/8/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R b KQkq - 1 2"
MATE_IN_ONE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_unique_drops_repeats_whatever_their_counters(jobs):
    lines = [
        ROOK,
        MATE,
        f"{MATE[:-5]} 7 9",
        f'{ROOK[:-5]} id "x";',
        f"atomic: {MATE}",
        MATE.replace(" w ", " b "),
    ]
    status, out, errors = run(
        "convert", "--to", "fen", "--unique", "--jobs", jobs, stdin="\n".join(lines * 900).encode()
    )
    assert (status, out.splitlines()) == (0, [ROOK, MATE, MATE, lines[-1]])
    assert "left out 5,396 repeated positions" in errors


def test_unique_with_every_ply_and_with_whole_games():
    games = b"1. Nf3 Nf6 2. Ng1 Ng8 *\n\n1. Nf3 d5 *\n\n1. Nf3 {Again} d5 *\n"
    fens = run("convert", "--to", "fen", "--unique", "--ply", "all", stdin=games)[1].splitlines()
    assert (fens[0], len(fens)) == (CHESS_FEN, 5)
    assert run("convert", "--to", "pgn", "--unique", "--moves", stdin=games)[1].count("[Event") == 3


# --unique


def test_unique_leaves_out_only_the_same_game_and_says_which(run_on_text):
    same = GAME.replace("[White", '[Site "Another"]\n[Date "????.??.??"]\n[White')
    changes = [
        ('"A"', '"C"'),
        ('"B"', '"C"'),
        ("1-0", "0-1"),
        ("c5", "c6"),
        ("good", "bad"),
        ("[White", '[Date "2020.01.02"]\n[White'),
    ]
    games = [GAME, *(GAME.replace(*change) for change in changes), same]
    status, out, err = run_on_text("\n\n".join(games), "convert", "--unique", "--to", "pgn")
    assert (status, out.count("[Event"), "Another" in out) == (0, 7, False)
    assert err == "in:44: left out, as a repeat of in:1\nfeen: left out 1 repeated game\n"
    assert run_on_text("\n\n".join(games), "convert", "--unique", "--to", "fen")[1] == LAST + "\n"


def test_unique_knows_the_players_of_each_format(run_on_text):
    for game in "先手：{}\n1 ７六歩(77)\n", "V2.2\nN-{}\nPI\n+\n+7776FU\n/\n", "(;SZ[9]PB[{}];B[cc])\n":
        out = run_on_text("".join(map(game.format, "ABA")), "convert", "--unique", "--to", "pgn")[1]
        assert out.count("[Event") == 2, game


@pytest.mark.parametrize("to", ["pgn", "csv"])
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("sente,gote,moves\n", "{},X,7g7f 3c3d\n"),
        ("white_id,black_id,winner,moves\n", "{},X,white,e4 e5\n"),
        ("White Player,Black Player,Winner,Moves\n", "X,Y,{},e4 e5\n"),
        ("", '{{"players":{{"white":"{}","black":"X"}},"moves":"e4 e5"}}\n'),
        ("", '{{"createdAt":"{}","moves":"e4 e5"}}\n'),
        ("FEN,Solution,White\n", MATE_IN_ONE + ",Rh9,{}\n"),
        ("FEN,Solution\n", MATE_IN_ONE + ",see page {}\n"),
    ],
)
def test_unique_keeps_what_may_be_another_game(run_on_text, header, row, to):
    _, out, err = run_on_text(header + "".join(map(row.format, "ABA")), "convert", "--unique", "--to", to)
    first = 1 + bool(header)
    assert len(list(feen.read_all(io.StringIO(out)))) == 2
    assert f"in:{first + 2}: left out, as a repeat of in:{first}\n" in err


def test_unique_keeps_the_solutions_that_epd_holds(run_on_text):
    table = f"FEN,Solution\n{MATE_IN_ONE},Rh7\n{MATE_IN_ONE},Rh8#"
    assert [
        run_on_text(table, "convert", "--unique", "--to", to)[1].count("\n") for to in ("epd", "fen")
    ] == [2, 1]


def test_unique_positions_are_the_same_whatever_their_tags(run_on_text):
    out = run_on_text(
        f"FEN,White\n{MATE_IN_ONE},A\n{MATE_IN_ONE[:-1]}9,B", "convert", "--unique", "--to", "csv"
    )[1]
    assert out == f"Position,White\n{MATE_IN_ONE},A\n"
