"""What a game adds to the notation."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from feen._notation.limits import Shape
from feen._tokens import Epin, Side


@dataclass(frozen=True, eq=False)
class Game:
    title: str
    style: str
    # The first and second sides, and each kind of piece. A kind is a capital, with + if it is promoted.
    sides: tuple[str, str]
    pieces: Mapping[str, str]
    # The kind that carries ^.
    royal: str = "K"
    # What a sign on a kind means, where it is not promotion.
    signs: Mapping[str, str] = field(default_factory=dict)
    # Name to title and FEEN.
    starts: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    face: Literal["figure", "wedge", "disc", "letter"] = "letter"
    board: Literal["chequered", "squares", "lines"] = "squares"
    # Kind to character, or to two: the first side's and the second's.
    characters: Mapping[str, str] = field(default_factory=dict)
    # The game's own names for files and ranks from a1, shown opposite the CELL ones.
    edge_labels: tuple[str, str] | None = None
    # Whether a captured piece joins its captor's side.
    drops: bool = False
    # Whether an older or shared style letter means this game, given the shape and the style's capitals.
    claims: Callable[[str, Shape, set[str]], bool] = lambda letter, shape, abbrs: False

    def kind(self, piece: Epin) -> str:
        promoted = "+" + piece.abbr
        return promoted if piece.is_enhanced and promoted in self.pieces else piece.abbr

    def side_name(self, side: Side) -> str:
        return self.sides[side is Side.SECOND]

    def token(self, kind: str, side: Side) -> Epin:
        return Epin.parse(kind + "^" * (kind == self.royal)).with_side(side)

    def piece_name(self, piece: Epin, owner: str) -> str:
        """Such as "white pawn". Marks that the name does not imply are added."""
        kind = self.kind(piece)
        marks = {
            self.signs.get(piece.prefix + kind, str(piece.state)): not piece.is_normal and kind == piece.abbr,
            "terminal": piece.is_terminal and (kind != self.royal or not self.pieces),
            "derived": piece.is_derived,
        }
        name = f"{owner.lower()} {self.pieces.get(kind, kind)}"
        return ", ".join([name, *(mark for mark, present in marks.items() if present)])


UNKNOWN = Game("Other", "", ("First side", "Second side"), {})
