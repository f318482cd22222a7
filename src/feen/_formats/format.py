"""What a format is."""

from collections.abc import Callable
from dataclasses import dataclass

from feen._formats.draft import Draft
from feen._record import Record
from feen._record.notes import Note

Writer = Callable[[Record, list[Note]], str]


def never(draft: Draft) -> bool:
    """The `recognises` of a format that is told in some other way."""
    return False


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    # Whether a text is in this format. It need not be free of faults.
    recognises: Callable[[Draft], bool]
    read: Callable[[Draft], Record]
    # Adds a note for whatever it loses of a part that it claims to keep.
    write: Writer
    # The fields of `Extras` that it keeps. The loss of any other is noted for it.
    keeps: tuple[str, ...] = ()
    # Whether its text has several lines, and so is given to it as it came, with no clean-up.
    many_lines: bool = False
    # The counters that `feen.write` takes for it.
    counters: tuple[str, ...] = ()
    # In a file, the line between two texts of many lines.
    separator: str = ""
    # What the name of a file of it ends in, if not in the format's name.
    suffix: str = ""
