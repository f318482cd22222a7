"""Conditions on tags, such as `Rating<1400`, and the order of tags' values. Text is only ever compared."""

import operator
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._loading import regex

LONGEST_CONDITION = 1000
_CONDITION = regex(r"([^=!~<>]++)(!=|<=|>=|[=~<>])\s*+([^=~<>].*+)", re.DOTALL)
_NUMBER = regex(r"[-+]?[0-9]{1,100}+((?:\.[0-9]{1,100}+)?(?:e[-+][0-9]{1,3}+)?)")
_ROUND = regex(r"[0-9]{1,9}+(?:\.[0-9]{1,9}+)*+")
_DATE = regex(
    r"([0-9]{4})(?:[-./年]([0-9]{1,2})(?:[-./月]([0-9]{1,2})"
    r"(?:[^0-9,]{1,6}+([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?)?)?)?(?![0-9])"
)
_ORDERS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_QUOTES = ('""', "''", "“”")


def folded(text: str) -> str:
    """Without differences of case, or of width as in Japanese."""
    return text.lower() if text.isascii() else unicodedata.normalize("NFKC", text).casefold()


class Condition(NamedTuple):
    # As it was typed.
    name: str
    sign: str
    # Folded.
    value: str

    @classmethod
    def parse(cls, text: str) -> "Condition":
        if not isinstance(text, str):
            raise wrong_type('a condition as text, such as "Rating<1400"', text)
        match = _CONDITION.fullmatch(text.strip()) if len(text) <= LONGEST_CONDITION else None
        if not match:
            message = (
                f"{quote(text)} is no condition: give a tag, one of = != ~ < <= > >=, and a value,"
                ' as in "White~carlsen" or "Rating<1400"'
            )
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
        value = match[3]
        if len(value) > 2 and value[0] + value[-1] in _QUOTES:
            value = value[1:-1]
        name, sign, value = match[1].strip(), match[2], folded(value)
        is_ordered = (
            _NUMBER.fullmatch(value)
            or _DATE.fullmatch(value)
            or (_ROUND.fullmatch(value) and _is_round(name))
        )
        if sign[0] in "<>" and value[0].isdigit() and not is_ordered:
            message = (
                f"in {quote(text)}, {quote(value)} is neither a number such as 1400 nor a date such as"
                " 2021.06.30; give each condition by itself"
            )
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
        return cls(name, sign, value)

    def holds(self, values: Sequence[str]) -> bool:
        """`values` are the entry's for this name: none, both players, or a result in two spellings."""
        if self.sign == "!=":
            return bool(values) and not any(self._compares("=", value) for value in values)
        return any(self._compares(self.sign, value) for value in values)

    def _compares(self, sign: str, value: str) -> bool:
        value = folded(value)
        if sign == "~":
            return self.value in value
        order = _ORDERS[sign]
        if (day := _date(self.name, value)) and (
            wanted := _date(self.name if _is_round(self.name) else "date", self.value)
        ):
            # A date may be only a year or a month. One that is less exact than the condition may not decide.
            exact = min(len(day), len(wanted))
            return (exact == len(wanted) or day != wanted[:exact]) and order(day[:exact], wanted[:exact])
        if (limit := _number(self.value)) is None:
            return order(value, self.value)
        return (number := _number(value)) is not None and order(number, limit)


def _is_round(name: str) -> bool:
    return name.lower() == "round"


def _number(text: str) -> float | None:
    match = _NUMBER.fullmatch(text)
    return None if match is None else float(text) if match[1] else int(text)


def _date(name: str, text: str) -> tuple[int, ...]:
    """As much as is known, from the year down. Without its day, only the tag's name shows that it is one."""
    if _is_round(name):
        # Its parts are whole numbers too, so 1.10 comes after 1.9.
        return tuple(map(int, text.split("."))) if _ROUND.fullmatch(text) else ()
    if not (match := _DATE.match(text)) or not (match[3] or name.lower().endswith(("date", "dt"))):
        return ()
    return tuple(map(int, filter(None, match.groups())))


SortKey = tuple[int, Any]


def sort_key(name: str, value: str) -> SortKey:
    """Dates come before numbers, and those before texts."""
    value = folded(value)
    if day := _date(name, value):
        return 0, day
    return (2, value) if (number := _number(value)) is None else (1, number)
