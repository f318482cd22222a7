"""Pictures of positions."""

from feen._render.svg import to_svg
from feen._render.text import to_text

__all__ = ["to_svg", "to_text"]
