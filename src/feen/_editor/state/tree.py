"""An entry's start and its moves. Those that an edit of the start makes illegal are set aside."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from feen._games.board import Board
from feen._games.game import rules_of
from feen._games.move_notations import read_move
from feen._games.movement.move import IllegalMoveError, Move
from feen._games.playing import (
    all_moves,
    is_legal,
    is_sensible,
    notations_to_read,
    play,
    read_forgivingly,
    spell,
    why_unplayable,
)
from feen._record import Record, setup_of
from feen._record.nodes import Node, children_of, plies_of
from feen._record.tree import MoveTree, make_tree
from feen._record.tree_storing import stored_move


class Row(NamedTuple):
    """A row that is set aside keeps its node as it was when it was last played."""

    node: Node
    # The move as a stored tree has it, which does not depend on the start. While another piece makes
    # the move that was written, this is still the first one's, so that it can come back.
    code: str = ""
    is_aside: bool = False
    # Whether it was illegal from the first, and played all the same, as real records need.
    is_forgiven: bool = False


@dataclass(frozen=True)
class Tree:
    """The rows are in the order of a MoveTree's nodes, so the main line's ply is also its row."""

    start: Record
    rows: tuple[Row, ...] = (Row(Node()),)
    # Where feen does not know the moves: the format of their text, and the position that they came with.
    text_format: str = ""
    text_start: str = ""
    # The position at each row that has been asked for.
    states: dict[int, Record] = field(default_factory=dict, init=False, compare=False, repr=False)

    @classmethod
    def of(cls, tree: MoveTree) -> "Tree":
        start, nodes, text_format = tree._contents()
        rows = tuple(Row(node, stored_move(start.game, node)) for node in nodes)
        return cls(start, rows, text_format, text_format and str(start))

    @cached_property
    def nodes(self) -> list[Node]:
        return [row.node for row in self.rows]

    @cached_property
    def children(self) -> list[list[int]]:
        return children_of(self.nodes)

    @cached_property
    def parents(self) -> dict[int, int]:
        return {child: parent for parent, children in enumerate(self.children) for child in children}

    @cached_property
    def plies(self) -> list[int]:
        return plies_of(self.nodes)

    @cached_property
    def aside_count(self) -> int:
        return sum(row.is_aside and not row.node.ending for row in self.rows)

    @cached_property
    def size(self) -> int:
        """About how many characters its moves take when they are stored."""
        return sum(4 + len(row.node.comment) // 2 for row in self.rows)

    @cached_property
    def main_length(self) -> int:
        """How many moves of the main line can be played."""
        length = 0
        while self.rows[length].node.child_count and self.can_show(length + 1):
            length += 1
        return length

    @property
    def is_bare(self) -> bool:
        return self.rows == Tree.rows

    def number_of(self, ply: int) -> tuple[int, bool]:
        """As players count, and whether it is a pair's second. Shogi and Go number each move."""
        start, game = self.start, self.start.game
        if game.notations and "san" not in game.notations and not rules_of(game).has_paths:
            return ply + (start.move_number or 1) - 1, False
        number, is_second = divmod(
            2 * (start.fullmove_number or 1) + ply - start.position.active_style.is_first, 2
        )
        return number, bool(is_second)

    def can_show(self, index: int) -> bool:
        if not 0 < index < len(self.rows):
            return index == 0
        return self.rows[index].node.move is not None and not self.rows[index].is_aside

    def record_at(self, index: int) -> Record:
        path = []
        if not self.states:
            self.states[0] = self.start
        while index not in self.states:
            path.append(index)
            index = self.parents[index]
        for child in reversed(path):
            before, move = self.states[index], self.rows[child].node.move or Move()
            self.states[child] = before._after(move, play(before._board, move))
            index = child
        return self.states[index]

    def playable(self) -> MoveTree:
        """Without the moves that are set aside."""
        nodes = [
            row.node._replace(child_count=sum(not self.rows[child].is_aside for child in children))
            for row, children in zip(self.rows, self.children, strict=True)
            if not row.is_aside
        ]
        return make_tree(self.start, nodes, self.text_format if len(nodes) > 1 else "")

    def with_start(self, start: Record, rows: Sequence[Row] | None = None) -> "Tree":
        """The moves that are not legal from there are set aside. `rows` take the place of its own."""

        def was_illegal(index: int) -> bool:
            row = self.rows[index]
            if row.is_aside or row.node.move is None:
                return row.is_forgiven
            return not is_legal(self.record_at(self.parents[index])._board, row.node.move)

        if rows is None:
            rows = self.rows
            if (start.game, start.position.shape) != (self.start.game, self.start.position.shape):
                rows = [row._replace(node=_on_board(row.node, start)) for row in rows]
        return replace(self, start=start, rows=tuple(rows)).tried(was_illegal)

    def tried(self, forgives: Callable[[int], bool]) -> "Tree":
        """With each move tried again. `forgives` says whether a row is played even if it is illegal."""
        if len(self.rows) == 1:
            return self
        if self.text_format:
            is_aside = str(self.start) != self.text_start
            return replace(
                self, rows=(self.rows[0], *(row._replace(is_aside=is_aside) for row in self.rows[1:]))
            )
        rows, start = [self.rows[0]], setup_of(self.start)
        waiting: list[Board | None] = [None if why_unplayable(start) else start] * rows[0].node.child_count
        for index, (node, code, _, _) in enumerate(self.rows[1:], 1):
            setup = waiting.pop()
            if node.ending:
                rows.append(Row(node, is_aside=setup is None))
                continue
            move = _legal_move(setup, node, code) if setup else None
            is_forgiven, stand_in = move is None and forgives(index), None
            if setup and is_forgiven:
                move = _forgiven_move(setup, node.move, code)
            elif setup and not move:
                move = stand_in = _move_as_written(setup, node)
            if setup and move:
                before, setup = setup, play(setup, move)
                node = node._replace(move=move, text=spell(before, move, setup))
                rows.append(Row(node, code if stand_in else stored_move(setup.game, node)))
            else:
                rows.append(Row(node, code, True, is_forgiven))
            waiting += [setup if move else None] * node.child_count
        return replace(self, rows=tuple(rows))


def _on_board(node: Node, start: Record) -> Node:
    """For another game or size, on which a move's squares have other numbers."""
    names = set(map(start.position.square_name, range(start.position.square_count))) if node.arrows else set()
    return node._replace(move=None, arrows=tuple(each for each in node.arrows if names >= set(each[:2])))


def _legal_move(setup: Board, node: Node, code: str) -> Move | None:
    known = node.move if stored_move(setup.game, node) == code else None
    if known and is_legal(setup, known):
        return known
    if known and known.is_pass and known != Move():
        # A pass may be spelt with a square, which another position spells differently.
        return next((move for move in all_moves(setup) if move.is_pass), None)
    try:
        return read_move(setup, code, notations_to_read(setup.game, None))
    except IllegalMoveError:
        return None


def _move_as_written(setup: Board, node: Node) -> Move | None:
    """`Rd1` is still legal when its rook has been shifted along the rank."""
    try:
        return (
            node.move
            if node.move and is_legal(setup, node.move)
            else read_move(setup, node.text, setup.game.notations[:1])
        )
    except IllegalMoveError:
        return None


def _forgiven_move(setup: Board, known: Move | None, code: str) -> Move | None:
    if known and is_sensible(setup, known):
        return known
    try:
        return read_forgivingly(setup, code, notations_to_read(setup.game, None), None)[0]
    except IllegalMoveError:
        return None
