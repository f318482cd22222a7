"""What people hold beside a position, and FEEN has no place for."""

from typing import NamedTuple

LARGEST_COUNTER = 999_999_999
COUNTERS = ("halfmove_clock", "fullmove_number", "move_number")


class Tag(NamedTuple):
    name: str
    value: str
    # An EPD operation as it was written, with the spaces and semicolons around it.
    spelling: str = ""


class Extras(NamedTuple):
    """Squares are CELL names, so that they outlast a change of the board's size."""

    halfmove_clock: int | None = None
    fullmove_number: int | None = None
    move_number: int | None = None
    tags: tuple[Tag, ...] = ()
    # Whether there are pockets although the game has none of its own.
    pockets: bool = False
    promoted: frozenset[str] = frozenset()
    walls: frozenset[str] = frozenset()
    # How many more checks each side must give.
    checks_left: tuple[int, int] | None = None
    counting_limit: int | None = None
    # The letters of FEN's castling field that are no rook's right, such as Seirawan's gates.
    gates: str = ""
    # The squares of FEN's en passant field, where a mark on a pawn cannot stand for them.
    en_passant: tuple[str, ...] = ()
    # Where a lion was just taken, in chu shogi.
    lion_capture: str = ""
    # The point on which the side to move may not take back a ko, in Go.
    ko: str = ""

    def has_only_counters_and_tags(self) -> bool:
        return self[4:] == _NOTHING_ELSE

    def with_counters(self, clock: int | None, number: int | None, plies: int | None = None) -> "Extras":
        """`_replace` would be much of the time that it takes to read a position, or to make a move."""
        return tuple.__new__(Extras, (clock, number, plies) + self[3:])  # noqa: RUF005


NO_EXTRAS = Extras()
_NOTHING_ELSE = NO_EXTRAS[4:]
