import json
import os
import re
import secrets
import subprocess
import sys
from contextlib import suppress
from urllib.parse import urlencode
from urllib.request import urlopen

import pytest
from playwright.sync_api import expect

import feen
from e2e.editor_page import EditorPage
from e2e.hosting import static_host
from feen._site import pyodide
from feen._site.wheel import WHEEL_PATH
from tests.helpers import CHESS, SHOGI
from tests.waiting import until

pytestmark = [
    pytest.mark.only_browser("chromium"),
    # Tall, since a notebook only draws the cells that are in view.
    pytest.mark.browser_context_args(viewport={"width": 1400, "height": 4200}),
]
SLOW = 180_000
AFTER_E4 = str(feen.from_fen("startpos moves e2e4").toggle())


def cells(page):
    return page.locator(".jp-Notebook .jp-CodeCell")


def run_cell(cell):
    cell.locator(".cm-content").click()
    cell.page.keyboard.press("Control+Enter")
    return cell.locator(".jp-OutputArea")


def run_all(page):
    expect(page.get_by_text(re.compile(r"\| Idle"))).to_be_visible(timeout=SLOW)
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()


def open_a_long_file(editor, tmp_path):
    """Long enough to go to the kernel in pieces."""
    (tmp_path / "long.fen").write_text(f"{SHOGI} # 詰将棋\n" * 20_000, encoding="utf-8")
    editor.open_file(tmp_path / "long.fen")
    expect(editor.root.get_by_text("of 20,000", exact=True)).to_be_visible(timeout=SLOW)
    editor.holds(SHOGI)


def play_e4(editor):
    editor.cell("e2").click()
    editor.cell("e4").click()
    editor.holds(AFTER_E4)


@pytest.mark.parametrize("way", ["the page's own lines", "the built wheel by URL", "the index"])
def test_micropip_in_plain_pyodide(way, editor, page, site, site_folder, built_wheel, tmp_path):
    page.get_by_text("Use in a notebook").click()
    expect(page.locator("#notebook-code")).to_contain_text("micropip")
    lines = page.locator("#notebook-code").inner_text()
    # A page on another origin, with Pyodide and micropip and nothing of ours.
    (tmp_path / "index.html").write_text('<link rel="icon" href="data:,">')
    (tmp_path / "pyodide").symlink_to(site_folder / f"pyodide/v{pyodide.VERSION}")
    (tmp_path / "micropip.whl").symlink_to(next(site_folder.rglob("micropip-*.whl")))
    (tmp_path / built_wheel.name).symlink_to(built_wheel)
    with static_host(tmp_path) as other:
        requirement = {
            "the built wheel by URL": repr(other + built_wheel.name),
            "the index": f'"feen", index_urls="{site}simple"',
        }
        assert f'"{site}{WHEEL_PATH}"' in lines
        lines = lines.replace(f'"{site}{WHEEL_PATH}"', requirement.get(way, f'"{site}{WHEEL_PATH}"'))
        page.goto(other)
        result = page.evaluate(
            """async (lines) => {
                const { loadPyodide } = await import("./pyodide/pyodide.mjs");
                const python = await loadPyodide();
                python.unpackArchive(await (await fetch("micropip.whl")).arrayBuffer(), "wheel");
                return String(await python.runPythonAsync(lines));
            }""",
            lines,
        )
    assert result == CHESS


def test_jupyterlite_runs_the_tour(page, site, tmp_path):
    page.goto(f"{site}lite/lab/index.html?path=tour.ipynb")
    run_all(page)
    last = cells(page).last
    expect(last.locator(".jp-OutputArea")).to_contain_text(CHESS, timeout=SLOW)
    prompts = cells(page).locator(".jp-InputPrompt").all_inner_texts()
    assert prompts == [f"[{number}]:" for number in range(1, 13)]
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.error']")).to_have_count(0)
    pictures = page.locator(".jp-RenderedSVG img")
    assert pictures.evaluate_all("images => images.map(image => image.naturalWidth > 200)") == [True] * 6
    handout = page.frame_locator("iframe[title=Handout]")
    expect(handout.locator("svg")).to_have_count(2)
    expect(handout.locator("body")).to_contain_text("Ra8#")
    expect(page.locator(".jp-OutputArea", has_text="(16, 15, 8, 8)")).to_have_count(1)
    page.locator("iframe[title=Handout]").scroll_into_view_if_needed()
    page.screenshot(path="test-results/tour-handout.png")
    play_e4(EditorPage(page))
    expect(run_cell(last)).to_contain_text(AFTER_E4)
    page.locator(".jp-WindowedPanel-outer").evaluate("notebook => notebook.scrollTo(0, 0)")
    page.screenshot(path="test-results/tour.png")
    open_a_long_file(EditorPage(page), tmp_path)


def test_jupyterlite_draws_a_tree(page, site):
    puzzle = (
        '[FEN "6k1/5ppp/8/8/8/8/8/R3K3 w - - 0 1"] {For $5 or $6 [%csl Gg8][%cal Ra1a8]} 1. Ra8#! (1. Ra7 h6)'
    )
    kifu = "▲７六歩 △３四歩 ▲２二角成 △同銀"
    code = [
        f"import micropip; await micropip.install({site + WHEEL_PATH!r}); import feen",
        *(f"feen.read({text!r}).tree" for text in (puzzle, kifu)),
    ]
    page.goto(f"{site}lite/repl/index.html?kernel=python&{urlencode({'code': code}, doseq=True)}")
    trees = page.locator(".jp-RenderedHTML")
    expect(trees).to_have_count(2, timeout=SLOW)
    expect(trees.first).to_contain_text("For $5 or $6 1. Ra8#! (1. Ra7 h6)")
    expect(trees.last).to_contain_text("▲２二角成")
    expect(trees.locator("svg").first).to_be_visible()
    page.screenshot(path="test-results/trees.png", clip={"x": 0, "y": 0, "width": 1400, "height": 1100})


def test_jupyterlite_also_gets_the_environments_other_extensions(site_folder):
    assert (site_folder / "lite/extensions/jupyterlab_pygments/package.json").exists()


def test_the_editor_links_to_jupyterlite_with_its_position(editor, page, context):
    editor.type("+K^'7 / W/j")
    page.get_by_text("Use in a notebook").click()
    with context.expect_page() as opened:
        page.get_by_role("link", name="Open in JupyterLite").click()
    picture = opened.value.locator(".jp-RenderedSVG img")
    expect(picture).to_be_visible(timeout=SLOW)
    assert "+K^'7 / W/j" in picture.evaluate("image => decodeURIComponent(image.src)")


def test_jupyterlite_and_the_editor_each_keep_their_service_worker(editor, page, site):
    editor.says("Ready, also offline")
    scopes = """async () => {
        const all = await ServiceWorkerContainer.prototype.getRegistrations.call(navigator.serviceWorker);
        return all.map(({ scope }) => scope).sort();
    }"""
    for app in ("lab", "repl"):
        with page.expect_console_message(
            lambda message: re.search("(successfully|already) reg", message.text)
        ):
            page.goto(f"{site}lite/{app}/index.html")
        assert page.evaluate(scopes) == [site, f"{site}lite/"]


def test_the_policy_as_a_header_on_app_spares_jupyterlite(page, context, site, site_folder):
    """As the manual advises."""
    policy = re.search('Policy" content="(.*?)"', (site_folder / "index.html").read_text(encoding="utf-8"))[1]

    def with_policy(route):
        response = route.fetch()
        route.fulfill(response=response, headers={**response.headers, "Content-Security-Policy": policy})

    context.route(f"{site}app/**", with_policy)
    play_e4(EditorPage(page).open(site))
    page.goto(f"{site}lite/repl/index.html?kernel=python&code=6*7")
    expect(page.locator(".jp-OutputArea-output")).to_contain_text("42", timeout=SLOW)


MARIMO_NOTEBOOK = """
import marimo

app = marimo.App(width="full")

@app.cell
def _():
    import marimo as mo
    import feen
    editor = mo.ui.anywidget(feen.EditorWidget())
    editor
    return editor, feen, mo

@app.cell
def _(editor, feen, mo):
    mo.plain_text(f"Below: {editor.value['feen']} | {editor.record.fullmove_number}")
"""


def test_in_marimo_an_edit_reaches_other_cells(page, tmp_path):
    (tmp_path / "notebook.py").write_text(MARIMO_NOTEBOOK)
    command = [sys.executable, "-u", "-m", "marimo", "run", "notebook.py", "--headless", "--host=127.0.0.1"]
    folders = ("XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME")
    env = os.environ | {"MARIMO_SKIP_UPDATE_CHECK": "1"} | dict.fromkeys(folders, str(tmp_path))
    with subprocess.Popen(command, cwd=tmp_path, env=env, stdout=subprocess.PIPE, text=True) as server:
        try:
            port = next(found[1] for line in server.stdout if (found := re.search(r"URL.*:(\d+)", line)))
            wait_for(f"http://127.0.0.1:{port}/health")
            page.goto(f"http://127.0.0.1:{port}/")
            expect(page.get_by_text(f"Below: {CHESS} | None")).to_be_visible(timeout=SLOW)
            editor = EditorPage(page)
            play_e4(editor)
            editor.says(f"Below: {AFTER_E4} | None")
            editor.own.fill(editor.own.input_value().replace("0 1", "0 7"))
            editor.says(f"Below: {AFTER_E4} | 7")
            page.screenshot(path="test-results/marimo.png")
            open_a_long_file(editor, tmp_path)
        finally:
            server.terminate()


def wait_for(address):
    def answers():
        with suppress(OSError), urlopen(address):
            return True

    until(answers, f"{address} never answered")


@pytest.fixture
def jupyterlab(tmp_path):
    """The address of a notebook with two widgets, in a desktop JupyterLab that keeps to a scratch folder."""
    sources = [
        "import feen\none, seen = feen.EditorWidget(), []\none.observe(seen.append, 'position')\none",
        "two = feen.EditorWidget('4/4 / G/g')\ntwo",
        "print(one.position, len(seen), two.position, sep=' | ')",
        f"if seen: two.position = '{SHOGI}'",
    ]
    code = {"cell_type": "code", "execution_count": None, "outputs": [], "metadata": {}}
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 4,
        "metadata": {"kernelspec": {"name": "python3", "display_name": "Python 3"}},
        "cells": [{**code, "source": source} for source in sources],
    }
    (tmp_path / "two.ipynb").write_text(json.dumps(notebook))
    folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    token = secrets.token_hex()
    options = [
        *("--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", f"--IdentityProvider.token={token}"),
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        *("--LabApp.news_url=None", "--LabApp.extension_manager=readonly"),
    ]
    env = os.environ | {name: str(tmp_path / name) for name in folders}
    with subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=tmp_path, env=env) as server:
        try:
            [found] = until(
                lambda: [path for path in tmp_path.rglob("jpserver-*.json") if path.stat().st_size],
                "JupyterLab never gave its port",
            )
            address = f"http://127.0.0.1:{json.loads(found.read_text())['port']}"
            wait_for(f"{address}/api")
            yield f"{address}/lab/tree/two.ipynb?token={token}"
        finally:
            server.terminate()


def test_two_widgets_in_desktop_jupyterlab(page, jupyterlab, expected_problems):
    # JupyterLite's kernel is installed in the same environment, and cannot load in a desktop JupyterLab.
    expected_problems.append("Shared module @jupyterlite/services")

    def styles():
        return page.evaluate("""() => ["button", "p", "label", "select"].map((tag) => {
            const element = document.body.appendChild(document.createElement(tag));
            const style = getComputedStyle(element);
            const seen = [style.height, style.margin, style.display, style.borderRadius];
            element.remove();
            return seen;
        })""")

    page.goto(jupyterlab)
    expect(cells(page)).to_have_count(4, timeout=SLOW)
    before = styles()
    run_all(page)
    one, two = (EditorPage(page, cells(page).nth(number)) for number in (0, 1))
    expect(two.box).to_be_visible(timeout=SLOW)
    assert styles() == before

    play_e4(one)
    # In a notebook these keys would cut the cell, add others, and turn it into Markdown.
    two.cell("a1").click()
    for key in ("x", "ArrowRight", "a", "ArrowUp", "m", "Control+z"):
        page.keyboard.press(key)
    two.settle()
    two.holds("4/xa2 / G/g")
    two.box.press("Home")
    page.keyboard.type("b")
    two.holds("b4/xa2 / G/g")
    expect(cells(page)).to_have_count(4)
    expect(run_cell(cells(page).nth(2))).to_contain_text(f"{AFTER_E4} | 1 | 4/xa2 / G/g")

    run_cell(cells(page).nth(3))
    two.holds(SHOGI)
    one.holds(AFTER_E4)
    one.root.get_by_role("radio", name="Play").check()
    one.root.get_by_label("Type a move").press_sequentially("d4\n")
    one.root.get_by_label("Comment").fill("Centre")
    one.settle()
    page.screenshot(path="test-results/widgets.png")
    # Outside the widgets, the keys are the notebook's.
    cells(page).nth(3).locator(".jp-InputPrompt").click()
    for key in ("Escape", "b"):
        page.keyboard.press(key)
    expect(cells(page)).to_have_count(5)
    page.keyboard.press("Enter")
    page.keyboard.type("'?' * 2 + one.tree.children[0].comment")
    page.keyboard.press("Shift+Enter")
    expect(cells(page).nth(4).locator(".jp-OutputArea")).to_contain_text("??Centre")


def test_a_widget_shows_rows_while_it_reads_a_long_file(page, jupyterlab, expected_problems, tmp_path):
    expected_problems.append("Shared module @jupyterlite/services")
    (tmp_path / "many.fen").write_text(f"{CHESS}\n" * 200_000)
    page.goto(jupyterlab)
    run_all(page)
    widget = EditorPage(page, cells(page).first)
    expect(widget.box).to_be_visible(timeout=SLOW)
    widget.open_file(tmp_path / "many.fen")
    expect(widget.root.get_by_text(re.compile(r"^of \d+,\d+"))).to_be_visible()
    widget.root.locator("[data-part=scroller]").evaluate("list => list.scrollTo(0, 500 * 64)")
    widget.says("501. Chess")
    expect(widget.root.get_by_role("progressbar", name="Reading the file")).to_be_visible()
    widget.root.screenshot(path="test-results/widget-reading.png")
