"""What each part of a FEEN means."""

from collections.abc import Iterator

from feen._board.game import kind_of, piece_game, shown_on, side_game
from feen._board.naming import piece_name, side_name, square_label
from feen._editor.views.view_types import Explanation
from feen._editor.views.wording import sentence
from feen._loading import regex
from feen._record import Record
from feen._tokens import Epin, Side

_ON_THE_BOARD = regex(r"(?P<run>[0-9]+)|(?P<piece>[-+]?[A-Za-z]\^?'?)|/+")
_IN_A_HAND = regex(r"([0-9]*)([-+]?[A-Za-z]\^?'?)|/")


def at_offset(record: Record, offset: int) -> Explanation | None:
    """The part just before the caret, or else the one that starts there."""
    return next((part for part in _parts(record) if part["start"] <= offset <= part["end"]), None)


def of_square(record: Record, square: int) -> Explanation | None:
    return next((part for part in _parts(record) if square in part["squares"]), None)


def _parts(record: Record) -> Iterator[Explanation]:
    text, game, shape = str(record), record.game, record.position.shape
    board_end, square = text.index(" "), 0

    def part(
        span: tuple[int, int], words: str, squares: range = range(0), hand: Side | None = None
    ) -> Explanation:
        token = text[span[0] : span[1]]
        return Explanation(
            start=span[0], end=span[1], token=token, words=sentence(words), squares=list(squares), hand=hand
        )

    for match in _ON_THE_BOARD.finditer(text, 0, board_end):
        if not match.lastgroup:
            yield part(match.span(), "the next rank down" if match[0] == "/" else "the next layer down")
            continue
        squares = range(square, square + int(match["run"] or 1))
        first, last = (square_label(game, shape, end) for end in (squares[0], squares[-1]))
        if match["piece"]:
            words = (
                f"{_meaning(record, Epin.parse(match[0]))} on {first}{_crown(record, Epin.parse(match[0]))}"
            )
        else:
            words = f"empty squares, from {first} to {last}" if first != last else f"an empty square, {first}"
        yield part(match.span(), words, squares)
        square = squares.stop
    side = Side.FIRST
    for match in _IN_A_HAND.finditer(text, board_end, len(text) - 4):
        if match[2]:
            held = f"{match[1] or 1} in {side_name(game, side)}'s hand"
            yield part(match.span(), f"{piece_name(game, Epin.parse(match[2]))}: {held}", hand=side)
        else:
            side = Side.SECOND
            first, second = (side_name(game, each) for each in Side)
            yield part(match.span(), f"{first}'s hand is before this slash, and {second}'s after it")
    active, waiting = record.position.active_side, record.position.inactive_side
    for start, side, role in ((len(text) - 3, active, "moves next"), (len(text) - 1, waiting, "waits")):
        plays = side_game(game, side).title
        yield part(
            (start, start + 1), f"{side_name(game, side)} {role}; the letter is the style, here {plays}"
        )


def _meaning(record: Record, piece: Epin) -> str:
    name, comma, marks = piece_name(shown_on(record.game, record.position.shape), piece).partition(", ")
    return f"{name} ({marks})" if comma else name


def _crown(record: Record, piece: Epin) -> str:
    own = piece_game(record.game, piece)
    return (
        "; ^ marks the piece whose loss ends the game"
        if piece.is_terminal and kind_of(own, piece) in own.royal
        else ""
    )
