"""Less of a tree: without some kinds of annotation, or only so deep."""

from collections.abc import Callable, Collection
from dataclasses import replace

from feen._board.endings import RESULTS
from feen._record.game_tree import GameTree
from feen._record.nodes import Node

PARTS = ("comments", "variations", "clocks", "evals", "glyphs")
# Any other command, such as an arrow or a bookmark, goes with the comments.
_PART_OF_COMMAND = dict.fromkeys(
    ("clk", "emt", "egt", "mct", "total", "timestamp", "BL", "WL", "OB", "OW"), "clocks"
)
_PART_OF_COMMAND |= dict.fromkeys(("eval", "wdl", "V"), "evals")


def trimmed(tree: GameTree, parts: Collection[str], depth: int | None) -> GameTree:
    """Without these `PARTS`, and without the moves after `depth` plies."""
    if "variations" in parts:
        tree = _keeping(tree, lambda index, ply: index == ply)
    if depth is not None:
        nodes = tree.nodes
        tree = _keeping(tree, lambda index, ply: ply <= depth + bool(nodes[index].ending))
    return replace(tree, nodes=tuple(_stripped(node, parts) for node in tree.nodes)) if parts else tree


def _keeping(tree: GameTree, is_kept: Callable[[int, int], bool]) -> GameTree:
    """`is_kept` takes a node's index and ply. A game keeps its result."""
    kept = [is_kept(index, ply) for index, ply in enumerate(tree.plies)]
    if all(kept):
        return tree
    nodes = (
        node._replace(child_count=sum(kept[child] for child in children))
        for node, children, stays in zip(tree.nodes, tree.children, kept, strict=True)
        if stays
    )
    result = next((node.ending for node in tree.nodes if node.ending in RESULTS), "")
    less = replace(tree, nodes=tuple(nodes))
    is_lost = result and all(node.ending not in RESULTS for node in less.nodes)
    return less.with_ending(less.main_end, result) if is_lost else less


def _stripped(node: Node, parts: Collection[str]) -> Node:
    if "comments" in parts:
        node = node._replace(comment="", opening_comment="", arrows=())
    commands = (each for each in node.commands if _PART_OF_COMMAND.get(each[0], "comments") not in parts)
    return node._replace(glyphs=() if "glyphs" in parts else node.glyphs, commands=tuple(commands))
