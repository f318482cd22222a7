"""A tree as one text, for a link or the saved state: a MoveTree's dict, and what is set aside."""

from feen._editor.state.tree import Tree
from feen._formats.share import packed, unpacked
from feen._record.game_tree import GameTree
from feen._record.tree_storing import to_dict, with_moves_as_text


def pack(tree: Tree) -> str:
    """It is kept with the tree, since every view has it."""
    if "packed" not in vars(tree):
        nodes = (
            node._replace(move=None, text=tree.code_of(node)) if node.is_aside else node
            for node in tree.nodes
        )
        data = to_dict(GameTree(tree.start, tuple(nodes), tree.text_format))
        for node, stored in zip(tree.nodes, data["nodes"], strict=True):
            if node.is_aside:
                stored["aside"] = node.text
            elif node.was and node.was != stored.get("move", ""):
                stored["was"], stored["shown"] = node.was, node.text
            if node.is_forgiven:
                stored["forgiven"] = True
        vars(tree)["packed"] = packed(data | {"text_start": tree.text_start} if tree.text_format else data)
    return str(vars(tree)["packed"])


def unpack(text: str) -> Tree:
    data = unpacked(text)
    tree, rows = with_moves_as_text(data), data.get("nodes", ())
    nodes = [tree.nodes[0]._replace(text="")]
    for node, stored in zip(tree.nodes[1:], rows[1:], strict=True):
        text, was = stored.get("aside") or stored.get("shown", node.text), stored.get("was", node.text)
        is_aside, is_forgiven = "aside" in stored, "forgiven" in stored
        nodes.append(node._replace(text=str(text), was=str(was), is_aside=is_aside, is_forgiven=is_forgiven))
    # Any other that was played, and is not legal, had been forgiven.
    return Tree(tree.start, tuple(nodes), tree.text_format, str(data.get("text_start", ""))).tried(
        lambda index: nodes[index].is_forgiven or rows[index].keys().isdisjoint(["aside", "was"])
    )
