"""The public face of a move tree."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

from feen._board.endings import Outcome
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._loading import LOADING
from feen._position import Position
from feen._position.position import PositionHolder
from feen._record import node_annotations, tree_flips, tree_merging, tree_storing
from feen._record.game_tree import GameTree
from feen._record.labels import GivenLabel, Label, checked_labels, labels_on, with_labels
from feen._record.node_annotations import GivenArrow, checked_comment, checked_glyphs, named_arrows
from feen._record.nodes import Arrow, Node, as_root
from feen._record.record import Record, as_record
from feen._record.results import as_own_game, outcome_at, removed, repetitions_at, retagged, with_result


class MoveTree(PositionHolder):
    """A position and the moves from it, with their variations, comments, glyphs and arrows. Immutable.

    `MoveTree(record)` has no moves yet. Each node is a MoveTree too, and is taken wherever a record is.
    An edit gives the same node in a changed tree, whose `root` is the whole game.

    >>> tree = feen.MoveTree(feen.start("chess")).add("e4", "e5")
    >>> feen.write(tree, "pgn").text.splitlines()[-1]
    '1. e4 e5 *'
    """

    __module__ = "feen"
    __slots__ = ("_index", "_start", "_top", "_whole")

    if TYPE_CHECKING:  # get_type_hints would look for these names in `feen`.
        _whole: GameTree
        _index: int
        # The root's index and position. It may stand anywhere in `_whole`, which a game's plies share.
        _top: int
        _start: Record

    def __new__(cls, record: Position | PositionHolder) -> MoveTree:
        return make_tree(GameTree(as_record(record)))

    @property
    def record(self) -> Record:
        """The position here. After a move that feen does not know, this raises a FeenError.

        >>> feen.read("1. e4 e5 *").tree.children[0].record.position.active_side
        <Side.SECOND: 'second'>
        """
        if self._index == self._top:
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
        nodes, children = self._whole.nodes, self._whole.children_of(self._index)
        return tuple(self._at(index) for index in children if not nodes[index].ending)

    @property
    def parent(self) -> MoveTree | None:
        """The node before this one. None at the root.

        >>> feen.read("1. e4 e5 *").tree.main_line()[-1].parent.move
        'e4'
        """
        return None if self._index == self._top else self._at(self._whole.parent_of(self._index))

    @property
    def root(self) -> MoveTree:
        """The whole tree that this node is in.

        >>> tree = feen.read("1. e4 e5 *").tree
        >>> tree.main_line()[-1].root == tree
        True
        """
        return self._at(self._top)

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
    def labels(self) -> tuple[Label, ...]:
        """Each is a square and a sign: "triangle", "square", "cross", or a short text.

        >>> feen.read("(;SZ[9]AB[cc]TR[cc]LB[dd:A])").tree.labels
        (('c7', 'triangle'), ('d6', 'A'))
        """
        return labels_on(self._start.position, self._node)

    @property
    def outcome(self) -> Outcome | None:
        """As `Record.outcome`, and with the endings that need the moves before: repetition and passes.

        >>> feen.read("(;GM[1]SZ[9];B[ee];W[];B[])").tree.main_line()[-1].outcome
        Outcome(result='*', winner=None, reason='two passes')
        """
        self._require_playable()
        return outcome_at(self._whole, self._index, self._top)

    @property
    def repetitions(self) -> int:
        """How many times this position has stood since the root, this time included.

        >>> feen.read("1. Nf3 Nf6 2. Ng1 Ng8 *").tree.main_line()[-1].repetitions
        2
        """
        self._require_known_moves()
        return repetitions_at(self._whole, self._index, self._top)

    @property
    def clock(self) -> float | None:
        """The seconds that the mover had left after this move, from PGN's `[%clk]` or SGF's `BL` and `WL`.

        >>> feen.read("1. e4 { [%clk 0:05:00] } *").tree.children[0].clock
        300.0
        """
        clocks = node_annotations.sgf_clocks(self._node)
        if len(clocks) > 1:
            return clocks[self._whole.board_before(self._index).first_to_move]
        return next(iter(clocks.values()), node_annotations.seconds_of(self._node, "clk"))

    @property
    def eval(self) -> str | None:
        """The score in PGN's `[%eval]`, which is for the first side: "0.33" in pawns, or "#-2" for a mate.

        >>> feen.read("1. e4 { [%eval 0.33,20] } *").tree.children[0].eval
        '0.33'
        """
        return node_annotations.score_of(self._node)

    def main_line(self) -> tuple[MoveTree, ...]:
        """The nodes after this one, by the main move each time.

        >>> [node.move for node in feen.read("1. e4 (1. d4) e5 *").tree.main_line()]
        ['e4', 'e5']
        """
        line, nodes, index = [], self._whole.nodes, self._index
        while nodes[index].child_count and not nodes[index + 1].ending:
            index += 1
            line.append(self._at(index))
        return tuple(line)

    def walk(self) -> Iterator[MoveTree]:
        """This node and all below it. Each is followed by its main line, and then by its variations.

        >>> [node.move for node in feen.read("1. e4 (1. d4) e5 *").tree.walk()]
        [None, 'e4', 'e5', 'd4']
        """
        nodes, indexes = self._whole.nodes, range(self._index, self._whole.end_of(self._index))
        return (self._at(index) for index in indexes if not nodes[index].ending)

    def add(self, *moves: str, comment: str = "", notation: str | None = None) -> MoveTree:
        """This node in a tree that has a line from here, with `comment` on the line's last move.

        The moves are as for `Record.play`, and a sign such as `!` after one becomes its glyph. Those that the
        tree has are followed, and a new one is the last of its `children`. A move that ends the main line's
        game also sets its result.

        >>> node = feen.read("1. e4 e5 *").tree.children[0].add("c5!", comment="Sicilian")
        >>> feen.write(node.root, "pgn").text.splitlines()[-1]
        '1. e4 e5 (1... c5 $1 { Sicilian }) *'
        """
        comment = checked_comment(comment)
        old, index = self._in_own_tree()
        tree, last = old, index
        if moves:
            self._require_playable()
            tree, last = tree.with_moves(index, moves, notation)
        if comment:
            tree = tree.with_node(last, tree.nodes[last]._replace(comment=comment))
        return make_tree(*with_result(old, tree, index))

    def replace(
        self,
        *,
        comment: str | None = None,
        glyphs: Iterable[int] | None = None,
        arrows: Iterable[GivenArrow] | None = None,
        labels: Iterable[GivenLabel] | None = None,
        tags: Mapping[str, str] | None = None,
    ) -> MoveTree:
        """This node in a tree where it has these in place of its own. `tags` are the whole game's.

        `arrows` and `labels` are as for `to_svg`, and an arrow is green unless it has a colour. An empty
        value clears its part.

        >>> node = feen.read("1. e4 e5 *").tree.children[0].replace(comment="Best", glyphs=[1])
        >>> feen.write(node.root, "pgn").text.splitlines()[-1]
        '1. e4 $1 { Best } 1... e5 *'
        """
        tree, index = self._in_own_tree()
        node = tree.nodes[index]
        if comment is not None:
            node = node._replace(comment=checked_comment(comment))
        if glyphs is not None:
            node = node._replace(glyphs=checked_glyphs(glyphs, node))
        if arrows is not None:
            node = node._replace(arrows=named_arrows(tree.start.position, arrows))
        if labels is not None:
            node = with_labels(node, checked_labels(tree.start.position, labels, self.labels))
        tree = tree.with_node(index, node)
        if tags is not None:
            tree, index = retagged(tree, index, tags)
        return make_tree(tree, index)

    def promote(self) -> MoveTree:
        """This node in a tree where its variation comes before the line that it branches from.

        A variation within a variation rises by one level. In the main line, nothing changes.

        >>> node = feen.read("1. e4 (1. d4 d5) e5 *").tree.children[1].promote()
        >>> feen.write(node.root, "pgn").text.splitlines()[-1]
        '1. d4 (1. e4 e5) 1... d5 *'
        """
        tree, index = self._in_own_tree()
        return make_tree(*with_result(tree, *tree.promoted(index)))

    def remove(self) -> MoveTree:
        """This node's parent, in a tree without this move and all that follows it.

        >>> [node.move for node in feen.read("1. e4 (1. d4) e5 *").tree.children[0].remove().children]
        ['d4']
        """
        tree, index = self._in_own_tree()
        if not index:
            raise FeenError(
                ErrorCode.INVALID_ARGUMENT, "the root cannot be removed; remove one of its children"
            )
        return make_tree(*removed(tree, index))

    def merge(self, other: MoveTree, *others: MoveTree) -> MoveTree:
        """This node in a tree that also has the lines of other trees, which start from its position.

        Moves that they share stand once, with the comments, glyphs and arrows of all. This tree keeps its
        main line, its tags and its result. To merge many, give them all in one call.

        >>> tree = feen.read("1. e4 e5 *").tree.merge(feen.read("1. e4! c5 *").tree)
        >>> feen.write(tree, "pgn").text.splitlines()[-1]
        '1. e4 $1 e5 (1... c5) *'
        """
        for each in (self, other, *others):
            if not isinstance(each, MoveTree):
                advice = "give several as merge(*trees)" if isinstance(each, (list, tuple, Iterator)) else ""
                raise wrong_type(
                    "a MoveTree", each, "pass its .tree" if hasattr(type(each), "tree") else advice
                )
            each._require_known_moves()
        tree, index = self._in_own_tree()
        merged = tree_merging.merged(tree, index, [each._part() for each in (other, *others)])
        return make_tree(*with_result(tree, merged, index))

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

    def _as_record(self) -> Record:
        return self.record

    def _as_position(self) -> Position:
        return self.record.position

    def _at(self, index: int) -> MoveTree:
        return _node_of(self._whole, index, self._top, self._start)

    @property
    def _node(self) -> Node:
        node = self._whole.nodes[self._index]
        return as_root(node) if self._top and self._index == self._top else node

    def _in_own_tree(self) -> tuple[GameTree, int]:
        """A tree whose root is this node's, and this node's index in it."""
        return self.root._part() if self._top else self._whole, self._index - self._top

    def _part(self) -> GameTree:
        """This node as a root, and all that descends from it."""
        if not self._index:
            return self._whole
        return self._whole.part(self._index, self._node._replace(move=None), self.record)

    def _as_game(self) -> GameTree:
        """Its `_part`, as it is written."""
        whole, index = self._whole, self._index
        is_main = whole.branching_of(index) <= self._top
        return self._part() if is_main else as_own_game(self._part())

    def _nodes(self) -> tuple[Node, ...]:
        """Those of `_part`, even where the position is not known."""
        end = self._whole.end_of(self._index)
        return (self._node._replace(move=None), *self._whole.nodes[self._index + 1 : end])

    def _require_playable(self) -> None:
        self._require_known_moves()
        self._whole.start._playable()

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
        return None if self._whole.text_format and self._index != self._top else self.record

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


def make_tree(whole: GameTree, index: int = 0) -> MoveTree:
    return _node_of(whole, index, 0, whole.start)


def rooted_at(whole: GameTree, index: int, start: Record) -> MoveTree:
    """A node as a root, whose position is `start`. Nothing is copied."""
    return _node_of(whole, index, index, start)


def _node_of(whole: GameTree, index: int, top: int, start: Record) -> MoveTree:
    tree = object.__new__(MoveTree)
    tree._whole, tree._index, tree._top, tree._start = whole, index, top, start
    return tree
