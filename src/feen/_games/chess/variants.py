"""The small rules of a few relatives of chess: gates, first leaps, placement, the count and shatar's mate."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, takewhile
from typing import Literal

from feen._board.betza import parse_betza, region
from feen._board.board import LARGEST_COUNTER, Board
from feen._board.cells import EMPTY, FOREIGN, sided
from feen._board.endings import DRAW, LOSS, WIN, Outcome, Past, outcome_for
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.naming import kind_name
from feen._board.reasons import places
from feen._board.rule import Before, Rule
from feen._board.small_rules.counters import Clocks
from feen._games.chess import castling
from feen._games.chess.settings import settings_of
from feen._notation.coordinates import file_name

# Rights that belong to a piece until it first moves: Seirawan's gates, and Cambodian chess's leaps.
#
# FEN has a file's letter for each, and they are kept so in `Extras.gates`.


def _lettered(board: Board, first: bool) -> set[int]:
    """The squares of this side's home rank whose files have a letter."""
    home = castling.home_rank(board, first)
    return {square for square in home if sided(file_name(square - home.start), first) in board.extras.gates}


def _set_letters(board: Board, first: bool, squares: Iterable[int]) -> None:
    letters = [sided(file_name(square % board.shape[1]), first) for square in squares]
    letters += [letter for letter in board.extras.gates if letter.isupper() != first]
    board.extras = board.extras._replace(gates="".join(sorted(letters)))


class Gating(Rule):
    """A piece that leaves its first square may bring one from the hand onto it.

    A right to castle is also a gate for its king and its rook, and FEN leaves out their letters.
    """

    puts_down = "gate"

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> Iterator[Move]:
        for rook in self._lettered_rooks(board, board.first_to_move) - board.rooks:
            yield from castling.legal_castling(board, rook)

    def _lettered_rooks(self, board: Board, first: bool) -> set[int]:
        """After a shuffled start, FEN gives the rights to castle by letters alone."""
        rules, gates = settings_of(board), _lettered(board, first)
        king = castling.home_king(board, first)
        if king is None or (king not in gates and self._has_use_for_gates(board, first)):
            return set()
        return {square for square in gates if board.cells[square] in sided(rules.partners, first)}

    def _has_use_for_gates(self, board: Board, first: bool) -> bool:
        return settings_of(board).captures_to_hand or bool(_held(board, first))

    def _implied(self, board: Board, first: bool, king: int | None) -> set[int]:
        rooks = board.rooks.intersection(castling.home_rank(board, first))
        return {king, *rooks} if rooks and king is not None else set()

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        first, gated = board.first_to_move, []
        king = castling.home_king(board, first)
        gates = _lettered(board, first) | self._implied(board, first, king)
        for move in moves:
            left = (move.origin, move.target) if move.castles_to else (move.origin,)
            for square in left:
                if square in gates and square is not None and square not in (move.castles_to or ()):
                    kinds = [
                        kind
                        for kind in _held(board, first)
                        if generator.may_be_put(sided(kind, first), square)
                    ]
                    gated += [move._replace(gate=(kind, square)) for kind in kinds]
        return moves + gated

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        rules, mover = settings_of(board), not board.first_to_move
        if move.gate:
            board.cells[move.gate[1]] = sided(move.gate[0], mover)
            board.add_to_hand(sided(move.gate[0], mover), -1)
        kings = {first: castling.home_king(board, first) for first in (True, False)}
        if piece.upper() in rules.kings:
            kings[mover] = move.origin
        gates = {
            first: _lettered(board, first) | self._implied(board, first, kings[first]) for first in kings
        }
        for first in kings:
            # A side that gates in its last piece needs no more letters, and so its rights become rooks'.
            if kings[first] in gates[first] or not (self._has_use_for_gates(board, first) or move.gate):
                partners = sided(rules.partners, first)
                board.rooks |= {square for square in gates[first] if board.cells[square] in partners}
        castling.update_rights(rules, board, move, piece, taken)
        for first, squares in gates.items():
            left = squares - {move.origin, move.target} - self._implied(board, first, kings[first])
            _set_letters(board, first, left if self._has_use_for_gates(board, first) else ())
        board.rooks = castling.possible_rooks(board, board.rooks)

    def take_backs(self, generator: Generator, board: Board) -> Iterator[Before]:
        """Any piece on the home rank may have come in behind any other."""
        mover, cells = not board.first_to_move, board.cells
        own = [square for square, cell in enumerate(cells) if cell in generator.pieces[mover]]
        for gate in castling.home_rank(board, mover):
            if gate in own and (cells[gate] in board.game._hands or board.game._rules.captures_to_hand):
                yield from ({gate: FOREIGN, moved: FOREIGN} for moved in own)

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        if not move.gate:
            return ""
        kind, square = move.gate
        if kind not in _held(board, board.first_to_move):
            return f"brings in a {kind_name(board.game, kind)}, and there is none in hand"
        if generator.play(board, move.without_additions()).cells[square] != EMPTY:
            return f"brings in a piece on {places(board, square)}, which is not empty"
        return ""

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        if move.gate and move.gate[0] in board.game._rules.pawns:
            return "brings in a pawn, which may not stand on the back rank"
        return "brings in a piece, which only a piece's first move from the back rank may do"


def _held(board: Board, first: bool) -> list[str]:
    return [cell.upper() for cell in sorted(board.hands) if cell.isupper() == first]


@dataclass(eq=False, repr=False)
class FirstLeaps(Rule):
    """The met's first move may be a leap. So may the king's, unless in check or once a rook aims at it."""

    king: tuple[str, str] = ("K", "fsN")
    met: tuple[str, str] = ("M", "fD")
    rook: str = "R"
    adds_piece_moves = True

    def _leaps(self, generator: Generator, piece: str, origin: int) -> list[int]:
        steps = parse_betza(dict([self.king, self.met]).get(piece.upper(), ""))
        return [square for step in steps for square in generator.tables.walk(origin, step, piece.isupper())]

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> Iterator[Move]:
        cells, first = board.cells, board.first_to_move
        for origin in sorted(_lettered(board, first)):
            piece = cells[origin]
            is_held = piece.upper() == self.king[0] and generator.in_check(cells, first)
            if piece in generator.pieces[first] and not is_held:
                squares = self._leaps(generator, piece, origin)
                yield from (Move(origin, square) for square in squares if cells[square] == EMPTY)

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if not board.extras.gates or move.target is None:
            return
        lost, files = {move.origin, move.target}, board.shape[1]
        if piece.upper() == self.rook:
            for king in generator.kings_on(board.cells, board.first_to_move):
                if king // files == move.target // files or king % files == move.target % files:
                    lost.add(king)
        for first in (True, False):
            _set_letters(board, first, _lettered(board, first) - lost)

    def take_backs(self, generator: Generator, board: Board) -> Iterator[Before]:
        mover = not board.first_to_move
        for origin, piece in enumerate(board.game._start_cells):
            if piece in generator.pieces[mover] and board.cells[origin] == EMPTY:
                squares = self._leaps(generator, piece, origin)
                yield from (
                    {origin: piece, square: EMPTY} for square in squares if board.cells[square] == piece
                )


# Placement chess, in which the sides begin by putting their pieces on the back rank.

_KINGS_FILE = 4


@dataclass(eq=False, repr=False)
class Placement(Rule):
    """Bishops go on different colours. A king and a rook that are put on their usual squares may castle."""

    bishop: str = "B"
    # Where pieces are put.
    squares: str = "*1"
    gives_rights: bool = True

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        return [move for move in moves if move.origin is not None or _suits_the_bishops(self, board, move)]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return "would leave no way to put the bishops on squares of different colours"

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        rules, mover = settings_of(board), not board.first_to_move
        home = castling.home_rank(board, mover)
        king = home[min(_KINGS_FILE, len(home) - 1)]
        if self.gives_rights and move.origin is None and board.cells[king] in sided(rules.kings, mover):
            for rook in home[0], home[-1]:
                if board.cells[rook] in sided(rules.partners, mover) and move.target in (king, rook):
                    board.rooks |= {rook}


def _suits_the_bishops(rule: Placement, board: Board, drop: Move) -> bool:
    first, files = board.first_to_move, board.shape[1]

    def colour(square: int) -> int:
        return (square // files + square % files) % 2

    bishops = board.squares_of(sided(rule.bishop, first))
    total = len(bishops) + board.hands.get(sided(rule.bishop, first), 0)
    if drop.kind == rule.bishop:
        return list(map(colour, bishops)).count(colour(drop.target or 0)) < (total + 1) // 2
    home = region(board.shape, rule.squares, first)
    free = [square for square in home if board.cells[square] == EMPTY and square != drop.target]
    room = Counter(map(colour, [*bishops, *free]))
    return min(room[0], room[1]) >= total // 2


# The count that limits an endgame in makruk's family. The game is drawn once it passes its limit.
#
# While it runs, FEN has its limit in place of en passant, and its plies in place of the halfmove clock.


@dataclass(eq=False, repr=False)
class Counting(Clocks):
    custom: Literal["makruk", "cambodian", "asean"] = "makruk"
    # The piece that moves as shogi's silver does.
    khon: str = "S"

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        limit, plies = board.extras.counting_limit, (board.halfmove_clock or 0) + 1
        super().after_move(generator, board, move, piece, taken)
        waiting = Counter(
            cell.upper() for cell in board.cells if cell in generator.pieces[board.first_to_move]
        )
        moved = Counter(
            cell.upper() for cell in board.cells if cell in generator.pieces[not board.first_to_move]
        )
        everything = waiting.total() + moved.total()
        # A lone king that takes the last pawn starts its own count at once.
        took_last_pawn = taken.upper() in self.pawns and moved.total() == 1 and self.custom != "asean"
        if took_last_pawn and (moves := self._limit(moved, waiting)):
            limit, plies = 2 * moves, 2 * everything - 1
        has_changed = taken != EMPTY or (move.kind and move.origin is not None)
        if (not limit or (has_changed and waiting.total() == 1)) and (moves := self._limit(waiting, moved)):
            limit, plies = 2 * moves, 0 if self.custom == "asean" or waiting.total() > 1 else 2 * everything
        if limit:
            board.extras = board.extras._replace(counting_limit=limit)
            board.halfmove_clock = min(plies, LARGEST_COUNTER)

    def _limit(self, own: Counter[str], other: Counter[str]) -> int:
        """In how many moves the other side must mate, or 0 if this side cannot count."""
        has_pawns, is_alone = any(own[pawn] or other[pawn] for pawn in self.pawns), own.total() <= 1
        if self.custom == "asean":
            if has_pawns or not is_alone:
                return 0
            return next((moves for kind, moves in (("R", 16), (self.khon, 44), ("N", 64)) if other[kind]), 0)
        if other.total() == 1:
            return 0
        if self.custom == "makruk":
            return 0 if has_pawns else self._by_pieces(other) if is_alone else 64
        if not is_alone:
            return 63 if own.total() <= 3 else 0
        return 0 if has_pawns else self._by_pieces(other) - 1

    def _by_pieces(self, pieces: Counter[str]) -> int:
        table = ("R", 2, 8), ("R", 1, 16), (self.khon, 2, 22), ("N", 2, 32), (self.khon, 1, 44)
        return next((moves for kind, least, moves in table if pieces[kind] >= least), 64)


@dataclass(eq=False, repr=False)
class ShatarMate:
    """A knight may not mate alone. A mate wins only after a shak: a knight's or a strong piece's check."""

    knights: Sequence[str]
    strong: Sequence[str]

    def __call__(self, board: Board, past: Past) -> Outcome:
        first = board.first_to_move
        if all(kind in self.knights for kind in _checking_kinds(board)):
            return outcome_for(first, WIN, "mate by a knight")
        earlier = (each for _, each in islice(past(), 1, None, 2))
        for kinds in takewhile(bool, map(_checking_kinds, chain([board], earlier))):
            if any(kind in self.knights or kind in self.strong for kind in kinds):
                return outcome_for(first, LOSS, "checkmate")
        return outcome_for(first, DRAW, "mate without shak")


def _checking_kinds(board: Board) -> list[str]:
    generator, cells, first = board.game._generator, board.cells, board.first_to_move
    squares = generator.check.checkers(generator, cells, generator.kings_on(cells, first), first)
    return [cells[square].upper() for square in squares]
