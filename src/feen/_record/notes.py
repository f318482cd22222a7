"""A note says what was repaired, assumed or not kept."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from feen._excerpt import quote
from feen._loading import regex

_LONGEST_NAMES = 1000
_ENDS_IN_TAGS = regex(r'([^"]*\btags?\b[^"]*)"(.*)"')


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


def quote_tags(names: Iterable[str]) -> str:
    """For the end of a note whose words, before it, have "tag" or "tags"."""
    return quote(", ".join(names), _LONGEST_NAMES)


class LaterTags:
    """Of many entries' notes only the first of each kind is given. This names the tags that those miss."""

    def __init__(self) -> None:
        self._last: dict[NoteCode, str] = {}
        self._named: set[tuple[str, str]] = set()
        self._missed: dict[str, tuple[int, NoteCode, str, list[str]]] = {}

    def add(self, note: Note, place: int, *, is_given: bool) -> None:
        if self._last.get(note.code) == note.message or len(self._named) > _LONGEST_NAMES:
            return
        self._last[note.code] = note.message
        if not (match := _ENDS_IN_TAGS.fullmatch(note.message)):
            return
        kind = match[1].replace("tags", "tag")
        for name in match[2].split(", "):
            if not (is_given or (kind, name) in self._named):
                self._missed.setdefault(kind, (place, note.code, match[1], []))[3].append(name)
            self._named.add((kind, name))

    def notes(self) -> list[tuple[int, Note]]:
        """Each with the place of the first entry that it is about."""
        return [
            (place, Note(code, words + quote_tags(names)))
            for place, code, words, names in self._missed.values()
        ]
