"""Walking the space-separated fields of FEN and its relatives."""

import re
from collections.abc import Callable
from itertools import accumulate

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.draft import Draft
from feen._formats.moves import IllegalMoveError
from feen._formats.results import NoteCode

_ANOTHER_BOARD = re.compile(r"\"[^\"]*+\"|(?P<board>(?<![^ ;])(?:[^ /;\"]*+/){7}[^ ;]*+)")
# EPD operations end in a semicolon. People often lose it when there is only one of these common ones.
_OPERATION = re.compile(r"(?:bm|am|id|c[0-9]|ce|dm|pv|acd|hmvc|fmvn) ")


class Fields:
    __slots__ = ("_moves", "_taken", "_words", "draft")

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        words = draft.text.partition(";")[0].split(" ")
        own = words.index("moves") if "moves" in words else len(words)
        # An empty word marks the end of the position's own fields.
        self._words, self._moves = [*words[:own], ""], words[own:]
        self._taken = 0

    def peek(self) -> str:
        """The next field, or "" when the position's own fields are over."""
        return self._words[self._taken]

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
            self.draft.note(NoteCode.FIELDS_ASSUMED, f'the side to move is missing; "{first[0]}" was assumed')
        elif len(turn) > 1 or turn not in first + second:
            raise self.refusal(f"the side to move is {rule}, not {quote(turn)}")
        return turn in first

    def drop_counters(self, *defaults: str) -> None:
        """Skip move counters, with a note if writing would not bring them back."""
        start = self._taken
        for word in self._words[start : start + len(defaults)]:
            if not (word.isdigit() and word.isascii()):
                break
            self._taken += 1
        given = tuple(self._words[start : self._taken])
        if given != defaults[: len(given)]:
            message = f"FEEN has no move counters, so {quote(' '.join(given))} was left out"
            self.draft.note(NoteCode.COUNTERS_DROPPED, message)

    def take_moves(self) -> list[tuple[int, str]]:
        """Each move of a `moves` list, with its offset."""
        if not self._moves or self.peek():
            return []
        starts = accumulate((len(word) + 1 for word in self._moves), initial=self._end() + 1)
        moves = [(start, word) for start, word in zip(starts, self._moves, strict=False) if word][1:]
        self._words[self._taken :] = [*self._moves, ""]
        self._taken += len(self._moves)
        if moves:
            self.draft.note(NoteCode.MOVES_PLAYED, "the moves were played, without judging their legality")
        return moves

    def play(
        self, moves: list[tuple[int, str]], first_to_move: bool, play: Callable[[str, bool], None]
    ) -> bool:
        """Play each move for its side. Returns whether the first side is to move afterwards."""
        for number, (start, move) in enumerate(moves, 1):
            try:
                play(move, first_to_move)
            except IllegalMoveError as reason:
                message = f"move {number}, {quote(move)}, {reason}"
                raise self.draft.refusal(ErrorCode.INVALID_MOVE, message, start, start + len(move)) from None
            first_to_move = not first_to_move
        return first_to_move

    def finish(self) -> None:
        """Drop EPD operations with a note, and refuse anything else that is left."""
        draft = self.draft
        start = self._end()
        start += draft.text.startswith(" ", start)
        rest = draft.text[start:]
        if not rest:
            return
        if rest == ";":
            draft.note(NoteCode.UNWRAPPED, "the position was read without the punctuation after it")
            return
        for match in _ANOTHER_BOARD.finditer(draft.text, start):
            if match["board"]:
                raise draft.second_position(*match.span())
        is_epd = _OPERATION.match(rest) or (";" in rest and (rest[0].isalpha() or rest[0] == ";"))
        if (self._moves and rest[0] == ";") or not is_epd:
            raise draft.stray_text(start)
        draft.note(NoteCode.EXTRAS_DROPPED, f"EPD operations were left out: {quote(rest, 40)}")
