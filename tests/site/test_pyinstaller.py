"""A program that uses the wheel, frozen by PyInstaller with no hidden imports."""

import lzma
import os
import subprocess
import sys
import zipfile

import pytest

from tests.cli.running import feen
from tests.helpers import CHESS_FEN

PROGRAM = """
import sys

import feen
from feen._cli import main

if sys.argv[1] == "library":
    record = feen.read("k7/8/1K6/8/8/8/8/7R w - - 0 1").record.play("Rh8")
    print(feen.to_fen(record), record.is_checkmate, feen.to_svg(record)[:4])
    print(feen.to_fen(feen.read("1. e4 e5 *")))
    print(feen.to_sfen(feen.read("手合割：平手\\n1 ７六歩(77)\\n")))
elif sys.argv[1] == "import":
    for name in sys.argv[2:]:
        __import__(name)
else:
    sys.exit(main())
"""


@pytest.fixture(scope="module")
def frozen(built_once, built_wheel):
    """Runs the program, and gives its exit status, standard output and standard error."""

    def build(folder):
        zipfile.ZipFile(built_wheel).extractall(folder / "installed")
        (folder / "program.py").write_text(PROGRAM, encoding="utf-8")
        # As if the notebook extra were not installed: it would bring all of IPython along.
        options = ["--exclude-module=anywidget", "--exclude-module=traitlets", "--log-level=ERROR"]
        env = os.environ | {"PYTHONPATH": str(folder / "installed"), "PYINSTALLER_CONFIG_DIR": str(folder)}
        command = [sys.executable, "-m", "PyInstaller", *options, "program.py"]
        subprocess.run(command, cwd=folder, env=env, check=True)

    program = built_once("frozen", build) / "dist/program/program"

    def run(*arguments):
        done = subprocess.run([program, *arguments], capture_output=True, encoding="utf-8")
        return done.returncode, done.stdout, done.stderr

    return run


def test_it_reads_plays_and_draws(frozen):
    assert frozen("library") == (
        0,
        "k6R/8/1K6/8/8/8/8/8 b - - 1 1 True <svg\n"
        "rnbqkbnr/pppp1ppp/8/4p3/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2\n"
        "lnsgkgsnl/1r5b1/ppppppppp/9/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL w - 2\n",
        "",
    )


def test_it_has_every_module_that_loads_on_first_use(frozen, built_wheel):
    """One that only a string names is left out. It needs an import statement, if only for type checking."""
    files = {name for name in zipfile.ZipFile(built_wheel).namelist() if name.endswith(".py")}
    # The first needs anywidget, and the next two are only read, to be run inside Pyodide.
    files -= {"feen/_widget.py", "feen/_site/packing.py", "feen/_site/unpacking.py", "feen/__main__.py"}
    names = [name.removesuffix(".py").removesuffix("/__init__").replace("/", ".") for name in sorted(files)]
    assert frozen("import", *names) == (0, "", "")


@pytest.mark.parametrize(
    "arguments",
    [
        ["convert", "--to", "kif", "position startpos moves 7g7f"],
        ["moves", CHESS_FEN],
        ["show", "(;SZ[5];B[aa])"],
        ["games"],
    ],
)
def test_its_command_line_answers_as_the_installed_one_does(arguments, frozen):
    answer = frozen(*arguments)
    assert answer == feen(*arguments)
    assert answer[0] == 0


def test_it_writes_and_reads_a_compressed_file(frozen, tmp_path):
    path = tmp_path / "a.fen.xz"
    assert frozen("convert", CHESS_FEN, "-o", path)[0] == 0
    assert lzma.decompress(path.read_bytes()).decode().splitlines() == [CHESS_FEN]
    assert frozen("convert", "--to", "fen", path) == (0, CHESS_FEN + "\n", "")


def test_it_says_what_the_editor_needs(frozen, tmp_path):
    status, _, errors = frozen("site", "--cdn", tmp_path / "site")
    assert (status, errors.count("\n")) == (2, 1)
    assert "--collect-all feen" in errors
