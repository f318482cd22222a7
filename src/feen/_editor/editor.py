"""The editor's state, and the one door through which it changes."""

import json
from dataclasses import replace

from feen._editor import actions, queries
from feen._editor.decoding import decode_request
from feen._editor.edits import board_edits, list_edits, pieces, playing
from feen._editor.edits.applying import applied, looked_at
from feen._editor.state.history import History
from feen._editor.state.reading import tree_of
from feen._editor.state.settings import Settings
from feen._editor.state.steps import Step, Verdict
from feen._editor.state.tree import Tree
from feen._editor.storage import saving
from feen._editor.storage.links import after_link
from feen._editor.views import move_list, play_view
from feen._editor.views.answers import answer
from feen._editor.views.offers import way_back
from feen._editor.views.view import build_view
from feen._editor.views.view_types import Answer, Message, Offer, View
from feen._errors import ErrorCode, FeenError
from feen._formats.reading import request_of_reading
from feen._formats.results import Reading
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._games.controls import refuse
from feen._games.naming import side_name
from feen._position import Position
from feen._record import Record, as_record, start_record
from feen._record.tree import MoveTree
from feen._tokens import Epin
from feen._wording import sentence


class Editor:
    def __init__(self, position: Position | Record | Reading | MoveTree | None = None) -> None:
        self._history = History([_holding(Step.of(start_record(DEFAULT_GAME)), position)])
        self._settings = Settings()
        self._custom = Epin.parse("A")
        self._sent: dict[str, object] = {}

    @property
    def record(self) -> Record:
        """The last good position on the board."""
        return self._history.current.record

    @property
    def tree(self) -> MoveTree:
        """The current entry, without the moves that are set aside."""
        return self._history.current.tree.playable()

    def load(self, value: Record | MoveTree) -> View:
        step = self._history.current
        self._history.record(_holding(step.begun_anew(step.record), value), None)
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
        action, before = None, self._history.current
        try:
            action = decode_request(fields)
            said = self._apply(action)
            self._suit_mode(is_another_entry=isinstance(action, (actions.OpenFile, actions.Choose)))
            message = _saying(said) if isinstance(said, str) else said
            message["offer"] = way_back(action, before.record, self.record)
        except FeenError as error:
            message = _saying(error.message, refused=True)
            if error.code is ErrorCode.PIECES_CUT_OFF:
                message["offer"] = Offer(label="Crop the board", action={**fields, "crop": True})

        view = build_view(self._history, self._settings, self._custom, message)
        is_pasted = isinstance(action, actions.Text) and action.pasted is not None
        if is_pasted and view["error"] and isinstance(Verdict.on(str(fields["pasted"])).outcome, Record):
            # A whole position pasted into the middle of another is nearly always meant to replace it.
            replacement = {"type": "text", "text": fields["pasted"], "box": view["error"]["box"]}
            view["error"]["offer"] = Offer(label="Keep only what was pasted", action=replacement)
        return view

    def _suit_mode(self, is_another_entry: bool) -> None:
        """Set up shows the position that the entry stands for. Play opens a whole game at its start."""
        step = self._history.current
        if not self._settings.playing:
            at = step.ply
        else:
            at = 0 if is_another_entry and step.ply == step.tree.main_length else step.at
        if at != step.at:
            self._history.amend(step.showing(at))

    def _apply(self, action: object) -> str | Message:
        history, step = self._history, self._history.current
        match action:
            case actions.OpenFile(file=file) | actions.Open(file=actions.File() as file) if (
                question := _about_encoding(file)
            ):
                return question
            case actions.Play() | actions.PlayText() | actions.Walk():
                return self._play(action)
            case actions.KeepPosition() if history.at:
                earlier = history.steps[history.at - 1]
                record, announcement = board_edits.set_game(earlier.record, actions.Game(action.game), True)
                history.record(earlier.with_record(record), None)
                return announcement
            case actions.Undo():
                return "undone" if history.move(-1) else "there is nothing to undo"
            case actions.Redo():
                return "redone" if history.move(1) else "there is nothing to redo"
            case actions.Set():
                self._settings = self._settings.with_switches({action.name: action.value})
                if action.name == "flipped":
                    return f"{side_name(step.record.game, self._settings.near_side)} is at the bottom"
            case actions.Notation():
                self._settings = replace(self._settings, notation=action.name)
            case actions.Custom() if not isinstance(action, actions.Alter):
                self._custom = pieces.altered(self._custom, action)
            case actions.Link():
                linked, self._settings = after_link(step, self._settings, action.fragment)
                history.record(linked, None)
            case actions.Open():
                return self._open(action)
            case actions.OpenFile():
                listing, assumption = list_edits.open_list(action.file, step.record.game)
                opened = list_edits.showing(replace(step, document_id=step.document_id + 1), listing, 0)
                history.record(opened, None)
                return assumption or f"{action.file.name} is open"
            case actions.GoOn() if step.listing is not None and step.listing.file:
                try:
                    step.listing.file.go_on()
                except FeenError:
                    history.forget_file(step.listing.file)
                    raise
            case actions.Choose() | actions.NextBad() | actions.Ply():
                following, announcement = looked_at(step, action)
                history.amend(following)
                return announcement
            case actions.Action():
                following, announcement = applied(step, action, self._settings)
                history.record(following, action.group)
                return announcement
        return ""

    def _play(self, action: actions.Play | actions.PlayText | actions.Walk) -> str | Message:
        """To follow moves that are there already is no step of undo."""
        step = self._history.current
        if isinstance(action, actions.Walk):
            following = looked_at(step, action)[0]
        elif not self._settings.playing:
            raise refuse('choose "Play" to play moves')
        elif isinstance(action, actions.PlayText):
            following = playing.play_text(step, action)
        elif isinstance(outcome := playing.play(step, action), playing.Question):
            return play_view.asking(step, action, outcome, self._settings)
        else:
            following = outcome
        self._settings = replace(self._settings, playing=True)
        if following.tree is step.tree:
            self._history.amend(following)
        else:
            self._history.record(following, None)
        if not following.at:
            return "the start"
        return f"after {move_list.text_of(following.tree, following.at, self._settings.notation)}"

    def _open(self, action: actions.Open) -> str:
        """Begin from a link, or better from the state saved with it. The link stands if that is refused."""
        if action.fragment:
            blank = Step.of(Record(Position.empty((8, 8))), document_id=-1)
            step, self._settings = after_link(blank, self._settings, action.fragment)
            self._history = History([step])
        if action.saved is None:
            return ""
        file = None
        if action.file:
            game = saving.restore(action.saved, None)[0].current.record.game
            file = list_edits.open_file(action.file, game)[0]
        self._history, self._settings, self._custom, lack = saving.restore(action.saved, file)
        return lack


def _about_encoding(file: actions.File) -> Message | None:
    if file.encoding:
        return None
    from feen._editor.views.encodings import question_about

    return question_about(file.name, list_edits.bytes_of(file))


def _holding(step: Step, value: Position | Record | Reading | MoveTree | None) -> Step:
    if value is None:
        return step
    if isinstance(value, Reading) and (request := request_of_reading(value)):
        tree, ply = tree_of(request, value.record)
        return step.with_tree(tree, ply, ply)
    return step.with_tree(Tree.of(value) if isinstance(value, MoveTree) else Tree(as_record(value)), 0, 0)


def _saying(text: str, refused: bool = False) -> Message:
    return Message(text=sentence(text), refused=refused, offer=None, options=[])
