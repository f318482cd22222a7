"""A start and its nodes, with the edits that `MoveTree` and the editor share. A node goes by its index."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from feen._board.board import Board
from feen._board.move import Move
from feen._games.playing import spell
from feen._record.nodes import Node, Played, made, plies_of, replay, resolved_node
from feen._record.record import Record


@dataclass(frozen=True)
class GameTree:
    """The root is node 0, and the main line's ply is also its index."""

    start: Record
    nodes: tuple[Node, ...] = (Node(),)
    # If the moves are only text: the format that they are written in.
    text_format: str = ""
    # The position after each node that has been played, or asked for.
    _boards: dict[int, Board] = field(default_factory=dict, init=False, compare=False, repr=False)
    _records: dict[int, Record] = field(default_factory=dict, init=False, compare=False, repr=False)

    @classmethod
    def played(cls, start: Record, nodes: Sequence[Node], steps: Iterable[Played]) -> Self:
        """With each node's move as `steps` has it, and in the game's own spelling."""
        resolved, boards = list(nodes), {}
        for at, before, move, after, _ in steps:
            node = nodes[at]
            resolved[at] = resolved_node(node, move, "" if move is None else spell(before, move, after))
            # Writers need only the boards that moves are made on, and a Go board is large.
            if node.child_count:
                boards[at] = after
        tree = cls(start, tuple(resolved))
        tree._boards.update(boards)
        return tree

    # Shape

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
    def is_bare(self) -> bool:
        """Whether it is only a position."""
        return self.nodes == GameTree.nodes

    @property
    def variation_count(self) -> int:
        return sum(node.child_count - 1 for node in self.nodes if node.child_count)

    def end_of(self, index: int) -> int:
        """The index after the last node that descends from this one."""
        while self.children[index]:
            index = self.children[index][-1]
        return index + 1

    def branching_of(self, index: int) -> int:
        """The first move of the variation that a node is in, or 0 in the main line."""
        while index and self.parents[index] == index - 1:
            index -= 1
        return index

    def playable_children(self, index: int) -> list[int]:
        nodes = self.nodes
        return [at for at in self.children[index] if nodes[at].move is not None and not nodes[at].is_aside]

    # Positions

    def is_first(self, index: int) -> bool:
        """Whether the first side makes this move, or at an ending would make it."""
        return self.start._board.first_to_move == (self.plies[index] % 2 == 1)

    def board_at(self, index: int) -> Board:
        boards = self._boards
        if index not in boards:
            if 0 not in boards:
                boards[0] = self.start._board
            path = self._path_from(boards, index)
            line = [self.nodes[at] for at in path]
            for step in replay(boards[path[0]], line, lambda at, board, _: made(board, line[at].move)):
                boards[path[step.at]] = step.after
        return boards[index]

    def board_before(self, index: int) -> Board:
        return self.board_at(self.parents[index])

    def record_at(self, index: int) -> Record:
        records = self._records
        records[0] = self.start
        for at in self._path_from(records, index)[1:]:
            records[at] = records[self.parents[at]]._after(self.nodes[at].move or Move(), self.board_at(at))
        return records[index]

    def drop_boards(self) -> None:
        """To save memory. They are played again if they are needed."""
        # Another thread may be using the old ones.
        object.__setattr__(self, "_boards", {})

    def _path_from(self, known: Container[int], index: int) -> list[int]:
        """Down to this node, from the nearest known one."""
        path = [index]
        while path[-1] not in known:
            path.append(self.parents[path[-1]])
        return path[::-1]

    # Edits

    def with_record(self, start: Record) -> Self:
        """For a start with the same board, such as one with other tags."""
        tree = replace(self, start=start)
        tree._boards.update(self._boards)
        return tree

    def part(self, index: int, root: Node, start: Record) -> Self:
        """All that follows this node, whose position is `start`, under another root."""
        boards, end = self._boards, self.end_of(index) if index else len(self.nodes)
        tree = replace(self, start=start, nodes=(root, *self.nodes[index + 1 : end]))
        tree._boards.update((at - index, boards[at]) for at in range(index, end) if at in boards)
        return tree

    def with_node(self, index: int, node: Node) -> Self:
        """For a change of its annotations."""
        return self._spliced(index, index + 1, [node], same_until=len(self.nodes))

    def with_line(self, index: int, moves: Sequence[tuple[Move, Board]]) -> tuple[Self, int]:
        """With a line from this node, and the index of its end. Each move comes with the board after it.

        Those that the tree has are followed. A new one is the last variation, unless no other move can be
        played there, as after a game's result.
        """
        for count, (move, _) in enumerate(moves):
            rivals = self.playable_children(index)
            if same := [at for at in rivals if self.nodes[at].move == move]:
                index = same[0]
                continue
            place, before, added = self.end_of(index) if rivals else index + 1, self.board_at(index), []
            for new, after in moves[count:]:
                added.append(Node(new, 1, spell(before, new, after)))
                before = after
            added[-1] = added[-1]._replace(child_count=0)
            tree = self._with_more_children(index, 1)._spliced(place, place, added, same_until=place)
            tree._boards.update(enumerate((after for _, after in moves[count:]), place))
            return tree, place + len(added) - 1
        return self, index

    def without_line(self, index: int) -> Self:
        """Without this move, and all that follows it."""
        tree = self._with_more_children(self.parents[index], -1)
        return tree._spliced(index, self.end_of(index), [], same_until=index)

    def promoted(self, index: int) -> tuple[Self, int]:
        """The node's variation takes the place of the line that it branches from. With its new index."""
        start = self.branching_of(index)
        first, end = self.parents[start] + 1, self.end_of(start)
        swapped = self.nodes[start:end] + self.nodes[first:start]
        return self._spliced(first, end, swapped, same_until=first), index - start + first

    def _with_more_children(self, index: int, count: int) -> Self:
        node = self.nodes[index]
        return self.with_node(index, node._replace(child_count=node.child_count + count))

    def _spliced(self, start: int, end: int, nodes: Sequence[Node], same_until: int) -> Self:
        """The positions of the nodes before `same_until` need not be worked out again."""
        tree = replace(self, nodes=(*self.nodes[:start], *nodes, *self.nodes[end:]))
        tree._boards.update(self._boards)
        tree._records.update(self._records)
        for moved in range(same_until, len(self.nodes)):
            tree._boards.pop(moved, None)
            tree._records.pop(moved, None)
        return tree


def children_from(parents: Sequence[int]) -> list[list[int]]:
    """For each node, the indexes of its children."""
    children: list[list[int]] = [[] for _ in parents]
    for index in range(1, len(parents)):
        children[parents[index]].append(index)
    return children
