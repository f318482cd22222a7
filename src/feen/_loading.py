"""What is made on first use.

The upper layers load one thread at a time: two threads that entered one package by different modules would
each wait for the other's half of it.
"""

import functools
from _thread import RLock
from typing import Any, Self, TypeVar, overload

LOADING = RLock()


_Value = TypeVar("_Value")


class cached_property(functools.cached_property[_Value]):
    """For objects that every position passes through.

    The standard one touches `__dict__`, after which Python is slower to find any attribute."""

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
