"""Less of a tree: without some kinds of annotation, or only so deep."""

from collections.abc import Callable, Collection
from dataclasses import replace

from feen._board.game import rules_of
from feen._loading import regex
from feen._record.game_tree import GameTree
from feen._record.nodes import Node

PARTS = ("comments", "variations", "clocks", "evals", "glyphs")
# Any other command, such as an arrow or a bookmark, goes with the comments.
_PART_OF_COMMAND = dict.fromkeys(
    ("clk", "emt", "egt", "mct", "total", "timestamp", "BL", "WL", "OB", "OW"), "clocks"
)
_PART_OF_COMMAND |= dict.fromkeys(("eval", "wdl", "V"), "evals")
# KIF and CSA keep an engine's score as a line of the comment.
_SHOGI_SCORE = regex(r"(?m)^\*(?:解析|対局|[ ]-?[0-9]).*+\n?")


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
    less, last = replace(tree, nodes=tuple(nodes)), len(tree.main_nodes) - 1
    result = rules_of(tree.start.game).result_of(tree.nodes[last].ending, tree.is_first(last))
    if kept[last] or result == "*" or tree.start.tags.get("Result", "*") != "*":
        return less
    # A closing word here would say that the game had ended here.
    return less.with_record(tree.start.replace(tags={**tree.start.tags, "Result": result}))


def _stripped(node: Node, parts: Collection[str]) -> Node:
    if "comments" in parts:
        node = node._replace(comment="", opening_comment="", arrows=())
    elif "evals" in parts:
        node = node._replace(comment=_SHOGI_SCORE.sub("", node.comment).strip())
    commands = (each for each in node.commands if _PART_OF_COMMAND.get(each[0], "comments") not in parts)
    return node._replace(glyphs=() if "glyphs" in parts else node.glyphs, commands=tuple(commands))
