"""The page's start, its answer to a keystroke, and the core's speed inside Pyodide."""

import gzip
import io
import json
import statistics
import threading
import time
import zipfile
from pathlib import Path

import chess
from playwright.sync_api import sync_playwright

import feen
from benchmarks.chess_rows import HEAD
from benchmarks.measuring import print_table
from benchmarks.positions import chess_cases
from e2e.editor_page import EditorPage
from e2e.hosting import launch_options, running
from feen._site import build_site, pyodide
from feen._site.server import SiteHandler, SiteServer
from feen._site.wheel import WHEEL_PATH

BARE = f"""<link rel="icon" href="data:,"><script type="module">
import {{ loadPyodide }} from "./pyodide/v{pyodide.VERSION}/pyodide.mjs";
window.python = await loadPyodide();
performance.mark("feen-ready");
</script>"""

# From the input event until the frame that shows its answer has been drawn.
KEYSTROKES = """async (box, texts) => {
    const editor = document.querySelector(".editor");
    const times = [];
    for (let stroke = 0; stroke < 60; stroke++) {
        await new Promise((resolve) => setTimeout(resolve, 80 + Math.random() * 17));
        const start = performance.now();
        box.value = texts[stroke % 2];
        box.dispatchEvent(new Event("input"));
        await new Promise((resolve) => {
            const observer = new MutationObserver(() => resolve(observer.disconnect()));
            observer.observe(editor, { attributeFilter: ["data-busy"] });
        });
        editor.offsetHeight;
        const laidOut = performance.now() - start;
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        times.push([laidOut, performance.now() - start]);
    }
    return times;
}"""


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
    settings = json.loads(page.rpartition('id="site">')[2].partition("</script>")[0])
    snapshot = json.dumps(settings["runtimes"][0], separators=(",", ":"))
    files |= {"bare.html": BARE.encode(), "plain.html": page.replace(snapshot + ",", "").encode()}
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
        page.goto(url)
        page.wait_for_timeout(500)
        ready = page.evaluate("""new Promise((resolve) => new PerformanceObserver(
            (list) => resolve(list.getEntries()[0].startTime)).observe({ type: "mark", buffered: true }))""")
    return ready / 1000, server.line.sent / 1e6


def start_rows(browser, server, address):
    for megabits, rounds in ((0, 7), (50, 3), (10, 3)):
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


def keystroke_rows(page, address):
    editor = EditorPage(page).open(address)
    editor.says("Ready, also offline")  # Until then, the browser is busy storing the page.
    go = feen.Position(
        (19, 19), [("S", "s", None)[at * 7 % 11 % 3] for at in range(361)], first_style="G", second_style="g"
    )
    for name, position in [
        ("chess", feen.start_position("chess")),
        ("shogi", feen.start_position("shogi")),
        ("19×19, two thirds full", go),
        ("255×255", feen.Position.empty((255, 255))),
    ]:
        texts = [str(position.board_diff({0: letter})) for letter in "rb"]
        editor.type(texts[1])
        laid_out, painted = zip(*editor.box.evaluate(KEYSTROKES, texts), strict=True)
        slow = statistics.quantiles(painted, n=20)[-1]
        yield [
            name,
            *(f"{each:.1f} ms" for each in (statistics.median(laid_out), statistics.median(painted), slow)),
        ]


def pyodide_rows(page, server, address):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.write(chess.__file__, "chess/__init__.py")
        for name in ("chess_rows.py", "measuring.py"):
            archive.write(Path(__file__).with_name(name), f"benchmarks/{name}")
    server.files["peers.zip"] = packed.getvalue()
    page.goto(address + "bare.html")
    page.wait_for_function("window.python")
    script = f"import json, benchmarks.chess_rows as b; json.dumps(b.chess_rows({chess_cases()}, 5))"
    return json.loads(
        page.evaluate(
            """async ([urls, script]) => {
                for (const url of urls) python.unpackArchive(await (await fetch(url)).arrayBuffer(), "zip");
                return python.runPython(script);
            }""",
            [[WHEEL_PATH, "peers.zip"], script],
        )
    )


def main():
    server = make_server()
    with sync_playwright() as playwright, running(server) as address:
        browser = playwright.chromium.launch(**launch_options("chromium"))
        print(f"\nChromium {browser.version}, Pyodide {pyodide.VERSION}")
        head = ["Connection", "Ready to edit", "Without the snapshot", "Bare `loadPyodide`", "Ready ÷ bare"]
        print_table(head, list(start_rows(browser, server, address)))
        server.line = Line(0)
        head = ["Keystroke on", "To layout, median", "To paint, median", "To paint, 95th percentile"]
        print_table(head, list(keystroke_rows(browser.new_page(), address)))
        print_table(["Inside Pyodide", *HEAD[1:]], pyodide_rows(browser.new_page(), server, address))
