"""What is made on first use.

The upper layers load one thread at a time: two threads that entered one package by different modules would
each wait for the other's half of it.

Loading is most of a short program's time, and a dataclass costs as much as a small module: each method is
compiled, and a missing docstring is worked out. So those that every program loads generate only what is used.
"""

import functools
import re
from _thread import RLock
from typing import Any, AnyStr, Self, TypeVar, cast, overload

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


class _Regex:
    def __init__(self, pattern: str | bytes, flags: int) -> None:
        self.pattern, self.flags = pattern, flags

    def __getattr__(self, name: str) -> object:
        method = getattr(re.compile(self.pattern, self.flags), name)
        setattr(self, name, method)
        return method


def regex(pattern: AnyStr, flags: int = 0) -> re.Pattern[AnyStr]:
    """`re.compile`, put off until the first match. A program uses few of feen's three hundred patterns."""
    return cast("re.Pattern[AnyStr]", _Regex(pattern, flags))
