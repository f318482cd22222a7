"""The figures of the pieces, by their names."""


# The outlines of the figures, in a 100 x 100 box. They share one plinth, one band and one line weight.

_PLINTH = '<path d="M27 79h46q5 0 5 5v5H22v-5q0-5 5-5z"/>'
_BAND = '<rect x="30" y="70" width="40" height="9" rx="3"/>'
_COUNSELLOR = (
    '<circle cx="50" cy="21" r="5"/>'
    '<path d="M50 26c13 3 22 12 22 24 0 8-4 15-10 20H38c-6-5-10-12-10-20 0-12 9-21 22-24z"/>'
    + _BAND
    + _PLINTH
)
_SHELL = '<circle cx="50" cy="54" r="29"/>'

# Each figure's filled shapes, back to front, and the lines drawn on top of them.
_SHAPES = {
    "king": (
        '<path d="M46 7h8v8h8v8h-8v18h-8V23h-8v-8h8z"/>'
        '<path d="M33 70C29 62 17 56 17 45c0-8 6-13 14-13s15 3 19 9c4-6 11-9 19-9'
        's14 5 14 13c0 11-12 17-16 25z"/>' + _BAND + _PLINTH,
        "M50 45v20M35 70.5h30M31 79h38",
    ),
    "queen": (
        '<path d="M32 70 15 33l19 18-2-29 12 25 6-30 6 30 12-25-2 29 19-18-17 37z"/>'
        '<circle cx="14" cy="31" r="5"/><circle cx="31.5" cy="20" r="5"/><circle cx="50" cy="14" r="5"/>'
        '<circle cx="68.5" cy="20" r="5"/><circle cx="86" cy="31" r="5"/>' + _BAND + _PLINTH,
        "M35 70.5h30M31 79h38",
    ),
    "rook": (
        '<path d="M36 41h28l2 29H34z"/><path d="M26 16h11v9h7v-9h12v9h7v-9h11v18l-9 8H35l-9-8z"/>'
        + _BAND
        + _PLINTH,
        "M39 42h22M37 70.5h26M31 79h38",
    ),
    "bishop": (
        '<circle cx="50" cy="14" r="5.5"/>'
        '<path d="M50 19c12 9 20 20 20 32 0 8-4 14-10 19H40c-6-5-10-11-10-19 0-12 8-23 20-32z"/>'
        + _BAND
        + _PLINTH,
        "M59 34 49 51M39 70.5h22M31 79h38",
    ),
    "knight": (
        '<path d="M31 79c-1-13 13-19 17-31-4 4-10 4-14 6l-6 7c-6 1-13-4-12-10 4-7 10-13 13-21l8-7-1-12 '
        '11 8 5-8 4 11c17 5 23 27 17 57z"/>' + _PLINTH,
        "M36.5 34l-2 2.5M22.5 52l.5-1M56 31c8 7 11 21 9 39M33 79h36",
    ),
    "pawn": (
        '<path d="M43 52h14c0 12 4 20 11 27H32c7-7 11-15 11-27z"/><circle cx="50" cy="33" r="13"/>'
        '<rect x="35" y="45" width="30" height="8" rx="4"/><path d="M31 79h38q5 0 5 5v5H26v-5q0-5 5-5z"/>',
        "M43 45.5h14M36 79h28",
    ),
    "commoner": (
        '<circle cx="50" cy="31" r="7"/>'
        '<path d="M33 70C29 62 17 56 17 45c0-8 6-13 14-13s15 3 19 9c4-6 11-9 19-9'
        's14 5 14 13c0 11-12 17-16 25z"/>' + _BAND + _PLINTH,
        "M50 45v20M35 70.5h30M31 79h38",
    ),
    "ferz": (_COUNSELLOR, "M42 42l16 16M58 42 42 58M39 70.5h22M31 79h38"),
    "wazir": (_COUNSELLOR, "M39 50h22M50 39v22M39 70.5h22M31 79h38"),
    "elephant": (
        '<path d="M40 79c3-7 3-15-1-21-4-2-8-3-10-6-1 7-1 13 2 18l-9 4C14 63 14 48 18 36c4-13 14-19 27-19'
        ' 21 0 33 22 28 62z"/><path d="M39 53c-7 8-17 10-29 7 9-2 17-6 22-13z"/>'
        '<path d="M47 27c10-11 32-9 35 7 2 14-8 28-19 29-10-7-17-21-16-36z"/>' + _PLINTH,
        "M33 34l-.5 2M50 30c0 12 5 22 13 29M42 79h28",
    ),
    "hawk": (
        '<path d="M29 79c2-13 9-21 8-33l-12-3c-4 1-7 4-9 8-4-10-1-20 10-24 5-9 14-12 25-11 17 2 23 15 22 30'
        'l7 12-6-1 4 13-6-2 1 11z"/>' + _PLINTH,
        "M28 28c3 4 3 9 1 13M38 28l10 2M43 32v1M41 58l6 8 6-8 6 8 6-8M33 79h36",
    ),
    "cannon": (
        '<circle cx="82" cy="56" r="4.5"/><path d="M20 22 72 40c14 6 8 27-7 23L14 37z"/>'
        '<path d="m15 17 9 3-8 22-8-4z"/><path d="M52 58 76 79H40z"/>'
        '<circle cx="47" cy="61" r="18"/>' + _PLINTH,
        "M47 48v26M34 61h26M38 52l18 18M56 52 38 70M31 79h38",
    ),
    "horn": ('<path d="M29 33 9 8l29 17z"/>', ""),
    "crown": ('<path d="M43 29 38 9l10 7 6-12 6 12 11-6-4 22z"/>', ""),
    "duck": (
        '<path d="M27 32 9 38l19 7z" fill="#e8772e"/>'
        '<path d="M33 50c-11-7-11-29 8-30 17 0 21 19 11 30'
        ' 12 5 25 2 35-7 4 24-9 41-38 41-25 0-33-21-16-34z"/>',
        "M36 33v1M43 62c6 11 20 11 28-1",
    ),
    # Makruk's pieces are turned on a lathe, but for the horse and the shell.
    "khun": (
        '<path d="M50 5l6 19H44z"/><ellipse cx="50" cy="27" rx="11" ry="5"/>'
        '<path d="M39 32h22c2 7 19 9 19 20 0 10-12 13-16 18H36c-4-5-16-8-16-18 0-11 17-13 19-20z"/>'
        + _BAND
        + _PLINTH,
        "M42 32h16M25 52h50M37 70.5h26M31 79h38",
    ),
    "met": (
        '<path d="M50 33l5 15H45z"/>'
        '<path d="M44 48h12c2 5 12 7 12 15 0 7-7 10-9 16H41c-2-6-9-9-9-16 0-8 10-10 12-15z"/>'
        '<path d="M37 79h26q5 0 5 5v5H32v-5q0-5 5-5z"/>',
        "M37 63h26M41 79h18",
    ),
    "khon": (
        '<path d="M50 15c2 12 7 17 14 23 13 12 7 24-3 32H39c-10-8-16-20-3-32 7-6 12-11 14-23z"/>'
        + _BAND
        + _PLINTH,
        "M36 44h28M33 53h34M39 70.5h22M31 79h38",
    ),
    "ruea": (
        '<path d="M50 33l6 12H44z"/>'
        '<path d="M40 45h20c14 3 25 9 25 18 0 8-9 12-17 16H32c-8-4-17-8-17-16 0-9 11-15 25-18z"/>' + _PLINTH,
        "M31 53h38M20 64h60M31 79h38",
    ),
    "bia": (_SHELL, "M32 54a18 18 0 1 0 36 0 18 18 0 1 0-36 0M44 54a6 6 0 1 0 12 0 6 6 0 1 0-12 0"),
    "promoted bia": (_SHELL, "M50 34v40M30 54h40M36 40l28 28M64 40 36 68"),
}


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
FIGURES = [name for name in (*_SHAPES, *_COMPOSED) if name not in ("crown", "horn")]


def has_figure(name: str) -> bool:
    return name in _SHAPES or name in _COMPOSED or name in _OTHER_NAMES


def figure(name: str, fill: str) -> str:
    name = _OTHER_NAMES.get(name, name)
    detail = "#d9d2c5" if fill == DARK else INK
    drawing = ""
    for part, transform in _COMPOSED.get(name, ((name, ""),)):
        shapes, lines = _SHAPES[part]
        if lines:
            shapes += f'<path d="{lines}" fill="none" stroke="{detail}" stroke-width="2.8"/>'
        drawing += f'<g transform="{transform}">{shapes}</g>' if transform else shapes
    return (
        f'<g fill="{fill}" stroke="{INK}" stroke-width="3" stroke-linejoin="round" '
        f'stroke-linecap="round">{drawing}</g>'
    )
