import struct
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from e2e.editor_page import EditorPage
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN, XIANGQI_FEN

clipboard = pytest.mark.browser_context_args(permissions=["clipboard-read", "clipboard-write"])


def test_the_board_follows_each_keystroke(editor, page):
    editor.type("K7 / W/w")
    page.keyboard.press("Home")
    page.keyboard.type("q")
    expect(editor.cell("a")).to_have_accessible_name("a, black queen")
    expect(page.get_by_role("gridcell")).to_have_count(9)


def test_an_error_is_marked_explained_and_fixed(editor, page):
    editor.type("k^7/8/3P3/8/8/8/8/K^7 / W/w")
    editor.says("Rank 6 has 7 squares, but the ranks above it have 8.")
    expect(editor.box).to_have_attribute("aria-invalid", "true")
    expect(page.locator("mark.fault")).to_have_text("3P3")
    expect(page.get_by_role("grid")).to_have_css("opacity", "0.5")
    expect(editor.cell("d1")).to_have_accessible_name("d1, white queen")
    editor.holds("k^7/8/3P3/8/8/8/8/K^7 / W/w")
    editor.button('Change "3P3" to "3P4"').click()
    expect(editor.cell("d6")).to_have_accessible_name("d6, white pawn")
    expect(page.get_by_role("grid")).to_have_css("opacity", "1")


def test_other_formats_are_read_and_left_as_typed(editor):
    for text, title in ((SHOGI_SFEN, "SFEN"), (XIANGQI_FEN, "Xiangqi FEN"), (CHESS_FEN + "2", "Chess FEN")):
        editor.type(text)
        editor.says(f"Read as {title}.")
        editor.holds(text)
    editor.button("Rewrite as FEEN").click()
    editor.holds(CHESS)
    editor.shows(CHESS_FEN + "2")


@pytest.mark.only_browser("chromium")
@clipboard
def test_pasting_anywhere_and_copying(editor, page, site):
    page.evaluate("text => navigator.clipboard.writeText(text)", SHOGI_SFEN)
    page.keyboard.press("Control+v")
    editor.holds(SHOGI_SFEN)
    for button, name, expected in (
        ("Copy FEEN", "FEEN", SHOGI),
        ("Copy SFEN", "SFEN", SHOGI_SFEN),
        ("Share", "Link", None),
    ):
        editor.button(button).click()
        expect(editor.button(button)).to_contain_class("copied")
        editor.says(f"{name} copied")
        assert page.evaluate("navigator.clipboard.readText()") == (expected or f"{site}#{quote(SHOGI)}")
    page.keyboard.press("Control+z")
    editor.holds(CHESS)
    editor.box.press("End")
    page.keyboard.press("Control+v")
    editor.button("Keep only what was pasted").click()
    expect(editor.cell("5九")).to_have_accessible_name("5九, sente king")


@pytest.mark.only_browser("chromium")
@clipboard
def test_nothing_is_copied_while_the_text_is_wrong(editor, page):
    page.evaluate("navigator.clipboard.writeText('before')")
    editor.type("8/7 / W/w")
    editor.shows("")
    for button in ("Copy FEN", "Copy FEEN", "Share"):
        editor.button(button).click()
        editor.says("nothing was copied")
    expect(page.get_by_role("link", name="Analyse")).to_have_count(0)
    assert page.evaluate("navigator.clipboard.readText()") == "before"


def test_without_a_clipboard_the_text_is_shown_selected(page, site):
    page.add_init_script("delete Navigator.prototype.clipboard")
    EditorPage(page).open(site + "#K7%20/%20W/w").button("Share").click()
    field = page.get_by_label("Text to copy")
    expect(field).to_have_value(site + "#K7%20/%20W/w")
    assert field.evaluate("field => field.selectionEnd - field.selectionStart === field.value.length")


def test_other_formats_say_what_they_leave_out(editor, page):
    editor.type("k^7/8/8/8/8/8/8/K^7 r/ W/w")
    editor.unfold("Other formats")
    page.get_by_role("combobox", name="Format").select_option("pgn")
    expect(page.get_by_role("group", name="As PGN")).to_contain_text('[FEN "k7/8/8/8/8/8/8/K7 w - - 0 1"]')
    expect(page.get_by_text("1 piece in hand left out")).to_have_count(2)


def test_the_caret_and_the_pointer_tie_the_feen_to_the_board(editor, page):
    editor.box.press("Control+Home")
    editor.says("Black rook (may castle later) on a8.")
    expect(editor.cell("a8")).to_have_attribute("data-light", "lit")
    editor.cell("e1").hover()
    expect(page.locator("mark.lesson")).to_have_text("K^")


@pytest.mark.only_browser("chromium")
@clipboard
def test_what_is_on_screen_is_what_is_downloaded_and_copied(editor, page):
    editor.type("K^1/2 / W/w")
    editor.button("Flip view").click()
    editor.settle()
    editor.cell("a2").focus()
    for key in ("=", "ArrowLeft", "="):
        page.keyboard.press(key)
    page.get_by_label("Caption").fill("Mate in 2!")
    editor.unfold("Diagram")
    editor.settle()
    page.get_by_label("Black and white").check()
    name, svg = editor.download("Download SVG")
    assert name == "mate-in-2.svg"
    # Flipped, a2 is at the bottom right, and the arrow points left.
    for piece in ('translate(100 100)"><g fill="#ffffff"', "matrix(-1.0000 0.0000", ">Mate in 2!<"):
        assert piece in svg.decode()
    assert 'opacity=".45"' not in svg.decode()
    name, png = editor.download("Download PNG")
    assert (name, png[:4]) == ("mate-in-2.png", b"\x89PNG")
    assert f'width="{struct.unpack(">I", png[16:20])[0] // 2}"' in svg.decode()
    editor.button("Copy image").click()
    editor.says("Image copied")
    assert page.evaluate("navigator.clipboard.read().then(([item]) => item.types)") == ["image/png"]


def test_markup_stays_text(editor, page, site):
    markup = '</textarea><img src=x onerror="document.title=1"><script>document.title=1</script>'
    for text in (markup, f'{CHESS_FEN}; <img src="x">'):
        editor.type(text)
        expect(page.get_by_role("main").locator("img, script")).to_have_count(0)
    editor.open(site + "?again#" + quote(markup))
    editor.holds(markup)
    expect(page.get_by_role("main").locator("img, script")).to_have_count(0)
    expect(page).to_have_title("feen board editor")


def test_the_policy_blocks_inline_script(editor, page, expected_problems):
    expected_problems.append("Content.Security.Policy|blocked an inline script")
    page.evaluate(
        "document.body.append(Object.assign(document.createElement('script'), {text: 'document.title=1'}))"
    )
    expect(page).to_have_title("feen board editor")


def test_fast_typing_never_shows_a_stale_answer(editor):
    shown = editor.box.evaluate("""async (box) => {
        const shown = [];
        const record = () => {
            const cells = document.querySelectorAll("[role=gridcell]").length;
            // The same board is drawn again when its room changes, and that is no new answer.
            if (cells !== shown.at(-1)?.[1]) shown.push([box.value, cells]);
        };
        new MutationObserver(record).observe(document.querySelector("[role=grid]"), { childList: true });
        for (let files = 1; files <= 120; files++) {
            box.value = `${files} / W/w`;
            box.dispatchEvent(new Event("input"));
            if (files % 3 === 0) await new Promise((resolve) => setTimeout(resolve, files % 7));
        }
        while (document.querySelector("[data-busy]")) await new Promise(requestAnimationFrame);
        return shown;
    }""")
    assert shown[-1] == ["120 / W/w", 120]
    assert all(text == f"{cells} / W/w" for text, cells in shown)
