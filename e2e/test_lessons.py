"""Pages to play and to print, opened from disk."""

import io
import re
from html import escape

import pytest
from playwright.sync_api import expect

import feen
from e2e.person import WAYS, Person, violations
from tests.render.lessons import LESSONS

HOSTILE = "</script><img src=x onerror=alert(1)> & <b>"


def page_of(text, **options):
    return feen.to_html(feen.read_all(io.StringIO(text)), **options)


class Pupil:
    def __init__(self, page, way, folder):
        self.page, self.way, self.folder = page, way, folder

    def open(self, html):
        (self.folder / "lesson.html").write_text(html, encoding="utf-8")
        self.page.goto((self.folder / "lesson.html").as_uri())
        assert self.page.evaluate("performance.getEntriesByType('resource')") == []

    def button(self, name):
        return self.page.get_by_role("button", name=re.compile(f"^{re.escape(name)}(,|$)"))

    def use(self, name):
        button = self.button(name)
        if self.way != "keyboard":
            return button.tap() if self.way == "phone" else button.click()
        if button.get_attribute("data-square"):
            first = self.page.locator("[data-square][tabindex='0']")
            first.focus()
            start, end = first.bounding_box(), button.bounding_box()
            for axis, keys in ("x", ("Right", "Left")), ("y", ("Down", "Up")):
                steps = round((end[axis] - start[axis]) / end["width"])
                for _ in range(abs(steps)):
                    self.page.keyboard.press("Arrow" + keys[steps < 0])
            expect(button).to_be_focused()
        assert button.evaluate("element => element.tabIndex") >= 0
        return button.press("Enter")

    def move(self, *places):
        if self.way == "mouse" and len(places) == 2:
            return self.button(places[0]).drag_to(self.button(places[1]))
        for place in places:
            self.use(place)
        return None

    def reads(self, words):
        expect(self.page.get_by_role("status")).to_contain_text(words)

    def look(self, name):
        self.page.screenshot(path=f"test-results/lesson-{name}-{self.way}.png")
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert violations(self.page) == []


@pytest.fixture(
    params=[pytest.param(way, marks=pytest.mark.browser_context_args(**WAYS[way])) for way in WAYS]
)
def pupil(request, page, tmp_path):
    return Pupil(page, request.param, tmp_path)


@pytest.mark.parametrize(
    ("name", "wrong", "comment", "first", "reply", "last"),
    [
        ("chess.pgn", ["e2", "e7"], "Too slow.", ["e2", "e8"], "Rxe8", ["e1", "e8"]),
        (
            "shogi.kifu",
            ["sente silver", "5二"],
            "数が足りません。",
            ["1六", "5二", "▲５二角成"],
            "同",
            ["sente silver", "6二"],
        ),
        ("xiangqi.pgn", ["b2", "b10"], "太急", ["a3", "a9"], "K5=6", ["b2", "b10"]),
        ("go.sgf", ["B1"], "the vital point", ["B2"], "B1", ["C1"]),
        ("draughts.pdn", ["28", "22"], "only trades", ["28", "23"], "19x28", ["33", "11"]),
    ],
)
def test_a_pupil_solves_a_puzzle_in_each_game(pupil, page, name, wrong, comment, first, reply, last):
    pupil.open(page_of(LESSONS[name], title="Week 1", playable=True))
    expect(page.get_by_role("group", name="List of moves")).to_be_hidden()
    expect(pupil.button("Next move")).to_be_disabled()
    pupil.look(name)
    pupil.move(*wrong)
    pupil.reads(re.compile(f"not the solution.*{comment}", re.DOTALL))
    pupil.use("Try again")
    pupil.move(*first)
    pupil.reads(re.compile(f"Right! The reply is .*{reply}.* Go on"))
    pupil.move(*last)
    pupil.reads("That solves it.")
    pupil.look(f"{name}-solved")


def test_a_pupil_gives_up_and_then_reads_a_game(pupil, page):
    pupil.open(page_of(LESSONS["chess.pgn"], playable=True))
    pupil.move("g2", "g3")
    pupil.reads("That is not the solution. Try another move.")
    pupil.move("g2", "g5")
    pupil.reads("That move is not legal.")
    pupil.use("Show the answer")
    pupil.reads("1. Re8+")
    pupil.use("Next position")
    pupil.move("f2", "f1")
    pupil.use("f1=Q")
    pupil.reads("not the solution")
    expect(page.locator("[data-square]:focus")).to_have_count(1)
    pupil.use("Next position")
    for _ in range(4):
        pupil.use("Next move")
    pupil.use("Previous move")
    pupil.reads("Eyes f7.")
    pupil.look("game")
    for key, words in (
        ("ArrowDown", "2. Nf3"),
        ("End", "2... Nc6"),
        ("ArrowLeft", "2. Nf3"),
        ("Home", "White to move"),
    ):
        page.keyboard.press(key)
        pupil.reads(words)
    page.get_by_role("button", name="4. Qxf7#").click()
    expect(page.get_by_role("img")).to_have_accessible_name(re.compile("white queen on f7"))


def test_peoples_words_stay_text_in_a_frame_and_twice_in_a_notebook(page, tmp_path):
    tree = feen.MoveTree(feen.start("chess")).add("e4", comment=HOSTILE)
    html = feen.to_html(
        [tree.replace(tags={"Event": HOSTILE}, labels=[("e4", "<img>")])], HOSTILE, playable=True
    )
    page.set_content(f'<iframe title="a" sandbox="allow-scripts" srcdoc="{escape(html)}"></iframe>')
    # This is how a notebook shows HTML.
    for _ in range(2):
        page.evaluate(
            "html => document.body.appendChild(document.createElement('div'))"
            ".append(document.createRange().createContextualFragment(html))",
            html,
        )
    for lesson in page.frame_locator("iframe").locator("main"), page.locator("main").last:
        lesson.get_by_role("button", name="Next move").click()
        expect(lesson.get_by_text(HOSTILE)).to_have_count(5)
        expect(lesson.locator("img")).to_have_count(0)
    expect(page.get_by_role("status").first).to_have_text("White to move.")


def test_a_sheet_of_five_games_is_printed(page, tmp_path):
    readings = [each for text in LESSONS.values() for each in feen.read_all(io.StringIO(text))]
    Pupil(page, "mouse", tmp_path).open(feen.to_html(readings, "Week 1", answers=True, mover_at_bottom=True))
    page.pdf(format="A4", path="test-results/lessons.pdf")
    # The third is a game, which has no solution.
    tree = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    markers = [node["name"]["value"] for node in tree if node.get("role", {}).get("value") == "ListMarker"]
    assert [int(re.search("[0-9]+", marker)[0]) for marker in markers] == [1, 2, 4, 5, 6, 7]
    stone = page.locator("figure", has_text="A or B?").locator("circle[r='47']").first
    assert stone.bounding_box()["width"] * 25.4 / 96 > 5


def test_a_teacher_draws_labels_and_saves_a_page_to_play(page, site, tmp_path):
    teacher = Person(page, "mouse").open(site)
    teacher.own.fill("k7/8/1K6/8/8/8/8/7R w - - 0 1")
    teacher.mode("Play")
    teacher.use("Arrows and circles")
    for sign, squares in ("letter", ["h8", "h7"]), ("triangle", ["a8"]), ("cross", ["b8"]):
        page.get_by_label("Draw", exact=False).first.select_option(sign)
        for square in squares:
            teacher.square(square)
    teacher.look("labels")
    teacher.use("Move pieces")
    teacher.move("h1", "h8")
    name, data = teacher.save("html")
    pupil = Pupil(page, "mouse", tmp_path)
    pupil.open(data.decode())
    assert name.endswith(".html")
    expect(page.get_by_role("img")).to_contain_text("AB")
    pupil.move("h1", "h8")
    pupil.reads("That solves it.")
