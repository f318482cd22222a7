"""Where a puzzle begins. lichess gives the position before the opponent's move, and that move first."""

from feen._board.naming import side_name
from feen._record.notes import Note, NoteCode
from feen._record.record import Record, with_tags
from feen._record.tags import PUZZLE_SIDE, Tag, is_lichess_row

PUZZLE_NOTE = Note(
    NoteCode.FIELDS_ASSUMED, "a lichess puzzle's FEN comes before the opponent's move: the puzzle is at ply 1"
)


def is_puzzle(start: Record) -> bool:
    """Whether it says where its puzzle begins."""
    tags = start._tags
    return is_lichess_row(tags) or any(tag.name.lower() == PUZZLE_SIDE.lower() for tag in tags)


def puzzle_ply(start: Record) -> int:
    """1 if the puzzle begins after the first move from here, and otherwise 0."""
    named = [tag.value.lower() for tag in start._tags if tag.name.lower() == PUZZLE_SIDE.lower()]
    if not named:
        return int(is_lichess_row(start._tags))
    return int(side_name(start.game, start.position.inactive_side).lower() in named)


def with_puzzle_ply(start: Record, ply: int) -> Record:
    """With a tag that says where the puzzle begins. It names a side, so it stays true as moves are played."""
    side = start.position.inactive_side if ply else start.position.active_side
    others = (tag for tag in start._tags if tag.name.lower() != PUZZLE_SIDE.lower())
    return with_tags(start, (*others, Tag(PUZZLE_SIDE, side_name(start.game, side))))
