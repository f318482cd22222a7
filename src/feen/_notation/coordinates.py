"""CELL coordinates (`e`, `e4`, `c3B`) to square numbers and back."""

from functools import lru_cache

from feen._errors import ErrorCode, FeenError, require_int, show_int
from feen._excerpt import quote
from feen._notation.limits import Shape, count_squares, extents

_LOWER = "abcdefghijklmnopqrstuvwxyz"
_LONGEST = len("iu255IU")


def file_name(file: int) -> str:
    """`a` for 0, `z` for 25, `aa` for 26."""
    high, low = divmod(file, 26)
    return (_LOWER[high - 1] if high else "") + _LOWER[low]


def layer_name(layer: int) -> str:
    """`A` for 0, the bottom layer."""
    return file_name(layer).upper()


def locate(shape: Shape, index: int) -> tuple[int, int, int]:
    """A square's layer, rank and file, each counted from 0 at a1A."""
    layers, ranks, files = extents(shape)
    row, file = divmod(index, files)
    return layers - 1 - row // ranks, ranks - 1 - row % ranks, file


def index_at(shape: Shape, layer: int, rank: int, file: int) -> int | None:
    """The inverse of `locate`, or None off the board."""
    layers, ranks, files = extents(shape)
    if 0 <= layer < layers and 0 <= rank < ranks and 0 <= file < files:
        return ((layers - 1 - layer) * ranks + ranks - 1 - rank) * files + file
    return None


def square_name(shape: Shape, index: int) -> str:
    layer, rank, file = locate(shape, index)
    return "".join((file_name(file), str(rank + 1), layer_name(layer))[: len(shape)])


def square_index(shape: Shape, square: int | str) -> int:
    """The number of a square given by number or by name."""
    if isinstance(square, str):
        index = _named_index(shape, square) if len(square) <= _LONGEST else None
        if index is None:
            corners = f"{'a1A'[: len(shape)]} to {square_name(shape, shape[-1] - 1)}"
            message = f"this board has no square {quote(square)}: it runs from {corners}"
            raise FeenError(ErrorCode.INVALID_SQUARE, message, square, 0, len(square))
        return index
    index = require_int(square, "a square (or a name such as 'e4')")
    if not 0 <= index < count_squares(shape):
        message = f"this board's squares are numbered 0 to {count_squares(shape) - 1}, not {show_int(index)}"
        raise FeenError(ErrorCode.INVALID_SQUARE, message)
    return index


@lru_cache(maxsize=2048)
def _named_index(shape: Shape, name: str) -> int | None:
    after_file = name.lstrip(_LOWER)
    layer = after_file.lstrip("0123456789")
    file, rank = name.removesuffix(after_file), after_file.removesuffix(layer)
    index = index_at(shape, _letters_value(layer or "A"), int(rank or 1) - 1, _letters_value(file))
    # Spelling it back refuses missing parts, leading zeros and stray characters in one go.
    return index if index is not None and square_name(shape, index) == name else None


def _letters_value(letters: str) -> int:
    value = 0
    for letter in letters:
        value = value * 26 + (ord(letter) & 31)
    return value - 1
