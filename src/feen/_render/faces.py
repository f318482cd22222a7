"""How one piece looks: SVG for a 100 x 100 box, with no ids or style sheets that could clash on a page."""

from collections.abc import Iterator
from dataclasses import dataclass

from feen._board.game import Game, kind_of, look_of, piece_game, rules_of, shown_on
from feen._board.naming import is_jewelled
from feen._position import Position
from feen._render.figures import DARK, INK, LIGHT, figure, has_figure
from feen._tokens import Epin, Side

SANS = "system-ui,'Segoe UI',Helvetica,Arial,sans-serif"
BRUSH = "'Kaiti TC',KaiTi,'Noto Serif CJK TC','Noto Serif TC',serif"
_MINCHO = "'Hiragino Mincho ProN','Yu Mincho','Noto Serif CJK JP','Noto Serif JP',serif"
_RED, _GREEN, _YELLOW = "#b3200e", "#0b6b45", "#f7d23e"
_ROUND = 'stroke-linecap="round" stroke-linejoin="round"'
_WEDGE = f'<path d="M50 6 77 18l10 75H13l10-75z" fill="#fbeec9" stroke="#5c4520" stroke-width="2" {_ROUND}/>'
_OCTAGON = "M32 7h36l25 25v36L68 93H32L7 68V32z"
_OCTAGON_RIM = "M34.5 13h31L87 34.5v31L65.5 87h-31L13 65.5v-31z"
_CROWN = "M35 65l-6-24 13 9 8-17 8 17 13-9-6 24z"
_BLOCK = (
    '<rect width="100" height="100" fill="#57514a"/>'
    '<path d="M0 33h100M0 67h100M50 0v33M25 33v34M75 33v34M50 67v33" stroke="#8a8278" stroke-width="3"/>'
)


@dataclass(frozen=True)
class Faces:
    """Draws the pieces of one game."""

    game: Game
    # Letters in place of characters.
    letters: bool = False
    # The side at the bottom of the picture.
    near: Side = Side.FIRST
    # Whether the two kings are told apart by a mark, and not by their side.
    kings_by_mark: bool = False

    @classmethod
    def of(cls, position: Position, game: Game, letters: bool, near: Side) -> "Faces":
        by_mark = "^'" in str(position) and any(
            is_jewelled(game, piece) for piece in position.squares if piece
        )
        return cls(shown_on(game, position.shape), letters, near, by_mark)

    def wall(self) -> str:
        name = look_of(self.game).wall
        return figure(name, _YELLOW) if name else _BLOCK

    def piece(self, piece: Epin, *, usual_marks: bool = True) -> str:
        """Without `usual_marks`, a king's ^ and the signs that have a meaning in the game are left out."""
        own = piece_game(self.game, piece)
        kind = kind_of(own, piece)
        drawing = self._body(own, piece, kind)
        for mark, is_usual in self._marks(own, piece, kind):
            if usual_marks or not is_usual:
                drawing += mark
        if piece.is_derived and (self.letters or not is_jewelled(self.game, piece)):
            drawing += _mark(85, 85, "m2.5-6-5 12", False)
        return drawing

    def usual_marks(self, piece: Epin) -> str:
        own = piece_game(self.game, piece)
        return "".join(mark for mark, is_usual in self._marks(own, piece, kind_of(own, piece)) if is_usual)

    def _marks(self, own: Game, piece: Epin, kind: str) -> Iterator[tuple[str, bool]]:
        """A promoted kind has a face of its own. The usual marks are on every board, so they whisper."""
        if not piece.is_normal and kind == piece.abbr:
            is_usual = piece.prefix + kind in rules_of(own).signs
            yield _mark(85, 15, "m-6 0h12m-6-6v12" if piece.is_enhanced else "m-6 0h12", is_usual), is_usual
        if piece.is_terminal:
            corner = 10 if kind in own.royal else 15
            yield _mark(corner, corner, "m-6 3 6-7 6 7", kind in own.royal), kind in own.royal

    def _body(self, own: Game, piece: Epin, kind: str) -> str:
        look, name = look_of(own), own.pieces.get(kind, "")
        is_light = piece.is_first != look.first_is_dark
        if look.face == "figure" and has_figure(drawn := look.figures.get(name, name)):
            return figure(drawn, LIGHT if is_light else DARK)
        if look.face == "stone" and name:
            # On crossings, neighbours all but touch.
            return _stone(is_light, 47 if look.board == "lines" else 40)
        if look.face == "draught" and name:
            return _draught(is_light, is_king=kind.startswith("+"))
        character = "" if self.letters else self._character(own, piece, kind)
        if look.face == "wedge":
            return _wedge(kind, character, far_side=piece.side is not self.near)
        if look.face == "octagon":
            return _octagon(piece, character, is_large=kind in own.royal)
        return _disc(kind, character, is_light, is_carved=look.face == "disc")

    def _character(self, own: Game, piece: Epin, kind: str) -> str:
        if self.kings_by_mark and kind in own.royal:
            return look_of(own).jewelled.split()[piece.is_derived]
        characters = look_of(own).characters.get(kind, "").split()
        if not characters:
            return ""
        return characters[0] if piece.is_first else characters[-1]


def _glyph(text: str, font: str, size: int, colour: str, baseline: int) -> str:
    return (
        f'<text x="50" y="{baseline}" text-anchor="middle" font-family="{font}" font-size="{size}" '
        f'font-weight="700" fill="{colour}">{text}</text>'
    )


def _wedge(kind: str, character: str, far_side: bool) -> str:
    colour = _RED if kind.startswith("+") else INK
    drawing = _WEDGE
    if len(character) == 1:
        drawing += _glyph(character, _MINCHO, 52, colour, 75)
    elif character:
        drawing += _glyph(character[0], _MINCHO, 35, colour, 49) + _glyph(
            character[1], _MINCHO, 35, colour, 85
        )
    if far_side:
        drawing = f'<g transform="rotate(180 50 50)">{drawing}</g>'
    if not character:
        # Upside-down letters are hard to read, and the wedge already shows the side.
        drawing += _glyph(kind, SANS, 50 - 7 * len(kind), colour, 60 if far_side else 71)
    return drawing


def _disc(kind: str, character: str, is_light: bool, is_carved: bool) -> str:
    fill, ink = (LIGHT, _RED if is_carved else INK) if is_light else (DARK, LIGHT)
    disc = f'<circle cx="50" cy="50" r="43" fill="{fill}" stroke="{INK}" stroke-width="2.5"/>'
    if is_carved:
        disc += f'<circle cx="50" cy="50" r="36.5" fill="none" stroke="{ink}" stroke-width="1.5"/>'
    if character:
        return disc + _glyph(character, BRUSH, 48, ink, 68)
    return disc + _glyph(kind, SANS, 54 - 8 * len(kind), ink, 67)


def _octagon(piece: Epin, character: str, is_large: bool) -> str:
    """The second side has a rim, so that the sides differ without colour too."""
    ink = _GREEN if piece.is_first else _RED
    drawing = f'<path d="{_OCTAGON}" fill="{LIGHT}" stroke="{INK}" stroke-width="2.5" {_ROUND}/>'
    if piece.is_second:
        drawing += f'<path d="{_OCTAGON_RIM}" fill="none" stroke="{ink}" stroke-width="3"/>'
    drawing += _glyph(character, BRUSH, 52, ink, 69) if character else _glyph(piece.abbr, SANS, 46, ink, 67)
    scale = "translate(-4 -4)scale(1.08)" if is_large else "translate(4 4)scale(.92)"
    return f'<g transform="{scale}">{drawing}</g>'


def _stone(is_light: bool, radius: int) -> str:
    fill, shine = (LIGHT, "#d9d2c5") if is_light else (DARK, "#7d766d")
    return (
        f'<circle cx="50" cy="50" r="{radius}" fill="{fill}" stroke="{INK}" stroke-width="2.5"/>'
        f'<path d="M22 45a29 29 0 0 1 22-23" fill="none" stroke="{shine}" stroke-width="4" {_ROUND}/>'
    )


def _draught(is_light: bool, is_king: bool) -> str:
    """A man has turned rings, and a king a crown inside the outer one."""
    fill, ring = (LIGHT, "#7d766d") if is_light else (DARK, "#d9d2c5")
    drawing = f'<circle cx="50" cy="52" r="37" fill="{fill}" stroke="{INK}" stroke-width="2.5"/>'
    for radius in (29,) if is_king else (29, 17):
        drawing += f'<circle cx="50" cy="52" r="{radius}" fill="none" stroke="{ring}" stroke-width="2"/>'
    return drawing + (f'<path d="{_CROWN}" fill="{DARK if is_light else LIGHT}"/>' if is_king else "")


def _mark(x: int, y: int, strokes: str, is_quiet: bool) -> str:
    sign = f'<path d="M{x} {y}{strokes}" fill="none" stroke="{INK}" {_ROUND}'
    if is_quiet:
        return f'{sign} stroke-width="2.5" opacity=".45"/>'
    badge = f'<circle cx="{x}" cy="{y}" r="13" fill="#fff" stroke="{INK}" stroke-width="2"/>'
    return f'{badge}{sign} stroke-width="3.5"/>'
