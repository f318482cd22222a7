import gzip
import json
import socket
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from feen._assets import files_under
from feen._site import SiteError, build_site, pyodide
from feen._site.folder import write_folder
from feen._site.server import SiteServer
from tests.cli.running import feen, posix_only, scripts_of

ROOT = Path(__file__).parents[2]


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


def test_the_site_names_no_path_of_the_computer_that_built_it():
    files = build_site(cdn=False, say=print)
    library, modules = [gzip.decompress(data) for name, data in files.items() if name.endswith(".bin")]
    for data in (library, modules, files["index.html"]):
        assert str(Path(__file__).parents[2]).encode() not in data


def test_jupyterlite_is_whole_when_its_packages_are_outside_the_prefix(tmp_path):
    """As after `pip install --user`: this Python's own prefix holds no extension."""
    venv.create(tmp_path / "empty")
    python = scripts_of(tmp_path / "empty") / "python"
    with_packages = f"import site; site.addsitedir({sysconfig.get_path('purelib')!r})"
    next((tmp_path / "empty").rglob("site-packages")).joinpath("user.pth").write_text(with_packages)
    subprocess.run([python, "-m", "feen", "site", tmp_path / "site", "--lite"], check=True)
    built = tmp_path / "site/lite/extensions"
    for name in ("anywidget", "@jupyter-widgets/jupyterlab-manager", "@jupyterlite/pyodide-kernel-extension"):
        assert (built / name / "package.json").exists()


def fake_npm(folder, script):
    (folder / "npm").write_text(f"#!{sys.executable}\nimport sys\n{script}")
    (folder / "npm").chmod(0o755)


def site(folder, *options):
    return feen("site", folder / "site", *options, PATH=str(folder), FEEN_CACHE_DIR=str(folder / "cache"))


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


def test_a_port_in_use_is_one_line():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert feen("edit", "--port", port) == (
            2,
            "",
            f"feen: port {port} is in use; choose another with --port\n",
        )


def test_the_server_listens_on_loopback_only():
    with SiteServer(0) as server:
        assert server.socket.getsockname()[0] == "127.0.0.1"
