"""The nodes of a move tree, as one flat sequence, so that nothing recurses on a line's length.

Each node is followed by its main line, and then by its variations. It only counts its children.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from feen._errors import ErrorCode, FeenError
from feen._games.board import Board
from feen._games.movement.move import Move
from feen._games.playing import play

# Two squares and a colour. A circle's two squares are the same.
Arrow = tuple[str, str, str]
COLORS = {"G": "green", "R": "red", "Y": "yellow", "B": "blue"}
# SGF's marks, which a tree keeps as commands. Each lists squares, and a label is a square, ":" and a text.
POINT_COMMANDS = ("TR", "SQ", "MA", "SL", "TB", "TW", "DD", "VW", "LN", "LB")
RESULTS = ("1-0", "0-1", "1/2-1/2")
MOST_MOVES = 100_000


class Node(NamedTuple):
    # None at the root, at an ending, and where feen does not know the moves.
    move: Move | None = None
    child_count: int = 0
    # The move as `spell` gives it, or as it was written if feen does not know it.
    text: str = ""
    comment: str = ""
    # What is said in front of a variation's first move.
    opening_comment: str = ""
    glyphs: tuple[int, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    # What programs keep beside a move, by PGN's names for it: ("clk", "0:03:00").
    commands: tuple[tuple[str, str], ...] = ()
    # A result, or a closing word such as 投了, which stands where a move would.
    ending: str = ""


def as_root(node: Node) -> Node:
    """Without what is about the move that led there."""
    return Node(None, node.child_count, comment=node.comment, arrows=node.arrows)


def require_few_nodes(count: int) -> None:
    """`count` includes the root, and may include a result."""
    if count > MOST_MOVES + 2:
        message = f"a game can have at most {MOST_MOVES:,} moves, counting those of its variations"
        raise FeenError(ErrorCode.INPUT_TOO_LONG, message)


def children_of(nodes: Sequence[Node]) -> list[list[int]]:
    """For each node, the indexes of its children."""
    children: list[list[int]] = [[] for _ in nodes]
    parents: list[int] = []
    for index, node in enumerate(nodes):
        if parents:
            children[parents.pop()].append(index)
        parents += [index] * node.child_count
    return children


def plies_of(nodes: Sequence[Node]) -> list[int]:
    """For each node, how many moves from the root it is."""
    plies, waiting = [], [0]
    for node in nodes:
        plies.append(waiting.pop())
        waiting += [plies[-1] + 1] * node.child_count
    return plies


def end_of(children: list[list[int]], index: int) -> int:
    """The index after the last node that descends from this one."""
    while children[index]:
        index = children[index][-1]
    return index + 1


def main_line_of(nodes: Sequence[Node]) -> Sequence[Node]:
    """With the root, and any ending."""
    return nodes[: next(index for index, node in enumerate(nodes) if not node.child_count) + 1]


def count_variations(nodes: Sequence[Node]) -> int:
    return sum(node.child_count - 1 for node in nodes if node.child_count)


class Step(NamedTuple):
    node: Node
    # From 1 for the root's children.
    ply: int
    # The setup before the node's move.
    setup: Board
    previous: Move | None


def walk(nodes: Sequence[Node], start: Board) -> Iterator[Step]:
    """Each node after the root. Moves that are only text leave the setup as it is."""
    # Where lines branch: the ply, the setup, the move before, and how many children are still to come.
    waiting: list[tuple[int, Board, Move | None, int]] = [(1, start, None, nodes[0].child_count)]
    for node in nodes[1:]:
        ply, setup, previous, count = waiting.pop()
        if count > 1:
            waiting.append((ply, setup, previous, count - 1))
        yield Step(node, ply, setup, previous)
        if node.child_count:
            if node.move:
                setup = play(setup, node.move)
            waiting.append((ply + 1, setup, node.move, node.child_count))
