"""An output is what its name says, and replaces nothing that it should not."""

import gzip
import io
import json
import os
import signal
import subprocess

import cshogi.KIF
import pytest

import feen
from tests.cli.running import FEEN, in_process, posix_only
from tests.helpers import refusal
from tests.waiting import until

GAME = '[White "A"]\n\n1. e4 e5 *\n'
KIF = "手合割：平手\n先手：髙橋\n後手：乙\n1 ７六歩(77)\n*角道\n2 ３四歩(33)\n3 投了\n"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.pgn").write_text(GAME)
    (tmp_path / "a.kifu").write_text(KIF, "utf-8")
    return lambda command: in_process(capsys, *command.split())


@pytest.mark.parametrize(
    "command",
    [
        *(
            f"convert -o b.{suffix}"
            for suffix in ("xlsx", "json", "tsv", "png", "html", "PDF", "xlsx.gz", "csv.tar.gz")
        ),
        "convert --to csv -o b.pgn",
        "convert --to csv -o b.tsv",
        "convert --to fen -o b.pgn.gz",
        "convert --to pgn -o b.json",
        "handout -o b.pdf",
        "handout -o b.pgn",
        "handout missing.pgn -o b.html",
        "convert missing.pgn -o b.pgn",
    ],
)
def test_the_old_file_stays_and_the_status_is_2(command, run, tmp_path):
    (old := tmp_path / command.split()[-1]).write_text("kept")
    assert run(f"{command} a.pgn")[0] == 2
    assert (old.read_text(), len(os.listdir(tmp_path))) == ("kept", 3)


@pytest.mark.parametrize("name", ["b.txt", "b", "b.out", "games.2020"])
def test_a_neutral_name_takes_any_format(name, run, tmp_path):
    assert run(f"convert a.pgn --to pgn -o {name}") == (0, "", "")
    assert "1. e4 e5 *" in (tmp_path / name).read_text()
    assert run(f"handout a.pgn -o {name}")[0] == 0
    assert "give a format" in refusal(feen.write_all, [], tmp_path / name).message


def test_write_all_goes_by_the_name_too(tmp_path):
    readings = [feen.read(GAME)]
    feen.write_all(readings, tmp_path / "b.PGN.gz")
    data = (tmp_path / "b.PGN.gz").read_bytes()
    assert b"1. e4 e5 *" in gzip.decompress(data)
    # RFC 1952: the name follows the ten bytes of the header.
    assert data[10:].partition(b"\0")[0] == b"b.PGN"
    assert ".xlsx" in refusal(feen.write_all, readings, tmp_path / "b.xlsx", "csv").message
    assert "for PGN, not CSV" in refusal(feen.write_all, readings, tmp_path / "b.pgn", "csv").message
    assert "give a format" in refusal(feen.write_all, readings, io.StringIO()).message
    assert os.listdir(tmp_path) == ["b.PGN.gz"]


@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_a_json_file_is_one_json_value(count, tmp_path):
    feen.write_all([feen.read(KIF)] * count, path := tmp_path / "b.json", "jkf")
    data = json.loads(path.read_bytes())
    assert len([data] if count == 1 else data) == len(list(feen.read_all(path))) == count


@pytest.mark.parametrize(("name", "encoding"), [("b.kif", "cp932"), ("b.kifu", "utf-8")])
def test_cshogi_opens_our_kif_by_its_name(name, encoding, run, tmp_path):
    assert run(f"convert a.kifu -o {name}") == (0, "", "")
    game = cshogi.KIF.Parser.parse_file(name)
    assert (game.names, list(map(cshogi.move_to_usi, game.moves))) == (["髙橋", "乙"], ["7g7f", "3c3d"])
    first_line = (tmp_path / name).read_text(encoding).splitlines()[0]
    assert first_line.endswith("=Shift_JIS" if encoding == "cp932" else "=UTF-8")
    assert next(feen.read_all(name)).tree == feen.read(KIF).tree


def test_a_character_that_shift_jis_lacks_is_refused(run, tmp_path):
    (tmp_path / "a.kifu").write_text(KIF + KIF.replace("乙", "Łukasz"), "utf-8")
    status, _, err = run("convert a.kifu -o b.ki2")
    assert (status, 'a.kifu:8: Shift-JIS has no "Ł"' in err, ".ki2u" in err) == (2, True, True)
    assert ".kifu" in refusal(feen.write_all, feen.read_all("a.kifu"), "b.kif").message
    assert sorted(os.listdir(tmp_path)) == ["a.kifu", "a.pgn"]


@pytest.mark.parametrize("command", ["convert", "handout"])
def test_a_file_of_games_is_an_input(command, run, tmp_path):
    (rules := tmp_path / "rules.txt").write_text(text := "[camels:chess]\ncustomPiece1 = n:C\n")
    status, _, err = run(f"{command} a.pgn --games rules.txt -o ./rules.txt")
    assert (status, "also the input" in err, rules.read_text()) == (2, True, text)


@posix_only
@pytest.mark.parametrize("is_ignored", [False, True])
def test_a_hang_up_cleans_up_unless_it_is_ignored(is_ignored, tmp_path):
    def prepare():
        signal.signal(signal.SIGHUP, signal.SIG_IGN if is_ignored else signal.SIG_DFL)

    command = [*FEEN, "convert", "-o", "b.pgn"]
    with subprocess.Popen(command, cwd=tmp_path, stdin=subprocess.PIPE, preexec_fn=prepare) as process:
        until(lambda: os.listdir(tmp_path) or process.poll() is not None, "no output was begun")
        process.send_signal(signal.SIGHUP)
        if is_ignored:
            process.communicate(GAME.encode())
        assert (process.wait(60), os.listdir(tmp_path)) == ((0, ["b.pgn"]) if is_ignored else (129, []))
