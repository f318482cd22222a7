"""An entry's start and its moves. Those that an edit of the start makes illegal are set aside."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from feen._board.board import Board
from feen._board.move import IllegalMoveError, Move
from feen._games.playing import (
    all_moves,
    is_legal,
    is_sensible,
    notations_to_read,
    play_forgivingly,
    play_text,
    spell,
    why_unplayable,
)
from feen._record import Record, with_tags
from feen._record.game_tree import GameTree
from feen._record.labels import labels_on, with_labels
from feen._record.nodes import Made, Node, as_root, made, replay, resolved_node
from feen._record.tree_storing import stored_move


@dataclass(frozen=True)
class Tree(GameTree):
    """The library's tree and its edits, and what setting moves aside adds to them."""

    # Where feen does not know the moves: the position that they came with.
    text_start: str = ""

    @classmethod
    def of(cls, tree: GameTree) -> "Tree":
        return cls(tree.start, tree.nodes, tree.text_format, tree.text_format and str(tree.start))

    @cached_property
    def aside_count(self) -> int:
        return sum(node.is_aside and not node.ending for node in self.nodes)

    @cached_property
    def size(self) -> int:
        """About how many characters its moves take when they are stored."""
        return sum(4 + len(node.comment) // 2 for node in self.nodes)

    @cached_property
    def main_length(self) -> int:
        """How many moves of the main line can be played."""
        length = 0
        while self.nodes[length].child_count and self.can_show(length + 1):
            length += 1
        return length

    def code_of(self, node: Node) -> str:
        """The move as a stored tree has it, which does not depend on the start."""
        return node.was or stored_move(self.start.game, node)

    def can_show(self, index: int) -> bool:
        if not 0 < index < len(self.nodes):
            return index == 0
        return self.nodes[index].move is not None and not self.nodes[index].is_aside

    def playable(self) -> GameTree:
        """Without the moves that are set aside."""
        nodes = tuple(
            node._replace(child_count=sum(not self.nodes[child].is_aside for child in children), was="")
            for node, children in zip(self.nodes, self.children, strict=True)
            if not node.is_aside
        )
        return GameTree(self.start, nodes, self.text_format if len(nodes) > 1 else "")

    def starting_at(self, index: int) -> "Tree":
        """The position at this node as a start, with the moves that follow it."""
        return self.part(index, as_root(self.nodes[index]), self.record_at(index)) if index else self

    def branched_off(self, index: int) -> "Tree":
        """The same as an entry of its own, whose position is about to change. The result is not its."""
        if not index:
            return self
        part = self.starting_at(index)
        for ending in reversed([at for at, node in enumerate(part.nodes) if node.ending]):
            part = part.without_line(ending)
        tags = tuple(tag for tag in part.start._tags if tag.name.lower() not in ("result", "re"))
        return part.with_record(with_tags(part.start, tags))

    def with_start(self, start: Record, nodes: Sequence[Node] | None = None) -> "Tree":
        """The moves that are not legal from there are set aside. `nodes` take the place of its own."""

        def was_illegal(index: int) -> bool:
            node = self.nodes[index]
            if node.is_aside or node.move is None:
                return node.is_forgiven
            return not is_legal(self.board_before(index), node.move)

        if nodes is None:
            nodes = self.nodes
            if (start.game, start.position.shape) != (self.start.game, self.start.position.shape):
                nodes = [_on_board(node, self.code_of(node), start) for node in nodes]
        return replace(self, start=start, nodes=tuple(nodes)).tried(was_illegal)

    def tried(self, forgives: Callable[[int], bool]) -> "Tree":
        """With each move tried again. `forgives` says whether a node's is played even if it is illegal."""
        root, *others = nodes = self.nodes
        if not others:
            return self
        if self.text_format:
            is_aside = str(self.start) != self.text_start
            return replace(self, nodes=(root, *(node._replace(is_aside=is_aside) for node in others)))
        codes, stand_ins = list(map(self.code_of, nodes)), set()

        def player(at: int, board: Board, previous: Move | None) -> Made:
            if nodes[at].ending:
                return made(board, None)
            if move := _legal_move(board, nodes[at], codes[at]):
                return made(board, move)
            if forgives(at):
                return made(board, _forgiven_move(board, nodes[at].move, codes[at]))
            stand_ins.add(at)
            return made(board, _move_as_written(board, nodes[at]))

        start = self.start._board
        steps = () if why_unplayable(start) else replay(start, nodes, player)
        played = {0: root}
        for at, before, move, after, reason in steps:
            if not reason:
                node = resolved_node(nodes[at], move, spell(before, move, after) if move else "")
                was = codes[at] if at in stand_ins else ""
                played[at] = node._replace(is_aside=False, is_forgiven=False, was=was)

        def set_aside(at: int) -> Node:
            is_forgiven = not nodes[at].ending and forgives(at)
            return nodes[at]._replace(is_aside=True, is_forgiven=is_forgiven, was=codes[at])

        return replace(self, nodes=tuple(played.get(at) or set_aside(at) for at in range(len(nodes))))


def _on_board(node: Node, code: str, start: Record) -> Node:
    """For another game or size, on which a move's squares have other numbers."""
    names = set(map(start.position.square_name, range(start.position.square_count))) if node.arrows else set()
    arrows = tuple(each for each in node.arrows if names >= set(each[:2]))
    node = with_labels(node, labels_on(start.position, node)) if node.commands else node
    return node._replace(move=None, arrows=arrows, was=code)


def _legal_move(board: Board, node: Node, code: str) -> Move | None:
    known = node.move if stored_move(board.game, node) == code else None
    if known and is_legal(board, known):
        return known
    if known and known.is_pass and known != Move():
        # A pass may be spelt with a square, which another position spells differently.
        return next((move for move in all_moves(board) if move.is_pass), None)
    try:
        return play_text(board, code, notations_to_read(board.game, None))[0]
    except IllegalMoveError:
        return None


def _move_as_written(board: Board, node: Node) -> Move:
    """`Rd1` is still legal when its rook has been shifted along the rank. Raises IllegalMoveError."""
    if node.move and is_legal(board, node.move):
        return node.move
    return play_text(board, node.text, board.game.notations[:1])[0]


def _forgiven_move(board: Board, known: Move | None, code: str) -> Move:
    if known and is_sensible(board, known):
        return known
    return play_forgivingly(board, code, notations_to_read(board.game, None), None)[0]
