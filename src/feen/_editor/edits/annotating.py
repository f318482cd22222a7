"""Arrows, circles and the caption."""

from collections.abc import Callable
from dataclasses import replace

from feen._board.naming import square_label
from feen._editor import actions
from feen._editor.state.listing import MOST_ARROWS
from feen._editor.state.steps import UndoStep
from feen._errors import refuse
from feen._notation.coordinates import locate
from feen._record.node_annotations import GivenArrow
from feen._render.annotations import checked_caption


def shown_arrows(step: UndoStep) -> list[GivenArrow]:
    """Those of the move on the board, and those of the entry's diagram."""
    return [*step.tree.nodes[step.at].arrows, *(step.item.arrows if step.at == step.ply else ())]


def annotated(
    step: UndoStep, action: actions.Arrow | actions.ClearArrows | actions.Caption, is_playing: bool
) -> tuple[UndoStep, str]:
    """In Play an arrow belongs to the move, and in Set up to the diagram."""
    if isinstance(action, actions.Caption):
        return replace(step, item=replace(step.item, caption=checked_caption(action.text))), ""
    if isinstance(action, actions.ClearArrows):
        return _keeping(step, lambda ends: False), "arrows and circles removed"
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
