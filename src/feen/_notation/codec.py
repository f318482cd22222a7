"""Squares and hands from valid FEEN fields, and canonical fields from squares and hands."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from feen._notation.limits import MAX_DIMENSION_SIZE, Shape, extents
from feen._tokens import Epin
from feen._tokens.parts import DERIVED_BIT, DIMINISHED_BIT, ENHANCED_BIT, LETTER_BITS, TERMINAL_BIT

_PIECES: dict[int, Epin] = Epin._by_code
_ZERO, _SLASH, _PLUS, _MINUS = b"0/+-"

# Decoding is a state machine. A state gives, for each byte, the squares that it adds and the next state.
_State = list["tuple[tuple[Epin | None, ...], _State]"]


def _build_decoder() -> _State:
    def letters(state_bits: int) -> _State:
        pieces = (_PIECES.get(byte & LETTER_BITS | state_bits) if byte > 64 else None for byte in range(128))
        return [((piece,), start) if piece else ((), start) for piece in pieces]

    def after_count(count: int) -> _State:
        # A further digit makes the run ten times as long, and one tenth of that is already there.
        state = list(start)
        for digit in range(10):
            longer = count * 10 + digit
            if 0 < longer <= MAX_DIMENSION_SIZE:
                following = after_count(longer) if longer * 10 <= MAX_DIMENSION_SIZE else start
                state[_ZERO + digit] = (None,) * (longer - count), following
        return state

    start: _State = []
    start += letters(0)
    start[_SLASH] = (), start
    start[_PLUS] = (), letters(ENHANCED_BIT)
    start[_MINUS] = (), letters(DIMINISHED_BIT)
    start[:] = after_count(0)
    return start


_DECODER = _build_decoder()


def decode_squares(placement: str) -> list[Epin | None]:
    """The squares of a valid placement, or of some of its ranks."""
    squares: list[Epin | None] = []
    state, mark = _DECODER, 0
    # ^ and ' change the piece before them. Splitting there keeps every test out of the inner loop.
    for chunk in placement.encode().split(b"'"):
        for part in chunk.split(b"^"):
            if mark:
                squares[-1] = _PIECES[squares[-1]._code | mark]  # type: ignore[union-attr]
            for byte in part:
                added, state = state[byte]
                squares += added
            mark = TERMINAL_BIT
        mark = DERIVED_BIT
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


_NOT_LETTERS = b"0123456789/+-^'"


def count_pieces(placement: str) -> int:
    return len(placement.encode().translate(None, _NOT_LETTERS))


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
