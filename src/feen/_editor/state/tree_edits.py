"""Changes to a tree's moves. Each gives a new tree, and where it helps the row to show."""

from collections.abc import Sequence
from dataclasses import replace

from feen._editor.state.tree import Row, Tree
from feen._games.movement.move import Move
from feen._games.playing import play, spell
from feen._record import with_tags
from feen._record.nodes import Node, as_root, end_of
from feen._record.tree_storing import stored_move


def _with_rows(tree: Tree, rows: Sequence[Row], same_until: int) -> Tree:
    """The positions of the rows that stay where they were need not be worked out again."""
    changed = replace(tree, rows=tuple(rows))
    changed.states.update((index, state) for index, state in tree.states.items() if index < same_until)
    return changed


def _with_more_children(row: Row, count: int) -> Row:
    return row._replace(node=row.node._replace(child_count=row.node.child_count + count))


def with_node(tree: Tree, index: int, node: Node) -> Tree:
    """For a change of its comment, glyphs or arrows."""
    rows = list(tree.rows)
    rows[index] = rows[index]._replace(node=node)
    return _with_rows(tree, rows, len(rows))


def with_move(tree: Tree, index: int, move: Move) -> tuple[Tree, int]:
    """A move that the tree has is followed. A new one is a variation, unless no other can be played there."""
    shown = [child for child in tree.children[index] if tree.can_show(child)]
    for child in shown:
        if tree.rows[child].node.move == move:
            return tree, child
    board = tree.record_at(index)._board
    node = Node(move, 0, spell(board, move, play(board, move)))
    rows, place = list(tree.rows), end_of(tree.children, index) if shown else index + 1
    rows[index] = _with_more_children(rows[index], 1)
    rows.insert(place, Row(node, stored_move(tree.start.game, node)))
    return _with_rows(tree, rows, place), place


def without_line(tree: Tree, index: int) -> Tree:
    """Without this move, and all that follows it."""
    rows, parent = list(tree.rows), tree.parents[index]
    rows[parent] = _with_more_children(rows[parent], -1)
    del rows[index : end_of(tree.children, index)]
    return _with_rows(tree, rows, index)


def without_aside(tree: Tree) -> Tree:
    return Tree.of(tree.playable())


def branching_of(tree: Tree, index: int) -> int:
    """The first move of the variation that a row is in, or 0 in the main line."""
    while index and tree.parents[index] == index - 1:
        index -= 1
    return index


def promoted(tree: Tree, index: int) -> tuple[Tree, int]:
    """The row's variation takes the place of the line that it branches from."""
    start = branching_of(tree, index)
    first, end, rows = tree.parents[start] + 1, end_of(tree.children, start), tree.rows
    moved = (*rows[:first], *rows[start:end], *rows[first:start], *rows[end:])
    return _with_rows(tree, moved, first), index - start + first


def starting_at(tree: Tree, index: int) -> Tree:
    """The position at this row as a start, with the moves that follow it."""
    if not index:
        return tree
    root = Row(as_root(tree.rows[index].node))
    return Tree(tree.record_at(index), (root, *tree.rows[index + 1 : end_of(tree.children, index)]))


def branched_off(tree: Tree, index: int) -> Tree:
    """The same as an entry of its own, whose position is about to change. The game's result is not its."""
    if not index:
        return tree
    part = starting_at(tree, index)
    for ending in reversed([at for at, row in enumerate(part.rows) if row.node.ending]):
        part = without_line(part, ending)
    tags = tuple(tag for tag in part.start._tags if tag.name.lower() not in ("result", "re"))
    return replace(part, start=with_tags(part.start, tags))
