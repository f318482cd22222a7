"""FEEN that is valid but for its spelling."""

import re
from collections import Counter

from feen._errors import ErrorCode, FeenError
from feen._formats.draft import Draft
from feen._formats.format import Format
from feen._games.game import Game
from feen._notation.check import bounded_count
from feen._notation.codec import digits_end, encode_hand, piece_at
from feen._notation.fault import not_a_piece
from feen._position import Position, parse
from feen._record import Record, as_record
from feen._record.checking import foreign_piece
from feen._record.notes import Note, NoteCode
from feen._tokens import Epin

_LEADING_ZEROS = re.compile(r"(?<![0-9])0++(?=[1-9])")
_STYLE_TURN = re.compile(r"[A-Za-z]/[A-Za-z]")
_STYLES = {
    "chess": "w",
    "shogi": "j",
    "ogi": "j",
    "xiangqi": "c",
    "xiongqi": "c",
    "makruk": "s",
    "janggi": "k",
}
_STYLE_NAME = "|".join([*_STYLES, *map(str.upper, _STYLES)])
_STYLE_NAMES = re.compile(rf"(?<= )(?:{_STYLE_NAME})/(?:{_STYLE_NAME})\Z")


def recognises(draft: Draft) -> bool:
    board, *others = draft.text.split(" ", 3)
    if others and others[0] in ("w", "b", "r"):
        return False
    return "^" in board or any("/" in field for field in others[:2])


def read(draft: Draft) -> Record:
    position = _read_position(draft)
    try:
        return as_record(position, draft.game)
    except FeenError as error:
        raise draft.refusal(error.code, error.message, *_span_of_misfit(draft, position)) from None


def _span_of_misfit(draft: Draft, position: Position) -> tuple[int, int]:
    """The piece that the named game lacks, or else the board."""
    if isinstance(draft.game, Game) and position.shape == draft.game.shape:
        piece = foreign_piece(draft.game, position)
        start = draft.text.index(piece.letter) if piece else 0
        return start, start + 1
    return 0, draft.text.index(" ")


def _read_position(draft: Draft) -> Position:
    if draft.replace(_STYLE_NAMES, _style_letters):
        draft.note(NoteCode.CHARACTERS_REPLACED, "the styles' names became their letters")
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


def _style_letters(names: str) -> str:
    return "/".join(_STYLES.get(name) or _STYLES[name.lower()].upper() for name in names.split("/"))


def write(record: Record, notes: list[Note]) -> str:
    return str(record.position)


FORMAT = Format("feen", "FEEN", recognises, read, write)
