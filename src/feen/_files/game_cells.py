"""A table's cell, or a JSON value, that holds a whole game: its moves from the start."""

import re

from feen._files.entry import Entry
from feen._formats import pgn
from feen._games.shogi import usi
from feen._reading.detect import detect_format
from feen._reading.requests import MANY_LINES

MOVES_NAME = re.compile(
    r"pgn|moves?(?:[ _]?(?:text|list|san|uci|usi))?|san|uci|usi|an|line|kifu?|棋譜", re.IGNORECASE
)
_FIRST_MOVE = re.compile(
    r"(?:1\.\s*+)?(?:[A-Z]?[a-l]?[0-9]{0,2}[-x@]?[a-l][0-9]{1,2}|[1-9][a-i][1-9][a-i])(?![\w/])"
)
_LINK = re.compile(r"https?://\S*?(?:/pgn/|[?&]moves=)")


def holds_game(text: str, is_named: bool) -> bool:
    """Under a name such as "moves", a single move is enough to tell."""
    if is_named and _FIRST_MOVE.match(text):
        return True
    format = detect_format(text, MANY_LINES)
    return bool(_LINK.match(text) or (format and (is_named or format is pgn.FORMAT)))


def as_game(entry: Entry) -> Entry:
    """The entry with the format of its text. Shogi's engine moves get the command that they belong to."""
    if usi.MOVE.match(entry.text):
        return entry._replace(text=f"startpos moves {entry.text}")
    if _LINK.match(entry.text):
        return entry
    return entry._replace(format=(detect_format(entry.text, MANY_LINES) or pgn.FORMAT).name)
