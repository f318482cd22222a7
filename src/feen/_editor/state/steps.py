"""One state of the editor.

Typing and moving change this work. Pasting a whole position, opening, choosing a game, Clear and Start
position begin another, which in a list is a new entry. So does an edit of a game's later position.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property

from feen._board.game import Game, ini_of
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Box, Item, Listing, Typed
from feen._editor.state.opened import OpenedFile
from feen._editor.state.verdicts import Verdict, board_so_far, verdict_on
from feen._errors import FeenError
from feen._formats.registry import own_format
from feen._record import Record, with_tags
from feen._record.notes import Note

_AS_IT_IS = Item()


@dataclass(frozen=True)
class OwnText:
    """A record in its game's own notation, and what that leaves out or why it cannot hold it."""

    label: str
    text: str
    notes: list[str]


@dataclass(frozen=True, kw_only=True)
class UndoStep:
    # The last good entry.
    tree: Tree
    typed: Typed | None = None
    item: Item = _AS_IT_IS
    # The list is brought up to date with `item` only when another is chosen.
    listing: Listing | None = None
    index: int = 0
    # Which piece of work this is, as Recent has them. The history gives a new one its number.
    work: int | None = None
    # The rows of the position that the entry stands for in its list, and of the one on the board.
    ply: int = 0
    at: int = 0
    # While typing has changed a game's later position into a new entry: the step at that position.
    branched_from: "UndoStep | None" = field(default=None, compare=False)

    @classmethod
    def of(cls, tree: Tree, ply: int = 0) -> "UndoStep":
        """A new piece of work."""
        return cls(tree=tree, item=Item(tree, ply=ply), ply=ply, at=ply)

    @cached_property
    def record(self) -> Record:
        """The last good position."""
        return self.tree.record_at(self.at)

    @property
    def file(self) -> OpenedFile | None:
        return None if self.listing is None else self.listing.file

    @property
    def is_blank(self) -> bool:
        """Whether the entry is only a start or an empty board, of a game that can be had from the menu."""
        record, item = self.record, self.item
        if not self.tree.is_bare or item.arrows or item.caption or record.tags or ini_of(record.game):
            return False
        is_empty = not (record.position.piece_count or record.position.hand_piece_count)
        return is_empty or (record.position == record.game.start and (record.fullmove_number or 1) == 1)

    @property
    def is_only_the_start(self) -> bool:
        record, item = self.record, self.item
        return (
            self.tree.is_bare
            and record.position == record.game.start
            and not (item.arrows or item.caption or record.tags)
        )

    @property
    def is_mending(self) -> bool:
        """Whether the box has the text of an entry that could not be read."""
        return self.typed is not None and self.typed.origin == "file"

    def showing(self, at: int) -> "UndoStep":
        return self if at == self.at else replace(self, at=at, typed=self.typed if self.is_damaged else None)

    @property
    def is_damaged(self) -> bool:
        return self.is_mending and self.error is not None

    def with_tree(self, tree: Tree, at: int, ply: int | None = None) -> "UndoStep":
        ply = min(self.ply if ply is None else ply, tree.main_length)
        position, arrows = tree.start.position, self.item.arrows
        names = set(map(position.square_name, range(position.square_count))) if arrows else set()
        arrows = tuple(each for each in arrows if names >= set(each))
        item = replace(self.item, tree=tree, ply=ply, arrows=arrows)
        return replace(self, tree=tree, typed=None, item=item, ply=ply, at=at if tree.can_show(at) else ply)

    def with_record(self, record: Record) -> "UndoStep":
        """After an edit of the position on the board. Tags are the whole entry's, at any move."""
        if self.at and not self.is_damaged and with_tags(record, ()) == with_tags(self.record, ()):
            start = with_tags(self.tree.start, record._tags)
            return self.with_tree(self.tree.with_record(start), self.at)
        if self.at or self.is_damaged:
            step = self.branched()
            return step.with_record(with_tags(record, step.record._tags))
        return self.with_tree(self.tree.with_start(record), 0, 0)

    def branched(self) -> "UndoStep":
        """The position on the board as a new entry, so that the game which it is in stays whole."""
        arrows = self.item.arrows if self.at == self.ply else ()
        return self.with_entry(Item(self.tree.branched_off(self.at), ply=0, arrows=arrows))

    def with_entry(self, item: Item) -> "UndoStep":
        """At a new entry after this one."""
        assert item.tree
        listing, ply = self.whole_list().spliced(self.index + 1, 0, item), item.ply or 0
        return UndoStep(
            tree=item.tree, item=item, listing=listing, index=self.index + 1, work=self.work, ply=ply, at=ply
        )

    def another(self, tree: Tree, ply: int = 0) -> "UndoStep":
        """New work, or in a list a new entry. A blank one is no loss, and gives up its place."""
        if self.listing is None:
            return UndoStep.of(tree, ply)
        if self.is_blank and not self.is_mending and self.item.origin is None:
            return self.with_tree(tree, ply, ply)
        return self.with_entry(Item(tree, ply=ply))

    def whole_list(self) -> Listing:
        """The step's list with its current entry in it. A lone entry is a list of one."""
        item, typed = self.item, self.typed
        if typed and self.error and typed.text.strip() and not self._is_as_in_the_file(typed):
            item = replace(item, typed=typed)
        if self.listing is None:
            return Listing(None, (item,))
        if next(self.listing.items(self.index)) == item:
            return self.listing
        return self.listing.spliced(self.index, 1, item)

    def _is_as_in_the_file(self, typed: Typed) -> bool:
        file, origin = self.file, self.item.origin
        return bool(
            self.is_mending and file and origin is not None and typed.text == file.entries[origin].text
        )

    def text_in(self, box: Box) -> str:
        """While one box is wrong the other is empty, so that nobody takes it for this position."""
        if self.typed and box == self.typed.box:
            return self.typed.text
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
        if not (typed := self.typed):
            return None
        file, origin = self.file, self.item.origin
        if typed.origin == "file" and file and origin is not None:
            return file.verdict_on(origin, typed.text)
        game = self.game_before_typing()
        return verdict_on(typed.text, game, is_own_box=typed.box == "own")

    def game_before_typing(self) -> Game:
        before = self.typed and self.typed.before
        return (before.tree if before and before.tree else self.tree).start.game

    @property
    def error(self) -> FeenError | None:
        return self.verdict.outcome if self.verdict and isinstance(self.verdict.outcome, FeenError) else None

    @cached_property
    def unfinished(self) -> Record | None:
        """The board so far, while the text is being typed and could still come right."""
        if not (self.typed and self.typed.origin == "typed" and self.error):
            return None
        return board_so_far(self.typed.text, self.game_before_typing())
