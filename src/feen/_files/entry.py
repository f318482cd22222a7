"""One entry of a file, before it is read."""

from typing import NamedTuple

from feen._errors import FeenError
from feen._record.notes import Note
from feen._record.tags import Tag

# A game, with its comments, in characters. The longest annotated games are a tenth of this.
LONGEST_GAME = 1_000_000


class Entry(NamedTuple):
    line: int
    last_line: int
    text: str
    # How many characters stand in front of the text on its line.
    indent: int = 0
    # The format that the layout implies.
    format: str = ""
    # What stood beside the text, and the name of the tag that has moves.
    tags: tuple[Tag, ...] = ()
    moves_tag: str = ""
    notes: tuple[Note, ...] = ()
    # Why it cannot be read, if that is known already.
    fault: FeenError | None = None
    # The whole of a table's row or of a JSON value, and the key in front of that, as written.
    row: str = ""
    key: str = ""
    # The file's, if the caller gave none and it is not UTF-8.
    encoding: str = ""


def failed(line: int, last_line: int, fault: FeenError) -> Entry:
    return Entry(line, last_line, "", fault=fault)
