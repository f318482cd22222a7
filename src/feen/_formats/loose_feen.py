"""FEEN that is valid but for its spelling."""

from collections import Counter
from contextlib import suppress

from feen._errors import ErrorCode, FeenError
from feen._formats.format import Format, Notes, Parsed, ReadOptions
from feen._formats.source import Source
from feen._loading import regex
from feen._notation.check_feen import bounded_count
from feen._notation.codec import digits_end, encode_hand, piece_at
from feen._notation.fault import not_a_piece
from feen._position import parse
from feen._record import Record
from feen._record.notes import Note, NoteCode
from feen._tokens import Epin
from feen._wording import plural

_LEADING_ZEROS = regex(r"(?<![0-9])0++(?=[1-9])")
_SQUARES = regex(r"([0-9]++)|[A-Za-z]")
_STYLE_TURN = regex(r"[A-Za-z]/[A-Za-z]")
_STYLES = {
    "chess": "w",
    "shogi": "j",
    "ogi": "j",
    "xiangqi": "c",
    "xiongqi": "c",
    "makruk": "s",
    "janggi": "k",
}
_STYLE_NAME = "|".join([*_STYLES, *map(str.upper, _STYLES)])
_STYLE_NAMES = regex(rf"(?<= )(?:{_STYLE_NAME})/(?:{_STYLE_NAME})\Z")


def recognises(text: str) -> bool:
    board, *others = text.split(" ", 3)
    if others and others[0] in ("w", "b", "r"):
        return False
    return "^" in board or any("/" in field for field in others[:2])


def parse_feen(given: Source, options: ReadOptions) -> Parsed:
    with suppress(FeenError):
        return Parsed("feen", given, parse(given.text))
    notes = Notes()
    lettered = given.replaced(_STYLE_NAMES, _style_letters)
    if lettered is not given:
        notes.add(NoteCode.CHARACTERS_REPLACED, "the styles' names became their letters")
    source = lettered.replaced(_LEADING_ZEROS, lambda _: "")
    if source is not lettered:
        notes.add(NoteCode.COUNTS_REPAIRED, "zeros in front of counts were removed")
    fields = source.text.split(" ")
    start = len(fields[0]) + 1
    if len(fields) == 2 and _STYLE_TURN.fullmatch(fields[1]):
        source = source.edited([(start, start, "/ ")])
        notes.add_missing_hands()
    elif len(fields) > 5 and _STYLE_TURN.fullmatch(fields[2]) and _STYLE_TURN.fullmatch(fields[5]):
        raise source.second_position(len(" ".join(fields[:3])) + 1)
    elif len(fields) == 3 and fields[1].count("/") == 1:
        first, second = fields[1].split("/")
        hands = f"{_sorted_hand(source, start, first)}/{_sorted_hand(source, start + len(first) + 1, second)}"
        if hands != fields[1]:
            source = source.edited([(start, start + len(fields[1]), hands)])
            notes.add(NoteCode.HANDS_REORDERED, "the hands were counted up and put in order")
    try:
        return Parsed("feen", source, parse(source.text), notes)
    except FeenError as error:
        if error.code is ErrorCode.BOARD_NOT_REGULAR:
            _refuse_odd_first_rank(source)
        raise source.refusal(error.code, error.message, error.offset or 0, error.end) from None


def rank_width(rank: str) -> int:
    """Of a rank that may have faults."""
    return sum(int(count[:4] or 1) for count in _SQUARES.findall(rank))


def _refuse_odd_first_rank(source: Source) -> None:
    """Strict FEEN holds each rank to the first, but that may be the one that differs from most."""
    board = source.text.partition(" ")[0]
    widths = [rank_width(rank) for rank in board.split("/") if rank]
    counts = Counter(widths)
    usual = counts.most_common(1)[0][0]
    if counts[usual] > counts[widths[0]]:
        layers = board.split("//")
        name = f"rank {layers[0].count('/') + 1}" + (" of the top layer" if len(layers) > 1 else "")
        message = f"{name} has {plural(widths[0], 'square')}, but most ranks have {usual}"
        raise source.refusal(ErrorCode.BOARD_NOT_REGULAR, message, 0, board.index("/"))


def _sorted_hand(source: Source, at: int, hand: str) -> str:
    text, stop = source.text, at + len(hand)
    counts: Counter[Epin] = Counter()
    while at < stop:
        start = digits_end(text, at)
        piece = piece_at(text, start)
        if text.startswith("0", at):
            raise source.refusal(ErrorCode.INVALID_HAND_COUNT, "a count in a hand cannot be zero", at, start)
        if piece is None:
            message = (
                "this count has no piece after it" if start == stop else not_a_piece(text, start).message
            )
            raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, at, min(start + 1, stop))
        counts[piece] += bounded_count(text[at:start])
        at = start + len(str(piece))
    return encode_hand(counts)


def _style_letters(names: str) -> str:
    return "/".join(_STYLES.get(name) or _STYLES[name.lower()].upper() for name in names.split("/"))


def write(record: Record, notes: list[Note]) -> str:
    return str(record.position)


FORMAT = Format("feen", "FEEN", recognises, parse_feen, write)
