"""Typed access to the JSON that the page sends."""

from typing import Any, TypeVar

from feen._errors import ErrorCode, FeenError
from feen._tokens import Epin, Side

T = TypeVar("T")
Json = dict[str, Any]


def refuse(message: str) -> FeenError:
    return FeenError(ErrorCode.INVALID_ARGUMENT, message)


class Action:
    """An action, or a place within one: a `square`, a `hand`, a palette's `piece`, or none of these."""

    def __init__(self, fields: object) -> None:
        self._fields: Json = fields if isinstance(fields, dict) else {}

    def __contains__(self, name: str) -> bool:
        return self._fields.get(name) is not None

    def get(self, name: str, kind: type[T]) -> T:
        value = self._fields.get(name)
        if not isinstance(value, kind):
            raise refuse(f"{name} must be {'a whole number' if kind is int else 'given'}")
        return value

    def number(self, name: str) -> int:
        return int(self.get(name, int))

    def choice(self, name: str, options: dict[str, T]) -> T:
        if self.get(name, str) not in options:
            raise refuse(f"{name} must be one of {', '.join(options)}")
        return options[self._fields[name]]

    def part(self, name: str) -> "Action":
        return Action(self._fields.get(name))

    def side(self, name: str) -> Side:
        return self.choice(name, {side.value: side for side in Side})

    def piece(self) -> Epin:
        return Epin.parse(self.get("piece", str))
