"""The manual's recipes, followed word for word in a copy of the package."""

import ast
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import feen

ROOT = Path(__file__).parents[1]
MANUAL = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")


@pytest.fixture
def copy(tmp_path):
    return Path(shutil.copytree(Path(feen.__file__).parent, tmp_path / "feen"))


def recipe(title):
    """The files that a section names, and its blocks of code."""
    section = MANUAL.partition(f"## {title}\n")[2].partition("\n## ")[0]
    return re.findall(r"`(_\w+/[\w/]+\.py)`", section), re.findall(r"```python\n(.*?)```", section, re.DOTALL)


def add_after(path, anchor, text):
    source = path.read_text(encoding="utf-8")
    assert source.count(anchor) == 1
    path.write_text(source.replace(anchor, anchor + text), encoding="utf-8")


def python(copy, *arguments, stdin="", status=0):
    env = os.environ | {"PYTHONPATH": str(copy.parent), "PYTHONUTF8": "1"}
    done = subprocess.run([sys.executable, *arguments], env=env, input=stdin, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done.stdout.splitlines()


def test_a_new_game_is_one_entry(copy):
    [file, *_], [entry] = recipe("Adding a game")
    add_after(copy / file, "\nGAMES = (\n", entry)
    script = """if True:
        import feen
        from feen._editor import Editor
        record = feen.read("gsk1/4/4/1KSG w P 2").record
        print(record.game.id, record.position)
        print(feen.write(record, "sfen").text, "|", feen.write(record, "fairy").text)
        print("銀" in feen.to_svg(record), feen.start_position("tinyshogi"))
        view = Editor().dispatch({"type": "preset", "name": "tinyshogi"})
        print("Tiny shogi" in str(Editor().respond({"ask": "games"})), *view["sides"][0]["palette"])
    """
    assert python(copy, "-c", script) == [
        "tinyshogi gsk^1/4/4/1K^SG P/ j/J",
        "gsk1/4/4/1KSG w P 2 | gsk1/4/4/1KSG[P] b - - 0 1",
        "True gsk^1/3p/P3/1K^SG / J/j",
        "True G S P K^ +S +P",
    ]


def test_a_new_format_is_one_module_and_one_line(copy):
    [module, registry], [source, line] = recipe("Adding a format")
    (copy / module).write_text(source)
    add_after(copy / registry, "\n_LISTED = [\n", line)
    add_after(copy / registry, "from feen._formats import loose_feen", f", {Path(module).stem}")
    grid = "GRID / W/w\nk^ . .\n. . K^"
    script = f"""if True:
        import feen
        from feen._editor import Editor
        reading = feen.read({grid!r})
        print(reading.format, reading.position, feen.write(reading.position, "grid").text == {grid!r})
        view = Editor().dispatch({{"type": "text", "text": {grid!r}}})
        print(view["feen"], view["reading"]["format"], "Grid" in str(view))
    """
    assert python(copy, "-c", script) == ["grid k^2/2K^ / W/w True", "k^2/2K^ / W/w Grid True"]
    assert python(copy, "-m", "feen", "convert", "--to", "grid", "k^2/2K^ / W/w") == grid.splitlines()
    assert python(copy, "-m", "feen", "convert", stdin=f"{grid}\n\n{grid}") == ["k^2/2K^ / W/w"] * 2


def test_a_new_family_is_two_modules_and_a_line_in_each_list(copy):
    files, [rules, game, format, listed] = recipe("Adding a family with a format of its own")
    (copy / files[0]).parent.mkdir()
    for name, source in (files[0], rules), (files[2], format):
        (copy / name).write_text(source)
    add_after(
        copy / files[1], "import ReversiRules\n", "from feen._games.noughts.rules import NoughtsRules\n"
    )
    add_after(copy / files[1], "\nGAMES = (\n", game)
    add_after(copy / files[3], "from feen._formats import loose_feen", ", noughts")
    add_after(copy / files[3], "\n_LISTED = [\n", listed)
    text = "OXO 3/1S1/3 / n/N: a1 c2"
    script = f"""if True:
        import feen
        from feen._editor import Editor
        tree = feen.read({text!r}).tree
        last = tree.main_line()[-1].record
        print(last.game.id, last.position, len(last.legal_moves()))
        print(feen.write(tree.flip_files(), "noughts").text)
        print(Editor().dispatch({{"type": "text", "text": {text!r}}})["feen"])
    """
    assert python(copy, "-c", script) == [
        "noughts 3/1SS/s2 / n/N 6",
        "OXO 3/1S1/3 / n/N: c1 a2",
        "3/1S1/3 / n/N",
    ]
    report = python(copy, "-m", "feen", "lint", "--moves", stdin=f"{text}\n{text} b2\n", status=1)
    assert 'move 3, "S@b2", is on a square that is taken' in report[0]


def without_docstrings(path):
    source = path.read_text(encoding="utf-8")
    if path.suffix != ".py":
        return source
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef)) and ast.get_docstring(node):
            node.body[0] = ast.Pass()
    return ast.unparse(tree)


def test_no_game_is_named_outside_the_games_and_the_formats():
    """Comments and help texts may give examples."""
    folders = [ROOT / "web", *(ROOT / "src/feen" / name for name in ("_editor", "_render", "_record"))]
    name = re.compile(r"""["'](?:chess|shogi|xiangqi|makruk|janggi)\w*["']|\b(?:CHESS|SHOGI|XIANGQI)\b""")
    files = [
        path for folder in folders for path in folder.rglob("*.*") if path.suffix in (".py", ".js", ".html")
    ]
    assert len(files) > 30
    assert [path.name for path in files if name.search(without_docstrings(path))] == []


def modules_outside(*places):
    package = ROOT / "src/feen"
    return [
        path for path in package.rglob("*.py") if not path.relative_to(package).as_posix().startswith(places)
    ]


def test_only_the_formats_and_the_guesses_test_for_a_game():
    """The default game, the games that need no name, and `uci`, which every family has, are open to all."""
    guesses = (f"_reading/{name}.py" for name in ("detect", "guesses", "requests", "spellings"))
    files = modules_outside("_board/", "_games/", "_formats/", *guesses)
    testing = re.compile(
        r"""
        game\)?\.(?:id|family)[ ](?:[!=]=|in|not[ ]in)[ ]
        | '(?!uci')\w+'[ ](?:not[ ])?in[ ][\w.]*notations
        | (?:find|listed|named)_game\('
        | catalogue[ ]import[ ](?!games$)
        | catalogue\.(?!by_name)\w+[ ]import[ ](?!(?:(?:DEFAULT_GAME|PLAIN_GAMES)(?:,[ ])?)+$)
        """,
        re.VERBOSE | re.MULTILINE,
    )
    assert len(files) > 100
    assert [path.name for path in files if testing.search(without_docstrings(path))] == []


def test_the_board_imports_nothing_of_a_family():
    """Not even for a type, which import-linter allows. A game's pickle names `find_game`."""
    texts = [path.read_text(encoding="utf-8") for path in (ROOT / "src/feen/_board").rglob("*.py")]
    assert re.findall(r"from (feen\._games\S*) import", "".join(texts)) == ["feen._games.lookup"]


def test_only_the_games_read_a_games_private_fields():
    fields = [
        name for name in (*vars(feen.Game), *feen.Game.__annotations__) if re.fullmatch("_[a-z].*", name)
    ]
    reading = re.compile(
        rf"(?<!self)\.(?:{'|'.join(fields)})\b|isinstance\([^)]*Rules\)|game\.(?:id|family) [!=]="
    )
    files = modules_outside("_board/", "_games/")
    assert (len(files) > 100, "_rules" in fields) == (True, True)
    assert [path.name for path in files if reading.search(path.read_text(encoding="utf-8"))] == []
