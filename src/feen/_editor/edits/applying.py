"""From a step and an action to the next step, and the sentence that announces it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from feen._editor import actions
from feen._editor.edits import annotating, board_edits, line_edits, list_edits, pieces, turning
from feen._editor.edits.texts import after_typing
from feen._editor.state.changing import Change
from feen._editor.state.settings import Settings
from feen._editor.state.steps import Step
from feen._record import Record, start_record
from feen._wording import plural

_EDITS: dict[type[actions.Action], Callable[[Record, Any, bool], Change]] = {
    actions.Move: pieces.move,
    actions.Letter: pieces.place_letter,
    actions.Mark: pieces.toggle_mark,
    actions.Promote: pieces.promote,
    actions.Alter: pieces.alter,
    actions.Count: pieces.set_count,
    actions.Resize: board_edits.resize,
    actions.Empty: board_edits.empty,
    actions.Game: board_edits.set_game,
    actions.Turn: board_edits.set_turn,
    actions.Style: board_edits.set_style,
    actions.Control: board_edits.use_control,
    actions.Counter: board_edits.set_counter,
    actions.Tag: board_edits.set_tag,
    actions.Remedy: board_edits.use_remedy,
}


def applied(step: Step, action: actions.Action, settings: Settings) -> tuple[Step, str]:
    """For an action that undo takes back."""
    match action:
        case actions.Arrow() | actions.ClearArrows() | actions.Caption():
            return annotating.annotated(step, action, settings.playing)
        case actions.Comment() | actions.Glyph():
            return line_edits.annotate(step, action), ""
        case actions.ChangeLine():
            return line_edits.change_line(step, action)
        case actions.ChangeList():
            return list_edits.change(step, action)
        case actions.FlipList():
            return turning.flip_list(step, action.name)
        case actions.Title():
            return list_edits.set_title(step, action), ""
        case actions.Rewrite():
            return replace(step, typed=None), ""
    following, announcement = _with_other_position(step, action, settings.keep_marks)
    if following.document_id != step.document_id:
        return following, announcement
    return following, "; ".join(filter(None, [announcement, *_side_effects(step, following)]))


def _with_other_position(step: Step, action: actions.Action, keep_marks: bool) -> tuple[Step, str]:
    match action:
        case actions.Text():
            return after_typing(step, action.text, action.box), ""
        case actions.Preset():
            record, announcement = board_edits.preset(action.name)
            return step.begun_anew(record), announcement
        case actions.NewGame():
            from feen._games.designer.form import designed_game

            game = designed_game(action.design)
            return Step.of(start_record(game), step.document_id + 1), f"{game.title}: start position"
        case actions.Start():
            record, announcement = board_edits.start(step.record)
            return step.begun_anew(record), announcement
        case actions.Transform(name="clear"):
            return _changed(replace(step, item=replace(step.item, arrows=())), board_edits.clear(step.record))
        case actions.Transform(name=name) if name != "clear":
            return turning.transform(step, name, keep_marks)
    edit = _EDITS.get(type(action))
    return _changed(step, edit(step.record, action, keep_marks)) if edit else (step, "")


def _changed(step: Step, change: Change) -> tuple[Step, str]:
    # An edit that changes nothing leaves readable text as it was typed.
    if change.record != step.record or (change.announcement and step.error):
        step = step.with_record(change.record)
    return step, change.announcement


def _side_effects(old: Step, new: Step) -> list[str]:
    cut, aside = new.item.cut - old.item.cut, new.tree.aside_count - old.tree.aside_count
    effects = {
        "arrows were dropped": len(new.item.arrows) < len(old.item.arrows),
        f"this is now the start, without the {plural(cut, 'move')} before it": cut > 0,
        f"{plural(aside, 'move')} set aside": aside > 0,
        f"{plural(-aside, 'move')} legal again": aside < 0 and not cut,
    }
    return [words for words, happened in effects.items() if happened]


def looked_at(
    step: Step, action: actions.Choose | actions.NextBad | actions.Ply | actions.Walk
) -> tuple[Step, str]:
    """For an action that only shows something else."""
    match action:
        case actions.Walk():
            return line_edits.walk(step, action), ""
        case actions.Ply():
            return list_edits.go_to_ply(step, action), ""
        case actions.NextBad():
            return list_edits.go_to_next_bad(step), ""
    if step.listing is None:
        return step, ""
    following = list_edits.go_to(step, action)
    return following, f"position {following.index + 1:,} of {len(step.listing):,}"
