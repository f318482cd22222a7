"""Writing a file: its name is a promise, and what is written reads back."""

import bz2
import csv
import gzip
import io
import lzma
import os
import sys
import zipfile

import pytest

import feen
from tests.cli.running import posix_only
from tests.files.samples import ROOK, TSUME
from tests.helpers import codes, refusal

RECORDS = [feen.read(ROOK).record]
UNPACK = {
    "gz": lambda path: gzip.decompress(path.read_bytes()),
    "BZ2": lambda path: bz2.decompress(path.read_bytes()),
    "xz": lambda path: lzma.decompress(path.read_bytes()),
    "zip": lambda path: zipfile.Path(path, "a.fen").read_bytes(),
}


@pytest.mark.parametrize("suffix", UNPACK)
def test_a_compression_is_applied(suffix, tmp_path):
    feen.write_all(RECORDS, tmp_path / f"a.fen.{suffix}", "fen")
    assert UNPACK[suffix](tmp_path / f"a.fen.{suffix}") == f"{ROOK}\n".encode()


@pytest.mark.parametrize(("name", "said"), [("a.fen.7z", ".7z"), ("a.tar.gz", ".tar"), ("a.tgz", ".tgz")])
def test_or_refused_with_the_old_file_as_it_was(name, said, tmp_path):
    (tmp_path / name).write_text("old")
    assert f"cannot write a {said} file" in refusal(feen.write_all, RECORDS, tmp_path / name, "fen").message
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_zstandard_is_applied_where_python_has_it(tmp_path):
    if sys.version_info < (3, 14):
        assert "3.14" in refusal(feen.write_all, RECORDS, tmp_path / "a.zst", "fen").message
    else:
        feen.write_all(RECORDS, tmp_path / "a.zst", "fen")
        assert (tmp_path / "a.zst").read_bytes()[:4] == bytes.fromhex("28b52ffd")


def written(records, format):
    file = io.StringIO()
    feen.write_all(records, file, format)
    return file.getvalue()


def test_games_have_a_separator_between_them_and_no_records_give_no_header():
    assert written(RECORDS * 2, "pgn").count("*\n\n[") == 1
    assert (written(RECORDS * 2, "fen"), written([], "csv")) == (f"{ROOK}\n" * 2, "")
    assert "1. e4 e5" in written([feen.read("1. e4 e5").tree], "pgn")


def test_a_table_has_at_most_1000_columns():
    records = [
        RECORDS[0].replace(tags={f"c{each + 9 * row}": "x" for each in range(9)}) for row in range(112)
    ]
    assert written(records[:111], "csv").partition("\n")[0].count(",") == 999
    assert "at most 1,000 columns" in refusal(written, records, "csv").message


def test_a_target_that_cannot_be_written_is_named(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        feen.write_all(RECORDS, tmp_path / "none" / "a.fen", "fen")
    assert caught.value.filename == str(tmp_path / "none" / "a.fen")
    with pytest.raises(TypeError, match="a path or an open file"):
        feen.write_all(RECORDS, [], "fen")


def test_an_error_of_the_source_keeps_its_own_name(tmp_path):
    with pytest.raises(FileNotFoundError, match="missing"):
        feen.write_all(feen.read_all(tmp_path / "missing"), tmp_path / "a.fen", "fen")


@posix_only
def test_a_link_a_pipe_and_a_files_permissions_stay(tmp_path):
    (tmp_path / "a").write_text("old")
    (tmp_path / "a").chmod(0o640)
    (tmp_path / "link").symlink_to("a")
    feen.write_all(RECORDS, tmp_path / "link", "fen")
    assert ((tmp_path / "a").read_text(), (tmp_path / "a").stat().st_mode & 0o777) == (f"{ROOK}\n", 0o640)
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
        feen.write_all(RECORDS, tmp_path / "pipe", "fen")
        assert pipe.read() == f"{ROOK}\n"


@pytest.mark.parametrize("format", ["feen", "sfen", "fairy", "pgn", "kif", "bod", "csa", "csv"])
@pytest.mark.parametrize("name", ["out", "out.gz"])
def test_what_is_written_reads_back(format, name, tmp_path):
    positions = [feen.from_sfen(TSUME), feen.start_position("shogi-rook"), feen.from_sfen(TSUME)]
    assert feen.write_all(iter(positions), tmp_path / name, format) == ()
    assert [reading.position for reading in feen.read_all(tmp_path / name)] == positions
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_a_table_has_every_tag_and_no_formula():
    first = feen.read(ROOK).record.replace(tags={"a": "=1+1", "@b": "-5"})
    second = feen.Record(feen.start_position("ogi"), tags={"c": "'=x", "a": "two\nlines"})
    file = io.BytesIO()
    feen.write_all([first, second], file, "csv")
    rows = list(csv.reader(io.StringIO(file.getvalue().decode())))
    assert rows[:2] == [["Position", "a", "'@b", "c", "Variant"], [ROOK, "'=1+1", "-5", "", ""]]
    back = [dict(reading.record.tags) for reading in feen.read_all(io.BytesIO(file.getvalue()))]
    assert back == [first.tags, {**second.tags, "Variant": "ogi"}]


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (tmp_path / "out").write_text("old")
    error = refusal(feen.write_all, [feen.from_fen(ROOK), feen.from_sfen(TSUME)], tmp_path / "out", "fen")
    assert error.message.startswith("position 2: chess FEN needs")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
    assert codes(feen.write_all([feen.read(ROOK).record] * 2, io.StringIO(), "feen")) == "CountersDropped"
