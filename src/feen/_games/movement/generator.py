"""A game's legal moves, and making one."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from feen._games.cells import EMPTY, find_all, sided
from feen._games.game import Game
from feen._games.movement.betza import Step, parse_betza
from feen._games.movement.check import Check
from feen._games.movement.move import Move
from feen._games.movement.rule import Rule
from feen._games.movement.tables import Tables
from feen._games.movement.walking import attackers_along, moves_along, shielding_squares
from feen._games.setup import Setup


class Generator:
    """Made once for a game, on its own board. Pairs are indexed by whether they are the first side's."""

    def __init__(
        self, game: Game, rules: Sequence[Rule], kings: Iterable[str] = (), check: Check | None = None
    ) -> None:
        """`kings` are the kinds that can be in check."""
        self.game, self.shape, self.rules = game, game.shape, tuple(rules)
        self.check = check or Check()
        self.king_kinds = tuple(kind for kind in kings if kind in game.pieces)
        self.kings = [sided(kind, False) for kind in self.king_kinds], list(self.king_kinds)
        self.pieces = frozenset(map(str.lower, game.pieces)), frozenset(game.pieces)
        # No hand can hold a king, so where captures go to hand, even an impossible position keeps both.
        spared = {*self.kings[0], *self.kings[1]} if game._rules.captures_to_hand else set()
        self.prey = self.pieces[True] - spared, self.pieces[False] - spared
        self._adding, self._refining = self._using("extra_moves"), self._using("refine")
        self._following, self._placing = self._using("after_move"), self._using("may_stand")
        self._needs_all_moves = any(rule.needs_all_moves for rule in rules)
        self.has_promotion = bool(self._using("forms"))
        # Whether a move changes no more than it says, so that it can be tried without being made.
        self.is_simple = not any(rule.changes_board for rule in rules)

    def _using(self, hook: str) -> list[Rule]:
        return [rule for rule in self.rules if getattr(type(rule), hook) is not getattr(Rule, hook)]

    @cached_property
    def tables(self) -> Tables:
        pieces = [sided(kind, first) for first in (True, False) for kind in self.game.pieces]
        steps = {piece: self._steps(piece) for piece in pieces}
        threats = {piece: [step for rule in self.rules for step in rule.threats(piece)] for piece in pieces}
        return Tables(self.shape, steps, threats, self.variations)

    def _steps(self, piece: str) -> list[Step]:
        steps = list(parse_betza(self.game._betza[piece.upper()]))
        for rule in self.rules:
            steps = rule.steps(self.shape, piece, steps)
        # A first move needs a rule that says where such moves start.
        return [step for step in steps if not (step.is_first_move and step.origins is None)]

    def variations(self, piece: str, move: Move, is_capture: bool) -> tuple[Move, ...]:
        """A piece's way from one square to another, once for each kind that it may be when it arrives."""
        forms = [""]
        for rule in self.rules:
            forms = rule.forms(self, piece, move, is_capture, forms)
        return tuple(move._replace(kind=kind) if kind else move for kind in forms)

    def may_stand(self, piece: str, square: int) -> bool:
        return all(rule.may_stand(self, piece, square) for rule in self._placing)

    # Attacks

    def attackers(self, cells: Sequence[str], target: int, first: bool) -> list[int]:
        """The squares from which the first side's pieces, or the second's, attack `target`."""
        return attackers_along(self.tables.attacks[first][target], cells)

    def kings_on(self, cells: Sequence[str], first: bool) -> list[int]:
        squares = []
        for king in self.kings[first]:
            squares += find_all(cells, king)
        return squares

    def in_check(self, cells: Sequence[str], first: bool) -> bool:
        return bool(self.check.checkers(self, cells, self.kings_on(cells, first), first))

    def gives_check(self, setup: Setup, move: Move) -> bool:
        other = not setup.first_to_move
        if not (self.is_simple and move.is_plain):
            return self.in_check(self.after(setup, move).cells, other)
        return self.in_check(_moved(setup, move), other)

    def is_checkmate(self, setup: Setup) -> bool:
        return self.in_check(setup.cells, setup.first_to_move) and not self.legal_moves(setup)

    # Legal moves

    def legal_moves(self, setup: Setup) -> list[Move]:
        cells, own = setup.cells, self.pieces[setup.first_to_move]
        moves: list[Move] = []
        for origin, cell in enumerate(cells):
            if cell in own:
                moves += self.piece_moves(cells, origin)
        for rule in self._adding:
            moves += rule.extra_moves(self, setup, None)
        return self._refined(setup, self._safe_among(setup, moves))

    def legal_moves_to(self, setup: Setup, target: int, origins: Sequence[int | None]) -> list[Move]:
        """Those of `legal_moves` that go to `target` from one of `origins`, where None is the hand."""
        moves = [move for move in self.candidates(setup, target, origins) if self.is_safe(setup, move)]
        if moves and self._needs_all_moves:
            return [move for move in self.legal_moves(setup) if move.without_additions() in moves]
        return self._refined(setup, moves)

    def is_legal(self, setup: Setup, move: Move) -> bool:
        return move.target is not None and move in self.legal_moves_to(setup, move.target, [move.origin])

    def candidates(self, setup: Setup, target: int, origins: Sequence[int | None]) -> list[Move]:
        """Such moves, before the king's safety and the rules that refine have been asked."""
        cells, own = setup.cells, self.pieces[setup.first_to_move]
        moves: list[Move] = []
        for origin in origins:
            if (
                origin is not None
                and cells[origin] in own
                and origin in self.origins_of(cells[origin], target)
            ):
                moves += self.piece_moves(cells, origin)
        for rule in self._adding:
            moves += rule.extra_moves(self, setup, target)
        return [move for move in moves if move.target == target and move.origin in origins]

    def piece_moves(self, cells: Sequence[str], origin: int) -> list[Move]:
        piece = cells[origin]
        return moves_along(self.tables.ways[piece][origin], cells, self.prey[piece.isupper()])

    def moves_as(self, cells: Sequence[str], square: int) -> str:
        """The piece whose steps the one on this square has."""
        return cells[square]

    def origins_of(self, piece: str, target: int) -> Sequence[int]:
        """The squares from which the piece's steps could take it to `target`, on some board."""
        return self.tables.origins[piece][target]

    def _refined(self, setup: Setup, moves: list[Move]) -> list[Move]:
        for rule in self._refining:
            moves = rule.refine(self, setup, moves)
        return moves

    def _safe_among(self, setup: Setup, moves: list[Move]) -> list[Move]:
        if not self.king_kinds:
            return moves
        cells, first = setup.cells, setup.first_to_move
        kings = self.kings_on(cells, first)
        if not self.is_simple or any(self.attackers(cells, king, not first) for king in kings):
            return [move for move in moves if self.is_safe(setup, move, kings)]
        # Most moves go nowhere near a line to the king, and need not be tried.
        risky, crowns = set(kings), self.king_kinds
        for king in kings:
            risky.update(shielding_squares(self.tables.attacks[not first][king], cells))
        return [
            move
            for move in moves
            if not (
                move.origin in risky or move.target in risky or move.kind in crowns or move.victim is not None
            )
            or self.is_safe(setup, move, kings)
        ]

    def is_safe(self, setup: Setup, move: Move, kings: list[int] | None = None) -> bool:
        """Whether the move leaves its own side out of check. `kings` saves looking for them."""
        if not self.king_kinds:
            return True
        if not (self.is_simple and move.is_plain) or move.kind in self.king_kinds:
            return not self.check.is_exposed(self, setup, self.after(setup, move))
        first, cells = setup.first_to_move, _moved(setup, move)
        if kings is None:
            kings = self.kings_on(cells, first)
        elif move.origin in kings and move.target is not None:
            kings = [move.target if king == move.origin else king for king in kings]
        return not self.check.checkers(self, cells, kings, first)

    # Making a move

    def make(self, setup: Setup, move: Move) -> None:
        """Play a move on the setup, whether or not it is legal."""
        cells, first = setup.cells, setup.first_to_move
        origin, target, kind, victim, castles_to, _, _ = move
        piece = taken = EMPTY
        if target is not None and (origin != target or kind):
            if origin is None:
                piece = sided(kind, first)
            else:
                piece, cells[origin] = cells[origin], EMPTY
            if castles_to:
                rook, cells[target] = cells[target], EMPTY
                cells[castles_to[0]], cells[castles_to[1]] = piece, rook
            else:
                taken, cells[target] = cells[target], sided(kind, first) if kind else piece
            if victim is not None:
                taken, cells[victim] = cells[victim], EMPTY
        setup.first_to_move = not first
        for rule in self._following:
            rule.after_move(self, setup, move, piece, taken)

    def after(self, setup: Setup, move: Move) -> Setup:
        result = setup.copy()
        self.make(result, move)
        return result


def is_capture(setup: Setup, move: Move) -> bool:
    if move.target is None or move.origin == move.target or move.castles_to:
        return False
    return move.victim is not None or setup.cells[move.target] != EMPTY


def _moved(setup: Setup, move: Move) -> list[str]:
    """The board after a plain move."""
    cells = setup.cells.copy()
    piece = EMPTY
    if move.origin is not None:
        piece, cells[move.origin] = cells[move.origin], EMPTY
    if move.target is not None:
        cells[move.target] = sided(move.kind, setup.first_to_move) if move.kind else piece
    return cells
