"""A tree's nodes, and the one loop that plays their moves."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from feen._board.board import Board
from feen._board.move import IllegalMoveError, Move
from feen._errors import ErrorCode, FeenError
from feen._games.playing import play

# Two squares and a colour. A circle's two squares are the same.
Arrow = tuple[str, str, str]
COLORS = {"G": "green", "R": "red", "Y": "yellow", "B": "blue"}
# SGF's marks, which a tree keeps as commands. Each lists squares, and a label is a square, ":" and a text.
POINT_COMMANDS = ("TR", "SQ", "MA", "SL", "TB", "TW", "DD", "VW", "LN", "LB")
LABEL_COMMANDS = ("TR", "SQ", "MA", "LB")
_MOST_MOVES = 100_000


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
    # What is said in front of a variation's first move, or between a variation and the move that follows it.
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
    marks = tuple(each for each in node.commands if each[0] in POINT_COMMANDS)
    return Node(None, node.child_count, comment=node.comment, arrows=node.arrows, commands=marks)


def require_few_nodes(count: int) -> None:
    """`count` includes the root, and may include a result."""
    if count > _MOST_MOVES + 2:
        message = f"a game can have at most {_MOST_MOVES:,} moves, counting those of its variations"
        raise FeenError(ErrorCode.INPUT_TOO_LONG, message)


def plies_of(nodes: Sequence[Node]) -> list[int]:
    """For each node, how many moves from the root it is."""
    plies, waiting = [], [0]
    for node in nodes:
        plies.append(ply := waiting.pop())
        waiting += [ply + 1] * node.child_count
    return plies


# The one loop that plays a tree's moves: for readers, `lint`, stored trees, flips and the editor.

# A node's move if it has one, the board after it, and why it is illegal if it was played all the same.
Made = tuple[Move | None, Board, str]
# Makes the move of the node at an index, given the board and the move before it, or raises IllegalMoveError.
Player = Callable[[int, Board, Move | None], Made]


class Played(NamedTuple):
    """What came of one node."""

    at: int
    before: Board
    # None if there is no move, or it cannot be played. The board then stays as it is.
    move: Move | None
    after: Board
    # Why it is illegal.
    reason: str


def replay(
    start: Board,
    nodes: Sequence[Node],
    player: Player,
    previous: Move | None = None,
    known: Sequence[Played] = (),
) -> Iterator[Played]:
    """Each node after the root, but for those that follow a move which cannot be played.

    The nodes may also be any path down a tree. `previous` led to `start`, and `known` is what came of the
    first nodes, if they have been played before.
    """
    # After the last node. The board is None if that could not be played.
    board: Board | None = start
    move, known_count = previous, len(known)
    # The same for each variation that is still to come, last first.
    waiting: list[tuple[Board | None, Move | None]] = []
    for at, last in enumerate(nodes[:-1], 1):
        if not last.child_count:
            board, move = waiting.pop()
        elif last.child_count > 1:
            waiting += [(board, move)] * (last.child_count - 1)
        if (before := board) is None:
            continue
        if at <= known_count:
            _, _, move, board, reason = known[at - 1]
        else:
            try:
                move, board, reason = player(at, before, move)
            except IllegalMoveError as error:
                board, move, reason = None, None, str(error)
        # Calling the class would cost as much as all the rest of this loop.
        yield tuple.__new__(Played, (at, before, move, board or before, reason))


def made(board: Board, move: Move | None) -> Made:
    """For a move that is known, or a node that has none."""
    return move, board if move is None else play(board, move), ""
