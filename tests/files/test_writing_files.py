"""An output's name is a promise."""

import bz2
import gzip
import lzma
import sys
import zipfile

import pytest

import feen
from tests.files.samples import ROOK
from tests.helpers import refusal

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
