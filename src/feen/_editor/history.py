"""Undo and redo."""

from typing import NamedTuple

_MOST_STEPS = 200
_MOST_CHARACTERS = 400_000  # The whole history travels with every view, and is saved with the page.


class Step(NamedTuple):
    """The last good position, and what the text box holds."""

    feen: str
    text: str


class History:
    def __init__(self, current: Step) -> None:
        self.past: list[Step] = []
        self.current = current
        self.future: list[Step] = []
        self._group: int | None = None

    def record(self, step: Step, group: int | None) -> None:
        """Steps of one group, such as a sweep or a burst of typing, are undone together."""
        if step == self.current:
            return
        if group is None or group != self._group:
            self.past.append(self.current)
        self.current, self._group = step, group
        self.future.clear()
        del self.past[:-_MOST_STEPS]
        size = sum(len(feen) + len(text) for feen, text in self.past)
        while size > _MOST_CHARACTERS and len(self.past) > 1:
            size -= sum(map(len, self.past.pop(0)))

    def undo(self) -> bool:
        return self._shift(self.past, self.future)

    def redo(self) -> bool:
        return self._shift(self.future, self.past)

    def _shift(self, source: list[Step], target: list[Step]) -> bool:
        if not source:
            return False
        target.append(self.current)
        self.current, self._group = source.pop(), None
        return True
