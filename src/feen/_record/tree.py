"""The public face of a move tree."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from feen._board.endings import Outcome
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._loading import LOADING
from feen._position import Position
from feen._position.position import PositionHolder
from feen._record import tree_flips, tree_storing
from feen._record.game_tree import GameTree
from feen._record.given_moves import read_moves
from feen._record.nodes import Arrow, Node, as_root
from feen._record.record import Record, as_record
from feen._record.results import outcome_at, repetitions_at


class MoveTree:
    """A position and the moves from it, with their variations, comments, glyphs and arrows. Immutable.

    `MoveTree(record)` has no moves yet. Each child is a MoveTree too.

    >>> tree = feen.MoveTree(feen.start("chess")).add("e4", "e5")
    >>> feen.write(tree, "pgn").text.splitlines()[-1]
    '1. e4 e5 *'
    """

    __module__ = "feen"
    __slots__ = ("_index", "_start", "_whole")

    if TYPE_CHECKING:  # get_type_hints would look for these names in `feen`.
        _whole: GameTree
        _index: int
        # The position here if this is a root, which may stand anywhere in `_whole`.
        _start: Record | None

    def __new__(cls, record: Position | PositionHolder) -> MoveTree:
        return make_tree(GameTree(as_record(record)))

    @property
    def record(self) -> Record:
        """The position here. After a move that feen does not know, this raises a FeenError.

        >>> feen.read("1. e4 e5 *").tree.children[0].record.position.active_side
        <Side.SECOND: 'second'>
        """
        if self._start is not None:
            return self._start
        self._require_known_moves()
        return self._whole.record_at(self._index)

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
        return tuple(
            node_of(self._whole, index) for index in children[self._index] if not nodes[index].ending
        )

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

    @property
    def outcome(self) -> Outcome | None:
        """As `Record.outcome`, and with the endings that need the moves before: repetition and passes.

        >>> feen.read("(;GM[1]SZ[9];B[ee];W[];B[])").tree.main_line()[-1].outcome
        Outcome(result='*', winner=None, reason='two passes')
        """
        self._require_playable()
        return outcome_at(self._whole, self._index)

    @property
    def repetitions(self) -> int:
        """How many times this position has stood on the way here, this time included.

        >>> feen.read("1. Nf3 Nf6 2. Ng1 Ng8 *").tree.main_line()[-1].repetitions
        2
        """
        self._require_known_moves()
        return repetitions_at(self._whole, self._index)

    def _require_playable(self) -> None:
        self._require_known_moves()
        self._whole.start._playable()

    def main_line(self) -> tuple[MoveTree, ...]:
        """The nodes after this one, by the main move each time.

        >>> [node.move for node in feen.read("1. e4 (1. d4) e5 *").tree.main_line()]
        ['e4', 'e5']
        """
        line, nodes, index = [], self._whole.nodes, self._index
        while nodes[index].child_count and not nodes[index + 1].ending:
            index += 1
            line.append(node_of(self._whole, index))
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
        tree, last = self._part(), 0
        if moves:
            self._require_known_moves()
            tree, last = tree.with_line(0, list(read_moves(tree.start._playable(), moves, notation)))
        return make_tree(
            tree.with_node(last, tree.nodes[last]._replace(comment=comment)) if comment else tree
        )

    def flip_colors(self) -> MoveTree:
        """The same for the other side: the moves, arrows, players, result and scores turn with the board.

        >>> [node.move for node in feen.read("1. e4 c5 *").tree.flip_colors().main_line()]
        ['e5', 'c4']
        """
        return make_tree(tree_flips.flip("flip_colors", self._part(), []))

    def flip_files(self) -> MoveTree:
        """The mirror image. A move that has none, such as castling, raises a FeenError.

        >>> [node.move for node in feen.read("1. e4 c5 *").tree.flip_files().main_line()]
        ['d4', 'f5']
        """
        return make_tree(tree_flips.flip("flip_files", self._part(), []))

    def to_dict(self) -> dict[str, object]:
        """All of this tree as plain data that `json` can store, and `from_dict` reads in any release.

        >>> import json
        >>> tree = feen.read("1. e4 e5 *").tree
        >>> json.loads(json.dumps(tree.to_dict())) == tree.to_dict()
        True
        """
        return tree_storing.to_dict(self._part())

    @classmethod
    def from_dict(cls, data: Mapping[str, object]) -> MoveTree:
        """The tree that `to_dict` stored, in this release or an earlier one.

        >>> tree = feen.read("1. e4 e5 *").tree
        >>> feen.MoveTree.from_dict(tree.to_dict()) == tree
        True
        """
        return make_tree(tree_storing.from_dict(data))

    @property
    def _node(self) -> Node:
        node = self._whole.nodes[self._index]
        return as_root(node) if self._index and self._start is not None else node

    def _part(self) -> GameTree:
        """This node as a root, and all that descends from it."""
        if not self._index:
            return self._whole
        return self._whole.part(self._index, self._node._replace(move=None), self.record)

    def _nodes(self) -> tuple[Node, ...]:
        """Those of `_part`, even where the position is not known."""
        end = self._whole.end_of(self._index) if self._index else None
        return (self._node._replace(move=None), *self._whole.nodes[self._index + 1 : end])

    def _require_known_moves(self) -> None:
        if self._whole.text_format:
            message = "feen does not know these moves, so it keeps only their text"
            raise FeenError(ErrorCode.UNKNOWN_MOVES, message)

    def __eq__(self, other: object) -> bool:
        return self._compared() == other._compared() if isinstance(other, MoveTree) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._compared())

    def _compared(self) -> tuple[object, ...]:
        return self._known_record(), self._nodes()

    def _known_record(self) -> Record | None:
        return self._start if self._whole.text_format else self.record

    def __repr__(self) -> str:
        count = sum(not node.ending for node in self._nodes()[1:])
        after = "" if self.move is None else f", move={self.move!r}"
        return f"<feen.MoveTree {str(self._known_record() or '?')!r}{after}, moves={count}>"

    def __reduce__(self) -> tuple[object, tuple[dict[str, object]]]:
        return MoveTree.from_dict, (self.to_dict(),)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        with LOADING:
            from feen._render.notebook import notebook_views

        return notebook_views(self)


def make_tree(whole: GameTree) -> MoveTree:
    return node_of(whole, 0, whole.start)


def node_of(whole: GameTree, index: int, start: Record | None = None) -> MoveTree:
    """With `start`, which is the position there, the node is a root. Nothing is copied."""
    tree = object.__new__(MoveTree)
    tree._whole, tree._index, tree._start = whole, index, start
    return tree
