"""PIN, EPIN and SIN: the tokens that name pieces and styles."""

from feen._tokens.parts import Side, State
from feen._tokens.pieces import Epin, Pin
from feen._tokens.styles import Sin

__all__ = ["Epin", "Pin", "Side", "Sin", "State"]
