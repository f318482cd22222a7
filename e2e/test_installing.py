import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from e2e.editor_page import EditorPage
from tests.cli.running import scripts_of
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN

ROOT = Path(__file__).parents[1]


def git_url(folder):
    """A repository of the working tree, so that what is tested is not the last commit."""
    for name in ("src", "web"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, folder)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "Test"]):
        subprocess.run(["git", *command], cwd=folder, check=True)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("source", ["wheel", "sdist", "git"])
def test_the_editor_and_the_command_line_run_from_an_install(
    source, built_wheel, tmp_path, page, monkeypatch
):
    files = {"wheel": built_wheel, "sdist": next(built_wheel.parent.glob("*.tar.gz"))}
    venv.create(tmp_path / "venv")
    programs = scripts_of(tmp_path / "venv")
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "venv"]
    # With the checkout on it, an install that lacks a file would still run.
    monkeypatch.delenv("PYTHONPATH", raising=False)
    subprocess.run([*pip, "install", "-q", files.get(source) or git_url(tmp_path / "git")], check=True)

    def feen(*arguments):
        return subprocess.check_output([programs / "feen", *arguments], cwd=tmp_path, text=True)

    assert feen("convert", CHESS_FEN) == CHESS + "\n"
    game = feen("convert", "--moves", "--to", "pgn", "1. e4 {Best} (1. d4) e5 *")
    assert game.rstrip().endswith("1. e4 { Best } (1. d4) 1... e5 *")
    assert feen("convert", "(;SZ[5];B[aa])") == "S4/5/5/5/5 / g/G\n"
    feen("site", "public")
    assert (tmp_path / "public/index.html").exists()

    # The "browser" only says what it was asked to open.
    command = [programs / "feen", "edit", SHOGI_SFEN, "--port", "0"]
    env = os.environ | {"BROWSER": "echo %s"}
    with subprocess.Popen(command, cwd=tmp_path, env=env, stdout=subprocess.PIPE, text=True) as server:
        try:
            said, opened = server.stdout.readline(), server.stdout.readline().strip()
            assert opened.startswith("http://127.0.0.1:")
            assert opened in said
            editor = EditorPage(page).open(opened)
            editor.holds(SHOGI)
            editor.button("Clear").click()
            editor.holds("9/9/9/9/9/9/9/9/9 / J/j")
        finally:
            server.terminate()
