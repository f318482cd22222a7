"""Shogi's answers to what `Rules` asks."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from feen._games.attacks import (
    AHEAD,
    BISHOP,
    DIAGONAL,
    GOLD,
    KING,
    ROOK,
    STRAIGHT,
    Attacks,
    Gait,
    Step,
    sliding,
)
from feen._games.cells import EMPTY, expand_counts
from feen._games.controls import Control, ControlValue, Outcome
from feen._games.extras import LARGEST_COUNTER
from feen._games.game import Game
from feen._games.moves import IllegalMoveError, Move, drop, land, lift, pocket
from feen._games.naming import side_name
from feen._games.problems import Problem, ProblemCode, doubled_pawns, waiting_side_in_check
from feen._games.rules import Rules
from feen._games.setup import Setup
from feen._games.shogi import problems
from feen._position import Position
from feen._tokens import Side

GAITS: dict[str, Gait] = {
    "K": KING,
    "R": ROOK,
    "B": BISHOP,
    "S": DIAGONAL + AHEAD,
    "N": (Step(-1, 2), Step(1, 2)),
    "L": sliding(AHEAD),
    "P": AHEAD,
    "+R": ROOK + DIAGONAL,
    "+B": BISHOP + STRAIGHT,
    **dict.fromkeys(("G", "+S", "+N", "+L", "+P"), GOLD),
}
_REMAINING = "remaining"


@dataclass(frozen=True, eq=False)
class ShogiRules(Rules):
    unplayable: str = ""
    captures_to_hand: bool = True
    pocket_order: str = "GNLPSRB"
    # How many last ranks promote, and for each kind on how many it could never move again.
    promotion_zone: int = 3
    dead_ranks: Mapping[str, int] = field(default_factory=lambda: {"P": 1, "L": 1, "N": 2})
    # Whether the pieces move as shogi's do.
    has_usual_pieces: bool = True
    _attacks: dict[tuple[int, ...], Attacks] = field(default_factory=dict, init=False)

    def attackers(self, setup: Setup, square: int, first: bool) -> list[int]:
        if setup.shape not in self._attacks:
            self._attacks[setup.shape] = Attacks(setup.shape, GAITS)
        return self._attacks[setup.shape].attackers(setup.cells, square, first)

    def in_check(self, setup: Setup, first: bool) -> bool:
        return any(self.attackers(setup, king, not first) for king in setup.squares_of("K" if first else "k"))

    def apply(self, setup: Setup, move: Move) -> None:
        if move.target is not None and move.origin is None:
            drop(setup, move.target, move.kind)
        elif move.target is not None and move.origin is not None:
            self._move_piece(setup, move.origin, move.target, promotes=bool(move.kind))
        number = min(move_number(setup) + 1, LARGEST_COUNTER)
        setup.extras = setup.extras._replace(halfmove_clock=None, fullmove_number=None, move_number=number)

    def _move_piece(self, setup: Setup, origin: int, target: int, promotes: bool) -> None:
        piece = lift(setup, origin)
        if promotes and "+" + piece.upper() not in setup.game.pieces:
            raise IllegalMoveError("promotes a piece that cannot promote")
        taken = land(setup, target, "+" + piece if promotes else piece)
        if taken != EMPTY and self.captures_to_hand:
            pocket(setup, taken)
        to_go = [setup.shape[0] - setup.rank_from_home(end, setup.first_to_move) for end in (origin, target)]
        if promotes and min(to_go) >= self.promotion_zone:
            raise IllegalMoveError("promotes outside the promotion zone")
        if not promotes and to_go[1] < self.dead_ranks.get(piece.upper(), 0):
            raise IllegalMoveError("leaves a piece unpromoted where it can never move again")

    @property
    def is_known(self) -> bool:
        return self.has_usual_pieces

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        codes = {ProblemCode.ROYAL_MISSING, ProblemCode.TOO_MANY_ROYALS, ProblemCode.TOO_MANY_PIECES}
        if not self.unplayable and any(kind in game.pieces for kind in self.dead_ranks):
            codes.add(ProblemCode.PIECE_OUT_OF_PLACE)
        if self.has_usual_pieces:
            codes |= {ProblemCode.DOUBLED_PAWNS, ProblemCode.WAITING_SIDE_IN_CHECK}
        return frozenset(codes)

    def problems(self, setup: Setup) -> Iterator[Problem]:
        yield from problems.royals(setup)
        yield from problems.surplus(setup, _used(setup), full_set(setup.game))
        if ProblemCode.PIECE_OUT_OF_PLACE in setup.game.checks:
            yield from problems.dead_pieces(setup, self.dead_ranks)
        if self.has_usual_pieces:
            yield from doubled_pawns(setup, "P")
            for king in setup.squares_of("k" if setup.first_to_move else "K"):
                if attackers := self.attackers(setup, king, setup.first_to_move):
                    yield waiting_side_in_check(setup, king, attackers)

    def controls(self, game: Game, position: Position) -> list[Control]:
        if not game.pockets:
            return []
        label = f"Give {side_name(game, Side.SECOND)} the remaining pieces"
        return [
            Control(id=_REMAINING, kind="button", group="", label=label, value=True, options=[], enabled=True)
        ]

    def use_control(self, game: Game, position: Position, control: str, value: ControlValue) -> Outcome:
        """In a tsume problem, the defender holds every piece that is nowhere else."""
        full = full_set(game)
        held = {
            piece: -count for piece, count in position.second_hand.items() if str(piece).swapcase() in full
        }
        position = position.second_hand_diff(held)
        used = Counter(piece.abbr for piece in position.squares if piece)
        for piece, count in (*position.first_hand.items(), *position.second_hand.items()):
            used[piece.abbr] += count
        spare = {abbr.lower(): count for abbr, count in (full - used).items()}
        announcement = f"the remaining pieces are in {side_name(game, Side.SECOND)}'s hand"
        if surplus := [f"{game.pieces[kind]}s" for kind in game.pieces if used[kind] > full[kind] > 0]:
            announcement += f", but there are more {' and '.join(surplus)} than a set has"
        return Outcome(position.second_hand_diff(spare), announcement)


def full_set(game: Game) -> Counter[str]:
    """What both sides own between them, kings aside."""
    letters = expand_counts(game._array).upper()
    return Counter(letter for letter in letters if letter.isalpha() and letter not in game.royal)


def remaining_pieces(setup: Setup) -> Counter[str]:
    """What a set has beyond the pieces that are on the board and in hand."""
    return full_set(setup.game) - _used(setup)


def _used(setup: Setup) -> Counter[str]:
    used = Counter(cell[-1].upper() for cell in setup.cells)
    for cell, count in setup.hands.items():
        used[cell.upper()] += count
    return used


def move_number(setup: Setup) -> int:
    """SFEN's number, which counts each side's moves."""
    extras = setup.extras
    if extras.move_number is not None:
        return extras.move_number
    if not extras.fullmove_number:
        return 1
    return 2 * extras.fullmove_number - 1 if setup.first_to_move else 2 * extras.fullmove_number
