"""Fetching Pyodide, and keeping it in the cache."""

import base64
import hashlib
import io
import sys
import tarfile
from pathlib import Path

import pytest

from feen._site import SiteError, pyodide, tools
from tests.cli.running import feen, posix_only


def fake_npm(folder, script):
    (folder / "npm").write_text(f"#!{sys.executable}\nimport sys\n{script}")
    (folder / "npm").chmod(0o755)


def site(folder, *options):
    return feen("site", folder / "site", *options, PATH=str(folder), FEEN_CACHE_DIR=str(folder / "cache"))


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("FEEN_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@posix_only
@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("sys.exit('npm error code ENOTFOUND\\nnpm error more')", "(npm error code ENOTFOUND)"),
        (f"open('pyodide-{pyodide.VERSION}.tgz', 'w').write('other')", "pinned hash"),
    ],
)
def test_a_failed_download_is_one_line_and_nothing_is_kept(script, words, tmp_path):
    fake_npm(tmp_path, script)
    status, _, err = site(tmp_path)
    fetching, failure = err.splitlines()
    assert (status, "fetching" in fetching, words in failure, "--cdn" in failure) == (2, True, True, True)
    assert [path.name for path in tmp_path.iterdir()] == ["npm"]


def test_without_npm_the_page_uses_the_cdn_and_the_command_says_so(tmp_path):
    status, _, err = site(tmp_path)
    assert (status, "official CDN, since npm was not found" in err) == (0, True)
    assert pyodide.CDN in (tmp_path / "site/index.html").read_text()
    assert "needs npm" in site(tmp_path, "--lite")[2]


def test_a_cached_pyodide_needs_neither_npm_nor_node(tmp_path):
    pyodide.load(print)
    archive = f"pyodide-{pyodide.VERSION}.tgz"
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / archive).symlink_to(pyodide.cache_folder() / archive)
    status, _, err = site(tmp_path)
    assert (status, "start more slowly" in err) == (0, True)
    assert (tmp_path / f"site/pyodide/v{pyodide.VERSION}/pyodide.asm.wasm").exists()


@pytest.mark.parametrize(
    ("printed", "told"),
    [
        ("Starting\n\n An Error \nerror 2", "An Error"),
        (f"\n{'x' * 300}\nOne\nTwo", "One"),
        ("", "exit status 3"),
    ],
)
def test_a_program_that_fails_is_quoted_by_its_most_telling_line(printed, told, tmp_path):
    script = f"import sys; sys.stderr.write({printed!r}); sys.exit(3)"
    with pytest.raises(SiteError, match=rf"^failed \({told}\)$"):
        tools.run([sys.executable, "-S", "-c", script], tmp_path, "failed ({})")


def test_the_cache_is_where_the_user_says_or_where_the_system_keeps_them(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("FEEN_CACHE_DIR", "mine")
    assert tools.cache_folder() == Path.cwd() / "mine"
    monkeypatch.delenv("FEEN_CACHE_DIR")
    assert tools.cache_folder() == tmp_path / "feen"
    monkeypatch.delenv("XDG_CACHE_HOME")
    assert tools.cache_folder().is_relative_to(Path.home())


def test_pyodide_is_fetched_once_and_checked_each_time(cache, monkeypatch):
    fetched, said = [], []
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w:gz") as files:
        for name in pyodide.FILES:
            files.addfile(tarfile.TarInfo(f"package/{name}"))
    data, name = archive.getvalue(), f"pyodide-{pyodide.VERSION}.tgz"
    monkeypatch.setattr(pyodide, "SHA512", base64.b64encode(hashlib.sha512(data).digest()))
    monkeypatch.setattr(
        pyodide, "run", lambda _, folder, __: fetched.append((folder / name).write_bytes(data))
    )
    assert not pyodide.is_cached()
    assert pyodide.load(said.append) == pyodide.load(said.append) == dict.fromkeys(pyodide.FILES, b"")
    assert (len(fetched), len(said), pyodide.is_cached()) == (1, 1, True)
    (cache / name).write_bytes(data[:-1])
    assert not pyodide.is_cached()
