"""The notes of one step of a reading. Each step, and each attempt at one, makes its own."""

from typing import Literal, NamedTuple

from feen._record.notes import Note, NoteCode

# Whom a note concerns: those who keep only the position, those who keep the record, or both.
Audience = Literal["position", "record", "both"]
COMMENTS_LEFT_OUT = Note(NoteCode.EXTRAS_DROPPED, "the comments were left out")


class Noted(NamedTuple):
    note: Note
    audience: Audience = "both"
    # Whether it is about something that the text claimed, and that could not be so.
    is_untrue: bool = False
    # Whether it says that one position stands for a game, so that a conversion can add how to keep it all.
    is_about_moves: bool = False


class Notes(list[Noted]):
    def add(self, code: NoteCode, message: str, audience: Audience = "both") -> None:
        self.append(Noted(Note(code, message), audience))

    def add_untrue(self, code: NoteCode, message: str) -> None:
        self.append(Noted(Note(code, message), is_untrue=True))

    def add_about_moves(self, code: NoteCode, message: str) -> None:
        self.append(Noted(Note(code, message), is_about_moves=True))

    def add_missing_turn(self, assumed: str) -> None:
        self.add(NoteCode.FIELDS_ASSUMED, f'the side to move is missing; "{assumed}" was assumed')

    def add_missing_hands(self) -> None:
        self.add(NoteCode.FIELDS_ASSUMED, "the hands are missing; both were taken to be empty")

    def of(self, audience: Audience) -> list[Note]:
        """Each once."""
        return [
            each.note
            for each in (dict.fromkeys(self) if len(self) > 1 else self)
            if each.audience in (audience, "both")
        ]
