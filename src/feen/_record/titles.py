"""What a person would call a position."""

from feen._record.record import Record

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
    return next((by_name[name][:120] for name in _NAMING_TAGS if name in by_name), "")
