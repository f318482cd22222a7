"""The state that survives a reload. Each view has the current step, and the page gathers them."""

from dataclasses import asdict, dataclass
from typing import TypedDict

from feen._editor.decoding import decode
from feen._editor.history import History
from feen._editor.steps import Step, after_reading
from feen._errors import FeenError
from feen._games.controls import refuse
from feen._position import parse
from feen._record import Record
from feen._tokens import Epin

VERSION = 2


@dataclass(frozen=True)
class Settings:
    """Saved state that lacks a setting gets its default."""

    flipped: bool = False
    letters: bool = False
    keep_marks: bool = True


class Progress(TypedDict):
    """What the page needs to bring its copy of the saved state up to date."""

    version: int
    # The numbers of the oldest, the current and the newest step.
    first: int
    current: int
    last: int
    step: object
    settings: object
    piece: str


@dataclass(frozen=True)
class _Saved:
    steps: tuple[object, ...]
    current: int
    settings: Settings = Settings()
    piece: str = "A"


def progress(history: History, settings: Settings, custom: Epin) -> Progress:
    step, first = history.current, history.forgotten
    return Progress(
        version=VERSION,
        first=first,
        current=first + history.at,
        last=first + len(history.steps) - 1,
        step={"record": step.record.to_dict(), "typed": step.typed, "corrects": step.corrects},
        settings=asdict(settings),
        piece=str(custom),
    )


def restore(data: object) -> tuple[History, Settings, Epin]:
    version = data.get("version") if isinstance(data, dict) else None
    if isinstance(version, int) and version > VERSION:
        raise refuse("the saved work comes from a newer version of the editor")
    try:
        saved = decode(_Saved, data)
        if version in range(1, VERSION + 1) and 0 <= saved.current < len(saved.steps):
            history = History(list(map(_step, saved.steps)), saved.current)
            return history, saved.settings, Epin.parse(saved.piece)
    except FeenError:
        pass
    raise refuse("the saved work is damaged")


def _step(data: object) -> Step:
    """A history that was begun in version 1 and carried on has steps of both forms."""
    match data:
        case [str(feen), str(text)]:
            return after_reading(Step(Record(parse(feen))), text)
        case {"record": dict(record), "typed": str() | None as typed, "corrects": bool(corrects)}:
            return Step(Record.from_dict(record), typed, corrects)
    raise refuse("a step is damaged")
