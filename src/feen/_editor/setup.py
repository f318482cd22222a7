"""Edits of the whole position."""

from feen._editor import actions
from feen._editor.changing import Change, with_position
from feen._excerpt import plural
from feen._formats.writing import transformed
from feen._games.controls import refuse
from feen._games.finding import OTHER_STARTS, find_game
from feen._games.game import rules_on
from feen._games.naming import side_name
from feen._games.telling import game_of
from feen._games.unlisted import mixed_game
from feen._notation.limits import Shape
from feen._position import Position, parse
from feen._record import Record, make_record, start_record
from feen._record.flips import mirrored, mirrored_extras
from feen._record.notes import Note
from feen._tokens import Sin

_ANNOUNCEMENTS: dict[actions.TransformName, str] = {
    "flip_colors": "colours flipped",
    "flip_files": "mirrored left to right",
    "flip_ranks": "mirrored top to bottom",
    "flip_layers": "layers reversed",
    "rotate": "rotated clockwise",
    "swap_sides": "sides swapped",
    "clear": "board and hands cleared",
}


def transform(record: Record, action: actions.Transform, keep_marks: bool) -> Change:
    position, game = record.position, record.game
    notes: list[Note] = []
    match action.name:
        case "flip_colors" | "flip_files":
            changed = transformed(record, [action.name], notes)
        case "flip_ranks" | "flip_layers":
            mirror = (action.name == "flip_layers", action.name == "flip_ranks", False)
            extras = mirrored_extras(record._extras, position.shape, mirror)
            changed = make_record(mirrored(position, mirror), game, extras)
            changed = with_position(changed, changed.position, keep_marks)
        case "rotate":
            degrees = 180 if 1 in (len(position.shape), position.shape[-1]) else 90
            changed = with_position(record, position.rotate(degrees), keep_marks)
        case "swap_sides":
            swapped = mixed_game(game.shape, *game._parts[::-1]) if game._parts else game
            changed = with_position(record, position.swap_sides(), keep_marks, swapped)
        case "clear":
            changed = _emptied(record, position.shape)
    return Change(changed, "; ".join([_ANNOUNCEMENTS[action.name], *map(str, notes)]))


def _emptied(record: Record, shape: Shape) -> Record:
    position = record.position
    empty = Position.empty(shape, first_style=position.first_style, second_style=position.second_style)
    return make_record(empty, with_position(record, empty, keep_marks=False).game)


def _shape(action: actions.Empty) -> Shape:
    if action.layers != 1:
        return action.layers, action.ranks, action.files
    return (action.ranks, action.files) if action.ranks != 1 else (action.files,)


def _in_words(shape: Shape) -> str:
    """In the order of the boxes, which is not that of a shape."""
    return " by ".join(map(plural, reversed(shape), ("file", "rank", "layer")))


def resize(record: Record, action: actions.Resize, keep_marks: bool) -> Change:
    position = record.position.resize(_shape(action), crop=action.crop)
    return Change(
        with_position(record, position, keep_marks), f"board resized to {_in_words(position.shape)}"
    )


def empty(record: Record, action: actions.Empty, keep_marks: bool) -> Change:
    return Change(_emptied(record, _shape(action)), f"empty board of {_in_words(_shape(action))}")


def preset(record: Record, action: actions.Preset, keep_marks: bool) -> Change:
    if other := OTHER_STARTS.get(action.name):
        return Change(make_record(parse(other.feen), find_game(other.game)), f"{other.title}: start position")
    game = find_game(action.name)
    return Change(start_record(game), f"{game.title}: start position")


def set_turn(record: Record, action: actions.Turn, keep_marks: bool) -> Change:
    if record.position.active_side is not action.side:
        record = with_position(record, record.position.toggle(), keep_marks)
    return Change(record, f"{side_name(record.game, action.side)} to move")


def set_style(record: Record, action: actions.Style, keep_marks: bool) -> Change:
    """To choose a style is to choose a game."""
    position, style = record.position, Sin(action.abbr, action.side)
    styles = (style, position.second_style) if style.is_first else (position.first_style, style)
    if (restyled := position.with_styles(*styles)) != position:
        record = with_position(record, restyled, keep_marks, game_of(restyled))
    return Change(record, f"the {style.side} side's style is {style.abbr}")


def use_control(record: Record, action: actions.Control, keep_marks: bool) -> Change:
    position, game = record.position, record.game
    rules = rules_on(game, position.shape)
    control = next((each for each in rules.controls(game, position) if each["id"] == action.id), None)
    if control is None:
        raise refuse(f"{game.title} has no such control on this board")
    if not control["enabled"]:
        raise refuse(f"{control['label']} is not possible in this position")
    is_offered = control["kind"] != "menu" or any(action.value == value for value, _ in control["options"])
    if type(action.value) is not type(control["value"]) or not is_offered:
        raise refuse(f"that is not a value of {control['label']}")
    outcome = rules.use_control(game, position, action.id, action.value)
    if outcome.new_game:
        return Change(make_record(outcome.position, find_game(outcome.new_game)), outcome.announcement)
    # The control has set the marks, and a right that it gave must stand.
    return Change(with_position(record, outcome.position, keep_marks=False), outcome.announcement)
