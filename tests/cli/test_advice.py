"""What a newcomer's first mistakes are answered with."""

import pytest

import feen
from tests.cli.running import in_process
from tests.helpers import refusal

FEN = "k7/8/1K6/8/8/8/8/7R w - - 0 1"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, name="in.pgn", data=b"1. e4 *\n"):
        (tmp_path / name).write_bytes(data)
        return in_process(capsys, *command.split())

    return run


@pytest.mark.parametrize(("command", "name"), [("convert", "out.pgn"), ("handout", "out.html")])
def test_a_file_to_write_needs_its_option(run, command, name):
    status, out, err = run(f"{command} in.pgn {name}")
    assert (status, out, err.endswith(f": feen {command} in.pgn -o {name}\n")) == (2, "", True)
    assert "-o " not in run(f"{command} {name}")[2] + run(f"{command} in.pgn in.pgn")[2]
    assert "after -o" not in run(f"{command} in.pgn {name} -o a.txt")[2]


@pytest.mark.parametrize("name", ["games.pgn", "my games.pgn.gz", "/data/2020/a.kif", r"C:\games\a.sgf"])
def test_a_files_name_is_no_text_to_read(name):
    message = refusal(feen.read, name).message
    assert (message.startswith("this is a file's name"), "feen.read_all" in message) == (True, True)


@pytest.mark.parametrize(
    ("command", "name", "data", "option"),
    [
        ("convert a.pgn", "a.pgn", b'[White "R\xe9ti"]\n\n1. e4 *\n', "--encoding"),
        ("lint --json a.pgn", "a.pgn", b'[White "R\xe9ti"]\n\n1. e4 *\n', "--encoding"),
        ("convert a.csv", "a.csv", f"a,b\n{FEN},{FEN}\n".encode(), "--column"),
        ("convert a.pgn --to pgn --ply 1", "a.pgn", b"1. e4 e5 *\n", "--moves"),
        ("convert a.pdn", "a.pdn", b"1. 11-15 23-19 *\n", "--game"),
        ("lint --json a.pdn", "a.pdn", b"1. 11-15 23-19 *\n", "--game"),
        ("lint a.pdn", "a.pdn", b"1. 11-15 23-19 *\n", "--game"),
    ],
)
def test_the_shell_names_its_own_options_alone(run, command, name, data, option):
    said = "".join(run(command, name, data)[1:])
    assert (option in said, f"{option[2:]}=" in said) == (True, False)


@pytest.mark.parametrize(
    ("command", "data", "count"),
    [
        ("lint a", "1. e4 *\n\n1. e5 *\n", "2 games"),
        ("lint a --ply all", "1. e4 e5 *\n", "3 positions"),
        ("lint a", f"{FEN}\n8/7\n", "2 positions"),
        ("lint a", f"{FEN}\nstartpos moves e2e4\n", "2 entries"),
    ],
)
def test_lint_counts_games_as_games(run, command, data, count):
    assert f"{count} checked" in run(command, "a", data.encode())[1]


@pytest.mark.parametrize(
    ("tags", "option", "title"),
    [
        ('[GameType "20"]', "", "PDN"),
        ('[White "A"]', "--game draughts", "PDN"),
        ('[Variant "Chess"]', "", "PGN"),
    ],
)
def test_a_pdn_is_called_a_pdn(run, tags, option, title):
    move = "32-28 19-29" if title == "PDN" else "e4 e4"
    assert f"was read as {title}," in run(f"convert a {option}", "a", f"{tags}\n\n1. {move} *\n".encode())[2]


def test_lint_says_whose_win_a_result_of_checkers_is(run):
    out = run("lint a", "a", b'[GameType "21"]\n[FEN "W:W18:B14"]\n1. 18x9 1-0')[1]
    assert 'White wins (no move), which is "0-1" in' in out


def test_lint_finds_sgfs_result_at_odds_with_pgns(run):
    out = run("lint a", "a", b'[Variant "Go, 9x9"]\n[Result "0-1"]\n[RE "W+3.5"]\n1. A9 B8 0-1')[1]
    assert 'the tag RE is "W+3.5"' in out


def test_a_games_name_is_no_file(run):
    assert 'give "shogi: startpos"' in run("show Shogi")[2]


def test_a_format_may_be_in_capitals(run):
    assert run("convert in.pgn --from PGN --to FEN")[:2] == run("convert in.pgn --to fen")[:2]


def test_write_all_says_how_to_write_one(tmp_path):
    with pytest.raises(TypeError, match="put a single one in a list"):
        feen.write_all(feen.read(FEN), tmp_path / "a.pgn")


def test_lint_says_when_it_took_letters_for_another_languages(run):
    status, out, _ = run("lint a", "a", b"1. e4 e5 2. Sf3 *")
    assert (status, "letters were taken to be" in out) == (0, True)
