"""The plain value between the formats and the rules. It holds what a FEN says, and no marks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import compress

from feen._errors import ErrorCode, FeenError
from feen._games.cells import FOREIGN, WALL, find_all, searchable, without_walls, write_ranks
from feen._games.extras import NO_EXTRAS, Extras
from feen._games.game import Game, rules_on
from feen._notation.coordinates import square_index, square_name
from feen._notation.limits import Shape
from feen._position import Position
from feen._tokens import Epin

_NO_SQUARES = frozenset[int]()


@dataclass(slots=True)
class Board:
    """Squares are numbered as in a Position. A piece's case says whose it is, in hand too.

    In a game that has walls, they are in `cells` as well as in `extras`.
    """

    game: Game
    shape: Shape
    cells: list[str]
    first_to_move: bool = True
    hands: dict[str, int] = field(default_factory=dict)
    # The pieces that may castle with their king, and the pawn that has just stepped twice.
    rooks: set[int] = field(default_factory=set)
    stepped: int | None = None
    # The pawns that stand on their home rank because they were dropped there.
    dropped: frozenset[int] = _NO_SQUARES
    extras: Extras = NO_EXTRAS

    @classmethod
    def of(cls, position: Position, game: Game, extras: Extras = NO_EXTRAS) -> Board:
        """What a position's marks claim in this game, less the claims that cannot be true."""
        text, shape, cells = position._text, position._shape, game._token_tables.cells(position)
        if extras.walls and game._rules.walls:
            for name in extras.walls:
                cells[square_index(shape, name)] = WALL
        hands = {} if " / " in text else game._token_tables.hands(position)
        setup = cls(game, shape, cells, text[-3].isupper(), hands, set(), None, _NO_SQUARES, extras)
        rules_on(game, shape).read_marks(setup, position)
        return setup

    def add_to_hand(self, cell: str, count: int = 1) -> None:
        self.hands[cell] = self.hands.get(cell, 0) + count
        if not self.hands[cell]:
            del self.hands[cell]

    @property
    def has_pockets(self) -> bool:
        return self.game.pockets or self.extras.pockets

    def name(self, square: int) -> str:
        return square_name(self.shape, square)

    def rank_from_home(self, square: int, first: bool) -> int:
        """A square's rank, from 1 at this side's own edge of the board."""
        ranks, files = self.shape
        return ranks - square // files if first else square // files + 1

    def squares_of(self, cell: str) -> list[int]:
        return find_all(self.cells, cell)

    def copy(self) -> Board:
        return Board(
            self.game,
            self.shape,
            self.cells.copy(),
            self.first_to_move,
            self.hands.copy(),
            self.rooks.copy(),
            self.stepped,
            self.dropped,
            self.extras,
        )

    def position(self, placement: str = "") -> Position:
        """As FEEN, with the marks that the game's rules give. `placement` is the cells' text, if at hand."""
        game, shape, cells = self.game, self.shape, searchable(self.cells)
        if FOREIGN in cells or FOREIGN in self.hands:
            raise FeenError(ErrorCode.UNSUPPORTED_PIECE, f"this has a piece that {game.title} lacks")
        ranks = placement.split("/") if placement else write_ranks(without_walls(cells), shape)
        placement = rules_on(game, shape).add_signs(self, ranks, cells)
        return game._token_tables.position(placement, shape, self.hands, self.first_to_move)


def occupied(position: Position) -> Iterator[tuple[int, Epin]]:
    """Each piece with its square. Large boards are mostly empty, and this passes over that part quickly."""
    squares = position.squares
    return zip(compress(range(len(squares)), squares), filter(None, squares), strict=True)
