"""Hooks for the standard `json` module, which store tokens and positions as their text."""

from __future__ import annotations

from collections.abc import Callable

from feen._position import Hand, Position
from feen._position.position import PositionHolder
from feen._tokens.token import Token


def json_default(value: object) -> object:
    """For `json.dumps(data, default=feen.json_default)`. A Record or a MoveTree becomes its `to_dict()`.

    >>> import json
    >>> json.dumps([feen.parse("k2/2K / W/w")], default=feen.json_default)
    '["k2/2K / W/w"]'
    """
    if isinstance(value, PositionHolder):
        # A reading is stored as its record.
        return (value if hasattr(value, "to_dict") else value._as_record()).to_dict()
    if isinstance(value, (Position, Token)):
        return str(value)
    if isinstance(value, Hand):
        return {str(piece): count for piece, count in value.items()}
    raise TypeError(f"Object of type {type(value).__name__} is not JSON serializable")


def json_object_hook(**parsers: Callable[[str], object]) -> Callable[[dict[str, object]], dict[str, object]]:
    """A hook for `json.loads` that turns texts back into positions and tokens.

    Text alone does not say what it spells, so each key is named with its parser. Lists are parsed item
    by item, and null stays None.

    >>> import json
    >>> json.loads('{"start": "k2/2K / W/w"}', object_hook=feen.json_object_hook(start=feen.parse))
    {'start': feen.parse('k2/2K / W/w')}
    """

    def revive(parse: Callable[[str], object], value: object) -> object:
        if isinstance(value, list):
            return [revive(parse, item) for item in value]
        return parse(value) if isinstance(value, str) else value

    return lambda fields: {
        key: revive(parsers[key], value) if key in parsers else value for key, value in fields.items()
    }
