"""The share link: the position on the board, then its diagram, its moves and how it is shown."""

import re
from dataclasses import replace

from feen._editor.edits.texts import after_paste
from feen._editor.state.listing import MOST_ARROWS, Item
from feen._editor.state.settings import Settings
from feen._editor.state.steps import Step
from feen._editor.state.tree import Tree
from feen._editor.storage.packed_trees import pack, unpack
from feen._formats.share import link_fragment, number_in, split_fragment, with_parameters
from feen._record import with_tags
from feen._render.annotations import LONGEST_CAPTION, checked_caption

_SHARED_SETTINGS = ("flipped", "letters", "marks", "monochrome", "playing")
_OWN_LINK = re.compile(r"#([^\s&]++&(?=\S*?(?:tree|caption|arrows)=)[-\w%&=,:/.~]++)")
_ARROW = re.compile(r"(\w+)-(\w+)")


def share_link(step: Step, settings: Settings) -> str:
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


def after_link(step: Step, settings: Settings, fragment: str) -> tuple[Step, Settings]:
    """It is new work."""
    text, parameters = split_fragment(fragment)
    pasted = replace(after_paste(Step.of(Tree(with_tags(step.record, ()))), text), work=None)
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
