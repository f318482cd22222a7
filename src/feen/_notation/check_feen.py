"""All the rules of strict FEEN, in the order in which faults are reported."""

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._notation.check_placement import check_placement
from feen._notation.codec import digits_end, hand_order, piece_at
from feen._notation.fault import Fault, not_a_piece
from feen._notation.limits import MAX_LENGTH, MAX_SQUARES, Shape, count_squares
from feen._notation.quick import accept
from feen._tokens import Epin, Sin
from feen._wording import plural


def is_valid(text: object) -> bool:
    """Whether `text` (str or bytes) is canonical FEEN. Never raises, whatever it is given.

    >>> feen.is_valid("8/8 / W/w"), feen.is_valid("8/7 / W/w")
    (True, False)
    """
    if isinstance(text, str):
        if len(text) > MAX_LENGTH or not text.isascii():
            return False
        return accept(text.encode()) is not None or not isinstance(_check_fields(text), Fault)
    return isinstance(text, bytes) and not isinstance(check(text), Fault)


def check(text: str | bytes) -> Shape | Fault:
    """The shape of the board in `text`, or its first fault."""
    if len(text) > MAX_LENGTH:
        return _too_long(MAX_LENGTH, len(text))
    if not text.isascii():
        return _non_ascii(text)
    if isinstance(text, bytes):
        return accept(text) or _check_fields(text.decode())
    return accept(text.encode()) or _check_fields(text)


def _too_long(start: int, end: int) -> Fault:
    return Fault(ErrorCode.INPUT_TOO_LONG, f"a FEEN is at most {MAX_LENGTH:,} bytes long", start, end)


def _non_ascii(text: str | bytes) -> Fault:
    at = next(at for at in range(len(text)) if not text[at : at + 1].isascii())
    if isinstance(text, bytes):
        what = f"byte 0x{text[at]:02X}"
    elif len(text.encode("utf-8", "surrogatepass")) > MAX_LENGTH:
        return _too_long(at, len(text))
    else:
        what = f"{quote(text[at])} (U+{ord(text[at]):04X})"
    return Fault(ErrorCode.NON_ASCII, f"FEEN is plain ASCII, and {what} is not", at, at + 1)


def _check_fields(text: str) -> Shape | Fault:
    """The full check of ASCII text, without the shortcut."""
    fields = text.split(" ")
    if len(fields) != 3:
        return _field_count(text, fields)
    placement, hands, style_turn = fields
    hands_start = len(placement) + 1

    board = check_placement(placement)
    if isinstance(board, Fault):
        return board
    in_hand = _check_hands(text, hands_start, hands)
    if isinstance(in_hand, Fault):
        return in_hand
    if fault := _check_style_turn(len(text) - len(style_turn), style_turn):
        return fault

    shape, on_board = board
    if on_board + in_hand > count_squares(shape):
        message = too_many_pieces(on_board + in_hand, count_squares(shape))
        return Fault(ErrorCode.TOO_MANY_PIECES, message, hands_start, hands_start + len(hands))
    return shape


def too_many_pieces(pieces: int, squares: int) -> str:
    number = f"over {MAX_SQUARES:,}" if pieces > MAX_SQUARES else f"{pieces:,}"
    return f"board and hands hold {number} pieces, but the board has only {plural(squares, 'square')}"


def _field_count(text: str, fields: list[str]) -> Fault:
    rule = 'a FEEN is a board, hands and a turn with one space between them, as in "8/8 / W/w"'
    if len(fields) < 3:
        found = f"this has {plural(len(fields), 'field')}" if text else "this is empty"
        return Fault(ErrorCode.FIELD_COUNT, f"{rule}; {found}", 0, len(text))
    if "" in fields:
        at = min(len(text) - 1, sum(len(field) + 1 for field in fields[: fields.index("")]))
        return Fault(ErrorCode.FIELD_COUNT, f"{rule}; this space is one too many", at, at + 1)
    start = len(" ".join(fields[:3])) + 1
    hint = "; for FEN or SFEN, use feen.read" if fields[1] in ("w", "b") else ""
    return Fault(ErrorCode.FIELD_COUNT, f"{rule}; this has {len(fields)} fields{hint}", start, len(text))


def _check_hands(text: str, start: int, hands: str) -> int | Fault:
    if hands.count("/") != 1:
        message = 'the two hands have one slash between them, as in "2P/p", or "/" when both are empty'
        return Fault(ErrorCode.INVALID_HANDS_DELIMITER, message, start, start + len(hands))
    total = 0
    for hand in hands.split("/"):
        size = _check_hand(text, start, start + len(hand))
        if isinstance(size, Fault):
            return size
        total += size
        start += len(hand) + 1
    return total


def _check_hand(text: str, at: int, stop: int) -> int | Fault:
    size = 0
    seen: set[Epin] = set()
    previous: tuple[str, Epin] | None = None
    while at < stop:
        piece_start = digits_end(text, at)
        digits = text[at:piece_start]
        if digits == "1" or digits.startswith("0"):
            message = "a count in a hand is 2 or more, with no zero in front; a single piece has no count"
            return Fault(ErrorCode.INVALID_HAND_COUNT, message, at, piece_start)
        if piece_start == stop:
            return Fault(ErrorCode.INVALID_PIECE_TOKEN, "this count has no piece after it", at, stop)
        piece = piece_at(text, piece_start)
        if piece is None:
            return not_a_piece(text, piece_start)
        end = piece_start + len(str(piece))
        if piece in seen:
            message = f"{piece} is in this hand twice; write it once, with its count in front"
            return Fault(ErrorCode.HAND_NOT_AGGREGATED, message, at, end)
        if previous and (reason := _misplaced(*previous, digits, piece)):
            message = f"{quote(text[at:end])} belongs before {quote(f'{previous[0]}{previous[1]}')}: {reason}"
            return Fault(ErrorCode.HAND_NOT_CANONICAL, message, at, end)
        seen.add(piece)
        previous = digits, piece
        size += bounded_count(digits)
        at = end
    return size


def bounded_count(digits: str) -> int:
    """A count without leading zeros. Six digits are past every limit, so the rest are never converted."""
    return int(digits[:6] or 1)


def _misplaced(digits_before: str, before: Epin, digits: str, piece: Epin) -> str | None:
    if digits != digits_before:
        larger = (len(digits), digits) > (len(digits_before), digits_before)
        return "in a hand, larger counts come first" if larger else None
    if hand_order(piece) > hand_order(before):
        return None
    if piece.abbr != before.abbr:
        return "in a hand, equal counts go from A to Z"
    return "in a hand, upper case comes first; then -, + and no sign; then pieces without ^ or '"


def _check_style_turn(start: int, style_turn: str) -> Fault | None:
    end = start + len(style_turn)
    if style_turn.count("/") != 1:
        message = 'the turn is two style letters with one slash between them, as in "W/w"'
        return Fault(ErrorCode.INVALID_STYLE_TURN_DELIMITER, message, start, end)
    active, inactive = style_turn.split("/")
    for style, at in ((active, start), (inactive, end - len(inactive))):
        if not Sin.is_valid(style):
            found = f"not {quote(style)}" if style else "and one is missing"
            return Fault(
                ErrorCode.INVALID_STYLE_TOKEN, f"a style is one letter, {found}", at, at + len(style)
            )
    if active.isupper() == inactive.isupper():
        message = f'one style is upper case and the other lower case, as in "{active}/{inactive.swapcase()}"'
        return Fault(ErrorCode.STYLES_SAME_CASE, message, start, end)
    return None
