"""The site's parts, each without the slow steps around it."""

import base64
import gzip
import hashlib
import http.client
import io
import json
import os
import re
import sys
import tarfile
import threading
from pathlib import Path

import pytest

from feen import _site
from feen._site import SiteError, build_site, lite, pyodide, slim, tools, wheel
from feen._site.folder import write_folder
from feen._site.server import SiteServer
from tests.site.test_site import contents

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


def test_the_server_sends_each_file_with_its_type_and_only_wheels_to_other_origins(capsys):
    with SiteServer(0) as server:
        server.files = {"index.html": b"1", "a.mjs": b"22", "simple/index.html": b"3", "wheels/a.whl": b"4"}
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        connection = http.client.HTTPConnection(*server.server_address, timeout=3)

        def get(path, method="GET"):
            connection.request(method, path)
            response = connection.getresponse()
            return response.status, response.read(), dict(response.headers)

        try:
            status, body, headers = get("/a.mjs", "HEAD")
            answers = [get(path) for path in ("/?open=1", "/a.mjs", "/simple/", "/wheels/a.whl", "/simple")]
        finally:
            connection.close()
            server.shutdown()
    assert (status, body, headers["Content-Length"]) == (200, b"", "2")
    assert (headers["Cache-Control"], headers["X-Content-Type-Options"]) == ("no-cache", "nosniff")
    assert [
        (body, each["Content-Type"], each.get("Access-Control-Allow-Origin")) for _, body, each in answers[:4]
    ] == [
        (b"1", "text/html; charset=utf-8", None),
        (b"22", "text/javascript; charset=utf-8", None),
        (b"3", "text/html; charset=utf-8", "*"),
        (b"4", "application/octet-stream", "*"),
    ]
    assert (answers[4][0], capsys.readouterr().err) == (404, "")


@pytest.mark.parametrize(
    ("error", "said"),
    [(ConnectionResetError(), ""), (KeyError("a"), "feen: a request failed: KeyError('a')\n")],
)
def test_a_dropped_connection_is_not_reported(error, said, capsys):
    with SiteServer(0) as server:
        try:
            raise error
        except Exception:
            server.handle_error(None, None)
    assert capsys.readouterr().err == said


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


def test_a_feen_that_is_not_installed_cannot_publish_itself(monkeypatch):
    monkeypatch.setattr(
        wheel.metadata, "distribution", lambda _: wheel.metadata.Distribution.from_name("no-feen")
    )
    with pytest.raises(SiteError, match="must be installed"):
        wheel.build_wheel()
