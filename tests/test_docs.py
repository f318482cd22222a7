"""The examples in the README and the manual. The tour notebook runs in e2e/, in JupyterLite."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import feen
from tests import api_reference
from tests.cli.running import posix_only

ROOT = Path(__file__).parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [p for p in PAGES if blocks(p, language)], ids=lambda page: page.name
    )


@pages_with("pycon")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert (result.failed, result.attempted > 0) == (0, True)


@posix_only
@pages_with("console")
def test_command_examples(page, tmp_path):
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        done = subprocess.run(
            f"({command}) 2>&1", shell=True, cwd=tmp_path, env=env, capture_output=True, text=True
        )
        assert doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS), done.stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^-\w]", "", each.lower().replace(" ", "-")) for each in headings]


def test_the_readme_lists_every_page():
    table = (ROOT / "README.md").read_text(encoding="utf-8").partition("## Manual")[2]
    pages = {page.relative_to(ROOT).as_posix() for page in PAGES} - {"README.md"}
    assert set(re.findall(r"\]\(([-\w/]+\.md)\)", table)) == pages


def test_each_call_in_the_python_chess_tables_runs():
    page = ROOT / "docs/other-libraries.md"
    setup = "".join(each.source for each in doctest.DocTestParser().get_examples(blocks(page, "pycon")[0]))
    rows = re.findall(r"^\|.*", page.read_text(encoding="utf-8").partition("## Sashité")[0], re.MULTILINE)
    calls = re.findall(r"`(.*?)`", "\n".join(rows))
    assert calls
    for call in calls:
        exec(setup + call, {})


def test_every_code_is_explained():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES if page != api_reference.PAGE)
    assert {*feen.ErrorCode, *feen.NoteCode, *feen.ProblemCode} - set(re.findall(r"\w+", manual)) == set()


def test_the_api_reference_is_up_to_date():
    assert api_reference.PAGE.read_text(encoding="utf-8") == api_reference.page()


def test_every_flag_is_in_the_manual():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    surface = (ROOT / "tests/stored/public-surface.txt").read_text(encoding="utf-8")
    assert set(re.findall(r"--[-a-z]+", surface)) - set(re.findall(r"--[-a-z]+", manual)) == set()


def test_the_tour_picks_the_easy_puzzles_with_pandas(tmp_path, monkeypatch):
    """The JupyterLite of the tests has no pandas, and so takes this cell's other branch."""
    monkeypatch.chdir(tmp_path)
    [cell] = [block for block in blocks(ROOT / "src/feen/_site/tour.md", "python") if "pandas" in block]
    names = {"feen": feen}
    exec(cell, names)
    assert (len(names["table"]), list(names["easy"])) == (3, [0, 2])
    page = (tmp_path / "handout.html").read_text(encoding="utf-8")
    assert ("Back rank" in page, "Rh8#" in page, "Smothered" in page) == (True, True, False)
