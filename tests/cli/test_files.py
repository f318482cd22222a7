import codecs
import gzip
import shlex
import subprocess
import sys

import pytest

from tests.cli.running import FEEN, feen, on_terminal
from tests.files.samples import SAMPLES
from tests.helpers import CHESS, CHESS_FEN, SHOGI

CLEAN = f"{CHESS}\n{SHOGI}\n"
COMMENTED = f"# Échecs – ouvertures\n\n{CHESS}  # début\n \t\n{SHOGI} \u00a0\n"
SAVED_AS = {
    "utf-8": COMMENTED.encode(),
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "two marked files joined": b"".join(f"{line}\n".encode("utf-8-sig") for line in (CHESS, SHOGI)),
    "notepad": COMMENTED.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + COMMENTED.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "old mac": CLEAN.replace("\n", "\r").encode(),
    "no last newline": CLEAN.rstrip().encode(),
    "ctrl-z": CLEAN.encode() + b"\x1a",
    "a very long comment": f"#{'x' * 200_000}\n{CLEAN}".encode(),
}


@pytest.mark.parametrize("data", SAVED_AS.values(), ids=SAVED_AS)
def test_every_way_of_saving_gives_what_the_clean_file_gives(data, tmp_path):
    (tmp_path / "saved").write_bytes(data)
    assert feen("convert", tmp_path / "saved") == (0, CLEAN, "")
    assert feen("check", stdin=data) == (0, "2 positions checked: 2 valid, 0 invalid\n", "")


def test_windows_1252_punctuation_is_understood():
    assert feen("convert", "--encoding", "cp1252", stdin=f"“{CHESS_FEN.replace('-', '–')}”".encode("cp1252"))[
        :2
    ] == (0, CHESS + "\n")


def test_a_hash_in_an_epd_string_is_no_comment():
    assert feen("convert", "--to", "epd", stdin=f'{CHESS_FEN} id "a #1";'.encode())[1].endswith(
        'id "a #1";\n'
    )


def capped(command, megabytes, **options):
    import resource  # Windows has none.

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * 2**20,) * 2)

    return subprocess.run(command, preexec_fn=cap, capture_output=True, text=True, timeout=300, **options)


linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a memory cap")


@linux_only
def test_a_huge_line_is_refused_and_the_rest_go_through(tmp_path):
    (tmp_path / "huge").write_text(f"position startpos moves {'g1f3 g8f6 f3g1 f6g8 ' * 5_000_000}\n{CLEAN}")
    done = capped([*FEEN, "convert", "huge"], 96, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, CLEAN)
    assert done.stderr.startswith("huge:1:65537: a position, with its moves, can be at most 65,536")


@linux_only
def test_an_endless_line_ends_the_run():
    with subprocess.Popen(
        [sys.executable, "-c", "while True: print(end='8' * 2**20)"], stdout=subprocess.PIPE
    ) as source:
        done = capped([*FEEN, "check"], 96, stdin=source.stdout)
        source.kill()
    assert done.returncode == 2
    assert "line 1 does not seem to end" in done.stderr


@linux_only
def test_the_library_refuses_huge_input_under_a_memory_cap():
    script = """
import feen
def code(function, text):
    try:
        function(text)
    except feen.FeenError as error:
        print(error.code, len(str(error)) < 400)
for function in (feen.parse, feen.read, feen.Pin.parse):
    code(function, "é" * 100_000_000)
for text in ("9" * 4000 + " / W/w", "8 " + "9" * 4000 + "P/ W/w", "9/9/9/9/9/9/9/9/9 b " + "9" * 4000 + "P"):
    code(feen.read, text)
"""
    codes = ["InputTooLong", "InputTooLong", "TooLong", "DimensionTooLarge", "TooManyPieces", "TooManyPieces"]
    assert capped([sys.executable, "-c", script], 256).stdout.splitlines() == [
        f"{code} True" for code in codes
    ]


GOOD_GAME = '\n\n[Event "good"]\n\n1. e4 *\n'
HOSTILE = {
    "a comment that never closes": lambda: '[Event "a"]\n\n1. e4 {' + "words\n" * 3_000_000 + GOOD_GAME,
    "nested variations": lambda: '[Event "a"]\n\n1. e4 ' + "(1. d4 " * 100_000 + ")" * 100_000 + GOOD_GAME,
    "a million columns": lambda: f"fen,b\n{CHESS_FEN}{',x' * 1_000_000}\n{CHESS_FEN},y\n",
    "a JSON value that is huge": lambda: f'[{{"a": "{"x" * 30_000_000}"}}, {{"fen": "{CHESS_FEN}"}}]',
}


@linux_only
@pytest.mark.parametrize("make", HOSTILE.values(), ids=HOSTILE)
def test_a_hostile_entry_is_refused_and_the_next_is_read(make, tmp_path):
    (tmp_path / "file").write_text(make())
    done = capped([*FEEN, "convert", "file"], 256, cwd=tmp_path)
    assert (done.returncode, len(done.stdout.splitlines()), "1 of 2 failed" in done.stderr) == (1, 1, True)
    assert len(done.stderr) < 1000


@linux_only
def test_an_archive_of_one_endless_line_ends_the_run(tmp_path):
    (tmp_path / "bomb").write_bytes(gzip.compress(b"8" * 2**24) * 1000)
    done = capped([*FEEN, "convert", "bomb"], 256, cwd=tmp_path)
    assert (done.returncode, "does not seem to end" in done.stderr) == (2, True)


def test_faults_after_the_twentieth_are_summed_up():
    errors = feen("convert", stdin=b"8/7 / W/w\n" * 30 + b"8 / W/W\n" * 2)[2].splitlines()
    assert len(errors) == 20 * 3 + 3
    assert errors[-3].startswith("<stdin>:21: 10 more faults like this: rank 1 has 7")
    assert errors[-2].startswith("<stdin>:31: 2 more faults")
    assert errors[-1] == "feen: <stdin> was read as one position on each line, and 32 of 32 failed"


def test_output_is_whole_and_never_the_input(tmp_path):
    (tmp_path / "in.csv").write_text(SAMPLES["csv"], encoding="utf-8")
    assert feen("convert", "--ply", "1", "--output", "study.pgn", "in.csv", cwd=tmp_path)[:2] == (0, "")
    study = (tmp_path / "study.pgn").read_text(encoding="utf-8")
    assert '[FEN "R6k/8/6K1/8/8/8/8/8 b - - 1 71"]' in study
    (tmp_path / "link").symlink_to("in.csv")
    (tmp_path / "cut.gz").write_bytes(gzip.compress(f"{CHESS}\n".encode() * 9999)[:-9])
    assert "also the input" in feen("convert", "--output", "link", "in.csv", cwd=tmp_path)[2]
    for name in ("missing.txt", "cut.gz"):
        assert "not written" in feen("convert", "--output", "study.pgn", "in.csv", name, cwd=tmp_path)[2]
    assert (tmp_path / "study.pgn").read_text(encoding="utf-8") == study
    assert len(list(tmp_path.iterdir())) == 4


@pytest.mark.parametrize("text", [SAMPLES["pgn"], f"{CHESS_FEN}\n" * 3], ids=["pgn", "fen"])
def test_check_names_the_right_command_once(text):
    status, _, errors = feen("check", stdin=text.encode())
    assert (status, errors.count("feen lint")) == (1, 1)


def test_tags_are_escaped_on_a_terminal():
    assert "\x1b" not in on_terminal([*FEEN, "convert", "--to", "epd", f'{CHESS_FEN}; id "\x1b[31m";'])


@linux_only
@pytest.mark.parametrize(("to", "jobs"), [("fen", 1), ("epd", 1), ("epd", 2)])
def test_every_ply_of_a_very_long_row_needs_little_memory(to, jobs, tmp_path):
    (tmp_path / "long.csv").write_text(f"FEN,Moves\n{CHESS_FEN},{'g1f3 g8f6 f3g1 f6g8 ' * 3000}\n")
    # The moves still to come are 360 MB in all, so only the end is kept.
    command = f"{shlex.join(FEEN)} convert long.csv --ply all --to {to} --jobs {jobs} | grep -n . | tail -2"
    before, last = capped(["sh", "-c", command], 256, cwd=tmp_path).stdout.splitlines()
    assert last.startswith(f"12001:{CHESS_FEN[:-4]} ")
    assert to == "fen" or 'Moves "f6g8";' in before
