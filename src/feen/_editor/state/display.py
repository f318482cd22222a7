"""How the editor shows things. Settings are no step of undo."""

from dataclasses import dataclass, replace
from typing import Any

from feen._tokens import Side


@dataclass(frozen=True)
class Settings:
    """Saved state that lacks a setting gets its default."""

    flipped: bool = False
    letters: bool = False
    keep_marks: bool = True
    # Whether to show the marks that follow from the position, and hands that the game does not have.
    marks: bool = False
    hands: bool = False
    monochrome: bool = False
    # In print.
    mover_at_bottom: bool = False
    # The mode: Play, or else Set up.
    playing: bool = False
    # The notation of the list of moves, in a game that has it.
    notation: str = ""

    def with_switches(self, switches: dict[str, Any]) -> "Settings":
        return replace(self, **switches)

    @property
    def near_side(self) -> Side:
        return Side.SECOND if self.flipped else Side.FIRST
