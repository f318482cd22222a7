"""The nodes of a move tree, as one flat sequence, so that nothing recurses on a line's length.

Each node is followed by its main line, and then by its variations. It only counts its children.
"""

from collections.abc import Sequence
from typing import NamedTuple

from feen._board.move import Move
from feen._errors import ErrorCode, FeenError

# Two squares and a colour. A circle's two squares are the same.
Arrow = tuple[str, str, str]
COLORS = {"G": "green", "R": "red", "Y": "yellow", "B": "blue"}
# SGF's marks, which a tree keeps as commands. Each lists squares, and a label is a square, ":" and a text.
POINT_COMMANDS = ("TR", "SQ", "MA", "SL", "TB", "TW", "DD", "VW", "LN", "LB")
RESULTS = ("1-0", "0-1", "1/2-1/2")
MOST_MOVES = 100_000


class Node(NamedTuple):
    """A move, and what is said about it. A parser gives only its text, which `replay` resolves."""

    # None at the root, at an ending, and while the move is only text.
    move: Move | None = None
    child_count: int = 0
    # The move as `spell` gives it, or as it was written while it is only text.
    text: str = ""

    # From a parser: where the text is in the source, and why it cannot be part of the game whatever it says.
    span: tuple[int, int] = (0, 0)
    fault: str = ""

    # A result, or a closing word such as 投了, which stands where a move would.
    ending: str = ""
    comment: str = ""
    # What is said in front of a variation's first move.
    opening_comment: str = ""
    glyphs: tuple[int, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    # What programs keep beside a move, by PGN's names for it: ("clk", "0:03:00").
    commands: tuple[tuple[str, str], ...] = ()

    # In the editor: whether a change of the start has made the move illegal. The rest is then as it last was.
    is_aside: bool = False
    # Whether a move that is set aside was illegal from the first, and played all the same, as records need.
    is_forgiven: bool = False
    # The move in its stored spelling, while it is set aside or another piece makes it, so that it can return.
    was: str = ""

    @property
    def is_bare(self) -> bool:
        """Whether it is only a move."""
        return self == Node(self.move, self.child_count, self.text)


_NO_ANNOTATIONS = Node()[5:]

# These two are called for each ply of a file, and calling the class takes twice as long.


def written_node(text: str, span: tuple[int, int], fault: str = "") -> Node:
    """A move as a parser leaves it. It counts one child until its tree is put in order."""
    return tuple.__new__(Node, (None, 1, text, span, fault) + _NO_ANNOTATIONS)  # noqa: RUF005


def resolved_node(node: Node, move: Move | None, text: str) -> Node:
    """Without its place in the source."""
    return tuple.__new__(Node, (move, node.child_count, text, (0, 0), "") + node[5:])  # noqa: RUF005


def as_root(node: Node) -> Node:
    """Without what is about the move that led there."""
    return Node(None, node.child_count, comment=node.comment, arrows=node.arrows)


def require_few_nodes(count: int) -> None:
    """`count` includes the root, and may include a result."""
    if count > MOST_MOVES + 2:
        message = f"a game can have at most {MOST_MOVES:,} moves, counting those of its variations"
        raise FeenError(ErrorCode.INPUT_TOO_LONG, message)


def plies_of(nodes: Sequence[Node]) -> list[int]:
    """For each node, how many moves from the root it is."""
    plies, waiting = [], [0]
    for node in nodes:
        plies.append(ply := waiting.pop())
        waiting += [ply + 1] * node.child_count
    return plies
