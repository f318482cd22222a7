from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

import feen
from feen._editor import Editor
from tests.editor.actions import random_edit
from tests.invariants import check_action

EDITS = ("move", "letter", "mark", "promote", "alter", "transform", "turn", "control")


class EditorMachine(RuleBasedStateMachine):
    """The editor beside a plain list of the states that it has been in."""

    def __init__(self):
        super().__init__()
        self.editor = Editor()
        self.states, self.at = [self.do({"type": "view"})], 0

    def do(self, action):
        self.view = check_action(self.editor, action)
        return self.view["progress"]["step"], self.view["savedList"], self.view["progress"]["work"]

    @rule(random=st.randoms(use_true_random=False))
    def edit(self, random):
        action = random_edit(random.choice)
        state = self.do(action)
        if state != self.states[self.at]:
            self.at += 1
            self.states[self.at :] = [state]
            if (
                action["type"] in EDITS
                and self.view["game"] == "chess"
                and self.view["controls"]
                and self.view["settings"]["keep_marks"]
            ):
                self.check_marks()

    def check_marks(self):
        position = feen.parse(self.view["feen"])
        if fen := self.view["own"]["text"]:
            signs = [[piece and piece.prefix for piece in p.squares] for p in (position, feen.from_fen(fen))]
            assert signs[0] == signs[1]

    @rule()
    def undo(self):
        self.at = max(0, self.at - 1)
        assert self.do({"type": "undo"}) == self.states[self.at]

    @rule()
    def redo(self):
        self.at = min(len(self.states) - 1, self.at + 1)
        assert self.do({"type": "redo"}) == self.states[self.at]

    @invariant()
    def buttons_match_the_history(self):
        assert (self.view["canUndo"], self.view["canRedo"]) == (self.at > 0, self.at < len(self.states) - 1)


TestEditorMachine = EditorMachine.TestCase
TestEditorMachine.settings = settings(max_examples=60, stateful_step_count=40)
