"""A tree as one text, for a link or the saved state: a MoveTree's dict, and what is set aside."""

from feen._editor.state.tree import Row, Tree
from feen._formats.share import packed, unpacked
from feen._record.tree_storing import to_dict, with_moves_as_text


def pack(tree: Tree) -> str:
    """It is kept with the tree, since every view has it."""
    if "packed" not in vars(tree):
        nodes = [
            row.node._replace(move=None, text=row.code) if row.is_aside else row.node for row in tree.rows
        ]
        data = to_dict(tree.start, nodes, tree.text_format)
        for row, stored in zip(tree.rows, data["nodes"], strict=True):
            if row.is_aside:
                stored["aside"] = row.node.text
            elif row.code != stored.get("move", ""):
                stored["was"], stored["shown"] = row.code, row.node.text
            if row.is_forgiven:
                stored["forgiven"] = True
        vars(tree)["packed"] = packed(data | {"text_start": tree.text_start} if tree.text_format else data)
    return str(vars(tree)["packed"])


def unpack(text: str) -> Tree:
    data = unpacked(text)
    start, nodes, text_format = with_moves_as_text(data)
    rows = [Row(nodes[0]._replace(text=""))]
    for node, stored in zip(nodes[1:], data["nodes"][1:], strict=True):
        shown = node._replace(text=str(stored.get("aside") or stored.get("shown", node.text)))
        rows.append(Row(shown, str(stored.get("was", node.text)), "aside" in stored, "forgiven" in stored))
    tree = Tree(start, tuple(rows), text_format, str(data.get("text_start", "")))
    # Any other that was played, and is not legal, had been forgiven.
    return tree.tried(
        lambda index: rows[index].is_forgiven or data["nodes"][index].keys().isdisjoint(["aside", "was"])
    )
