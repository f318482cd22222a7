import base64
import json

import feen
from feen._editor import Editor
from tests.helpers import CHESS

CASTLES = "+r3k^2+r/8/8/8/8/8/8/+R3K^2+R / W/w"


class Driver:
    """Sends actions as the page does, as JSON, but with squares by name."""

    def __init__(self, start=CHESS):
        self.editor = Editor(feen.parse(start) if isinstance(start, str) else start)
        self.view = {}
        self("view")

    def __call__(self, type, **fields):
        changed = self.editor.respond_json(json.dumps({"type": type, **self.place(fields)}))
        self.view = {**self.view, **json.loads(changed)}
        return self.view

    def place(self, fields):
        if "square" in fields:
            return {**fields, "square": self.editor.record.position.square_index(fields["square"])}
        return fields

    def move(self, source, target=None, **fields):
        source, target = ({"square": end} if isinstance(end, str) else end or {} for end in (source, target))
        return self("move", **{"from": self.place(source), "to": self.place(target)}, **fields)["feen"]

    def play(self, source, target):
        source = self.place({"square": source}) if isinstance(source, str) else source
        return self(
            "play", **{"from": source}, to=target and self.editor.record.position.square_index(target)
        )

    def paste(self, text, box="feen"):
        return self("text", text=text, pasted=text, box=box)

    def type(self, *texts, box="feen"):
        """The box's whole text after each keystroke."""
        return [self("text", text=text, box=box) for text in texts][-1]

    def set_up(self):
        return self("set", name="playing", value=False)

    def ask(self, query, **fields):
        return json.loads(self.editor.respond_json(json.dumps({"ask": query, **self.place(fields)})))

    def exported(self, format):
        return next(each for each in self.ask("exports")["exports"] if each["format"] == format)

    def open(self, data, name="file.txt", **options):
        data = data.encode() if isinstance(data, str) else data
        self.file = {"name": name, "data": base64.b64encode(data).decode(), **options}
        self("open_file", file=self.file)
        while self.view["list"] and self.view["list"]["progress"] < 1:
            self("go_on")
        return self.view

    def saved(self, format=""):
        download = self.ask("save", format=format)["download"]
        return base64.b64decode(download["data"]), download["notes"]


def state_of(view):
    """What the page keeps for another day."""
    return {**view["progress"], "steps": [view["progress"]["step"]], "current": 0, "list": view["savedList"]}
