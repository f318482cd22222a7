"""The rules of Go and of gomoku, on a board of any size that SGF can hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from string import ascii_uppercase
from types import MappingProxyType
from typing import cast

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.endings import Endings, Outcome, Past, two_passes
from feen._board.game import Game, Look, Markings, Point
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.own_moves import OwnMoves
from feen._board.problems import Problem, ProblemCode, places, problem, side_of
from feen._board.reasons import WRONG_SIDE
from feen._board.rules import Rules
from feen._board.small_rules.goals import Formation, full_board
from feen._notation.limits import Shape, show_shape
from feen._wording import plural

# Putting a stone down, and what that captures.
#
# A record may hold more than legal moves: a stone of the side that is not to move, or stones that are set up
# between two moves. A move's `kind` says which it is, always as seen by the side to move.

STONE, OTHER_SIDES_STONE = "S", "s"
SET_UP, SET_UP_FOR_OTHER_SIDE = "=", "≠"


def is_set_up(move: Move) -> bool:
    return move.kind in (SET_UP, SET_UP_FOR_OTHER_SIDE)


class GomokuMoves(OwnMoves):
    def legal_moves(self, board: Board) -> list[Move]:
        moves = (Move(None, point, STONE) for point, cell in enumerate(board.cells) if cell == EMPTY)
        return [move for move in moves if not self.why_illegal(board, move)]

    def has_legal_move(self, board: Board) -> bool:
        return EMPTY in board.cells

    def why_cannot_make(self, board: Board, move: Move) -> str:
        if move.origin is not None:
            return "moves a stone, and stones stay where they are put"
        if move.target is not None and move.kind.upper() != STONE:
            return "puts down something that is not a stone"
        return ""

    def why_illegal(self, board: Board, move: Move) -> str:
        if is_set_up(move):
            return "sets up stones, which is no move"
        if move.kind == OTHER_SIDES_STONE:
            return WRONG_SIDE
        if move.target is None:
            return f"is a pass, which {self.game.title} does not allow"
        return "" if board.cells[move.target] == EMPTY else "is on a point that has a stone"

    def play(self, board: Board, move: Move) -> Board:
        after = super().play(board, move)
        # A game keeps a board for each move. A text serves as its cells, at an eighth of a list's size.
        after.cells = cast("list[str]", "".join(after.cells))
        return after

    def make(self, board: Board, move: Move) -> None:
        first = board.first_to_move
        for point, cell in move.edits:
            board.cells[point] = cell if first else cell.swapcase()
        if move.target is not None:
            board.cells[move.target] = sided(STONE, first == (move.kind == STONE))
        if move.kind not in (SET_UP, OTHER_SIDES_STONE):
            board.first_to_move = not first


class GoMoves(GomokuMoves):
    def __init__(self, game: Game) -> None:
        super().__init__(game)
        self._neighbours = [tuple(_around(game.shape, point)) for point in self._all_squares]

    def legal_moves(self, board: Board) -> list[Move]:
        return [*super().legal_moves(board), Move()]

    def has_legal_move(self, board: Board) -> bool:
        return True

    def why_illegal(self, board: Board, move: Move) -> str:
        if move == Move():
            return ""
        if (reason := super().why_illegal(board, move)) or move.target is None:
            return reason
        if self.square_names[move.target] == board.extras.ko:
            return "takes back a ko at once"
        if any(board.cells[point] == EMPTY for point in self._neighbours[move.target]):
            return ""
        is_suicide = self.play(board, move).cells[move.target] == EMPTY
        return "is suicide: it leaves its own group with no liberty" if is_suicide else ""

    def make(self, board: Board, move: Move) -> None:
        super().make(board, move)
        # A node that only adds a comment or marks leaves the ko as it is.
        ko = board.extras.ko if move == Move(kind=SET_UP) else ""
        if move.target is not None:
            ko = self._capture(board.cells, move.target)
        if ko != board.extras.ko:
            board.extras = board.extras._replace(ko=ko)

    def _capture(self, cells: list[str], target: int) -> str:
        """Take off the other side's dead groups, and then the stone's own. Returns the point of a ko."""
        enemy, around = cells[target].swapcase(), self._neighbours[target]
        is_surrounded = all(cells[point] == enemy for point in around)
        taken = []
        for start in (*(point for point in around if cells[point] == enemy), target):
            for point in self.dead_group(cells, start):
                cells[point] = EMPTY
                taken.append(point)
        return self.square_names[taken[0]] if is_surrounded and len(taken) == 1 and taken != [target] else ""

    def dead_group(self, cells: Sequence[str], start: int) -> list[int]:
        """The stones that are joined to this one, if they have no liberty."""
        stone, group, seen = cells[start], [start], {start}
        if stone == EMPTY:
            return []
        for point in group:
            for neighbour in self._neighbours[point]:
                if cells[neighbour] == EMPTY:
                    return []
                if cells[neighbour] == stone and neighbour not in seen:
                    seen.add(neighbour)
                    group.append(neighbour)
        return group


def _around(shape: Shape, point: int) -> Iterator[int]:
    rows, columns = shape
    row, column = divmod(point, columns)
    for y, x in (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1):
        if 0 <= y < rows and 0 <= x < columns:
            yield y * columns + x


LARGEST_SIZE = 52


@dataclass(eq=False, repr=False)
class GomokuRules(Rules):
    unplayable: str = ""
    uci_spells_all: bool = False
    has_fen: bool = False
    has_home_sides: bool = False
    line_format: str = "sgf"
    endings: Endings = Endings((Formation("five in a row", row=5), full_board), move_limit=0, repetitions=0)  # noqa: RUF009
    # The game's id and its board, where the id gives no size, and the letters of its columns.
    name: str = "gomoku"
    usual_size: int = 15
    letters: str = ascii_uppercase
    notation: str = "gomoku"

    def on_board(self, shape: Shape) -> Game | None:
        return _game(self, shape) if len(shape) == 2 and max(shape) <= LARGEST_SIZE else None

    def record_format(self, game: Game) -> str:
        return "sgf"

    def notations(self, game: Game) -> tuple[str, ...]:
        return (self.notation, "sgf", "uci") if game.shape[1] <= 26 else (self.notation, "sgf")

    def generator(self, game: Game) -> Generator:
        return GomokuMoves(game)

    def written_result(self, outcome: Outcome) -> str:
        """A file's result goes by colour, and has White's score first."""
        return outcome.result[::-1] if outcome.winner else outcome.result

    @property
    def is_known(self) -> bool:
        return True

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        return frozenset([ProblemCode.TOO_MANY_PIECES])

    def problems(self, board: Board) -> Iterator[Problem]:
        for first in (True, False):
            more = board.cells.count(sided(STONE, first)) - board.cells.count(sided(STONE, not first))
            if more > 1:
                message = f"{side_of(board, first)} has {more} stones more than {side_of(board, not first)}"
                yield problem(board, ProblemCode.TOO_MANY_PIECES, message)


def _both_pass(board: Board, past: Past) -> Outcome | None:
    """The players then agree which stones are dead, and the board does not show that."""
    return Outcome("*", None, "two passes") if two_passes(board, past) else None


@dataclass(eq=False, repr=False)
class GoRules(GomokuRules):
    endings: Endings = Endings(by_history=(_both_pass,), move_limit=0, repetitions=0)  # noqa: RUF009
    name: str = "go"
    usual_size: int = 19
    letters: str = ascii_uppercase.replace("I", "")
    notation: str = "gtp"

    def generator(self, game: Game) -> Generator:
        return GoMoves(game)

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        return frozenset([ProblemCode.PIECE_OUT_OF_PLACE])

    def problems(self, board: Board) -> Iterator[Problem]:
        moves, seen = board.game._generator, set()
        assert isinstance(moves, GoMoves)
        for point, cell in enumerate(board.cells):
            if (
                cell != EMPTY
                and point not in seen
                and (group := sorted(moves.dead_group(board.cells, point)))
            ):
                seen.update(group)
                stones = f"{plural(len(group), 'stone')} with no liberty"
                message = f"{side_of(board, cell.isupper())} has {stones}: on {places(board, group)}"
                yield problem(board, ProblemCode.PIECE_OUT_OF_PLACE, message, group)


GO, GOMOKU = GoRules(), GomokuRules()


@cache
def _game(rules: GomokuRules, shape: Shape) -> Game:
    rows, columns = shape
    id, title = rules.name, rules.name.capitalize()
    if shape != (rules.usual_size, rules.usual_size):
        id, title = f"{id}{rows if rows == columns else show_shape(shape)}", f"{title}, {show_shape(shape)}"
    # After Z come AA, AB and so on.
    files = (*rules.letters, *map("".join, product("AB", rules.letters)))[:columns]
    ranks = tuple(map(str, range(1, rows + 1)))
    markings = Markings(_stars(rows, columns), files=files, ranks=ranks, first_side_files=files)
    return Game(
        id=id,
        title=title,
        family="go",
        shape=shape,
        pieces=MappingProxyType({STONE: "stone"}),
        royal=(),
        pockets=False,
        aliases=("baduk", "weiqi") if id == "go" else (),
        _rules=rules,
        _look=Look("stone", "lines", first_is_dark=True, markings=markings),
        _style="G",
        _side_names=("Black", "White"),
        _betza={STONE: ""},
        _array="/".join([str(columns)] * rows),
    )


def _stars(rows: int, columns: int) -> tuple[Point, ...]:
    """Four near the corners and one in the centre. Only a large board has them on its sides too."""
    stars: list[Point] = []
    if min(rows, columns) >= 7:
        edge = 3 if min(rows, columns) >= 12 else 2
        stars += product((edge, columns - 1 - edge), (edge, rows - 1 - edge))
    if rows % 2 and columns % 2:
        x, y = columns // 2, rows // 2
        stars.append((x, y))
        if min(rows, columns) >= 17:
            stars += [(x, 3), (x, rows - 4), (3, y), (columns - 4, y)]
    return tuple(stars)


GAMES = (_game(GO, (19, 19)), _game(GO, (13, 13)), _game(GO, (9, 9)), _game(GOMOKU, (15, 15)))
