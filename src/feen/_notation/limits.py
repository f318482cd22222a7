"""The bounds that every position keeps within."""

from feen._errors import ErrorCode, FeenError, require_int, show_int, wrong_type

MAX_LENGTH = 4096
MAX_DIMENSIONS = 3
MAX_DIMENSION_SIZE = 255
MAX_SQUARES = 65025

Shape = tuple[int, ...]


def extents(shape: Shape) -> tuple[int, int, int]:
    """Layers, ranks and files, with 1 for a dimension that the board lacks."""
    layers, ranks, files = (1, 1, *shape)[-3:]
    return layers, ranks, files


def count_squares(shape: Shape) -> int:
    layers, ranks, files = extents(shape)
    return layers * ranks * files


def show_shape(shape: Shape) -> str:
    return "x".join(map(str, shape))


def checked_shape(sizes: object) -> Shape:
    """`sizes` as a shape that FEEN can spell."""
    if not isinstance(sizes, (tuple, list)):
        raise wrong_type("a tuple of sizes, such as (8, 8)", sizes)
    if len(sizes) > MAX_DIMENSIONS:
        message = f"a board has at most {MAX_DIMENSIONS} dimensions, not {len(sizes)}"
        raise FeenError(ErrorCode.TOO_MANY_DIMENSIONS, message)
    shape = tuple(require_int(size, "a board size") for size in sizes)
    if not shape or min(shape) < 1:
        raise FeenError(ErrorCode.INVALID_SHAPE, "a board needs at least one square along each dimension")
    if max(shape) > MAX_DIMENSION_SIZE:
        message = f"a board is at most {MAX_DIMENSION_SIZE} squares along a side, not {show_int(max(shape))}"
        raise FeenError(ErrorCode.DIMENSION_TOO_LARGE, message)
    if 1 in shape[:-1]:
        part = "layer" if len(shape) == 3 and shape[0] == 1 else "rank"
        message = f"FEEN cannot write a {show_shape(shape)} board: with one {part}, leave that dimension out"
        raise FeenError(ErrorCode.DIMENSIONAL_COHERENCE, message)
    if count_squares(shape) > MAX_SQUARES:
        message = f"a board has at most {MAX_SQUARES:,} squares, and this one has {count_squares(shape):,}"
        raise FeenError(ErrorCode.TOO_MANY_SQUARES, message)
    return shape
