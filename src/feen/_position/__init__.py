"""The immutable position."""

from feen._position.hand import Hand
from feen._position.position import Position, parse

__all__ = ["Hand", "Position", "parse"]
