"""How soon a keystroke reaches the screen, beside chessground's `set({fen})`."""

import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import expect

import feen
from benchmarks.measuring import print_table
from benchmarks.positions import distinct_fens
from e2e.editor_page import EditorPage

CHESSGROUND = Path(__file__).parents[1] / "node_modules/@lichess-org/chessground"
PAGE = """<link rel="icon" href="data:,"><link rel="stylesheet" href="chessground.css">
<div id="board" style="width: 480px; height: 480px"></div><script type="module">
import { Chessground } from "./chessground.js";
window.board = Chessground(document.querySelector("#board"), { animation: { enabled: false } });
</script>"""
ROUNDS, STROKES, LONG_LIST = 5, 24, 100_000

# From the change until the frame that shows it has been drawn. CHANGE resolves once the page has the answer.
TIMES = """async (texts) => {
    const times = [];
    for (const text of texts) {
        await new Promise((resolve) => setTimeout(resolve, 80 + Math.random() * 17));
        const start = performance.now();
        await (CHANGE)(text);
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        times.push(performance.now() - start);
    }
    return times;
}"""
SET = "(fen) => board.set({ fen })"
TYPE = """(text) => new Promise((resolve) => {
    const box = document.activeElement;
    box.value = text;
    box.dispatchEvent(new Event("input"));
    const observer = new MutationObserver(() => resolve(observer.disconnect()));
    observer.observe(document.querySelector(".editor"), { attributeFilter: ["data-busy"] });
})"""


def chessground_files():
    styles = b"".join(path.read_bytes() for path in sorted(CHESSGROUND.glob("assets/*.css")))
    script = (CHESSGROUND / "dist/chessground.min.js").read_bytes()
    return {"chessground.html": PAGE.encode(), "chessground.css": styles, "chessground.js": script}


def edits(position, letters, squares):
    """Positions that are each one square away from the last."""
    for stroke in range(ROUNDS * STROKES):
        position = position.board_diff({squares[stroke % len(squares)]: letters[stroke % len(letters)]})
        yield position


def row(name, editor, box, texts, peer, fens):
    """The two pages take turns."""
    box.fill(texts[-1])
    editor.settle()
    ours, theirs = [], []
    for start in range(0, len(texts), STROKES):
        ours += editor.page.evaluate(TIMES.replace("CHANGE", TYPE), texts[start : start + STROKES])
        theirs += peer.evaluate(TIMES.replace("CHANGE", SET), fens[start : start + STROKES])
    expect(box).to_have_attribute("aria-invalid", "false")
    mine, other = statistics.median(ours), statistics.median(theirs)
    slow = statistics.quantiles(ours, n=20)[-1]
    return [name, f"{mine:.1f} ms", f"{slow:.1f} ms", f"{other:.1f} ms", f"{mine / other:.1f}"]


def rows(editor, peer):
    fens = distinct_fens(LONG_LIST)
    # Successive plies of random games, so that each is a possible position and a small change.
    played = fens[: ROUNDS * STROKES]
    yield row("chess, as FEEN", editor, editor.box, [str(feen.from_fen(fen)) for fen in played], peer, played)
    yield row("chess, as FEN", editor, editor.own, played, peer, played)
    stones = [("S", "s", None)[at * 7 % 11 % 3] for at in range(361)]
    for name, position, letters in [
        ("shogi", feen.start_position("shogi"), "gsGS"),
        ("19×19, two thirds full", feen.Position((19, 19), stones, first_style="G", second_style="g"), "Ss"),
        ("255×255", feen.Position.empty((255, 255)), "rb"),
    ]:
        texts = list(map(str, edits(position, letters, range(27, 54))))
        yield row(name, editor, editor.box, texts, peer, played)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "long.fen")
        path.write_text("\n".join(fens))
        editor.open_file(path)
    expect(editor.page.get_by_role("progressbar")).to_have_count(0, timeout=600_000)
    yield row(f"chess, in a list of {LONG_LIST:,}", editor, editor.own, played, peer, played)


def print_keystrokes(browser, address):
    # Each has a window of its own, since a tab in the background is slowed down.
    with browser.new_context() as ours, browser.new_context() as theirs:
        editor, peer = EditorPage(ours.new_page()).open(address), theirs.new_page()
        editor.says("Ready, also offline")  # Until then, the browser is busy storing the page.
        peer.goto(address + "chessground.html")
        expect(peer.locator("piece.white.pawn")).to_have_count(8)
        head = ["Keystroke on", "Median", "95th percentile", "chessground", "Ours ÷ theirs"]
        print_table(head, list(rows(editor, peer)))
