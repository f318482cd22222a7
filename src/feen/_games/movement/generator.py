"""A game's legal moves, and making one."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial

from feen._games.board import Board
from feen._games.cached import cached_property
from feen._games.cells import EMPTY, find_all, searchable, sided
from feen._games.game import Game
from feen._games.movement.betza import Step, parse_betza
from feen._games.movement.check import Check
from feen._games.movement.move import Move
from feen._games.movement.rule import Rule
from feen._games.movement.safety import safe_moves
from feen._games.movement.tables import Tables, Ways
from feen._games.movement.walking import attackers_along, moves_along, shielding_squares, watching
from feen._notation.coordinates import square_name
from feen._notation.limits import count_squares


class Generator:
    """Made once for a game, on its own board. Pairs are indexed by whether they are the first side's."""

    # Whether a piece moves in the same way whatever stands around it.
    has_fixed_steps = True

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
        self._adding_on_the_board = [
            rule for rule in self._adding if rule.puts_down != "drop" or rule.adds_piece_moves
        ]
        self._following, self._placing = self._using("after_move"), self._using("may_stand")
        self.may_stand = cache(self._may_stand)
        self._needs_all_moves = any(rule.needs_all_moves for rule in rules)
        self._has_odd_moves = any(rule.adds_piece_moves for rule in rules)
        self._all_squares = range(count_squares(game.shape))
        self.square_names = [square_name(game.shape, square) for square in self._all_squares]
        self.has_promotion = bool(self._using("forms"))
        self.has_demotion = any(rule.demotes() for rule in rules)
        # Whether a move changes no more than it says, so that it can be tried without being made.
        self.is_simple = self.has_fixed_steps and not any(rule.changes_board for rule in rules)
        self._attack_is_check = type(self.check) is Check and self.has_fixed_steps
        # With several kinds of king, a promotion may crown another.
        self._has_ordinary_king = self.is_simple and len(self.king_kinds) == 1 and self._attack_is_check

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

    def _may_stand(self, piece: str, square: int) -> bool:
        return all(rule.may_stand(self, piece, square) for rule in self._placing)

    def may_be_put(self, piece: str, square: int) -> bool:
        return self.may_stand(piece, square) and all(
            rule.may_be_put(self, piece, square) for rule in self.rules
        )

    # Attacks

    def attackers(self, cells: Sequence[str], target: int, first: bool) -> list[int]:
        """The squares from which the first side's pieces, or the second's, attack `target`."""
        tables = self.tables
        return attackers_along(tables.attacks[first](target), cells, tables.outline(cells))

    def attacks_from(self, cells: Sequence[str], origin: int, target: int) -> bool:
        """As `attackers`, for one piece, with no need to outline the whole board."""
        piece, tables = cells[origin], self.tables
        outline = tables.bits[ord(piece[-1])] << 8 * origin
        return bool(attackers_along(tables.attacks[piece.isupper()](target), cells, outline))

    def always_attacks(self, piece: str, origin: int, target: int) -> bool:
        """Whether it does so whatever stands on the other squares."""
        approaches = self.tables.attacks[piece.isupper()](target)[1].get(origin, ())
        return any(piece in pieces and not (between or hop) for pieces, between, hop in approaches)

    def kings_on(self, cells: Sequence[str], first: bool) -> list[int]:
        squares = []
        for king in self.kings[first]:
            if cells.count(king) == 1:
                squares.append(cells.index(king))
            else:
                squares += find_all(cells, king)
        return squares

    @cached_property
    def attacked_kings(self) -> Callable[[Sequence[str]], Sequence[int]]:
        """Of both sides."""
        return watching(self.tables, [*self.kings[True], *self.kings[False]])

    def has_any_check(self, cells: Sequence[str]) -> bool:
        if self._attack_is_check:
            return bool(self.attacked_kings(cells))
        return self.in_check(cells, True) or self.in_check(cells, False)

    def first_check_on(
        self, cells: Sequence[str], squares: Iterable[int], first: bool, outline: int
    ) -> int | None:
        """The first of these squares on which a king of this side would be in check."""
        attacks_on = self.tables.attacks[not first]
        for square in squares:
            if self._attack_is_check:
                checkers = attackers_along(attacks_on(square), cells, outline)
            else:
                checkers = self.check.checkers(self, cells, [square], first)
            if checkers:
                return square
        return None

    def in_check(self, cells: Sequence[str], first: bool) -> bool:
        if not self._attack_is_check:
            return bool(self.check.checkers(self, cells, self.kings_on(cells, first), first))
        for king in self.attacked_kings(cells):  # noqa: SIM110
            if cells[king].isupper() == first:
                return True
        return False

    def gives_check(self, setup: Board, move: Move) -> bool:
        other = not setup.first_to_move
        if not (self.is_simple and move.is_plain):
            return self.in_check(self.after(setup, move).cells, other)
        return self.in_check(_moved(setup.cells, setup.first_to_move, move), other)

    def check_test(self, setup: Board) -> Callable[[Move], bool]:
        """`gives_check`, for many moves of one setup: most go nowhere near a line to the king."""
        cells, first = setup.cells, setup.first_to_move
        kings = self.kings_on(cells, not first)
        if len(kings) != 1 or not self.is_simple:
            return partial(self.gives_check, setup)
        shields, attack = shielding_squares(
            self.tables.attacks[first](kings[0]), cells, self.tables.outline(cells)
        )

        def gives_check(move: Move) -> bool:
            piece = sided(move.kind, first) if move.kind else cells[move.origin or 0]
            is_near = move.origin in shields or move.target in shields or not move.is_plain
            if attack or is_near or move.target in self.tables.origins[piece][kings[0]]:
                return self.gives_check(setup, move)
            return False

        return gives_check

    def is_checkmate(self, setup: Board) -> bool:
        return self.in_check(setup.cells, setup.first_to_move) and not self.has_legal_move(setup)

    # Legal moves

    def legal_moves(self, setup: Board) -> list[Move]:
        cells, first = setup.cells, setup.first_to_move
        extra: list[Move] = []
        for rule in self._adding:
            extra += rule.extra_moves(self, setup, None)
        board = searchable(cells)
        kings = self.kings_on(board, first)
        if len(kings) == 1 and self._has_ordinary_king:
            moves = safe_moves(self, setup, kings[0], self.tables.outline(board), extra)
        else:
            moves = moves_along(self.ways_of_side(cells, first), cells, self.prey[first]) + extra
            moves = [move for move in moves if self.is_safe(setup, move)]
        return self._refined(setup, moves) if self._refining else moves

    def has_legal_move(self, setup: Board) -> bool:
        """A king in check can usually just step away."""
        if not self._refining:
            for king in self.kings_on(setup.cells, setup.first_to_move):
                if any(self.is_safe(setup, move) for move in self.piece_moves(setup.cells, king)):
                    return True
        return bool(self.legal_moves(setup))

    def legal_moves_to(self, setup: Board, target: int, origins: Sequence[int | None]) -> list[Move]:
        """Those of `legal_moves` that go to `target` from one of `origins`, where None is the hand."""
        moves = []
        for move in self.candidates(setup, target, origins):
            if self.is_safe(setup, move):
                moves.append(move)
        if moves and self._needs_all_moves:
            return _among(self.legal_moves(setup), moves)
        return self._refined(setup, moves) if self._refining else moves

    def is_legal(self, setup: Board, move: Move) -> bool:
        return move.target is not None and move in self.legal_moves_to(setup, move.target, [move.origin])

    def candidates(self, setup: Board, target: int, origins: Sequence[int | None]) -> list[Move]:
        """Such moves, before the king's safety and the rules that refine have been asked."""
        cells, first = setup.cells, setup.first_to_move
        ways, rules = [], self._adding_on_the_board
        for origin in origins:
            if origin is None:
                rules = self._adding
            elif cells[origin] in self.pieces[first]:
                ways.append(self._ways_to(cells, origin, target))
        moves = moves_along(ways, cells, self.prey[first])
        for rule in rules:
            for move in rule.extra_moves(self, setup, target):
                if move.target == target and move.origin in origins:
                    moves.append(move)
        return moves

    def piece_moves(self, cells: Sequence[str], origin: int) -> list[Move]:
        return moves_along([self._ways_at(cells, origin)], cells, self.prey[cells[origin].isupper()])

    def piece_moves_to(self, cells: Sequence[str], origin: int, target: int) -> list[Move]:
        return moves_along([self._ways_to(cells, origin, target)], cells, self.prey[cells[origin].isupper()])

    def ways_of_side(self, cells: Sequence[str], first: bool) -> list[Ways]:
        ways, own = self.tables.ways, self.pieces[first]
        return [ways[cell][origin] for origin, cell in enumerate(cells) if cell in own]

    def _ways_at(self, cells: Sequence[str], origin: int) -> Ways:
        return self.tables.ways[cells[origin]][origin]

    def _ways_to(self, cells: Sequence[str], origin: int, target: int) -> Ways:
        return self.tables.ways_to(cells[origin], origin, target)

    def moves_as(self, cells: Sequence[str], square: int) -> str:
        """The piece whose steps the one on this square has."""
        return cells[square]

    def origins_of(self, piece: str, target: int) -> Sequence[int]:
        """Squares that include all those from which the piece could move to `target`, on any board."""
        return self._all_squares if self._has_odd_moves else self.tables.origins[piece][target]

    def _refined(self, setup: Board, moves: list[Move]) -> list[Move]:
        for rule in self._refining:
            moves = rule.refine(self, setup, moves)
        return moves

    def is_safe(self, setup: Board, move: Move) -> bool:
        """Whether the move leaves its own side out of check."""
        if not self.king_kinds:
            return True
        if self.is_simple and move.changes_only_its_squares and move.kind not in self.king_kinds:
            return not self.in_check(_moved(setup.cells, setup.first_to_move, move), setup.first_to_move)
        return not self.check.is_exposed(self, setup, self.after(setup, move))

    def is_safe_on(self, cells: Sequence[str], first: bool, capture: Move) -> bool:
        """`is_safe`, for a capture that needs no hands or rights, and in which no piece changes its kind."""
        if self.is_simple:
            return not self.in_check(_moved(cells, first, capture), first)
        return self.is_safe(Board(self.game, self.shape, list(cells), first), capture)

    # Making a move

    def make(self, setup: Board, move: Move) -> None:
        """Play a move on the setup, whether or not it is legal."""
        cells, first = setup.cells, setup.first_to_move
        origin, target, kind, victim, castles_to, _, _, _, _ = move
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

    def after(self, setup: Board, move: Move) -> Board:
        result = setup.copy()
        self.make(result, move)
        return result


def is_capture(setup: Board, move: Move) -> bool:
    if move.target is None or move.origin == move.target or move.castles_to:
        return False
    return move.victim is not None or setup.cells[move.target] != EMPTY


def _among(moves: list[Move], bare: list[Move]) -> list[Move]:
    return [move for move in moves if move.without_additions() in bare]


def _moved(board: Sequence[str], first: bool, move: Move) -> list[str]:
    """The board after a plain move, or a capture en passant."""
    cells, piece = [*board], EMPTY
    origin, target, kind, victim, _, _, _, _, _ = move
    if victim is not None:
        cells[victim] = EMPTY
    if origin is not None:
        piece, cells[origin] = cells[origin], EMPTY
    if target is not None:
        cells[target] = sided(kind, first) if kind else piece
    return cells
