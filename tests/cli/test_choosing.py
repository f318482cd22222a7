"""Choosing, sorting, stripping and merging in the shell."""

import io
import random
import re
import subprocess
from collections import Counter

import chess.pgn
import pytest

from tests.cli.running import FEEN, feen, in_process, posix_only

FEN = "k7/8/1K6/8/8/8/8/7R w - - 0 {}"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, **files):
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        return in_process(capsys, *command.split(" "), *files)

    return run


def table(*ratings, first=1):
    """A row is known by its move number."""
    return "FEN,Rating\n" + "".join(f"{FEN.format(at)},{each}\n" for at, each in enumerate(ratings, first))


def numbers(output):
    return [int(line.split()[-1]) for line in output.splitlines()]


@pytest.mark.parametrize(
    ("options", "expected", "summary"),
    [
        ("--where Rating<1000", [1, 4, 5], "chose 3 of 6 entries\n"),
        ("--sort rating", [4, 1, 5, 3, 6, 2], ""),
        ("--sort rating --reverse", [6, 3, 1, 5, 4, 2], ""),
        ("--sort rating --limit 1", [4], "chose 1 of 6 entries\n"),
        ("--sort rating --reverse --limit 2 --where Rating<1000", [1, 5], "2 of 3 that fit, among 6 entries"),
        ("--limit 2 --where Rating<1000", [1, 4], "chose 2 of 4 entries, and read no further\n"),
        ("--limit 9", [1, 2, 3, 4, 5, 6], "chose 6 of 6 entries\n"),
        ("--where Rating=1", [], "chose 0 of 6 entries\nfeen: no entry was chosen\n"),
    ],
)
def test_several_files_are_chosen_from_as_one(run, options, expected, summary):
    status, output, errors = run(
        f"convert --to fen {options}", a=table(900, "", 1000), b=table(80, 900, 2000, first=4)
    )
    assert (status, numbers(output)) == (0, expected)
    assert summary in errors if summary else "chose" not in errors
    assert errors.count("a:") <= 1


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("lint", "1 position checked"),
        ("show", "1  R . ."),
        ("moves", "Ra7"),
        ("handout", "<figure"),
        ("check", "1 position checked: 1 valid"),
    ],
)
def test_every_command_chooses(run, command, words):
    lines = "k^7/8/1K^6/8/8/8/8/7Q / W/w\n7k^/8/1K^6/8/8/8/8/R7 / W/w\n"
    status, output, errors = run(f"{command} --material KRvK", a=lines)
    assert (status, output.count(words), errors) == (0, 1, "feen: chose 1 of 2 entries\n")


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ("--where Ratng<9", 1, 'no entry has the tag "Ratng"; there are "Rating"'),
        ("--sort Ratng", 1, 'no entry has the tag "Ratng"'),
        ("--where Rating", 2, '"White~carlsen"'),
        ("--material KK", 2, '"KRP*vKRP*"'),
        ("--reaches e5", 2, '"e5" is neither a position nor moves of Chess'),
        ("--reverse", 2, "--reverse goes with --sort"),
        ("--limit 0", 2, "a number from 1"),
        ("--strip tags", 2, "comments, variations, clocks, evals, glyphs"),
        ("--merge", 2, "--merge needs a format that holds moves"),
        ("--depth 2 --to pgn --no-moves", 2, "--depth is for whole games"),
    ],
)
def test_a_mistake_is_named(run, options, status, words):
    result = run(f"convert {options}", a=table(5))
    assert (result[0], words in result[2]) == (status, True)


def test_an_entry_that_cannot_be_judged_is_reported_at_its_fault_and_not_counted(run):
    games = '[A "1"]\n\n1. e4\ne4 2. d4 *\n\n[A "2"]\n\n1. d4 *\n'
    for more in "--limit 1", "--sort A":
        status, output, errors = run(f"convert --to fen --reaches d4 {more}", a=games)
        assert (status, len(output.splitlines()), errors.startswith("a:4:1: move 2")) == (1, 1, True)
        assert "chose 1 of 2 entries" in errors


def test_every_ply_says_its_entry_and_gives_only_what_fits(run):
    output = run("convert --to csv --ply all --reaches e4", a="1. d4 *\n\n1. e4 e5 *\n", b="1. e4 *\n")[1]
    assert [line.split(",")[1:4] for line in output.splitlines()] == [
        ["entry", "ply", "uci"],
        ["2", "1", "e2e4"],
        ["3", "1", "e2e4"],
    ]
    assert "1 position checked" in run("lint --ply all --reaches e4", a="1. e4 e5 *\n")[1]


@posix_only
def test_a_limit_stops_an_endless_input():
    with subprocess.Popen(["yes", FEN.format(1)], stdout=subprocess.PIPE) as endless:
        command = [*FEEN, "convert", "--limit", "3", "--material", "KRvK", "--jobs", "2"]
        done = subprocess.run(command, stdin=endless.stdout, capture_output=True, timeout=120)
    assert (done.returncode, len(done.stdout.splitlines())) == (0, 3)


def opening(rng):
    """Few enough moves are chosen from for games to share them."""
    node = game = chess.pgn.Game(
        {"Round": str(rng.randrange(50)), "Result": rng.choice(["1-0", "0-1", "1/2-1/2", "*"])}
    )
    for _ in range(rng.randrange(1, 12)):
        node = node.add_variation(rng.choice(list(node.board().legal_moves)[-5:]))
    return game


GAMES = [opening(random.Random(seed)) for seed in range(300)]
FILE = "\n\n".join(map(str, GAMES))


@pytest.mark.parametrize(
    "options",
    [
        "--where Round>20 --sort Round --limit 40",
        "--reaches e4 --strip clocks",
        "--merge --depth 2 --where Round<40",
    ],
)
def test_jobs_change_nothing(options):
    one, two = (
        feen("convert", "--to", "pgn", *options.split(), "--jobs", n, stdin=(FILE + "\n\n").encode() * 6)
        for n in (1, 2)
    )
    assert one == two
    assert "1. " in one[1]


ANNOTATED = "1. e4 $1 { Best [%cal Ge7e5][%clk 0:05:00][%eval 0.3] } ({ Or } 1. d4 d5) 1... e5 2. Nf3 1-0"


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("--strip comments", "1. e4 $1 { [%clk 0:05:00][%eval 0.3] } (1. d4 d5) 1... e5 2. Nf3 1-0"),
        (
            "--strip clocks,glyphs --strip variations",
            "1. e4 { Best [%cal Ge7e5][%eval 0.3] } 1... e5 2. Nf3 1-0",
        ),
        ("--strip comments,variations,clocks,evals,glyphs", "1. e4 e5 2. Nf3 1-0"),
        ("--strip comments,clocks,evals --depth 1", "1. e4 $1 (1. d4) 1-0"),
        ("--strip comments,clocks,evals --depth 3", "1. e4 $1 (1. d4 d5) 1... e5 2. Nf3 1-0"),
        ("--ply 1 --depth 1 --strip comments", "1... e5 1-0"),
    ],
)
def test_strip_and_depth(run, options, expected):
    assert (
        " ".join(run(f"convert --to pgn {options}", a=ANNOTATED)[1].partition("\n\n")[2].split()) == expected
    )


def test_other_formats_are_stripped_too(run):
    kif = "1 ７六歩(77) ( 0:16/00:00:16)\n*良い\n2 投了\n"
    assert run("convert --to kif --strip clocks,comments --depth 1", a=kif)[1].endswith(
        "   1 ７六歩(77)\n   2 投了\nまで1手で先手の勝ち\n"
    )
    assert ";B[ee]TR[ee])" in run("convert --to sgf --strip clocks", a="(;SZ[9];B[ee]BL[30]TR[ee])")[1]
    row = f"FEN,Solution\n{FEN.format(1)},Rh2 {{slow}} Kb8 Rh8#\n"
    assert run("convert --to csv --strip comments --depth 2", a=row)[1].endswith(",1. Rh2 Kb8\n")


def test_a_merge_counts_and_scores_as_python_chess_does(run):
    results = {}
    for game in GAMES:
        for node in list(game.mainline())[:3]:
            results.setdefault(tuple(node.board().move_stack), Counter())[game.headers["Result"]] += 1
    file = io.StringIO(run("convert --to pgn --merge --depth 3", a=FILE)[1])
    waiting = [chess.pgn.read_game(file)]
    assert chess.pgn.read_game(file) is None
    while waiting:
        children, counts = waiting.pop().variations, []
        for node in children:
            own = results.pop(tuple(node.board().move_stack))
            win, loss = ("0-1", "1-0") if node.turn() else ("1-0", "0-1")
            count, *score = map(int, re.findall("[0-9]+", node.comments[0].partition("[")[0]))
            scored = [own[win], own["1/2-1/2"], own[loss]]
            assert (count, score[1:]) == (own.total(), scored if any(scored) else [])
            assert not score or abs(score[0] - 100 * (scored[0] + scored[1] / 2) / sum(scored)) <= 0.5
            counts.append(count)
        assert counts == sorted(counts, reverse=True)
        waiting += children
    assert results == {}


def test_a_merge_keeps_comments_variations_and_shared_tags_and_parts_starts(run):
    games = '[Event "A"]\n[Site "X"]\n\n1. d4 {Solid [%clk 0:01:00]} (1. c4) 0-1\n\n'
    games += f'[Event "A"]\n\n1. e4 1-0\n\n[FEN "{FEN.format(1)}"]\n\n1. Rh2 *\n\n[Event "A"]\n\n1. e4 *\n'
    _, output, errors = run("convert --to pgn --merge", a=games)
    head, moves, _, other = output.strip().split("\n\n")
    assert ('[Event "A"]' in head, "X" in head, other) == (True, False, "1. Rh2 { 1 game } *")
    assert " ".join(moves.split()) == (
        "1. e4 { 2 games, 100% for White (+1 =0 -0) } (1. d4 { 1 game, 0% for White (+0 =0 -1) Solid })"
        " (1. c4) *"
    )
    assert errors == "feen: the games have 2 starts, and each has its own tree\n"


@pytest.mark.parametrize(
    ("format", "games", "words"),
    [
        (
            "sgf",
            "(;SZ[9]RE[B+R];B[ee])(;SZ[9]RE[B+2];B[ee];W[cc])",
            "B[ee]C[2 games, 100% for Black (+2 =0 -0)]",
        ),
        (
            "kif",
            "手合割：平手\n1 ７六歩(77)\n2 ３四歩(33)\n3 投了\n",
            "(33)\n*1 game, 100% for Gote (+1 =0 -0)\n",
        ),
    ],
)
def test_a_merge_knows_who_won_in_each_game(run, format, games, words):
    assert words in run(f"convert --to {format} --merge", a=games)[1]


def test_a_text_comes_after_the_numbers_in_either_order(run):
    assert numbers(run("convert --to fen --sort Rating --reverse", a=table(9, "new", "-", 14))[1]) == [
        4,
        1,
        2,
        3,
    ]


def test_a_shogi_game_that_is_cut_keeps_its_result_and_loses_its_scores(run):
    kif = "1 ７六歩(77)\n**解析 0 評価値 50\n*良い\n2 ３四歩(33)\n3 投了\n"
    cut = run("convert --to kif --depth 1 --strip evals", a=kif)[1]
    assert cut.endswith("   1 ７六歩(77)\n*良い\n")
    assert "chose 1 of 1" in run("lint --where Result=0-1", b=cut)[2]
