"""Arrows, circles, labels and the caption."""

from collections.abc import Callable
from dataclasses import replace
from string import ascii_lowercase, ascii_uppercase

from feen._board.naming import square_label
from feen._editor import actions
from feen._editor.state.listing import MOST_ARROWS
from feen._editor.state.steps import UndoStep
from feen._errors import refuse
from feen._notation.coordinates import locate
from feen._record.labels import Label, checked_labels, labels_on, with_labels
from feen._record.node_annotations import GivenArrow
from feen._render.annotations import checked_caption


def shown_arrows(step: UndoStep) -> list[GivenArrow]:
    """Those of the move on the board, and those of the entry's diagram."""
    return [*step.tree.nodes[step.at].arrows, *(step.item.arrows if step.at == step.ply else ())]


def shown_labels(step: UndoStep) -> tuple[Label, ...]:
    return labels_on(step.record.position, step.tree.nodes[step.at])


def labelled(step: UndoStep, action: actions.Label) -> tuple[UndoStep, str]:
    """In either mode a label belongs to the move on the board, or to the start."""
    if step.unfinished:
        raise refuse("finish the text first, or undo it")
    position, labels = step.record.position, dict(shown_labels(step))
    square, name = (
        position.square_name(action.square),
        square_label(step.record.game, position.shape, action.square),
    )
    series = {"letter": [*ascii_uppercase, *ascii_lowercase], "number": list(map(str, range(1, 1000)))}
    signs = series.get(action.sign) or [action.text.strip() if action.sign == "text" else action.sign]
    others = [label for label in shown_labels(step) if label[0] != square]
    if labels.get(square) in signs:
        return _with_labels(step, others), f"{labels[square]} on {name} removed"
    sign = next((each for each in signs if each not in labels.values()), signs[0])
    return _with_labels(step, [*others, *checked_labels(position, [(square, sign)])]), f"{sign} on {name}"


def _with_labels(step: UndoStep, labels: list[Label]) -> UndoStep:
    node = step.tree.nodes[step.at]
    changed = with_labels(node, labels)
    return step if changed == node else step.with_tree(step.tree.with_node(step.at, changed), step.at)


def annotated(
    step: UndoStep, action: actions.Arrow | actions.ClearArrows | actions.Caption, is_playing: bool
) -> tuple[UndoStep, str]:
    """In Play an arrow belongs to the move, and in Set up to the diagram."""
    if isinstance(action, actions.Caption):
        return replace(step, item=replace(step.item, caption=checked_caption(action.text))), ""
    if isinstance(action, actions.ClearArrows):
        return _with_labels(_keeping(step, lambda ends: False), []), "arrows, circles and labels removed"
    if step.unfinished:
        raise refuse("finish the text first, or undo it")
    position, node = step.record.position, step.tree.nodes[step.at]
    arrow = position.square_name(action.from_), position.square_name(action.to)
    start, end = (square_label(step.record.game, position.shape, at) for at in (action.from_, action.to))
    name = f"circle on {start}" if start == end else f"arrow from {start} to {end}"
    if (without := _keeping(step, lambda ends: ends != arrow)) != step:
        return without, f"{name} removed"
    if locate(position.shape, action.from_)[0] != locate(position.shape, action.to)[0]:
        raise refuse("an arrow stays within one layer; circle both squares instead")
    if len(shown_arrows(step)) >= MOST_ARROWS:
        raise refuse(f"a diagram can have at most {MOST_ARROWS} arrows and circles")
    if not is_playing:
        return replace(step, item=replace(step.item, arrows=(*step.item.arrows, arrow))), name
    node = node._replace(arrows=(*node.arrows, (*arrow, "green")))
    return step.with_tree(step.tree.with_node(step.at, node), step.at), name


def _keeping(step: UndoStep, keeps: Callable[[tuple[str, str]], bool]) -> UndoStep:
    node = step.tree.nodes[step.at]
    if (arrows := tuple(each for each in node.arrows if keeps(each[:2]))) != node.arrows:
        step = step.with_tree(step.tree.with_node(step.at, node._replace(arrows=arrows)), step.at)
    if step.at != step.ply:
        return step
    return replace(step, item=replace(step.item, arrows=tuple(filter(keeps, step.item.arrows))))
