"""The editor as a notebook widget."""

from typing import Any

from feen._assets import WEB, files_under
from feen._editor import Editor
from feen._formats import read
from feen._games import start_position
from feen._position import Position

try:
    import anywidget
    import traitlets
except ImportError as error:
    raise ImportError(
        'EditorWidget needs anywidget, which is feen\'s "notebook" extra. Run `%pip install anywidget`, '
        'or in JupyterLite `await micropip.install("anywidget")`, and try again.'
    ) from error


class _PositionTrait(traitlets.TraitType[Position, Position | str]):
    def validate(self, obj: object, value: Position | str) -> Position:
        return value if isinstance(value, Position) else read(value).position


class EditorWidget(anywidget.AnyWidget):
    """The board editor in a notebook. Read, set or `observe` its `position`.

    A position can be given as a Position, or as any text that `feen.read` takes.
    """

    __module__ = "feen"

    _esm = (WEB / "widget.js").read_text(encoding="utf-8")
    _files = traitlets.Dict({name: data.decode() for name, data in files_under(WEB / "view").items()}).tag(
        sync=True
    )
    # Lets the board be drawn while the kernel is still busy with later cells.
    _first_view = traitlets.Dict().tag(sync=True)

    position = _PositionTrait()

    def __init__(self, position: Position | str | None = None) -> None:
        start = _PositionTrait().validate(self, start_position("chess") if position is None else position)
        self._editor = Editor(start)
        super().__init__(position=start, _first_view=self._editor.dispatch({"type": "view"}))
        self.on_msg(self._answer)
        self.observe(self._show_assigned, "position")

    def __repr__(self) -> str:
        return f"EditorWidget({str(self.position)!r})"

    def _answer(self, widget: object, message: dict[str, Any], buffers: object) -> None:
        self.send({"id": message["id"], "view": self._editor.dispatch(message["action"])})
        self.position = self._editor.position

    def _show_assigned(self, change: object) -> None:
        if self.position != self._editor.position:
            self.send({"view": self._editor.dispatch({"type": "text", "text": str(self.position)})})
