"""The share link, and a tree as the one text that it and the saved state hold."""

from dataclasses import replace

from feen._editor.edits.texts import after_paste
from feen._editor.state.display import Settings
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import MOST_ARROWS, Item
from feen._editor.state.steps import UndoStep
from feen._formats.share import link_fragment, number_in, packed, split_fragment, unpacked, with_parameters
from feen._loading import regex
from feen._record import with_tags
from feen._record.game_tree import GameTree
from feen._record.tree_storing import to_dict, with_moves_as_text
from feen._render.annotations import LONGEST_CAPTION, checked_caption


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


_SHARED_SETTINGS = ("flipped", "letters", "marks", "monochrome", "playing")
_OWN_LINK = regex(r"#([^\s&]++&(?=\S*?(?:tree|caption|arrows)=)[-\w%&=,:/.~]++)")
_ARROW = regex(r"(\w+)-(\w+)")


def share_link(step: UndoStep, settings: Settings) -> str:
    parameters = {
        "view": ",".join(name for name in _SHARED_SETTINGS if getattr(settings, name)),
        "arrows": ",".join(map("-".join, step.item.arrows)),
        "caption": step.item.caption,
        "ply": str(step.ply or ""),
        "at": str(step.at or ""),
        "tree": "" if step.tree.is_bare else pack(step.tree),
    }
    return link_fragment(step.record, {name: value for name, value in parameters.items() if value})


def own_link_in(text: str) -> str:
    """If the text has a link of the editor's that holds more than a record: the part after its #."""
    link = _OWN_LINK.search(text) if len(text.split()) < 200 else None
    return link[1] if link else ""


def after_link(step: UndoStep, settings: Settings, fragment: str) -> tuple[UndoStep, Settings]:
    """It is new work."""
    text, parameters = split_fragment(fragment)
    pasted = replace(after_paste(UndoStep.of(Tree(with_tags(step.record, ()))), text), work=None)
    if pasted.error:
        return pasted, settings
    arrows = tuple(_ARROW.findall(parameters.get("arrows", "")))[:MOST_ARROWS]
    item = Item(arrows=arrows, caption=checked_caption(parameters.get("caption", "")[:LONGEST_CAPTION]))
    tree, at, ply = pasted.tree, pasted.at, pasted.ply
    record = with_parameters(pasted.record, parameters)
    if "tree" in parameters:
        tree, at, ply = unpack(parameters["tree"]), number_in(parameters, "at"), number_in(parameters, "ply")
    linked = replace(pasted, item=item).with_tree(tree, at, ply)
    # The address may have been edited by hand, and then that is an edit of the position.
    if "tree" not in parameters or linked.record.position != record.position:
        linked = linked.with_record(record)
    shown = parameters.get("view", "").split(",")
    switches = {name: name in shown for name in _SHARED_SETTINGS}
    typed = None if text == str(pasted.record) else pasted.typed
    return replace(linked, typed=typed), settings.with_switches(switches)
