import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

import feen
from tests.site.compiling import PYODIDE, compile_wheel, put_micropip, put_pyodide, run_installed

ROOT = Path(__file__).parents[2]
# The last Hypothesis that is pure Python.
TOOLS = ["pytest", "iniconfig", "packaging", "pluggy", "pygments", "hypothesis==6.155.7", "sortedcontainers"]


def test_the_core_tests_pass_inside_pyodide(built_wheel, tmp_path):
    put_pyodide(tmp_path, *TOOLS)
    shutil.copy(built_wheel, tmp_path)
    shutil.make_archive(tmp_path / "tests", "zip", ROOT, "tests")
    script = Path(__file__).with_name("pytest_in_pyodide.mjs")
    done = subprocess.run(["node", script], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr[-2000:]
    assert "platform emscripten" in done.stdout
    assert " passed" in done.stdout


needs_pyodide_build = pytest.mark.skipif(
    not PYODIDE, reason="run tests/pyodide-setup to install pyodide-build"
)
USE = """
import feen
from feen._editor import Editor
from feen._formats import pon
print(feen.__file__.rpartition("/")[2], pon.__file__.rpartition("/")[2])
print(feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.play("Rh8").is_checkmate)
print(feen.read("(;SZ[5];B[aa])").position)
print(Editor().respond({"type": "text", "text": "K7 / W/w"})["feen"])
print(feen.read.__doc__.splitlines()[0])
"""


@needs_pyodide_build
def test_micropip_installs_the_compiled_wheel(built_wheel, tmp_path):
    wheel = compile_wheel(built_wheel.read_bytes(), tmp_path)
    assert not [name for name in zipfile.ZipFile(wheel).namelist() if name.endswith(".py")]
    put_micropip(tmp_path)
    assert run_installed(wheel, USE, tmp_path).splitlines() == [
        "__init__.pyc pon.pyc",
        "True",
        "S4/5/5/5/5 / g/G",
        "K7 / W/w",
        feen.read.__doc__.splitlines()[0],
    ]


@needs_pyodide_build
def test_pyodide_build(built_wheel, tmp_path):
    found = subprocess.run([PYODIDE, "xbuildenv", "version"], cwd=ROOT, capture_output=True, text=True)
    if found.returncode or not found.stdout[:1].isdigit():
        pytest.skip("no Pyodide cross-build environment is installed, and tests do not download one")
    subprocess.run([PYODIDE, "build", "--outdir", tmp_path], cwd=ROOT, check=True)
    names = [
        sorted(zipfile.ZipFile(wheel).namelist()) for wheel in (tmp_path / built_wheel.name, built_wheel)
    ]
    assert names[0] == names[1]
