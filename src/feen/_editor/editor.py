"""The editor's state, and the one door through which it changes."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from feen._editor import actions, queries
from feen._editor.decoding import decode_request
from feen._editor.edits import annotating, board_edits, list_edits, pieces
from feen._editor.edits.changing import Change
from feen._editor.edits.texts import after_typing
from feen._editor.state.history import History
from feen._editor.state.listing import Listing
from feen._editor.state.steps import Step, Verdict
from feen._editor.storage import saving
from feen._editor.views.answers import answer
from feen._editor.views.view import build_view
from feen._editor.views.view_types import Answer, Message, Offer, View
from feen._errors import ErrorCode, FeenError
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._games.game import CUSTOM, MIXED, key_of
from feen._games.naming import side_name
from feen._position import Position
from feen._record import Record, as_record, start_record
from feen._record.checking import foreign_piece
from feen._tokens import Epin
from feen._wording import sentence

_EDITS: dict[type[actions.Action], Callable[[Record, Any, bool], Change]] = {
    actions.Move: pieces.move,
    actions.Letter: pieces.place_letter,
    actions.Mark: pieces.toggle_mark,
    actions.Promote: pieces.promote,
    actions.Alter: pieces.alter,
    actions.Count: pieces.set_count,
    actions.Transform: board_edits.transform,
    actions.Resize: board_edits.resize,
    actions.Empty: board_edits.empty,
    actions.Game: board_edits.set_game,
    actions.Turn: board_edits.set_turn,
    actions.Style: board_edits.set_style,
    actions.Control: board_edits.use_control,
    actions.Counter: board_edits.set_counter,
    actions.Tag: board_edits.set_tag,
    actions.Remedy: board_edits.use_remedy,
}


class Editor:
    def __init__(self, position: Position | Record | None = None) -> None:
        self._history = History([Step(as_record(position) if position else start_record(DEFAULT_GAME))])
        self._settings = saving.Settings()
        self._custom = Epin.parse("A")
        self._sent: dict[str, object] = {}

    @property
    def record(self) -> Record:
        """The last good record."""
        return self._history.current.record

    def load(self, record: Record) -> View:
        self._history.record(self._history.current.begun_anew(record), None)
        return self.dispatch({"type": "view"})

    def respond(self, fields: dict[str, object]) -> View | Answer:
        """The answer to a query, or the view after an action."""
        try:
            request = decode_request(fields)
            if isinstance(request, queries.Query):
                return answer(request, self._history.current, self._settings)
        except FeenError as error:
            if "ask" in fields:
                return Answer(refusal=sentence(error.message))
        return self.dispatch(fields)

    def respond_json(self, request: str) -> str:
        """Of a view, only the parts that have changed since the last one are sent."""
        fields = json.loads(request)
        response: dict[str, object] = dict(self.respond(fields))
        if "ask" not in fields:
            changed = {
                key: part
                for key, part in response.items()
                if key not in self._sent or self._sent[key] != part
            }
            self._sent, response = response, changed | {"message": response["message"]}
        return json.dumps(response, separators=(",", ":"))

    def dispatch(self, fields: dict[str, object]) -> View:
        """Carry out an action and return the view. A refused action changes nothing; the view says why."""
        message = Message(text="", refused=False, offer=None)
        action, before = None, self._history.current
        try:
            action = decode_request(fields)
            message["text"] = sentence(self._apply(action))
            message["offer"] = self._way_back(action, before)
        except FeenError as error:
            message = Message(text=sentence(error.message), refused=True, offer=None)
            if error.code is ErrorCode.PIECES_CUT_OFF:
                message["offer"] = Offer(label="Crop the board", action={**fields, "crop": True})
        view = build_view(self._history, self._settings, self._custom, message)
        is_pasted = isinstance(action, actions.Text) and action.pasted is not None
        if is_pasted and view["error"] and isinstance(Verdict.on(str(fields["pasted"])).outcome, Record):
            # A whole position pasted into the middle of another is nearly always meant to replace it.
            replacement = {"type": "text", "text": fields["pasted"], "box": view["error"]["box"]}
            view["error"]["offer"] = Offer(label="Keep only what was pasted", action=replacement)
        return view

    def _way_back(self, action: object, before: Step) -> Offer | None:
        """Many games share a board, so a new game may be meant for the old position, or the reverse."""
        old, new = before.record, self.record
        if (
            old.game == new.game
            or {old.game.id, new.game.id} & {CUSTOM, MIXED}
            or old.game.shape != new.game.shape
        ):
            return None
        if isinstance(action, actions.Preset) and old.position != old.game.start and _suits(old, new):
            choice: dict[str, object] = {"type": "keep_position", "game": key_of(new.game)}
            return Offer(label="Keep the position", action=choice)
        if isinstance(action, actions.Text) and old.game is not DEFAULT_GAME and _suits(new, old):
            return Offer(
                label=f"Read it as {old.game.title}", action={"type": "game", "name": key_of(old.game)}
            )
        return None

    def _apply(self, action: object) -> str:
        history, step = self._history, self._history.current
        if isinstance(action, actions.Action) and (edit := _EDITS.get(type(action))):
            return self._record(edit(step.record, action, self._settings.keep_marks), action.group)
        match action:
            case actions.Preset():
                record, announcement, _ = board_edits.preset(action.name)
                history.record(step.begun_anew(record), None)
                return announcement
            case actions.KeepPosition() if history.at:
                earlier = history.steps[history.at - 1]
                record, announcement, _ = board_edits.set_game(
                    earlier.record, actions.Game(action.game), True
                )
                history.record(earlier.with_record(record), None)
                return announcement
            case actions.Text():
                history.record(after_typing(step, action.text, action.box), action.group)
            case actions.Rewrite():
                history.record(replace(step, typed=None), None)
            case actions.Arrow() | actions.ClearArrows() | actions.Caption():
                item, announcement = annotating.annotated(step, action)
                history.record(replace(step, item=item), action.group)
                return announcement
            case actions.Undo():
                return "undone" if history.move(-1) else "there is nothing to undo"
            case actions.Redo():
                return "redone" if history.move(1) else "there is nothing to redo"
            case actions.Set():
                self._settings = replace(self._settings, **{action.name: action.value})
                if action.name == "flipped":
                    return f"{side_name(step.record.game, self._settings.near_side)} is at the bottom"
            case actions.Custom():
                self._custom = pieces.altered(self._custom, action)
            case actions.Link():
                linked, self._settings = saving.after_link(step, self._settings, action.fragment)
                history.record(linked, None)
            case actions.Open():
                return self._open(action)
            case _:
                return self._apply_to_list(action)
        return ""

    def _record(self, change: Change, group: int | None) -> str:
        step = self._history.current
        # An edit that changes nothing leaves readable text as it was typed.
        if change.record != step.record or (change.announcement and step.error):
            arrows = change.follow(step.item.arrows) if change.follow else step.item.arrows
            following = replace(step, item=replace(step.item, arrows=arrows)).with_record(change.record)
            self._history.record(following, group)
            if len(following.item.arrows) < len(step.item.arrows):
                return f"{change.announcement}; arrows were dropped"
        return change.announcement

    def _apply_to_list(self, action: object) -> str:
        history, step = self._history, self._history.current
        match action:
            case actions.OpenFile():
                file, assumption = list_edits.open_file(action.file, step.record.game)
                history.record(
                    list_edits.showing(replace(step, document_id=step.document_id + 1), Listing(file), 0),
                    None,
                )
                return assumption or f"{file.name} is open"
            case actions.ChangeList():
                changed, announcement = list_edits.change(step, action)
                history.record(changed, None)
                return announcement
            case actions.GoOn() if step.listing is not None and step.listing.file:
                try:
                    step.listing.file.go_on()
                except FeenError:
                    history.forget_file(step.listing.file)
                    raise
            case actions.Choose() if step.listing is not None:
                history.amend(list_edits.go_to(step, action))
                return f"position {history.current.index + 1:,} of {len(step.listing):,}"
            case actions.NextBad():
                history.amend(list_edits.go_to_next_bad(step))
            case actions.Ply():
                history.amend(list_edits.go_to_ply(step, action))
        return ""

    def _open(self, action: actions.Open) -> str:
        """Begin from a link, or better from the state saved with it. The link stands if that is refused."""
        if action.fragment:
            blank = Step(Record(Position.empty((8, 8))), document_id=-1)
            step, self._settings = saving.after_link(blank, self._settings, action.fragment)
            self._history = History([step])
        if action.saved is None:
            return ""
        file = None
        if action.file:
            game = saving.restore(action.saved, None)[0].current.record.game
            file = list_edits.open_file(action.file, game)[0]
        self._history, self._settings, self._custom, lack = saving.restore(action.saved, file)
        return lack


def _suits(record: Record, other: Record) -> bool:
    """Whether one record's position could be of the other's game."""
    position = record.position
    has_its_style = position.first_style.abbr == other.position.first_style.abbr
    return has_its_style and position.shape == other.game.shape and not foreign_piece(other.game, position)
