"""The editor as a person finds things in it: by role and by label."""

import re
from operator import itemgetter

from playwright.sync_api import expect

from tests.waiting import until

STORED_WORKS = """() => new Promise((resolve) => {
    indexedDB.open(`feen ${location.pathname}`).onsuccess = ({ target: { result: database } }) => {
        const works = database.transaction("works").objectStore("works").getAll();
        works.onsuccess = () => resolve(works.result);
        database.close();
    };
})"""
# Counts the pauses that the page makes in reading a long file, as each of them ends.
COUNT_PAUSES = """() => {
    const later = window.setTimeout;
    window.pauses = 0;
    window.setTimeout = (callback, delay) => later(() => { pauses += delay === 250; callback(); }, delay);
}"""


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


class EditorPage:
    def __init__(self, page, within=None):
        self.page, self.root = page, within or page
        self.box = self.root.get_by_role("textbox", name="FEEN", exact=True)
        self.own = self.root.get_by_role("textbox", name=re.compile("^S?FEN$"))

    def open(self, address):
        self.page.goto(address)
        return self.ready()

    def ready(self):
        expect(self.page.get_by_role("status").first).to_contain_text("Ready", timeout=60_000)
        return self

    def settle(self):
        expect(self.root.locator(".editor[data-busy]")).to_have_count(0)

    def laid_out(self):
        """A change of size is observed in one frame, and the board is drawn to fit it in the next."""
        self.settle()
        self.page.evaluate(
            "async () => { for (const _ of Array(3)) await new Promise(requestAnimationFrame) }"
        )

    def cell(self, name):
        return self.root.get_by_role("gridcell", name=re.compile(f"^{name},"))

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def hand(self, side):
        return self.root.get_by_role("group", name=f"{side}'s hand")

    def type(self, text):
        self.box.fill(text)
        self.settle()

    def preset(self, name):
        picker = self.root.get_by_role("combobox", name="Game")
        picker.fill(name)
        self.root.get_by_role("listbox").get_by_role("option").first.click()
        self.settle()

    def unfold(self, *titles):
        for title in titles:
            self.root.locator("summary", has_text=title).click()

    def open_file(self, path):
        with self.page.expect_file_chooser() as chooser:
            self.button("Open").click()
        chooser.value.set_files(path)
        expect(self.root.get_by_role("heading", name=path.name)).to_be_visible()

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("Control+v")

    def download(self, button):
        with self.page.expect_download() as started:
            self.button(button).click()
        return started.value.suggested_filename, started.value.path().read_bytes()

    def set_number(self, name, number):
        """By keys, since Playwright's `fill` appends to a number in Firefox."""
        field = self.root.get_by_role("spinbutton", name=name, exact=True)
        field.press("ControlOrMeta+a")
        field.press_sequentially(str(number))

    def resize(self, files, ranks, layers, button="Resize"):
        for name, size in (("Files", files), ("Ranks", ranks), ("Layers", layers)):
            self.set_number(name, size)
        self.button(button).click()
        self.settle()

    def drag(self, source, target, button="left"):
        self.settle()
        self.page.mouse.move(*centre(source))
        self.page.mouse.down(button=button)
        self.page.mouse.move(*(target if isinstance(target, tuple) else centre(target)), steps=2)
        self.page.mouse.up(button=button)

    def holds(self, text):
        expect(self.box).to_have_value(text)

    def has_stored(self, text):
        """Waits for the newest work in IndexedDB, which is written some time after it is shown."""

        def newest():
            return str(max(self.page.evaluate(STORED_WORKS), key=itemgetter("time"), default=None))

        until(lambda: text in newest(), f"the newest stored work never had {text}")

    def says(self, words):
        expect(self.root.get_by_text(words)).to_be_visible()

    def shows(self, text):
        expect(self.own).to_have_value(text)
