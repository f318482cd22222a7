"""A broken rule, as a plain value: `is_valid` must be able to find one without raising."""

from feen._errors import ErrorCode
from feen._excerpt import quote


class Fault:
    __slots__ = ("code", "end", "message", "start")

    def __init__(self, code: ErrorCode, message: str, start: int, end: int) -> None:
        self.code, self.message, self.start, self.end = code, message, start, end


def not_a_piece(text: str, at: int) -> Fault:
    char = text[at]
    if char in "+-":
        message = f"{char} must be followed by a piece's letter"
    elif char == "^":
        message = "^ comes once, straight after a piece's letter"
    elif char == "'":
        message = "' comes once, at the end of a piece"
    else:
        message = f"{quote(char)} is not a piece: pieces are letters, A to Z or a to z"
    return Fault(ErrorCode.INVALID_PIECE_TOKEN, message, at, at + 1)
