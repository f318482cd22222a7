"""What the writers share: hands, counters, and finding out what was lost."""

from collections import Counter

from feen._errors import ErrorCode, FeenError, require_int, show_int
from feen._excerpt import plural
from feen._formats.results import Note, NoteCode
from feen._position import Position
from feen._tokens import Side

_LARGEST_COUNTER = 999_999_999


def checked_counter(value: int, name: str, least: int) -> str:
    value = require_int(value, name)
    if not least <= value <= _LARGEST_COUNTER:
        message = f"{name} is from {least} to {_LARGEST_COUNTER:,}, not {show_int(value)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    return str(value)


def split_hands(position: Position, letters: str, title: str) -> tuple[Counter[str], int]:
    """The pieces held in their holder's case, which must be among `letters`, and the number of others."""
    held: Counter[str] = Counter()
    for side, hand in zip(Side, (position.first_hand, position.second_hand), strict=True):
        for piece, count in hand.items():
            if piece.side is side:
                if str(piece) not in letters:
                    raise FeenError(ErrorCode.UNSUPPORTED_PIECE, f"{title} cannot hold {piece} in a hand")
                held[str(piece)] = count
    return held, position.hand_piece_count - held.total()


def note_hand_pieces(notes: list[Note], count: int, reason: str) -> None:
    if count:
        notes.append(
            Note(NoteCode.HAND_PIECES_DROPPED, f"{plural(count, 'piece')} in hand left out: {reason}")
        )


def note_differences(notes: list[Note], position: Position, read_back: Position) -> None:
    """Note the styles and marks that will differ when the written text is read again."""
    old, new = str(position)[-3:], str(read_back)[-3:]
    if old != new:
        notes.append(Note(NoteCode.STYLES_DROPPED, f"the styles {old} are not kept; they read back as {new}"))
    if str(position).partition(" ")[0] != str(read_back).partition(" ")[0]:
        changes = [
            f"{position[at]} on {at} as {piece}" for at, piece in position.board_changes(read_back).items()
        ]
        listed = ", ".join(changes[:3]) + f" and {len(changes) - 3} more" * (len(changes) > 3)
        notes.append(Note(NoteCode.MARKS_CHANGED, f"some marks are not kept; reading back gives {listed}"))
