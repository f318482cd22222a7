"""A game's legal moves, and making one."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import compress

from feen._board.betza import Step, parse_betza
from feen._board.board import NO_EXTRAS, Board
from feen._board.cells import EMPTY, find_all, letters_of, sided
from feen._board.check import Check
from feen._board.game import Game
from feen._board.move import Move
from feen._board.promoted_marks import carry_marks, drop_stray_marks
from feen._board.rule import Rule
from feen._board.tables import (
    Forms,
    King,
    LazyTable,
    Rays,
    Tables,
    attackers,
    is_open,
    pins_and_checks,
    pseudo_legal_moves,
)
from feen._notation.coordinates import square_name
from feen._notation.limits import count_squares

# A move, and the board after it.
MoveAndBoard = tuple[Move, Board]
_NONE: tuple[int, ...] = ()
_NO_MORE = Move()[3:]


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
        self._any_king = frozenset(self.kings[False] + self.kings[True])
        self.pieces = frozenset(map(str.lower, game.pieces)), frozenset(game.pieces)
        # No hand can hold a king, so where captures go to hand, even an impossible position keeps both.
        spared = self._any_king if game._rules.captures_to_hand else frozenset()
        # The pieces that a side may capture.
        self.enemies = self.pieces[True] - spared, self.pieces[False] - spared
        self._all_squares = range(count_squares(game.shape))
        self._from_the_front = self._all_squares[::-1], self._all_squares
        self.square_names = [square_name(game.shape, square) for square in self._all_squares]

        self._adding, self._refining = self._using("extra_moves"), self._using("refine")
        self._forming, self._placing = self._using("forms"), self._using("may_stand")
        self._refines_piece_moves = not all(rule.refines_only_drops for rule in self._refining)
        self._following = self._using("after_move")
        # By whether it captures, then by piece.
        self._following_usual = [LazyTable(partial(self._rules_following, each)) for each in (False, True)]
        self.may_stand = cache(self._may_stand)
        self._needs_all_moves = any(rule.needs_all_moves for rule in rules)
        self._has_odd_moves = any(rule.adds_piece_moves for rule in rules)
        self._carries_marks = not any(rule.carries_marks for rule in rules)
        self.has_promotion = bool(self._forming)
        self.has_demotion = any(rule.demotes() for rule in rules)
        # Whether a move changes no more than it says.
        self.is_simple = self.has_fixed_steps and not any(rule.changes_board for rule in rules)
        # Whether, besides, check is no more than an attack on a king. Then a move's own squares show it.
        self._has_plain_check = self.is_simple and type(self.check) is Check
        self.tables = self._tables()
        self._king_tables = [
            (king, king[-1], self.tables.kings[king.islower()]) for king in sorted(self._any_king)
        ]

    def _using(self, hook: str) -> list[Rule]:
        return [rule for rule in self.rules if getattr(type(rule), hook) is not getattr(Rule, hook)]

    def _rules_following(self, is_capture: bool, piece: str) -> list[Rule]:
        return [rule for rule in self._following if rule.follows(self, piece, is_capture)]

    def _tables(self) -> Tables:
        pieces = [sided(kind, first) for first in (True, False) for kind in self.game.pieces]
        steps = {piece: self._steps(piece) for piece in pieces}
        checks = {piece: [step for rule in self.rules for step in rule.threats(piece)] for piece in pieces}
        return Tables(self.shape, steps, checks, self._forms)

    def _steps(self, piece: str) -> list[Step]:
        steps = list(parse_betza(self.game._betza.get(piece.upper(), "")))
        for rule in self.rules:
            steps = rule.steps(self.shape, piece, steps)
        # A first move needs a rule that says where such moves start.
        return [step for step in steps if not (step.is_first_move and step.origins is None)]

    def _forms(self, piece: str, squares: tuple[int, int]) -> Forms:
        move = Move(*squares)
        return self.variations(piece, move, False), self.variations(piece, move, True)

    def variations(self, piece: str, move: Move, is_capture: bool) -> tuple[Move, ...]:
        """A piece's way from one square to another, once for each kind that it may be when it arrives."""
        forms = [""]
        for rule in self._forming:
            forms = rule.forms(self, piece, move, is_capture, forms)
        if forms == [""]:
            return (move,)
        return tuple(Move(move.origin, move.target, kind) for kind in forms)

    def _may_stand(self, piece: str, square: int) -> bool:
        return all(rule.may_stand(self, piece, square) for rule in self._placing)

    def may_be_put(self, piece: str, square: int) -> bool:
        return self.may_stand(piece, square) and all(
            rule.may_be_put(self, piece, square) for rule in self.rules
        )

    # Making a move

    def play(self, board: Board, move: Move) -> Board:
        """The board after a move, whether or not it is legal."""
        origin, target, kind, victim, castles_to, gate, wall, _, _ = move
        first, cells = board.first_to_move, board.cells.copy()
        piece, taken = _move_pieces(cells, first, origin, target, kind, victim, castles_to)
        is_plain = victim is None and wall is None and not (castles_to or gate) and piece != EMPTY
        kings, attacked = board.kings, _NONE
        if not is_plain or target is None or taken in self._any_king or (kind and self._crowns(piece, kind)):
            kings = None
        elif kings:
            if piece in self._any_king:
                moved = self.tables.kings[not first][target]
                kings = [moved if king[0] == origin else king for king in kings]
            # A king that was safe and has not moved can be attacked only on the lines that changed.
            for king, attacks, through, arriving in kings:
                if king == target or king in board.attacked:
                    is_attacked: object = attackers(cells, attacks)
                else:
                    is_attacked = origin in through and attackers(cells, through[origin])
                    if cells[target] in arriving[target]:
                        is_attacked = is_attacked or attackers(cells, through[target])
                if is_attacked:
                    attacked += (king,)
        after = Board(
            board.game,
            board.shape,
            cells,
            not first,
            board.hands,
            board.rooks,
            None,
            board.halfmove_clock,
            board.fullmove_number,
            board.move_number,
            board.extras,
            board.dropped,
            board.captured,
            kings,
            attacked,
        )
        if is_plain and not kind and board.extras == NO_EXTRAS:
            for rule in self._following_usual[taken != EMPTY][piece]:
                rule.after_move(self, after, move, piece, taken)
        else:
            self._finish(after, move, piece, taken)
        return after

    def _finish(self, after: Board, move: Move, piece: str, taken: str) -> None:
        if after.extras.promoted and self._carries_marks:
            carry_marks(after, move)
        for rule in self._following:
            rule.after_move(self, after, move, piece, taken)
        if after.extras.promoted and (move.victim is not None or not self.is_simple):
            drop_stray_marks(after)

    def _crowns(self, piece: str, kind: str) -> bool:
        """Whether a piece that becomes this kind was a king, or is one now."""
        return piece in self._any_king or kind in self.king_kinds

    def play_if_legal(self, board: Board, move: Move) -> Board | None:
        bare = move.without_additions() if move.gate or move.wall is not None else move
        if move.target is None or bare not in self.candidates_like(board, move):
            return None
        if bare is move:
            return self.play_candidate(board, move)
        is_legal = self.is_safe(board, bare) and move in self._allowed(board, [bare])
        return self.play(board, move) if is_legal else None

    def play_candidate(self, board: Board, move: Move) -> Board | None:
        """`play_if_legal`, for one of `candidates`."""
        if board.kings is None and self._has_plain_check:
            self._find_kings(board)
        after = self.play(board, move)
        if (after.attacked or not after.kings) and self.is_exposed(board, move, after):
            return None
        is_refined = self._refining if move[0] is None else self._refines_piece_moves
        return None if is_refined and move not in self._allowed(board, [move]) else after

    # Check

    def _find_kings(self, board: Board) -> list[King]:
        """On a board that no plain move led to, in a game with plain check."""
        cells, letters, kings, attacked = board.cells, letters_of(board.cells), [], _NONE
        for piece, letter, king_on in self._king_tables:
            square = letters.find(letter)
            while square >= 0:
                if cells[square] == piece:
                    kings.append(king_on[square])
                    if attackers(cells, kings[-1][1]):
                        attacked += (square,)
                square = letters.find(letter, square + 1)
        board.attacked, board.kings = attacked, kings
        return kings

    def attacked_kings(self, board: Board) -> Sequence[int]:
        """Of both sides, whether or not that is check."""
        if not self._has_plain_check:
            cells = board.cells
            kings = ((king, first) for first in (True, False) for king in self.kings_on(cells, first))
            return [king for king, first in kings if self.attackers(cells, king, not first)]
        if board.kings is None:
            self._find_kings(board)
        return board.attacked

    def is_check(self, board: Board, first: bool | None = None) -> bool:
        """Whether this side is in check, by default the side to move."""
        first = board.first_to_move if first is None else first
        if not self._has_plain_check:
            return self.in_check(board.cells, first)
        if board.kings is None:
            self._find_kings(board)
        for king in board.attacked:  # noqa: SIM110
            if board.cells[king].isupper() == first:
                return True
        return False

    def in_check(self, cells: Sequence[str], first: bool) -> bool:
        """`is_check`, for cells that are no board's."""
        kings = self.kings_on(cells, first)
        if len(kings) == 1:
            return self.is_check_on(cells, kings[0], first)
        return bool(self.check.checkers(self, cells, kings, first))

    def is_check_on(self, cells: Sequence[str], square: int, first: bool) -> bool:
        """Whether a king of this side would be in check there."""
        if self._has_plain_check:
            return bool(attackers(cells, self.tables.attacks[not first][square]))
        return bool(self.check.checkers(self, cells, [square], first))

    def is_checkmate(self, board: Board) -> bool:
        return self.is_check(board) and not self.has_legal_move(board)

    def is_exposed(self, before: Board, move: Move, after: Board) -> bool:
        """Whether the move is forbidden for the sake of the mover's king."""
        return bool(self.king_kinds) and self.check.is_exposed(self, before, after)

    def is_safe(self, board: Board, move: Move) -> bool:
        """Whether a move, with no gate or wall, leaves its own side out of check."""
        if not (self._has_plain_check and self.king_kinds):
            return not (self.king_kinds and self.is_exposed(board, move, self.play(board, move)))
        cells = board.cells.copy()
        _move_pieces(cells, board.first_to_move, *move[:5])
        return not self.in_check(cells, board.first_to_move)

    def may_give_check(self, board: Board) -> Callable[[Move], bool]:
        """A test for many moves of one board, most of which go nowhere near a line to the other king."""
        cells, first, paths = board.cells, board.first_to_move, self.tables.paths
        kings = self.kings_on(cells, not first)
        if len(kings) != 1 or not self._has_plain_check:
            return lambda move: True
        pins, checks = pins_and_checks(cells, self.tables.attacks[first][kings[0]])

        def may_give_check(move: Move) -> bool:
            origin, target, kind = move[:3]
            piece = sided(kind, first) if kind else cells[origin or 0]
            is_near = origin in pins or target in pins or move[3:] != _NO_MORE
            return bool(checks) or is_near or piece in self._any_king or target in paths[piece][kings[0]]

        return may_give_check

    def kings_on(self, cells: Sequence[str], first: bool) -> list[int]:
        squares = []
        for king in self.kings[first]:
            squares += find_all(cells, king)
        return squares

    def attackers(self, cells: Sequence[str], target: int, first: bool) -> list[int]:
        """The squares from which the first side's pieces, or the second's, attack `target`."""
        return sorted(set(attackers(cells, self.tables.attacks[first][target])), reverse=True)

    # Legal moves

    def legal_moves(self, board: Board) -> list[Move]:
        cells, first = board.cells, board.first_to_move
        extra: list[Move] = []
        for rule in self._adding:
            extra += rule.extra_moves(self, board, None)
        if king := self._lone_king(board):
            moves = self._safe_moves(board, king[0], extra)
        else:
            moves = pseudo_legal_moves(self._rays_of_side(cells, first), cells, self.enemies[first]) + extra
            moves = [move for move in moves if self.is_safe(board, move)]
        return self._refined(board, moves) if self._refining else moves

    def _lone_king(self, board: Board) -> King | None:
        """The mover's, where check is plain. With several kinds of king, a promotion may crown another."""
        found = None
        if self._has_plain_check and len(self.king_kinds) == 1:
            for king in board.kings or self._find_kings(board):
                if board.cells[king[0]].isupper() == board.first_to_move:
                    if found:
                        return None
                    found = king
        return found

    def _king_moves(self, board: Board, king: int) -> Iterator[Move]:
        """A lone king may go wherever it is not attacked."""
        cells, first = board.cells, board.first_to_move
        attacks, others = self.tables.attacks[not first], cells.copy()
        others[king] = EMPTY
        for move in pseudo_legal_moves([self.tables.rays[cells[king]][king]], cells, self.enemies[first]):
            if not attackers(others, attacks[move[1] or 0]):
                yield move

    def _safe_moves(self, board: Board, king: int, extra: list[Move]) -> list[Move]:
        """Of the pieces' moves and the `extra` ones, those that leave a lone king safe. Few need trying."""
        cells, first = board.cells, board.first_to_move
        pins, checks = pins_and_checks(cells, self.tables.attacks[not first][king])
        safe, others = list(self._king_moves(board, king)), cells.copy()
        others[king] = EMPTY
        # Another piece's move matters only if it names a square on a line to the king.
        moves = pseudo_legal_moves(self._rays_of_side(others, first), cells, self.enemies[first])
        lines = {*checks, *pins}
        if checks:
            safe += [
                move for move in moves if (move[1] in lines or move[0] in lines) and self.is_safe(board, move)
            ]
        elif pins:
            safe += [
                move
                for move in moves
                if not (move[0] in lines or move[1] in lines) or self.is_safe(board, move)
            ]
        else:
            safe += moves
        # So does a drop. Castling, en passant and the like are always tried.
        for move in extra:
            is_far = move.origin is None and move.target not in lines and move.kind not in self.king_kinds
            if not checks if is_far else self.is_safe(board, move):
                safe.append(move)
        return safe

    def has_legal_move(self, board: Board) -> bool:
        """The foremost piece nearly always has one, or else the king."""
        cells, first = board.cells, board.first_to_move
        if not self._refines_piece_moves and (king := self._lone_king(board)):
            square, (_, hops), through, _ = king
            rays, own, enemies = self.tables.rays, self.pieces[first], self.enemies[first]
            # A piece that is on no line to a safe king may go anywhere, unless it could become a screen.
            for origin in () if hops or board.attacked else self._from_the_front[first]:
                if cells[origin] in own and origin not in through and origin != square:  # noqa: SIM102
                    if pseudo_legal_moves([rays[cells[origin]][origin]], cells, enemies):
                        return True
            if any(self._king_moves(board, square)):
                return True
        return bool(self.legal_moves(board))

    def legal_moves_to(self, board: Board, target: int, origins: Sequence[int]) -> list[Move]:
        """Those of `legal_moves` that go to `target` from one of `origins`."""
        moves = [move for move in self.candidates(board, target, origins) if self.is_safe(board, move)]
        return self._allowed(board, moves)

    def _allowed(self, board: Board, moves: list[Move]) -> list[Move]:
        """The legal forms of some safe moves."""
        if moves and self._needs_all_moves:
            return [move for move in self.legal_moves(board) if move.without_additions() in moves]
        return self._refined(board, moves)

    def is_legal(self, board: Board, move: Move) -> bool:
        return self.play_if_legal(board, move) is not None

    def candidates(
        self, board: Board, target: int, origins: Sequence[int], pieces: Container[str] = ()
    ) -> list[Move]:
        """Such moves, before the king's safety and the rules that refine have been asked.

        They are those of these `pieces`, by default of any of the side to move.
        """
        cells, pieces = board.cells, pieces or self.pieces[board.first_to_move]
        there = cells[target]
        is_capture = there != EMPTY
        moves: list[Move] = []
        for origin in origins if not is_capture or there in self.enemies[board.first_to_move] else ():
            if cells[origin] in pieces:
                mover = cells[origin] if self.has_fixed_steps else self.movers(cells)[origin]
                for between, step in self.tables.paths[mover][target].get(origin, ()):
                    suits = step.captures and there not in step.avoids if is_capture else step.moves
                    if suits and (not (between or step.hops) or is_open(cells, between, step)):
                        moves += self.tables.forms[cells[origin]][origin, target][is_capture]
                        break
        # No rule adds a piece's move unless the board shows a right to it, or the rule says that it may.
        if (
            board.stepped is not None
            or target in board.rooks
            or board.extras != NO_EXTRAS
            or self._has_odd_moves
        ):
            added = self._added(board, target)
            moves += [move for move in added if move.origin in origins and cells[move.origin or 0] in pieces]
        return moves

    def candidates_like(self, board: Board, move: Move) -> list[Move]:
        """Those from a move's origin, or from the hand, to its target."""
        origin, target = move[0], move[1] or 0
        if origin is None:
            return [each for each in self._added(board, target) if each.origin is None]
        return self.candidates(board, target, (origin,))

    def _added(self, board: Board, target: int) -> list[Move]:
        return [
            move
            for rule in self._adding
            for move in rule.extra_moves(self, board, target)
            if move[1] == target
        ]

    def piece_moves(self, cells: Sequence[str], origin: int) -> list[Move]:
        rays = self.tables.rays[self.movers(cells)[origin]][origin]
        return pseudo_legal_moves([rays], cells, self.enemies[cells[origin].isupper()])

    def _refined(self, board: Board, moves: list[Move]) -> list[Move]:
        for rule in self._refining:
            moves = rule.refine(self, board, moves)
        return moves

    def _rays_of_side(self, cells: Sequence[str], first: bool) -> list[Rays]:
        rays, own, movers = self.tables.rays, self.pieces[first], self.movers(cells)
        return [
            rays[movers[origin]][origin]
            for origin in compress(self._all_squares, map(own.__contains__, cells))
        ]

    def movers(self, cells: Sequence[str]) -> Sequence[str]:
        """Each square's piece, and after a space the piece whose steps it has, if they are not its own."""
        return cells

    def origins_of(self, piece: str, target: int) -> Sequence[int]:
        """Squares that include all those from which the piece could move to `target`, on any board."""
        return self._all_squares if self._has_odd_moves else self.tables.origins(piece, target)


def _move_pieces(
    cells: list[str],
    first: bool,
    origin: int | None,
    target: int | None,
    kind: str,
    victim: int | None,
    castles_to: tuple[int, int] | None,
) -> tuple[str, str]:
    """Gives the piece that moves, and the one that it takes. Either may be EMPTY."""
    if target is None or (origin == target and not kind):
        return EMPTY, EMPTY
    if origin is None:
        piece = sided(kind, first)
    else:
        piece, cells[origin] = cells[origin], EMPTY
    if castles_to:
        rook, cells[target] = cells[target], EMPTY
        cells[castles_to[0]], cells[castles_to[1]] = piece, rook
        return piece, EMPTY
    taken, cells[target] = cells[target], sided(kind, first) if kind else piece
    if victim is not None:
        taken, cells[victim] = cells[victim], EMPTY
    return piece, taken


def is_capture(board: Board, move: Move) -> bool:
    if move.target is None or move.origin == move.target or move.castles_to:
        return False
    return move.victim is not None or board.cells[move.target] != EMPTY
