"""How one piece looks: SVG for a 100 x 100 box, with no ids or style sheets that could clash on a page."""

from feen._games import Game
from feen._render.figures import DARK, INK, LIGHT, figure
from feen._tokens import Epin

SANS = "system-ui,'Segoe UI',Helvetica,Arial,sans-serif"
_CHARACTER_FONTS = {
    "wedge": "'Hiragino Mincho ProN','Yu Mincho','Noto Serif CJK JP','Noto Serif JP',serif",
    "disc": "'Kaiti TC',KaiTi,'Noto Serif CJK TC','Noto Serif TC',serif",
}
_RED = "#b3200e"
_ROUND = 'stroke-linecap="round" stroke-linejoin="round"'
_WEDGE = f'<path d="M50 6 77 18l10 75H13l10-75z" fill="#fbeec9" stroke="#5c4520" stroke-width="2" {_ROUND}/>'


def face(piece: Epin, game: Game, *, letters: bool, far_side: bool, plain: bool = False) -> str:
    """`far_side` says that the owner sits at the top of the picture. `plain` leaves out the quiet marks."""
    kind = game.kind(piece)
    characters = "" if letters else game.characters.get(kind, "")
    character = characters[-1 if piece.is_second else 0] if characters else ""
    is_figure = game.face == "figure" and kind in game.pieces
    if is_figure:
        body = figure(kind, piece.is_first)
    elif game.face == "wedge":
        body = _wedge(kind, character, far_side)
    elif game.face == "disc":
        body = _disc(piece, character, _RED)
    else:
        body = _disc(piece, "", INK)

    # A wedge shows its own promotion. A king's ^ and chess's signs are on every board, so they whisper.
    if not (
        piece.is_normal
        or (game.face == "wedge" and kind != piece.abbr)
        or (plain and piece.prefix + kind in game.signs)
    ):
        body += _mark(85, 15, "m-6 0h12m-6-6v12" if piece.is_enhanced else "m-6 0h12", quiet=is_figure)
    royal = kind == game.royal and kind in game.pieces
    if piece.is_terminal and not (plain and royal):
        corner = 10 if royal else 15
        body += _mark(corner, corner, "m-6 3 6-7 6 7", quiet=royal)
    if piece.is_derived:
        body += _mark(85, 85, "m2.5-6-5 12", quiet=False)
    return body


def _glyph(text: str, font: str, size: int, colour: str, baseline: int) -> str:
    return (
        f'<text x="50" y="{baseline}" text-anchor="middle" font-family="{font}" font-size="{size}" '
        f'font-weight="700" fill="{colour}">{text}</text>'
    )


def _wedge(kind: str, character: str, far_side: bool) -> str:
    colour = _RED if kind.startswith("+") else INK
    turned = '<g transform="rotate(180 50 50)">{}</g>' if far_side else "{}"
    if character:
        return turned.format(_WEDGE + _glyph(character, _CHARACTER_FONTS["wedge"], 52, colour, 75))
    # Upside-down letters are hard to read, and the wedge already shows the side.
    return turned.format(_WEDGE) + _glyph(kind, SANS, 50 - 7 * len(kind), colour, 60 if far_side else 71)


def _disc(piece: Epin, character: str, first_ink: str) -> str:
    fill, ink = (LIGHT, first_ink) if piece.is_first else (DARK, LIGHT)
    disc = f'<circle cx="50" cy="50" r="43" fill="{fill}" stroke="{INK}" stroke-width="2.5"/>'
    if first_ink == _RED:
        disc += f'<circle cx="50" cy="50" r="36.5" fill="none" stroke="{ink}" stroke-width="1.5"/>'
    if character:
        return disc + _glyph(character, _CHARACTER_FONTS["disc"], 48, ink, 68)
    return disc + _glyph(piece.abbr, SANS, 46, ink, 67)


def _mark(x: int, y: int, strokes: str, *, quiet: bool) -> str:
    sign = f'<path d="M{x} {y}{strokes}" fill="none" stroke="{INK}" {_ROUND}'
    if quiet:
        return f'{sign} stroke-width="2.5" opacity=".45"/>'
    badge = f'<circle cx="{x}" cy="{y}" r="13" fill="#fff" stroke="{INK}" stroke-width="2"/>'
    return f'{badge}{sign} stroke-width="3.5"/>'
