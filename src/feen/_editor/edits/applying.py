"""From a step and an action to the next step, and the sentence that announces it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from feen._board.game import is_custom
from feen._editor import actions
from feen._editor.edits import annotating, board_edits, flip_edits, line_edits, list_edits, piece_edits
from feen._editor.edits.texts import after_text
from feen._editor.state.display import Settings
from feen._editor.state.entry_tree import Tree
from feen._editor.state.steps import UndoStep
from feen._editor.state.transforms import Change
from feen._errors import refuse
from feen._games.catalogue.defaults import PLAIN_GAMES
from feen._record import Record, with_parts, with_tags
from feen._record.editing import foreign_piece, with_true_marks
from feen._wording import plural

_EDITS: dict[type[actions.Action], Callable[[Record, Any, bool], Change]] = {
    actions.Move: piece_edits.move,
    actions.Letter: piece_edits.place_letter,
    actions.Mark: piece_edits.toggle_mark,
    actions.Promote: piece_edits.promote,
    actions.Alter: piece_edits.alter,
    actions.Count: piece_edits.set_count,
    actions.Resize: board_edits.resize,
    actions.Turn: board_edits.set_turn,
    actions.Style: board_edits.set_style,
    actions.Control: board_edits.use_control,
    actions.Counter: board_edits.set_counter,
    actions.Tag: board_edits.set_tag,
    actions.Remedy: board_edits.use_remedy,
}
_NEED_A_SOUND_ENTRY = (
    actions.Tag
    | actions.Game
    | actions.Comment
    | actions.Glyph
    | actions.ChangeLine
    | actions.Arrow
    | actions.Label
    | actions.ClearArrows
    | actions.Rewrite
)


def applied(step: UndoStep, action: actions.Action, settings: Settings) -> tuple[UndoStep, str]:
    """For an action that undo takes back."""
    if step.branched_from and not isinstance(action, actions.Text | actions.View | actions.GoOn):
        step = replace(step, branched_from=None)
    if step.is_damaged and isinstance(action, _NEED_A_SOUND_ENTRY):
        raise refuse("this entry cannot be read; mend its text first")
    match action:
        case actions.Arrow() | actions.ClearArrows() | actions.Caption():
            following, announcement = annotating.annotated(step, action, settings.playing)
            return _typing_on(following), announcement
        case actions.Label():
            return annotating.labelled(step, action)
        case actions.Comment() | actions.Glyph():
            return line_edits.annotate(step, action), ""
        case actions.ChangeLine():
            return line_edits.change_line(step, action)
        case actions.ChangeList():
            return list_edits.change(step, action)
        case actions.FlipList():
            return flip_edits.flip_list(step, action.name)
        case actions.Title():
            return list_edits.set_title(step, action), ""
        case actions.Rewrite():
            return replace(step, typed=None), ""
    following, announcement = _with_other_position(step, action, settings.keep_marks)
    return following, "; ".join(filter(None, [announcement, *_side_effects(step, following)]))


def _typing_on(step: UndoStep) -> UndoStep:
    """The next keystroke must keep what has been added since the last."""
    if not (step.typed and step.typed.before):
        return step
    before = replace(step.typed.before, arrows=step.item.arrows)
    return replace(step, typed=replace(step.typed, before=before))


def _with_other_position(step: UndoStep, action: actions.Action, keep_marks: bool) -> tuple[UndoStep, str]:
    match action:
        case actions.Text():
            return after_text(step, action), ""
        case actions.Preset():
            return _begun(step, board_edits.preset(action.name))
        case actions.Start():
            return _begun(step, board_edits.start(step.record))
        case actions.Transform(name="clear"):
            return _begun(step, board_edits.clear(step.record))
        case actions.Empty() if not isinstance(action, actions.Resize):
            return _begun(step, board_edits.empty(step.record, action))
        case actions.NewGame():
            from feen._editor.edits.designing import with_design

            return with_design(step, action)
        case actions.Game():
            record, announcement = board_edits.set_game(step.tree.start, action)
            return step.with_tree(step.tree.with_start(record), step.at), announcement
        case actions.Transform(name=name) if name != "clear":
            return flip_edits.transform(step, name, keep_marks)
    if not (edit := _EDITS.get(type(action))):
        return step, ""
    record = step.record
    if step.unfinished and not isinstance(action, actions.Tag | actions.Counter):
        # The edit is of the board that is in sight.
        record = with_tags(step.unfinished, record._tags)
    change = edit(record, action, keep_marks)
    # An edit that changes nothing leaves readable text as it was typed.
    if change.record != record or (change.announcement and step.error and not step.is_damaged):
        step = step.with_record(_with_game_back(step, change.record))
    return step, change.announcement


def _with_game_back(step: UndoStep, record: Record) -> Record:
    """A typo that made the game a custom one may also be corrected on the board."""
    old, position = step.record, record.position
    if not (is_custom(old.game) and is_custom(record.game) and old.position.shape == position.shape):
        return record
    for game in step.game_before_typing(), *PLAIN_GAMES:
        is_its_board = (
            game.shape == position.shape and game.start.first_style == record.game.start.first_style
        )
        if is_its_board and foreign_piece(game, old.position) and not foreign_piece(game, position):
            return with_parts(record, with_true_marks(game, position), game, record._extras)
    return record


def _begun(step: UndoStep, change: Change) -> tuple[UndoStep, str]:
    if step.is_blank and change.record == step.record and not step.is_mending:
        return replace(step, typed=None), change.announcement
    return step.another(Tree(change.record)), change.announcement


def _side_effects(old: UndoStep, new: UndoStep) -> list[str]:
    if new.work != old.work:
        return []
    if new.index != old.index:
        return [f"this is a new entry, and entry {old.index + 1:,} stays as it was"]
    aside = new.tree.aside_count - old.tree.aside_count
    effects = {
        "arrows were dropped": len(new.item.arrows) < len(old.item.arrows),
        f"{plural(aside, 'move')} set aside": aside > 0,
        f"{plural(-aside, 'move')} legal again": aside < 0,
    }
    return [words for words, happened in effects.items() if happened and not old.is_mending]


def looked_at(
    step: UndoStep, action: actions.Choose | actions.NextBad | actions.Ply | actions.Walk
) -> tuple[UndoStep, str]:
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
    fault = f" cannot be read: {following.error.message}" if following.is_damaged and following.error else ""
    return following, f"entry {following.index + 1:,} of {len(step.listing):,}{fault}"
