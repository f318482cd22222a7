import json
import re
from pathlib import Path
from urllib.parse import quote, unquote

import pytest
from playwright.sync_api import expect

from e2e.editor_page import EditorPage
from e2e.hosting import static_host
from feen import _assets
from feen._site import build_site, page
from feen._site.folder import write_folder
from tests.helpers import CHESS
from tests.waiting import until

MARKED = "+K^'2/1-p1 2B/q j/W"
LATE_FORMATS = {"(;SZ[5];B[aa])": "S4/5/5/5/5 / g/G", "W:W46:B5": "9m/10/10/10/10/10/10/10/10/M9 / D/d"}
NO_STORAGE = """for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"])
    Object.defineProperty(window, name, { get() { throw new DOMException("denied", "SecurityError"); } });
    delete Navigator.prototype.serviceWorker;"""
# A busy machine runs timers late. Here they wait for the test.
LATE_TIMERS = """const waiting = [];
    window.setTimeout = (callback) => waiting.push(callback);
    window.clearTimeout = (number) => delete waiting[number - 1];
    window.runTimers = () => waiting.forEach((callback, at) => delete waiting[at] && callback());"""


def test_a_link_restores_the_position_exactly(editor, page, context, site):
    editor.type(MARKED)
    expect(page).to_have_url(f"{site}#{quote(MARKED)}")
    EditorPage(context.new_page()).open(page.url).holds(MARKED)


def test_editing_the_address_and_going_back(editor, page):
    page.evaluate("location.hash = 'K7%20/%20W/w'")
    editor.holds("K7 / W/w")
    page.go_back()
    editor.holds(CHESS)


def test_the_address_has_the_position_as_soon_as_the_page_is_ready(page, site):
    page.add_init_script(LATE_TIMERS)
    EditorPage(page).open(site)
    assert unquote(page.evaluate("location.hash")) == f"#{CHESS}"


def test_a_late_save_does_not_overwrite_the_address_that_was_gone_back_to(page, site):
    page.add_init_script(LATE_TIMERS)
    editor = EditorPage(page).open(f"{site}#{quote(MARKED)}")
    page.evaluate("runTimers()")
    page.evaluate("location.hash = 'K7%20/%20W/w'")
    editor.holds("K7 / W/w")
    page.evaluate("addEventListener('popstate', runTimers)")
    page.go_back()
    editor.holds(MARKED)


@pytest.mark.parametrize(
    ("fragment", "words"), [("8/7%20/%20W/w", "has 7 squares"), ("8%E2%zz%20/%20W/w", "ASCII")]
)
def test_a_broken_link_shows_its_error(page, site, fragment, words):
    EditorPage(page).open(f"{site}#{fragment}").says(words)
    assert page.url.endswith(fragment)


def test_a_reload_loses_nothing_even_without_storage(page, site):
    page.add_init_script(NO_STORAGE)
    editor = EditorPage(page).open(site)
    editor.type(MARKED)
    editor.button("Flip view").click()
    editor.says("not keeping your work")
    editor.button("Mirror").click()
    editor.type("half typed")
    page.reload()
    editor.ready().holds("half typed")
    expect(page.get_by_role("gridcell").first).to_have_accessible_name("c1, empty")
    editor.button("Undo").click()
    editor.button("Undo").click()
    editor.holds(MARKED)


def test_a_history_entry_of_version_1_still_opens(editor, page):
    entry = json.loads((Path(__file__).parents[1] / "tests/stored/history-entry-v1.json").read_text())
    page.evaluate("entry => history.replaceState(entry, '', entry.hash)", entry)
    page.add_init_script("sessionStorage.clear()")  # That version kept nothing there.
    page.reload()
    editor.ready().holds(entry["typed"])
    editor.button("Undo").click()
    editor.holds("8/7 / W/w")


def with_kept_work(name, page, site):
    kept = json.loads((Path(__file__).parents[1] / "tests/stored" / name).read_text())
    page.goto(site + "simple/")
    page.evaluate(
        """(kept) => new Promise((resolve) => {
            const request = indexedDB.open("feen /some/path/", 1);
            request.onupgradeneeded = () => {
                request.result.createObjectStore("works", { keyPath: "id" }).put(kept.works[0]);
                const files = request.result.createObjectStore("files");
                for (const [key, file] of Object.entries(kept.files)) files.put(file, key);
            };
            request.onsuccess = () => resolve(request.result.close());
        })""",
        kept,
    )
    return EditorPage(page).open(site)


def test_kept_work_of_version_2_still_opens(page, site):
    editor = with_kept_work("kept-work-v2.json", page, site)
    editor.shows("k7/8/1K6/8/8/8/8/7R w - - 0 1")
    editor.button("Previous position").click()
    editor.shows("7k/8/6K1/8/8/8/8/1R6 w - - 0 1")


def test_kept_work_of_version_3_still_opens(page, site):
    """Two puzzles from a file. The first had no moves, and Rh8# was played in it."""
    editor = with_kept_work("kept-work-v3.json", page, site)
    editor.shows("k6R/8/1K6/8/8/8/8/8 b - - 1 1")
    moves = page.get_by_role("group", name="List of moves")
    expect(moves).to_contain_text("Rh8#")
    editor.button("Next position").click()
    expect(moves).to_contain_text("Ra8#")


@pytest.mark.only_browser("chromium")
def test_it_works_offline_and_a_new_deployment_replaces_the_old(context, tmp_path, monkeypatch):
    tab = context.new_page()
    editor = EditorPage(tab)

    def caches_only(version):
        caches = tab.evaluate("caches.keys()")
        return len(caches) == 1 and caches[0].split()[-1] in version

    def visit_then_go_offline(port):
        write_folder(tmp_path / "site", build_site(cdn=False, say=print))
        with static_host(tmp_path / "site", port) as address:
            tab.goto("about:blank")
            editor.open(address).says("Ready, also offline")
            version = (tmp_path / "site/service-worker.js").read_text()
            until(lambda: caches_only(version), "the old deployment stayed")
        context.new_cdp_session(tab).send("Network.clearBrowserCache")
        tab.goto("about:blank")
        editor.open(f"{address}#K7%20/%20W/w")
        editor.button("Mirror").click()
        editor.holds("7K / W/w")
        # What loads on first use needs no network either.
        for text, position in LATE_FORMATS.items():
            editor.type(text)
            expect(tab).to_have_url(re.compile(re.escape(quote(position))))
        return int(address.split(":")[2].rstrip("/"))

    port = visit_then_go_offline(0)
    web = _assets.web_files()
    web["page.js"] += b'document.title = "second deployment";'
    monkeypatch.setattr(page, "web_files", web.copy)
    visit_then_go_offline(port)
    expect(tab).to_have_title("second deployment")


def test_two_tabs_never_overwrite_each_other(editor, context, site):
    editor.type("K7 / W/w")
    editor.has_stored("K7 / W/w")
    other = EditorPage(context.new_page()).open(site)
    other.holds("K7 / W/w")
    for tab, square, position in ((editor, "b", "1K6 / W/w"), (other, "c", "2K5 / W/w")):
        tab.cell("a").click()
        tab.cell(square).click()
        tab.has_stored(position)
    other.button("Recent").click()
    expect(other.page.locator("#recent code")).to_have_text(["2K5 / W/w", "1K6 / W/w"])


def test_full_storage_is_said_and_the_page_works(page, site):
    page.add_init_script(
        'IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); }'
    )
    editor = EditorPage(page).open(site)
    editor.type("K7 / W/w")
    editor.says("not keeping your work")
    expect(page.get_by_role("gridcell")).to_have_count(8)
