import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from feen._site import pyodide

ROOT = Path(__file__).parents[2]
# The last Hypothesis that is pure Python.
TOOLS = ["pytest", "iniconfig", "packaging", "pluggy", "pygments", "hypothesis==6.155.7", "sortedcontainers"]


def test_the_core_tests_pass_inside_pyodide(built_wheel, tmp_path):
    for name, data in pyodide.load(print).items():
        (tmp_path / name).write_bytes(data)
    pure = ["--no-deps", "--only-binary=:all:", "--python-version=3.14", "--platform=any"]
    subprocess.run([sys.executable, "-m", "pip", "download", "-q", *pure, *TOOLS], cwd=tmp_path, check=True)
    shutil.copy(built_wheel, tmp_path)
    shutil.make_archive(tmp_path / "tests", "zip", ROOT, "tests")
    script = Path(__file__).with_name("pytest_in_pyodide.mjs")
    done = subprocess.run(["node", script], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr[-2000:]
    assert "platform emscripten" in done.stdout
    assert " passed" in done.stdout


def reason_not_to_build():
    """Why `pyodide build` would have to download something, or None if it would not."""
    command = shutil.which("pyodide", path=Path(sys.executable).parent)
    if not command:
        return "pyodide-build is not installed (it is the `pyodide` dependency group, for Python 3.12 and up)"
    found = subprocess.run([command, "xbuildenv", "version"], cwd=ROOT, capture_output=True, text=True)
    if found.returncode or not found.stdout[:1].isdigit():
        return "no Pyodide cross-build environment is installed, and tests do not download one"
    return None


def test_pyodide_build(built_wheel, tmp_path):
    if reason := reason_not_to_build():
        pytest.skip(reason)
    subprocess.run(
        [Path(sys.executable).with_name("pyodide"), "build", "--outdir", tmp_path], cwd=ROOT, check=True
    )
    names = [
        sorted(zipfile.ZipFile(wheel).namelist()) for wheel in (tmp_path / built_wheel.name, built_wheel)
    ]
    assert names[0] == names[1]
