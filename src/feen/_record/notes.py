"""A note says what was repaired, assumed or not kept."""

from dataclasses import dataclass
from enum import StrEnum


class NoteCode(StrEnum):
    """What kind of thing was repaired, assumed or not kept. Values are stable."""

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
    """One thing that a conversion repaired, assumed or could not keep."""

    __module__ = "feen"

    code: NoteCode
    message: str

    def __str__(self) -> str:
        return self.message
