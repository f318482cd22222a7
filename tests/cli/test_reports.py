"""What each command prints, and the status that it ends with."""

import errno
import gzip
import io
import json
import os
import sys
import threading
from functools import partial
from pathlib import Path

import pytest

import feen
from tests.cli.running import in_process
from tests.files.samples import MATE, ROOK, TSUME
from tests.files.test_layouts import zipped
from tests.helpers import CHESS, CHESS_FEN, SHOGI

IMPOSSIBLE = "7k/8/8/8/8/8/8/K6R w - - 0 1"
INI = "[mine:chess]\nking = k:KN\n"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return partial(in_process, capsys)


def saved(content, name="a"):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


@pytest.mark.parametrize(
    ("command", "status", "out", "err"),
    [
        (["check"], 0, "0 positions checked: 0 valid, 0 invalid\n", ""),
        (["lint"], 0, "", "feen: the input holds no position\n"),
        (["convert"], 0, "", "feen: the input holds no position\n"),
        *(
            (command, 2, "", "feen: the input holds no position\n")
            for command in (["show"], ["show", "--svg"], ["moves"], ["handout"])
        ),
    ],
)
def test_an_empty_file_is_said_to_be_so_and_a_missing_or_binary_one_is_not(run, command, status, out, err):
    assert run(*command, saved("# nothing")) == (status, out, err)
    assert run(*command, "gone.txt") == (2, "", "feen: gone.txt: no such file\n")
    status, out, err = run(*command, saved(b"%PDF"))
    assert (status > 0, (out + err).count("binary file"), "no position" in err) == (True, 1, False)


def test_what_cannot_be_opened_is_named_with_the_reason(run, monkeypatch):
    assert (
        run("check", "a/b")[2] == "feen: a/b: no such file (if this is a position, put all of it in quotes)\n"
    )
    assert run("check", "a/b.txt")[2] == "feen: a/b.txt: no such file\n"
    assert run("check", "games")[2] == "feen: games: no such file\n"
    assert run("check", ".", "8/7 / W/w")[0] == 2
    assert run("convert", CHESS, "--output", "a/b")[2] == "feen: a/b: No such file or directory\n"
    assert "gone.ini: cannot be read" in run("games", "--games", "gone.ini")[2]
    assert run("games", "--games", saved("[x:nothing]\n"))[2].startswith("feen: a: ")
    monkeypatch.setattr(sys, "stdin", None)
    assert run("check") == (2, "", "feen: <stdin>: cannot be read: it is closed\n")


@pytest.mark.parametrize("text", ["1. e4 e9\n2. d4", "x" * 1001, "https://example.org/a.html", "fen x"])
def test_text_that_no_file_would_be_called_is_a_faulty_position(run, text):
    status, _, err = run("convert", text)
    assert (status, err.startswith("<argument 1>:1:"), "was read as" in err) == (1, True, False)


def test_a_file_comes_before_a_position_or_a_word_of_the_same_name(run):
    names = saved(CHESS, "startpos"), saved(SHOGI, "a"), saved(CHESS, "w")
    assert run("convert", *names) == (0, f"{CHESS}\n{SHOGI}\n{CHESS}\n", "")
    assert "cut into words" in run("convert", "8/8", "b")[2]


def test_a_fault_has_its_file_in_the_zip_its_line_and_its_column(run):
    name = saved(zipped(f"{CHESS}\n  8/7 / W/w\n"), "a.zip")
    for command, stream in (("check", 1), ("lint", 1), ("convert", 2), ("show", 2), ("handout", 2)):
        result = run(command, name)
        assert (result[0], result[stream].startswith("a.zip/a/file:2:5: rank 1 has 7")) == (1, True)
        assert stream == 1 or result[2].endswith("and 1 of 2 failed\n")
    for command in ("check", "lint"):
        error = json.loads(run(command, "--json", name)[1].splitlines()[1])["error"]
        assert (error["column"], error["end_column"]) == (5, 6)


def test_a_fault_in_a_game_is_on_its_own_line(run):
    name = saved('[Event "a"]\n\n1. e4 e4 *')
    assert run("lint", name)[1].startswith("a:3:7: ")
    assert json.loads(run("lint", "--json", name)[1])["line"] == 3
    assert run("convert", name)[2].startswith("a:3:7: ")


def test_a_fault_with_no_text_is_one_line(run):
    assert run("lint", saved(f"fen,n\n{ROOK},1\n,2\n"))[1].splitlines() == [
        'a:3:1: this row has no position in column "fen"',
        "2 positions checked: 1 with something wrong",
        "  1 Empty",
    ]


def test_check_advises_another_command_only_for_another_format(run):
    assert run("check", "8 PB/ W/w")[2] == run("check", saved("nonsense\n"))[2] == ""
    status, out, err = run("check", saved("1. e4 e5\n"), CHESS_FEN)
    assert (status, out, err.count("\n")) == (1, "", 2)
    _, out, err = run("check", saved(f"8 / W/w\n{CHESS_FEN}\n{CHESS_FEN}\n"))
    assert (out.count("repaired"), "feen.read" in out, err.count("has Chess FEN")) == (2, False, 1)
    assert run("check", saved("1. e4 e5\n"))[:2] == (1, "")
    assert run("check", CHESS_FEN)[2].startswith("feen: <argument 1> is Chess FEN, and check takes only")


def test_lint_counts_by_kind_and_says_what_it_could_not_judge(run):
    assert run("lint", CHESS_FEN) == (0, "1 position checked: 0 with something wrong\n", "")
    status, out, _ = run("lint", "8/7 / W/w", IMPOSSIBLE, IMPOSSIBLE, "Z1 / Z/z", "1Z / Z/z")
    *_, total, most, fewer, limits = out.splitlines()
    assert (status, total, most, fewer) == (
        1,
        "5 positions checked: 3 with something wrong",
        "  2 WaitingSideInCheck",
        "  1 BoardNotRegular",
    )
    assert limits.startswith("2 positions not fully judged: ")


def test_an_untrue_claim_is_a_fault_and_an_assumed_game_is_not_and_each_is_told_once(run):
    status, out, _ = run("lint", "--ply", "all", "k7/8/8/8/8/8/8/K7 w K - 0 1 moves a1b1")
    assert (status, out.count("was dropped"), "2 positions checked: 1 with" in out) == (1, 1, True)
    status, out, _ = run("lint", "--ply", "all", "startpos moves e2e4")
    assert (status, out.count("note: "), out.count("chess was assumed")) == (0, 1, 1)


def test_a_damaged_position_is_not_a_fault_of_its_moves(run):
    result = json.loads(run("lint", "--json", "--moves", "k7/8/3P3/8/8/8/8/K7 w - - 0 1 moves a1b1")[1])
    assert (result["error"]["code"], result["moves"]) == ("BoardNotRegular", [])


def test_lints_json_has_moves_only_if_they_were_checked(run):
    name = saved(f"fen,moves\n{ROOK},b2b8 f8f1\n")
    plain, checked = (json.loads(run("lint", "--json", *more, name)[1]) for more in (["--no-moves"], []))
    assert (plain["valid"], plain["line"], plain["game"], "moves" in plain) == (True, 2, "chess", False)
    [fault] = checked["moves"]
    assert (checked["valid"], fault["line"], fault["column"]) == (False, 2, len(f"{ROOK},b2b8 f"))
    assert run("lint", "--moves", name)[1].startswith(f"a:2:{fault['column']}: ")


@pytest.mark.parametrize(
    ("text", "code"),
    [("1. e4 e4", "InvalidMove"), ("1. e4 (1. e5) e5", "InvalidMove"), ("8/7 / W/w", "BoardNotRegular")],
)
def test_lint_with_moves_tells_each_fault_once(run, text, code):
    status, out, _ = run("lint", "--moves", text)
    assert (status, out.count("<argument 1>:1:"), out.splitlines()[-1]) == (1, 1, f"  1 {code}")


@pytest.mark.parametrize("more", [[], ["--moves"]])
def test_impossible_positions_are_left_out_and_counted(run, more):
    command = "convert", "--to", "fen", *more
    assert run(*command, IMPOSSIBLE)[1] == f"{IMPOSSIBLE}\n"
    assert run(*command, "--skip-impossible", IMPOSSIBLE, MATE, IMPOSSIBLE) == (
        0,
        f"{MATE}\n",
        "feen: left out 2 impossible positions\n",
    )
    assert run(*command, "--skip-impossible", IMPOSSIBLE) == (0, "", "feen: left out 1 impossible position\n")


def test_a_format_is_converted_to_itself_in_its_usual_form_and_may_be_flipped(run):
    assert run("convert", "--to", "fen", MATE[:-5])[1] == f"{MATE[:-4]}0 1\n"
    flips = "--transform", "flip_files", "--transform", "flip-colors"
    assert run("convert", "--to", "fen", *flips, MATE)[1] == "7r/8/8/8/8/1k6/8/K7 b - - 0 71\n"


def test_repeats_stay_unless_they_are_to_be_left_out(run):
    assert run("convert", ROOK, ROOK, CHESS, CHESS)[1].count("\n") == 4
    assert run("convert", "--unique", CHESS, SHOGI, CHESS) == (
        0,
        f"{CHESS}\n{SHOGI}\n",
        "feen: left out 1 repeated position\n",
    )


def test_a_game_is_written_whole_or_not_at_all(run):
    status, out, _ = run("convert", "--to", "fen", "--ply", "all", "1. e4 e5 2. e5")
    assert (status, out) == (1, "")
    assert run("convert", "--moves", "--ply", "all", "1. e4")[:2] == (2, "")
    assert "1. e4 e5 (1... c5)" in run("convert", "--moves", "--to", "pgn", "1. e4 e5 (1... c5)")[1]


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.sfen", TSUME),
        ("A.SFEN.gz", TSUME),
        ("a.csv.sfen", TSUME),
        ("sfen", "8k^"),
        ("a.gz", "8k^"),
        ("a..txt", "8k^"),
    ],
)
def test_an_outputs_name_chooses_its_format(run, name, start):
    assert run("convert", TSUME, "--output", name) == (0, "", "")
    data = Path(name).read_bytes()
    assert (gzip.decompress(data) if name.endswith("gz") else data).decode().startswith(start)


def test_a_dash_is_standard_output(run):
    assert run("convert", CHESS, "--output", "-") == (0, f"{CHESS}\n", "")
    assert run("handout", CHESS, "--output", "-")[1].startswith("<!doctype html>")
    assert os.listdir() == []


def test_an_output_is_kept_if_any_position_was_written(run):
    for text in (CHESS_FEN, "1. e4"):
        assert run("convert", text, "8/7 / W/w", "--to", "fen", "--output", "b")[0] == 1
        Path("b").unlink()
    status, _, err = run("convert", saved("# nothing"), "--output", "b")
    assert (status, err.endswith("feen: b was not written\n"), os.listdir()) == (1, True, ["a"])


def test_the_output_may_not_be_an_input_unless_it_is_a_device(run, monkeypatch):
    assert "also the input" in run("convert", saved(CHESS), "--output", "a")[2]
    with open("a") as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert "also the input" in run("convert", "--output", "a")[2]
    assert "also the input" not in run("convert", CHESS, os.devnull, "--output", os.devnull)[2]


def test_of_several_inputs_the_empty_one_is_named(run):
    assert run("convert", saved(""), saved(CHESS, "b")) == (0, f"{CHESS}\n", "feen: a holds no position\n")


def test_a_note_is_told_once_with_a_count_of_lines_or_games(run):
    assert (
        run("convert", ROOK)[2] == '<argument 1>:1: note: FEEN has no move counters, so "4 40" was left out\n'
    )
    err = run("convert", "--to", "fen", saved("1. e4 *\n\n1. d4 *\n\n1. c4 *"))[2]
    assert (err[:11], err.endswith("(and likewise on 2 more entries)\n")) == ("a:1: note: ", True)


@pytest.mark.parametrize("command", ["show", "handout"])
def test_what_reading_assumed_is_told(run, command):
    err = run(command, "startpos moves e2e4")[2]
    assert ("chess was assumed" in err, "after the moves" in err) == (True, command == "show")
    assert "left out" not in run(command, ROOK)[2]


def test_show_parts_its_boards_and_passes_on_each_option(run):
    boards = [
        feen.to_text(feen.parse(text), orientation="second", coordinates=False) for text in (CHESS, SHOGI)
    ]
    assert run("show", "--flip", "--no-coordinates", CHESS, SHOGI)[1] == "\n\n".join(boards) + "\n"
    options = "--arrows", "a1-b2,c3", "--caption", "-a/b", "--monochrome", "--numbers", "--no-coordinates"
    picture = feen.to_svg(
        feen.read("checkers: startpos"),
        arrows=[("a1", "b2"), "c3"],
        caption="-a/b",
        monochrome=True,
        numbers=True,
        coordinates=False,
    )
    assert run("show", "--svg", *options, "checkers: startpos")[1] == picture + "\n"
    assert run("show", "--letters", CHESS) == (2, "", "feen: --letters goes with --svg\n")
    assert run("show", "--no-plain", CHESS)[1] == feen.to_text(feen.parse(CHESS), plain=False) + "\n"
    assert run("show", "--svg", "--no-plain", CHESS)[1] == feen.to_svg(feen.parse(CHESS), plain=False) + "\n"


@pytest.mark.parametrize(
    ("arguments", "status", "out", "err"),
    [
        (["k7/8/8/8/8/8/7r/K7 w - -"], 0, "Kb1\n", ""),
        (["--notation", "uci", "k7/8/8/8/8/8/7r/K7 w - -"], 0, "a1b1\n", ""),
        (["k7/8/8/8/8/8/7r/K6r w - -"], 0, "", "there is no legal move: Black wins (checkmate)\n"),
        (["k7/8/8/8/8/8/2q5/K7 w - -"], 0, "", "there is no legal move: the game is drawn (stalemate)\n"),
        (["Z1 / Z/z"], 1, "", "does not know the moves"),
        (["--notation", "usi", CHESS], 2, "", "usi"),
        ([CHESS, CHESS], 2, "", "takes one position"),
    ],
)
def test_moves(run, arguments, status, out, err):
    result = run("moves", *arguments)
    assert (result[:2], err in result[2], bool(result[2])) == ((status, out), True, bool(err))


def test_games_are_found_by_any_word_and_say_whether_their_moves_are_known(run):
    lines = {line.split()[0]: line for line in run("games")[1].splitlines()}
    assert list(lines) == [game.id for game in feen.games()]
    assert lines["xiangqi"].split()[1:3] == ["10x9", "Xiangqi"]
    assert (" (also " in lines["fischerandom"], " (also " in lines["grand"]) == (True, False)
    assert lines["raumschach"].endswith("; moves not known")
    assert "; moves in san, uci" in lines["chess"]
    found = [line.split()[0] for line in run("games", "Hawk")[1].splitlines()]
    assert ("seirawan" in found, "chess" in found) == (True, False)
    status, out, err = run("games", "nonesuch")
    assert (status, out, "nonesuch" in err) == (1, "", True)
    assert [line.split()[0] for line in run("games", "--games", saved(INI))[1].splitlines()] == ["mine"]


@pytest.mark.parametrize(
    ("option", "values"),
    [("--jobs", ["62", "٢", "x", "9" * 5000]), ("--ply", ["-1", "٢", "first", "9" * 5000])],
)
def test_a_number_is_a_few_plain_digits(run, option, values):
    for value in values:
        status, _, err = run("convert", option, value, CHESS)
        assert (status, f"argument {option}: " in err, "invalid" in err) == (2, True, False)


def test_wrong_use_points_at_the_commands_help(run):
    assert run("edit", "--port", "65536")[2] == (
        "feen: argument --port: a port is a number from 0 to 65535 (see feen edit --help)\n"
    )
    assert run("lint", "--game", "nonesuch", CHESS)[2].endswith("(see feen lint --help)\n")
    assert "unrecognized arguments: b" in run("games", "a", "b")[2]
    assert "unrecognized arguments: --nope" in run("check", CHESS, "--nope")[2]
    assert "say which with --game" in run("edit", "--games", saved(INI))[2]


def test_every_reading_option_is_heeded(run):
    name = saved(f"é,a,b\nx,{ROOK},{MATE}\n".encode("cp1253", "replace"))
    assert run("convert", "--to", "fen", "--column", "b", "--encoding", "cp1253", name)[1] == f"{MATE}\n"
    assert run("convert", "--to", "fen", "--ply", "0", "1. e4")[1] == f"{CHESS_FEN}\n"
    assert (
        run("moves", "--game", "mine", "--games", saved(INI), "k7/8/8/8/8/8/8/K7 w - -")[1].count("\n") == 5
    )


def test_a_person_at_a_terminal_is_told_what_to_type(run, monkeypatch):
    terminal = io.TextIOWrapper(io.BufferedReader(io.FileIO(saved(CHESS))))
    monkeypatch.setattr(terminal, "isatty", lambda: True)
    monkeypatch.setattr(sys, "stdin", terminal)
    with terminal:
        status, out, err = run("convert", "-")
    assert (status, out, err.startswith("feen: type one position on each line")) == (0, f"{CHESS}\n", True)


class FailingDisk(io.FileIO):
    """It fails at its end."""

    def readinto(self, buffer):
        if count := super().readinto(buffer):
            return count
        raise OSError(errno.EIO, "unplugged")


def test_what_was_read_before_a_disk_failed_is_printed(run, monkeypatch):
    lines = [f"k7/8/8/8/8/8/8/K7 w - - 0 {number}\n" for number in range(1, 3001)]
    with io.TextIOWrapper(io.BufferedReader(FailingDisk(saved("".join(lines))))) as file:
        monkeypatch.setattr(sys, "stdin", file)
        status, out, err = run("convert", "--to", "fen")
    assert (status, err) == (2, "feen: <stdin>: cannot be read: unplugged\n")
    assert out.splitlines(keepends=True) == lines


def test_a_disk_that_fails_halfway_is_reported_and_leaves_no_output(run, monkeypatch):
    with io.TextIOWrapper(io.BufferedReader(FailingDisk(saved(f"{CHESS}\n" * 3)))) as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert run("convert", "--output", "b") == (
            2,
            "",
            "feen: <stdin>: cannot be read: unplugged\nfeen: b was not written\n",
        )


def test_a_command_may_run_in_another_thread(run):
    results = []
    thread = threading.Thread(target=lambda: results.append(run("convert", CHESS)))
    thread.start()
    thread.join()
    assert results == [(0, f"{CHESS}\n", "")]
