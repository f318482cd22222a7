"""Pipes, terminals and signals."""

import errno
import io
import os
import signal
import subprocess
import sys
from subprocess import PIPE

import pytest

from feen._cli import main
from tests.cli.running import FEEN, allow_interrupt, on_terminal, posix_only
from tests.helpers import CHESS
from tests.waiting import until_blocked

WITH_PROGRESS_AT_ONCE = [
    sys.executable,
    "-c",
    "import feen._cli as c; c.console._PROGRESS_DELAY = 0; c.main()",
]


def test_a_closed_pipe_ends_quietly(tmp_path):
    (tmp_path / "many").write_text(f"{CHESS}\n" * 20_000)
    with subprocess.Popen([*FEEN, "convert", tmp_path / "many"], stdout=PIPE, stderr=PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@posix_only
def test_ctrl_c_ends_quietly():
    command = [sys.executable, "-u", "-m", "feen", "convert"]
    with subprocess.Popen(
        command, stdin=PIPE, stdout=PIPE, stderr=PIPE, preexec_fn=allow_interrupt
    ) as process:
        process.stdin.write(f"{CHESS}\n".encode())
        process.stdin.flush()
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == (b"", 130)


def test_progress_shows_on_a_terminal_and_is_wiped(tmp_path):
    (tmp_path / "many").write_text(f"{CHESS}\n" * 600)
    command = [*WITH_PROGRESS_AT_ONCE, "check", tmp_path / "many"]
    *_, shown, wiped, result, _ = on_terminal(command).split("\r")
    assert "many: 512 lines (" in shown
    assert (wiped, result) == (" " * len(shown), "600 positions checked: 600 valid, 0 invalid")
    assert subprocess.run(command, capture_output=True).stderr == b""


def test_progress_is_wiped_where_nothing_is_printed_after_it(tmp_path):
    (tmp_path / "many").write_text(f"{CHESS}\n" * 600)
    command = [*WITH_PROGRESS_AT_ONCE, "convert", tmp_path / "many", "--output", tmp_path / "out.feen"]
    *_, shown, wiped, rest = on_terminal(command).split("\r")
    assert "many: " in shown
    assert (wiped, rest) == (" " * len(shown), "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_full_disk_is_one_line(unbuffered, monkeypatch):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    with open("/dev/full", "w") as full:
        done = subprocess.run([*FEEN, "convert", CHESS], stdout=full, stderr=PIPE, text=True)
    assert (done.returncode, done.stderr.count("\n"), "No space" in done.stderr) == (2, 1, True)


def test_output_that_is_no_terminal_is_utf8_whatever_the_code_page(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(data := io.BytesIO(), "cp1252"))
    assert main(["convert", "--to", "kif", "shogi: startpos"]) == 0
    assert "後手" in data.getvalue().decode()


def test_a_closed_pipe_as_windows_reports_it_ends_quietly(monkeypatch, capsys):
    class ClosedPipe(io.StringIO):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", ClosedPipe())
    assert (main(["convert", CHESS]), capsys.readouterr().err) == (141, "")


def without_stream(number, *arguments):
    done = subprocess.run([*FEEN, *arguments], capture_output=True, preexec_fn=lambda: os.close(number))
    return done.returncode, done.stdout.decode(), done.stderr.decode()


@posix_only
@pytest.mark.parametrize("command", ["convert", "check", "show", "lint"])
def test_a_closed_output_is_one_line(command):
    assert without_stream(1, command, CHESS) == (2, "", "feen: standard output: it is closed\n")


@posix_only
def test_a_closed_stream_that_is_not_needed_does_no_harm(tmp_path):
    assert without_stream(1, "convert", CHESS, "--output", tmp_path / "out") == (0, "", "")
    assert (tmp_path / "out").read_text() == CHESS + "\n"
    assert without_stream(2, "convert", CHESS, "8/7 / W/w") == (1, CHESS + "\n", "")


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig"])
def test_a_pipe_may_begin_with_a_write_of_one_byte(encoding):
    data = f"{CHESS}\n".encode(encoding)
    # The first argument's answer shows that the command is about to read the pipe.
    command = [sys.executable, "-u", "-m", "feen", "convert", "8 / W/w", "-"]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, bufsize=0) as process:
        process.stdin.write(data[:1])
        process.stdout.readline()
        until_blocked(process)
        out, err = process.communicate(data[1:])
    assert (out.decode().strip(), err) == (CHESS, b"")


@posix_only
def test_a_written_file_gets_the_usual_permissions_or_keeps_its_own(tmp_path):
    command = [*FEEN, "convert", CHESS, "--output", tmp_path / "out"]
    subprocess.run(command, umask=0o022, check=True)
    assert (tmp_path / "out").stat().st_mode & 0o777 == 0o644
    (tmp_path / "out").chmod(0o640)
    subprocess.run(command, umask=0o022, check=True)
    assert (tmp_path / "out").stat().st_mode & 0o777 == 0o640
