"""The rules of Go and of gomoku, on a board of any size that SGF can hold."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from string import ascii_uppercase
from types import MappingProxyType

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.look import Look, Markings, Point
from feen._board.problems import Problem, ProblemCode, places, problem, side_of
from feen._board.rules import Rules
from feen._games.catalogue.defaults import CHESS
from feen._games.go.moves import STONE, GomokuMoves, GoMoves
from feen._notation.limits import Shape, show_shape
from feen._wording import plural

LARGEST_SIZE = 52


@dataclass(eq=False, repr=False)
class GomokuRules(Rules):
    unplayable: str = ""
    uci_spells_all: bool = False
    has_fen: bool = False
    has_home_sides: bool = False
    line_format: str = "sgf"
    # The game's id and its board, where the id gives no size, and the letters of its columns.
    name: str = "gomoku"
    usual_size: int = 15
    letters: str = ascii_uppercase
    notation: str = "gomoku"

    def on_board(self, shape: Shape) -> Game | None:
        return _game(self, shape) if len(shape) == 2 and max(shape) <= LARGEST_SIZE else None

    def notations(self, game: Game) -> tuple[str, ...]:
        return (self.notation, "sgf", "uci") if game.shape[1] <= 26 else (self.notation, "sgf")

    def generator(self, game: Game) -> Generator:
        return GomokuMoves(game)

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


@dataclass(eq=False, repr=False)
class GoRules(GomokuRules):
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
    return replace(
        CHESS,
        id=id,
        title=title,
        family="go",
        shape=shape,
        pieces=MappingProxyType({STONE: "stone"}),
        royal=(),
        aliases=("baduk", "weiqi") if id == "go" else (),
        _rules=rules,
        _look=Look("stone", "lines", first_is_dark=True, markings=markings),
        _style="G",
        _side_names=("Black", "White"),
        _betza={STONE: ""},
        _array="/".join([str(columns)] * rows),
        _other_tokens={},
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
