"""FEEN that is valid but for its spelling."""

import re
from collections import Counter

from feen._errors import ErrorCode, FeenError
from feen._formats.draft import Draft
from feen._formats.results import Note, NoteCode
from feen._notation.check import bounded_count
from feen._notation.codec import digits_end, encode_hand, piece_at
from feen._notation.fault import not_a_piece
from feen._position import Position, parse
from feen._tokens import Epin

_LEADING_ZEROS = re.compile(r"(?<![0-9])0++(?=[1-9])")
_STYLE_TURN = re.compile(r"[A-Za-z]/[A-Za-z]")


def recognises(draft: Draft) -> bool:
    board, *others = draft.text.split(" ", 3)
    if others and others[0] in ("w", "b", "r"):
        return False
    return "^" in board or any("/" in field for field in others[:2])


def read(draft: Draft) -> Position:
    if draft.replace(_LEADING_ZEROS, lambda _: ""):
        draft.note(NoteCode.COUNTS_REPAIRED, "zeros in front of counts were removed")
    fields = draft.text.split(" ")
    start = len(fields[0]) + 1
    if len(fields) == 2 and _STYLE_TURN.fullmatch(fields[1]):
        draft.edit([(start, start, "/ ")])
        draft.note_missing_hands()
    elif len(fields) > 5 and _STYLE_TURN.fullmatch(fields[2]) and _STYLE_TURN.fullmatch(fields[5]):
        raise draft.second_position(len(" ".join(fields[:3])) + 1)
    elif len(fields) == 3 and fields[1].count("/") == 1:
        first, second = fields[1].split("/")
        hands = f"{_sorted_hand(draft, start, first)}/{_sorted_hand(draft, start + len(first) + 1, second)}"
        if hands != fields[1]:
            draft.edit([(start, start + len(fields[1]), hands)])
            draft.note(NoteCode.HANDS_REORDERED, "the hands were counted up and put in order")
    try:
        return parse(draft.text)
    except FeenError as error:
        raise draft.refusal(error.code, error.message, error.offset or 0, error.end) from None


def _sorted_hand(draft: Draft, at: int, hand: str) -> str:
    text, stop = draft.text, at + len(hand)
    counts: Counter[Epin] = Counter()
    while at < stop:
        start = digits_end(text, at)
        piece = piece_at(text, start)
        if text.startswith("0", at):
            raise draft.refusal(ErrorCode.INVALID_HAND_COUNT, "a count in a hand cannot be zero", at, start)
        if piece is None:
            message = (
                "this count has no piece after it" if start == stop else not_a_piece(text, start).message
            )
            raise draft.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, at, min(start + 1, stop))
        counts[piece] += bounded_count(text[at:start])
        at = start + len(str(piece))
    return encode_hand(counts)


def write(position: Position, notes: list[Note]) -> str:
    return str(position)
