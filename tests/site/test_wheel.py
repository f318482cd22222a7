import ast
import os
import re
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest

import feen
from feen._site.wheel import WHEEL_PATH, build_wheel
from feen._site.wheel_packing import pack_wheel, read_wheel, unbundle_modules
from tests.cli.running import scripts_of

ROOT = Path(__file__).parents[2]
SOURCES = {path.relative_to(ROOT / "src").as_posix(): path for path in (ROOT / "src/feen").rglob("*.py")}


def package_of(wheel):
    return {name: data for name, data in read_wheel(wheel).items() if "dist-info" not in name}


@pytest.fixture(scope="module")
def unpacked(built_wheel, tmp_path_factory):
    """A Python that has the wheel's files and no other feen."""
    folder = tmp_path_factory.mktemp("unpacked")
    venv.create(folder)
    zipfile.ZipFile(built_wheel).extractall(next(folder.rglob("site-packages")))
    return scripts_of(folder) / "python"


def test_the_published_wheel_is_the_built_wheel(built_wheel):
    assert package_of(build_wheel()) == package_of(built_wheel.read_bytes())
    assert built_wheel.name == Path(WHEEL_PATH).name
    assert built_wheel.stat().st_size < 520_000


def test_the_published_wheel_has_one_version_after_a_checkout_is_updated(monkeypatch):
    monkeypatch.setattr("feen._site.wheel.__version__", "99.0")
    [metadata] = [data for name, data in read_wheel(build_wheel()).items() if name.endswith("/METADATA")]
    assert re.findall(rb"^Version: (.*)", metadata, re.MULTILINE) == [b"99.0"]


def test_an_installed_feen_publishes_the_wheel_that_it_came_from(built_wheel, unpacked):
    script = "import sys, feen._site.wheel as wheel; sys.stdout.buffer.write(wheel.build_wheel())"
    published = subprocess.check_output([unpacked, "-I", "-c", script])
    assert package_of(published) == package_of(built_wheel.read_bytes())


def test_the_wheel_has_the_sources_code_on_the_same_lines(built_wheel):
    def code(source):
        nodes = ast.walk(ast.parse(source))
        return [
            (each.lineno, ast.dump(each))
            for each in nodes
            if isinstance(each, (ast.Assign, ast.Call, ast.Return))
        ]

    files = unbundle_modules(read_wheel(built_wheel.read_bytes()))
    assert {name for name in files if name.endswith(".py")} == SOURCES.keys()
    for name, path in SOURCES.items():
        assert code(files[name]) == code(path.read_bytes()), name


def test_a_string_of_many_lines_keeps_its_text_in_a_bundle():
    source = b'''A = """a\n  b\n\n"""\nif A:\n    B = f"""{A}\n{1 +\n1}c""" "d\\\ne"\n'''
    files = read_wheel(pack_wheel({"feen/__init__.py": b"", "feen/_cli/a.py": source}, "info"))
    module = {"__name__": "feen._cli.a"}
    exec(files["feen/_cli/_bundle.py"], module)
    assert (module["A"], module["B"]) == ("a\n  b\n\n", "a\n  b\n\n\n2cde")
    assert unbundle_modules(files)["feen/_cli/a.py"] == source


LONG_STRINGS = ['"""a\nb"""', "'''a\nb'''", '"a\\\nb"']


@pytest.mark.parametrize("strings", [*LONG_STRINGS, " ".join(LONG_STRINGS)])
def test_each_kind_of_long_string_is_noticed_alone_and_beside_the_others(strings):
    source = f"A = {strings}\n".encode()
    files = read_wheel(pack_wheel({"feen/__init__.py": b"", "feen/_cli/a.py": source}, "info"))
    module = {"__name__": "feen._cli.a"}
    exec(files["feen/_cli/_bundle.py"], module)
    assert module["A"] == ast.literal_eval(strings)


def test_every_module_imports_from_the_wheel_and_no_other_does(unpacked):
    names = [name.removesuffix(".py").removesuffix("/__init__").replace("/", ".") for name in SOURCES]
    script = """if True:
        import importlib, sys
        for name in sys.argv[1:]:
            try:
                importlib.import_module(name)
            except ImportError:
                print(name)"""
    names = [*sorted(set(names) - {"feen.__main__"}), "feen._cli.absent", "feen._tokens.absent"]
    failed = subprocess.check_output([unpacked, "-I", "-c", script, *names], text=True).split()
    assert failed == ["feen._widget", "feen._cli.absent", "feen._tokens.absent"]  # It has no anywidget.


def test_a_traceback_from_a_bundle_shows_its_source(unpacked):
    script = "from feen._games.movement import betza; [each(None) for each in [betza.parse_betza]]"
    errors = subprocess.run([unpacked, "-I", "-c", script], capture_output=True, text=True).stderr
    line = re.search(r'_bundle.py", line \d+, in parse_betza\n +(.+)', errors)[1]
    assert line in SOURCES["feen/_games/movement/betza.py"].read_text(encoding="utf-8")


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
    assert ast.literal_eval(reference) == (ROOT / "docs/api.md").read_text(encoding="utf-8")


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
