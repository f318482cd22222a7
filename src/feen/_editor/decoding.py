"""JSON to typed actions, by their annotations. Nothing is taken for a type that it is not."""

import re
from dataclasses import MISSING, fields, is_dataclass
from enum import Enum
from functools import cache
from types import ModuleType, UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from feen._editor import actions, queries
from feen._errors import FeenError, refuse

T = TypeVar("T")
_WORDS = {int: "a whole number", bool: "true or false", str: "text"}


def _by_name(module: ModuleType, base: type[T]) -> dict[str, type[T]]:
    kinds = (kind for kind in vars(module).values() if isinstance(kind, type) and issubclass(kind, base))
    return {re.sub("(?<=.)(?=[A-Z])", "_", kind.__name__).lower(): kind for kind in kinds if kind is not base}


ACTIONS = _by_name(actions, actions.Action)
QUERIES = _by_name(queries, queries.Query)


def decode_request(data: dict[str, object]) -> actions.Action | queries.Query:
    """An action is named by its "type", and a query by its "ask"."""
    kind = QUERIES.get(str(data["ask"])) if "ask" in data else ACTIONS.get(str(data.get("type")))
    if kind is None:
        raise refuse("the editor has no such action")
    return decode(kind, data)


def decode(kind: type[T], data: object) -> T:
    """A dataclass from an object. A missing or null field takes its default; an unknown one is ignored."""
    return cast(T, _decoded(kind, data, kind.__name__.lower()))


@cache
def fields_of(kind: type) -> list[tuple[str, Any, bool]]:
    """Each field's name, its type, and whether it must be given."""
    hints = get_type_hints(kind)
    return [(field.name, hints[field.name], field.default is MISSING) for field in fields(kind)]


def _decoded(kind: Any, value: object, name: str) -> object:
    origin, arguments = get_origin(kind), get_args(kind)
    if kind is object or type(value) is kind:
        return value
    if origin in (Union, UnionType):
        return _decoded_as_any(arguments, value, name)
    if origin is tuple and isinstance(value, list):
        return tuple(_decoded(arguments[0], item, name) for item in value)
    if origin is Literal or (isinstance(kind, type) and issubclass(kind, Enum)):
        choices = arguments or tuple(kind)
        if value not in choices:
            raise refuse(f"{name} must be one of {', '.join(choices)}")
        return choices[choices.index(value)]
    if isinstance(kind, type) and is_dataclass(kind) and isinstance(value, dict):
        given = {}
        for field, field_kind, is_required in fields_of(kind):
            key = field.removesuffix("_")
            if is_required or value.get(key) is not None:
                given[field] = _decoded(field_kind, value.get(key), key)
        return kind(**given)
    raise refuse(f"{name} must be {_WORDS.get(kind, 'given')}")


def _decoded_as_any(kinds: tuple[Any, ...], value: object, name: str) -> object:
    refusals = []
    for kind in kinds:
        try:
            return _decoded(kind, value, name)
        except FeenError as refusal:
            refusals.append(refusal)
    raise refusals[0]
