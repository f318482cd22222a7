"""Each command's usual use."""

import json

import pytest

import feen as library
from tests.cli.running import FEEN, feen, on_terminal
from tests.cli.running import feen as run
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN


def test_check_reports_each_fault_then_a_count(tmp_path):
    (tmp_path / "a.txt").write_text(f"{CHESS}\n  8 PB/ W/w\n8/7 / W/w\n")
    assert feen("check", "a.txt", cwd=tmp_path) == (
        1,
        'a.txt:2:6: "B" belongs before "P": in a hand, equal counts go from A to Z\n'
        "  8 PB/ W/w\n"
        "     ^\n"
        "  repaired: 8 BP/ W/w\n"
        "  note: the hands were counted up and put in order\n"
        "a.txt:3:3: rank 1 has 7 squares, but the rank above it has 8\n"
        "  8/7 / W/w\n"
        "    ^\n"
        "3 positions checked: 1 valid, 2 invalid\n",
        "",
    )


def test_check_json():
    status, out, _ = feen("check", "--json", stdin=f"{CHESS}\n8 1P/ W/w".encode())
    good, bad = map(json.loads, out.splitlines())
    assert status == 1
    assert good == {
        "file": "<stdin>",
        "line": 1,
        "text": CHESS,
        "valid": True,
        "error": None,
        "repaired": None,
        "notes": [],
    }
    assert [note["code"] for note in bad["notes"]] == ["HandsReordered"]
    assert (bad["error"]["code"], bad["error"]["column"], bad["repaired"]) == (
        "InvalidHandCount",
        3,
        "8 P/ W/w",
    )


def test_positions_may_start_with_a_dash_and_mix_with_options():
    assert feen("convert", CHESS, "--to", "fen", CHESS) == (0, f"{CHESS_FEN}\n" * 2, "")
    assert feen("convert", "-h7 / W/w") == (0, "-h7 / W/w\n", "")
    assert feen("convert", "--from", "sfen", "startpos")[1] == SHOGI + "\n"


def test_convert_goes_on_after_a_bad_line_and_sums_up_notes():
    lines = ["My games", *[CHESS_FEN.replace("0 1", f"0 {n}") for n in (5, 6, 7)], SHOGI_SFEN]
    status, out, err = feen("convert", stdin="\n".join(lines).encode())
    assert (status, out.splitlines()) == (1, [CHESS] * 3 + [SHOGI])
    assert err.startswith("<stdin>:1:1: this is not FEEN")
    assert err.endswith(
        '<stdin>:2: note: FEEN has no move counters, so "0 5" was left out (and likewise on 2 more lines)\n'
    )


def test_a_position_may_end_like_a_file_name():
    link = f"https://lichess.org/editor/{CHESS_FEN.replace(' ', '_')}?from=example.com"
    assert feen("convert", link, f"{CHESS_FEN} id WAC.a")[:2] == (0, f"{CHESS}\n" * 2)


def test_convert_says_when_there_was_nothing_to_convert():
    assert feen("convert", stdin=b"# only a comment") == (0, "", "feen: the input holds no position\n")


def test_show():
    position = library.parse(SHOGI)
    assert feen("show", SHOGI_SFEN) == (0, library.to_text(position) + "\n", "")
    svg = library.to_svg(position, size=300, orientation="second", highlight=["e5", "e6"], plain=True)
    shown = feen("show", "--svg", "--size", 300, "--flip", "--plain", "--highlight", "e5,e6", SHOGI)[1]
    assert shown == svg.encode("ascii", "xmlcharrefreplace").decode() + "\n"


def test_colour_only_on_a_terminal_and_never_under_no_color():
    assert "\x1b[" in on_terminal([*FEEN, "show", CHESS])
    assert "\x1b" not in on_terminal([*FEEN, "show", CHESS], NO_COLOR="1")


@pytest.mark.parametrize(
    "name",
    [
        "positons.txt",
        "games",
        "my games/list.fen",
        "data/a/b/c/d/e/f/g1.epd",
        "2026/01/games",
        "data/2024/a/b/c/d/e/file1",
        "./a b",
    ],
)
def test_a_mistyped_file_name_is_reported_as_that(name, tmp_path):
    status, out, err = feen("check", name, cwd=tmp_path)
    assert (status, out) == (2, "")
    assert err.startswith(f"feen: {name}: no such file")


@pytest.mark.parametrize("text", ["8/7 / W/w", "8 W/w x/", "8 P W/w", "k^7", "k7/8/8/8/8/8/K7", "k7/8 w - -"])
def test_a_faulty_position_is_reported_as_that(text):
    status, out, _ = feen("check", text)
    assert status == 1
    assert out.startswith("<argument 1>:1:")


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["convert", "--to", "gib"],
        ["check", "--nope"],
        ["check", "."],
        ["show"],
        ["convert", *CHESS_FEN.split()],
        ["check", *CHESS.split()],
        ["show", "--size", "9", CHESS],
        ["show", "--svg", CHESS, SHOGI],
        ["show", "--svg", "--highlight", "z9", CHESS],
        ["edit", "--port", "70000"],
        ["lint", "--jobs", "0"],
        ["convert", "--to", "-h7 / W/w"],
        ["convert", "--ply", "-h7 / W/w"],
        ["convert", "--ply", "1000000000", "1. e4 *"],
        ["site", "a", "-h7 / W/w"],
        ["-h7 / W/w"],
    ],
)
def test_wrong_use_is_one_line_and_status_2(arguments):
    status, out, err = feen(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith("feen: ")
    assert "x00" not in err


def test_help_and_version():
    assert feen("--version")[1] == f"feen {library.__version__}\n"
    for command in ("check", "convert", "show", "edit", "site"):
        assert f"examples:\n  feen {command}" in feen(command, "--help")[1]


@pytest.mark.parametrize("command", [["check"], ["check", "--json"], ["convert"]])
def test_control_characters_never_come_out_raw(command, tmp_path):
    path = tmp_path / "\x1b[2Jname"
    path.write_text(f"8/\x1b]0;x\x07\x9b\u202e\x7f / W/w\n{CHESS_FEN}; id \x1b[31m\n")
    _, out, err = feen(*command, path, f"{path}.txt")
    assert "x1b" in out + err
    assert (out + err).replace("\n", "").isprintable()


def test_check_judges_each_line_of_a_file_that_only_looks_like_a_table():
    status, out, _ = feen("check", stdin=f"bad\n{CHESS},x\n{CHESS}\n".encode())
    assert (status, out.splitlines()[-1]) == (1, "3 positions checked: 1 valid, 2 invalid")


def test_check_json_has_a_line_for_each_line_of_any_layout():
    status, out, err = feen("check", "--json", stdin=f'[Event "a"]\n[FEN "{CHESS_FEN}"]\n'.encode())
    assert (status, [json.loads(line)["line"] for line in out.splitlines()]) == (1, [1, 2])
    assert err.count("feen lint") == 1


def test_two_lists_of_moves_are_not_taken_for_one_game():
    status, out, _ = feen("convert", stdin=b"1. e4 1... e5\n\n1. d4 d5\n")
    assert (status, len(out.splitlines())) == (0, 2)
    status, out, err = feen("convert", stdin=b"1. e4 1... e5\n1. d4 d5\n")
    assert (status, out, "<stdin>:2:1: a second game starts here" in err) == (1, "", True)


def test_the_moves_command():
    kings = "k7/8/8/8/8/8/8/K7 w - -"
    assert sorted(run("moves", kings)[1].split()) == ["Ka2", "Kb1", "Kb2"]
    assert sorted(run("moves", "--notation", "uci", stdin=kings.encode())[1].split()) == [
        "a1a2",
        "a1b1",
        "a1b2",
    ]
    assert run("moves", "R6k/8/6K1/8/8/8/8/8 b - -") == (
        0,
        "",
        "feen: there is no legal move: White wins (checkmate)\n",
    )
    assert run("moves", "7k/5Q2/6K1/8/8/8/8/8 b - -") == (
        0,
        "",
        "feen: there is no legal move: the game is drawn (stalemate)\n",
    )
    status, _, errors = run("moves", "--notation", "usi", kings)
    assert (status, "choose san or uci" in errors) == (2, True)
    status, _, errors = run("moves", "2/2 / W/w")
    assert (status, "does not know the moves" in errors) == (1, True)


def test_the_games_command_says_whose_moves_are_known():
    assert run("games", "shatar")[1].endswith("; moves in san, uci\n")
    assert run("games", "raumschach")[1].endswith("; moves not known\n")
