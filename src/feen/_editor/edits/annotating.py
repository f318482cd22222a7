"""Arrows, circles and the caption."""

from dataclasses import replace

from feen._editor import actions
from feen._editor.state.listing import MOST_ARROWS, Item
from feen._editor.state.steps import Step
from feen._games.controls import refuse
from feen._games.naming import square_label
from feen._notation.coordinates import locate
from feen._render.annotations import checked_caption


def annotated(step: Step, action: actions.Arrow | actions.ClearArrows | actions.Caption) -> tuple[Item, str]:
    if isinstance(action, actions.Caption):
        return replace(step.item, caption=checked_caption(action.text)), ""
    if isinstance(action, actions.ClearArrows):
        return replace(step.item, arrows=()), "arrows and circles removed"
    position, arrows = step.record.position, step.item.arrows
    arrow = position.square_name(action.from_), position.square_name(action.to)
    start, end = (square_label(step.record.game, position.shape, at) for at in (action.from_, action.to))
    name = f"circle on {start}" if start == end else f"arrow from {start} to {end}"
    if arrow in arrows:
        return replace(step.item, arrows=tuple(each for each in arrows if each != arrow)), f"{name} removed"
    if locate(position.shape, action.from_)[0] != locate(position.shape, action.to)[0]:
        raise refuse("an arrow stays within one layer; circle both squares instead")
    if len(arrows) >= MOST_ARROWS:
        raise refuse(f"a diagram can have at most {MOST_ARROWS} arrows and circles")
    return replace(step.item, arrows=(*arrows, arrow)), name
