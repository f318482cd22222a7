import random

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

import feen
from feen._editor import Editor
from tests.editor.actions import random_edit, random_play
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
        return self.view["progress"]["step"], self.view["savedList"], self.view["text"], self.view["typedIn"]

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


GAMES = "chess shogi xiangqi duck seirawan crazyhouse go9 gomoku othello checkers draughts janggi ataxx"


@pytest.mark.parametrize("game", GAMES.split())
def test_random_gestures_in_both_modes(game):
    chance, editor = random.Random(game), Editor()
    view, played = editor.respond({"type": "preset", "name": game}), 0
    for _ in range(120):
        action = random_play(chance.choice, view)
        while chance.random() < 0.15 and (edit := random_edit(chance.choice))["type"] in (*EDITS, "arrow"):
            action = edit
        # An edit may leave a board on which nothing can be played.
        if view["playing"] and not view["playing"]["targets"] and chance.random() < 0.3:
            action = {"type": "preset", "name": game}
        view = check_action(editor, action)
        tree = editor.tree
        assert feen.MoveTree.from_dict(tree.to_dict()) == tree
        assert "download" in editor.respond({"ask": "save", "format": view["saveFormat"]})
        played += action["type"] == "play" and not view["message"]["refused"]
    assert played > 10
