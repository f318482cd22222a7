"""A record: a board with its game and its tags, and the trees of moves that start from one."""

from feen._record.record import (
    Record,
    as_record,
    from_position,
    make_record,
    start_record,
    with_counters,
    with_parts,
    with_tags,
)

__all__ = [
    "Record",
    "as_record",
    "from_position",
    "make_record",
    "start_record",
    "with_counters",
    "with_parts",
    "with_tags",
]
