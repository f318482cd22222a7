"""Shogi's answers to what `Rules` asks."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from feen._board.board import LARGEST_COUNTER, Board, Counters
from feen._board.cells import expand_counts
from feen._board.check import Check
from feen._board.check_problems import check_problems
from feen._board.controls import Control, ControlValue, Outcome
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.naming import side_name
from feen._board.problems import Problem, ProblemCode, doubled_pawns
from feen._board.regions import last_ranks
from feen._board.rule import Rule
from feen._board.rules import Rules
from feen._board.small_rules.counters import CheckCounts
from feen._board.small_rules.drops import CapturesToHand, Drops
from feen._board.small_rules.promotion import NoDeadPieces, PiecePromotion, TurningOver
from feen._games.shogi import problems
from feen._games.shogi.annan import AnnanGenerator
from feen._games.shogi.drops import NoDoubledPawns, NoMateByPawnDrop
from feen._position import Position
from feen._tokens import Side

_REMAINING = "remaining"


@dataclass(eq=False, repr=False)
class ShogiRules(Rules):
    unplayable: str = ""
    captures_to_hand: bool = True
    pocket_order: str = "GNLPSRB"
    # How many last ranks promote, and whether a piece that can promote must.
    promotion_zone: int = 3
    must_promote: bool = False
    # In place of promotion, as in Kyoto shogi.
    turning_over: TurningOver | None = None
    # Whether a piece may be where it could never move again.
    allows_dead_pieces: bool = False
    move_rules: tuple[Rule, ...] = (NoDoubledPawns(), NoMateByPawnDrop())
    # Whether a king may not be left under attack, and what counts as that.
    check_rule: Check | None = field(default_factory=Check)
    is_annan: bool = False
    # Whether the pieces move as shogi's do.
    has_usual_pieces: bool = True
    # Whether they are all shogi's own by name, and so can be written in Japanese and in CSA.
    has_usual_names: bool = True
    # If not, what KIF calls each kind: its name in a move, then in a diagram, then any others.
    kif_names: Mapping[str, str] = field(default_factory=dict)

    def dialect(self, game: Game) -> str:
        return "sfen"

    def notations(self, game: Game) -> tuple[str, ...]:
        if self.has_usual_names:
            return ("ki2", "kif", "csa", "usi", "uci")
        return ("usi", "uci", "ki2", "kif") if self.kif_names else ("usi", "uci")

    def generator(self, game: Game) -> Generator:
        zone = last_ranks(game.shape, self.promotion_zone)
        rules: list[Rule] = [
            Drops(either_face=self.turning_over is not None),
            CapturesToHand(self.captures_to_hand, takes_kings=self.royals_go_to_hand),
            self.turning_over or PiecePromotion(zone, self.must_promote),
            *([] if self.allows_dead_pieces else [NoDeadPieces()]),
            *self.move_rules,
            MoveNumber(),
            CheckCounts(),
        ]
        if self.is_annan:
            return AnnanGenerator(game, rules, game.royal)
        return Generator(game, rules, game.royal if self.check_rule else (), self.check_rule)

    @property
    def is_known(self) -> bool:
        return self.has_usual_pieces

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        codes = {ProblemCode.ROYAL_MISSING, ProblemCode.TOO_MANY_ROYALS, ProblemCode.TOO_MANY_PIECES}
        if not (self.unplayable or self.allows_dead_pieces):
            codes.add(ProblemCode.PIECE_OUT_OF_PLACE)
        if self.has_usual_pieces:
            codes.add(ProblemCode.DOUBLED_PAWNS)
        if self.check_rule and not self.unplayable:
            codes |= {ProblemCode.WAITING_SIDE_IN_CHECK, ProblemCode.IMPOSSIBLE_CHECK}
        return frozenset(codes)

    def problems(self, board: Board) -> Iterator[Problem]:
        judged = board.game.checks
        yield from problems.royals(board)
        yield from problems.surplus(board, _used(board), full_set(board.game))
        if ProblemCode.PIECE_OUT_OF_PLACE in judged:
            yield from problems.dead_pieces(board)
        if ProblemCode.DOUBLED_PAWNS in judged:
            yield from doubled_pawns(board, "P")
        if ProblemCode.WAITING_SIDE_IN_CHECK in judged:
            yield from check_problems(board)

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


def remaining_pieces(board: Board) -> Counter[str]:
    """What a set has beyond the pieces that are on the board and in hand."""
    return full_set(board.game) - _used(board)


def _used(board: Board) -> Counter[str]:
    used = Counter(cell[-1].upper() for cell in board.cells)
    for cell, count in board.hands.items():
        used[cell.upper()] += count
    return used


class MoveNumber(Rule):
    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        number = sfen_number(board.counters, not board.first_to_move)
        board.counters = None, None, min(number + 1, LARGEST_COUNTER)


def move_number(board: Board) -> int:
    return sfen_number(board.counters, board.first_to_move)


def sfen_number(counters: Counters, first_to_move: bool) -> int:
    """SFEN's number, which counts each side's moves."""
    _, fullmove_number, number = counters
    if number is not None:
        return number
    if not fullmove_number:
        return 1
    return 2 * fullmove_number - 1 if first_to_move else 2 * fullmove_number
