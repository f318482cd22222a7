"""`--jobs` must change nothing but the time."""

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from subprocess import PIPE

import pytest

from feen._cli.jobs import _batches
from feen._files.entry import Entry
from feen._record.tags import Tag
from tests.cli.running import FEEN, allow_interrupt, feen, posix_only
from tests.waiting import until_blocked

LINES = 12_000
BAD = {1, 4_000, 11_999}
IMPOSSIBLE = {2, 7_001}


def line(number):
    if number in BAD:
        return "4k3/8/8/7/8/8/8/4K3 w - - 0 1"
    return f"4k3/8/8/8/8/8/8/{'3KK3' if number in IMPOSSIBLE else '4K3'} w - - 0 {number}"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "a.fen").write_text("\n".join(map(line, range(1, LINES + 1))))
    return tmp_path


def places(text):
    return [int(each.split(":")[1]) for each in text.splitlines() if each.startswith("a.fen:")]


def test_convert_keeps_the_order_and_the_line_numbers(folder):
    status, out, err = feen("convert", "a.fen", "--to", "fen", "--jobs", 3, cwd=folder)
    assert out.splitlines() == [line(number) for number in range(1, LINES + 1) if number not in BAD]
    assert (status, places(err)) == (1, sorted(BAD))


def test_lint_keeps_the_order_and_the_line_numbers(folder):
    status, out, _ = feen("lint", "a.fen", "--jobs", 2, cwd=folder)
    assert (status, places(out)) == (1, sorted(BAD | IMPOSSIBLE))


@pytest.mark.parametrize(
    "command",
    [
        ["convert", "--skip-impossible"],
        ["convert", "--to", "csv", "--transform", "flip-colors"],
        ["convert", "--to", "pgn", "--game", "chess"],
        ["lint", "--json"],
    ],
    ids=" ".join,
)
def test_all_that_is_printed_is_the_same_as_with_one_job(command, folder):
    (folder / "b.pgn").write_text('[Event "?"]\n\n1. e4 e5 *\n\n[Event "?"]\n\n1. e5 *\n')
    one, two = (feen(*command, "a.fen", "b.pgn", "--jobs", jobs, cwd=folder) for jobs in (1, 2))
    assert (one[0], one) == (1, two)


@posix_only
@pytest.mark.parametrize(
    ("stop", "status"),
    [(lambda pid: os.killpg(pid, signal.SIGINT), 130), (lambda pid: os.kill(pid, signal.SIGKILL), -9)],
    ids=["Ctrl-C", "killed"],
)
def test_an_endless_input_streams_and_no_job_outlives_the_command(stop, status):
    def feed():
        with suppress(OSError, ValueError):
            while True:
                process.stdin.write(f"{line(3)}\n".encode() * 100)

    command = [*FEEN, "convert", "--to", "fen", "--jobs", "2"]
    options = {"preexec_fn": allow_interrupt, "start_new_session": True, "bufsize": 0}
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, **options) as process:
        threading.Thread(target=feed, daemon=True).start()
        assert process.stdout.readline().decode().strip() == line(3)
        # The output fills, so the jobs fall idle, when a signal would be loudest.
        until_blocked(process)
        stop(process.pid)
        # Each job holds both pipes, so they end only once all the jobs have.
        process.stdout.read()
        errors = process.stderr.read()
    assert process.returncode == status
    assert b"Traceback" not in errors


@pytest.mark.skipif(sys.platform != "linux", reason="finds the jobs through /proc")
def test_a_job_that_is_killed_as_it_writes_is_reported(tmp_path):
    (tmp_path / "a.pgn").write_text(f"1. e4 {{{'x' * 900_000}}} *\n\n" * 12)
    command = [*FEEN, "convert", "a.pgn", "--to", "pgn", "--jobs", "2"]
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE, cwd=tmp_path) as process:
        # The output is full from here on, so each job is left part way through sending a megabyte.
        process.stdout.readline()
        until_blocked(process)
        for job in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split():
            os.kill(int(job), signal.SIGKILL)
        try:
            errors = process.communicate(timeout=120)[1]
        finally:
            process.kill()
    assert (process.returncode, b"one of the jobs was stopped from outside" in errors) == (2, True)


@posix_only
@pytest.mark.parametrize(("jobs", "kill"), [("1", "kill"), ("2", "kill"), ("2", "killpg")])
def test_sigterm_leaves_an_earlier_output_and_nothing_else(tmp_path, jobs, kill):
    (tmp_path / "out.fen").write_text("earlier")
    command = [*FEEN, "convert", "--output", "out.fen", "--jobs", jobs]
    with subprocess.Popen(command, stdin=PIPE, stderr=PIPE, cwd=tmp_path, start_new_session=True) as process:
        # More than a pipe holds, so the work has begun by the time that this returns.
        process.stdin.write(f"{line(3)}\n".encode() * 10_000)
        process.stdin.flush()
        getattr(os, kill)(process.pid, signal.SIGTERM)
        assert (process.stderr.read(), process.wait()) == (b"", 143)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.fen", "earlier")]


def test_a_batch_is_measured_by_its_texts_and_their_tags():
    entries = [Entry(1, 1, "x" * 20_000, tags=(Tag("Moves", "y" * 20_000),))] * 5
    assert [len(batch) for batch in _batches(entries)] == [2, 2, 1]
