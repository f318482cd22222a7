"""Threads, and input that is large in one direction. Growth is counted in calls or bytes, never timed."""

import base64
import cProfile
import io
import json
import pickle
import subprocess
import sys
import tracemalloc
import zlib
from collections import Counter

import pytest

import feen
from tests.editor.driver import Driver
from tests.helpers import refusal

FIRST_USE = """
import io, random, sys, threading, feen
from concurrent.futures import ThreadPoolExecutor
sys.setswitchinterval(1e-6)
uses = [
    lambda: feen.read("1. e4 e5").tree,
    lambda: list(feen.read_all(io.StringIO("1 ７六歩(77)"))),
    lambda: feen.to_rows([feen.parse("k^2/2K^ / W/w")]),
    lambda: feen.Reading,
    lambda: feen.read("FEN: k7/8/8/8/8/8/8/7K w - - 0 1"),
    lambda: feen.read("1 ７六歩(77)".encode("cp932"), "kif"),
    lambda: feen.games(),
    lambda: feen.parse("k^2/2K^ / W/w")._repr_mimebundle_(),
    lambda: feen.MoveTree(feen.start_position("shogi"))._repr_mimebundle_(),
    lambda: feen.load_games(io.StringIO("[a:chess]\\n")),
    lambda: feen.convert("(;SZ[9];B[cc])", "pgn"),
    lambda: feen.problems(feen.start_position("xiangqi")),
]
random.Random(sys.argv[1]).shuffle(uses)
gate = threading.Barrier(len(uses))
with ThreadPoolExecutor(len(uses)) as pool:
    list(pool.map(lambda use: (gate.wait(), use()), uses))
"""


@pytest.mark.parametrize("seed", range(6))
def test_first_use_from_many_threads(seed):
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", FIRST_USE, str(seed)], capture_output=True, timeout=200
    )
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_plain_line_loads_no_other_format():
    lines = [
        "k7/8/1K6/8/8/8/8/7R w - - 4 17",
        "k7/8/1K6/8/8/8/8/7R w - - bm Rh8#;",
        "k^7/8/1K^6/8/8/8/8/7R / w/W",
    ]
    script = "import sys, feen; [*map(feen.read, sys.argv[1:])][0].record.play('Rh8'); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script, *lines], capture_output=True, text=True, check=True)
    unwanted = {"feen._formats.registry", "feen._formats.pgn", "feen._formats.paste.cleanup", "json", "csv"}
    assert unwanted.isdisjoint(done.stdout.split())


def peak_of(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def siblings(count):
    return "(;SZ[52]" + "(;B[aa])" * count + ")"


def link_to_siblings(count):
    data = feen.read(siblings(1)).tree.to_dict()
    data["nodes"] = [{"child_count": count}] + data["nodes"][1:] * count
    packed = base64.urlsafe_b64encode(zlib.compress(json.dumps(data).encode())).decode().rstrip("=")
    return f"{data['record']['position'].replace(' ', '%20')}&tree={packed}"


@pytest.mark.parametrize(
    "work",
    [
        lambda count: feen.write_all(feen.read_all(io.StringIO(siblings(count))), io.StringIO(), "sgf"),
        lambda count: feen.read(siblings(count)).tree.flip_colors(),
        lambda count: feen.read(f"https://example.org/#{link_to_siblings(count)}").tree,
        lambda count: Driver()("link", fragment=link_to_siblings(count)),
    ],
)
def test_sibling_moves_do_not_each_hold_a_board(work):
    work(1)
    board = 8 * 52 * 52
    assert peak_of(lambda: work(600)) - peak_of(lambda: work(100)) < 500 * board / 8


def test_a_tree_has_a_limit():
    [reading] = feen.read_all(io.StringIO(siblings(120_000)))
    assert "at most 100,000 moves" in refusal(lambda: reading.tree).message
    link = link_to_siblings(120_000)
    assert "at most 100,000 moves" in refusal(feen.read, f"https://example.org/#{link}").message
    assert "at most 100,000 moves" in Driver()("link", fragment=link)["message"]["text"]


def steps_of(work):
    """How many lines of Python it runs."""
    count = 0

    def trace(*_):
        nonlocal count
        count += 1
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        work()
    finally:
        sys.settrace(earlier)
    return count


def test_the_tree_of_every_ply_takes_linear_work():
    def work(rounds):
        return lambda: [each.tree for each in feen.read_all(["Nf3 Nf6 Ng1 Ng8 " * rounds], ply="all")]

    work(2)()
    assert steps_of(work(40)) < 5 * steps_of(work(10))


def test_each_ply_has_the_tree_that_it_has_alone():
    text = "1. e4! {good [%clk 0:01:00] [%cal Ge2e4]} e5 (1... c5 2. Nf3) 2. Nf3 (2. f4) Nc6 1-0"
    readings = list(feen.read_all([text], ply="all"))
    for ply in 3, 0, 4, 1, 2:
        alone, tree = feen.read(text, ply=ply).tree, readings[ply].tree
        assert (tree, tree.move, tree.glyphs, tree.main_line()) == (alone, None, (), alone.main_line())
        assert pickle.loads(pickle.dumps(readings[ply])).tree == alone


def test_a_damaged_variation_is_an_error_only_for_the_plies_before_it():
    readings = list(feen.read_all(["1. e4 e5 (1... Ke3) 2. Nf3 Nc6 *"], ply="all"))
    assert [len(readings[ply].tree.main_line()) for ply in (3, 2, 4)] == [1, 2, 0]
    assert "Ke3" in refusal(lambda: readings[1].tree).message


def test_a_flip_compares_each_tag_only_a_few_times():
    class Counted(str):
        comparisons = 0
        __hash__ = str.__hash__

        def __eq__(self, other):
            Counted.comparisons += 1
            return str.__eq__(self, other)

    tags = {Counted(f"tag{number}"): "x" for number in range(2000)}
    tree = feen.MoveTree(feen.Record(feen.start_position("chess"), tags=tags))
    assert len(tree.flip_colors().record.tags) == len(tree.record.flip_files().tags) == 2000
    assert Counted.comparisons < 20 * 2000


def calls_of(work):
    """How often it calls each function, by name."""
    profile = cProfile.Profile()
    profile.runcall(work)
    calls = Counter()
    for entry in profile.getstats():
        calls[getattr(entry.code, "co_name", "")] += entry.callcount
    return calls


@pytest.mark.parametrize(("ply", "moves"), [(None, 6), (2, 6), ("last", 4), ("all", 6)])
def test_an_entry_is_parsed_once_and_each_move_is_read_once(ply, moves):
    def work():
        for reading in feen.read_all(['[Event "?"] 1. e4 e5 2. Nf3 (2. f4 exf4) Nc6 *'], ply=ply):
            feen.to_rows([reading])
            feen.write(reading, "pgn")
            feen.write_all([reading], io.StringIO(), "csv", moves=True)
            assert all(node.record for node in reading.tree.main_line())

    calls = calls_of(work)
    assert (calls["parse_movetext"], calls["play_text"]) == (1, moves)


def test_adding_a_long_line_takes_linear_work():
    tree = feen.MoveTree(feen.start_position("chess"))

    def work(rounds):
        return lambda: tree.add(*["Nf3", "Nf6", "Ng1", "Ng8"] * rounds).main_line()[-1].record

    work(2)()
    assert steps_of(work(200)) < 5 * steps_of(work(50))


def test_a_list_of_readings_does_not_hold_a_board_for_each_move():
    games, plies, board = ["(;SZ[19]" + ";B[aa];AE[aa]" * 50 + ")"] * 40, 40 * 100, 19 * 19
    [first, *_] = feen.read_all(games)
    assert len(first.tree.main_line()) == 100
    assert peak_of(lambda: list(feen.read_all(games))) < 2 * plies * board


def test_a_long_game_of_go_takes_about_a_byte_for_each_point_of_each_ply():
    text, plies, points = "(;GM[1]SZ[52]" + ";B[];W[]" * 500 + ")", 1000, 52 * 52
    assert len(feen.read(text).tree.main_line()) == plies
    assert peak_of(lambda: feen.read(text).tree) < 1.5 * plies * points


def test_one_ply_of_a_game_does_not_hold_the_others():
    games = ["(;SZ[19]" + ";B[aa];AE[aa]" * 50 + ")"] * 40

    def first_plies():
        return [each for ply, each in enumerate(feen.read_all(games, ply="all")) if ply % 101 == 1]

    assert len(first_plies()) == 40
    assert peak_of(first_plies) < 2 * 40 * 100 * 19 * 19
