"""The editor as a notebook widget."""

import json
from typing import Any

from feen._assets import web_files
from feen._editor import Editor
from feen._position import Position
from feen._reading import read
from feen._reading.results import Reading
from feen._record import Record, as_record
from feen._record.tree import MoveTree

try:
    import anywidget
    import traitlets
except ImportError as error:
    raise ImportError(
        'EditorWidget needs anywidget, which is feen\'s "notebook" extra. Run `%pip install anywidget`, '
        'or in JupyterLite `await micropip.install("anywidget")`, and try again. A JupyterLite must also '
        "have been built with anywidget, as that of `feen site --lite` is, or it cannot show any such widget."
    ) from error


Given = Position | Record | Reading | MoveTree | str

_WEB = {name: data.decode() for name, data in web_files().items()}
_VIEW = {name.removeprefix("view/"): text for name, text in _WEB.items() if name.startswith("view/")}


def _record_of(value: Given) -> Record:
    return (
        as_record(value) if isinstance(value, (Position, Record, Reading, MoveTree)) else read(value).record
    )


class _RecordTrait(traitlets.TraitType[Record, Given]):
    def validate(self, obj: object, value: Given) -> Record:
        return _record_of(value)


class _PositionTrait(traitlets.TraitType[Position, Given]):
    """To set it sets the record, so that a FEN's counters and game are kept."""

    def set(self, obj: Any, value: Given) -> None:
        if not (isinstance(value, Position) and value == obj.record.position):
            obj.record = value
        super().set(obj, obj.record.position)


class _TreeTrait(traitlets.TraitType[MoveTree, Given]):
    def validate(self, obj: object, value: Given) -> MoveTree:
        if isinstance(value, MoveTree):
            return value
        if isinstance(value, (Position, Record)):
            return MoveTree(value)
        return (value if isinstance(value, Reading) else read(value)).tree


class EditorWidget(anywidget.AnyWidget):
    """The board editor in a notebook. Read, set or `observe` its `position`, `record` or `tree`.

    The first two are what the board shows, and `tree` is the start with all its moves. Each can be given as a
    Position, a Record, a MoveTree, or any text that `feen.read` takes.
    `feen` is the position's text, and is read-only.

    >>> editor = feen.EditorWidget(feen.read("1. e4 e5 *").tree)  # To show it, end a cell with `editor`.
    >>> [node.move for node in editor.tree.main_line()]
    ['e4', 'e5']
    """

    __module__ = "feen"

    _esm = _WEB["widget.js"]
    _files = traitlets.Dict(_VIEW).tag(sync=True)
    # Lets the board be drawn while the kernel is still busy with later cells.
    _first_view = traitlets.Dict().tag(sync=True)
    # The browser counts its edits, since marimo runs other cells only for a change made in the browser.
    _edits = traitlets.Int().tag(sync=True)

    feen = traitlets.Unicode(read_only=True).tag(sync=True)
    position = _PositionTrait()
    record = _RecordTrait()
    tree = _TreeTrait()

    def __init__(self, position: Given | None = None) -> None:
        self._editor = Editor(
            read(position)
            if not isinstance(position, Position | Record | Reading | MoveTree | None)
            else position
        )
        view = self._editor.dispatch({"type": "view"})
        super().__init__(record=self._editor.record, tree=self._editor.tree, _first_view=view)
        self._follow_record(None)
        # What has come so far of a long request, for each view of the widget.
        self._pieces: dict[str, list[memoryview]] = {}
        self.on_msg(self._answer)
        self.observe(self._follow_record, "record")
        self.observe(self._follow_tree, "tree")

    def __repr__(self) -> str:
        return f"EditorWidget({str(self.position)!r})"

    def _answer(self, widget: object, message: dict[str, Any], buffers: list[memoryview]) -> None:
        if "action" in message:
            action = message["action"]
        else:
            self._pieces.setdefault(message["id"], []).extend(buffers)
            if not message["isLastPiece"]:
                return
            action = json.loads(b"".join(self._pieces.pop(message["id"])))
        view = self._editor.respond(action)
        self.send(
            {
                "id": message["id"],
                "view": view,
                "edited": (self.record, self.tree) != (self._editor.record, self._editor.tree),
            }
        )
        self._follow_editor()

    def _follow_editor(self) -> None:
        """An observer of one trait finds the others up to date."""
        record, tree = self._editor.record, self._editor.tree
        with self.hold_trait_notifications():
            self.record, self.tree = record, tree

    def _follow_tree(self, change: object) -> None:
        if self.tree != self._editor.tree:
            self.send({"view": self._editor.load(self.tree)})
            self._follow_editor()

    def _follow_record(self, change: object) -> None:
        if self.record != self._editor.record:
            self.send({"view": self._editor.load(self.record)})
            self._follow_editor()
        self.set_trait("feen", str(self.record.position))
        self.position = self.record.position
