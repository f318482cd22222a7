"""One state of the editor."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from feen._editor.state.listing import Item, Listing
from feen._errors import FeenError
from feen._formats.fen.dialects import FAIRY, SFEN, own_dialect
from feen._formats.reading import checked_request, read_positions
from feen._formats.registry import FORMATS
from feen._games.game import CUSTOM, Game, rules_of
from feen._record import Record, with_tags
from feen._record.notes import Note

# The box for FEEN, and the box for the game's own notation.
Box = Literal["feen", "own"]
_AS_IT_IS = Item()


@dataclass(frozen=True)
class Verdict:
    """What became of a text."""

    outcome: Record | FeenError
    format: str = ""
    notes: tuple[Note, ...] = ()
    # Whether a label or a link in the text named a game.
    names_game: bool = False

    @classmethod
    def on(cls, text: str, game: Game | None = None) -> "Verdict":
        try:
            read = read_positions(checked_request(text, game=game))
        except FeenError as error:
            return cls(error)
        return cls(
            read.records[-1], read.format, tuple(read.notes.of("record")), read.hints.named_by != "caller"
        )


@dataclass(frozen=True)
class OwnText:
    """A record in its game's own notation, and what that leaves out or why it cannot hold it."""

    label: str
    text: str
    notes: list[str]


@dataclass(frozen=True)
class Step:
    # The last good record.
    record: Record
    # What one box holds, if it is not what the record gives.
    typed: str | None = None
    box: Box = "feen"
    # Whether the typed text is a correction of the record's, and so keeps its game, counters and tags.
    corrects: bool = True
    item: Item = _AS_IT_IS
    # The list is brought up to date with `item` only when another is chosen.
    listing: Listing | None = None
    index: int = 0
    # Counts the times that the person began something new.
    document_id: int = 0

    def with_record(self, record: Record) -> "Step":
        names = (
            set(map(record.position.square_name, range(record.position.square_count)))
            if self.item.arrows
            else ()
        )
        arrows = tuple(arrow for arrow in self.item.arrows if all(end in names for end in arrow))
        return replace(self, record=record, typed=None, item=replace(self.item, record=record, arrows=arrows))

    def begun_anew(self, record: Record) -> "Step":
        """In a list, this only replaces the current position."""
        if self.listing is None:
            return Step(record, item=Item(record), document_id=self.document_id + 1)
        return replace(self, item=replace(self.item, arrows=())).with_record(record)

    def text_in(self, box: Box) -> str:
        """While one box is wrong the other is empty, so that nobody takes it for this position."""
        if self.typed is not None and box == self.box:
            return self.typed
        if self.error:
            return ""
        return str(self.record) if box == "feen" else self.own.text

    @cached_property
    def own(self) -> OwnText:
        record, dialect = self.record, own_dialect(self.record.game)
        label = "SFEN" if dialect is SFEN else "FEN"
        bare = with_tags(record, ())
        format = FORMATS[dialect.name]
        if record.position.shape != record.game.shape:
            format, label = FORMATS[FAIRY.name], "FEN"
        elif name := rules_of(record.game).line_format:
            format, label = FORMATS[name], FORMATS[name].title
        notes: list[Note] = []
        try:
            text = format.write(bare, notes)
        except FeenError as error:
            return OwnText(label, "", [error.message])
        return OwnText(label, text, [note.message for note in notes])

    @cached_property
    def verdict(self) -> Verdict | None:
        if self.typed is None:
            return None
        return verdict_on(self.typed, self.record.game if self.corrects and self.box == "own" else None)

    @property
    def error(self) -> FeenError | None:
        return self.verdict.outcome if self.verdict and isinstance(self.verdict.outcome, FeenError) else None


def verdict_on(text: str, likely: Game | None) -> Verdict:
    """FEN seldom names its game, so a correction is read as the game that it was in, if it can be."""
    if likely is None:
        return Verdict.on(text)
    named = Verdict.on(text, likely)
    if isinstance(named.outcome, Record):
        return named
    detected = Verdict.on(text)
    fits_another = isinstance(detected.outcome, Record) or detected.outcome._likely_game not in ("", CUSTOM)
    return detected if fits_another else named
