"""The pieces that one side holds off the board."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from feen._errors import ErrorCode, FeenError, require_int, show_int, wrong_type
from feen._notation.codec import decode_hand, encode_hand
from feen._notation.limits import MAX_SQUARES
from feen._tokens import Epin, Pin
from feen._tokens.pieces import PieceLike, as_epin


class Hand(Mapping[Epin, int]):
    """A read-only mapping from piece to count, in canonical order. Pieces can be looked up by text too.

    >>> feen.Hand({"P": 2})["P"]
    2
    """

    __module__ = "feen"
    __slots__ = ("_counts", "_text")
    _counts: dict[Epin, int]
    _text: str

    def __init__(self, counts: Mapping[Any, int] = {}) -> None:
        held = add_counts({}, counts)
        if sum(held.values()) > MAX_SQUARES:
            raise FeenError(ErrorCode.TOO_MANY_PIECES, f"a hand holds at most {MAX_SQUARES:,} pieces")
        self.__setstate__(encode_hand(held))

    def __getitem__(self, piece: PieceLike) -> int:
        key = _as_key(piece)
        if key not in self._counts:
            raise KeyError(piece)
        return self._counts[key]

    def __iter__(self) -> Iterator[Epin]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Mapping):
            return NotImplemented
        return len(other) == len(self) and {_as_key(piece): n for piece, n in other.items()} == self._counts

    def __hash__(self) -> int:
        return hash(self._text)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"feen.Hand({ {str(piece): count for piece, count in self._counts.items()} })"

    def __reduce__(self) -> tuple[object, tuple[()], str]:
        return Hand, (), self._text

    def __setstate__(self, text: str) -> None:
        self._text, self._counts = text, decode_hand(text)


def _as_key(piece: object) -> Epin | None:
    return Epin.try_parse(str(piece) if isinstance(piece, (Epin, Pin)) else piece)


def hand_from(text: str) -> Hand:
    hand = object.__new__(Hand)
    hand.__setstate__(text)
    return hand


def add_counts(counts: Mapping[Epin, int], changes: Mapping[Any, int]) -> dict[Epin, int]:
    """`counts` with `changes` added. No count may fall below zero."""
    if not isinstance(changes, Mapping):
        raise wrong_type("a mapping from piece to count", changes)
    result = dict(counts)
    for key, change in changes.items():
        piece = as_epin(key)
        result[piece] = result.get(piece, 0) + require_int(change, "a count")
    for piece, count in result.items():
        if count < 0:
            held = counts.get(piece, 0)
            message = f"cannot take {show_int(held - count)} of {piece} from a hand that holds {held}"
            raise FeenError(ErrorCode.NOT_IN_HAND, message)
    return result
