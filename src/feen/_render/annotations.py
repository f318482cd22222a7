"""What a person adds to a diagram: arrows, circles, labels and a caption, and the look for print."""

import re
from collections.abc import Callable, Iterable
from math import hypot
from typing import Literal

from feen._board.game import look_of
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._loading import regex
from feen._record import Record
from feen._record.labels import Label
from feen._record.node_annotations import GivenArrow, checked_arrows
from feen._render.empty_board import WOOD
from feen._render.faces import SANS
from feen._render.figures import INK

LONGEST_CAPTION = 300
Spot = tuple[int, int]
# What a mark is drawn on: a dark stone, any other piece, a crossing of lines, or something plain and light.
Ground = Literal["dark", "piece", "lines", "light"]

_PEN = "#c2410c"
_PENS = {"green": "#15803d", "red": "#b91c1c", "yellow": "#d99a00", "blue": "#1d4ed8"}
_OUTLINES = {
    "triangle": "m0-30 27 46h-54z",
    "square": "m-22-22h44v44h-44z",
    "cross": "m-22-22 44 44m0-44-44 44",
}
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


def checked_caption(caption: str) -> str:
    if not isinstance(caption, str):
        raise wrong_type("text for the caption", caption)
    if len(caption) > LONGEST_CAPTION:
        raise FeenError(
            ErrorCode.INVALID_ARGUMENT, f"a caption can be at most {LONGEST_CAPTION} characters long"
        )
    return "".join(char if char.isprintable() or char in "\u200c\u200d" else " " for char in caption)


def drawn_on(
    record: Record,
    centre: Callable[[int], Spot | None],
    arrows: Iterable[GivenArrow],
    labels: Iterable[Label],
) -> str:
    """`centre` gives None for a square that is out of sight."""
    position, drawing = record.position, ""
    look = look_of(record.game)

    def ground(square: int) -> Ground:
        piece = position.squares[square]
        if piece and look.face in ("stone", "draught"):
            return "dark" if piece.is_first == look.first_is_dark else "light"
        return "piece" if piece else "lines" if look.board == "lines" else "light"

    for start, end, color in checked_arrows(position, arrows):
        if (tail := centre(start)) and (head := centre(end)):
            pen = _PENS.get(color, _PEN)
            drawing += (
                _arrow(tail, head, pen) if start != end else _circle(tail, pen, look.face, ground(start))
            )
    for name, sign in labels:
        if spot := centre(square := position.square_index(name)):
            drawing += _label(spot, sign, ground(square))
    return drawing


def _circle(spot: Spot, pen: str, face: str, ground: Ground) -> str:
    """Round a stone it would be lost in the stone's edge, so it stands within."""
    x, y = spot
    radius = 24 if face in ("stone", "draught") else 44
    return _stroked(f'<circle cx="{x}" cy="{y}" r="{radius}"', pen, ground)


def _label(spot: Spot, sign: str, ground: Ground) -> str:
    x, y = spot
    if sign in _OUTLINES:
        return _stroked(f'<path d="M{x} {y}{_OUTLINES[sign]}" stroke-linejoin="round"', INK, ground)
    text = "".join(filter(str.isprintable, sign))[:12]
    size = round(min(62, 90 * _CAPTION_SIZE / max(1, _width(text))))
    # Lines would run through it, and a piece has colours of its own.
    patch = f'<circle cx="{x}" cy="{y}" r="40" fill="{WOOD}"/>' if ground == "lines" else ""
    edge = ' stroke="#ffffff" stroke-width="12" stroke-linejoin="round" paint-order="stroke"' * (
        ground == "piece"
    )
    return (
        f'{patch}<text x="{x}" y="{y + round(0.36 * size)}" text-anchor="middle" font-family="{SANS}" '
        f'font-size="{size}" font-weight="700" fill="{"#ffffff" if ground == "dark" else INK}"{edge}>'
        f"{_escaped(text)}</text>"
    )


def _stroked(shape: str, pen: str, ground: Ground) -> str:
    """So that it shows on whatever is under it, also in black and white."""
    edge = f'{shape} fill="none" stroke="#ffffff" stroke-width="14"/>' if ground == "piece" else ""
    return f'{edge}{shape} fill="none" stroke="{"#ffffff" if ground == "dark" else pen}" stroke-width="8"/>'


def _arrow(start: Spot, end: Spot, pen: str) -> str:
    (x, y), (to_x, to_y) = start, end
    length = hypot(to_x - x, to_y - y)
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
