"""The ways in which chess's relatives differ from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from feen._games.attacks import BISHOP, DIAGONALLY_AHEAD, KING, KNIGHT, ROOK, Attacks, Gait
from feen._games.rules import Rules
from feen._games.setup import Setup
from feen._notation.limits import Shape

GAITS = {"K": KING, "Q": ROOK + BISHOP, "R": ROOK, "B": BISHOP, "N": KNIGHT, "P": DIAGONALLY_AHEAD}


@dataclass(frozen=True, eq=False)
class ChessSettings(Rules):
    """Ranks count from 1 at a side's own edge, and files from 0. Kinds are run together in a string."""

    unplayable: str = ""
    pocket_order: str = "KCAQRBNP"
    # Whether `gaits` is how every piece captures, and whether a king may not be left under attack.
    gaits: Mapping[str, Gait] = field(default_factory=GAITS.copy)
    has_usual_pieces: bool = True
    check: bool = True
    # Whether the pieces are chess's and a capture blows up its neighbours.
    explodes: bool = False
    # Whether no move may give check, and whether even the side that has just moved may have no king.
    forbids_checks: bool = False
    kings_vanish: bool = False
    # Whether edits bring the signs up to date.
    keeps_marks: bool = True

    castling: bool = True
    kings: str = "K"
    partners: str = "R"
    castling_rank: int = 1
    # Where the king lands: kingside and queenside.
    castled_files: tuple[int, int] = (6, 2)
    # Whether king and rooks may start anywhere on their rank.
    shuffled: bool = False

    pawns: str = "P"
    double_step: tuple[int, ...] = (2,)
    # The ranks on which a pawn that has just stepped twice may be taken, and the kinds that take it.
    en_passant: tuple[int, ...] = (4,)
    en_passant_takers: str = "P"
    # The pawns that can be dropped on their home rank, and have no double step then.
    dropped_pawns: str = ""
    # The pawns, in their side's case, that can stand on their own first rank.
    first_rank_pawns: str = ""
    # What a pawn may become, first what a double click gives; on how many last ranks it may, and must.
    promotions: str = "QRBN"
    promotion_zone: int = 1
    promotion_forced: int = 1
    # Whether a promoted piece is captured as a pawn.
    demotes: bool = True

    @cached_property
    def _attacks(self) -> dict[Shape, Attacks]:
        return {}

    def attacks(self, shape: Shape) -> Attacks:
        if shape not in self._attacks:
            self._attacks[shape] = Attacks(shape, self.gaits)
        return self._attacks[shape]

    @property
    def marks_check(self) -> bool:
        return self.check and self.has_usual_pieces

    def king_squares(self, setup: Setup, first: bool) -> list[int]:
        kings = self.kings if first else self.kings.lower()
        return [square for king in kings for square in setup.squares_of(king)]

    def in_check(self, setup: Setup, first: bool) -> bool:
        attacks = self.attacks(setup.shape)
        return self.marks_check and any(
            attacks.attackers(setup.cells, king, not first) for king in self.king_squares(setup, first)
        )
