"""The editor's state, and the one door through which it changes."""

import json
from dataclasses import asdict

from feen._editor import chess, pieces, saving, setup
from feen._editor.action import Action, Json, refuse
from feen._editor.history import History, Step
from feen._editor.view import MENUS, position_view, sentence, text_view
from feen._errors import ErrorCode, FeenError
from feen._formats import read
from feen._formats.results import Reading
from feen._games import pairing_of, start_position
from feen._position import Position, parse
from feen._render import to_svg
from feen._tokens import Epin, Side

# These look after chess's marks themselves, since only they know which sign was asked for.
_PIECE_EDITS = {
    "move": pieces.move,
    "letter": pieces.place_letter,
    "mark": pieces.toggle_mark,
    "cycle": pieces.cycle,
    "alter": pieces.alter,
}
_POSITION_EDITS = {
    "count": pieces.set_count,
    "transform": setup.transform,
    "resize": setup.resize,
    "empty": setup.empty,
    "preset": setup.preset,
    "chess960": setup.chess960,
    "turn": setup.set_turn,
    "style": setup.set_style,
    "fill_hand": setup.fill_hand,
    "castling": chess.set_castling,
    "en_passant": chess.set_en_passant,
}


class Editor:
    def __init__(self, position: Position | None = None) -> None:
        self._start(position or start_position("chess"))
        self._settings = saving.Settings()
        self._custom = Epin.parse("A")

    @property
    def position(self) -> Position:
        """The last good position."""
        return parse(self._history.current.feen)

    def dispatch(self, fields: Json) -> Json:
        """Carry out an action and return the view. A refused action changes nothing; the view says why."""
        action = Action(fields)
        message: Json = {"text": "", "refused": False, "offer": None}
        extras = {}
        try:
            if action.get("type", str) == "picture":
                extras["picture"] = self._picture("plain" in action and action.get("plain", bool))
            else:
                message["text"] = sentence(self._apply(action))
        except FeenError as error:
            message |= {"text": sentence(error.message), "refused": True}
            if error.code is ErrorCode.PIECES_CUT_OFF:
                message["offer"] = {"label": "Crop the board", "action": {**fields, "crop": True}}
        view = self._view()
        # A whole position pasted into the middle of another is nearly always meant to replace it.
        if (
            view["error"]
            and "pasted" in action
            and isinstance(_read(pasted := str(fields["pasted"])), Reading)
        ):
            view["error"]["offer"] = {
                "label": "Keep only what was pasted",
                "action": {"type": "text", "text": pasted},
            }
        return {**view, "message": message, **extras}

    def dispatch_json(self, action: str) -> str:
        return json.dumps(self.dispatch(json.loads(action)))

    def _apply(self, action: Action) -> str:
        kind = action.get("type", str)
        group = action.number("group") if "group" in action else None
        if kind in _PIECE_EDITS:
            position, said = _PIECE_EDITS[kind](self.position, action, self._settings.keep_marks)
        elif kind in _POSITION_EDITS:
            position, said = _POSITION_EDITS[kind](self.position, action)
            position = chess.remark(position) if self._settings.keep_marks else position
        else:
            return self._apply_to_editor(kind, action, group)
        # An edit that changes nothing leaves readable text as it was typed.
        if position != self.position or (said and isinstance(_read(self._history.current.text), FeenError)):
            self._history.record(Step(str(position), str(position)), group)
        return said

    def _apply_to_editor(self, kind: str, action: Action, group: int | None) -> str:
        match kind:
            case "text":
                self._history.record(self._step(action.get("text", str)), group)
            case "link":
                self._history.record(self._step(saving.link_text(action.get("fragment", str))), None)
            case "open":
                self._open(action)
            case "undo":
                return "undone" if self._history.undo() else "there is nothing to undo"
            case "redo":
                return "redone" if self._history.redo() else "there is nothing to redo"
            case "set":
                name = action.choice("name", {name: name for name in asdict(self._settings)})
                setattr(self._settings, name, action.get("value", bool))
                if name == "flipped":
                    return f"{pairing_of(self.position).side_name(self._near_side)} is at the bottom"
            case "custom":
                self._custom = pieces.altered(self._custom, action)
            case "view":
                pass
            case _:
                raise refuse("the editor has no such action")
        return ""

    def _start(self, position: Position) -> None:
        self._history = History(Step(str(position), str(position)))

    def _open(self, action: Action) -> None:
        """Begin from a link, or better from the state saved with it. The link stands if that is refused."""
        if fragment := action.get("fragment", str):
            self._start(Position.empty((8, 8)))
            self._history = History(self._step(saving.link_text(fragment)))
        if "saved" in action:
            self._history, self._settings, self._custom = saving.restore(action.part("saved"))

    def _step(self, text: str) -> Step:
        outcome = _read(text)
        return Step(
            str(outcome.position) if isinstance(outcome, Reading) else self._history.current.feen, text
        )

    @property
    def _near_side(self) -> Side:
        return Side.SECOND if self._settings.flipped else Side.FIRST

    def _picture(self, plain: bool) -> str:
        return to_svg(self.position, orientation=self._near_side, letters=self._settings.letters, plain=plain)

    def _view(self) -> Json:
        history = self._history
        return {
            **position_view(self.position, self._settings, self._custom),
            **text_view(history.current.text, _read(history.current.text)),
            "settings": asdict(self._settings),
            "menus": MENUS,
            "canUndo": bool(history.past),
            "canRedo": bool(history.future),
            "saved": saving.save(history, self._settings, self._custom),
        }


def _read(text: str) -> Reading | FeenError:
    try:
        return read(text)
    except FeenError as error:
        return error
