"""The editor's state, and the one door through which it changes."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from feen._editor import actions, pieces, saving, setup
from feen._editor.changing import Change
from feen._editor.decoding import decode_action
from feen._editor.history import History
from feen._editor.steps import Step, Verdict, after_reading, after_typing
from feen._editor.view import build_view, sentence
from feen._editor.view_types import Message, Offer, View
from feen._errors import ErrorCode, FeenError
from feen._formats.share import split_fragment, with_parameters
from feen._games.catalogue.usual import GAMES
from feen._games.naming import side_name
from feen._position import Position
from feen._record import Record, as_record, start_record
from feen._render import to_svg
from feen._tokens import Epin, Side

_EDITS: dict[type[actions.Action], Callable[[Record, Any, bool], Change]] = {
    actions.Move: pieces.move,
    actions.Letter: pieces.place_letter,
    actions.Mark: pieces.toggle_mark,
    actions.Cycle: pieces.cycle,
    actions.Alter: pieces.alter,
    actions.Count: pieces.set_count,
    actions.Transform: setup.transform,
    actions.Resize: setup.resize,
    actions.Empty: setup.empty,
    actions.Preset: setup.preset,
    actions.Turn: setup.set_turn,
    actions.Style: setup.set_style,
    actions.Control: setup.use_control,
}


class Editor:
    def __init__(self, position: Position | Record | None = None) -> None:
        self._history = History([Step(as_record(position) if position else start_record(GAMES[0]))])
        self._settings = saving.Settings()
        self._custom = Epin.parse("A")

    @property
    def record(self) -> Record:
        """The last good record."""
        return self._history.current.record

    def load(self, record: Record) -> View:
        self._history.record(Step(record), None)
        return self.dispatch({"type": "view"})

    def dispatch(self, fields: dict[str, object]) -> View:
        """Carry out an action and return the view. A refused action changes nothing; the view says why."""
        message = Message(text="", refused=False, offer=None)
        action = None
        try:
            action = decode_action(fields)
            message["text"] = sentence(self._apply(action))
        except FeenError as error:
            message = Message(text=sentence(error.message), refused=True, offer=None)
            if error.code is ErrorCode.PIECES_CUT_OFF:
                message["offer"] = Offer(label="Crop the board", action={**fields, "crop": True})
        view = build_view(self._history, self._settings, self._custom, message)
        match action:
            case actions.Picture():
                letters = self._settings.letters
                view["picture"] = to_svg(
                    self.record, orientation=self._near_side, letters=letters, plain=action.plain
                )
            case actions.Text(pasted=str(pasted)) if view["error"] and isinstance(
                Verdict.on(pasted).outcome, Record
            ):
                # A whole position pasted into the middle of another is nearly always meant to replace it.
                replacement: dict[str, object] = {"type": "text", "text": pasted}
                view["error"]["offer"] = Offer(label="Keep only what was pasted", action=replacement)
        return view

    def dispatch_json(self, action: str) -> str:
        return json.dumps(self.dispatch(json.loads(action)))

    def _apply(self, action: actions.Action) -> str:
        history = self._history
        if edit := _EDITS.get(type(action)):
            record, announcement = edit(self.record, action, self._settings.keep_marks)
            # An edit that changes nothing leaves readable text as it was typed.
            if record != self.record or (announcement and history.current.error):
                history.record(Step(record), action.group)
            return announcement
        match action:
            case actions.Text():
                history.record(after_typing(history.current, action.text), action.group)
            case actions.Rewrite():
                history.record(Step(self.record), None)
            case actions.Link():
                history.record(_linked(history.current, action.fragment), None)
            case actions.Open():
                self._open(action)
            case actions.Undo():
                return "undone" if history.move(-1) else "there is nothing to undo"
            case actions.Redo():
                return "redone" if history.move(1) else "there is nothing to redo"
            case actions.Set():
                self._settings = replace(self._settings, **{action.name: action.value})
                if action.name == "flipped":
                    return f"{side_name(self.record.game, self._near_side)} is at the bottom"
            case actions.Custom():
                self._custom = pieces.altered(self._custom, action)
        return ""

    def _open(self, action: actions.Open) -> None:
        """Begin from a link, or better from the state saved with it. The link stands if that is refused."""
        if action.fragment:
            self._history = History([_linked(Step(Record(Position.empty((8, 8)))), action.fragment)])
        if action.saved is not None:
            self._history, self._settings, self._custom = saving.restore(action.saved)

    @property
    def _near_side(self) -> Side:
        return Side.SECOND if self._settings.flipped else Side.FIRST


def _linked(step: Step, fragment: str) -> Step:
    text, parameters = split_fragment(fragment)
    step = after_reading(step, text)
    return step if step.error else replace(step, record=with_parameters(step.record, parameters))
