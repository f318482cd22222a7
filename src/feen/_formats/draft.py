"""Text that is being cleaned up, and can still say where each part of it came from."""

import re
from collections.abc import Callable
from typing import Literal

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._games.extras import Tag
from feen._games.game import Game
from feen._record import Record
from feen._record.editing import unusual_squares, with_true_marks
from feen._record.notes import Note, NoteCode
from feen._wording import plural

# A span, and the text that takes its place.
Edit = tuple[int, int, str]
# Which position of a game is wanted: a number of moves from its start, or "last". Files can give "all".
Ply = int | Literal["last", "all"]
# Whom a note concerns: those who keep only the position, those who keep the record, or both.
Audience = Literal["position", "record", "both"]

_UTF8 = re.compile(r"[\xc2-\xf4][\x80-\xbf]{1,3}")


class Draft:
    """One reading in progress: its text, what is known about it, and the notes so far."""

    # Whether to take only what `from_fen` and its kin have always taken, in their one game.
    strict = False
    ply: Ply | None = None
    # The format's name, once it is known.
    format = ""
    format_was_given = False
    # The game, if the caller or the text names it. "custom" and "mixed" wait for the board.
    game: Game | str | None = None
    # A field, of a link or of a PGN, can only be a game's name. A label may be something else.
    game_named_by: Literal["caller", "field", "label"] = "caller"
    # The format that a label or a link hints at, and whether it rules out that format's variants.
    named_format: str | None = None
    usual_game_only = False
    # After a refusal, the game in which the text might be read.
    likely_game = ""
    # Whether the counters only count the text's own moves, so that a position without them lacks nothing.
    counters_are_counted = False
    # Whether the text is known to be just what its format's writer would give.
    is_as_written = False
    # Tags that came from around the position.
    tags: tuple[Tag, ...] = ()
    # What follows the position in the editor's own link.
    link_parameters: dict[str, str] | None = None

    def __init__(self, given: str | bytes) -> None:
        self.given = given
        self._rounds: list[list[Edit]] = []
        self._untrue: list[Note] = []
        # With a ply of "all", the record before each move.
        self.earlier: list[Record] = []
        self.noted: list[tuple[Note, Audience]] = []
        self.text = given.decode("latin-1") if isinstance(given, bytes) else given

    def note(self, code: NoteCode, message: str, audience: Audience = "both") -> None:
        entry = Note(code, message), audience
        if entry not in self.noted:
            self.noted.append(entry)

    def note_untrue(self, code: NoteCode, message: str) -> None:
        """Note the loss of something that the text claimed, and that could not be so."""
        self.note(code, message)
        self._untrue.append(Note(code, message))

    def untrue_claims(self, record: Record) -> list[Note]:
        """`record` is what was read. In FEEN the claims are the signs, which reading leaves as they are."""
        claims = [note for note, _ in self.noted if note in self._untrue]
        if self.format == "feen":
            position = record.position
            for square in unusual_squares(record.game, position):
                true = with_true_marks(record.game, position)[square]
                claim = f"{position[square]} on {position.square_name(square)}"
                claims.append(
                    Note(NoteCode.MARKS_CHANGED, f"{claim} cannot be so; in this position it is {true}")
                )
        return claims

    def notes_for(self, audience: Audience) -> list[Note]:
        return [note for note, concerned in self.noted if concerned in (audience, "both")]

    def plies_to_play(self, length: int) -> int:
        """How many of a list's moves lead to the position that is wanted."""
        if not isinstance(self.ply, int):
            return length
        if self.ply > length:
            message = f"there is no ply {self.ply:,}: this has only {plural(length, 'move')}"
            raise self.refusal(ErrorCode.INVALID_MOVE, message)
        return self.ply

    def take_notes_of(self, inner: "Draft") -> None:
        """`inner` read a part of this text."""
        self.noted += inner.noted
        self._untrue += inner._untrue

    def note_missing_turn(self, assumed: str) -> None:
        self.note(NoteCode.FIELDS_ASSUMED, f'the side to move is missing; "{assumed}" was assumed')

    def note_missing_hands(self) -> None:
        self.note(NoteCode.FIELDS_ASSUMED, "the hands are missing; both were taken to be empty")

    def decode(self) -> None:
        """Bytes were taken a character to a byte. Make characters of their UTF-8."""
        if isinstance(self.given, bytes):
            self.replace(_UTF8, lambda run: run.encode("latin-1").decode("utf-8", "replace"))

    def edit(self, edits: list[Edit]) -> None:
        """Apply edits, which are in order and do not overlap."""
        parts, at = [], 0
        for start, end, new in edits:
            parts += [self.text[at:start], new]
            at = end
        self.text = "".join(parts) + self.text[at:]
        self._rounds.append(edits)

    def keep(self, start: int, end: int) -> None:
        self.edit([(0, start, ""), (end, len(self.text), "")])

    def replace(
        self, pattern: re.Pattern[str], change: Callable[[str], str], spared: range = range(0)
    ) -> bool:
        """Change every match that does not start in `spared`. Returns whether the text changed."""
        matches = (match for match in pattern.finditer(self.text) if match.start() not in spared)
        edits = [(*match.span(), new) for match in matches if (new := change(match[0])) != match[0]]
        if edits:
            self.edit(edits)
        return bool(edits)

    def refusal(self, code: ErrorCode, message: str, start: int = 0, end: int | None = None) -> FeenError:
        """An error about a span of the text as it is now, pointing into the text as it was given."""
        end = len(self.text) if end is None else min(end, len(self.text))
        start = min(start, end)
        for edits in reversed(self._rounds):
            start, end = _before(edits, start, False), _before(edits, end, True)
            start = min(start, end)
        return FeenError(code, message, self.given, start, end)

    def stray_text(self, start: int, end: int | None = None) -> FeenError:
        message = f"{quote(self.text[start:end])} is not part of the position"
        return self.refusal(ErrorCode.INVALID_FIELD, message, start, end)

    def second_position(self, start: int, end: int | None = None) -> FeenError:
        message = "a second position starts here; give one at a time"
        return self.refusal(ErrorCode.AMBIGUOUS, message, start, end)


def _before(edits: list[Edit], offset: int, is_end: bool) -> int:
    """Where an offset was before the edits. One inside a replacement widens to take in all of it."""
    shift = 0
    # An end belongs with the character before it.
    character = offset - 1 if is_end else offset
    for start, end, new in edits:
        if character < start + shift:
            break
        if character < start + shift + len(new):
            return end if is_end else start
        shift += len(new) - (end - start)
    return offset - shift
