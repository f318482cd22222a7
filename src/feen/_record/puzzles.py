"""What an entry is to a person: its title, and for a puzzle where it begins."""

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


_NAMING_TAGS = (
    "id",
    "name",
    "title",
    "puzzleid",
    "chaptername",
    "作品名",
    "表題",
    "gn",
    "event",
    "ev",
    "棋戦",
    "c0",
    "1",
)
_PLAYERS = (
    ("White", "Black"),
    ("Red", "Black"),
    ("先手", "後手"),
    ("下手", "上手"),
    ("N+", "N-"),
    ("PB", "PW"),
)


def name_of(record: Record, caption: str = "") -> str:
    """What a person would call a position, or ""."""
    tags = record.tags
    if caption or not tags:
        return caption
    for first, second in _PLAYERS:
        if tags.get(first, "?") != "?" and tags.get(second, "?") != "?":
            return f"{tags[first]} – {tags[second]}"[:120]
    by_name = {name.lower(): value for name, value in tags.items() if value.strip("? ")}
    players = (name.lower() for pair in _PLAYERS for name in pair)
    return next((by_name[name][:120] for name in (*_NAMING_TAGS, *players) if name in by_name), "")
