"""Which pieces could castle, whether they can now, and the move itself."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations

from feen._games.board import Board
from feen._games.cells import EMPTY, sided
from feen._games.chess.home_ranks import castled_squares, homes_of, is_path_free, start_cells
from feen._games.chess.settings import ChessSettings
from feen._games.movement.generator import Generator
from feen._games.movement.move import Move
from feen._games.movement.reasons import BLOCKED
from feen._games.movement.rule import Before, Rule

# FEN's letter for each right, and the right as (first side, kingside).
WINGS = {"K": (True, True), "Q": (True, False), "k": (False, True), "q": (False, False)}
NO_RIGHT = "castles without the right to"


def home_rank(setup: Board, first: bool) -> range:
    return homes_of(setup.game)[first].squares


def home_king(setup: Board, first: bool) -> int | None:
    """The king that may castle: the only one on its home rank."""
    return homes_of(setup.game)[first].of_cells(setup.cells).king


def wing_rooks(setup: Board, first: bool, kingside: bool) -> Sequence[int]:
    """The partners on one side of the home king, outermost first."""
    return homes_of(setup.game)[first].of_cells(setup.cells).wings[kingside]


def possible_rooks(setup: Board) -> set[int]:
    """Those of `setup.rooks` that could have the right: beside a home king, and one to a wing."""
    possible = set()
    for home in homes_of(setup.game):
        if not setup.rooks.isdisjoint(home.square_set):
            possible |= home.of_cells(setup.cells).possible(setup.rooks)
    return possible


def displaced_rooks(setup: Board) -> set[int]:
    """Those of `setup.rooks` whose right needs a shuffled start: they or their king began elsewhere."""
    displaced = set()
    for home in homes_of(setup.game) if setup.rooks else ():
        if not setup.rooks.isdisjoint(home.square_set):
            displaced |= home.of_cells(setup.cells).displaced & setup.rooks
    return displaced


def legal_castling(rules: ChessSettings, setup: Board, rook: int) -> list[Move]:
    """The move, if this rook's king could make it, whoever is to move."""
    king = home_king(setup, setup.cells[rook].isupper())
    if king is None or obstacle(rules, setup, king, rook):
        return []
    return [Move(king, rook, castles_to=castled_squares(rules, setup.shape[1], king, rook))]


def obstacle(rules: ChessSettings, setup: Board, king: int, rook: int) -> str:
    if not is_path_free(rules, setup.cells, setup.shape[1], king, rook):
        return f"castles past a piece: {BLOCKED}"
    return check_on_path(rules, setup.game._generator, setup.cells, king, rook) if rules.check else ""


def check_on_path(
    rules: ChessSettings, generator: Generator, board: Sequence[str], king: int, rook: int
) -> str:
    king_to, rook_to = castled_squares(rules, generator.shape[1], king, rook)
    first, cells = board[king].isupper(), list(board)
    outline = generator.tables.outline(board)
    cells[king] = EMPTY
    passed = range(king, king_to, 1 if king_to > king else -1) or [king]
    if (square := generator.first_check_on(cells, passed, first, outline)) is not None:
        return "castles out of check" if square == king else "castles through check"
    # In Chess960 the rook may have been shielding the king's destination.
    cells[rook], cells[rook_to] = EMPTY, board[rook]
    return "" if generator.first_check_on(cells, [king_to], first, outline) is None else "castles into check"


def update_rights(rules: ChessSettings, setup: Board, move: Move, piece: str, taken: str) -> None:
    """After a move: a right ends when its king or its rook has moved, or is gone."""
    for square, cell in (move.origin, piece), (move.target, taken):
        setup.rooks.discard(square)
        if cell.upper() in rules.kings:
            home = home_rank(setup, cell.isupper())
            if square in home and not _has_first_king(setup, home, cell, move):
                setup.rooks.difference_update(home)
    if not setup.game._generator.is_simple:
        setup.rooks = possible_rooks(setup)


def _has_first_king(setup: Board, home: range, king: str, move: Move) -> bool:
    """Where pawns become kings, one of those may move while the first stays on its own square."""
    start, landed = start_cells(setup.game), move.castles_to or (move.target,)
    return any(setup.cells[square] == start[square] == king and square not in landed for square in home)


@dataclass(frozen=True)
class Castling(Rule):
    rules: ChessSettings

    def extra_moves(self, generator: Generator, setup: Board, target: int | None) -> list[Move]:
        moves = []
        for rook in setup.rooks:
            if (target is None or rook == target) and setup.cells[rook].isupper() == setup.first_to_move:
                moves += legal_castling(self.rules, setup, rook)
        return moves

    def after_move(self, generator: Generator, setup: Board, move: Move, piece: str, taken: str) -> None:
        if setup.rooks and move.origin is not None:
            update_rights(self.rules, setup, move, piece, taken)

    def interpret(self, generator: Generator, setup: Board, move: Move) -> Move:
        """A king castles if it goes onto its own rook, or leaps to where castling puts it."""
        rules, cells, first = self.rules, setup.cells, setup.first_to_move
        king, target, home = move.origin, move.target, home_rank(setup, first)
        if king is None or target is None or king not in home or target not in home:
            return move
        if cells[king] not in sided(rules.kings, first):
            return move
        rooks: Sequence[int] = [target] if cells[target] in sided(rules.partners, first) else []
        if not rooks and abs(target - king) > 1 and target - home.start in rules.castled_files:
            wing = wing_rooks(setup, first, kingside=target > king)
            rooks = [rook for rook in wing if rook in setup.rooks]
            if not rooks and start_cells(setup.game)[king] == cells[king]:
                rooks = wing
        if not rooks:
            return move
        return move._replace(
            target=rooks[0], castles_to=castled_squares(rules, setup.shape[1], king, rooks[0])
        )

    def nonsense(self, generator: Generator, setup: Board, move: Move) -> str:
        ends = set(move.castles_to or ()) - {move.origin, move.target}
        is_occupied = any(setup.cells[square] != EMPTY for square in ends)
        return f"castles past a piece, or onto an occupied square: {BLOCKED}" if is_occupied else ""

    def objection(self, generator: Generator, setup: Board, move: Move) -> str:
        if not move.castles_to or move.origin is None or move.target is None:
            return ""
        if move.target not in setup.rooks:
            return NO_RIGHT
        return obstacle(self.rules, setup, move.origin, move.target)

    def take_backs(self, generator: Generator, setup: Board) -> Iterator[Before]:
        """From any squares, since a game's name does not always say that its start was shuffled."""
        cells, first = setup.cells, not setup.first_to_move
        home = home_rank(setup, first)
        for file, beside in zip(self.rules.castled_files, (-1, 1), strict=True):
            king, rook = home[file], home[file + beside]
            if cells[king] in sided(self.rules.kings, first) and cells[rook] in sided(
                self.rules.partners, first
            ):
                free = [square for square in home if cells[square] == EMPTY or square in (king, rook)]
                for old_king, old_rook in permutations(free, 2):
                    if (old_rook > old_king) == (rook < king):
                        yield {king: EMPTY, rook: EMPTY, old_king: cells[king], old_rook: cells[rook]}


class OppositeCastling(Rule):
    """A side that castles takes away the other's right on that wing."""

    def after_move(self, generator: Generator, setup: Board, move: Move, piece: str, taken: str) -> None:
        if move.castles_to:
            kingside = (move.target or 0) > (move.origin or 0)
            setup.rooks.difference_update(wing_rooks(setup, setup.first_to_move, kingside))
