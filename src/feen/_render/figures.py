"""The chess pieces, drawn in a 100 x 100 box. They share one plinth, one band and one line weight."""

_PLINTH = '<path d="M27 79h46q5 0 5 5v5H22v-5q0-5 5-5z"/>'
_BAND = '<rect x="30" y="70" width="40" height="9" rx="3"/>'

# Each figure's filled shapes, back to front, and the lines drawn on top of them.
_FIGURES = {
    "K": (
        '<path d="M46 7h8v8h8v8h-8v18h-8V23h-8v-8h8z"/>'
        '<path d="M33 70C29 62 17 56 17 45c0-8 6-13 14-13s15 3 19 9c4-6 11-9 19-9'
        's14 5 14 13c0 11-12 17-16 25z"/>' + _BAND + _PLINTH,
        "M50 45v20M35 70.5h30M31 79h38",
    ),
    "Q": (
        '<path d="M32 70 15 33l19 18-2-29 12 25 6-30 6 30 12-25-2 29 19-18-17 37z"/>'
        '<circle cx="14" cy="31" r="5"/><circle cx="31.5" cy="20" r="5"/><circle cx="50" cy="14" r="5"/>'
        '<circle cx="68.5" cy="20" r="5"/><circle cx="86" cy="31" r="5"/>' + _BAND + _PLINTH,
        "M35 70.5h30M31 79h38",
    ),
    "R": (
        '<path d="M36 41h28l2 29H34z"/><path d="M26 16h11v9h7v-9h12v9h7v-9h11v18l-9 8H35l-9-8z"/>'
        + _BAND
        + _PLINTH,
        "M39 42h22M37 70.5h26M31 79h38",
    ),
    "B": (
        '<circle cx="50" cy="14" r="5.5"/>'
        '<path d="M50 19c12 9 20 20 20 32 0 8-4 14-10 19H40c-6-5-10-11-10-19 0-12 8-23 20-32z"/>'
        + _BAND
        + _PLINTH,
        "M59 34 49 51M39 70.5h22M31 79h38",
    ),
    "N": (
        '<path d="M31 79c-1-13 13-19 17-31-4 4-10 4-14 6l-6 7c-6 1-13-4-12-10 4-7 10-13 13-21l8-7-1-12 '
        '11 8 5-8 4 11c17 5 23 27 17 57z"/>' + _PLINTH,
        "M36.5 34l-2 2.5M22.5 52l.5-1M56 31c8 7 11 21 9 39M33 79h36",
    ),
    "P": (
        '<path d="M43 52h14c0 12 4 20 11 27H32c7-7 11-15 11-27z"/><circle cx="50" cy="33" r="13"/>'
        '<rect x="35" y="45" width="30" height="8" rx="4"/><path d="M31 79h38q5 0 5 5v5H26v-5q0-5 5-5z"/>',
        "M43 45.5h14M36 79h28",
    ),
}

INK = "#1f1c19"
LIGHT = "#fdfaf3"
DARK = "#3a3531"


def figure(abbr: str, light: bool) -> str:
    shapes, lines = _FIGURES[abbr]
    return (
        f'<g fill="{LIGHT if light else DARK}" stroke="{INK}" stroke-width="3" stroke-linejoin="round" '
        f'stroke-linecap="round">{shapes}'
        f'<path d="{lines}" fill="none" stroke="{INK if light else "#d9d2c5"}" stroke-width="2.8"/></g>'
    )
