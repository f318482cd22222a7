"""Figures by the name of their piece."""

from feen._render.shapes import SHAPES

INK = "#1f1c19"
LIGHT = "#fdfaf3"
DARK = "#3a3531"

_BEHIND = "translate(25 8)scale(.8 .9)"
_IN_FRONT = "translate(-5 13)scale(.85)"
# Problemists print a nightrider and a grasshopper as a knight and a queen on their heads.
_INVERTED = "rotate(180 50 50)"
# The figures that are made of others: each part, back to front, and its transform.
_COMPOSED = {
    "archbishop": (("bishop", _BEHIND), ("knight", _IN_FRONT)),
    "chancellor": (("rook", _BEHIND), ("knight", _IN_FRONT)),
    "amazon": (("queen", "translate(15 3)scale(.85 .95)"), ("knight", "translate(-5 20)scale(.85 .77)")),
    "centaur": (("knight", "translate(4 9)scale(.9)"), ("crown", "")),
    "unicorn": (("horn", ""), ("knight", "")),
    "nightrider": (("knight", _INVERTED),),
    "grasshopper": (("queen", _INVERTED),),
}
_OTHER_NAMES = {
    **dict.fromkeys(("cardinal", "janus", "minister", "dragon"), "archbishop"),
    **dict.fromkeys(("horse", "ma"), "knight"),
    "marshal": "chancellor",
    "adjutant": "amazon",
    "alfil": "elephant",
    "chariot": "rook",
    "courier": "bishop",
    "man": "commoner",
    "royal knight": "centaur",
    "Berolina pawn": "pawn",
}


# Those that are a piece's, and no part of one.
FIGURES = [name for name in (*SHAPES, *_COMPOSED) if name not in ("crown", "horn")]


def has_figure(name: str) -> bool:
    return name in SHAPES or name in _COMPOSED or name in _OTHER_NAMES


def figure(name: str, fill: str) -> str:
    name = _OTHER_NAMES.get(name, name)
    detail = "#d9d2c5" if fill == DARK else INK
    drawing = ""
    for part, transform in _COMPOSED.get(name, ((name, ""),)):
        shapes, lines = SHAPES[part]
        if lines:
            shapes += f'<path d="{lines}" fill="none" stroke="{detail}" stroke-width="2.8"/>'
        drawing += f'<g transform="{transform}">{shapes}</g>' if transform else shapes
    return (
        f'<g fill="{fill}" stroke="{INK}" stroke-width="3" stroke-linejoin="round" '
        f'stroke-linecap="round">{drawing}</g>'
    )
