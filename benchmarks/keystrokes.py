"""How soon a keystroke reaches the screen, beside chessground's `set({fen})`."""

import random
import statistics
import tempfile
from itertools import count
from pathlib import Path

import chess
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
ROUNDS, STROKES, LONG_LIST, PUZZLES, LONG_GAME = 5, 24, 100_000, 5_000, 500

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
ANSWERED = """(text) => new Promise((resolve) => {
    const box = document.activeElement;
    ACT;
    const observer = new MutationObserver(() => resolve(observer.disconnect()));
    observer.observe(document.querySelector(".editor"), { attributeFilter: ["data-busy"] });
})"""
TYPE = ANSWERED.replace("ACT", 'box.value = text; box.dispatchEvent(new Event("input"))')
PLAY = ANSWERED.replace(
    "ACT", 'box.value = text; box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }))'
)
CLICK = ANSWERED.replace("ACT", "document.querySelector(`[data-part=${text}]`).click()")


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
    box.fill(texts[-1])
    result = timed(name, editor, TYPE, texts, peer, fens)
    expect(box).to_have_attribute("aria-invalid", "false")
    return result


def timed(name, editor, change, texts, peer, fens):
    """The two pages take turns."""
    editor.settle()
    ours, theirs = [], []
    for start in range(0, len(texts), STROKES):
        ours += editor.page.evaluate(TIMES.replace("CHANGE", change), texts[start : start + STROKES])
        theirs += peer.evaluate(TIMES.replace("CHANGE", SET), fens[start : start + STROKES])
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
    yield from rows_of_play(editor, peer, played)


def long_game():
    """500 moves by each side."""
    for seed in count():
        chance, board = random.Random(seed), chess.Board()
        while board.ply() < 2 * LONG_GAME and (moves := list(board.legal_moves)):
            board.push(chance.choice(moves))
        if board.ply() == 2 * LONG_GAME:
            return board
    return None


def rows_of_play(editor, peer, fens):
    page, board = editor.page, long_game()
    page.get_by_role("radio", name="Play").check()
    puzzle = '[FEN "{}"]\n\n{} *\n\n'
    boards = list(map(chess.Board, distinct_fens(PUZZLES)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "puzzles.pgn")
        path.write_text(
            "".join(
                puzzle.format(each.fen(), each.variation_san(list(each.legal_moves)[:1])) for each in boards
            )
        )
        editor.button("Close the list").click()
        editor.open_file(path)
        expect(page.get_by_role("progressbar")).to_have_count(0, timeout=600_000)
        yield timed(f"the next of {PUZZLES:,} puzzles", editor, CLICK, ["next"] * len(fens), peer, fens)
        path = Path(folder, "game.pgn")
        path.write_text(chess.Board().variation_san(board.move_stack[: -len(fens)]))
        editor.button("Close the list").click()
        editor.open_file(path)
    yield timed(f"the next move of {LONG_GAME}", editor, CLICK, ["next-move"] * len(fens), peer, fens)
    editor.button("Last position").click()
    page.get_by_label("Type a move").focus()
    moves = [move.uci() for move in board.move_stack[-len(fens) :]]
    yield timed("a new move at its end", editor, PLAY, moves, peer, fens)
    editor.shows(board.fen())
    page.get_by_label("Comment").focus()
    yield timed("a comment there", editor, TYPE, ["a" * size for size in range(1, len(fens) + 1)], peer, fens)


def print_keystrokes(browser, address):
    # Each has a window of its own, since a tab in the background is slowed down.
    with browser.new_context() as ours, browser.new_context() as theirs:
        editor, peer = EditorPage(ours.new_page()).open(address), theirs.new_page()
        editor.says("Ready, also offline")  # Until then, the browser is busy storing the page.
        peer.goto(address + "chessground.html")
        expect(peer.locator("piece.white.pawn")).to_have_count(8)
        head = ["Keystroke on", "Median", "95th percentile", "chessground", "Ours ÷ theirs"]
        print_table(head, list(rows(editor, peer)))
