"""The rules of the first field, applied left to right."""

from feen._errors import ErrorCode
from feen._notation.coordinates import layer_name
from feen._notation.fault import Fault, not_a_piece
from feen._notation.limits import MAX_DIMENSION_SIZE, MAX_DIMENSIONS, MAX_SQUARES, Shape
from feen._wording import plural

# What came last in a rank decides what may come next.
_START, _DIGIT, _SIGN, _LETTER, _TERMINAL = range(5)
_ZERO, _NINE, _PLUS, _MINUS, _CARET, _APOSTROPHE = b"09+-^'"
_IS_LETTER = [bytes([byte]).isalpha() for byte in range(128)]


def check_placement(placement: str) -> tuple[Shape, int] | Fault:
    """The board's shape and its number of pieces, or the first fault."""
    end = len(placement)
    if not placement:
        return Fault(ErrorCode.PLACEMENT_EMPTY, "the board is missing before the first space", 0, 1)
    if placement[0] == "/":
        message = "the board starts with a slash; slashes only go between ranks"
        return Fault(ErrorCode.PLACEMENT_STARTS_WITH_SEPARATOR, message, 0, end - len(placement.lstrip("/")))
    if placement[-1] == "/":
        message = "the board ends with a slash; slashes only go between ranks"
        return Fault(ErrorCode.PLACEMENT_ENDS_WITH_SEPARATOR, message, len(placement.rstrip("/")), end)

    layers = placement.split("//")
    files = ranks = pieces = squares = start = 0
    for layer_number, layer in enumerate(layers):
        layer_start = start
        rows = layer.split("/")
        for row_number, row in enumerate(rows):
            stop = start + len(row)
            measured = _check_rank(placement, start, row)
            if isinstance(measured, Fault):
                return measured
            width = measured[0]
            files = files or width
            pieces += measured[1]
            squares += width
            if width != files:
                name = f"rank {len(rows) - row_number}"
                if len(layers) > 1:
                    name += f" of layer {layer_name((len(layers) - 1 - layer_number) % 702)}"
                above = "the rank above it has" if squares - width == files else "the ranks above it have"
                message = f"{name} has {plural(width, 'square')}, but {above} {files}"
                return Fault(ErrorCode.BOARD_NOT_REGULAR, message, start, stop)
            if max(row_number, layer_number) == MAX_DIMENSION_SIZE:
                return _too_large("ranks" if row_number else "layers", start, stop)
            if squares > MAX_SQUARES:
                message = f"a board has at most {MAX_SQUARES:,} squares, and this rank goes past that"
                return Fault(ErrorCode.TOO_MANY_SQUARES, message, start, stop)
            start = stop + 1

        if placement.startswith("///", stop):
            message = f"a board has at most {MAX_DIMENSIONS} dimensions: / separates ranks, and // layers"
            return Fault(
                ErrorCode.TOO_MANY_DIMENSIONS, message, stop, end - len(placement[stop:].lstrip("/"))
            )
        if len(layers) > 1 and len(rows) == 1:
            message = "this layer has one rank, and a layer needs at least two; is a slash doubled?"
            return Fault(ErrorCode.DIMENSIONAL_COHERENCE, message, layer_start, stop)
        ranks = ranks or len(rows)
        if len(rows) != ranks:
            message = f"this layer has {len(rows)} ranks, but the top layer has {ranks}"
            return Fault(ErrorCode.BOARD_NOT_REGULAR, message, layer_start, stop)
        start += 1

    dimensions = 3 if len(layers) > 1 else 2 if ranks > 1 else 1
    return (len(layers), ranks, files)[-dimensions:], pieces


def _check_rank(placement: str, start: int, rank: str) -> tuple[int, int] | Fault:
    """A rank's width and its number of pieces, or the first fault."""
    width = pieces = run = 0
    last = _START
    for at, byte in enumerate(rank.encode(), start):
        if _IS_LETTER[byte]:
            width += 1
            pieces += 1
            last = _LETTER
        elif last == _SIGN:
            return not_a_piece(placement, at - 1)
        elif _ZERO <= byte <= _NINE:
            if last != _DIGIT:
                if byte == _ZERO:
                    message = "a count of empty squares is 1 or more, with no zero in front"
                    return Fault(ErrorCode.INVALID_EMPTY_COUNT, message, at, at + 1)
                run = 0
            added = run * 9 + byte - _ZERO
            run += added
            width += added
            last = _DIGIT
        elif byte in (_PLUS, _MINUS):
            last = _SIGN
        elif byte == _CARET and last == _LETTER:
            last = _TERMINAL
        elif byte == _APOSTROPHE and last >= _LETTER:
            last = _START
        else:
            return not_a_piece(placement, at)
        if width > MAX_DIMENSION_SIZE:
            return _too_large("squares in a rank", start, start + len(rank))
    return not_a_piece(placement, start + len(rank) - 1) if last == _SIGN else (width, pieces)


def _too_large(what: str, start: int, end: int) -> Fault:
    message = f"a board has at most {MAX_DIMENSION_SIZE} {what}"
    return Fault(ErrorCode.DIMENSION_TOO_LARGE, message, start, end)
