"""One state of the editor."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from feen._editor.state.listing import Item, Listing
from feen._editor.state.reading import tree_of
from feen._editor.state.tree import Tree
from feen._editor.state.tree_edits import starting_at
from feen._errors import FeenError
from feen._formats.notes import Notes
from feen._formats.reading import checked_request, has_moves, read_positions
from feen._formats.registry import own_format
from feen._games.game import CUSTOM, Game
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
    # The text's moves and comments, if it has any, and the ply of its position.
    moves: tuple[Tree, int] | None = None

    @classmethod
    def on(cls, text: str, game: Game | None = None) -> "Verdict":
        try:
            request = checked_request(text, game=game)
            read = read_positions(request)
        except FeenError as error:
            return cls(error)
        moves = tree_of(request, read.records[-1]) if has_moves(request, read) else None
        if moves and moves[0].is_bare:
            moves = None
        notes = Notes(each for each in read.notes if not (moves and each.is_about_moves)).of("record")
        return cls(read.records[-1], read.format, tuple(notes), read.hints.named_by != "caller", moves)


@dataclass(frozen=True)
class OwnText:
    """A record in its game's own notation, and what that leaves out or why it cannot hold it."""

    label: str
    text: str
    notes: list[str]


@dataclass(frozen=True)
class Step:
    # The last good entry.
    tree: Tree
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

    # The rows of the position that the entry stands for, and of that on the board. Only Play parts them.
    ply: int = 0
    at: int = 0

    @classmethod
    def of(cls, record: Record, document_id: int = 0) -> "Step":
        tree = Tree(record)
        return cls(tree, item=Item(tree), document_id=document_id)

    @cached_property
    def record(self) -> Record:
        """The position on the board."""
        return self.tree.record_at(self.at)

    def showing(self, at: int) -> "Step":
        return self if at == self.at else replace(self, at=at, typed=None)

    def with_tree(self, tree: Tree, at: int, ply: int | None = None) -> "Step":
        ply = min(self.ply if ply is None else ply, tree.main_length)
        position, arrows = tree.start.position, self.item.arrows
        names = set(map(position.square_name, range(position.square_count))) if arrows else set()
        item = replace(
            self.item, tree=tree, ply=ply, arrows=tuple(each for each in arrows if names >= set(each))
        )
        return replace(self, tree=tree, typed=None, item=item, ply=ply, at=at if tree.can_show(at) else ply)

    def with_record(self, record: Record) -> "Step":
        """An edited position becomes the start. Its tags are the whole entry's, and can change anywhere."""
        if self.at and with_tags(record, ()) == with_tags(self.record, ()):
            return self.with_tree(
                replace(self.tree, start=with_tags(self.tree.start, record._extras.tags)), self.at
            )
        cut = replace(self.item, cut=self.item.cut + self.tree.plies[self.at])
        return replace(self, item=cut).with_tree(starting_at(self.tree, self.at).with_start(record), 0, 0)

    def begun_anew(self, record: Record) -> "Step":
        """In a list, this only replaces the current position."""
        if self.listing is None:
            return Step.of(record, self.document_id + 1)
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
        bare, (format, label) = with_tags(self.record, ()), own_format(self.record)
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
