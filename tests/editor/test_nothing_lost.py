"""Whatever had moves, a caption or tags, and was not deleted on purpose, can be had back whole."""

import random
from itertools import count

import pytest

from tests.editor.driver import Driver, state_of
from tests.editor.test_whole_games import DAMAGED, FILE, GAME
from tests.helpers import CHESS_FEN, SHOGI, SHOGI_SFEN

POSITIONS = [CHESS_FEN, CHESS_FEN.replace("8/8/8/8", "8/8/4P3/8"), SHOGI, SHOGI_SFEN, "k7/8/8/8/8/8/8/K7 w"]
NO_POSITIONS = ["", "k7/8", "8/7 / W/w", "hello", CHESS_FEN.replace("RNBQ", "TNBQ")]


class Page:
    """The editor, and what the page keeps of it: each piece of work, and the steps for a reload."""

    def __init__(self):
        self.do, self.recent, self.handles, self.files = Driver(), {}, {}, {}
        self.steps, self.ids = {}, count()
        self.keep()

    def keep(self):
        view = self.do.view
        progress, file = view["progress"], view["savedList"] and view["savedList"]["file"]
        self.steps[progress["current"]] = progress["step"]
        if file and file not in self.files:
            self.files[file] = self.do.file
        self.recent[self.handles.setdefault(progress["work"], next(self.ids))] = state_of(view)

    def opened(self, saved):
        do = Driver()
        file = self.files.get(saved["list"] and saved["list"]["file"])
        assert not do("open", fragment="", saved=saved, file=file)["message"]["refused"]
        while do.view["list"] and do.view["list"]["progress"] < 1:
            do("go_on")
        return do

    def reload(self):
        progress = self.do.view["progress"]
        numbers, handle = range(progress["first"], progress["last"] + 1), self.handles[progress["work"]]
        steps = [self.steps[number] for number in numbers]
        self.do = self.opened(
            state_of(self.do.view) | {"steps": steps, "current": numbers.index(progress["current"])}
        )
        reached = set() if self.do.view["list"] else {step["work"] for step in steps}
        self.handles = {work: each for work, each in self.handles.items() if work in reached}
        self.handles[self.do.view["progress"]["work"]] = handle
        self.steps = dict(enumerate(steps))

    def resume(self, handle):
        self.do = self.opened(self.recent[handle])
        self.handles = {self.do.view["progress"]["work"]: handle}

    def entries(self, handle):
        """Of those with something to lose: what an edit of the start must keep, and then all the rest."""
        do, found = self.opened(self.recent[handle]), set()
        for index in range(do.view["list"]["count"] if do.view["list"] else 1):
            view = do("choose", to=index)
            moves = [move for line in view["moves"]["lines"] for move in line["moves"]]
            notes = len(moves), tuple(move["comment"] for move in moves), view["caption"], str(view["tags"])
            if moves or view["caption"] or view["tags"]:
                found.add((notes, do.editor.tree.record.position, tuple(move["text"] for move in moves)))
        return found


def add_to_it(page, chance, mark):
    do = page.do
    match chance.randrange(3):
        case 0:
            do("caption", text=mark)
        case 1:
            do("tag", old="", name=mark, value=mark)
        case _:
            targets = do("set", name="playing", value=True)["playing"]["targets"]
            page.keep()
            if moves := [
                (int(origin), to) for origin, ends in targets.items() for to in ends if origin.isdigit()
            ]:
                origin, to = chance.choice(moves)
                do("play", **{"from": {"square": origin}}, to=to)
                page.keep()
            do.set_up()


def change_it(page, chance, mark):
    # The text of a damaged game is that game, so to type over it is to replace it on purpose.
    boxes = ["feen"] if page.do.view["progress"]["step"]["source"] == "file" else ["feen", "own"]
    if chance.random() < 0.3:
        page.do(
            "move", **{"from": {"square": chance.randrange(16)}, "to": {"square": chance.randrange(16, 48)}}
        )
    else:
        page.do.type(chance.choice(POSITIONS + NO_POSITIONS), box=chance.choice(boxes))


def go_elsewhere(page, chance, mark):
    do = page.do
    chance.choice(
        [
            lambda: do.paste(chance.choice([*POSITIONS, *NO_POSITIONS[1:], GAME, DAMAGED])),
            lambda: do.open(chance.choice([FILE, GAME, "\n".join(POSITIONS)])),
            lambda: do("transform", name="clear"),
            lambda: do("start"),
            lambda: do("preset", name=chance.choice(["chess", "shogi"])),
            lambda: do("link", fragment=do.view["link"][: chance.randrange(10, 200)]),
            lambda: do("ply", to=chance.randrange(3)),
            lambda: do("choose", to=chance.randrange(3)),
            lambda: page.resume(chance.choice(list(page.recent))),
            page.reload,
        ]
    )()


def undo(page, chance, mark):
    page.do(chance.choice(["undo", "undo", "redo"]))


@pytest.mark.parametrize("seed", range(12))
def test_random_gestures_lose_nothing(seed):
    chance, page, kept, most = random.Random(seed), Page(), {}, 0
    for number in range(70):
        gesture = chance.choice(
            [add_to_it, add_to_it, change_it, change_it, go_elsewhere, go_elsewhere, undo]
        )
        before = dict(page.recent)
        was_at = page.handles[page.do.view["progress"]["work"]]
        gesture(page, chance, f"m{number}")
        page.keep()
        is_same_work = was_at == page.handles[page.do.view["progress"]["work"]]
        for handle in [handle for handle in page.recent if page.recent[handle] != before.get(handle)]:
            old, kept[handle] = kept.get(handle, set()), page.entries(handle)
            if gesture is add_to_it or (gesture is undo and is_same_work):
                assert handle == was_at or old <= kept[handle], number
            elif gesture is change_it:
                assert {entry[0] for entry in old} <= {entry[0] for entry in kept[handle]}, number
            else:
                assert old <= kept[handle], number
        most = max(most, sum(map(len, kept.values())))
    assert most > 3
