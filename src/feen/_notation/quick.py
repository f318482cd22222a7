"""A shortcut that accepts everyday positions in a few whole-string operations.

It covers flat boards up to 99 by 99 with unmarked pieces in hand. It never refuses:
whatever it does not accept goes to `check`, which knows all the rules.
"""

from feen._notation.limits import Shape
from feen._tokens import Sin

_WIDEST, _TALLEST = 10, 20
# Larger boards than the tables have are measured.
_LONGEST_SIDE = 99
_ZERO, _NINE, _PLUS, _MINUS, _APOSTROPHE, _PIECE = b"09+-'a"

# Every letter becomes "a" and both signs "+", so that a rank is reduced to its pattern.
_PATTERN = bytes(
    _PIECE if bytes([byte]).isalpha() else _PLUS if byte == _MINUS else byte for byte in range(256)
)


def _rank_patterns() -> list[frozenset[bytes]]:
    """For each width, every way to fill it with pieces and runs of empty squares."""
    patterns = [frozenset([b""])]
    for width in range(1, _WIDEST + 1):
        starts = [(b"%da" % run if run else b"a", width - run - 1) for run in range(width)]
        filled = [start + tail for start, left in starts for tail in patterns[left]]
        patterns.append(frozenset([*filled, b"%d" % width]))
    return patterns


_RANKS = _rank_patterns()
_WIDTH = {pattern: width for width in range(1, _WIDEST + 1) for pattern in _RANKS[width]}
# Shared, so that a position does not pay for a shape of its own.
_SHAPES = [[(height, width) for width in range(_WIDEST + 1)] for height in range(_TALLEST + 1)]
_FIRST_LETTERS = [style.letter.encode() for style in Sin.all() if style.is_first]
_STYLE_TURNS = frozenset(
    pair
    for first in _FIRST_LETTERS
    for second in map(bytes.lower, _FIRST_LETTERS)
    for pair in (first + b"/" + second, second + b"/" + first)
)
_LETTER_ORDER = [(byte & 31) * 2 + (byte >> 5 & 1) for byte in range(128)]


def accept(data: bytes) -> Shape | None:
    """The shape of `data` if it is an everyday valid position. Its length is already checked."""
    fields = data.split(b" ")
    if len(fields) != 3:
        return None
    placement, hands, style_turn = fields
    if style_turn not in _STYLE_TURNS:
        return None

    # Each mark is removed only from its proper place, so a stray one leaves a pattern that is in no table.
    pattern = placement.translate(_PATTERN).replace(b"+a", b"a").replace(b"a^", b"a")
    if _APOSTROPHE in pattern:
        pattern = pattern.replace(b"a'", b"a")
    ranks = pattern.split(b"/")
    height, width = len(ranks), _WIDTH.get(ranks[0])
    if width and 1 < height <= _TALLEST and _RANKS[width].issuperset(ranks):
        shape: Shape = _SHAPES[height][width]
    elif 1 < height <= _LONGEST_SIDE and (width := _common_width(pattern, ranks)):
        shape = height, width
    else:
        return None

    if hands != b"/":
        first, slash, second = hands.partition(b"/")
        if (
            not slash
            or pattern.count(_PIECE) + _plain_hand_size(first) + _plain_hand_size(second) > height * width
        ):
            return None
    return shape


def _common_width(pattern: bytes, ranks: list[bytes]) -> int:
    """Or 0, if the ranks have none."""
    if pattern.translate(None, b"a/0123456789") or b"a0" in pattern or b"/0" in b"/" + pattern:
        return 0
    if b"//" in pattern or max(map(len, ranks)) > _LONGEST_SIDE:
        return 0
    counts = pattern.replace(b"a", b" ").split(b"/")
    widths = {rank.count(b" ") + sum(map(int, rank.split())) for rank in counts}
    return widths.pop() if len(widths) == 1 and max(widths) <= _LONGEST_SIDE else 0


_NOT_PLAIN = 10_000  # More pieces than any of these boards has squares.


def _plain_hand_size(hand: bytes) -> int:
    if not hand.isalnum():
        return _NOT_PLAIN if hand else 0
    size = count = 0
    previous = -64 * _NOT_PLAIN
    for byte in hand:
        if byte <= _NINE:
            count = count * 10 + byte - _ZERO
            if not 0 < count < _NOT_PLAIN:
                return _NOT_PLAIN
            continue
        order = _LETTER_ORDER[byte]
        if count:
            # Two single pieces of one kind already break the order.
            if count == 1 or hand.count(byte) > 1:
                return _NOT_PLAIN
            order -= count * 64
            size += count
            count = 0
        else:
            size += 1
        if order <= previous:
            return _NOT_PLAIN
        previous = order
    return _NOT_PLAIN if count else size
