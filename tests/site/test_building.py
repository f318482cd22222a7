"""What a built site holds."""

import gzip
import hashlib
import json
import os
import re
import subprocess
import sysconfig
import venv
from pathlib import Path

import pytest

from feen import _site
from feen._site import SiteError, build_site, lite, pyodide, slim, wheel
from tests.cli.running import scripts_of

BASE = f"pyodide/v{pyodide.VERSION}/"


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("FEEN_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def small_site(monkeypatch):
    """Gives the files, the ways to start Python, and what was said."""
    monkeypatch.setattr(_site, "build_wheel", lambda: b"wheel")
    monkeypatch.setattr(_site, "slim_library", lambda *_: {"library": b"12", "modules": b"345"})
    monkeypatch.setattr(pyodide, "load", lambda say: dict.fromkeys(pyodide.FILES, b"0123456789"))
    monkeypatch.setattr(pyodide, "is_cached", lambda: False)
    monkeypatch.setattr("shutil.which", lambda name: name)
    monkeypatch.setattr(lite, "lite_files", lambda *_: {"lite/index.html": b""})

    def build(**options):
        said = []
        files = build_site(say=said.append, **options)
        runtimes = json.JSONDecoder().raw_decode('[{"pyodide"' + page(files).partition('[{"pyodide"')[2])[0]
        return files, runtimes, said

    return build


def page(files):
    return files["index.html"].decode()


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


def test_a_site_has_every_file_that_its_page_names(small_site):
    files, (fast, whole), said = small_site(cdn=False)
    assert {url.partition("?")[0] for url in fast["urls"] + whole["urls"]} <= set(files)
    assert [BASE + pyodide.STDLIB in each["urls"] for each in (fast, whole)] == [False, True]
    assert (files[fast["modules"]], fast["bytes"] - whole["bytes"], said) == (b"345", 5 - 10, [])
    preloaded = re.findall('"modulepreload" href="(.*?)"', page(files))
    assert {Path(name).suffix for name in preloaded} == {".js"}
    assert (set(preloaded) < set(files), len(set(preloaded))) == (True, len(preloaded))
    assert ("connect-src 'self';" in page(files), list(files)[-1]) == (True, "index.html")
    assert hashlib.sha256(b"wheel").hexdigest() in files["simple/feen/index.html"].decode()
    assert ["lite/index.html" in each for each in (files, small_site(cdn=False, lite=True)[0])] == [
        False,
        True,
    ]


def test_the_cdn_is_used_when_asked_or_when_pyodide_cannot_be_had(small_site, monkeypatch):
    files, [runtime], [said] = small_site(cdn=True)
    assert (runtime["pyodide"], said.endswith("as asked")) == (pyodide.CDN, True)
    assert (f"connect-src 'self' {pyodide.CDN};" in page(files), BASE + pyodide.LOCK in files) == (
        True,
        False,
    )
    with pytest.raises(SiteError, match="cannot go with --cdn"):
        small_site(cdn=True, lite=True)
    monkeypatch.setattr("shutil.which", lambda name: None)
    assert small_site(cdn=False)[2][0].endswith("since npm was not found")
    assert small_site(cdn=True)[2][0].endswith("as asked")
    monkeypatch.setattr(pyodide, "is_cached", lambda: True)
    assert small_site(cdn=False)[2] == []


def test_the_small_library_is_made_once_for_each_of_the_last_three_wheels(cache, monkeypatch):
    parts, said = {"library": gzip.compress(b"1"), "modules": gzip.compress(b"2")}, []
    monkeypatch.setattr(slim, "_packed", lambda *_: parts)
    for number, data in enumerate([b"a", b"b", b"c", b"d", b"d", b"b"]):
        assert slim.slim_library({}, data, said.append) == parts
        for path in cache.glob(f"libraries/*{hashlib.sha256(data).hexdigest()[:16]}*"):
            os.utime(path, (number, number))
    assert (len(said), len(list(cache.glob("libraries/*")))) == (4, 6)
    for damage in (b"", b"\x1f\x8b"):
        for path in cache.glob("libraries/*"):
            path.write_bytes(damage)
        assert slim.slim_library({}, b"d", said.append) == parts


def test_a_feen_that_is_not_installed_cannot_publish_itself(monkeypatch):
    monkeypatch.setattr(
        wheel.metadata, "distribution", lambda _: wheel.metadata.Distribution.from_name("no-feen")
    )
    with pytest.raises(SiteError, match="must be installed"):
        wheel.build_wheel()
