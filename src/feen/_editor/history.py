"""Undo and redo."""

from feen._editor.steps import Step

_MOST_STEPS = 200
_MOST_CHARACTERS = 400_000  # The page keeps a copy of the history, to survive a reload.


class History:
    def __init__(self, steps: list[Step], at: int = 0) -> None:
        self.steps, self.at = steps, at
        # How many old steps have been forgotten. With it, each step has a number that never changes.
        self.forgotten = 0
        self._group: int | None = None

    @property
    def current(self) -> Step:
        return self.steps[self.at]

    def record(self, step: Step, group: int | None) -> None:
        if step == self.current:
            return
        if group is None or group != self._group:
            self.at += 1
        self.steps[self.at :] = [step]
        self._group = group
        size = sum(len(str(each.record)) + len(each.text) for each in self.steps)
        while self.at > _MOST_STEPS or (size > _MOST_CHARACTERS and self.at > 1):
            oldest = self.steps.pop(0)
            size -= len(str(oldest.record)) + len(oldest.text)
            self.at, self.forgotten = self.at - 1, self.forgotten + 1

    def move(self, distance: int) -> bool:
        """Go back or forward, and say whether there was a step to go to."""
        if not 0 <= self.at + distance < len(self.steps):
            return False
        self.at, self._group = self.at + distance, None
        return True
