"""The state of a game at one moment, with no marks. Formats and rules both work on it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import compress
from typing import NamedTuple

from feen._board.cells import EMPTY, FOREIGN, WALL, find_all, write_cells
from feen._board.game import Game, rules_on
from feen._board.tables import King
from feen._errors import ErrorCode, FeenError
from feen._notation.coordinates import square_index, square_name
from feen._notation.limits import MAX_LENGTH, Shape
from feen._position import Position
from feen._tokens import Epin

LARGEST_COUNTER = 999_999_999
COUNTERS = ("halfmove_clock", "fullmove_number", "move_number")
Counters = tuple[int | None, int | None, int | None]
NO_COUNTERS: Counters = None, None, None
NO_SQUARES = frozenset[int]()
# A piece with its marks, or a count of empty squares, and a slash.
_LONGEST_SQUARE = len("+K^/")


class Extras(NamedTuple):
    """What only a few games have, and FEEN has no place for. Squares are names, which outlast a resize."""

    # Whether there are pockets although the game has none of its own.
    pockets: bool = False
    promoted: frozenset[str] = frozenset()
    walls: frozenset[str] = frozenset()
    # How many more checks each side must give.
    checks_left: tuple[int, int] | None = None
    counting_limit: int | None = None
    # The letters of FEN's castling field that are no rook's right, such as Seirawan's gates.
    gates: str = ""
    # The squares of FEN's en passant field, where a mark on a pawn cannot stand for them.
    en_passant: tuple[str, ...] = ()
    # Where a lion was just taken, in chu shogi.
    lion_capture: str = ""
    # The point on which the side to move may not take back a ko, in Go.
    ko: str = ""


NO_EXTRAS = Extras()


@dataclass(slots=True, eq=False)
class Board:
    """Only its maker changes a board: a reader, or the move that leads to it. After that it is shared,
    and only `kings`, `attacked` and `text`, which follow from the rest, are filled in.

    Squares are numbered as in a Position. A piece's case says whose it is, in hand too. In a game that has
    walls, they are in `cells` as well as in `extras`.
    """

    game: Game
    shape: Shape
    cells: list[str]
    first_to_move: bool = True
    hands: Mapping[str, int] = field(default_factory=dict)
    # The pieces that may castle with their king, and the pawn that has just stepped twice.
    rooks: frozenset[int] = NO_SQUARES
    stepped: int | None = None
    halfmove_clock: int | None = None
    fullmove_number: int | None = None
    move_number: int | None = None
    extras: Extras = NO_EXTRAS
    # The pawns that stand on their home rank but did not start there, and so have no double step.
    dropped: frozenset[int] = NO_SQUARES
    # The pieces that lie in the other side's hand and can never be dropped, in a game that keeps them.
    captured: Mapping[str, int] | None = None
    # Both sides' kings, and the squares of those that are attacked. A plain move brings them up to date.
    # On any other board they are None and empty until the generator first needs them.
    kings: list[King] | None = None
    attacked: tuple[int, ...] = ()
    # The `placement`, if a reader or a writer had it at hand.
    text: str = ""

    @classmethod
    def of(
        cls, position: Position, game: Game, extras: Extras = NO_EXTRAS, counters: Counters = NO_COUNTERS
    ) -> Board:
        """What a position's marks claim in this game, less the claims that cannot be true."""
        text, shape, cells = position._text, position._shape, game._token_tables.cells(position)
        if extras.walls and game._rules.walls:
            for name in extras.walls:
                cells[square_index(shape, name)] = WALL
        hands = {} if " / " in text else game._token_tables.hands(position)
        board = cls(game, shape, cells, text[-3].isupper(), hands, NO_SQUARES, None, *counters, extras)
        rules_on(game, shape).read_marks(board, position)
        return board

    @property
    def counters(self) -> Counters:
        return self.halfmove_clock, self.fullmove_number, self.move_number

    @counters.setter
    def counters(self, counters: Counters) -> None:
        self.halfmove_clock, self.fullmove_number, self.move_number = counters

    @property
    def has_pockets(self) -> bool:
        return self.game.pockets or self.extras.pockets

    def add_to_hand(self, cell: str, count: int = 1) -> None:
        """The boards before this one keep their hands."""
        self.hands = hands = {**self.hands, cell: self.hands.get(cell, 0) + count}
        if not hands[cell]:
            del hands[cell]

    def name(self, square: int) -> str:
        return square_name(self.shape, square)

    def rank_from_home(self, square: int, first: bool) -> int:
        """A square's rank, from 1 at this side's own edge of the board."""
        ranks, files = self.shape
        return ranks - square // files if first else square // files + 1

    def squares_of(self, cell: str) -> list[int]:
        return find_all(self.cells, cell)

    def copy(self) -> Board:
        """One that may be changed."""
        return Board(
            self.game,
            self.shape,
            list(self.cells),
            self.first_to_move,
            self.hands,
            self.rooks,
            self.stepped,
            self.halfmove_clock,
            self.fullmove_number,
            self.move_number,
            self.extras,
            self.dropped,
            self.captured,
        )

    def placement(self) -> str:
        """The pieces as text, with no marks and no walls."""
        if self.text:
            return self.text
        cells = self.cells
        if self.extras.walls:
            cells = [EMPTY if cell == WALL else cell for cell in cells]
        return write_cells(cells, self.shape)

    def position(self) -> Position:
        """As FEEN, with the marks that the game's rules give."""
        game, shape, placement = self.game, self.shape, self.placement()
        if FOREIGN in placement or FOREIGN in self.hands:
            raise FeenError(ErrorCode.UNSUPPORTED_PIECE, f"this has a piece that {game.title} lacks")
        placement = rules_on(game, shape).add_signs(self, placement)
        return game._token_tables.position(placement, shape, self.hands, self.first_to_move, self.captured)

    def require_position(self) -> None:
        """Refuse a board that FEEN cannot hold. Only full hands or a great size can make it so."""
        is_crowded = self.hands and sum(self.hands.values()) > self.cells.count(EMPTY)
        if is_crowded or _LONGEST_SQUARE * len(self.cells) > MAX_LENGTH // 2:
            self.position()


def occupied(position: Position) -> Iterator[tuple[int, Epin]]:
    """Each piece with its square. Large boards are mostly empty, and this passes over that part quickly."""
    squares = position.squares
    return zip(compress(range(len(squares)), squares), filter(None, squares), strict=True)
