"""Walking the space-separated fields of FEN and its relatives."""

import re
from itertools import accumulate

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.fen.operations import read_operations
from feen._formats.movetext import Movetext
from feen._formats.notes import Notes
from feen._formats.playing import record_of
from feen._formats.source import Source
from feen._formats.steps import Hints
from feen._games.extras import LARGEST_COUNTER
from feen._games.setup import Setup
from feen._record import Record
from feen._record.notes import NoteCode

_ANOTHER_BOARD = re.compile(
    r"\"(?:[^\"\\]|\\.)*+\"|\"[^\"]*+\"|(?P<board>(?<![^ ;])(?:[^ /;\"]*+/){7}[^ ;]*+)"
)
# EPD operations end in a semicolon. People often lose it when there is only one of these common ones.
_OPERATION = re.compile(r"(?:bm|am|id|c[0-9]|ce|dm|pv|acd|hmvc|fmvn)\s")
_RESULTS = {
    "resign",
    "win",
    "draw",
    "mate",
    "timeout",
    "sennichite",
    "rep_draw",
    "1-0",
    "0-1",
    "1/2-1/2",
    "*",
}


def is_number(word: str) -> bool:
    return word.isdigit() and word.isascii()


class Fields:
    """One attempt to read a text. Afterwards it has the notes, and any moves."""

    __slots__ = ("_moves", "_taken", "_words", "hints", "movetext", "notes", "source", "strict")

    def __init__(self, source: Source, hints: Hints, strict: bool) -> None:
        self.source, self.hints, self.strict = source, hints, strict
        self.notes = Notes()
        self.movetext: Movetext | None = None
        words = source.text.partition(";")[0].split(" ")
        own = words.index("moves") if "moves" in words else len(words)
        # An empty word marks the end of the position's own fields.
        self._words, self._moves = [*words[:own], ""], words[own:]
        self._taken = 0

    def peek(self, ahead: int = 0) -> str:
        """A field that is still to be taken, or "" when the position's own fields are over."""
        return self._words[min(self._taken + ahead, len(self._words) - 1)]

    def take(self) -> str:
        word = self._words[self._taken]
        if word:
            self._taken += 1
        return word

    def _end(self) -> int:
        return len(" ".join(self._words[: self._taken]))

    def refusal(self, message: str) -> FeenError:
        """An error about the field taken last."""
        start = self._end() - len(self._words[self._taken - 1])
        return self.source.refusal(ErrorCode.INVALID_FIELD, message, start, self._end())

    def take_turn(self, first: str, second: str, rule: str) -> bool:
        """Whether the first side is to move. `first` and `second` hold the letters that mean each."""
        turn = self.take()
        if not turn and self.hints.turn:
            turn = self.hints.turn
            self.notes.add(NoteCode.FIELDS_ASSUMED, f'the side to move is missing; the label gave "{turn}"')
        elif not turn:
            self.notes.add_missing_turn(first[0])
        elif len(turn) > 1 or turn not in first + second:
            raise self.refusal(f"the side to move is {rule}, not {quote(turn)}")
        return turn in first

    def take_counter(self) -> int | None:
        word = self._words[self._taken]
        if word == "-" and not self.strict and self.peek(1) in ("", "-"):
            self._taken += 1
            self.notes.add(NoteCode.FIELDS_ASSUMED, "a dash in place of a move counter was taken for none")
            return None
        if not is_number(word):
            return None
        self._taken += 1
        digits = word.lstrip("0")
        if len(digits) > len(str(LARGEST_COUNTER)):
            self.notes.add(
                NoteCode.COUNTERS_DROPPED, f"the counter {quote(word)} is too large, and was left out"
            )
            return None
        return int(digits or 0)

    def _take_moves(self) -> Movetext:
        starts = accumulate((len(word) + 1 for word in self._moves), initial=self._end() + 1)
        moves = [(word, start) for start, word in zip(starts, self._moves, strict=False) if word][1:]
        self._words[self._taken :] = [*self._moves, ""]
        self._taken += len(self._moves)
        ending = moves.pop() if moves and moves[-1][0] in _RESULTS and not self.strict else None
        movetext = Movetext("engine")
        for move in moves:
            movetext.add_main(*move)
        if ending:
            self.notes.add(NoteCode.EXTRAS_DROPPED, f"the result, {quote(ending[0])}, was left out")
            movetext.add(*ending, movetext.last, is_ending=True)
        return movetext

    def finish(self, setup: Setup) -> Record:
        """Take the moves or the EPD operations that follow the fields, and refuse anything else."""
        if self._moves and not self.peek():
            self.movetext = self._take_moves()
        if operations := self._take_operations():
            setup.extras = read_operations(operations, setup.extras)
        return record_of(setup)

    def _take_operations(self) -> str:
        source, end = self.source, self._end()
        start = end + 1 if source.text.startswith(" ", end) else end
        rest = source.text[start:]
        if not rest:
            return ""
        if rest == ";":
            self.notes.add(NoteCode.UNWRAPPED, "the position was read without the punctuation after it")
            return ""
        for match in _ANOTHER_BOARD.finditer(source.text, start):
            if match["board"]:
                raise source.second_position(*match.span())
        is_epd = _OPERATION.match(rest) or (";" in rest and (rest[0].isalpha() or rest[0] == ";"))
        if (self._moves and rest[0] == ";") or not is_epd:
            raise source.stray_text(start)
        return source.text[end:]
