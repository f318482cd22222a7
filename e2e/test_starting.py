import gzip
import re

import pytest
from playwright.sync_api import expect

from e2e.editor_page import EditorPage
from e2e.hosting import QuietHandler, static_host
from feen._site import pyodide
from tests.cli.running import feen
from tests.helpers import CHESS
from tests.waiting import until

pytestmark = [pytest.mark.only_browser("chromium"), pytest.mark.browser_context_args(service_workers="block")]
ENGINE = "**/pyodide.asm.wasm"


def test_the_page_is_laid_out_and_keeps_typing_while_python_loads(page, context, site):
    held = []
    context.route(ENGINE, lambda route: held.append(route))
    page.goto(site)
    editor = EditorPage(page)
    editor.holds(CHESS)
    expect(editor.cell("e1")).to_have_accessible_name("e1, white king")
    expect(page.get_by_role("progressbar")).not_to_have_js_property("value", 0)
    editor.box.fill("K7 / W/w")
    page.reload()
    editor.holds("K7 / W/w")
    editor.box.press("Home")
    page.keyboard.type("q")
    expect(page.get_by_role("progressbar")).not_to_have_js_property("value", 0)
    context.unroute(ENGINE)
    editor.ready().holds("qK7 / W/w")
    expect(page.get_by_role("gridcell")).to_have_count(9)


def test_nothing_moves_between_the_first_paint_and_ready(editor, page):
    shift = page.evaluate("""() => {
        const observer = new PerformanceObserver(() => {});
        observer.observe({ type: "layout-shift", buffered: true });
        return observer.takeRecords().reduce((sum, entry) => sum + entry.value, 0);
    }""")
    assert shift < 0.005


def test_a_usual_start_needs_neither_the_whole_library_nor_the_wheel(page, context, site, site_folder):
    asked = set()
    context.on("request", lambda request: asked.add(request.url.removeprefix(site).partition("?")[0]))
    EditorPage(page).open(site)
    assert len([name for name in asked if name.startswith("libraries/")]) == 2
    assert not [name for name in asked if name.endswith((".zip", ".whl"))]
    files = [(site_folder / (name or "index.html")).read_bytes() for name in asked if "blob:" not in name]
    assert sum(len(gzip.compress(data, 6)) for data in files) <= 5_800_000


def test_a_link_never_shows_the_start_position_first(page, context, site):
    context.route(ENGINE, lambda route: None)
    page.goto(site + "#K7%20/%20W/w")
    EditorPage(page).holds("K7 / W/w")
    expect(page.locator("[role=gridcell][data-piece]")).to_have_count(0)


@pytest.mark.parametrize(
    "response",
    [{"status": 404}, {"body": b"not gzip"}, {"body": gzip.compress(bytes(2**10))}],
    ids=["missing", "garbled", "wrong"],
)
@pytest.mark.parametrize("part", ["library", "modules"])
def test_a_failed_library_falls_back_to_a_normal_start(
    page, context, site, site_folder, part, response, expected_problems
):
    expected_problems.append("404|worker.js|pyodide")
    url = re.search(f'"{part}":"(.*?)"', (site_folder / "index.html").read_text(encoding="utf-8"))[1]
    context.route(site + url, lambda route: route.fulfill(**response))
    editor = EditorPage(page).open(site)
    editor.button("Clear").click()
    editor.holds("8/8/8/8/8/8/8/8 / W/w")


def test_a_failed_start_says_why_and_can_be_retried(page, context, site, expected_problems):
    expected_problems.append("404")
    context.route(ENGINE, lambda route: route.fulfill(status=404))
    page.goto(site)
    expect(page.get_by_role("alert")).to_contain_text("pyodide.asm.wasm could not be loaded (HTTP 404)")
    editor = EditorPage(page)
    editor.box.fill("K7 / W/w")
    context.unroute(ENGINE)
    editor.button("Try again").click()
    editor.ready().holds("K7 / W/w")


def test_a_hang_is_reported(page, context, site):
    page.clock.install()
    context.route(ENGINE, lambda route: None)
    page.goto(site)

    def gives_up():
        """Each file that does arrive starts the wait again."""
        page.clock.fast_forward(31_000)
        return page.get_by_role("alert").is_visible()

    until(gives_up, "the page never gave up")
    expect(page.get_by_role("alert")).to_contain_text("nothing happened for 30 seconds")


def test_blocked_webassembly_is_reported(page, context, site):
    def without_webassembly(route):
        route.fulfill(
            response=route.fetch(),
            headers={"Content-Type": "text/javascript", "Content-Security-Policy": "script-src 'self'"},
        )

    context.route("**/worker.js", without_webassembly)
    page.goto(site)
    expect(page.get_by_role("alert")).to_contain_text("WebAssembly switched off")


def test_cdn(page, context, tmp_path, expected_problems):
    expected_problems.append("request to " + re.escape(pyodide.CDN))
    local, asked = pyodide.load(print), set()

    def from_the_local_copy(route):
        asked.add(name := route.request.url.removeprefix(pyodide.CDN))
        kind = "application/wasm" if name.endswith(".wasm") else "text/javascript"
        route.fulfill(body=local[name], content_type=kind, headers={"Access-Control-Allow-Origin": "*"})

    context.route(pyodide.CDN + "*", from_the_local_copy)
    assert "official CDN" in feen("site", tmp_path, "--cdn")[2]
    assert not (tmp_path / "pyodide").exists()
    with static_host(tmp_path) as address:
        editor = EditorPage(page).open(address)
        editor.button("Clear").click()
        editor.holds("8/8/8/8/8/8/8/8 / W/w")
    assert asked == set(pyodide.FILES)


@pytest.mark.parametrize("suffix", [".js", ".mjs", ".wasm"])
def test_a_host_with_a_wrong_type_still_works(page, site_folder, suffix, expected_problems, monkeypatch):
    expected_problems.append("MIME type")
    monkeypatch.setitem(QuietHandler.extensions_map, suffix, "text/plain")
    with static_host(site_folder) as address:
        editor = EditorPage(page).open(address)
        editor.button("Clear").click()
        editor.holds("8/8/8/8/8/8/8/8 / W/w")


def test_a_page_opened_as_a_file_says_what_to_do(page, site_folder, expected_problems):
    expected_problems.append("file:")
    page.goto((site_folder / "index.html").as_uri())
    expect(page.get_by_role("alert")).to_contain_text("python -m http.server")


def test_a_host_that_lets_no_script_run_is_named(page, context, site, expected_problems):
    expected_problems.append("MIME type")
    headers = {"Content-Type": "text/plain", "X-Content-Type-Options": "nosniff"}
    context.route("**/*.js", lambda route: route.fulfill(response=route.fetch(), headers=headers))
    page.goto(site)
    expect(page.get_by_text("must serve .js files as text/javascript")).to_be_visible()
