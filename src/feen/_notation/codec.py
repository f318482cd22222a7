"""Squares and hands from valid FEEN fields, and canonical fields from squares and hands."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from feen._notation.limits import Shape, extents
from feen._tokens import Epin
from feen._tokens.parts import DERIVED_BIT, DIMINISHED_BIT, ENHANCED_BIT, LETTER_BITS, TERMINAL_BIT

_PIECES: dict[int, Epin] = Epin._by_code
_PLAIN = [_PIECES[byte & LETTER_BITS] if bytes([byte]).isalpha() else None for byte in range(128)]
_ZERO, _NINE, _SLASH, _PLUS, _MINUS, _CARET = b"09/+-^"


def decode_squares(placement: str) -> list[Epin | None]:
    """The squares of a valid placement, or of some of its ranks."""
    squares: list[Epin | None] = []
    run = state = code = 0
    for byte in placement.encode():
        piece = _PLAIN[byte]
        if piece is not None:
            code = piece._code | state
            squares.append(_PIECES[code] if state else piece)
            run = state = 0
        elif byte == _SLASH:
            run = 0
        elif _ZERO <= byte <= _NINE:
            # A further digit makes the run ten times as long, and one tenth is already there.
            added = run * 9 + byte - _ZERO
            squares += (None,) * added
            run += added
        elif byte == _PLUS:
            state = ENHANCED_BIT
        elif byte == _MINUS:
            state = DIMINISHED_BIT
        else:
            code |= TERMINAL_BIT if byte == _CARET else DERIVED_BIT
            squares[-1] = _PIECES[code]
    return squares


def encode_rank(squares: Iterable[Epin | None]) -> str:
    text = ""
    run = 0
    for piece in squares:
        if piece is None:
            run += 1
        elif run:
            text = f"{text}{run}{piece._text}"
            run = 0
        else:
            text += piece._text
    return f"{text}{run}" if run else text


def encode_placement(shape: Shape, squares: Sequence[Epin | None]) -> str:
    _, ranks, files = extents(shape)
    rows = [encode_rank(squares[start : start + files]) for start in range(0, len(squares), files)]
    return "//".join("/".join(rows[start : start + ranks]) for start in range(0, len(rows), ranks))


def digits_end(text: str, start: int) -> int:
    """Where the run of ASCII digits at `start` ends."""
    end = start
    while "0" <= text[end : end + 1] <= "9":
        end += 1
    return end


def piece_at(text: str, start: int) -> Epin | None:
    """The longest piece token that begins at `start`, if any does."""
    end = start + (2 if text.startswith(("+", "-"), start) else 1)
    end += text.startswith("^", end)
    end += text.startswith("'", end)
    return Epin._by_text.get(text[start:end])


def decode_hand(hand: str) -> dict[Epin, int]:
    """The pieces of a valid hand, in its order."""
    counts = {}
    at = 0
    while piece := piece_at(hand, start := digits_end(hand, at)):
        counts[piece] = int(hand[at:start] or 1)
        at = start + len(piece._text)
    return counts


def hand_order(piece: Epin) -> tuple[str, bool, bool, bool, bool, bool]:
    """How pieces of equal count are sorted in a hand."""
    return (
        piece.abbr,
        piece.is_second,
        piece.is_normal,
        piece.is_enhanced,
        piece.is_terminal,
        piece.is_derived,
    )


def encode_hand(counts: Mapping[Epin, int]) -> str:
    if not counts:
        return ""
    items = sorted(counts.items(), key=lambda item: (-item[1], hand_order(item[0])))
    return "".join([f"{count}{piece._text}" if count > 1 else piece._text for piece, count in items if count])
