"""Which files a new site may replace in its folder."""

import json
import os
import subprocess

import pytest

from feen._assets import files_under
from feen._site import SiteError
from feen._site.folder import write_folder


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".feen-site.json")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_a_new_site_replaces_the_old_one_and_nothing_else(tmp_path):
    (tmp_path / "CNAME").write_bytes(b"mine")
    write_folder(tmp_path, {"index.html": b"1", "app/1/a.js": b"1", "old.js": b"1", "wheels/1.whl": b"1"})
    (tmp_path / "old.js").write_bytes(b"edited")
    write_folder(tmp_path, {"index.html": b"2", "app/2/a.js": b"2"})
    kept = {"CNAME": b"mine", "old.js": b"edited", "wheels/1.whl": b"1"}
    assert contents(tmp_path) == {"index.html": b"2", "app/2/a.js": b"2", **kept}
    assert not (tmp_path / "app/1").exists()


@pytest.mark.parametrize(
    "obstacle",
    [
        lambda site: (site / "new").mkdir() or (site / "new/a.js").write_bytes(b"mine"),
        lambda site: (site / "index.html").write_bytes(b"edited"),
        lambda site: (site / "new").write_bytes(b"a file where a folder goes"),
        lambda site: (site / "new").symlink_to(site.parent),
        lambda site: (site / ".feen-site.json").write_bytes(b"[]"),
    ],
)
def test_nothing_is_written_when_something_else_is_in_the_way(obstacle, tmp_path):
    site = tmp_path / "site"
    write_folder(site, {"index.html": b"1"})
    obstacle(site)
    before = contents(tmp_path)
    with pytest.raises(SiteError, match="nothing was changed"):
        write_folder(site, {"index.html": b"2", "new/a.js": b"2"})
    assert contents(tmp_path) == before


def test_a_manifest_cannot_reach_outside_its_folder(tmp_path):
    write_folder(tmp_path / "site", {"a": b"1"})
    (tmp_path / "outside").write_bytes(b"1")
    manifest = tmp_path / "site/.feen-site.json"
    manifest.write_text(manifest.read_text().replace('"a"', '"../outside"'))
    write_folder(tmp_path / "site", {})
    assert (tmp_path / "outside").exists()


def test_a_manifest_of_a_later_version_is_not_acted_on(tmp_path):
    write_folder(tmp_path, {"a": b"1"})
    manifest = tmp_path / ".feen-site.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"version": 2}))
    with pytest.raises(SiteError, match="from a later feen"):
        write_folder(tmp_path, {"b": b"2"})
    assert contents(tmp_path) == {"a": b"1"}


@pytest.mark.parametrize("autocrlf", ["true", "input"])
def test_a_site_that_git_checked_out_with_other_line_endings_can_be_updated(autocrlf, tmp_path):
    first = {"index.html": b"1\n2\n", "mixed.js": b"1\r\n2\n", "old.js": b"1\r\n", "a.bin": b"\0\r\n"}
    write_folder(tmp_path / "site", first)
    git = ["git", "-c", f"core.autocrlf={autocrlf}", "-c", "core.safecrlf=false"]
    for command in (["init"], ["add", "."], ["checkout-index", "--all", "--prefix=../copy/"]):
        subprocess.run([*git, *command], cwd=tmp_path / "site", check=True)
    assert contents(tmp_path / "copy") != first
    second = {"index.html": b"3\n", "mixed.js": first["mixed.js"]}
    write_folder(tmp_path / "copy", second)
    assert contents(tmp_path / "copy") == second


def test_what_file_managers_leave_behind_is_not_taken_for_ours(tmp_path):
    for name in ("a.js", ".DS_Store", "._a.js", "Thumbs.db"):
        (tmp_path / name).write_bytes(b"\xff")
    assert list(files_under(tmp_path)) == ["a.js"]


def test_an_unchanged_file_is_not_written_again_and_an_interrupted_run_can_be_repeated(tmp_path):
    write_folder(tmp_path, {"same": b"1", "a": b"1", "wheels/1.whl": b"1"})
    os.utime(tmp_path / "same", (0, 0))

    class Interrupted(dict):
        def items(self):
            for item in super().items():
                if (tmp_path / "a").read_bytes() == b"2":
                    raise KeyboardInterrupt
                yield item

    with pytest.raises(KeyboardInterrupt):
        write_folder(tmp_path, Interrupted({"same": b"1", "a": b"2", "b": b"2"}))
    write_folder(tmp_path, {"same": b"1", "a": b"3"})
    write_folder(tmp_path, {"same": b"1", "a": b"3", "wheels/1.whl": b"4"})
    assert contents(tmp_path) == {"same": b"1", "a": b"3", "wheels/1.whl": b"4"}
    assert (tmp_path / "same").stat().st_mtime == 0
    (tmp_path / "a").write_bytes(b"1")
    with pytest.raises(SiteError, match="is in the way"):
        write_folder(tmp_path, {"a": b"5"})


def test_a_file_is_no_folder_and_a_folder_or_a_link_is_no_file(tmp_path):
    (tmp_path / "file").write_bytes(b"1")
    (tmp_path / "folder").mkdir()
    (tmp_path / "link").symlink_to("file")
    with pytest.raises(SiteError, match="is not a folder"):
        write_folder(tmp_path / "file", {})
    for name in ("folder", "link"):
        with pytest.raises(SiteError, match="is in the way"):
            write_folder(tmp_path, {name: b"1"})
    write_folder(tmp_path, {"file": b"1"})


def test_a_manifest_cannot_name_a_file_by_its_whole_path(tmp_path):
    write_folder(tmp_path / "site", {"a": b"1"})
    (tmp_path / "outside").write_bytes(b"1")
    manifest = tmp_path / "site/.feen-site.json"
    manifest.write_text(manifest.read_text().replace('"a"', json.dumps(str(tmp_path / "outside"))))
    write_folder(tmp_path / "site", {})
    assert (tmp_path / "outside").exists()
