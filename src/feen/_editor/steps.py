"""One state of the editor, and how text that is typed leads to the next."""

from dataclasses import dataclass
from functools import cached_property

from feen._errors import FeenError
from feen._formats.draft import Draft
from feen._formats.reading import new_draft, read_record
from feen._record import Record, make_record
from feen._record.checking import foreign_piece
from feen._record.editing import extras_after_edit

# A change of at most this many characters is typing. A larger one is new text.
_LONGEST_KEYSTROKE = 8


@dataclass(frozen=True)
class Verdict:
    """What became of a text."""

    draft: Draft
    outcome: Record | FeenError

    @classmethod
    def on(cls, text: str) -> "Verdict":
        draft = Draft(text)
        try:
            draft = new_draft(text)
            return cls(draft, read_record(draft))
        except FeenError as error:
            return cls(draft, error)


@dataclass(frozen=True)
class Step:
    # The last good record.
    record: Record
    # What the text box holds, if that is not the record's FEEN.
    typed: str | None = None
    # Whether the typed text is a correction of the record's, and so keeps its game, counters and tags.
    corrects: bool = True

    @property
    def text(self) -> str:
        return str(self.record) if self.typed is None else self.typed

    @cached_property
    def verdict(self) -> Verdict | None:
        return None if self.typed is None else Verdict.on(self.typed)

    @property
    def error(self) -> FeenError | None:
        return self.verdict.outcome if self.verdict and isinstance(self.verdict.outcome, FeenError) else None


def after_typing(step: Step, text: str) -> Step:
    corrects = (step.corrects or not step.error) and _is_keystroke(step.text, text)
    return after_reading(step, text, corrects)


def after_reading(step: Step, text: str, corrects: bool = False) -> Step:
    verdict = Verdict.on(text)
    record = verdict.outcome
    if isinstance(record, FeenError):
        following = Step(step.record, text, corrects)
    else:
        if corrects and verdict.draft.format == "feen" and verdict.draft.game is None:
            record = _corrected(step.record, record)
        following = Step(record, None if text == str(record) else text)
    if following.typed is not None:
        vars(following)["verdict"] = verdict
    return following


def _is_keystroke(old: str, new: str) -> bool:
    start = _shared_length(old, new)
    end = _shared_length(old[start:][::-1], new[start:][::-1])
    return start + end > 0 and max(len(old), len(new)) - start - end <= _LONGEST_KEYSTROKE


def _shared_length(old: str, new: str) -> int:
    for length, (before, after) in enumerate(zip(old, new, strict=False)):
        if before != after:
            return length
    return min(len(old), len(new))


def _corrected(old: Record, new: Record) -> Record:
    """FEEN has no place for the game or the counters, so they stay as long as the position suits them."""
    before, after = old.position, new.position
    styles = {before.first_style, before.second_style} == {after.first_style, after.second_style}
    if before.shape != after.shape or not styles or foreign_piece(old.game, after):
        return new
    return make_record(after, old.game, extras_after_edit(old._extras, before, after))
