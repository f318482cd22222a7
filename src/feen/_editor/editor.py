"""The editor's state, and the one door through which it changes."""

import json
from collections.abc import Callable
from dataclasses import replace

from feen._board.naming import side_name
from feen._editor import actions, queries
from feen._editor.decoding import decode_request
from feen._editor.edits import list_edits, move_edits, piece_edits
from feen._editor.edits.applying import applied, looked_at
from feen._editor.state.display import Settings
from feen._editor.state.entry_text import tree_of
from feen._editor.state.entry_tree import Tree
from feen._editor.state.history import History
from feen._editor.state.sieve import Sieve
from feen._editor.state.steps import UndoStep
from feen._editor.state.verdicts import Verdict
from feen._editor.storage import saving
from feen._editor.storage.share_link import after_link, own_link_in
from feen._editor.views import play_view
from feen._editor.views.answers import answer
from feen._editor.views.fixes import way_back
from feen._editor.views.view import build_view
from feen._editor.views.view_types import Answer, Message, Offer, View
from feen._editor.views.wording import sentence
from feen._errors import ErrorCode, FeenError, refuse
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._position import Position
from feen._reading.results import Reading
from feen._record import Record, as_record, start_record
from feen._record.puzzles import puzzle_ply
from feen._record.tree import MoveTree, make_tree
from feen._tokens import Epin


class Editor:
    def __init__(self, position: Position | Record | Reading | MoveTree | None = None) -> None:
        self._history = History(
            [UndoStep.of(*_tree_of(start_record(DEFAULT_GAME) if position is None else position))]
        )
        self._settings = Settings()
        self._custom = Epin.parse("A")
        self._sieve, self._sieved_work = Sieve(), self._history.current.work
        self._sent: dict[str, object] = {}

    @property
    def record(self) -> Record:
        """The last good position on the board."""
        return self._history.current.record

    @property
    def tree(self) -> MoveTree:
        """The current entry, without the moves that are set aside."""
        return make_tree(self._history.current.tree.playable())

    @property
    def sieve(self) -> Sieve:
        """That of the list as it now is. Other work begins with none."""
        step = self._history.current
        if step.listing is None or step.work != self._sieved_work:
            self._sieve, self._sieved_work = Sieve(), step.work
        if step.listing is not None:
            self._sieve.follow(step.listing)
        return self._sieve

    def load(self, value: Record | MoveTree) -> View:
        self._history.record(self._history.current.another(*_tree_of(value)), None)
        return self.dispatch({"type": "view"})

    def respond(self, fields: dict[str, object]) -> View | Answer:
        """The answer to a query, or the view after an action."""
        try:
            request = decode_request(fields)
            if isinstance(request, queries.Query):
                return answer(request, self._history.current, self._settings, self.sieve)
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
            if isinstance(action, (actions.OpenFile, actions.Choose)):
                self._start_playing()
                self._show_what_was_found()
            message = _saying(_with_game(said, before.record, self.record)) if isinstance(said, str) else said
            message["offer"] = way_back(action, before.record, self.record)
        except FeenError as error:
            message = _saying(error.message, refused=True)
            if error.code is ErrorCode.PIECES_CUT_OFF:
                message["offer"] = Offer(label="Crop the board", action={**fields, "crop": True})

        view = build_view(self._history, self._settings, self._custom, message, self.sieve)
        is_pasted = isinstance(action, actions.Text) and action.pasted is not None
        if is_pasted and view["error"] and Verdict.on(str(fields["pasted"])).record:
            # A whole position pasted into the middle of another is nearly always meant to replace it.
            replacement = {
                "type": "text",
                "text": fields["pasted"],
                "pasted": fields["pasted"],
                "box": view["error"]["box"],
            }
            view["error"]["offer"] = Offer(label="Keep only what was pasted", action=replacement)
        return view

    def _start_playing(self) -> None:
        """Play opens a whole game at its start."""
        step = self._history.current
        if self._settings.playing and step.ply == step.tree.main_length and not step.error:
            self._history.amend(step.showing(min(puzzle_ply(step.tree.start), step.ply)))

    def _show_what_was_found(self) -> None:
        step = self._history.current
        if (search := self.sieve.choice.search) and not step.error:
            plies = (at for at in range(step.tree.main_length + 1) if search.fits(step.tree.board_at(at)))
            self._history.amend(step.showing(next(plies, step.at)))

    def _follow_link(self, fragment: str, *, is_pasted: bool) -> None:
        step = self._history.current
        linked, self._settings = after_link(step, self._settings, fragment)
        if is_pasted and step.listing is not None and linked.listing is None and not linked.error:
            linked = step.with_entry(linked.item).showing(linked.at)
        self._history.record(linked, None)

    def _apply(self, action: object) -> str | Message:
        history, step = self._history, self._history.current
        match action:
            case actions.OpenFile(file=file) | actions.Open(file=actions.File() as file) if (
                question := _about_encoding(file)
            ):
                return question
            case actions.Play() | actions.PlayText() | actions.Walk():
                return self._play(action)
            # The page made these gestures before it had heard that the mode was Play.
            case actions.Move(to=actions.Place(square=int(square))) if self._settings.playing:
                return self._play(actions.Play(action.from_, square))
            case actions.Move() | actions.Promote() | actions.Letter() | actions.Mark() if (
                self._settings.playing
            ):
                pass
            case actions.Text(pasted=str(pasted)) if fragment := own_link_in(pasted):
                self._follow_link(fragment, is_pasted=True)
            case actions.KeepPosition() if history.at:
                earlier = history.steps[history.at - 1]
                following, announcement = applied(earlier, actions.Game(action.game), self._settings)
                history.record(following, None)
                return announcement
            case actions.Undo() | actions.Redo() if self.sieve.selected:
                # Entries may change their places.
                self.sieve.selected.clear()
                return self._apply(action)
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
                self._custom = piece_edits.altered(self._custom, action)
            case actions.Link():
                self._follow_link(action.fragment, is_pasted=False)
            case actions.Open():
                return self._open(action)
            case actions.OpenFile():
                following, announcement = list_edits.opened(step, action)
                history.record(following, None)
                return announcement
            case actions.Filter() | actions.Select() if step.listing is None:
                raise refuse("there is no list to choose from")
            case actions.Filter():
                history.amend(replace(step, listing=step.whole_list()))
                self.sieve.change(action, step.record)
                self._read_on(self.sieve.go_on)
            case actions.Select():
                self.sieve.select(action)
            case actions.ChangeList():
                return self._change_list(action)
            case actions.GoOn() if step.file:
                self._read_on(self.sieve.go_on if self.sieve.progress < 1 else step.file.go_on)
            case actions.Choose() | actions.NextBad() | actions.Ply():
                if isinstance(action, actions.Choose) and action.to is None:
                    action = actions.Choose(self.sieve.neighbour(step.index, action.by))
                following, announcement = looked_at(step, action)
                history.amend(following)
                return announcement
            case actions.Action():
                following, announcement = applied(step, action, self._settings)
                history.record(following, action.group)
                return announcement
        return ""

    def _read_on(self, work: Callable[[], None]) -> None:
        try:
            work()
        except FeenError:
            if file := self._history.current.file:
                self._history.forget_file(file)
            raise

    def _change_list(self, action: actions.ChangeList) -> str:
        step, sieve = self._history.current, self.sieve
        if action.change in ("up", "down") and not sieve.is_idle:
            raise refuse("to move an entry, first clear the filter and the order")
        if action.change == "delete" and sieve.selected:
            following, announcement = list_edits.delete(step, sieve.selected)
        elif action.change == "delete" and sieve.is_filtering and sieve.row_of(step.index) < 0:
            raise refuse("the filter hides the entry that is on the board; first choose or select one")
        else:
            following, announcement = applied(step, action, self._settings)
        self._history.record(following, action.group)
        sieve.selected.clear()
        if not self.sieve.is_filtering or sieve.row_of(following.index) >= 0:
            return announcement
        if action.change != "delete":
            return f"{announcement}, and the filter hides it"
        self._apply(actions.Choose(by=1))
        return announcement

    def _play(self, action: actions.Play | actions.PlayText | actions.Walk) -> str | Message:
        """To follow moves that are there already is no step of undo."""
        step = self._history.current
        if isinstance(action, actions.Walk):
            following = looked_at(step, action)[0]
        elif not self._settings.playing:
            raise refuse('choose "Play" to play moves')
        elif isinstance(action, actions.PlayText):
            following = move_edits.play_text(step, action)
        elif isinstance(outcome := move_edits.play(step, action), move_edits.Question):
            return play_view.asking(step, action, outcome, self._settings)
        elif isinstance(outcome, move_edits.UnfinishedCapture):
            return play_view.asking_for_hop(step, outcome)
        else:
            following = outcome
        self._settings = replace(self._settings, playing=True)
        if following.tree is step.tree:
            self._history.amend(following)
        else:
            self._history.record(following, None)
        if not following.at:
            return "the start"
        return f"after {play_view.text_of(following.tree, following.at, self._settings.notation)}"

    def _open(self, action: actions.Open) -> str:
        """Begin from a link, or better from the state saved with it. The link stands if that is refused."""
        if action.fragment:
            blank = UndoStep.of(Tree(Record(Position.empty((8, 8)))))
            step, self._settings = after_link(blank, self._settings, action.fragment)
            self._history = History([step])
        if action.saved is None:
            return ""
        file = None
        if action.file:
            file = list_edits.open_file(action.file, saving.designs_of_file(action.saved))
        self._sieve = Sieve()
        self._history, self._settings, self._custom, lack = saving.restore(action.saved, file)
        return lack


def _about_encoding(file: actions.File) -> Message | None:
    from feen._editor.views.encoding_choices import question_about

    for number, each in enumerate(list_edits.files_of(file)):
        if not each.encoding and (question := question_about(each.name, list_edits.bytes_of(each))):
            question["file"] = number
            return question
    return None


def _tree_of(value: Position | Record | Reading | MoveTree) -> tuple[Tree, int]:
    if isinstance(value, Reading) and value._request:
        return tree_of(value._request, value.record, value._asked_ply)
    return Tree.of(value._part()) if isinstance(value, MoveTree) else Tree(as_record(value)), 0


def _with_game(announcement: str, old: Record, new: Record) -> str:
    """A change of game is always said."""
    if old.game.title == new.game.title or new.game.title in announcement:
        return announcement
    return "; ".join(filter(None, [announcement, f"the game is now {new.game.title}"]))


def _saying(text: str, refused: bool = False) -> Message:
    return Message(text=sentence(text), refused=refused, offer=None, options=[])
