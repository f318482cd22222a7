"""The rules of draughts: its squares, its settings and its moves."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, takewhile

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.naming import kind_name, square_label
from feen._board.own_moves import OwnMoves
from feen._board.problems import Problem, ProblemCode, out_of_place, problem, side_of
from feen._board.rules import Rules
from feen._board.small_rules.counters import Clocks
from feen._notation.coordinates import index_at
from feen._wording import listed

# The names of the dark squares: numbers from Black's side, or letters as White sees the board.

SQUARE = "[0-9]{1,3}+|[a-jA-J](?:10|[1-9])"


def is_white_first(game: Game) -> bool:
    return not game._look.first_is_dark


def square_named(game: Game, name: str) -> int | None:
    """`name` matches `SQUARE`. None if the board has no such dark square."""
    numbered = game._look.markings.numbered
    if name.isdigit():
        return numbered[int(name) - 1] if 0 < int(name) <= len(numbered) else None
    square = index_at(game.shape, 0, int(name[1:]) - 1, ord(name[0].lower()) - ord("a"))
    if square is None or square not in numbered:
        return None
    return square if is_white_first(game) else 2 * len(numbered) - 1 - square


MAN, KING = "M", "+M"


@dataclass(eq=False, repr=False)
class DraughtsRules(Rules):
    unplayable: str = ""
    has_fen: bool = False
    line_format: str = "draughts"
    why_no_mirror: str = "its pieces would stand on the light squares"
    has_paths: bool = True
    # Whether kings go any distance, and men capture backwards too.
    kings_fly: bool = True
    # Whether the capture of the most pieces must be chosen.
    takes_most: bool = True
    # Whether a man that touches the far rank during a capture goes on as a king.
    crowns_in_passing: bool = False
    capture_sign: str = "x"

    def record_format(self, game: Game) -> str:
        return "pdn"

    def numbers_each_move(self, game: Game) -> bool:
        return False

    def notations(self, game: Game) -> tuple[str, ...]:
        return ("pdn", "uci")

    def generator(self, game: Game) -> Generator:
        return DraughtsMoves(game, self)

    def why_unplayable(self, board: Board) -> str:
        strays = on_light_squares(board)
        return f"the piece on {board.name(strays[0])} is on a light square" if strays else ""

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        return frozenset({ProblemCode.TOO_MANY_PIECES, ProblemCode.PIECE_OUT_OF_PLACE})

    def problems(self, board: Board) -> Iterator[Problem]:
        most, strays = board.game._array.count(MAN), on_light_squares(board)
        for square in strays:
            yield out_of_place(board, square, "is on a light square")
        for first in (True, False):
            men = board.squares_of(sided(MAN, first))
            for square in men:
                if _is_far_rank(board, square, first) and square not in strays:
                    yield out_of_place(board, square, "would have been crowned")
            if (count := len(men) + board.cells.count(sided(KING, first))) > most:
                message = f"{side_of(board, first)} has {count} pieces, but starts with {most}"
                yield problem(board, ProblemCode.TOO_MANY_PIECES, message)


def _is_far_rank(board: Board, square: int, first: bool) -> bool:
    return board.rank_from_home(square, first) == board.shape[0]


def on_light_squares(board: Board) -> list[int]:
    size = board.shape[1]
    return [at for at, cell in enumerate(board.cells) if cell != EMPTY and not (at // size + at) % 2]


# Steps, captures and crowning.

# The squares that a piece lands on, and those of the pieces that it takes.
_Route = tuple[tuple[int, ...], frozenset[int]]
_DIAGONALS = ((-1, -1), (-1, 1), (1, -1), (1, 1))


class DraughtsMoves(OwnMoves):
    def __init__(self, game: Game, settings: DraughtsRules) -> None:
        super().__init__(game)
        self.settings, size = settings, game.shape[0]
        rays = [[_ray(size, square, *step) for step in _DIAGONALS] for square in range(size * size)]
        # For the second side and the first: each square's diagonals, from that side's forward left.
        self._rays = [each[::-1] for each in rays], rays

    def routes(self, board: Board) -> dict[Move, Move]:
        """Each legal move, and the one that stands for all routes with its result."""
        first, cells = board.first_to_move, board.cells.copy()
        origins = [at for at in self.game._look.markings.numbered if cells[at] in self.pieces[first]]
        captures = []
        for origin in origins:
            piece, cells[origin] = cells[origin], EMPTY
            routes = self._captures(board, cells, origin, piece.upper() == KING, ((), frozenset()))
            captures += [(Move(origin, path[-1], path=path[:-1]), taken) for path, taken in routes]
            cells[origin] = piece
        if not captures:
            return {move: move for origin in origins for move in self._steps_from(board, origin)}
        least = max(len(taken) for _, taken in captures) if self.settings.takes_most else 1
        results: dict[object, Move] = {}
        return {
            move: results.setdefault((move[:2], taken, self._arriving(board, move)), move)
            for move, taken in captures
            if len(taken) >= least
        }

    def _reach(self, cells: list[str], ray: list[int], is_king: bool) -> list[int]:
        """The empty squares at the start of a ray."""
        far = ray if is_king and self.settings.kings_fly else ray[:1]
        return list(takewhile(lambda square: cells[square] == EMPTY, far))

    def _steps_from(self, board: Board, origin: int) -> Iterator[Move]:
        is_king = board.cells[origin].upper() == KING
        for ray in self._rays[board.first_to_move][origin][: 4 if is_king else 2]:
            for target in self._reach(board.cells, ray, is_king):
                yield Move(origin, target)

    def _captures(
        self, board: Board, cells: list[str], at: int, is_king: bool, route: _Route
    ) -> list[_Route]:
        """Each way to go on from `at`. Pieces that are taken stay in the way until the move is over."""
        first, settings, (path, taken), found = board.first_to_move, self.settings, route, []
        for ray in self._rays[first][at][: 4 if is_king or settings.kings_fly else 2]:
            gap = len(self._reach(cells, ray, True)) if is_king and settings.kings_fly else 0
            if gap >= len(ray) or cells[ray[gap]] not in self.pieces[not first] or ray[gap] in taken:
                continue
            ending, going_on = [], []
            for landing in self._reach(cells, ray[gap + 1 :], is_king):
                ending.append(((*path, landing), taken | {ray[gap]}))
                is_crowned = is_king or (settings.crowns_in_passing and _is_far_rank(board, landing, first))
                going_on += self._captures(board, cells, landing, is_crowned, ending[-1])
            # A king must land where it can take more, if there is such a square.
            found += going_on or ending
        return found

    def _arriving(self, board: Board, move: Move) -> str:
        """The piece as it is after the move."""
        first, passed = board.first_to_move, move.path if self.settings.crowns_in_passing else ()
        is_crowned = any(_is_far_rank(board, square, first) for square in (*passed, move.target or 0))
        return sided(KING, first) if is_crowned else board.cells[move.origin or 0]

    def _taken(self, board: Board, move: Move) -> list[int]:
        enemies, squares = self.pieces[not board.first_to_move], []
        for start, end in pairwise(_landings(move)):
            ray = next(ray for ray in self._rays[True][start] if end in ray)
            squares += [square for square in ray[: ray.index(end)] if board.cells[square] in enemies]
        return squares

    def legal_moves(self, board: Board) -> list[Move]:
        return list(dict.fromkeys(self.routes(board).values()))

    def make(self, board: Board, move: Move) -> None:
        cells, is_for_good = board.cells, False
        if move.origin is not None and move.target is not None:
            piece, taken = self._arriving(board, move), self._taken(board, move)
            is_for_good = bool(taken) or cells[move.origin].upper() == MAN
            for square in (move.origin, *taken):
                cells[square] = EMPTY
            cells[move.target] = piece
        board.first_to_move = not board.first_to_move
        Clocks().after_move(self, board, move, MAN, MAN if is_for_good else EMPTY)

    def spell(self, board: Board, move: Move) -> str:
        """As PDN does: by its ends, unless another capture has the same."""
        if move.target is None:
            return "--"
        squares = _landings(move)
        if move.path and sum(other[:2] == move[:2] for other in self.legal_moves(board)) < 2:
            squares = squares[0], squares[-1]
        sign = self.settings.capture_sign if self._taken(board, move) else "-"
        return sign.join(square_label(self.game, self.shape, square) for square in squares)

    def why_cannot_make(self, board: Board, move: Move) -> str:
        """Only the rules say what a capture takes, so no illegal move is played but a null move."""
        return "" if move.target is None or move in self.routes(board) else self.why_not(board, move)

    def why_illegal(self, board: Board, move: Move) -> str:
        return f"is a pass, which {self.game.title} does not allow" if move.target is None else ""

    def why_not(self, board: Board, move: Move) -> str:
        piece = EMPTY if move.origin is None else board.cells[move.origin]
        if piece == EMPTY:
            return "starts from an empty square"
        if piece not in self.pieces[board.first_to_move]:
            return "moves a piece of the side that is not to move"
        legal = self.legal_moves(board)
        if legal and self._taken(board, legal[0]):
            most = " of the most pieces" if self.settings.takes_most and legal[0].path else ""
            choices = [self.spell(board, each) for each in legal[:5]] + ["another"] * (len(legal) > 5)
            return f"is not allowed, since a capture{most} is forced: {listed(choices, 'or')}"
        if board.cells[move.target or 0] != EMPTY:
            return "lands on a square that is not empty"
        return f"is no move of a {kind_name(self.game, piece)} in {self.game.title}"


def _landings(move: Move) -> tuple[int, ...]:
    """With the square that it starts from."""
    return move.origin or 0, *move.path, move.target or 0


def _ray(size: int, square: int, down: int, right: int) -> list[int]:
    row, file = divmod(square, size)
    length = min(size - 1 - row if down > 0 else row, size - 1 - file if right > 0 else file)
    return [square + (down * size + right) * distance for distance in range(1, length + 1)]
