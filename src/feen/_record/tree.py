"""The public face of a move tree."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._games.playing import play, spell
from feen._loading import LOADING
from feen._position import Position
from feen._position.position import PositionHolder
from feen._record import tree_flips, tree_storing
from feen._record.nodes import Arrow, Node, as_root, children_of, end_of
from feen._record.playing import read_moves
from feen._record.record import Record, as_record


@dataclass
class _Whole:
    """What all the parts of one tree share."""

    nodes: tuple[Node, ...]
    # If the moves are only text: the format that they are written in.
    text_format: str

    @cached_property
    def children(self) -> list[list[int]]:
        return children_of(self.nodes)


class MoveTree:
    """A position and the moves from it, with their variations, comments, glyphs and arrows. Immutable.

    `MoveTree(record)` has no moves yet. Each child is a MoveTree too.

    >>> tree = feen.MoveTree(feen.start_position("chess")).add("e4", "e5")
    >>> feen.write(tree, "pgn").text.splitlines()[-1]
    '1. e4 e5 *'
    """

    __module__ = "feen"
    __slots__ = ("_before", "_index", "_is_root", "_record", "_whole")

    if TYPE_CHECKING:  # get_type_hints would look for these names in `feen`.
        _whole: _Whole
        _index: int
        _is_root: bool
        # Each is made when it is first needed, except for a root's record.
        _record: Record | None
        # The record that this node's move was made in.
        _before: Record | None

    def __new__(cls, record: Position | PositionHolder) -> MoveTree:
        return make_tree(as_record(record), [Node()])

    @property
    def record(self) -> Record:
        """The position here. After a move that feen does not know, this raises a FeenError.

        >>> feen.read("1. e4 e5 *").tree.children[0].record.position.active_side
        <Side.SECOND: 'second'>
        """
        if self._record is None:
            self._require_known_moves()
            before, move = self._before, self._node.move
            assert before
            assert move
            self._record = before._after(move, play(before._board, move))
        return self._record

    @property
    def move(self) -> str | None:
        """The move that led here, in the game's first notation. None at the root.

        >>> feen.read("1. e4 e5 *").tree.children[0].move
        'e4'
        """
        return self._node.text or None

    @property
    def children(self) -> tuple[MoveTree, ...]:
        """The main move from here, and then its variations.

        >>> [node.move for node in feen.read("1. e4 (1. d4) e5 *").tree.children]
        ['e4', 'd4']
        """
        nodes, children = self._whole.nodes, self._whole.children
        return tuple(self._child(index) for index in children[self._index] if not nodes[index].ending)

    @property
    def comment(self) -> str:
        """The words alone, without arrows or clocks.

        >>> feen.read("1. e4 { Best by test [%clk 0:05:00] } *").tree.children[0].comment
        'Best by test'
        """
        return self._node.comment

    @property
    def glyphs(self) -> tuple[int, ...]:
        """PGN's numbers for signs: 1 is `!`, 2 is `?` and 16 is `±`.

        >>> feen.read("1. e4! *").tree.children[0].glyphs
        (1,)
        """
        return self._node.glyphs

    @property
    def arrows(self) -> tuple[Arrow, ...]:
        """Each is two squares and a colour, as `("e2", "e4", "green")`. A circle's squares are the same.

        >>> feen.read("1. e4 { [%cal Ge7e5] } *").tree.children[0].arrows
        (('e7', 'e5', 'green'),)
        """
        return self._node.arrows

    def main_line(self) -> tuple[MoveTree, ...]:
        """The nodes after this one, by the main move each time.

        >>> [node.move for node in feen.read("1. e4 (1. d4) e5 *").tree.main_line()]
        ['e4', 'e5']
        """
        line, tree = [], self
        while tree._node.child_count and not self._whole.nodes[tree._index + 1].ending:
            tree = tree._child(tree._index + 1)
            line.append(tree)
        return tuple(line)

    def add(self, *moves: str, comment: str = "", notation: str | None = None) -> MoveTree:
        """This tree with a line from here in it, and `comment` on the line's last move.

        The moves are as for `Record.play`. Those that the tree has are followed, and a new one comes last.

        >>> tree = feen.read("1. e4 e5 *").tree.add("e4", "c5", comment="Sicilian")
        >>> feen.write(tree, "pgn").text.splitlines()[-1]
        '1. e4 e5 (1... c5 { Sicilian }) *'
        """
        if not isinstance(comment, str):
            raise wrong_type("a comment as text", comment)
        line = []
        if moves:
            self._require_known_moves()
            board = self.record._playable()
            for move, after in read_moves(board, moves, notation):
                line.append(Node(move, 1, spell(board, move, after)))
                board = after
        return make_tree(self.record, _with_line(self._nodes(), line, comment), self._whole.text_format)

    def flip_colors(self) -> MoveTree:
        """The same for the other side: the moves, arrows, players, result and scores turn with the board.

        >>> [node.move for node in feen.read("1. e4 c5 *").tree.flip_colors().main_line()]
        ['e5', 'c4']
        """
        return make_tree(*tree_flips.flip("flip_colors", *self._contents(), []))

    def flip_files(self) -> MoveTree:
        """The mirror image. A move that has none, such as castling, raises a FeenError.

        >>> [node.move for node in feen.read("1. e4 c5 *").tree.flip_files().main_line()]
        ['d4', 'f5']
        """
        return make_tree(*tree_flips.flip("flip_files", *self._contents(), []))

    def to_dict(self) -> dict[str, object]:
        """All of this tree as plain data that `json` can store, and `from_dict` reads in any release.

        >>> import json
        >>> tree = feen.read("1. e4 e5 *").tree
        >>> json.loads(json.dumps(tree.to_dict())) == tree.to_dict()
        True
        """
        return tree_storing.to_dict(*self._contents())

    @classmethod
    def from_dict(cls, data: Mapping[str, object]) -> MoveTree:
        """The tree that `to_dict` stored, in this release or an earlier one.

        >>> tree = feen.read("1. e4 e5 *").tree
        >>> feen.MoveTree.from_dict(tree.to_dict()) == tree
        True
        """
        return make_tree(*tree_storing.from_dict(data))

    @property
    def _node(self) -> Node:
        node = self._whole.nodes[self._index]
        return as_root(node) if self._is_root and self._index else node

    def _rooted_at(self, ply: int, record: Record) -> MoveTree:
        """A root's main line from this ply, whose position is `record`, as a tree. It copies nothing."""
        return _node_of(self._whole, self._index + ply, record, None)

    def _nodes(self) -> tuple[Node, ...]:
        """This node as a root, and all that descends from it."""
        end = end_of(self._whole.children, self._index) if self._index else None
        rest = self._whole.nodes[self._index + 1 : end]
        return (self._node._replace(move=None), *rest)

    def _contents(self) -> tuple[Record, tuple[Node, ...], str]:
        return self.record, self._nodes(), self._whole.text_format

    def _require_known_moves(self) -> None:
        if self._whole.text_format:
            message = "feen does not know these moves, so it keeps only their text"
            raise FeenError(ErrorCode.UNKNOWN_MOVES, message)

    def _child(self, index: int) -> MoveTree:
        return _node_of(self._whole, index, None, None if self._whole.text_format else self.record)

    def __eq__(self, other: object) -> bool:
        return self._compared() == other._compared() if isinstance(other, MoveTree) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._compared())

    def _compared(self) -> tuple[object, ...]:
        return self._known_record(), self._nodes()

    def _known_record(self) -> Record | None:
        return self._record if self._whole.text_format else self.record

    def __repr__(self) -> str:
        count = sum(not node.ending for node in self._nodes()[1:])
        after = "" if self.move is None else f", move={self.move!r}"
        return f"<feen.MoveTree {str(self._known_record() or '?')!r}{after}, moves={count}>"

    def __reduce__(self) -> tuple[object, tuple[dict[str, object]]]:
        return MoveTree.from_dict, (self.to_dict(),)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        with LOADING:
            from feen._render.trees import notebook_views

        return notebook_views(self)


def make_tree(record: Record, nodes: Sequence[Node], text_format: str = "") -> MoveTree:
    """A tree from parts that are known to agree."""
    return _node_of(_Whole(tuple(nodes), text_format), 0, record, None)


def _node_of(whole: _Whole, index: int, record: Record | None, before: Record | None) -> MoveTree:
    tree = object.__new__(MoveTree)
    tree._whole, tree._index, tree._record, tree._before = whole, index, record, before
    tree._is_root = record is not None
    return tree


def _with_line(old: Sequence[Node], line: list[Node], comment: str) -> list[Node]:
    nodes, children, at = list(old), children_of(old), 0
    for count, node in enumerate(line):
        known = [child for child in children[at] if nodes[child].move == node.move]
        if known:
            at = known[0]
            continue
        new = [*line[count:-1], line[-1]._replace(child_count=0, comment=comment)]
        # Play that goes on from where the game ended becomes the main line.
        has_only_ending = all(nodes[child].ending for child in children[at])
        place = at + 1 if has_only_ending else end_of(children, at)
        nodes[at] = nodes[at]._replace(child_count=nodes[at].child_count + 1)
        return nodes[:place] + new + nodes[place:]
    if comment:
        nodes[at] = nodes[at]._replace(comment=comment)
    return nodes
