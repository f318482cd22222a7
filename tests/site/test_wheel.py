import ast
import base64
import csv
import hashlib
import io
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import feen
from feen._assets import files_under
from feen._site.wheel import WHEEL_PATH, build_wheel

ROOT = Path(__file__).parents[2]
SOURCES = {path.relative_to(ROOT / "src").as_posix(): path for path in (ROOT / "src/feen").rglob("*.py")}


def read_wheel(wheel):
    with zipfile.ZipFile(io.BytesIO(wheel)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def package_of(wheel):
    return {name: data for name, data in read_wheel(wheel).items() if "dist-info" not in name}


def test_the_published_wheel_is_the_built_wheel(built_wheel):
    assert package_of(build_wheel()) == package_of(built_wheel.read_bytes())
    assert built_wheel.name == Path(WHEEL_PATH).name


def test_the_published_wheel_records_its_files_and_is_always_the_same_bytes():
    files = read_wheel(wheel := build_wheel())
    [record] = [name for name in files if name.endswith("/RECORD")]
    expected = [[record, "", ""]]
    for name in files.keys() - {record}:
        digest = base64.urlsafe_b64encode(hashlib.sha256(files[name]).digest()).decode().rstrip("=")
        expected.append([name, f"sha256={digest}", str(len(files[name]))])
    assert sorted(csv.reader(files[record].decode().splitlines())) == sorted(expected)
    assert {each.date_time[0] for each in zipfile.ZipFile(io.BytesIO(wheel)).infolist()} == {1980}
    assert build_wheel() == wheel


def test_the_published_wheel_has_one_version_after_a_checkout_is_updated(monkeypatch):
    monkeypatch.setattr("feen._site.wheel.__version__", "99.0")
    [metadata] = [data for name, data in read_wheel(build_wheel()).items() if name.endswith("/METADATA")]
    assert re.findall(rb"^Version: (.*)", metadata, re.MULTILINE) == [b"99.0"]


def test_an_installed_feen_publishes_the_wheel_that_it_came_from(built_wheel, unpacked):
    script = "import sys, feen._site.wheel as wheel; sys.stdout.buffer.write(wheel.build_wheel())"
    published = subprocess.check_output([unpacked, "-I", "-c", script])
    assert package_of(published) == package_of(built_wheel.read_bytes())


def test_the_wheel_is_the_source_as_it_stands(built_wheel):
    package = {f"feen/{name}": data for name, data in files_under(ROOT / "src/feen").items()}
    web = {f"feen/_web/{name}": data for name, data in files_under(ROOT / "web").items()}
    assert package_of(built_wheel.read_bytes()) == package | web


def test_every_module_imports_from_the_wheel_with_no_import_hook(unpacked):
    names = {name.removesuffix(".py").removesuffix("/__init__").replace("/", ".") for name in SOURCES}
    script = """if True:
        import builtins, importlib, sys
        def hooks():
            return [*sys.meta_path, *sys.path_hooks, *sys.path, builtins.__import__]
        before = hooks()
        for name in sys.argv[1:]:
            try:
                assert type(importlib.import_module(name).__loader__).__name__ == "SourceFileLoader"
            except ImportError:
                print(name)
        assert hooks() == before"""
    command = [unpacked, "-I", "-c", script, *sorted(names - {"feen.__main__"})]
    assert subprocess.check_output(command, text=True).split() == ["feen._widget"]  # It has no anywidget.


@pytest.mark.parametrize(
    "call",
    [
        "feen.read('1. e4 e5 2. Ke3 *')",
        "feen.read('(;SZ[5];B[zz])')",
        "feen.read('startpos').record.play('e5')",
        "list(feen.read_all('absent.pgn'))",
    ],
)
def test_a_traceback_from_the_wheel_has_the_sources_files_and_lines(call, unpacked, tmp_path):
    def frames(python, **env):
        command = [python, "-c", f"import feen; {call}"]
        done = subprocess.run(command, cwd=tmp_path, env=os.environ | env, capture_output=True, text=True)
        return re.findall(r'File "(.*)(feen[/\\].*?)", line (\d+), in (.*)\n +(.*)', done.stderr)

    installed = frames(unpacked, PYTHONPATH="")
    assert len(installed) > 1
    for folder, name, number, _, line in installed:
        assert Path(folder).name == "site-packages"
        source = SOURCES[Path(name).as_posix()].read_text(encoding="utf-8")
        assert source.split("\n")[int(number) - 1].strip() == line
    in_the_checkout = frames(sys.executable, PYTHONPATH=str(ROOT / "src"))
    assert [frame[1:] for frame in installed] == [frame[1:] for frame in in_the_checkout]


def test_the_wheel_keeps_the_help_of_every_public_name(built_wheel, tmp_path):
    zipfile.ZipFile(built_wheel).extractall(tmp_path)
    script = (
        "import feen, sys, tests.api_reference as api; print(feen.__file__); print(ascii(api.reference()))"
    )
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    origin, reference = subprocess.check_output(
        [sys.executable, "-c", script], cwd=ROOT, env=env, text=True
    ).splitlines()
    assert Path(origin).is_relative_to(tmp_path)
    assert len(reference) > 10_000
    assert ast.literal_eval(reference) in (ROOT / "docs/reference.md").read_text(encoding="utf-8")


def test_a_type_checker_sees_the_same_public_types_in_the_wheel(unpacked, tmp_path):
    pytest.importorskip("mypy")
    names = [f"feen.{name}" for name in feen.__all__]
    for name in feen.__all__:
        if isinstance(kind := getattr(feen, name), type):
            own = {*vars(kind), *getattr(kind, "__annotations__", ())}
            names += [f"cast(feen.{name}, 0).{each}" for each in sorted(own) if each[0] != "_"]
    lines = ["import feen", "from typing import cast", *(f"reveal_type({name})" for name in names)]
    (tmp_path / "use.py").write_text("\n".join(lines))

    def revealed(**env):
        command = [sys.executable, "-m", "mypy", "--python-executable", unpacked, "use.py"]
        env = os.environ | {"PYTHONPATH": ""} | env
        output = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True).stdout
        return re.findall(r"use.py:\d+: note: Revealed.*", output)

    from_the_wheel = revealed(MYPYPATH="")
    assert len(from_the_wheel) == len(names)
    assert from_the_wheel == revealed(MYPYPATH=str(ROOT / "src"))
