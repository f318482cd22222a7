"""Walking the space-separated fields of FEN and its relatives."""

import re
from collections.abc import Callable
from itertools import accumulate

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.draft import Draft
from feen._formats.fen.operations import read_operations
from feen._formats.losses import unusual_counters
from feen._formats.playing import Moves, record_of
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
    __slots__ = ("_moves", "_taken", "_words", "draft")

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        words = draft.text.partition(";")[0].split(" ")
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
        return self.draft.refusal(ErrorCode.INVALID_FIELD, message, start, self._end())

    def take_turn(self, first: str, second: str, rule: str) -> bool:
        """Whether the first side is to move. `first` and `second` hold the letters that mean each."""
        turn = self.take()
        if not turn:
            self.draft.note_missing_turn(first[0])
        elif len(turn) > 1 or turn not in first + second:
            raise self.refusal(f"the side to move is {rule}, not {quote(turn)}")
        return turn in first

    def take_counter(self) -> int | None:
        word = self._words[self._taken]
        if word == "-" and not self.draft.strict and self.peek(1) in ("", "-"):
            self._taken += 1
            self.draft.note(NoteCode.FIELDS_ASSUMED, "a dash in place of a move counter was taken for none")
            return None
        if not is_number(word):
            return None
        self._taken += 1
        digits = word.lstrip("0")
        if len(digits) > len(str(LARGEST_COUNTER)):
            self.draft.note(
                NoteCode.COUNTERS_DROPPED, f"the counter {quote(word)} is too large, and was left out"
            )
            return None
        return int(digits or 0)

    def take_moves(self) -> Moves:
        """The moves of a `moves` list, or as many of them as the draft's ply asks for."""
        moves: Moves = []
        if self._moves and not self.peek():
            starts = accumulate((len(word) + 1 for word in self._moves), initial=self._end() + 1)
            moves = [(start, word) for start, word in zip(starts, self._moves, strict=False) if word][1:]
            self._words[self._taken :] = [*self._moves, ""]
            self._taken += len(self._moves)
        if moves and moves[-1][1] in _RESULTS and not self.draft.strict:
            self.draft.note(NoteCode.EXTRAS_DROPPED, f"the result, {quote(moves.pop()[1])}, was left out")
        return moves[: self.draft.plies_to_play(len(moves))] if moves else moves

    def finish(self, setup: Setup, play: Callable[[Moves], Setup]) -> Record:
        """Take the moves or the EPD operations that follow the fields, and refuse anything else."""
        if moves := self.take_moves():
            self.draft.counters_are_counted = not unusual_counters(setup.extras)
            setup = play(moves)
        if operations := self._take_operations():
            setup.extras = read_operations(operations, setup.extras)
        return record_of(setup)

    def _take_operations(self) -> str:
        draft, end = self.draft, self._end()
        start = end + 1 if draft.text.startswith(" ", end) else end
        rest = draft.text[start:]
        if not rest:
            return ""
        if rest == ";":
            draft.note(NoteCode.UNWRAPPED, "the position was read without the punctuation after it")
            return ""
        for match in _ANOTHER_BOARD.finditer(draft.text, start):
            if match["board"]:
                raise draft.second_position(*match.span())
        is_epd = _OPERATION.match(rest) or (";" in rest and (rest[0].isalpha() or rest[0] == ";"))
        if (self._moves and rest[0] == ";") or not is_epd:
            raise draft.stray_text(start)
        return draft.text[end:]
