"""The page's start, and its answer to a keystroke."""

import gzip
import json
import statistics
import threading
import time

from playwright.sync_api import sync_playwright

from benchmarks.keystrokes import chessground_files, print_keystrokes
from benchmarks.measuring import print_table
from e2e.hosting import launch_options, running
from feen._site import build_site, pyodide
from feen._site.server import SiteHandler, SiteServer

BARE = f"""<link rel="icon" href="data:,"><script type="module">
import {{ loadPyodide }} from "./pyodide/v{pyodide.VERSION}/pyodide.mjs";
window.python = await loadPyodide();
performance.mark("feen-ready");
</script>"""


class Line:
    """One connection of a given speed, shared by every request."""

    def __init__(self, megabits):
        self.megabits, self.sent, self._lock = megabits, 0, threading.Lock()

    def carry(self, data, output):
        for start in range(0, len(data), 2**16):
            chunk = data[start : start + 2**16]
            with self._lock:
                self.sent += len(chunk)
                if self.megabits:
                    time.sleep(len(chunk) * 8 / self.megabits / 1e6)
            output.write(chunk)


class CompressingHandler(SiteHandler):
    """Gzips what a usual host would, and sends it over the server's line."""

    def send_file(self, name):
        self.send_response(200)
        data = self.server.compressed.get(name) or self.server.files[name]
        kinds = {"wasm": "application/wasm", "html": "text/html", "css": "text/css", "svg": "image/svg+xml"}
        self.send_header("Content-Type", kinds.get(name.rpartition(".")[2], "text/javascript"))
        self.send_header("Content-Length", str(len(data)))
        self.send_header("Cache-Control", "max-age=600")
        if name in self.server.compressed:
            self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        self.server.line.carry(data, self.wfile)


def make_server():
    files = build_site(cdn=False, say=lambda _: None)
    page = files["index.html"].decode()
    runtimes = json.loads(page.rpartition('id="runtimes">')[2].partition("</script>")[0])
    fast_start = json.dumps(runtimes[0], separators=(",", ":"))
    files |= {"bare.html": BARE.encode(), "plain.html": page.replace(fast_start + ",", "").encode()}
    files |= chessground_files()
    assert len(files["plain.html"]) < len(files["index.html"])
    server = SiteServer(0)
    server.RequestHandlerClass, server.files, server.line = CompressingHandler, files, Line(0)
    server.compressed = {
        name: gzip.compress(data, 6)
        for name, data in files.items()
        if not name.endswith((".bin", ".zip", ".whl"))
    }
    return server


def cold_start(browser, server, url, megabits):
    """Seconds from navigation to ready in a new profile, and the megabytes sent."""
    server.line = Line(megabits)
    with browser.new_context(service_workers="block") as context:
        page = context.new_page()
        page.wait_for_timeout(500)  # The new window's own start is not the page's.
        page.goto(url)
        ready = page.evaluate("""new Promise((resolve) => new PerformanceObserver(
            (list) => resolve(list.getEntries()[0].startTime)).observe({ type: "mark", buffered: true }))""")
    return ready / 1000, server.line.sent / 1e6


def start_rows(browser, server, address):
    for megabits, rounds in ((0, 5), (50, 3), (10, 3)):
        runs = [
            [
                cold_start(browser, server, address + name, megabits)
                for name in ("index.html", "plain.html", "bare.html")
            ]
            for _ in range(rounds)
        ]
        ours, plain, bare = (
            statistics.median(seconds for seconds, _ in each) for each in zip(*runs, strict=True)
        )
        name = f"{megabits} Mbit/s" if megabits else "loopback"
        yield [name, f"{ours:.2f} s", f"{plain:.2f} s", f"{bare:.2f} s", f"{ours / bare:.2f}"]
    yield ["downloaded", *(f"{size:.1f} MB" for _, size in runs[0]), ""]


def main():
    server = make_server()
    with sync_playwright() as playwright, running(server) as address:
        browser = playwright.chromium.launch(**launch_options("chromium"))
        print(f"\nChromium {browser.version}, Pyodide {pyodide.VERSION}")
        print_keystrokes(browser, address)
        head = ["Connection", "Ready to edit", "With the whole library", "Bare `loadPyodide`", "Ready ÷ bare"]
        print_table(head, list(start_rows(browser, server, address)))
