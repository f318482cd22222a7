"""Many lines of chess FEN at once, column by column. An array needs no marks, and the columns repeat.

It holds no rule: the reader judges the boards, and each spelling of the other fields. A line that is
declined here is read on its own.
"""

from functools import lru_cache

from feen._formats.bare_line import read_bare_line
from feen._formats.fen.dialects import FEN
from feen._formats.fen.fields import COUNTER_DIGITS, is_number
from feen._formats.steps import Hints

_ANY_BOARD = FEN.start.partition(" ")[0]


def plain_boards(text: bytes, count: int) -> tuple[bytes, bytes] | None:
    """The squares and the turns, if `text` is so many lines of ordinary chess and nothing else."""
    columns = _columns(text.decode("ascii", "replace"), count)
    if len(columns) < 2:
        return None
    placements, fields, counters = columns[0], columns[1:4], columns[4:]
    if not all(is_number(word) and len(word) <= COUNTER_DIGITS for word in set().union(*counters)):
        return None
    turns: dict[str, int] = {}
    for words in set(zip(*fields, strict=True)):
        first = _is_first_to_move(" ".join(words) + " 1" * len(counters))
        if first is None:
            return None
        turns[words[0]] = first
    squares = FEN.usual_syntax.read_many(placements)
    return (squares, bytes(map(turns.__getitem__, fields[0]))) if squares else None


def _columns(text: str, count: int) -> list[list[str]]:
    """None of them, unless there are so many lines and each has as many words as the others."""
    words = (text + "\n").replace("\r\n", "\n").replace("\n", " \n ").split(" ")[:-1]
    width = len(words) // count
    if text.count("\n") + 1 != count or len(words) % count or words[width - 1 :: width] != ["\n"] * count:
        return []
    return [words[column::width] for column in range(width - 1)]


@lru_cache(maxsize=1024)
def _is_first_to_move(fields: str) -> bool | None:
    """None unless a board with these fields is a position of chess, with nothing beside it."""
    replayed = read_bare_line(f"{_ANY_BOARD} {fields}", "", Hints())
    if not replayed or (record := replayed.records[0]).game is not FEN.usual or record.tags:
        return None
    return record.position.active_style.is_first
