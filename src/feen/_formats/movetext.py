"""Where a parser puts moves as the text has them, with their variations and comments. It needs no rules."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from feen._board.board import Board
from feen._record.game_tree import children_from
from feen._record.nodes import LABEL_COMMANDS, Node, Played, written_node

ROOT = 0


@dataclass(slots=True, eq=False, repr=False)
class Annotations:
    """What is written about a node. It comes a piece at a time, and is joined when a tree is built."""

    # Each with the space or the line break that parts it from the one before.
    comments: list[str] = field(default_factory=list)
    opening_comment: str = ""
    glyphs: list[int] = field(default_factory=list)
    commands: list[tuple[str, str]] = field(default_factory=list)

    @property
    def comment(self) -> str:
        return "".join(self.comments).strip()

    def add_comment_line(self, line: str) -> None:
        self.comments.append("\n" + line)

    @property
    def has_comment(self) -> bool:
        drawn = (name in ("csl", "cal", *LABEL_COMMANDS) for name, _ in self.commands)
        return bool(self.comment or self.opening_comment) or any(drawn)


class Spelling(NamedTuple):
    """One way to read a list of moves."""

    notations: Sequence[str]
    forgives: bool
    respell: Callable[[str], str] | None = None
    # What to say if this is the way, where there were others.
    note: str = ""
    # What to add where a move cannot be played, if that may be because of a guess.
    doubt: str = ""


class PlayedLine(NamedTuple):
    """The first moves of a main line, played."""

    start: Board
    spelling: Spelling
    steps: list[Played]


@dataclass(eq=False, repr=False)
class Movetext:
    """A move comes after the one before it, and a main move before its alternatives."""

    # An engine's list is part of its position. A game's moves, or a table's, come after one.
    kind: Literal["engine", "game", "column"]
    # The notations that the format allows, or none for any of the game's.
    notations: tuple[str, ...] = ()
    # Whether an illegal move that has a sensible result is played.
    forgives: bool = False
    # The ply that the text itself points at, as a link can.
    shown: int | None = None
    # Whether the text has moves that could not be parsed, and only its position was read.
    is_damaged: bool = False
    # The one way to read the moves, if the text itself has settled that.
    spelling: Spelling | None = None
    # The result that closes the moves of a PGN, `*` included, and where it is.
    closing: tuple[str, tuple[int, int]] | None = None
    # In the order of the text. A move counts one child until `in_tree_order` counts them.
    nodes: list[Node] = field(default_factory=lambda: [Node(child_count=1)])
    parents: list[int] = field(default_factory=lambda: [ROOT])
    annotations: defaultdict[int, Annotations] = field(default_factory=lambda: defaultdict(Annotations))
    # The indexes of the main line's moves.
    main: list[int] = field(default_factory=list)
    # Kept by `play_line`, so that no move is played twice.
    line: PlayedLine | None = field(default=None, init=False)

    def add(self, text: str, start: int, parent: int, *, is_ending: bool = False, fault: str = "") -> int:
        """Returns its index."""
        span = start, start + len(text)
        node = Node(span=span, fault=fault, ending=text) if is_ending else written_node(text, span, fault)
        return self.add_node(node, parent)

    def add_node(self, node: Node, parent: int) -> int:
        self.nodes.append(node)
        self.parents.append(parent)
        return len(self.nodes) - 1

    def add_main(self, text: str, start: int) -> int:
        self.main.append(self.add(text, start, self.last))
        return self.main[-1]

    def take_back(self) -> tuple[Node, int]:
        """Remove the node that was added last, and give it with its parent, which takes its comments."""
        node, parent = self.nodes.pop(), self.parents.pop()
        if said := self.annotations.pop(len(self.nodes), None):
            self.annotations[parent].comments += said.comments
        return node, parent

    def resume(self) -> None:
        """Play goes on after the pause that was added last."""
        pause, parent = self.take_back()
        self.annotations[parent].commands.append(("remark", pause.ending))

    def add_copy(self, other: "Movetext", index: int, parent: int, node: Node | None = None) -> int:
        """Add a node of another movetext with its annotations, or `node` in its place."""
        added = self.add_node(node or other.nodes[index], parent)
        if index in other.annotations:
            self.annotations[added] = other.annotations[index]
        return added

    def without_moves(self) -> "Movetext":
        bare = Movetext(self.kind, self.notations, self.forgives, self.shown, self.is_damaged)
        bare.spelling, bare.closing = self.spelling, self.closing
        bare.annotations[ROOT] = self.annotations[ROOT]
        return bare

    @property
    def comment_count(self) -> int:
        return sum(said.has_comment for said in self.annotations.values())

    @property
    def is_empty(self) -> bool:
        """Whether it has no move and no comment. It may have a result."""
        return not (any(node.text for node in self.nodes) or self.comment_count)

    @property
    def last(self) -> int:
        """The index of the main line's last move."""
        return self.main[-1] if self.main else ROOT

    def main_line(self) -> list[Node]:
        return [self.nodes[index] for index in self.main]

    def in_tree_order(self, root: int = ROOT) -> tuple[list[int], list[Node]]:
        """This node and all that follow it, as `replay` takes them: their indexes here, and the nodes."""
        children, order, nodes, waiting = children_from(self.parents), [], [], [root]
        while waiting:
            order.append(index := waiting.pop())
            node, following = self.nodes[index], children[index]
            nodes.append(node if len(following) == 1 else node._replace(child_count=len(following)))
            waiting += following[::-1]
        return order, nodes
