"""A start and its nodes, with the edits that `MoveTree` and the editor share. A node goes by its index."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

from feen._board.board import Board
from feen._board.endings import RESULTS
from feen._board.game import rules_of
from feen._board.move import Move
from feen._games.playing import spell
from feen._record.given_moves import read_moves
from feen._record.node_annotations import split_judgement, with_glyph
from feen._record.nodes import Node, Played, made, plies_of, replay, resolved_node
from feen._record.record import Record


class Stretch(NamedTuple):
    """Some nodes in a row, with what is known of each. None of it depends on where in a tree they stand."""

    nodes: Sequence[Node]
    depths: str
    boards: Sequence[Board | None]
    records: Sequence[Record | None]

    @classmethod
    def of(cls, nodes: Sequence[Node], plies: Iterable[int], boards: Sequence[Board] = ()) -> Self:
        unknown = [None] * len(nodes)
        return cls(nodes, "".join(map(chr, plies)), boards or unknown, unknown)


@dataclass(frozen=True)
class GameTree:
    """The root is node 0, and the main line's ply is also its index."""

    start: Record
    nodes: tuple[Node, ...] = (Node(),)
    # If the moves are only text: the format that they are written in.
    text_format: str = ""

    @classmethod
    def played(cls, start: Record, nodes: Sequence[Node], steps: Iterable[Played]) -> Self:
        """With each node's move as `steps` has it, and in the game's own spelling."""
        resolved = list(nodes)
        boards: list[Board | None] = [None] * len(nodes)
        for at, before, move, after, _ in steps:
            node = nodes[at]
            resolved[at] = resolved_node(node, move, "" if move is None else spell(before, move, after))
            # Writers need only the boards that moves are made on, and a Go board is large.
            if node.child_count:
                boards[at] = after
        tree = cls(start, tuple(resolved))
        vars(tree)["_boards"] = boards
        return tree

    # What an edit hands on to the changed tree, so that a run of edits works nothing out twice

    @cached_property
    def _depths(self) -> str:
        """Each node's ply as one character, since a text is very quick to search and to splice."""
        return "".join(map(chr, self.plies))

    @cached_property
    def _boards(self) -> list[Board | None]:
        """The position after each node that has been played, or asked for."""
        return [None] * len(self.nodes)

    @cached_property
    def _records(self) -> list[Record | None]:
        return [None] * len(self.nodes)

    # Shape. The lists are for code that visits every node, and the methods for code that asks about one.

    @cached_property
    def parents(self) -> list[int]:
        """The root is its own."""
        parents, waiting = [], [0]
        for index, node in enumerate(self.nodes):
            parents.append(waiting.pop())
            waiting += [index] * node.child_count
        return parents

    @cached_property
    def children(self) -> list[list[int]]:
        return children_from(self.parents)

    @cached_property
    def plies(self) -> list[int]:
        return plies_of(self.nodes)

    @cached_property
    def main_nodes(self) -> tuple[Node, ...]:
        """With the root, and any ending."""
        return self.nodes[: next(index for index, node in enumerate(self.nodes) if not node.child_count) + 1]

    @property
    def main_end(self) -> int:
        """The main line's last move, or the root."""
        depths = self._depths
        # Only in the main line is a node's ply as large as its index.
        last = bisect_left(range(len(depths)), True, key=lambda index: ord(depths[index]) < index) - 1
        return last - bool(self.nodes[last].ending)

    @property
    def is_bare(self) -> bool:
        """Whether it is only a position."""
        return self.nodes == GameTree.nodes

    @property
    def variation_count(self) -> int:
        return sum(node.child_count - 1 for node in self.nodes if node.child_count)

    def ply_of(self, index: int) -> int:
        return ord(self._depths[index])

    def parent_of(self, index: int) -> int:
        """For any node but the root."""
        if self.nodes[index - 1].child_count:
            return index - 1
        return self._depths.rindex(chr(self.ply_of(index) - 1), 0, index)

    def children_of(self, index: int) -> list[int]:
        count = self.nodes[index].child_count
        children = [index + 1] if count else []
        while len(children) < count:
            children.append(self._depths.index(self._depths[index + 1], children[-1] + 1))
        return children

    def end_of(self, index: int) -> int:
        """The index after the last node that descends from this one."""
        if not index:
            return len(self.nodes)
        depths, own = self._depths, self._depths[index]
        # Up to the next node of the same ply, all the deeper nodes come before all the others.
        limit = depths.find(own, index + 1)
        return bisect_left(depths, True, index + 1, len(depths) if limit < 0 else limit, key=own.__gt__)

    def branching_of(self, index: int) -> int:
        """The first move of the variation that a node is in, or 0 in the main line."""
        while index and self.nodes[index - 1].child_count:
            index -= 1
        return index

    def playable_children(self, index: int) -> list[int]:
        nodes = self.nodes
        return [at for at in self.children_of(index) if nodes[at].move is not None and not nodes[at].is_aside]

    # Positions

    def is_first(self, index: int) -> bool:
        """Whether the first side makes this move, or at an ending would make it."""
        return self.start._board.first_to_move == (self.ply_of(index) % 2 == 1)

    def number_of(self, ply: int) -> tuple[int, bool]:
        """As players count, and whether it is a pair's second. Shogi and Go number each move."""
        start, game = self.start, self.start.game
        if rules_of(game).numbers_each_move(game):
            return ply + (start.move_number or 1) - 1, False
        number, is_second = divmod(
            2 * (start.fullmove_number or 1) + ply - start.position.active_style.is_first, 2
        )
        return number, bool(is_second)

    def board_at(self, index: int) -> Board:
        boards = self._boards
        if board := boards[index]:
            return board
        path = self._path_from(boards, index)
        board, line = boards[path[0]] or self.start._board, [self.nodes[at] for at in path]
        for step in replay(board, line, lambda at, before, _: made(before, line[at].move)):
            boards[path[step.at]] = board = step.after
        return board

    def board_before(self, index: int) -> Board:
        return self.board_at(index and self.parent_of(index))

    def moves_to(self, index: int, root: int) -> Iterator[tuple[Move | None, Board]]:
        """Each move from `root` to here, with the board that it was made on, latest first."""
        nodes, boards = self.nodes, self._boards
        while index != root:
            move, index = nodes[index].move, self.parent_of(index)
            yield move, boards[index] or self.board_at(index)

    def record_at(self, index: int) -> Record:
        records, record = self._records, self.start
        if index and not record._is_plain:
            record._playable()  # Finds out whether it is.
        # A plain record passes on only its tags, so the records on the way are not needed.
        path = [0, index] if index and record._is_plain else self._path_from(records, index)
        record = records[path[0]] or record
        for at in path[1:]:
            record = records[at] = records[at] or record._after(
                self.nodes[at].move or Move(), self.board_at(at)
            )
        return record

    def drop_boards(self) -> None:
        """To save memory. They are played again if they are needed."""
        # Another thread may be using the old ones.
        vars(self).pop("_boards", None)

    def _path_from(self, known: Sequence[object], index: int) -> list[int]:
        """Down to this node, from the nearest known one or the root."""
        path = [index]
        while path[-1] and known[path[-1]] is None:
            path.append(self.parent_of(path[-1]))
        return path[::-1]

    # Edits

    def with_record(self, start: Record) -> Self:
        """For a start with the same board, such as one with other tags."""
        tree = replace(self, start=start)
        vars(tree)["_boards"] = self._boards.copy()
        if "_depths" in vars(self):
            vars(tree)["_depths"] = self._depths
        return tree

    def part(self, index: int, root: Node, start: Record) -> Self:
        """All that follows this node, whose position is `start`, under another root."""
        end = self.end_of(index)
        tree = replace(self, start=start, nodes=(root, *self.nodes[index + 1 : end]))
        vars(tree)["_boards"] = self._boards[index:end]
        return tree

    def with_node(self, index: int, node: Node) -> Self:
        """For a change of its annotations."""
        nodes = list(self.nodes)
        nodes[index] = node
        tree = replace(self, nodes=tuple(nodes))
        vars(tree).update(_depths=self._depths, _boards=self._boards, _records=self._records)
        return tree

    def with_line(self, index: int, moves: Sequence[tuple[Move, Board]]) -> tuple[Self, int]:
        """With a line from this node, and the index of its end. Each move comes with the board after it.

        Those that the tree has are followed. A new one is the last variation, unless no other move can be
        played there, as before a PGN's result. After a closing word such as 投了 it is only analysis.
        """
        for count, (move, _) in enumerate(moves):
            rivals = self.playable_children(index)
            if same := [at for at in rivals if self.nodes[at].move == move]:
                index = same[0]
                continue
            siblings = [at for at in self.children_of(index) if self._keeps_its_place(at)]
            place, before, added = (
                self.end_of(siblings[-1])
                if rivals or (siblings and self.nodes[siblings[0]].ending)
                else index + 1,
                self.board_at(index),
                [],
            )
            for new, after in moves[count:]:
                added.append(Node(new, 1, spell(before, new, after)))
                before = after
            added[-1] = added[-1]._replace(child_count=0)
            ply, boards = self.ply_of(index) + 1, [after for _, after in moves[count:]]
            line = Stretch.of(added, range(ply, ply + len(added)), boards)
            return self._with_child(index, place, line), place + len(added) - 1
        return self, index

    def _keeps_its_place(self, index: int) -> bool:
        """A move does, and a closing word that decides the game. A result or a pause gives way."""
        if not (ending := self.nodes[index].ending):
            return True
        return ending not in RESULTS and rules_of(self.start.game).result_of(ending, True) != "*"

    def with_moves(self, index: int, texts: Sequence[str], notation: str | None) -> tuple[Self, int]:
        """The same for a person's moves, each of which may end in a sign such as `!`."""
        written = [split_judgement(text) if isinstance(text, str) else (text, None) for text in texts]
        board, previous = self.board_at(index), self.nodes[index].move
        moves = list(read_moves(board, [text for text, _ in written], notation, previous))
        tree, end = self.with_line(index, moves)
        at = end
        for _, glyph in reversed(written):
            if glyph and glyph not in tree.nodes[at].glyphs:
                tree = tree.with_node(at, with_glyph(tree.nodes[at], glyph))
            at = tree.parent_of(at)
        return tree, end

    def with_ending(self, index: int, ending: str) -> Self:
        """A result or a closing word, after any moves from this node."""
        line = Stretch.of([Node(ending=ending)], [self.ply_of(index) + 1])
        return self._with_child(index, self.end_of(index), line)

    def without_line(self, index: int) -> Self:
        """Without this move, and all that follows it."""
        tree = self._with_more_children(self.parent_of(index), -1)
        return tree.made_of([tree.stretch(0, index), tree.stretch(self.end_of(index))])

    def promoted(self, index: int) -> tuple[Self, int]:
        """The node's variation takes the place of the line that it branches from. With its new index."""
        if not (start := self.branching_of(index)):
            return self, index
        first, end = self.parent_of(start) + 1, self.end_of(start)
        spans = (0, first), (start, end), (first, start), (end, None)
        return self.made_of(self.stretch(*span) for span in spans), index - start + first

    def stretch(self, start: int, end: int | None = None) -> Stretch:
        span = slice(start, end)
        return Stretch(self.nodes[span], self._depths[span], self._boards[span], self._records[span])

    def made_of(self, stretches: Iterable[Stretch]) -> Self:
        """With these nodes in place of its own."""
        nodes: list[Node] = []
        depths: list[str] = []
        boards: list[Board | None] = []
        records: list[Record | None] = []
        for stretch in stretches:
            nodes += stretch.nodes
            depths.append(stretch.depths)
            boards += stretch.boards
            records += stretch.records
        tree = replace(self, nodes=tuple(nodes))
        vars(tree).update(_depths="".join(depths), _boards=boards, _records=records)
        return tree

    def _with_child(self, parent: int, place: int, line: Stretch) -> Self:
        tree = self._with_more_children(parent, 1)
        return tree.made_of([tree.stretch(0, place), line, tree.stretch(place)])

    def _with_more_children(self, index: int, count: int) -> Self:
        node = self.nodes[index]
        return self.with_node(index, node._replace(child_count=node.child_count + count))


def children_from(parents: Sequence[int]) -> list[list[int]]:
    """For each node, the indexes of its children."""
    children: list[list[int]] = [[] for _ in parents]
    for index in range(1, len(parents)):
        children[parents[index]].append(index)
    return children
