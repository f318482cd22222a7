"""A person at the editor, with a mouse, on a phone, or with only a keyboard."""

import re
from pathlib import Path

from playwright.sync_api import expect

from e2e.editor_page import EditorPage

AXE = Path(__file__).parents[1] / "node_modules/axe-core/axe.min.js"
WAYS = {
    "mouse": {"viewport": {"width": 1280, "height": 720}},
    "phone": {"viewport": {"width": 390, "height": 800}, "has_touch": True},
    "keyboard": {"viewport": {"width": 1280, "height": 720}},
}


def violations(page):
    page.evaluate(AXE.read_text() + ";0")
    found = page.evaluate("axe.run()")["violations"]
    return [(each["id"], [node["html"][:120] for node in each["nodes"]]) for each in found]


class Person(EditorPage):
    def __init__(self, page, way):
        super().__init__(page)
        self.way = way

    def use(self, control, key="Enter"):
        control = self.button(control) if isinstance(control, str) else control
        if self.way == "keyboard":
            assert control.evaluate("element => element.tabIndex") >= 0
            control.press(key)
        else:
            control.tap() if self.way == "phone" else control.click()
        self.settle()

    def mode(self, name):
        radio = self.page.get_by_role("radio", name=name, exact=True)
        if self.way == "keyboard":
            self.page.locator("[name=mode]:checked").press("ArrowRight")
        else:
            self.use(radio)
        expect(radio).to_be_checked()
        self.settle()

    def square(self, name):
        if self.way != "keyboard":
            return self.use(self.cell(name))
        cells = self.page.locator("[role=gridcell][tabindex='0']"), self.cell(name)
        (x, y), (to_x, to_y) = (
            cell.evaluate("e => [+e.ariaColIndex, +e.parentNode.ariaRowIndex]") for cell in cells
        )
        cells[0].focus()
        for key, count in ("Right", to_x - x), ("Left", x - to_x), ("Down", to_y - y), ("Up", y - to_y):
            for _ in range(count):
                self.page.keyboard.press("Arrow" + key)
        expect(cells[1]).to_be_focused()
        self.page.keyboard.press("Enter")
        return self.settle()

    def move(self, source, target):
        if self.way == "mouse":
            self.drag(self.cell(source), self.cell(target))
            self.settle()
        else:
            self.square(source)
            self.square(target)

    def write(self, label, text, then="Tab"):
        field = self.page.get_by_label(label, exact=True)
        field.press("ControlOrMeta+a")
        field.press_sequentially(text)
        field.press(then)
        self.settle()

    def lists(self, text):
        """The list of moves, whatever its spacing."""
        words = r"\s*".join(map(re.escape, text.split()))
        expect(self.page.get_by_role("group", name="List of moves")).to_have_text(
            re.compile(rf"^\s*{words}\s*$")
        )

    def save(self, format=None):
        self.use("Save…")
        if format:
            self.page.get_by_label("Save as").select_option(format)
        expect(self.button("Download")).to_be_enabled()
        with self.page.expect_download() as started:
            self.use("Download")
        return started.value.suggested_filename, started.value.path().read_bytes()

    def share(self):
        self.use("Share")
        self.says("Link copied")
        return self.page.evaluate("navigator.clipboard.readText()")

    def look(self, name):
        """Takes a picture to be looked at, and asks axe."""
        self.settle()
        positions = self.page.get_by_role("region", name="List of positions")
        if positions.is_visible():
            expect(positions.get_by_role("listitem").first).to_be_attached()
        self.laid_out()
        self.page.screenshot(path=f"test-results/{name}-{self.way}.png", full_page=self.way == "phone")
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert violations(self.page) == []
