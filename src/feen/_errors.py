"""The one exception that feen raises for a refusal, and its codes."""

import os
from enum import StrEnum
from io import BufferedReader

from feen._excerpt import underline


class ErrorCode(StrEnum):
    """Why something was refused. Values are stable; messages may be reworded.

    >>> try:
    ...     feen.parse("8/7 / W/w")
    ... except feen.FeenError as error:
    ...     print(error.code is feen.ErrorCode.BOARD_NOT_REGULAR)
    True
    """

    __module__ = "feen"

    # Tokens
    EMPTY = "Empty"
    TOO_LONG = "TooLong"
    INVALID_STATE_MODIFIER = "InvalidStateModifier"
    INVALID_LETTER = "InvalidLetter"
    INVALID_TERMINAL_MARKER = "InvalidTerminalMarker"
    INVALID_DERIVATION_MARKER = "InvalidDerivationMarker"
    INVALID_PACKED_INTEGER = "InvalidPackedInteger"
    # FEEN
    INPUT_TOO_LONG = "InputTooLong"
    NON_ASCII = "NonAscii"
    FIELD_COUNT = "FieldCount"
    PLACEMENT_EMPTY = "PlacementEmpty"
    PLACEMENT_STARTS_WITH_SEPARATOR = "PlacementStartsWithSeparator"
    PLACEMENT_ENDS_WITH_SEPARATOR = "PlacementEndsWithSeparator"
    INVALID_EMPTY_COUNT = "InvalidEmptyCount"
    INVALID_PIECE_TOKEN = "InvalidPieceToken"
    BOARD_NOT_REGULAR = "BoardNotRegular"
    DIMENSIONAL_COHERENCE = "DimensionalCoherence"
    TOO_MANY_DIMENSIONS = "TooManyDimensions"
    DIMENSION_TOO_LARGE = "DimensionTooLarge"
    TOO_MANY_SQUARES = "TooManySquares"
    INVALID_HANDS_DELIMITER = "InvalidHandsDelimiter"
    INVALID_HAND_COUNT = "InvalidHandCount"
    HAND_NOT_AGGREGATED = "HandNotAggregated"
    HAND_NOT_CANONICAL = "HandNotCanonical"
    INVALID_STYLE_TURN_DELIMITER = "InvalidStyleTurnDelimiter"
    INVALID_STYLE_TOKEN = "InvalidStyleToken"
    STYLES_SAME_CASE = "StylesSameCase"
    TOO_MANY_PIECES = "TooManyPieces"
    # Positions
    INVALID_SHAPE = "InvalidShape"
    INVALID_SQUARE = "InvalidSquare"
    NOT_IN_HAND = "NotInHand"
    PIECES_CUT_OFF = "PiecesCutOff"
    INVALID_ARGUMENT = "InvalidArgument"
    # Other formats
    UNKNOWN_FORMAT = "UnknownFormat"
    AMBIGUOUS = "Ambiguous"
    UNSUPPORTED_SHAPE = "UnsupportedShape"
    UNSUPPORTED_PIECE = "UnsupportedPiece"
    INVALID_FIELD = "InvalidField"
    INVALID_MOVE = "InvalidMove"
    WRONG_RESULT = "WrongResult"
    UNKNOWN_GAME = "UnknownGame"
    UNKNOWN_MOVES = "UnknownMoves"

    # Files
    UNREADABLE_FILE = "UnreadableFile"


class FeenError(ValueError):
    """A refusal: `code` says which kind, and `message` says why in a player's words.

    When text was refused, `text[offset:end]` is the part at fault, in the text as it was given.
    Otherwise all three are None. In a file, `line` is the number of the line at fault, and `text` that line.

    >>> try:
    ...     feen.parse("8/7 / W/w")
    ... except feen.FeenError as error:
    ...     print(error.code, error.text[error.offset : error.end])
    BoardNotRegular 7
    """

    __module__ = "feen"

    line: int | None = None
    # The game in which a refused text might be read, for the editor to offer.
    _likely_game = ""

    def __init__(
        self,
        code: ErrorCode,
        message: str,
        text: str | bytes | None = None,
        offset: int | None = None,
        end: int | None = None,
    ) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message
        self.text = text
        self.offset = offset
        self.end = end

    def __str__(self) -> str:
        if not self.text or self.offset is None or self.end is None:
            return self.message
        # One character for each byte, so that byte offsets still line up.
        text = self.text.decode("ascii", "replace") if isinstance(self.text, bytes) else self.text
        return f"{self.message}\n{underline(text, self.offset, self.end)}"


def refuse(message: str) -> FeenError:
    return FeenError(ErrorCode.INVALID_ARGUMENT, message)


def wrong_type(expected: str, value: object, advice: str = "") -> TypeError:
    return TypeError(f"expected {expected}, not {type(value).__name__}{advice and '; '}{advice}")


def open_to_read(path: str | os.PathLike[str]) -> BufferedReader:
    """People also give a file's text in place of its name."""
    try:
        return open(path, "rb")
    except OSError as error:
        if isinstance(path, str) and len(path.split()) > 1 and not os.path.exists(path):
            error.add_note("A str is taken for a path. If this is the text itself, pass io.StringIO(text).")
        raise


def require_int(value: object, meaning: str) -> int:
    """Accept any integer, NumPy's included, but not a bool."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise wrong_type(f"an integer for {meaning}", value)
    number: int = value.__index__()
    return number


def require_bool(value: object, meaning: str) -> bool:
    """Any text is true to Python, "no" included, so only a real bool will do."""
    if not isinstance(value, bool):
        raise wrong_type(f"True or False for {meaning}", value)
    return value


def show_int(number: int) -> str:
    """Python refuses to print integers of thousands of digits, and nobody wants to read them."""
    return f"{number:,}" if abs(number) < 10**12 else "an enormous number"
