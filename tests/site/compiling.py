"""The manual's recipe for a compiled wheel. `python -m tests.site.compiling` times both wheels in Pyodide."""

import json
import re
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from feen._site import pyodide
from feen._site.wheel import WHEEL_NAME, build_wheel

ROOT = Path(__file__).parents[2]
# tests/pyodide-setup installs it.
PYODIDE = shutil.which("pyodide", path=ROOT / ".venv-pyodide/bin")
TIMED = """
import time
start = time.perf_counter()
import feen
imported = time.perf_counter()
feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.legal_moves()
print(imported - start, time.perf_counter() - start)
"""


def compile_wheel(wheel, folder):
    """By the manual's own command."""
    manual = (ROOT / "docs/notebooks.md").read_text(encoding="utf-8")
    arguments = shlex.split(re.search("^pyodide (py-compile .*)", manual, re.MULTILINE)[1])
    (folder / "dist").mkdir()
    (folder / "dist" / WHEEL_NAME).write_bytes(wheel)
    subprocess.run([PYODIDE, *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / re.search(r"`(dist/feen-\S+-cp\S+\.whl)`", manual)[1]


def put_pyodide(folder, *wheels):
    """Pyodide's files, and some pure wheels from PyPI."""
    for name, data in pyodide.load(print).items():
        (folder / name).write_bytes(data)
    pure = ["--no-deps", "--only-binary=:all:", "--python-version=3.14", "--platform=any"]
    subprocess.run([sys.executable, "-m", "pip", "download", "-q", *pure, *wheels], cwd=folder, check=True)


def put_micropip(folder):
    lock = json.loads(pyodide.load(print)[pyodide.LOCK])
    put_pyodide(folder, f"micropip=={lock['packages']['micropip']['version']}")


def run_installed(wheel, script, folder):
    command = ["node", Path(__file__).with_name("micropip_in_pyodide.mjs"), wheel, script]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr[-2000:]
    return done.stdout


def main(folder):
    put_micropip(folder)
    wheels = [compile_wheel(build_wheel(), folder), folder / "dist" / WHEEL_NAME]
    runs = [[run_installed(wheel, TIMED, folder).split() for wheel in wheels] for _ in range(7)]
    for wheel, own in zip(wheels, zip(*runs, strict=True), strict=True):
        imported, used = (statistics.median(map(float, each)) for each in zip(*own, strict=True))
        size = wheel.stat().st_size / 1e6
        print(f"{wheel.name}: {size:.1f} MB; import {imported:.3f} s; with a FEN's moves {used:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
