"""Text that is being cleaned up, and can still say where each part of it came from."""

import re
from collections.abc import Callable

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.results import Note, NoteCode

# A span, and the text that takes its place.
Edit = tuple[int, int, str]
# "FEN" alone names no game: people say it of all three.
_FORMAT_WORDS = {"xiangqi": "xiangqi", "shogi": "sfen", "sfen": "sfen"}


class Draft:
    __slots__ = ("_given", "_rounds", "named_format", "notes", "text")

    def __init__(self, given: str | bytes) -> None:
        self._given = given
        self._rounds: list[list[Edit]] = []
        self.named_format: str | None = None
        self.notes: list[Note] = []
        self.text = given.decode("latin-1") if isinstance(given, bytes) else given

    def note(self, code: NoteCode, message: str) -> None:
        note = Note(code, message)
        if note not in self.notes:
            self.notes.append(note)

    def note_missing_hands(self) -> None:
        self.note(NoteCode.FIELDS_ASSUMED, "the hands are missing; both were taken to be empty")

    def name_format(self, wrapping: str) -> None:
        """Remember the format that a label or a link names, if it names one."""
        named = (format for word, format in _FORMAT_WORDS.items() if word in wrapping.lower())
        self.named_format = next(named, self.named_format)

    def edit(self, edits: list[Edit]) -> None:
        """Apply edits, which are in order and do not overlap."""
        parts, at = [], 0
        for start, end, new in edits:
            parts += [self.text[at:start], new]
            at = end
        self.text = "".join(parts) + self.text[at:]
        self._rounds.append(edits)

    def keep(self, start: int, end: int) -> None:
        self.edit([(0, start, ""), (end, len(self.text), "")])

    def replace(self, pattern: re.Pattern[str], change: Callable[[str], str]) -> bool:
        """Change every match. Returns whether the text changed."""
        matches = pattern.finditer(self.text)
        edits = [(*match.span(), new) for match in matches if (new := change(match[0])) != match[0]]
        if edits:
            self.edit(edits)
        return bool(edits)

    def refusal(self, code: ErrorCode, message: str, start: int = 0, end: int | None = None) -> FeenError:
        """An error about a span of the text as it is now, pointing into the text as it was given."""
        end = len(self.text) if end is None else min(end, len(self.text))
        start = min(start, end)
        for edits in reversed(self._rounds):
            start, end = _before(edits, start, False), _before(edits, end, True)
            start = min(start, end)
        return FeenError(code, message, self._given, start, end)

    def stray_text(self, start: int, end: int | None = None) -> FeenError:
        message = f"{quote(self.text[start:end])} is not part of the position"
        return self.refusal(ErrorCode.INVALID_FIELD, message, start, end)

    def second_position(self, start: int, end: int | None = None) -> FeenError:
        message = "a second position starts here; give one at a time"
        return self.refusal(ErrorCode.AMBIGUOUS, message, start, end)


def _before(edits: list[Edit], offset: int, is_end: bool) -> int:
    """Where an offset was before the edits. One inside a replacement widens to take in all of it."""
    shift = 0
    for start, end, new in edits:
        if offset < start + shift + is_end:
            break
        if offset < start + shift + len(new) + is_end:
            return end if is_end else start
        shift += len(new) - (end - start)
    return offset - shift
