"""Undo and redo."""

from dataclasses import replace

from feen._editor.state.opened import OpenedFile
from feen._editor.state.steps import UndoStep

_MOST_STEPS = 200
_MOST_CHARACTERS = 400_000  # The page keeps a copy of the history, to survive a reload.


class History:
    def __init__(self, steps: list[UndoStep], at: int = 0) -> None:
        self.at = at
        # How many old steps have been forgotten. With it, each step has a number that never changes.
        self.forgotten = 0
        self._group: int | None = None
        # A number is never given twice, even after an undo, since the page keeps work by it.
        self._last_work = max((step.work for step in steps if step.work is not None), default=-1)
        self.steps = list(map(self._numbered, steps))

    def _numbered(self, step: UndoStep) -> UndoStep:
        if step.work is not None:
            return step
        self._last_work += 1
        return replace(step, work=self._last_work)

    @property
    def current(self) -> UndoStep:
        return self.steps[self.at]

    def record(self, step: UndoStep, group: int | None) -> None:
        if step == self.current:
            return
        if group is None or group != self._group:
            self.at += 1
        self.steps[self.at :] = [self._numbered(step)]
        self._group = group
        size = sum(_size(each) for each in self.steps)
        while self.at > _MOST_STEPS or (size > _MOST_CHARACTERS and self.at > 1):
            size -= _size(self.steps.pop(0))
            self.at, self.forgotten = self.at - 1, self.forgotten + 1

    def amend(self, step: UndoStep) -> None:
        """Looking at another position of a list is no step of its own."""
        self.steps[self.at], self._group = step, None

    def forget_file(self, file: OpenedFile) -> None:
        """Go back to what there was before a file that turned out to be too large."""
        first = next(at for at, step in enumerate(self.steps) if step.file is file)
        self.steps = self.steps[:first] or [self._numbered(UndoStep.of(self.current.tree, self.current.ply))]
        self.at, self._group = len(self.steps) - 1, None

    def move(self, distance: int) -> bool:
        """Go back or forward, and say whether there was a step to go to."""
        if not 0 <= self.at + distance < len(self.steps):
            return False
        self.at, self._group = self.at + distance, None
        return True


def _size(step: UndoStep) -> int:
    size = 2 * len(step.tree.start.position._text) + step.tree.size
    if step.typed:
        size += len(step.typed.text) + (size if step.typed.before else 0)
    return size
