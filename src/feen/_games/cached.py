"""A `cached_property` for objects that every position passes through."""

import functools
from typing import Any, Self, TypeVar, overload

_Value = TypeVar("_Value")


class cached_property(functools.cached_property[_Value]):
    """The standard one touches `__dict__`, after which Python is slower to find any attribute."""

    @overload
    def __get__(self, instance: None, owner: type[Any] | None = None) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type[Any] | None = None) -> _Value: ...
    def __get__(self, instance: object, owner: type[Any] | None = None) -> Any:
        if instance is None:
            return self
        value = self.func(instance)
        object.__setattr__(instance, self.func.__name__, value)
        return value
