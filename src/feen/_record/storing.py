"""A record as plain data: the form that pickles, JSON and the editor's saved state hold."""

from collections.abc import Mapping
from typing import Any

from feen._board.board import COUNTERS, LARGEST_COUNTER, NO_COUNTERS, NO_EXTRAS, Counters, Extras
from feen._board.game import Game, key_of
from feen._errors import ErrorCode, FeenError
from feen._games.lookup import find_game
from feen._position import Position, parse
from feen._record.tags import Tag

VERSION = 1
_FIELDS, _DEFAULTS = (*COUNTERS, "tags", *Extras._fields), (*NO_COUNTERS, (), *NO_EXTRAS)


def to_dict(
    position: Position, game: Game, counters: Counters, tags: tuple[Tag, ...], extras: Extras
) -> dict[str, object]:
    """Whatever has its default value is left out."""
    data: dict[str, object] = {"version": VERSION, "position": str(position), "game": key_of(game)}
    for name, value, default in zip(_FIELDS, (*counters, tags, *extras), _DEFAULTS, strict=True):
        if value == default:
            continue
        if name == "tags":
            data[name] = [list(tag) for tag in tags]
        elif isinstance(value, frozenset):
            data[name] = sorted(value)
        else:
            data[name] = list(value) if isinstance(value, tuple) else value
    return data


def from_dict(data: Mapping[str, Any]) -> tuple[Position, Game, Counters, tuple[Tag, ...], Extras]:
    if not isinstance(data, Mapping) or type(data.get("version")) is not int:
        raise _damaged("it has no version")
    if data["version"] != VERSION:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, "this record was stored by a newer version of feen")
    position = parse(_text(data.get("position"), "position"))
    fields: dict[str, Any] = {}
    for name in _FIELDS:
        if data.get(name) is not None:
            fields[name] = _field(name, data[name], position)
    clock, number, plies = (fields.pop(name, None) for name in COUNTERS)
    tags = fields.pop("tags", ())
    extras = Extras(**fields)
    if not all(position[square] for square in extras.promoted):
        raise _damaged("a promoted piece's square is empty")
    if any(position[square] for square in extras.walls):
        raise _damaged("a wall's square has a piece")
    return position, find_game(_text(data.get("game"), "game")), (clock, number, plies), tags, extras


def _field(name: str, value: object, position: Position) -> object:
    def square(item: object) -> str:
        return position.square_name(_text(item, name))

    if name in (*COUNTERS, "counting_limit"):
        return _count(value, name)
    match name, value:
        case "tags", list(rows):
            return tuple(map(_tag, rows))
        case "pockets", bool():
            return value
        case (("promoted" | "walls"), list(squares)):
            return frozenset(map(square, squares))
        case "en_passant", list(squares):
            return tuple(map(square, squares))
        case (("lion_capture" | "ko"), _):
            return square(value)
        case "checks_left", [first, second]:
            return _count(first, name), _count(second, name)
        case "gates", str(letters) if letters.isascii() and letters.isalpha():
            return letters
    raise _damaged(f"{name} is wrong")


def _tag(row: object) -> Tag:
    match row:
        case [str(name), str(value), str(spelling)]:
            return Tag(name, value, spelling)
    raise _damaged("a tag is wrong")


def _text(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise _damaged(f"{name} is wrong")
    return value


def _count(value: object, name: str) -> int:
    if type(value) is not int or not 0 <= value <= LARGEST_COUNTER:
        raise _damaged(f"{name} is wrong")
    return value


def _damaged(reason: str) -> FeenError:
    return FeenError(ErrorCode.INVALID_ARGUMENT, f"this is not a stored record: {reason}")
