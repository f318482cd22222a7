"""A note says what was repaired, assumed or not kept."""

from dataclasses import dataclass
from enum import StrEnum


class NoteCode(StrEnum):
    """What kind of thing was repaired, assumed or not kept. Values are stable.

    >>> feen.convert("k7/8/1K6/8/8/8/8/7R w - - 4 17", "feen").notes[0].code
    <NoteCode.COUNTERS_DROPPED: 'CountersDropped'>
    """

    __module__ = "feen"

    CHARACTERS_REPLACED = "CharactersReplaced"
    SPACING_FIXED = "SpacingFixed"
    UNWRAPPED = "Unwrapped"
    COUNTS_REPAIRED = "CountsRepaired"
    HANDS_REORDERED = "HandsReordered"
    FIELDS_ASSUMED = "FieldsAssumed"
    GAME_ASSUMED = "GameAssumed"
    MOVES_PLAYED = "MovesPlayed"
    COUNTERS_DROPPED = "CountersDropped"
    EXTRAS_DROPPED = "ExtrasDropped"
    PROMOTION_MARKS_DROPPED = "PromotionMarksDropped"
    CASTLING_DROPPED = "CastlingDropped"
    EN_PASSANT_DROPPED = "EnPassantDropped"
    STYLES_DROPPED = "StylesDropped"
    MARKS_CHANGED = "MarksChanged"
    HAND_PIECES_DROPPED = "HandPiecesDropped"


@dataclass(frozen=True)
class Note:
    """One thing that a conversion repaired, assumed or could not keep: its `code`, and a `message` in words.

    >>> feen.read("k7/8/1K6/8/8/8/8/7R").notes[0].code.value
    'FieldsAssumed'
    """

    __module__ = "feen"

    code: NoteCode
    message: str

    def __str__(self) -> str:
        return self.message
