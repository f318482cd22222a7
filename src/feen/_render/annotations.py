"""What a person adds to a diagram: arrows, circles and a caption, and the look for print."""

import re
from collections.abc import Iterable
from math import hypot

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._loading import regex
from feen._position import Position
from feen._record.node_annotations import GivenArrow, checked_arrows
from feen._render.faces import SANS
from feen._render.figures import INK

LONGEST_CAPTION = 300
Spot = tuple[int, int]

_PEN = "#c2410c"
_PENS = {"green": "#15803d", "red": "#b91c1c", "yellow": "#d99a00", "blue": "#1d4ed8"}
_CAPTION_SIZE, _CAPTION_ROW = 34, 46
_COLOUR = regex('"(#[0-9a-f]{6})"')
# Every other colour prints white if it is light, and black if it is dark.
_GREYS = {
    "#b3936b": "#c4c4c4",
    "#3f8f62": "#ffffff",
    "#57514a": "#777777",
    "#8a8278": "#ffffff",
    **dict.fromkeys([_PEN, *_PENS.values()], "#444444"),
}
_WORD = regex(r"[^ \u2e80-\U0010ffff]{1,20} ?|. ?")


def arrows_with_pens(position: Position, arrows: Iterable[GivenArrow]) -> list[tuple[int, int, str]]:
    return [(start, end, _PENS.get(color, _PEN)) for start, end, color in checked_arrows(position, arrows)]


def checked_caption(caption: str) -> str:
    if not isinstance(caption, str):
        raise wrong_type("text for the caption", caption)
    if len(caption) > LONGEST_CAPTION:
        raise FeenError(
            ErrorCode.INVALID_ARGUMENT, f"a caption can be at most {LONGEST_CAPTION} characters long"
        )
    return "".join(char if char.isprintable() or char in "\u200c\u200d" else " " for char in caption)


def arrow(start: Spot, end: Spot, pen: str = _PEN) -> str:
    """Between the centres of two squares, or a circle if they are one."""
    (x, y), (to_x, to_y) = start, end
    length = hypot(to_x - x, to_y - y)
    if not length:
        return f'<circle cx="{x}" cy="{y}" r="44" fill="none" stroke="{pen}" stroke-width="8" opacity=".85"/>'
    cosine, sine = (to_x - x) / length, (to_y - y) / length
    turn = f"matrix({cosine:.4f} {sine:.4f} {-sine:.4f} {cosine:.4f} {x} {y})"
    outline = f"M24-9H{length - 46:.0f}V-26L{length - 6:.0f} 0l-40 26V9H24z"
    return (
        f'<path d="{outline}" transform="{turn}" fill="{pen}" stroke="#fff" stroke-width="2" opacity=".85"/>'
    )


def caption_lines(caption: str, width: int) -> tuple[str, int]:
    """The caption, wrapped and centred in this width, and the height that it takes."""
    lines = [""]
    for word in _WORD.findall(caption.strip()):
        if lines[-1] and _width(lines[-1] + word.rstrip()) > width:
            lines.append("")
        lines[-1] += word
    if not lines[0]:
        return "", 0
    texts = "".join(
        f'<text x="{width // 2}" y="{_CAPTION_ROW * row - 10}">{_escaped(line.strip())}</text>'
        for row, line in enumerate(lines, 1)
    )
    style = f'font-family="{SANS}" font-size="{_CAPTION_SIZE}" text-anchor="middle" fill="{INK}"'
    return f"<g {style}>{texts}</g>", _CAPTION_ROW * len(lines) + 6


def _width(text: str) -> float:
    """A generous guess, since the viewer chooses the font."""
    return _CAPTION_SIZE * sum(1 if char >= "\u2e80" else 0.78 if char.isupper() else 0.58 for char in text)


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


def in_black_and_white(drawing: str) -> str:
    def printed(match: re.Match[str]) -> str:
        red, green, blue = bytes.fromhex(match[1][1:])
        return '"' + _GREYS.get(match[1], "#ffffff" if red + green + blue > 450 else "#000000") + '"'

    return _COLOUR.sub(printed, drawing)
