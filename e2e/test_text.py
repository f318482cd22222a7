import struct
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

import feen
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
    expect(page.locator("mark")).to_have_text("3P3")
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
    expect(editor.page.get_by_role("group", name="As Chess FEN")).to_contain_text("KQkq - 0 12")


@pytest.mark.only_browser("chromium")
@clipboard
def test_pasting_anywhere_and_copying(editor, page):
    page.evaluate("text => navigator.clipboard.writeText(text)", SHOGI_SFEN)
    page.keyboard.press("Control+v")
    editor.holds(SHOGI_SFEN)
    for name, expected in (("FEEN", SHOGI), ("SFEN", SHOGI_SFEN), ("link", None)):
        editor.button(f"Copy {name}").click()
        expect(editor.button(f"Copy {name}")).to_contain_class("copied")
        editor.says(f"{name} copied")
        assert page.evaluate("navigator.clipboard.readText()") == (expected or page.url)
    page.keyboard.press("Control+z")
    editor.holds(CHESS)
    editor.box.press("End")
    page.keyboard.press("Control+v")
    editor.button("Keep only what was pasted").click()
    expect(editor.cell("e1")).to_have_accessible_name("e1, sente king")


def test_exports_say_what_they_leave_out(editor, page):
    editor.type("8/8/8/8/8/8/8/8 r/ W/w")
    expect(page.get_by_role("group", name="As Chess FEN")).to_contain_text("1 piece in hand left out")


@pytest.mark.only_browser("chromium")
def test_downloads(editor, page):
    def download(kind):
        with page.expect_download() as started:
            editor.button(f"Download {kind}").click()
        assert started.value.suggested_filename == f"position.{kind.lower()}"
        return started.value.path().read_bytes()

    svg = feen.to_svg(feen.parse(CHESS))
    assert download("SVG").decode() == svg
    png = download("PNG")
    assert png.startswith(b"\x89PNG")
    assert f'width="{struct.unpack(">I", png[16:20])[0] // 2}"' in svg
    assert len(png) > 30_000  # A blank one of this size is a tenth of that.
    page.get_by_role("checkbox", name="Plain diagram").check()
    assert download("SVG").decode() == feen.to_svg(feen.parse(CHESS), plain=True)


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
