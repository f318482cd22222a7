"""Which pieces could castle, whether they can now, and the move itself."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations

from feen._board.board import NO_SQUARES, Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.reasons import BLOCKED
from feen._board.rule import Before, Rule
from feen._games.chess.settings import ChessSettings, settings_of

# FEN's letter for each right, and the right as (first side, kingside).
WINGS = {"K": (True, True), "Q": (True, False), "k": (False, True), "q": (False, False)}
NO_RIGHT = "castles without the right to"
_PAST_A_PIECE = f"castles past a piece: {BLOCKED}"


class Home:
    """One side's home rank in one game. The king's partners are here called rooks."""

    def __init__(self, game: Game, rules: ChessSettings, first: bool) -> None:
        ranks, files = game.shape
        self.first, self.row = first, ranks - rules.castling_rank if first else rules.castling_rank - 1
        self.squares = range(self.row * files, (self.row + 1) * files)
        self._kings = frozenset(sided(rules.kings, first))
        self._partners = frozenset(sided(rules.partners, first) if rules.castling else "")
        self._rules, self._start = rules, game._start_cells

    def castlers(self, cells: Sequence[str]) -> tuple[int | None, list[int], list[int]]:
        """The only king on the rank, and the rooks on its queenside and its kingside.

        They come outermost first, so that the first is the one that FEN's Q or K means. Any that are beyond
        the game's `rook_files` come last.
        """
        kings, rooks = [], []
        for square in self.squares:
            if cells[square] == EMPTY:
                continue
            if cells[square] in self._kings:
                kings.append(square)
            elif cells[square] in self._partners:
                rooks.append(square)
        if len(kings) > 1 and not self._rules.check:
            # Where pawns become kings, the first king is the one on its own square.
            kings = [square for square in kings if self._start[square] in self._kings]
        if len(kings) != 1:
            return None, [], []
        kingside = []
        while rooks and rooks[-1] > kings[0]:
            kingside.append(rooks.pop())
        if self._rules.rook_files:
            rooks.sort(key=lambda rook: not self.is_within_files(rook, kingside=False))
            kingside.sort(key=lambda rook: not self.is_within_files(rook, kingside=True))
        return kings[0], rooks, kingside

    def is_within_files(self, rook: int, kingside: bool) -> bool:
        file, (last, first) = rook - self.squares.start, self._rules.rook_files or (len(self.squares), 0)
        return file <= last if kingside else file >= first

    def possible(self, cells: Sequence[str], rooks: Collection[int]) -> list[int]:
        """Those of these that could have the right: beside the king, and one to a wing."""
        possible = []
        for wing in self.castlers(cells)[1:]:
            for rook in wing:
                if rook in rooks:
                    possible.append(rook)
                    break
        return possible

    def displaced(self, board: Board) -> list[int]:
        """The rooks whose right needs a shuffled start: they or their king began elsewhere."""
        if self._rules.shuffled or board.rooks.isdisjoint(self.squares):
            return []
        cells, start = board.cells, self._start
        king, queenside, kingside = self.castlers(cells)
        rooks = board.rooks.intersection(queenside + kingside)
        return [rook for rook in rooks if start[king or 0] not in self._kings or start[rook] != cells[rook]]


def homes_of(game: Game) -> tuple[Home, Home]:
    """The second side's and the first's."""
    homes: tuple[Home, Home] = game._family_tables
    return homes


def home_rank(board: Board, first: bool) -> range:
    return homes_of(board.game)[first].squares


def home_king(board: Board, first: bool) -> int | None:
    """The king that may castle."""
    return homes_of(board.game)[first].castlers(board.cells)[0]


def wing_rooks(board: Board, first: bool, kingside: bool) -> list[int]:
    """The partners on one side of the home king, in the order of `castlers`."""
    _, *wings = homes_of(board.game)[first].castlers(board.cells)
    return wings[kingside]


def possible_rooks(board: Board, rooks: Collection[int]) -> frozenset[int]:
    if not rooks:
        return NO_SQUARES
    second, first = homes_of(board.game)
    return frozenset(first.possible(board.cells, rooks) + second.possible(board.cells, rooks))


def displaced_rooks(board: Board) -> list[int]:
    return (
        sorted(rook for home in homes_of(board.game) for rook in home.displaced(board)) if board.rooks else []
    )


def castled_squares(rules: ChessSettings, files: int, king: int, rook: int) -> tuple[int, int]:
    """Where the king and the rook end up."""
    home = king - king % files
    kingside, queenside = rules.castled_files
    if rook > king:
        return home + kingside, home + kingside - 1
    return home + queenside, home + queenside + 1


def legal_castling(board: Board, rook: int) -> list[Move]:
    """The move, if this rook's king could make it, whoever is to move."""
    rules, king = settings_of(board), home_king(board, board.cells[rook].isupper())
    if king is None or obstacle(rules, board, king, rook):
        return []
    return [Move(king, rook, "", None, castled_squares(rules, board.shape[1], king, rook))]


def obstacle(rules: ChessSettings, board: Board, king: int, rook: int) -> str:
    """Why this king and rook cannot castle now, or ""."""
    stops = king, rook, *castled_squares(rules, board.shape[1], king, rook)
    cells = board.cells
    for square in range(min(stops), max(stops) + 1):
        if cells[square] != EMPTY and square != king and square != rook:
            return _PAST_A_PIECE
    return _check_on_path(board, *stops) if rules.check else ""


def _check_on_path(board: Board, king: int, rook: int, king_to: int, rook_to: int) -> str:
    generator, first, cells = board.game._generator, board.cells[king].isupper(), board.cells.copy()
    cells[king] = EMPTY
    for square in range(king, king_to, 1 if king_to > king else -1) or [king]:
        if generator.is_check_on(cells, square, first):
            return "castles out of check" if square == king else "castles through check"
    # In Chess960 the rook may have been shielding the king's destination.
    cells[rook], cells[rook_to] = EMPTY, board.cells[rook]
    return "castles into check" if generator.is_check_on(cells, king_to, first) else ""


def update_rights(rules: ChessSettings, board: Board, move: Move, piece: str, taken: str) -> None:
    """After a move: a right ends when its king or its rook has moved, or is gone."""
    # A drop leaves no square and takes nothing, so a right that it has just given stays.
    touched = () if move.origin is None else ((move.origin, piece), (move.target, taken))
    for square, cell in touched:
        if square in board.rooks:
            board.rooks -= {square}
        if square is not None and cell.upper() in rules.kings:
            home = home_rank(board, cell.isupper())
            if square in home and not _has_first_king(board, home, cell, move):
                board.rooks = board.rooks.difference(home)
    # A second king on the rank ends the rights too, and so may a blast.
    if not board.game._generator.is_simple or (move.kind or piece.upper()) in rules.kings:
        board.rooks = possible_rooks(board, board.rooks)


def _has_first_king(board: Board, home: range, king: str, move: Move) -> bool:
    """Where pawns become kings, one of those may move while the first stays on its own square."""
    start, landed = board.game._start_cells, move.castles_to or (move.target,)
    return any(board.cells[square] == start[square] == king and square not in landed for square in home)


@dataclass(eq=False, repr=False)
class Castling(Rule):
    rules: ChessSettings

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> list[Move]:
        moves = []
        for rook in sorted(board.rooks) if board.rooks else ():
            if (target is None or rook == target) and board.cells[rook].isupper() == board.first_to_move:
                moves += legal_castling(board, rook)
        return moves

    def follows(self, generator: Generator, piece: str, is_capture: bool) -> bool:
        return is_capture or piece.upper() in self.rules.kings + self.rules.partners

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if board.rooks:
            update_rights(self.rules, board, move, piece, taken)

    def interpret(self, generator: Generator, board: Board, move: Move) -> Move:
        """A king castles if it goes onto its own rook, or leaps to where castling puts it."""
        rules, cells, first = self.rules, board.cells, board.first_to_move
        king, target, home = move.origin, move.target, home_rank(board, first)
        if king is None or target is None or king not in home or target not in home:
            return move
        if cells[king] not in sided(rules.kings, first):
            return move
        # Xiongqi's general captures along the rank.
        if cells[target] != EMPTY and move in generator.piece_moves(cells, king):
            return move
        rooks: Sequence[int] = [target] if cells[target] in sided(rules.partners, first) else []
        if not rooks and abs(target - king) > 1 and target - home.start in rules.castled_files:
            wing = wing_rooks(board, first, kingside=target > king)
            rooks = [rook for rook in wing if rook in board.rooks]
            if not rooks and board.game._start_cells[king] == cells[king]:
                rooks = wing
        if not rooks:
            return move
        return move._replace(
            target=rooks[0], castles_to=castled_squares(rules, board.shape[1], king, rooks[0])
        )

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        ends = set(move.castles_to or ()) - {move.origin, move.target}
        is_occupied = any(board.cells[square] != EMPTY for square in ends)
        return f"castles past a piece, or onto an occupied square: {BLOCKED}" if is_occupied else ""

    def objection(self, generator: Generator, board: Board, move: Move) -> str:
        if not move.castles_to or move.origin is None or move.target is None:
            return ""
        if move.target not in board.rooks:
            return NO_RIGHT
        return obstacle(self.rules, board, move.origin, move.target)

    def take_backs(self, generator: Generator, board: Board) -> Iterator[Before]:
        """From any squares, since a game's name does not always say that its start was shuffled."""
        cells, first = board.cells, not board.first_to_move
        home = home_rank(board, first)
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

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if move.castles_to:
            kingside = (move.target or 0) > (move.origin or 0)
            board.rooks = board.rooks.difference(wing_rooks(board, board.first_to_move, kingside))
