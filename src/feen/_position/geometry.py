"""Rearranging a flat list of squares."""

from collections.abc import Sequence

from feen._errors import ErrorCode, FeenError, require_int, show_int
from feen._notation.coordinates import index_at, locate, square_name
from feen._notation.limits import Shape, checked_shape, count_squares, extents
from feen._tokens import Epin
from feen._wording import plural

Squares = Sequence[Epin | None]


def flip(shape: Shape, squares: Squares, axis: int) -> Squares:
    """Reverse one axis: 0 for layers, 1 for ranks, 2 for files."""
    sizes = extents(shape)
    step = count_squares(sizes[axis + 1 :]) if axis < 2 else 1
    block = step * sizes[axis]
    return [
        piece
        for start in range(0, len(squares), block)
        for at in range(start + block - step, start - 1, -step)
        for piece in squares[at : at + step]
    ]


def rotate(shape: Shape, squares: Squares, degrees: int) -> tuple[Shape, Squares]:
    """Turn each layer clockwise."""
    degrees = require_int(degrees, "an angle")
    if degrees % 90:
        message = f"a board turns by a multiple of 90 degrees, not by {show_int(degrees)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    if degrees % 360 >= 180:
        squares = flip(shape, flip(shape, squares, 1), 2)
    if degrees % 180 == 0:
        return shape, squares
    if len(shape) == 1:
        raise FeenError(ErrorCode.INVALID_SHAPE, "a one-dimensional board can only turn by 180 degrees")
    _, ranks, files = extents(shape)
    return checked_shape((*shape[:-2], files, ranks)), [
        piece
        for start in range(0, len(squares), ranks * files)
        for file in range(files)
        for piece in squares[start + file : start + ranks * files : files][::-1]
    ]


def resize(shape: Shape, squares: Squares, new_shape: Shape, crop: bool) -> Squares:
    """The same pieces on the same coordinates of another board."""
    resized: list[Epin | None] = [None] * count_squares(new_shape)
    cut_off = []
    for index, piece in enumerate(squares):
        if piece is not None:
            new_index = index_at(new_shape, *locate(shape, index))
            if new_index is None:
                cut_off.append(index)
            else:
                resized[new_index] = piece
    if cut_off and not crop:
        where = ", ".join(square_name(shape, index) for index in cut_off[:4])
        where += ", ..." if len(cut_off) > 4 else ""
        message = (
            f"that size would cut off {plural(len(cut_off), 'piece')} ({where}); "
            "move them first, or allow cropping"
        )
        raise FeenError(ErrorCode.PIECES_CUT_OFF, message)
    return resized
