"""Compressed files and zips, and files that arrive through a pipe."""

import bz2
import gzip
import io
import tarfile
import zipfile

import pytest

import feen
from tests.files.samples import MATE, ROOK
from tests.files.test_layouts import zipped


class Pipe(io.RawIOBase):
    """Gives one piece for each read, and cannot go back."""

    def __init__(self, pieces):
        self.pieces = list(pieces)

    def readable(self):
        return True

    def read(self, size=-1):
        piece = self.pieces.pop(0) if size and self.pieces else b""
        if isinstance(piece, Exception):
            raise piece
        return piece


def outcome(data, **options):
    errors = []
    file = io.BytesIO(data) if isinstance(data, bytes) else data
    fens = [feen.to_fen(each.record) for each in feen.read_all(file, on_error=errors.append, **options)]
    return fens, [error.message for error in errors]


def test_archives_are_opened_up_to_three_deep():
    data = gzip.compress(zipped(bz2.compress(ROOK.encode())))
    assert outcome(data) == ([ROOK], [])
    assert outcome(gzip.compress(data)) == ([], ["a/file, line 1: archives can be at most 3 deep"])


def test_an_empty_archive_holds_nothing():
    empty = io.BytesIO()
    zipfile.ZipFile(empty, "w").close()
    for data in (empty.getvalue(), gzip.compress(b""), bz2.compress(b"")):
        assert outcome(data) == ([], [])


def test_text_may_begin_as_bzip2_does():
    assert outcome(f"BZh,fen\n1,{ROOK}\n".encode()) == ([ROOK], [])


def test_a_zips_folders_are_skipped_and_a_fault_names_its_file():
    data = zipped(ROOK, **{"b/": "x", "b/bad": "\n8/8 w", "content.xml": MATE})
    fens, [error] = outcome(data)
    assert (fens, error.startswith("b/bad, line 2: ")) == ([ROOK, MATE], True)


def test_a_member_that_cannot_be_unpacked_does_not_stop_the_others():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("damaged", ROOK)
        archive.writestr("unusual", ROOK, zipfile.ZIP_BZIP2)
        archive.writestr("locked", ROOK)
        archive.getinfo("locked").flag_bits |= 1
        archive.writestr("good", MATE)
    assert outcome(file.getvalue().replace(b"damaged", b"DAMAGED", 1)) == (
        [MATE],
        [
            "damaged, line 1: this zip file is damaged or cut short",
            "unusual, line 1: this has a password or an unusual compression; unpack it first",
            "locked, line 1: this has a password or an unusual compression; unpack it first",
        ],
    )


def test_damage_is_blamed_on_the_archive_that_has_it():
    inner = gzip.compress("".join(f"{ROOK[:-2]}{number}\n" for number in range(1, 9)).encode())
    assert outcome(bz2.compress(inner)[:-20])[1] == ["line 1: this bzip2 file is damaged or cut short"]
    outer = gzip.compress(gzip.compress(f"# {'x' * 70_000}\n".encode(), 0), 0)
    assert "this gzip file is damaged" in outcome(outer[:-100])[1][0]


def test_what_came_before_the_damage_is_read():
    fens, errors = outcome(gzip.compress(f"{ROOK}\n{MATE}\n".encode())[:-4])
    assert (fens, errors) == ([ROOK, MATE], ["line 3: this gzip file is damaged or cut short"])


def test_a_zip_that_can_be_gone_back_in_is_not_copied(monkeypatch):
    monkeypatch.delattr("tempfile.TemporaryFile")
    assert outcome(zipped(ROOK)) == ([ROOK], [])


def test_a_disks_own_error_is_not_called_damage():
    with pytest.raises(OSError, match="unplugged"):
        outcome(Pipe([OSError("unplugged")]))


def test_other_files_are_refused_for_what_they_are():
    tar = io.BytesIO()
    with tarfile.open(fileobj=tar, mode="w") as archive:
        archive.addfile(tarfile.TarInfo("a"))
    for data, words in [
        (tar.getvalue(), "a tar archive"),
        (b"%PDF-1.7\n", "a binary file"),
        (bytes(3000), "nothing but NUL bytes"),
        (b"\x50\x2a\x4d\x18" + bytes(3), "Zstandard"),
    ]:
        fens, [error] = outcome(data)
        assert (fens, words in error) == ([], True)


def test_a_control_character_alone_does_not_make_a_file_binary():
    assert outcome(f"# \x1b[1mBold\x1b[0m\n{ROOK}".encode()) == ([ROOK], [])


@pytest.mark.parametrize(
    "data",
    [zipped(ROOK), gzip.compress(ROOK.encode()), f"\n{ROOK}".encode("utf-16")],
    ids=["zip", "gzip", "utf-16"],
)
def test_a_pipe_may_give_a_byte_at_a_time(data):
    assert outcome(Pipe(bytes([byte]) for byte in data)) == ([ROOK], [])


def test_a_pipe_may_end_early_and_a_line_is_read_before_the_next_arrives():
    assert outcome(Pipe([b"#"])) == ([], [])
    pipe = Pipe([f"{ROOK}\n".encode(), AssertionError("it was read too far")])
    assert feen.to_fen(next(feen.read_all(pipe)).record) == ROOK
