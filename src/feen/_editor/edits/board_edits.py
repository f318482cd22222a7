"""Edits of the whole position."""

from feen._board.game import Game, is_custom, is_mixed, rules_on
from feen._board.naming import side_name
from feen._editor import actions
from feen._editor.state.transforms import Change, with_position
from feen._errors import refuse
from feen._excerpt import quote
from feen._games.detect_game import game_of
from feen._games.lookup import OTHER_STARTS, find_game, start_position
from feen._notation.limits import Shape
from feen._position import Position
from feen._record import Record, from_position, start_record
from feen._record.judging import problems, remedies
from feen._tokens import Sin
from feen._wording import plural


def clear(record: Record) -> Change:
    return Change(_emptied(record, record.position.shape), "board and hands cleared")


def _emptied(record: Record, shape: Shape) -> Record:
    position = record.position
    empty = Position.empty(shape, first_style=position.first_style, second_style=position.second_style)
    return from_position(empty, with_position(record, empty, keep_marks=False).game)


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


def empty(record: Record, action: actions.Empty) -> Change:
    return Change(_emptied(record, _shape(action)), f"empty board of {_in_words(_shape(action))}")


def preset(name: str) -> Change:
    if other := OTHER_STARTS.get(name):
        return Change(
            from_position(start_position(name), find_game(other.game)), f"{other.title}: start position"
        )
    game = find_game(name)
    return Change(start_record(game), f"{game.title}: start position")


def start(record: Record) -> Change:
    """A board that has no start of its own is emptied."""
    if record.position.shape != record.game.shape:
        return clear(record)
    if not _has_start(record.game):
        names = [name for name, other in OTHER_STARTS.items() if find_game(other.game) == record.game]
        return preset(names[0]) if names else clear(record)
    return Change(start_record(record.game), f"{record.game.title}: start position")


def _has_start(game: Game) -> bool:
    return not is_custom(game) and (not is_mixed(game) or any(game.start.squares))


def set_game(record: Record, action: actions.Game) -> Change:
    """The pieces get or lose their ^ to suit the game."""
    game = find_game(action.name)
    crowns = {
        square: piece.with_terminal(piece.abbr in game.royal)
        for square, piece in enumerate(record.position.squares)
        if piece and (piece.abbr in game.royal) != (piece.abbr in record.game.royal)
    }
    return Change(
        record.replace(position=record.position.board_diff(crowns), game=game), f"the game is {game.title}"
    )


def set_counter(record: Record, action: actions.Counter, keep_marks: bool) -> Change:
    return Change(record.replace(**{action.name: action.value}))  # type: ignore[arg-type]


def set_tag(record: Record, action: actions.Tag, keep_marks: bool) -> Change:
    name = action.name.strip()
    if name != action.old and name in record.tags:
        raise refuse(f"there is a tag {quote(name)} already")
    pairs = [
        (name, action.value) if old == action.old else (old, value) for old, value in record.tags.items()
    ]
    if action.old not in record.tags:
        pairs.append((name, action.value))
    return Change(record.replace(tags={key: value for key, value in pairs if key}))


def use_remedy(record: Record, action: actions.Remedy, keep_marks: bool) -> Change:
    for problem in problems(record):
        if problem.message == action.problem and (
            mended := dict(remedies(record, problem)).get(action.label)
        ):
            return Change(mended, "mended")
    raise refuse("that problem has gone")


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
        return Change(from_position(outcome.position, find_game(outcome.new_game)), outcome.announcement)
    # The control has set the marks, and a right that it gave must stand.
    return Change(with_position(record, outcome.position, keep_marks=False), outcome.announcement)
